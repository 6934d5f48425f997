// Dates and times as ISO 8601 writes them.
import type { Run } from '../values/value.js';
import { civilDate, dayOf, lengthOfMonth } from './calendar.js';
import type { Fields } from './moment.js';
import { padded, parseOffset } from './offset.js';
import { HOUR, MINUTE, SECOND } from './span.js';
import { findZone } from './zone.js';

const DATE = String.raw`(\d{4}|-\d{4,9}|\+\d{5,9})-(\d\d)-(\d\d)`;
const TIME = String.raw`([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{0,9}))?)?`;
const ZONE = String.raw`(Z|[+-]\d\d(?::?\d\d){0,2})(?:\[([^\]]+)\])?`;
const ISO = new RegExp(`^(?:${DATE}(?:$|[T ](?=\\d)))?(?:${TIME}(?:${ZONE})?)?$`, 'i');

const LONGEST_TEXT = 100;
const PARSE_STEPS = 20;

/**
 * Reads a date, a time, or both with `T` or a space between. An offset may follow the time, and `[a zone]` the offset.
 * Undefined for any other text, and for a day that the calendar lacks.
 */
export function parseIso(run: Run, text: string): Fields | undefined {
  run.charge(PARSE_STEPS);
  const match = text === '' || text.length > LONGEST_TEXT ? null : ISO.exec(text);
  if (match === null) return undefined;
  const [, year, month, dayOfMonth, hour, minute, second = 0, fraction = '', offsetText, zoneName] = match as (
    string | undefined
  )[];
  const day = year === undefined ? undefined : validDay(Number(year), Number(month), Number(dayOfMonth));
  const offset = offsetText === undefined ? undefined : parseOffset(offsetText.toUpperCase());
  const zone = zoneName === undefined ? undefined : findZone(run, zoneName);
  if ((year && day === undefined) || (offsetText && offset === undefined) || (zoneName && !zone)) return undefined;
  const nanos =
    hour === undefined
      ? undefined
      : Number(hour) * HOUR + Number(minute) * MINUTE + Number(second) * SECOND + nanosOfFraction(fraction);
  return { day, nanos, offset, zone };
}

export function validDay(year: number, month: number, dayOfMonth: number): number | undefined {
  const isValid = month >= 1 && month <= 12 && dayOfMonth >= 1 && dayOfMonth <= lengthOfMonth(year, month);
  return isValid ? dayOf(year, month, dayOfMonth) : undefined;
}

export function nanosOfFraction(digits: string): number {
  return digits === '' ? 0 : Number(digits) * 10 ** (9 - digits.length);
}

export function printDay(day: number): string {
  const { year, month, dayOfMonth } = civilDate(day);
  const sign = year < 0 ? '-' : year > 9999 ? '+' : '';
  return `${sign}${padded(Math.abs(year), 4)}-${padded(month, 2)}-${padded(dayOfMonth, 2)}`;
}

/** `09:30`, with seconds if it has any or they are asked for. Decimals come in groups of `group`. */
export function printTime(nanos: number, withSeconds = false, group = 3): string {
  const minutes = `${padded(Math.floor(nanos / HOUR), 2)}:${padded(Math.floor(nanos / MINUTE) % 60, 2)}`;
  if (!withSeconds && nanos % MINUTE === 0) return minutes;
  return `${minutes}:${padded(Math.floor(nanos / SECOND) % 60, 2)}${printFraction(nanos % SECOND, group)}`;
}

export function printFraction(nanos: number, group: number): string {
  if (nanos === 0) return '';
  const digits = padded(nanos, 9);
  return `.${digits.slice(0, Math.ceil(digits.replace(/0+$/, '').length / group) * group)}`;
}
