// Runs a pattern on JavaScript's RegExp, which backtracks. The charges here cover one pass, not the backtracking.
import type { Budget } from '../budget/budget.js';
import { splitsPair } from './anchors.js';
import { NativePrinter } from './print.js';
import { type Program, Scope, type Spans } from './program.js';
import type { Groups, Tree } from './tree.js';

const CHARACTERS_PER_STEP = 8;
const TEST_STEPS = 2;
const MATCH_STEPS = 4;
const STEPS_PER_GROUP = 4;

/** In a RegExp's source: an escape, a class, or the start of a capturing group with its name. */
const GROUP_SYNTAX = /\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?<([^=!][^>]*)>|(?!\?))/gs;

export class NativeProgram implements Program {
  private readonly byScope: (RegExp | undefined)[] = [];
  private whole: RegExp | undefined;

  private constructor(
    private readonly source: string,
    private readonly flags: string,
    readonly groups: Groups,
  ) {}

  static of(tree: Tree): NativeProgram {
    return new NativeProgram(new NativePrinter().print(tree.root), 'u', tree.groups);
  }

  /** Works on copies of a host's RegExp, whose `lastIndex` therefore neither matters nor changes. */
  static ofHost({ source, flags }: RegExp): NativeProgram {
    let count = 0;
    const numbers = new Map<string, number>();
    for (const [syntax, name] of source.matchAll(GROUP_SYNTAX)) {
      if (syntax.startsWith('(')) count++;
      if (name !== undefined) numbers.set(name, count);
    }
    return new NativeProgram(source, flags.replace(/[dgy]/g, ''), { count, numbers });
  }

  test(budget: Budget, text: string): boolean {
    budget.charge(TEST_STEPS + text.length / CHARACTERS_PER_STEP);
    return this.testUnpaid(text);
  }

  match(budget: Budget, text: string, from: number, scope: Scope): Spans | null {
    const start = splitsPair(text, from) && /[uv]/.test(this.flags) ? from + 1 : from;
    const spans = this.attempt(budget, text, start, scope);
    budget.charge(((spans?.[1] ?? text.length) - from) / CHARACTERS_PER_STEP);
    return spans;
  }

  testUnpaid(text: string): boolean {
    const whole = (this.whole ??= this.compile(Scope.Whole, ''));
    whole.lastIndex = 0;
    return whole.test(text);
  }

  /** Pays for the call and the groups, but not for the characters read. */
  attempt(budget: Budget, text: string, from: number, scope: Scope): Spans | null {
    const { count } = this.groups;
    budget.charge(MATCH_STEPS + (count >> 2));
    const expression = (this.byScope[scope] ??= this.compile(scope, 'd'));
    expression.lastIndex = from;
    if (count === 0 && scope !== Scope.Anywhere) return expression.test(text) ? [from, expression.lastIndex] : null;
    const indices = expression.exec(text)?.indices;
    if (indices === undefined) return null;
    budget.charge((count + 2) * STEPS_PER_GROUP);
    const spans: number[] = [];
    for (let i = 0; i <= count; i++) spans.push(indices[i]?.[0] ?? -1, indices[i]?.[1] ?? -1);
    return spans;
  }

  private compile(scope: Scope, flag: string): RegExp {
    // With the flag `m`, `$` would hold at the end of any line.
    const source = scope === Scope.Whole ? `(?:${this.source})(?![^])` : this.source;
    return new RegExp(source, this.flags + flag + (scope === Scope.Anywhere ? 'g' : 'y'));
  }
}
