// A parsed pattern. Flags are already applied: each node means the same wherever it stands.
import type { Anchor } from './anchors.js';
import type { CharacterClass } from './character-class.js';

export type Node =
  | { readonly type: 'character'; readonly members: CharacterClass }
  | { readonly type: 'anchor'; readonly anchor: Anchor }
  | { readonly type: 'sequence' | 'choice'; readonly parts: readonly Node[] }
  | { readonly type: 'group'; readonly number: number; readonly body: Node }
  | Repeat
  // These need backtracking.
  | { readonly type: 'lookaround'; readonly opening: string; readonly body: Node }
  | { readonly type: 'atomic'; readonly body: Node }
  | { readonly type: 'backreference'; readonly number: number };

export interface Repeat {
  readonly type: 'repeat';
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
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

export function childrenOf(node: Node): readonly Node[] {
  return 'parts' in node ? node.parts : 'body' in node ? [node.body] : [];
}
