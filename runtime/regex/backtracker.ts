// Matches what re2js cannot, as Java does: by trying each way in turn. It pays as it goes, and never recurses.
import type { Run } from '../values/value.js';
import { AnchorSet, splitsPair } from './anchors.js';
import { DeadEnds, rowOf } from './dead-ends.js';
import { Code, type Instruction, NONE, Op } from './instructions.js';
import { foldAscii, foldCase } from './letter-case.js';
import { type Program, Scope, type Spans } from './program.js';
import { includes, widthOf } from './ranges.js';
import { Flag } from './scanner.js';
import type { Survey } from './survey.js';
import { Trail } from './trail.js';
import type { Groups, Tree } from './tree.js';

const MATCH_STEPS = 4;
const SLOTS_PER_STEP = 4;

/** Work is counted in instructions and characters read, and paid for in batches. */
const WORK_PER_STEP = 2;
const BATCH = 512;
const FOLD_WORK = 24;

/** Under `regex: 'native'` a match pays for one quick pass over the text, whatever it does. */
const TRUSTED_CHARACTERS_PER_STEP = 8;

/** Most matches have no use for dead ends, so they are noted only after this much work for each character reached. */
const PATIENCE = 32;

export class Backtracker implements Program {
  readonly groups: Groups;
  readonly code: Code;
  readonly anchors: AnchorSet;
  readonly slots: Int32Array;

  constructor(tree: Tree, survey: Survey) {
    this.groups = tree.groups;
    this.code = new Code(tree, survey);
    this.anchors = new AnchorSet(survey.anchors);
    this.slots = new Int32Array(this.code.slots);
  }

  test(run: Run, text: string): boolean {
    return this.match(run, text, 0, Scope.Whole) !== null;
  }

  match(run: Run, text: string, from: number, scope: Scope, lastEnd = from): Spans | null {
    const { slots } = this;
    run.charge(MATCH_STEPS + slots.length / SLOTS_PER_STEP);
    slots.fill(NONE);
    if (!new Search(this, run, text, from, scope, lastEnd).succeeds()) return null;
    const spans = [];
    for (let i = 0; i < 2 * (this.groups.count + 1); i++) spans.push(slots[i]);
    return spans;
  }
}

/** The trail holds a position and the instruction that offers another way from there, or a value and `~` its slot. */
class Search {
  private readonly slots: Int32Array;
  private readonly trail: Trail;
  private deadEnds: DeadEnds | null = null;
  private position = 0;
  /** The farthest position at which a way has failed. */
  private reach: number;
  private unpaidWork = 0;
  private paidWork = 0;

  constructor(
    private readonly program: Backtracker,
    private readonly run: Run,
    private readonly text: string,
    private readonly from: number,
    private readonly scope: Scope,
    private readonly lastEnd: number,
  ) {
    this.slots = program.slots;
    this.trail = new Trail(run);
    this.reach = from;
  }

  succeeds(): boolean {
    const { text, run, slots } = this;
    let start = this.from;
    let isFound;
    while (!(isFound = this.matchesAt(start)) && this.scope === Scope.Anywhere && start < text.length)
      start += widthOf(text.codePointAt(start)!);
    slots[0] = start;
    slots[1] = this.position;
    this.pay();
    if (run.settings.regex === 'native')
      run.charge((Math.max(this.reach, this.position) - this.from) / TRUSTED_CHARACTERS_PER_STEP);
    return isFound;
  }

  private matchesAt(start: number): boolean {
    this.position = start;
    for (let at: Instruction | null = this.program.code.start; at !== null; at = this.perform(at) ?? this.backtrack()) {
      this.work(1);
      if (at.op === Op.Accept && (this.scope !== Scope.Whole || this.position === this.text.length)) return true;
    }
    return false;
  }

  /** Gives the instruction to go on with, or null if this way fails. */
  private perform(at: Instruction): Instruction | null {
    const { position, slots, text, trail } = this;
    const { next, slot } = at;
    switch (at.op) {
      case Op.Character: {
        const code = position < text.length ? text.codePointAt(position)! : NONE;
        if (!includes(at.members, code)) return null;
        this.position += widthOf(code);
        return next;
      }
      case Op.Run:
        return this.isDeadEnd(at) ? null : this.readRun(at);
      case Op.Back:
        this.work(Math.min(at.min, position));
        for (let count = 0; count < at.min; count++) {
          if (this.position === 0) return null;
          this.position = this.before(this.position);
        }
        return this.offerEarlier(at, at.max - at.min);
      case Op.Anchor:
        return this.program.anchors.bitsAt(this.run, text, position) & (1 << slot) ? next : null;
      case Op.Resume:
        return position === this.lastEnd ? next : null;
      case Op.Reference:
        return this.readAgain(slots[slot], slots[slot + 1], at.min) ? next : null;
      case Op.Fork:
        if (this.isDeadEnd(at)) return null;
        trail.push(position, at.index);
        return next;
      case Op.Mark:
        this.set(slot, position);
        return next;
      case Op.Capture:
        this.set(slot, slots[at.min]);
        this.set(slot + 1, position);
        return next;
      case Op.Count:
        this.set(slot, 0);
        return next;
      case Op.Again:
        return this.endPass(at);
      case Op.Enter:
        slots[slot] = trail.height;
        slots[slot + 1] = position;
        return next;
      case Op.Commit:
        // As in Java, what the part has captured stays, even if the match goes on in another way.
        trail.height = slots[slot];
        return next;
      case Op.Rewind:
        this.reach = Math.max(this.reach, position);
        this.position = slots[slot + 1];
        return next;
      case Op.Meet:
        return position === slots[slot + 1] ? next : null;
      case Op.Fail:
      case Op.Accept:
        return null;
    }
  }

