// Runs on each thread of the pool. It compiles nothing: bytes and JSON come in, and JSON goes out.
import { JexlException, JexlLoader, JexlPermissions } from 'jexl-vm/load';
import { RuleSet } from 'jexl-vm/rules';
import { MATCH_LIMITS, POLICY } from './policy.js';
import { failureOf, problem, rejection, reply, type Reply } from './reply.js';
import { resultReply } from './result.js';
import type { SharedSet } from './set.js';

/** One rule or all, and a JSON object of variables in UTF-8. */
export type Task = ({ readonly bytes: Uint8Array } | { readonly set: SharedSet }) & { readonly context: Uint8Array };

const loader = new JexlLoader({ ...POLICY, permissions: JexlPermissions.SECURE });
let loaded: { readonly edition: string; readonly set: RuleSet } | undefined;

export default function evaluate(task: Task): Reply {
  const context = parseObject(task.context);
  if (context === undefined) return problem(400, 'the body must be a JSON object of variables');
  try {
    return 'set' in task ? match(task.set, context) : resultReply(loader.load(task.bytes).run({ context }));
  } catch (thrown) {
    if (thrown instanceof JexlException) return rejection(thrown);
    throw thrown;
  }
}

function match({ edition, bytes, failures }: SharedSet, context: object): Reply {
  if (loaded?.edition !== edition) loaded = { edition, set: RuleSet.load(loader, bytes) };
  const { matches, errors, steps } = loaded.set.run({ context, limits: MATCH_LIMITS });
  return reply(200, {
    matches: matches.map(({ id }) => id),
    errors: [...failures, ...errors.map(({ id, error }) => failureOf(error, String(id)))],
    steps,
  });
}

function parseObject(body: Uint8Array): object | undefined {
  try {
    const value: unknown = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body) || '{}');
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
