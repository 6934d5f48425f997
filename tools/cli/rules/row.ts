/** One rule as a file has it, before anything is checked. */
export interface Row {
  /** As a spreadsheet numbers it, or its place in a JSON array, from 1. */
  readonly number: number;
  readonly id?: unknown;
  readonly when?: unknown;
  readonly then?: unknown;
  /** What its reader has found wrong with it. */
  readonly fault?: string;
}
