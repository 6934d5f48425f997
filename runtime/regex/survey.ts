// What a pattern needs of a matcher, and what building that matcher will cost: all known before it is built.
import type { Anchor } from './anchors.js';
import { measureClass } from './character-class.js';
import { childrenOf, type Node, type Repeat, type Tree } from './tree.js';

/** re2js refuses a larger count, or a larger product of nested counts. */
export const LARGEST_LINEAR_COUNT = 1000;

/** re2js tells this many kinds of anchor apart. */
const MOST_ANCHORS = 6;

const MOST_INSTRUCTIONS = 100_000;

const BACKTRACKING: Partial<Record<Node['type'], string>> = {
  lookaround: 'lookahead or lookbehind',
  atomic: 'an atomic group or a possessive repeat',
  backreference: 'a backreference',
};

// Measured on re2js and on V8, with hostile patterns.
const BASE_STEPS = 4000;
const STEPS_PER_NODE = 350;
const STEPS_PER_ANCHOR = 600;
const STEPS_PER_INSTRUCTION = 40;
const STEPS_PER_RANGE = 24;
const BASE_BYTES = 4096;
const BYTES_PER_INSTRUCTION = 400;
const BYTES_PER_RANGE = 24;
const BYTES_PER_THREAD_GROUP = 16;

export class Survey {
  /** What keeps the pattern from running in linear time, in words. */
  obstacle: string | undefined;
  readonly anchors: Anchor[] = [];
  nodes = 0;
  /** The ranges of all classes, as they are written. */
  ranges = 0;
  /** Of the linear matcher, which writes counted repeats out. */
  instructions = 0;
  readonly steps: number;
  readonly bytes: number;

  private leafSteps = 0;
  private copiedRanges = 0;

  constructor({ root, groups }: Tree) {
    this.visit(root, 1);
    if (this.anchors.length > MOST_ANCHORS) this.obstacle ??= `more than ${MOST_ANCHORS} kinds of anchor`;
    if (this.instructions > MOST_INSTRUCTIONS) this.obstacle ??= 'more or larger repeats than linear matching allows';
    // A backtracking matcher counts instead of writing out.
    const instructions = this.obstacle === undefined ? this.instructions : this.nodes;
    const ranges = this.obstacle === undefined ? this.copiedRanges : this.ranges;
    this.steps =
      BASE_STEPS +
      this.leafSteps +
      this.nodes * STEPS_PER_NODE +
      this.ranges * STEPS_PER_RANGE +
      instructions * STEPS_PER_INSTRUCTION +
      ranges;
    this.bytes =
      BASE_BYTES +
      instructions * (BYTES_PER_INSTRUCTION + groups.count * BYTES_PER_THREAD_GROUP) +
      ranges * BYTES_PER_RANGE;
  }

  private visit(node: Node, copies: number): void {
    this.nodes++;
    this.instructions += copies * ownInstructions(node);
    this.obstacle ??= BACKTRACKING[node.type];
    if (node.type === 'character') {
      const { ranges, steps } = measureClass(node.members);
      this.ranges += ranges;
      this.copiedRanges += copies * ranges;
      this.leafSteps += steps;
    } else if (node.type === 'anchor') {
      this.leafSteps += STEPS_PER_ANCHOR;
      if (!this.anchors.includes(node.anchor)) this.anchors.push(node.anchor);
    } else if (node.type === 'repeat') {
      this.visitRepeat(node, copies);
    } else {
      for (const child of childrenOf(node)) this.visit(child, copies);
    }
  }

  private visitRepeat(repeat: Repeat, copies: number): void {
    const total = copies * copiesOf(repeat);
    // A long run of one class is printed in pieces.
    if (total > LARGEST_LINEAR_COUNT && !(copies === 1 && repeat.body.type === 'character'))
      this.obstacle ??= `a group or nested counts that repeat more than ${LARGEST_LINEAR_COUNT} times`;
    this.visit(repeat.body, total);
  }
}

function copiesOf({ min, max }: Repeat): number {
  return Math.max(max === Infinity ? min : max, 1);
}

function ownInstructions(node: Node): number {
  if (node.type === 'repeat') return node.max === Infinity ? 2 : node.max - node.min;
  if (node.type === 'sequence') return node.parts.length === 0 ? 1 : 0;
  if (node.type === 'choice') return node.parts.length;
  return node.type === 'group' ? 2 : 1;
}
