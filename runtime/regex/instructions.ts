// A tree as instructions for the backtracker. Each names those that follow it, and keeps what it must know in a slot.
import type { Anchor } from './anchors.js';
import { rangesOf } from './character-class.js';
import type { Ranges } from './ranges.js';
import { LARGEST_LINEAR_COUNT, type Survey } from './survey.js';
import { copiesOf, type Lookaround, type Node, type Repeat, type Tree } from './tree.js';

export const enum Op {
  /** Reads one of `members`. */
  Character,
  /** Reads from `min` to `max` of `members`: all that it can, and one fewer at each failure. */
  Run,
  /** Steps back from `min` to `max` characters: one more at each failure. */
  Back,
  /** Holds where the anchor with the number `slot` does. */
  Anchor,
  /** Holds where the last match ended. */
  Resume,
  /** Reads again what the group at `slot` captured. `min` has the flags. */
  Reference,
  /** Goes to `next`, and if that fails to `other`. */
  Fork,
  /** Notes the position in `slot`. */
  Mark,
  /** Gives the group at `slot` the text since the mark in the slot `min`. */
  Capture,
  /** Starts to count passes in `slot`. */
  Count,
  /** Ends a pass of `loop`: goes to `pass` below `min`, to `next` at `max`, and to the fork `other` in between. */
  Again,
  /** Notes the height of the trail and the position, in `slot` and the one after it. */
  Enter,
  /** Forgets the choices made since `Enter`. */
  Commit,
  /** Returns to the position of `Enter`. */
  Rewind,
  /** Holds at the position of `Enter`. */
  Meet,
  Fail,
  Accept,
}

export const NONE = -1;

/** A repeat, with the slots that it needs. */
export interface Loop {
  readonly outer: Loop | null;
  /** The passes before this one, as far as they matter: fewer than `copies`. */
  readonly countSlot: number;
  readonly copies: number;
  /** Where this pass started, if a pass can be empty. */
  readonly startSlot: number;
  /** The combinations of counts of this loop and those around it. */
  readonly counts: number;
  readonly depth: number;
}

export class Instruction {
  other: Instruction = this;
  pass: Instruction = this;
  members: Ranges = [];
  min = 0;
  max = 0;
  /** The first of its rows among the dead ends, if failing here once means failing here always. */
  row = NONE;

  constructor(
    readonly index: number,
    readonly op: Op,
    public next: Instruction,
    readonly slot: number,
    readonly loop: Loop | null,
  ) {}
}

const LONGEST_TEXT = 2 ** 30 - 1;

export class Code {
  readonly instructions: Instruction[] = [];
  readonly start: Instruction;
  /** The first ones are the bounds of the groups. */
  slots: number;
  rows = 0;

  private readonly anchors: readonly Anchor[];
  private readonly groupCount: number;
  private readonly fail: Instruction;
  private loop: Loop | null = null;
  /** Not so where the outcome depends on what was captured, or where a success may be cut off and tried anew. */
  private failsForGood: boolean;

  constructor({ root, groups }: Tree, survey: Survey) {
    this.anchors = survey.anchors;
    this.groupCount = groups.count;
    this.slots = 2 * (groups.count + 1);
    this.failsForGood = !survey.hasReference;
    this.fail = this.add(Op.Fail, null!);
    this.start = this.emit(root, this.add(Op.Accept, this.fail));
  }

  private emit(node: Node, next: Instruction): Instruction {
    switch (node.type) {
      case 'character':
        return Object.assign(this.add(Op.Character, next), { members: rangesOf(node.members) });
      case 'anchor':
        return this.add(Op.Anchor, next, this.anchors.indexOf(node.anchor));
      case 'resume':
        return this.add(Op.Resume, next);
      case 'sequence':
        return node.parts.reduceRight((after, part) => this.emit(part, after), next);
      case 'choice':
        return node.parts.map((part) => this.emit(part, next)).reduceRight((rest, part) => this.fork(part, rest));
      case 'group': {
        const mark = this.slots++;
        const capture = bound(this.add(Op.Capture, next, 2 * node.number), mark);
        return this.add(Op.Mark, this.emit(node.body, capture), mark);
      }
      case 'repeat':
        return this.emitRepeat(node, next);
      case 'atomic':
        return this.enclose(next, (commit) => this.emit(node.body, commit));
      case 'lookaround':
        return this.emitLookaround(node, next);
      case 'backreference':
        return node.number > this.groupCount
          ? this.fail
          : bound(this.add(Op.Reference, next, 2 * node.number), node.flags);
    }
  }

