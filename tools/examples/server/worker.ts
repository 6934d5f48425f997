// Runs on each thread of the pool. It has no parser: bytes and JSON come in, and JSON goes out.
import { JexlException, JexlLoader, JexlPermissions } from 'jexl-vm/load';
import { POLICY } from './policy.js';
import { problem, rejection, type Reply } from './reply.js';

export interface Task {
  readonly bytes: Uint8Array;
  /** A JSON object of variables, in UTF-8. */
  readonly context: Uint8Array;
}

const LONGEST_RESULT = 1_000_000;
const CHARACTERS_PER_VALUE = 8;

const loader = new JexlLoader({ ...POLICY, permissions: JexlPermissions.SECURE });

export default function evaluate({ bytes, context }: Task): Reply {
  const variables = parseObject(context);
  if (variables === undefined) return problem(400, 'the body must be a JSON object of variables');
  try {
    const { value, steps } = loader.load(bytes).run({ context: variables });
    return resultReply({ value, steps });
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

/** The limits end with the run. A small value can share its parts or be a range, and so be endless as text. */
function resultReply(result: object): Reply {
  let room = LONGEST_RESULT;
  function spend(characters: number): void {
    if ((room -= characters) < 0) throw new RangeError('too large');
  }
  function replace(key: string, value: unknown): unknown {
    const plain = typeof value === 'bigint' ? String(value) : value;
    spend(CHARACTERS_PER_VALUE + key.length + (typeof plain === 'string' ? plain.length : 0));
    if (typeof plain !== 'object' || plain === null || Array.isArray(plain) || !(Symbol.iterator in plain))
      return plain;
    return Array.from(plain as Iterable<unknown>, (item) => (spend(1), item));
  }
  try {
    return { status: 200, json: JSON.stringify(result, replace) };
  } catch {
    return problem(422, 'the result is too large for JSON, or contains itself');
  }
}
