import type { JexlException } from '../../../runtime/errors/exception.js';

export interface Part {
  readonly text: string;
  readonly from: number;
  readonly to: number;
  readonly value: unknown;
  readonly skipped: boolean;
  readonly parts: Part[];
}

export interface Explanation {
  readonly value: unknown;
  readonly error: JexlException | undefined;
  readonly steps: number;
  readonly root: Part;
  readonly reasons: Part[];
  toString(): string;
}