  private emitRepeat(repeat: Repeat, next: Instruction): Instruction {
    const { body, min, max, isLazy } = repeat;
    const offer = (pass: Instruction): Instruction => (isLazy ? this.fork(next, pass) : this.fork(pass, next));
    if (max === 0) return next;
    if (body.type === 'character' && !isLazy) {
      const run = Object.assign(this.add(Op.Run, next), { members: rangesOf(body.members) });
      return this.remember(bound(run, min, max));
    }
    if (max === 1) return min === 0 ? offer(this.emit(body, next)) : this.emit(body, next);

    const outer = this.loop;
    const copies = copiesOf(repeat);
    const countSlot = copies > 1 ? this.slots++ : NONE;
    const startSlot = repeat.extent.shortest === 0 ? this.slots++ : NONE;
    const counts = copies * (outer?.counts ?? 1);
    const loop = (this.loop = { outer, countSlot, copies, startSlot, counts, depth: (outer?.depth ?? 0) + 1 });
    const again = bound(this.add(Op.Again, next), min, max);
    let pass = this.emit(body, again);
    if (startSlot !== NONE) pass = this.add(Op.Mark, pass, startSlot);
    // Between passes there is no start.
    this.loop = { ...loop, startSlot: NONE };
    again.other = offer(pass);
    again.pass = pass;
    this.loop = outer;
    const first = min === 0 ? again.other : pass;
    return countSlot === NONE ? first : this.add(Op.Count, first, countSlot);
  }

  private emitLookaround({ body, extent, isBehind, isNegative }: Lookaround, next: Instruction): Instruction {
    const slot = this.slots;
    return this.enclose(isNegative ? this.fail : this.add(Op.Rewind, next, slot), (commit) => {
      let look = this.emit(body, isBehind ? this.add(Op.Meet, commit, slot) : commit);
      if (isBehind) look = bound(this.add(Op.Back, look), extent.shortest, extent.longest);
      return isNegative ? this.fork(look, next) : look;
    });
  }

  /** A part that is never returned to once it has matched. */
  private enclose(next: Instruction, emitPart: (commit: Instruction) => Instruction): Instruction {
    const { slots: slot, failsForGood } = this;
    this.slots += 2;
    this.failsForGood = false;
    const part = emitPart(this.add(Op.Commit, next, slot));
    this.failsForGood = failsForGood;
    return this.add(Op.Enter, part, slot);
  }

  private fork(first: Instruction, other: Instruction): Instruction {
    return this.remember(Object.assign(this.add(Op.Fork, first), { other }));
  }

  private remember(instruction: Instruction): Instruction {
    const { counts = 1, depth = 0 } = this.loop ?? {};
    if (this.failsForGood && counts <= LARGEST_LINEAR_COUNT) {
      instruction.row = this.rows;
      this.rows += counts * (depth + 2);
    }
    return instruction;
  }

  private add(op: Op, next: Instruction, slot = NONE): Instruction {
    const instruction = new Instruction(this.instructions.length, op, next, slot, this.loop);
    this.instructions.push(instruction);
    return instruction;
  }
}

/** Keeps the bounds small integers, which are quicker than `Infinity`. */
function bound(instruction: Instruction, min: number, max = 0): Instruction {
  instruction.min = Math.min(min, LONGEST_TEXT) | 0;
  instruction.max = Math.min(max, LONGEST_TEXT) | 0;
  return instruction;
}
