// The requirements of many rules, written out in one array of numbers. Most of the time that an event takes goes into
// fetching memory, and a rule's tests take one or two lines of the processor's cache here, against a dozen as objects.
//
//   rule        is-sufficient condition
//   condition   form end …
//     All, Any        condition…
//     Among, Except   column bucket…
//     Between         column low high      for text, these are places in a list of the bounds
import type { Column, Columns } from './column.js';
import { type Bound, type Condition, Form, isTest } from './condition.js';
import type { Requirement } from './derive.js';
import type { EventReader } from './event.js';

/** Ordered so that `&&` gives the least of its parts, and `||` the greatest. */
export const enum Verdict {
  No,
  Maybe,
  Yes,
}

const NO_REQUIREMENT = -1;

export class SieveWriter {
  private readonly starts: Int32Array;
  private readonly code: number[] = [];
  private readonly texts: Bound[] = [];

  constructor(
    count: number,
    private readonly columns: Columns,
  ) {
    this.starts = new Int32Array(count).fill(NO_REQUIREMENT);
  }

  add({ condition, isSufficient }: Requirement, position: number): void {
    this.starts[position] = this.code.push(Number(isSufficient)) - 1;
    this.write(condition);
  }

  finish(): Sieve {
    return new Sieve(this.starts, new Float64Array(this.code), this.texts, this.columns.all);
  }

  private write(condition: Condition): void {
    const { code } = this;
    const end = code.push(condition.form, 0) - 1;
    if (!isTest(condition)) {
      for (const part of condition.parts) this.write(part);
    } else {
      const column = this.columns.of(condition);
      code.push(column.number);
      if (condition.form === Form.Between) code.push(this.numberOf(condition.low), this.numberOf(condition.high));
      else for (const key of condition.keys) code.push(column.numberOf(key));
    }
    code[end] = code.length;
  }

  private numberOf(bound: Bound): number {
    return typeof bound === 'number' ? bound : this.texts.push(bound) - 1;
  }
}

export class Sieve {
  constructor(
    private readonly starts: Int32Array,
    private readonly code: Float64Array,
    private readonly texts: readonly Bound[],
    private readonly columns: readonly Column[],
  ) {}

  /** Whether the rule at `position` matches. */
  judge(position: number, event: EventReader): Verdict {
    const start = this.starts[position];
    if (start === NO_REQUIREMENT) return Verdict.Maybe;
    const verdict = this.test(start + 1, event);
    return verdict === Verdict.Yes && this.code[start] === 0 ? Verdict.Maybe : verdict;
  }

  private test(at: number, event: EventReader): Verdict {
    const { code } = this;
    const form: Form = code[at] | 0;
    const end = code[at + 1] | 0;
    if (form === Form.All || form === Form.Any) return this.testParts(at + 2, end, form, event);
    const column = this.columns[code[at + 2] | 0];
    column.read(event);
    if (!column.isTyped) return column.reading === null && form !== Form.Except ? Verdict.No : Verdict.Maybe;
    const verdict = form === Form.Between ? this.testRange(at + 3, column) : this.testKeys(at + 3, end, column);
    if (!column.isPlain) return verdict === Verdict.No && form !== Form.Except ? verdict : Verdict.Maybe;
    return form === Form.Except ? Verdict.Yes - verdict : verdict;
  }

  private testParts(start: number, end: number, form: Form, event: EventReader): Verdict {
    const decisive = form === Form.All ? Verdict.No : Verdict.Yes;
    let verdict: Verdict = Verdict.Yes - decisive;
    for (let at = start; at < end; at = this.code[at + 1] | 0) {
      const part = this.test(at, event);
      if (part === decisive) return part;
      if (part === Verdict.Maybe) verdict = part;
    }
    return verdict;
  }

  private testKeys(start: number, end: number, { bucket }: Column): Verdict {
    if (bucket !== undefined)
      for (let at = start; at < end; at++) if (this.code[at] === bucket.number) return Verdict.Yes;
    return Verdict.No;
  }

  private testRange(at: number, { reading }: Column): Verdict {
    const [low, high] = [this.code[at], this.code[at + 1]];
    if (typeof reading === 'number')
      return reading < low || reading > high ? Verdict.No : insideOrOn(reading, low, high);
    const [text, first, last] = [reading as string, this.texts[low], this.texts[high]];
    return text < first || text > last ? Verdict.No : insideOrOn(text, first, last);
  }
}

function insideOrOn(value: Bound, low: Bound, high: Bound): Verdict {
  return value === low || value === high ? Verdict.Maybe : Verdict.Yes;
}
