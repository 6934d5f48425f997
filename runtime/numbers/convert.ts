// Java's conversions between kinds of number: `doubleValue`, `longValue` and their kin.
import type { Budget } from '../budget/budget.js';
import { failure } from '../errors/fault.js';
import { BigInteger, isInteger, Long, WholeDouble } from './boxes.js';
import { admit, chargeDigits, chargeLong, chargePass } from './cost.js';
import { admitDecimal, Decimal } from './decimal.js';
import { setScale } from './decimal-math.js';
import { isPlain, printDouble, stepsToPrint } from './double-text.js';
import { readDecimal } from './parse.js';
import * as short from './short.js';
import * as whole from './whole.js';

/** A number of any of the five kinds. */
export type Numeric = number | WholeDouble | Long | BigInteger | Decimal;

/** Reading a short number's digits as a double. Beside the printing of a long one, that does not count. */
const READING_STEPS = 10;

export function isNumeric(value: unknown): value is Numeric {
  if (typeof value !== 'object') return typeof value === 'number';
  return (
    value instanceof WholeDouble || value instanceof Decimal || value instanceof Long || value instanceof BigInteger
  );
}

export function isDouble(value: unknown): value is number | WholeDouble {
  return typeof value === 'number' ? !isInteger(value) : value instanceof WholeDouble;
}

/** The value of an integer of up to 64 bits; undefined for any other kind. */
export function integerOf(value: unknown): whole.Whole | undefined {
  if (typeof value === 'number') return isInteger(value) ? value + 0 : undefined;
  return value instanceof Long ? value.value : undefined;
}

export function doubleValue(budget: Budget, value: Numeric): number {
  if (typeof value === 'number') return value + 0;
  if (value instanceof WholeDouble) return value.value;
  if (value instanceof Decimal) {
    const { unscaled, scale } = admitDecimal(budget, value);
    if (typeof unscaled !== 'number' || scale < 0 || scale > 22) chargeDigits(budget, unscaled);
    if (typeof unscaled === 'number') return value.toNumber();
    if (short.fits(unscaled)) budget.charge(READING_STEPS);
    return Number(value.toString());
  }
  chargePass(budget, value.value);
  return whole.toNumber(value.value);
}

/** A double stops at the ends of the range, where other numbers wrap. */
export function longValue(budget: Budget, value: Numeric): whole.Whole {
  if (isDouble(value)) {
    const number = Math.trunc(value.valueOf()) || 0;
    if (!isInteger(number)) chargeLong(budget);
    return number >= 2 ** 63 ? whole.LONG_MAX : number <= -(2 ** 63) ? whole.LONG_MIN : whole.fromNumber(number);
  }
  const integer = wholePart(budget, value);
  if (!whole.fitsLong(integer)) chargeLong(budget);
  return whole.wrapToLong(integer);
}

/** A double stops at the ends of the range, where other numbers wrap. */
export function intValue(budget: Budget, value: Numeric): number {
  if (isDouble(value)) return Math.min(Math.max(value.valueOf(), -(2 ** 31)), 2 ** 31 - 1) | 0;
  return whole.wrapToInt(wholePart(budget, value));
}

/** A number without its fraction. For a double, see {@link longValue}. */
export function wholePart(budget: Budget, value: number | Long | BigInteger | Decimal): whole.Whole {
  if (typeof value === 'number') return value + 0;
  if (value instanceof Decimal) return setScale(budget, admitDecimal(budget, value), 0, 'DOWN').unscaled;
  return value instanceof Long ? value.value : admit(budget, value.value);
}

/** The decimal with the digits that Java prints for a double. */
export function printedDecimal(budget: Budget, value: number): Decimal {
  if (!Number.isFinite(value)) throw failure(`${value} cannot be a decimal`);
  // An amount or a rate needs no text: up to 15 digits, the first decimal that reads back as the double is the one.
  for (let scale = 1, unit = 10; isPlain(Math.abs(value)) && scale <= 8; scale++, unit *= 10) {
    const unscaled = Math.round(value * unit);
    if (unscaled / unit === value) return new Decimal(unscaled, scale);
  }
  budget.charge(stepsToPrint(value));
  return readDecimal(budget, printDouble(value));
}

/** Java's `Double.compare`: -0.0 is below 0.0, and NaN is above all else. */
export function compareDoubles(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  if (Object.is(a, b)) return 0;
  return Number.isNaN(a) || Object.is(b, -0) ? 1 : -1;
}
