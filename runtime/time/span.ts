import { failure } from '../errors/fault.js';

export const MILLISECOND = 1e6;
export const SECOND = 1e9;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** As many days as there are in 2^63 seconds, which is Java's longest duration. */
const MOST_DAYS = 106_751_991_167_300;

/**
 * An exact length of time, or an instant as the time since 1970. Two doubles hold every nanosecond of Java's range.
 * A `unit` is a number of nanoseconds that divides a day.
 */
export class Span {
  static readonly ZERO: Span = new Span(0, 0);

  readonly days: number;
  /** From 0 up to a day, also in a negative span. */
  readonly nanos: number;

  constructor(days: number, nanos: number) {
    const carry = Math.floor(nanos / DAY);
    this.days = days + carry + 0;
    this.nanos = nanos - carry * DAY + 0;
    if (!(Math.abs(this.days) <= MOST_DAYS)) throw failure('the time is out of range');
  }

  static of(count: number, unit: number): Span {
    const rest = count % (DAY / unit);
    return new Span(Math.round((count - rest) / (DAY / unit)), rest * unit);
  }

  static ofMillis(millis: number): Span {
    return Span.of(millis, MILLISECOND);
  }

  get millis(): number {
    return this.floor(MILLISECOND);
  }

  get isNegative(): boolean {
    return this.days < 0;
  }

  plus(other: Span): Span {
    return new Span(this.days + other.days, this.nanos + other.nanos);
  }

  minus(other: Span): Span {
    return new Span(this.days - other.days, this.nanos - other.nanos);
  }

  negated(): Span {
    return Span.ZERO.minus(this);
  }

  abs(): Span {
    return this.isNegative ? this.negated() : this;
  }

  compare(other: Span): number {
    return Math.sign(this.days - other.days || this.nanos - other.nanos);
  }

  floor(unit: number): number {
    return this.days * (DAY / unit) + Math.floor(this.nanos / unit);
  }

  /** The number of whole units, towards zero. */
  count(unit: number): number {
    return this.isNegative ? 0 - this.negated().floor(unit) : this.floor(unit);
  }
}
