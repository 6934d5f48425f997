import { failure } from '../errors/fault.js';
import type { Run } from '../values/value.js';
import { addMonths, civilDate, dayOf, LAST_YEAR, monthsBetween, weekdayOf } from './calendar.js';
import { HOUR, MINUTE, SECOND, Span } from './span.js';
import type { Unit } from './units.js';
import { Zone } from './zone.js';

const FIRST_DAY = dayOf(-LAST_YEAR, 1, 1);
const LAST_DAY = dayOf(LAST_YEAR, 12, 31);

/** As much of a moment as a text or a value tells. */
export interface Fields {
  /** The calendar's day, counted from 1970-01-01. */
  readonly day?: number;
  /** The wall clock's time since midnight. */
  readonly nanos?: number;
  readonly offset?: number;
  readonly zone?: Zone;
}

/** An instant as the calendar and the clock of one zone show it. */
export class Moment implements Fields {
  private constructor(
    readonly wall: Span,
    readonly offset: number,
    readonly zone: Zone,
  ) {
    if (wall.days < FIRST_DAY || wall.days > LAST_DAY) throw failure('the date is out of range');
  }

  static at(run: Run, instant: Span, zone: Zone): Moment {
    const offset = zone.offsetAt(run, instant.floor(SECOND));
    return new Moment(new Span(instant.days, instant.nanos + offset * SECOND), offset, zone);
  }

  static atMillis(run: Run, millis: number, zone: Zone): Moment {
    return Moment.at(run, Span.ofMillis(millis), zone);
  }

  /** A time that the clock skips moves on by the gap. One that it repeats is the first, unless the other is preferred. */
  static onWall(run: Run, wall: Span, zone: Zone, preferredOffset?: number): Moment {
    if (typeof zone.rules === 'number') return new Moment(wall, zone.rules, zone);
    const [before, after] = zone.offsetsAround(run, wall.floor(SECOND));
    if (before < after) return new Moment(wall.plus(Span.of(after - before, SECOND)), after, zone);
    return new Moment(wall, preferredOffset === after ? after : before, zone);
  }

  /** What the fields leave open is 1970-01-01, midnight and `otherZone`. */
  static of(run: Run, { day = 0, nanos = 0, offset, zone }: Fields, otherZone: Zone): Moment {
    if (offset === undefined) return Moment.onWall(run, new Span(day, nanos), zone ?? otherZone);
    return Moment.at(run, new Span(day, nanos - offset * SECOND), zone ?? Zone.ofOffset(offset));
  }

  get instant(): Span {
    return new Span(this.day, this.nanos - this.offset * SECOND);
  }

  get millis(): number {
    return this.instant.millis;
  }

  get day(): number {
    return this.wall.days;
  }

  get nanos(): number {
    return this.wall.nanos;
  }

  get year(): number {
    return civilDate(this.day).year;
  }

  get month(): number {
    return civilDate(this.day).month;
  }

  get dayOfMonth(): number {
    return civilDate(this.day).dayOfMonth;
  }

  get weekday(): number {
    return weekdayOf(this.day);
  }

  get hour(): number {
    return Math.floor(this.nanos / HOUR);
  }

  get minute(): number {
    return Math.floor(this.nanos / MINUTE) % 60;
  }

  get second(): number {
    return Math.floor(this.nanos / SECOND) % 60;
  }

  in(run: Run, zone: Zone): Moment {
    return Moment.at(run, this.instant, zone);
  }

  /** Another day or time in the same zone. */
  with(run: Run, day: number, nanos: number): Moment {
    return Moment.onWall(run, new Span(day, nanos), this.zone, this.offset);
  }

  after(run: Run, elapsed: Span): Moment {
    return Moment.at(run, this.instant.plus(elapsed), this.zone);
  }

  /** `count` is whole. */
  plus(run: Run, count: number, { measure, size }: Unit): Moment {
    if (measure === 'nanos') return this.after(run, Span.of(count, size));
    const day = measure === 'days' ? this.day + count * size : addMonths(this.day, count * size);
    return this.with(run, day, this.nanos);
  }

  /** A week starts on Monday, and a day at its first instant, which is not always midnight. */
  startOf(run: Run, { measure, size }: Unit): Moment {
    if (measure === 'nanos') return this.with(run, this.day, this.nanos - (this.nanos % size));
    const day =
      measure === 'days'
        ? this.day - ((this.weekday - 1) % size)
        : dayOf(this.year, this.month - ((this.month - 1) % size), 1);
    return Moment.onWall(run, new Span(day, 0), this.zone);
  }

  /** The whole units up to `end`, in this zone; negative if that is earlier. */
  until(run: Run, end: Moment, { measure, size }: Unit): number {
    if (measure === 'nanos') return end.instant.minus(this.instant).count(size);
    const { day, nanos } = end.in(run, this.zone);
    const direction = Math.sign(day - this.day);
    const lastDay = Math.sign(nanos - this.nanos) === -direction ? day - direction : day;
    return Math.trunc((measure === 'days' ? lastDay - this.day : monthsBetween(this.day, lastDay)) / size) + 0;
  }
}
