// The numbers that a pattern can show of a date or a time.
import { failure } from '../errors/fault.js';
import { civilDate, dayOf, dayOfYear, LAST_YEAR, weekdayOf } from './calendar.js';
import type { Fields } from './moment.js';
import { DAY, HOUR, MILLISECOND, MINUTE, SECOND } from './span.js';

interface Measure {
  readonly from: 'day' | 'nanos';
  readonly least: number;
  readonly most: number;
  readonly of: (dayOrNanos: number) => number;
}

function ofDay(least: number, most: number, of: Measure['of']): Measure {
  return { from: 'day', least, most, of };
}

function ofTime(unit: number, count: number, least = 0): Measure {
  return {
    from: 'nanos',
    least,
    most: count - 1 + least,
    of: (nanos) => Math.floor(nanos / unit) % count || least * count,
  };
}

/** Weeks are numbered as in the United States: they start on Sunday, and the first holds the first day. */
export function sundayOf(day: number): number {
  return day - (weekdayOf(day) % 7);
}

function weekSince(first: number, day: number): number {
  return (sundayOf(day) - sundayOf(first)) / 7 + 1;
}

const year = (day: number): number => civilDate(day).year;
const weekYear = (day: number): number => year(sundayOf(day) + 6);

export const QUANTITIES = {
  era: ofDay(0, 1, (day) => (year(day) > 0 ? 1 : 0)),
  year: ofDay(-LAST_YEAR, LAST_YEAR, year),
  yearOfEra: ofDay(1, LAST_YEAR, (day) => Math.max(year(day), 1 - year(day))),
  weekYear: ofDay(-LAST_YEAR, LAST_YEAR, weekYear),
  quarter: ofDay(1, 4, (day) => Math.ceil(civilDate(day).month / 3)),
  month: ofDay(1, 12, (day) => civilDate(day).month),
  week: ofDay(1, 53, (day) => weekSince(dayOf(weekYear(day), 1, 1), day)),
  weekOfMonth: ofDay(1, 6, (day) => weekSince(day - civilDate(day).dayOfMonth + 1, day)),
  weekdayInMonth: ofDay(1, 5, (day) => Math.ceil(civilDate(day).dayOfMonth / 7)),
  dayOfYear: ofDay(1, 366, dayOfYear),
  dayOfMonth: ofDay(1, 31, (day) => civilDate(day).dayOfMonth),
  weekday: ofDay(1, 7, weekdayOf),
  dayOfWeek: ofDay(1, 7, (day) => day - sundayOf(day) + 1),
  halfDay: ofTime(12 * HOUR, 2),
  hour: ofTime(HOUR, 24),
  hourFrom1: ofTime(HOUR, 24, 1),
  hourOfHalf: ofTime(HOUR, 12),
  hourOfHalfFrom1: ofTime(HOUR, 12, 1),
  minute: ofTime(MINUTE, 60),
  second: ofTime(SECOND, 60),
  milli: ofTime(MILLISECOND, 1000),
  nano: ofTime(1, SECOND),
  milliOfDay: ofTime(MILLISECOND, DAY / MILLISECOND),
  nanoOfDay: ofTime(1, DAY),
} satisfies Record<string, Measure>;

export type Quantity = keyof typeof QUANTITIES;

const WANTS = { day: 'a date', nanos: 'a time of day', offset: 'an offset', zone: 'a time zone' };

export function required<Name extends keyof Fields>(fields: Fields, name: Name): NonNullable<Fields[Name]> {
  const value = fields[name];
  if (value === undefined) throw failure(`it needs ${WANTS[name]}`);
  return value;
}

export function quantityOf(fields: Fields, quantity: Quantity): number {
  const { from, of } = QUANTITIES[quantity];
  return of(required(fields, from));
}

export function checkQuantity(quantity: Quantity, value: number): number {
  const { least, most } = QUANTITIES[quantity];
  if (value >= least && value <= most) return value;
  const name = quantity.replace(/From1$/, '').replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  throw failure(`the ${name} must be from ${least} to ${most}, not ${value}`);
}
