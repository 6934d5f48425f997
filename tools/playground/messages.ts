// What the page and its worker say to each other: one `Job`, answered by `Checked` and, if that finds no problem, `Ended`.
import type { JexlLimits } from '../../vm/index.js';

export type Form = 'script' | 'expression' | 'template';

export type Limits = Pick<JexlLimits, 'steps' | 'memory' | 'depth' | 'time'>;

export interface Job {
  readonly form: Form;
  readonly source: string;
  /** JSON text. */
  readonly context: string;
  readonly limits: Limits;
}

export interface Problem {
  readonly editor: 'source' | 'context';
  readonly title: string;
  /** The cause alone, for the underline. */
  readonly detail: string;
  /** The cause with its place. */
  readonly message: string;
  /** Counted from 1; 0 if the problem has no place. */
  readonly line: number;
  readonly column: number;
  readonly limit?: keyof JexlLimits;
}

export interface Compiled {
  readonly listing: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

export interface Usage {
  readonly steps: number;
  readonly memory: number;
}

/** Comes before the run, so that a script which never ends still shows its bytecode. */
export interface Checked {
  readonly type: 'checked';
  readonly compiled: Compiled | null;
  readonly problems: readonly Problem[];
}

export interface Ended {
  readonly type: 'ended';
  readonly outcome: { readonly text: string; readonly usage: Usage } | Problem;
}

export type Reply = Checked | Ended;
