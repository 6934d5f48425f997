import { Handle } from '../host/handle.js';
import { asInteger } from '../numbers/boxes.js';
import { isDouble, isNumeric, longValue, wholePart } from '../numbers/convert.js';
import * as whole from '../numbers/whole.js';
import type { Run, Value } from '../values/value.js';
import { Collection } from './collection.js';
import { Cursor } from './cursor.js';

/** The integers from `first` to `last`, both included, upwards or downwards. */
export class Range extends Collection {
  /** What making one costs. */
  static readonly STEPS = 3;

  readonly step: 1 | -1;

  constructor(
    readonly first: whole.Whole,
    readonly last: whole.Whole,
  ) {
    super();
    this.step = whole.compare(first, last) > 0 ? -1 : 1;
  }

  get kind(): string {
    return 'range';
  }

  size(): number {
    return Math.abs(whole.toNumber(whole.subtract(this.last, this.first))) + 1;
  }

  cursor(): Cursor {
    const { first, last, step } = this;
    return typeof first === 'number' && typeof last === 'number'
      ? new RangeCursor(first, last, step)
      : new LongRangeCursor(this);
  }

  /** As in Java, any number counts by its whole part. */
  override contains(run: Run, value: Value): boolean {
    if (!isNumeric(value)) return false;
    const candidate = isDouble(value) ? longValue(run, value) : wholePart(run, value);
    return whole.compare(candidate, this.first) !== -this.step && whole.compare(candidate, this.last) !== this.step;
  }

  override equals(_run: Run, other: Value): boolean {
    return (
      other instanceof Range &&
      whole.compare(this.first, other.first) === 0 &&
      whole.compare(this.last, other.last) === 0
    );
  }

  override hash(): number {
    return (Math.imul(whole.toNumber(this.first), 31) + whole.toNumber(this.last)) | 0;
  }

  override print(run: Run): string {
    return `${run.print(asInteger(this.first))}..${run.print(asInteger(this.last))}`;
  }

  override get survivesHost(): boolean {
    return true;
  }

  toHost(): unknown {
    return new HostRange(this);
  }
}

/** A range as the host sees it: an iterable that makes its numbers as they are asked for. */
class HostRange extends Handle implements Iterable<number | bigint> {
  *[Symbol.iterator](): Iterator<number | bigint> {
    const { first, last, step } = Handle.open(this) as Range;
    for (let value = first; whole.compare(value, last) !== step; value = whole.add(value, step)) {
      yield typeof value === 'number' ? value : whole.toBigInt(value);
    }
  }

  override toString(): string {
    const { first, last } = Handle.open(this) as Range;
    return `${first.toString()}..${last.toString()}`;
  }
}

export class RangeCursor extends Cursor {
  private readonly end: number;

  constructor(
    private upcoming: number,
    last: number,
    private readonly step: number,
  ) {
    super();
    this.end = last + step;
  }

  hasNext(): boolean {
    return this.upcoming !== this.end;
  }

  next(): Value | undefined {
    const value = this.upcoming;
    if (value === this.end) return undefined;
    this.upcoming = value + this.step;
    return value;
  }
}

class LongRangeCursor extends Cursor {
  private upcoming: whole.Whole;

  constructor(private readonly range: Range) {
    super();
    this.upcoming = range.first;
  }

  hasNext(): boolean {
    return whole.compare(this.upcoming, this.range.last) !== this.range.step;
  }

  next(run: Run): Value | undefined {
    if (!this.hasNext()) return undefined;
    run.charge(16);
    const value = this.upcoming;
    this.upcoming = whole.add(value, this.range.step);
    return asInteger(value);
  }
}