  /** Undoes all since the last choice and takes its next way, if any is left. */
  private backtrack(): Instruction | null {
    const { trail } = this;
    if (this.position > this.reach) this.reach = this.position;
    while (trail.height > 0) {
      const index = trail.pop();
      if (index < 0) {
        this.slots[~index] = trail.pop();
        continue;
      }
      const at = this.program.code.instructions[index];
      this.position = trail.pop();
      this.work(1);
      if (at.op === Op.Fork) return at.other;
      this.position = this.before(this.position);
      trail.pop();
      return this.offerEarlier(at, trail.pop() - 1);
    }
    return null;
  }

  /** Goes on from here, and on failure from each of the `count` characters before. */
  private offerEarlier(at: Instruction, count: number): Instruction {
    if (count > 0 && this.position > 0) {
      this.trail.push(count, NONE);
      this.trail.push(this.position, at.index);
    }
    return at.next;
  }

  private readRun(at: Instruction): Instruction | null {
    const { text } = this;
    const { members, min, max } = at;
    // From where an endless run has been before, it would only repeat itself.
    const deadEnds = at.row !== NONE && max >= text.length ? this.deadEnds : null;
    const row = deadEnds === null ? NONE : rowOf(at, this.slots);
    let { position } = this;
    let count = 0;
    for (; count < max && position < text.length; count++) {
      const code = text.codePointAt(position)!;
      if (!includes(members, code)) break;
      if (count + 1 >= min && deadEnds?.revisits(row, position + widthOf(code))) break;
      position += widthOf(code);
      this.work(1);
    }
    this.position = position;
    return count < min ? null : this.offerEarlier(at, count - min);
  }

  private endPass(at: Instruction): Instruction {
    const { slots } = this;
    const { countSlot, startSlot, copies } = at.loop!;
    if (startSlot !== NONE && slots[startSlot] === this.position) return at.next;
    if (countSlot === NONE) return at.other;
    const passes = slots[countSlot] + 1;
    if (passes === at.max) return at.next;
    if (passes < copies) this.set(countSlot, passes);
    return passes < at.min ? at.pass : at.other;
  }

  private readAgain(start: number, end: number, flags: number): boolean {
    const { text } = this;
    const shift = this.position - start;
    if (start === NONE || end + shift > text.length) return false;
    for (let i = start; i < end;) {
      const [wanted, found] = [text.codePointAt(i)!, text.codePointAt(i + shift)!];
      this.work(1);
      if (wanted !== found && !(flags & Flag.IgnoreCase && this.differInCase(wanted, found, flags))) return false;
      i += widthOf(wanted);
    }
    this.position = end + shift;
    return true;
  }

  private differInCase(a: number, b: number, flags: number): boolean {
    if (!(flags & Flag.UnicodeCase)) return foldAscii(a) === foldAscii(b);
    this.work(FOLD_WORK);
    return foldCase(a) === foldCase(b);
  }

  private isDeadEnd(at: Instruction): boolean {
    if (this.deadEnds === null || at.row === NONE) return false;
    this.work(1 + ((at.loop?.depth ?? 0) >> 1));
    return this.deadEnds.revisits(rowOf(at, this.slots, this.position), this.position);
  }

  private set(slot: number, value: number): void {
    this.trail.push(this.slots[slot], ~slot);
    this.slots[slot] = value;
  }

  private before(position: number): number {
    return position - (splitsPair(this.text, position - 1) ? 2 : 1);
  }

  private work(amount: number): void {
    if ((this.unpaidWork += amount) < BATCH) return;
    this.pay();
    if (this.paidWork > PATIENCE * (Math.max(this.reach, this.position) - this.from))
      this.deadEnds ??= new DeadEnds(this.run, this.program.code.rows, this.from);
  }

  private pay(): void {
    const { run, unpaidWork } = this;
    if (run.settings.regex === 'native') run.checkpoint();
    else run.charge(unpaidWork / WORK_PER_STEP);
    this.paidWork += unpaidWork;
    this.unpaidWork = 0;
  }
}
