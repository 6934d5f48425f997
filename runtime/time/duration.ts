// Lengths of time as text.
import type { Run } from '../values/value.js';
import { nanosOfFraction, printFraction } from './iso.js';
import { DAY, HOUR, MILLISECOND, MINUTE, SECOND, Span } from './span.js';

const COUNT = String.raw`([+-]?\d{1,15})`;
const ISO = new RegExp(
  `^([+-]?)P(?!$)(?:${COUNT}D)?(?:T(?!$)(?:${COUNT}H)?(?:${COUNT}M)?(?:${COUNT}(?:[.,](\\d{0,9}))?S)?)?$`,
  'i',
);

const SHORT_UNITS = { w: 7 * DAY, d: DAY, h: HOUR, m: MINUTE, s: SECOND, ms: MILLISECOND };
const SHORT_PARTS = Object.keys(SHORT_UNITS).map((unit) => String.raw`(?:(\d{1,15}(?:\.\d{1,9})?) ?${unit} ?)?`);
const SHORT = new RegExp(String.raw`^(-?)(?=\d)${SHORT_PARTS.join('')}$`);

const LONGEST_TEXT = 100;
const PARSE_STEPS = 20;

/** Reads `P1DT2H30M0.5S`. Months and years have no fixed length, and so are not read. */
export function parseIsoDuration(run: Run, text: string): Span | undefined {
  const match = matchOf(run, ISO, text);
  if (match === null) return undefined;
  const [, sign, days = '0', hours = '0', minutes = '0', seconds = '0', fraction = ''] = match;
  const total = new Span(Number(days), nanosOfFraction(fraction) * (seconds.startsWith('-') ? -1 : 1))
    .plus(Span.of(Number(hours), HOUR))
    .plus(Span.of(Number(minutes), MINUTE))
    .plus(Span.of(Number(seconds), SECOND));
  return sign === '-' ? total.negated() : total;
}

/** Reads `1d12h30m` or `1.5h`, in milliseconds. The units are `w d h m s ms`, in that order. */
export function parseShortDuration(run: Run, text: string): number | undefined {
  const match = matchOf(run, SHORT, text);
  if (match === null) return undefined;
  const parts = Object.values(SHORT_UNITS).map((unit, i) => Number(match[i + 2] ?? 0) * (unit / MILLISECOND));
  const millis = Math.round(parts.reduce((sum, part) => sum + part));
  return match[1] === '-' ? 0 - millis : millis;
}

function matchOf(run: Run, pattern: RegExp, text: string): RegExpExecArray | null {
  run.charge(PARSE_STEPS);
  return text.length > LONGEST_TEXT ? null : pattern.exec(text);
}

/** `PT26H30M`: a day is not always 24 hours, so hours are the largest unit. */
export function printDuration(span: Span): string {
  const size = span.abs();
  const sign = span.isNegative ? '-' : '';
  const [hours, minutes] = [size.floor(HOUR), Math.floor(size.nanos / MINUTE) % 60];
  const seconds = `${Math.floor(size.nanos / SECOND) % 60}${printFraction(size.nanos % SECOND, 1)}`;
  const parts = [`${hours}H`, `${minutes}M`, `${seconds}S`].filter((part) => !/^0\w$/.test(part));
  return `PT${parts.map((part) => sign + part).join('') || '0S'}`;
}
