// Matches in linear time. JavaScript's RegExp is many times quicker than re2js, so it gets each attempt whose worst
// case is known to be no dearer, and that worst case is paid for first. All else runs on re2js.
import type { Budget } from '../budget/budget.js';
import { splitsPair } from './anchors.js';
import { LinearProgram } from './linear.js';
import { NativeProgram } from './native.js';
import { type Program, Scope, type Spans } from './program.js';
import { includes, widthOf } from './ranges.js';
import type { Survey } from './survey.js';
import type { Groups, Tree } from './tree.js';
import { WorstCase } from './worst-case.js';

/** A RegExp compiles to machine code, which is slow for a larger pattern or for the Unicode classes of `\b`. */
const MOST_NODES = 128;
const MOST_RANGES = 256;

/** Nodes that a RegExp tries in the time of one step. */
const NODES_PER_STEP = 64;

/** Reading a character, which may be a surrogate pair, takes as long as this many nodes. */
const NODES_PER_READ = 4;

/** About what re2js charges for a character of a small pattern. */
const LINEAR_STEPS = 6;

/** A search may make an attempt at every character, so each must be cheap. */
const DEAREST_SEARCH_ATTEMPT = 16;

/** Keeps the stack of a RegExp small. */
const DEAREST_ATTEMPT = 20_000;

export function linearTimeProgram(tree: Tree, survey: Survey): Program {
  const { nodes, ranges, anchors } = survey;
  const isSmall =
    nodes <= MOST_NODES && ranges <= MOST_RANGES && !anchors.includes('boundary') && !anchors.includes('notBoundary');
  const worstCase = isSmall ? new WorstCase(tree.root) : null;
  return worstCase?.isBounded ? new BoundedProgram(tree, survey, worstCase) : new LinearProgram(tree, survey);
}

class BoundedProgram implements Program {
  readonly groups: Groups;
  private readonly native: NativeProgram;
  private readonly stepsPerVisit: number;
  private builtLinear: LinearProgram | null = null;

  constructor(
    private readonly tree: Tree,
    private readonly survey: Survey,
    private readonly worstCase: WorstCase,
  ) {
    this.groups = tree.groups;
    this.native = NativeProgram.of(tree);
    this.stepsPerVisit = (survey.nodes + NODES_PER_READ) / NODES_PER_STEP;
  }

  test(budget: Budget, text: string): boolean {
    if (!this.payForAttempt(budget, text.length, dearestAttempt(text))) return this.linear.test(budget, text);
    return this.native.testUnpaid(text);
  }

  match(budget: Budget, text: string, from: number, scope: Scope): Spans | null {
    if (splitsPair(text, from)) return this.linear.match(budget, text, from, scope);
    if (scope === Scope.Anywhere) return this.search(budget, text, from);
    return this.payForAttempt(budget, text.length - from, dearestAttempt(text))
      ? this.native.attempt(budget, text, from, scope)
      : this.linear.match(budget, text, from, scope);
  }

  private get linear(): LinearProgram {
    return (this.builtLinear ??= new LinearProgram(this.tree, this.survey));
  }

  private search(budget: Budget, text: string, from: number): Spans | null {
    const { starts } = this.worstCase;
    for (let start = from, passed = 0; start <= text.length; passed++) {
      if (passed % 2 === 0) budget.charge(1);
      const code = start < text.length ? text.codePointAt(start)! : -1;
      if (starts === null || includes(starts, code)) {
        if (!this.payForAttempt(budget, text.length - start, DEAREST_SEARCH_ATTEMPT))
          return this.linear.match(budget, text, start, Scope.Anywhere);
        const spans = this.native.attempt(budget, text, start, Scope.Prefix);
        if (spans !== null) return spans;
      }
      start += widthOf(code);
    }
    return null;
  }

  /** Pays for the worst case of a native attempt on `length` characters, unless that is more than `mostSteps`. */
  private payForAttempt(budget: Budget, length: number, mostSteps: number): boolean {
    const steps = 1 + this.worstCase.visits(length) * this.stepsPerVisit;
    if (steps > mostSteps) return false;
    budget.charge(steps);
    return true;
  }
}

function dearestAttempt(text: string): number {
  return Math.min((text.length + 4) * LINEAR_STEPS, DEAREST_ATTEMPT);
}
