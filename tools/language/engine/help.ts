// The rows' help. The bundles drop it from the rows, and tools/package/drop-help.js writes it into this module instead.
import type { Constant, Row } from '../../../runtime/library/method.js';

/** By `helpKey`. */
const DROPPED_HELP: Readonly<Partial<Record<string, string>>> = {};

/** `owner` is a class's name, or empty for a function. */
export function helpOf(owner: string, name: string, row: Row | Constant): string {
  return (row as Partial<Row>).help ?? DROPPED_HELP[helpKey(owner, name, row)] ?? '';
}

/** Overloads with the same parameters share a key, and each has a line of its text. */
export function helpKey(owner: string, name: string, row: Row | Constant): string {
  const { receiver, takes = [] } = row as Partial<Row> & { readonly receiver?: unknown };
  let hash = 0;
  for (const character of JSON.stringify([owner, name, receiver, takes]))
    hash = Math.imul(hash, 31) + character.charCodeAt(0);
  return (hash >>> 0).toString(36);
}
