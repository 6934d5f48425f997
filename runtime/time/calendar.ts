// The Gregorian calendar, extended to all years. A day is a count from 1970-01-01. January and Monday are 1.

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly dayOfMonth: number;
}

/** Java's dates end this many years before and after the year 0. */
export const LAST_YEAR = 999_999_999;
const DAYS_IN_400_YEARS = 146_097;
/** From 0000-03-01 to 1970-01-01. Years that start in March have their leap day last. */
const DAYS_BEFORE_1970 = 719_468;

export function floorMod(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** A month or a day out of range runs over into the next. */
export function dayOf(year: number, month: number, dayOfMonth: number): number {
  const months = year * 12 + month - 3;
  const marchYear = Math.floor(months / 12);
  return daysBeforeYear(marchYear) + daysBeforeMonth(months - marchYear * 12) + dayOfMonth - 1 - DAYS_BEFORE_1970;
}

export function civilDate(day: number): CivilDate {
  const days = day + DAYS_BEFORE_1970;
  let marchYear = Math.floor(((days + 2) * 400) / DAYS_IN_400_YEARS);
  if (daysBeforeYear(marchYear) > days) marchYear--;
  const inYear = days - daysBeforeYear(marchYear);
  const sinceMarch = Math.floor((5 * inYear + 2) / 153);
  return {
    year: sinceMarch < 10 ? marchYear : marchYear + 1,
    month: ((sinceMarch + 2) % 12) + 1,
    dayOfMonth: inYear - daysBeforeMonth(sinceMarch) + 1,
  };
}

function daysBeforeYear(marchYear: number): number {
  return marchYear * 365 + Math.floor(marchYear / 4) - Math.floor(marchYear / 100) + Math.floor(marchYear / 400);
}

function daysBeforeMonth(sinceMarch: number): number {
  return Math.floor((153 * sinceMarch + 2) / 5);
}

export function weekdayOf(day: number): number {
  return floorMod(day + 3, 7) + 1;
}

export function dayOfYear(day: number): number {
  return day - dayOf(civilDate(day).year, 1, 0);
}

export function lengthOfMonth(year: number, month: number): number {
  return dayOf(year, month + 1, 1) - dayOf(year, month, 1);
}

export function lengthOfYear(year: number): number {
  return 337 + lengthOfMonth(year, 2);
}

/** A day that the month lacks becomes its last. */
export function clampedDay(year: number, month: number, dayOfMonth: number): number {
  return Math.min(dayOf(year, month, dayOfMonth), dayOf(year, month + 1, 0));
}

export function addMonths(day: number, count: number): number {
  const { year, month, dayOfMonth } = civilDate(day);
  return clampedDay(year, month + count, dayOfMonth);
}

/** A month is whole once the same day of the month has come. */
export function monthsBetween(from: number, to: number): number {
  const [start, end] = [civilDate(from), civilDate(to)];
  const months = (end.year - start.year) * 12 + end.month - start.month;
  if (months > 0 && end.dayOfMonth < start.dayOfMonth) return months - 1;
  return months < 0 && end.dayOfMonth > start.dayOfMonth ? months + 1 : months;
}
