import { Bytes } from '../budget/budget.js';
import { failure } from '../errors/fault.js';
import { quote } from '../errors/wording.js';
import { Handle } from '../host/handle.js';
import { Builtin, type Run } from '../values/value.js';
import { type Pattern, programOf } from './pattern.js';
import { type Program, Scope, type Spans } from './program.js';
import type { Groups } from './tree.js';

const BYTES_PER_GROUP = 16;

/** Java's `Matcher`: a pattern, a text, and the last match. */
export class Matcher extends Builtin {
  private readonly program: Program;
  private spans: Spans | null = null;
  /** Where the last match ended, even if a later attempt failed. */
  private position = 0;

  constructor(
    run: Run,
    readonly pattern: string | Pattern | RegExp,
    public text: string,
  ) {
    super();
    this.program = programOf(run, pattern);
    run.charge(2);
    run.allocate(2 * Bytes.Object + this.groups.count * BYTES_PER_GROUP);
    run.touch(text);
  }

  get kind(): string {
    return 'matcher';
  }

  get groups(): Groups {
    return this.program.groups;
  }

  reset(): this {
    this.spans = null;
    this.position = 0;
    return this;
  }

  match(run: Run, from: number, scope: Scope, lastEnd = from): boolean {
    this.spans = this.program.match(run, this.text, from, scope, lastEnd);
    if (this.spans !== null) this.position = this.spans[1];
    return this.spans !== null;
  }

  /** Finds the next match, which after an empty one must start further on. */
  find(run: Run): boolean {
    const from = this.spans?.[0] === this.position ? this.position + 1 : this.position;
    if (from <= this.text.length) return this.match(run, from, Scope.Anywhere, this.position);
    this.spans = null;
    this.position = from;
    return false;
  }

  /** Where a group starts, or -1 if it took no part in the match. */
  start(group = 0): number {
    return this.spansWith(group)[2 * group];
  }

  end(group = 0): number {
    return this.spansWith(group)[2 * group + 1];
  }

  /** The caller pays for keeping it. */
  group(group: number): string | null {
    const start = this.start(group);
    return start < 0 ? null : this.text.slice(start, this.end(group));
  }

  numberOf(name: string): number {
    const number = this.groups.numbers.get(name);
    if (number === undefined) throw failure(`the pattern has no group named ${quote(name)}`);
    return number;
  }

  print(): string {
    return 'matcher';
  }

  override get survivesHost(): boolean {
    return true;
  }

  toHost(): unknown {
    return new Handle(this);
  }

  private spansWith(group: number): Spans {
    if (this.spans === null) throw failure('there is no match: find(), matches() or lookingAt() must succeed first');
    if (group < 0 || group > this.groups.count) throw failure(`the pattern has no group ${group}`);
    return this.spans;
  }
}
