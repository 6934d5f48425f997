// Runs on each thread of the pool. It has no parser: bytes and JSON come in, and JSON goes out.
import { JexlException, JexlLoader, JexlPermissions } from 'jexl-vm/load';
import { POLICY } from './policy.js';
import { problem, rejection, type Reply } from './reply.js';
import { resultReply } from './result.js';

export interface Task {
  readonly bytes: Uint8Array;
  /** A JSON object of variables, in UTF-8. */
  readonly context: Uint8Array;
}

const loader = new JexlLoader({ ...POLICY, permissions: JexlPermissions.SECURE });

export default function evaluate({ bytes, context }: Task): Reply {
  const variables = parseObject(context);
  if (variables === undefined) return problem(400, 'the body must be a JSON object of variables');
  try {
    return resultReply(loader.load(bytes).run({ context: variables }));
  } catch (thrown) {
    if (thrown instanceof JexlException) return rejection(thrown);
    throw thrown;
  }
}

function parseObject(body: Uint8Array): object | undefined {
  try {
    const value: unknown = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body) || '{}');
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
