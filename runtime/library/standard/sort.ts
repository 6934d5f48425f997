// Stable sorting, with nulls last and NaN before them.
import { Bytes } from '../../budget/budget.js';
import { ArrayList } from '../../collections/list.js';
import { failure } from '../../errors/fault.js';
import { doubleValue, isNumeric } from '../../numbers/convert.js';
import { type Callable, Dialogue } from '../../values/callable.js';
import type { Run, Value } from '../../values/value.js';
import { failedIn } from './function.js';
import { newList } from './items.js';
import { describeValue } from './kinds.js';

/** The order of `<`. */
export function order(run: Run, a: Value, b: Value): number {
  if (typeof a === 'number' && typeof b === 'number' && !Number.isNaN(a - b)) return a - b;
  return run.operators.compare(run, a, b);
}

export function sortByKeys(run: Run, items: Value[], keys: Value[]): Value {
  run.charge(2 * items.length * Math.log2(items.length + 1));
  run.allocate(items.length * Bytes.Field);
  const places = items.map((_, index) => index);
  places.sort((i, j) => {
    const a = keys[i];
    const b = keys[j];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const sign = order(run, a, b);
    return Number.isNaN(sign) ? Number(Number.isNaN(a)) - Number(Number.isNaN(b)) : sign;
  });
  return newList(
    run,
    places.map((index) => items[index]),
  );
}

/** Merges runs of doubling width, one comparison at a time, so that a script's function can make each. */
export class MergeSort extends Dialogue {
  private from: Value[];
  private to: Value[] = [];
  private readonly nulls: Value[];
  private width = 1;
  /** The two runs that are being merged: what is left of them is `left…middle` and `right…stop`. */
  private left = 0;
  private middle = 0;
  private right = 0;
  private stop = 0;

  constructor(run: Run, items: Value[], compare: Callable) {
    super(compare);
    run.allocate(items.length * Bytes.Item);
    this.from = items.filter((item) => item !== null);
    this.nulls = items.filter((item) => item === null);
  }

  next(run: Run): boolean {
    while (this.left === this.middle || this.right === this.stop) {
      if (this.width >= this.from.length) return false;
      this.startNextMerge(run);
    }
    this.first = this.from[this.left];
    this.second = this.from[this.right];
    return true;
  }

  take(run: Run, answer: Value): void {
    if (!isNumeric(answer))
      throw failure(`the function must give a number, as (a, b) => a - b does, not ${describeValue(answer)}`);
    this.to.push(this.from[doubleValue(run, answer) > 0 ? this.right++ : this.left++]);
  }

  result(): Value {
    return ArrayList.of(this.from.concat(this.nulls));
  }

  override explain(thrown: unknown): unknown {
    return failedIn('sort', thrown);
  }

  private startNextMerge(run: Run): void {
    const { from, to } = this;
    run.charge(1 + (this.middle - this.left + this.stop - this.right) / 4);
    while (this.left < this.middle) to.push(from[this.left++]);
    while (this.right < this.stop) to.push(from[this.right++]);
    if (this.stop === from.length) [this.from, this.to, this.stop, this.width] = [to, [], 0, 2 * this.width];
    if (this.width >= from.length) return;
    this.left = this.stop;
    this.middle = this.right = Math.min(this.left + this.width, from.length);
    this.stop = Math.min(this.middle + this.width, from.length);
  }
}
