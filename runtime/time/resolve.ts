// From the numbers that a text gave to a day and a time.
import { failure } from '../errors/fault.js';
import { clampedDay, dayOf, weekdayOf } from './calendar.js';
import type { Fields } from './moment.js';
import type { Dialect } from './pattern.js';
import { checkQuantity, QUANTITIES, type Quantity, sundayOf } from './quantities.js';
import { DAY, HOUR, MILLISECOND, MINUTE, SECOND, Span } from './span.js';

export type Readings = Partial<Record<Quantity, number>>;

/** February 30 is an error, the last of February, or a day in March. */
export type Leniency = 'strict' | 'smart' | 'lenient';

export function resolve(given: Readings, dialect: Dialect, leniency: Leniency): Fields {
  const readings = { ...given };
  const isMidnightAfter = leniency === 'smart' && readings.hour === 24 && nanosOf(readings) === DAY;
  if (isMidnightAfter) readings.hour = 0;
  const entries = Object.entries(readings) as [Quantity, number][];
  if (leniency !== 'lenient') for (const [quantity, value] of entries) checkQuantity(quantity, value);
  const isLegacy = dialect === 'legacy';
  const day = isLegacy ? legacyDay(readings) : dayFrom(readings, leniency === 'smart' ? clampedDay : dayOf);
  const nanos = nanosOf(isLegacy ? withHour(readings) : readings);
  if (leniency === 'lenient') {
    const wall = new Span(day!, nanos!);
    return { day: wall.days, nanos: wall.nanos };
  }
  const fields = { day, nanos };
  for (const [quantity, value] of entries) {
    const { from, of } = QUANTITIES[quantity];
    const isClamped = leniency === 'smart' && quantity === 'dayOfMonth' && readings.month !== undefined;
    if (fields[from] !== undefined && !isClamped && of(fields[from]) !== value)
      throw failure('there is no such date or time');
  }
  return isMidnightAfter && day !== undefined ? { day: day + 1, nanos } : fields;
}

function yearOf({ year, yearOfEra, era }: Readings): number | undefined {
  return year ?? (era === 0 && yearOfEra !== undefined ? 1 - yearOfEra : yearOfEra);
}

/** Undefined if the readings do not settle it. */
function dayFrom(readings: Readings, dayOfDate: typeof dayOf): number | undefined {
  const { month, dayOfMonth, dayOfYear, weekYear, week, weekOfMonth, weekday } = readings;
  const year = yearOf(readings);
  if (year !== undefined && month !== undefined && dayOfMonth !== undefined) return dayOfDate(year, month, dayOfMonth);
  if (year !== undefined && dayOfYear !== undefined) return dayOf(year, 1, dayOfYear);
  const dayOfWeek = weekday === undefined ? readings.dayOfWeek : (weekday % 7) + 1;
  if (dayOfWeek === undefined) return undefined;
  const inWeek = (first: number, count: number): number => sundayOf(first) + (count - 1) * 7 + dayOfWeek - 1;
  if (weekYear !== undefined && week !== undefined) return inWeek(dayOf(weekYear, 1, 1), week);
  if (year === undefined || month === undefined || weekOfMonth === undefined) return undefined;
  return inWeek(dayOf(year, month, 1), weekOfMonth);
}

/** What is not said is as on 1970-01-01. A week's year overrules the month and the day. */
function legacyDay(readings: Readings): number {
  const { weekYear, week, weekOfMonth, weekdayInMonth, weekday, dayOfMonth, dayOfYear, month = 1 } = readings;
  const year = yearOf(readings) ?? weekYear ?? 1970;
  const byWeek = { weekday: weekday ?? 7, year, month };
  if (weekYear !== undefined && yearOf(readings) === undefined)
    return dayFrom({ ...byWeek, weekYear, week: week ?? 1 }, dayOf)!;
  if (dayOfMonth !== undefined) return dayOf(year, month, dayOfMonth);
  if (dayOfYear !== undefined) return dayOf(year, 1, dayOfYear);
  if (week !== undefined) return dayFrom({ ...byWeek, weekYear: year, week }, dayOf)!;
  if (weekOfMonth !== undefined) return dayFrom({ ...byWeek, weekOfMonth }, dayOf)!;
  const first = dayOf(year, month, 1);
  if (weekday === undefined && weekdayInMonth === undefined) return first;
  return first + ((byWeek.weekday - weekdayOf(first) + 7) % 7) + ((weekdayInMonth ?? 1) - 1) * 7;
}

function withHour(readings: Readings): Readings {
  return { halfDay: 0, hourOfHalf: readings.hourOfHalfFrom1 === undefined ? 0 : undefined, ...readings };
}

function nanosOf(readings: Readings): number | undefined {
  const { nanoOfDay, milliOfDay, halfDay, hourFrom1, hourOfHalfFrom1, minute = 0, second = 0, milli = 0 } = readings;
  if (nanoOfDay !== undefined) return nanoOfDay;
  if (milliOfDay !== undefined) return milliOfDay * MILLISECOND;
  const ofHalf = readings.hourOfHalf ?? (hourOfHalfFrom1 === 12 ? 0 : hourOfHalfFrom1);
  const byHalves = halfDay === undefined || ofHalf === undefined ? undefined : halfDay * 12 + ofHalf;
  const hour = readings.hour ?? (hourFrom1 === 24 ? 0 : hourFrom1) ?? byHalves;
  if (hour === undefined) return undefined;
  return hour * HOUR + minute * MINUTE + second * SECOND + milli * MILLISECOND + (readings.nano ?? 0);
}
