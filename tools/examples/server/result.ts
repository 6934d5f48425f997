// The limits end with the run, and JSON.stringify has none. It would call a script's function under `toJSON`, with
// fresh limits each time; and a small value can share its parts or be a range, and so be endless as text.
import { Decimal, type RunResult } from 'jexl-vm/load';
import { problem, reply, type Reply } from './reply.js';

const LONGEST_RESULT = 1_000_000;
const CHARACTERS_PER_VALUE = 8;
const DEEPEST_RESULT = 500;

class Refusal extends Error {}

export function resultReply({ value, steps }: RunResult): Reply {
  try {
    return reply(200, { value: inertCopy(value), steps });
  } catch (thrown) {
    if (thrown instanceof Refusal) return problem(422, thrown.message);
    throw thrown;
  }
}

/** A copy of bounded size that holds only what JSON has. Making it calls nothing of the script's. */
function inertCopy(result: unknown): unknown {
  let room = LONGEST_RESULT;
  function copy(given: unknown, depth: number, key = ''): unknown {
    const value = typeof given === 'bigint' || given instanceof Decimal ? String(given) : given;
    room -= CHARACTERS_PER_VALUE + key.length + (typeof value === 'string' ? value.length : 0);
    if (room < 0) throw new Refusal('the result is too large for JSON');
    if (depth > DEEPEST_RESULT) throw new Refusal('the result contains itself, or nests too deep');
    if (typeof value === 'function') throw new Refusal('the result holds a function, which JSON cannot');
    if (typeof value !== 'object' || value === null) return value;
    if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, (item) => copy(item, depth + 1));
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, copy(item, depth + 1, name)]));
  }
  return copy(result, 0);
}
