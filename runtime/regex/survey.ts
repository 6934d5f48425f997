// What a pattern needs of a matcher, and what building that matcher will cost: all known before it is built.
import type { Anchor } from './anchors.js';
import { measureClass } from './character-class.js';
import { childrenOf, copiesOf, type Node, type Repeat, type Tree } from './tree.js';

/** re2js refuses a larger count, or a larger product of nested counts. */
export const LARGEST_LINEAR_COUNT = 1000;

/** re2js tells this many kinds of anchor apart. */
const MOST_ANCHORS = 6;

const MOST_INSTRUCTIONS = 100_000;

const BEYOND_RE2JS: readonly Node['type'][] = ['lookaround', 'atomic', 'backreference', 'resume'];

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
  /** Whether re2js cannot match the pattern, or would not match it as Java does. */
  needsBacktracker = false;
  hasReference = false;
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
    this.needsBacktracker ||= this.anchors.length > MOST_ANCHORS || this.instructions > MOST_INSTRUCTIONS;
    // The backtracker counts instead of writing out.
    const instructions = this.needsBacktracker ? this.nodes : this.instructions;
    const ranges = this.needsBacktracker ? this.ranges : this.copiedRanges;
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
    this.needsBacktracker ||= BEYOND_RE2JS.includes(node.type);
    this.hasReference ||= node.type === 'backreference';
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
    const isTooLong = total > LARGEST_LINEAR_COUNT && !(copies === 1 && repeat.body.type === 'character');
    // Java leaves a loop after a pass that matches nothing, and re2js tries the pass in another way.
    this.needsBacktracker ||= isTooLong || (repeat.max > 1 && repeat.extent.shortest === 0);
    this.visit(repeat.body, total);
  }
}

function ownInstructions(node: Node): number {
  if (node.type === 'repeat') return node.max === Infinity ? 2 : node.max - node.min;
  if (node.type === 'sequence') return node.parts.length === 0 ? 1 : 0;
  if (node.type === 'choice') return node.parts.length;
  return node.type === 'group' ? 2 : 1;
}
