// A parsed pattern. Flags are already applied: each node means the same wherever it stands.
import type { Anchor } from './anchors.js';
import { type CharacterClass, range } from './character-class.js';
import { VERTICAL_SPACE } from './named-classes.js';

export type Node =
  | { readonly type: 'character'; readonly members: CharacterClass }
  | { readonly type: 'anchor'; readonly anchor: Anchor }
  | { readonly type: 'sequence' | 'choice'; readonly parts: readonly Node[] }
  | { readonly type: 'group'; readonly number: number; readonly body: Node }
  | Repeat
  // These need backtracking.
  | Lookaround
  | { readonly type: 'atomic'; readonly body: Node }
  | { readonly type: 'backreference'; readonly number: number; readonly flags: number }
  /** `\G`. */
  | { readonly type: 'resume' };

export interface Repeat {
  readonly type: 'repeat';
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
  /** Of the body. */
  readonly extent: Extent;
}

export interface Lookaround {
  readonly type: 'lookaround';
  readonly body: Node;
  readonly isBehind: boolean;
  readonly isNegative: boolean;
  /** Of the body. */
  readonly extent: Extent;
}

/** How many characters a node can match. */
export interface Extent {
  readonly shortest: number;
  readonly longest: number;
  /** Whether it leaves nothing to choose, but for the length of a `\R`. */
  readonly isRigid: boolean;
}

/** The capturing groups of a pattern. */
export interface Groups {
  readonly count: number;
  readonly numbers: ReadonlyMap<string, number>;
}

export interface Tree {
  readonly root: Node;
  readonly groups: Groups;
}

export const EMPTY: Node = { type: 'sequence', parts: [] };

export const LINE_BREAK: Node = {
  type: 'choice',
  parts: [
    { type: 'sequence', parts: [character(range(0x0d, 0x0d)), character(range(0x0a, 0x0a))] },
    character(VERTICAL_SPACE),
  ],
};

export function character(members: CharacterClass): Node {
  return { type: 'character', members };
}

export function childrenOf(node: Node): readonly Node[] {
  return 'parts' in node ? node.parts : 'body' in node ? [node.body] : [];
}

/** How often the body stands in a repeat that is written out. */
export function copiesOf({ min, max }: Repeat): number {
  return Math.max(max === Infinity ? min : max, 1);
}

export function extentOf(node: Node): Extent {
  switch (node.type) {
    case 'character':
      return { shortest: 1, longest: 1, isRigid: true };
    case 'backreference':
      return { shortest: 0, longest: Infinity, isRigid: false };
    case 'repeat': {
      const { min, max, extent } = node;
      // Nothing, however often, is nothing.
      const [shortest, longest] = [min * extent.shortest || 0, max * extent.longest || 0];
      return { shortest, longest, isRigid: min === max && extent.isRigid };
    }
    case 'choice':
      return node.parts.map(extentOf).reduce((a, b) => ({
        shortest: Math.min(a.shortest, b.shortest),
        longest: Math.max(a.longest, b.longest),
        isRigid: node === LINE_BREAK,
      }));
    default:
      return (node.type === 'lookaround' ? [] : childrenOf(node)).map(extentOf).reduce(
        (a, b) => ({
          shortest: a.shortest + b.shortest,
          longest: a.longest + b.longest,
          isRigid: a.isRigid && b.isRigid,
        }),
        { shortest: 0, longest: 0, isRigid: true },
      );
  }
}
