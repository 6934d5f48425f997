import type { Operand } from '../../../compiler/bytecode/program.js';
import type { Statement } from '../../../compiler/syntax/tree.js';
import type { Kept } from './values.js';

/** A piece of the source that has a value of its own, and what the run saw when it last came by. */
export class Site {
  readonly children: Site[] = [];
  readonly depth: number;

  /** By the recorder's clock; 0 for never. */
  enteredAt = 0;
  /** When it was entered or, for a function, called. What happened inside it before that is out of date. */
  renewedAt = 0;
  /** For a function, the depth of its call while that lasts; else 0. */
  callDepth = 0;
  /** Since its parent was entered. */
  runs = 0;
  kept: Kept | undefined = undefined;
  /** What a jump took it for. */
  truth: boolean | undefined = undefined;

  constructor(
    /** Null for the whole script. */
    readonly node: Statement | null,
    readonly parent: Site | null,
    /** For the start of a chain, the number of its steps. */
    readonly stepCount?: number,
  ) {
    this.depth = parent === null ? 0 : parent.depth + 1;
    parent?.children.push(this);
  }
}

/** What it means that the run passes a point between two instructions. */
export type Mark = { readonly site: Site } & (
  | { readonly event: 'entered' | 'called' }
  | { readonly event: 'gave'; readonly operand: Operand }
  | { readonly event: 'tested'; readonly truth: boolean }
);
