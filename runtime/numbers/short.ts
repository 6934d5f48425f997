// A number of a few limbs, such as a quotient of 34 digits, against one that fits a double. Making a JSBI number takes
// longer than such arithmetic, so this works in one reused array and makes only the result. The work is bounded, and
// is paid for when it is done.
import type { Budget } from '../budget/budget.js';
import { type RoundingMode, roundsAway } from './rounding.js';
import * as whole from './whole.js';
import { LIMB, type Whole } from './whole.js';

/** Enough for the product of two results at the default precision. */
const MOST_DIGITS = 90;
/** A limb times this, with a carry, is a safe integer. */
const MOST_FACTOR = 2 ** 23;
/** A remainder below this leaves room in a double for the next bits of the dividend. */
const MOST_DIVISOR = 2 ** 43;
const DIGITS_PER_PASS = 6;
const UNITS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

const TURNS_PER_STEP = 5;
const RESULT_STEPS = 6;

/** The absolute value that is being worked on, the lowest limb first. */
const limbs = new Int32Array(12);
let length = 0;
/** How many limbs the passes have visited. */
let turns = 0;

/** Whether `value` is short, even with `zeros` appended. */
export function fits(value: Whole, zeros = 0): boolean {
  return whole.digitBound(value) + Math.max(zeros, 0) <= MOST_DIGITS;
}

export function isFactor(value: Whole): value is number {
  return typeof value === 'number' && Math.abs(value) <= MOST_FACTOR;
}

export function isDivisor(value: Whole): value is number {
  return typeof value === 'number' && value !== 0 && Math.abs(value) <= MOST_DIVISOR;
}

export function multiply(budget: Budget, value: Whole, factor: number): Whole {
  if (factor === 0) return 0;
  load(value);
  multiplyAdd(Math.abs(factor), 0);
  return result(budget, whole.sign(value) * factor);
}

/** Has the sign of `value`. */
export function remainder(budget: Budget, value: Whole, divisor: number): number {
  load(value);
  const rest = divideBy(Math.abs(divisor));
  budget.charge(1 + turns / TURNS_PER_STEP);
  return whole.sign(value) * rest + 0;
}

/** `value` × 10^`zeros` / `divisor`, rounded to a whole number. `zeros` may be negative. */
export function divide(
  budget: Budget,
  value: Whole,
  zeros: number,
  divisor: number,
  mode: RoundingMode,
): { readonly quotient: Whole; readonly isExact: boolean } {
  const sign = whole.sign(value) * Math.sign(divisor);
  load(value);
  // One digit more than is wanted, and whether anything follows it, decide the rounding.
  shiftLeft(zeros + 1);
  const hasRemainder = Math.abs(divisor) > 1 && divideBy(Math.abs(divisor)) !== 0;
  const hasMore = shiftRight(-zeros - 1) || hasRemainder;
  const digit = divideBy(10);
  const isExact = digit === 0 && !hasMore;
  const isOdd = length > 0 && (limbs[0] & 1) === 1;
  if (!isExact && roundsAway(mode, sign, digit - 5 || Number(hasMore), isOdd)) multiplyAdd(1, 1);
  return { quotient: result(budget, sign), isExact };
}

/** The decimal digits of the absolute value. */
export function digitsOf(value: Whole): string {
  load(value);
  let digits = '';
  while (length > 1) {
    const group = String(divideBy(UNITS[DIGITS_PER_PASS]));
    digits = group.padStart(DIGITS_PER_PASS, '0') + digits;
  }
  return (length === 0 ? 0 : limbs[0]) + digits;
}

function load(value: Whole): void {
  length = whole.writeLimbs(value, limbs);
  turns = 0;
}

function result(budget: Budget, sign: number): Whole {
  const value = whole.readLimbs(limbs, length, sign < 0);
  budget.charge((typeof value === 'number' ? 1 : RESULT_STEPS) + turns / TURNS_PER_STEP);
  return value;
}

function multiplyAdd(factor: number, addend: number): void {
  let carry = addend;
  for (let i = 0; i < length; i++) {
    const product = limbs[i] * factor + carry;
    carry = Math.floor(product / LIMB);
    limbs[i] = product - carry * LIMB;
  }
  if (carry > 0) limbs[length++] = carry;
  turns += length;
}

/** Gives the remainder. A large divisor takes each limb in three parts. */
function divideBy(divisor: number): number {
  const bits = divisor <= MOST_FACTOR ? 30 : 10;
  const unit = 1 << bits;
  let rest = 0;
  for (let i = length - 1; i >= 0; i--) {
    let limb = 0;
    for (let low = 30 - bits; low >= 0; low -= bits, turns++) {
      const dividend = rest * unit + ((limbs[i] >> low) & (unit - 1));
      const quotient = Math.floor(dividend / divisor);
      rest = dividend - quotient * divisor;
      limb |= quotient << low;
    }
    limbs[i] = limb;
  }
  while (length > 0 && limbs[length - 1] === 0) length--;
  return rest;
}

function shiftLeft(digits: number): void {
  for (; digits > 0; digits -= DIGITS_PER_PASS) multiplyAdd(UNITS[Math.min(digits, DIGITS_PER_PASS)], 0);
}

/** Whether it dropped any digit but 0. */
function shiftRight(digits: number): boolean {
  let dropped = 0;
  for (; digits > 0 && length > 0; digits -= DIGITS_PER_PASS) {
    dropped += divideBy(UNITS[Math.min(digits, DIGITS_PER_PASS)]);
  }
  return dropped > 0;
}
