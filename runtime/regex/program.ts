import type { Run } from '../values/value.js';
import type { Groups } from './tree.js';

/** Where a match must lie in the rest of the text. The numbers are re2js's. */
export const enum Scope {
  Anywhere = 0,
  Prefix = 1,
  Whole = 2,
}

/** The start and end of a match and then of each group; -1 for a group that took no part. */
export type Spans = readonly number[];

/** A pattern that is ready to match. It pays for its work, but callers must have touched the text. */
export interface Program {
  readonly groups: Groups;
  /** Like `match` with `Scope.Whole`, without finding the groups. */
  test(run: Run, text: string): boolean;
  /** `lastEnd` is where `\G` holds, if not at `from`. */
  match(run: Run, text: string, from: number, scope: Scope, lastEnd?: number): Spans | null;
}
