import type { JexlException } from '../../../runtime/errors/exception.js';

/** An expression or a statement of the source, and what became of it in one run. */
export interface Part {
  /** The source from `from` to `to`. */
  readonly text: string;
  readonly from: number;
  readonly to: number;
  /** What it gave. Undefined if it was skipped or failed, and for a statement that gives nothing. */
  readonly value: unknown;
  /** The run did not get to it. */
  readonly skipped: boolean;
  /** Its operands, arguments or statements, in the order of the source. */
  readonly parts: Part[];
  /** How often a loop or the calls of a function ran it, if more than once. All else is about the last time. */
  readonly runs?: number;
}

/** One run of a source, part by part. */
export interface Explanation {
  /** The result; undefined if there is an error. */
  readonly value: unknown;
  /** What compiling or running would have thrown. */
  readonly error: JexlException | undefined;
  /** What the run counted against `limits.steps`. */
  readonly steps: number;
  /** The whole source. */
  readonly root: Part;
  /** The smallest tests that decided the result, in the order in which they ran. */
  readonly reasons: Part[];
  /** A few lines in plain words. */
  toString(): string;
}
