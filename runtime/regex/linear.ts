// Runs a pattern on re2js's NFA, which visits each instruction at most once for each character.
//
// The NFA reads its text through an object, and is given ours. That lets it pay character by character for the
// instructions that are live, and lets anchors have Java's meaning, which re2js's syntax cannot express. The other
// engines of re2js are not used: they keep state between matches, so their speed depends on what ran before.
import { RE2JS } from 're2js';
import type { Budget } from '../budget/budget.js';
import { AnchorSet } from './anchors.js';
import { LinearPrinter } from './print.js';
import { type Program, Scope, type Spans } from './program.js';
import { widthOf } from './ranges.js';
import type { Survey } from './survey.js';
import type { Groups, Tree } from './tree.js';

const MATCH_STEPS = 6;
const STEPS_PER_CHARACTER = 0.5;
const STEPS_PER_INSTRUCTION = 0.5;
/** From this size on a program outgrows the processor's cache, and its instructions take twice as long. */
const LARGE_PROGRAM = 256;
/** Each live instruction copies the bounds of all groups. */
const STEPS_PER_BOUND = 0.05;

const END_OF_TEXT = -8;

/** What is used of re2js's `Machine`. */
interface Machine {
  readonly q0: Queue;
  readonly q1: Queue;
  readonly matchcap: Int32Array;
  init(bounds: number): void;
  match(input: Input, position: number, scope: Scope): boolean;
}

interface Queue {
  readonly size: number;
  clear(): void;
}

export class LinearProgram implements Program {
  readonly groups: Groups;
  private readonly machine: Machine;
  private readonly anchors: AnchorSet;
  private readonly instructionSteps: number;
  /** Threads that all die at anchors end a match before the input hears of them, so they are paid for beforehand. */
  private readonly startSteps: number;

  constructor(tree: Tree, { anchors, instructions }: Survey) {
    this.groups = tree.groups;
    this.anchors = new AnchorSet(anchors);
    this.instructionSteps = STEPS_PER_INSTRUCTION * (instructions < LARGE_PROGRAM ? 1 : 2);
    this.startSteps = MATCH_STEPS + tree.groups.count + (anchors.length > 0 ? instructions * this.instructionSteps : 0);
    const compiled = RE2JS.compile(`(?s:.)${new LinearPrinter(anchors).print(tree.root)}`).re2();
    // A search from past the start gives up at once, and leaves its machine in the pool.
    compiled.doExecuteNFA(null, 1, Scope.Whole, 0);
    this.machine = compiled.get() as Machine;
  }

  test(budget: Budget, text: string): boolean {
    return this.execute(budget, text, 0, Scope.Whole, 0) !== null;
  }

  match(budget: Budget, text: string, from: number, scope: Scope): Spans | null {
    const bounds = 2 * (this.groups.count + 1);
    const input = this.execute(budget, text, from, scope, bounds);
    if (input === null) return null;
    const positions = this.machine.matchcap;
    const spans = [input.indexAt(positions[0] + (input.step(positions[0]) & 7))];
    for (let i = 1; i < bounds; i++) spans.push(positions[i] < 0 ? -1 : input.indexAt(positions[i]));
    return spans;
  }

  private execute(budget: Budget, text: string, from: number, scope: Scope, bounds: number): Input | null {
    const { machine } = this;
    budget.charge(this.startSteps);
    // A limit may have ended the last match midway.
    machine.q0.clear();
    machine.q1.clear();
    machine.init(bounds);
    const threadSteps = this.instructionSteps + bounds * STEPS_PER_BOUND;
    const input = new Input(text, from, this.anchors, machine, budget, threadSteps);
    return machine.match(input, 0, scope) ? input : null;
  }
}

/**
 * The text from `from` on, behind one more character. The machine decides by itself which anchors hold at position
 * 0, so every program starts by skipping a character.
 */
class Input {
  constructor(
    private readonly text: string,
    private readonly from: number,
    private readonly anchors: AnchorSet,
    private readonly machine: Machine,
    private readonly budget: Budget,
    private readonly threadSteps: number,
  ) {}

  indexAt(position: number): number {
    return this.from + position - 1;
  }

  endPos(): number {
    return this.text.length - this.from + 1;
  }

  /** The code point at `position`, above three bits for its width. */
  step(position: number): number {
    if (position >= this.endPos()) return END_OF_TEXT;
    const code = position === 0 ? 0 : this.text.codePointAt(this.indexAt(position))!;
    return (code << 3) | widthOf(code);
  }

  /** A bit for each anchor that holds at `position`. It is asked for just before the threads move there. */
  context(position: number): number {
    const { budget, machine } = this;
    budget.charge(STEPS_PER_CHARACTER + (machine.q0.size + machine.q1.size) * this.threadSteps);
    return this.anchors.bitsAt(budget, this.text, this.indexAt(position));
  }
}
