import { type Budget, Bytes } from '../budget/budget.js';
import * as short from './short.js';
import { digitBound, log10, SAFE_DIGITS, type Whole } from './whole.js';

/** What any call of JSBI costs, with widening the operands and making the result. */
const CALL_STEPS = 12;
/** Adding short numbers takes little more than making the result, and widening one operand. */
const SHORT_CALL_STEPS = 6;
const DIGITS_PER_STEP = 16;
/** Slower than a pass, since JSBI drops the limbs that cancel out one at a time. */
const ADDED_DIGITS_PER_STEP = 6;
const DIGIT_PAIRS_PER_STEP = 400;

/** Keeps the error of a logarithm from counting 999…9 as one digit longer. */
const LOG_TOLERANCE = 1e-9;

/** Pays for one pass over a big number. */
export function chargePass(budget: Budget, value: Whole): void {
  if (typeof value !== 'number') budget.charge(2 + digitBound(value) / DIGITS_PER_STEP);
}

/** Pays for an addition, shift or the like whose result has about `digits` digits. */
export function chargeLinear(budget: Budget, digits: number): void {
  budget.charge(CALL_STEPS + digits / ADDED_DIGITS_PER_STEP);
}

/** Pays for an addition or a subtraction. */
export function chargeSum(budget: Budget, a: Whole, b: Whole): void {
  const digits = Math.max(digitBound(a), digitBound(b));
  budget.charge((short.fits(a) && short.fits(b) ? SHORT_CALL_STEPS : CALL_STEPS) + digits / ADDED_DIGITS_PER_STEP);
}

/** Pays for an operation on 64 bits, and for wrapping its result. */
export function chargeLong(budget: Budget): void {
  budget.charge(2 * CALL_STEPS);
}

/** Pays for a multiplication or division, in which each of `rows` digits meets each of `columns`. */
export function chargeQuadratic(budget: Budget, rows: number, columns: number): void {
  budget.charge(CALL_STEPS + (rows + columns) / DIGITS_PER_STEP + (rows * columns) / DIGIT_PAIRS_PER_STEP);
}

/** Pays for converting a big number to or from decimal digits, which takes quadratic time. */
export function chargeConversion(budget: Budget, digits: number): void {
  budget.allocate(Bytes.Object + digits);
  budget.charge(digits <= SAFE_DIGITS ? 4 : 5 * digits + (2 * digits * digits) / DIGIT_PAIRS_PER_STEP);
}

/** Pays for finding the digits of a decimal, as decimal-text.ts does. */
export function chargeDigits(budget: Budget, unscaled: Whole): void {
  const digits = digitBound(unscaled);
  if (typeof unscaled === 'number' || !short.fits(unscaled)) return chargeConversion(budget, digits);
  budget.allocate(Bytes.Object + digits);
  budget.charge(digits / 2);
}

/** Holds a number whose logarithm is `magnitude` to `limits.digits`. */
export function checkMagnitude(budget: Budget, magnitude: number): void {
  budget.checkDigits(Math.floor(magnitude - LOG_TOLERANCE) + 1);
}

/** Holds an operand to `limits.digits`, since it may be the host's. */
export function admit(budget: Budget, value: Whole): Whole {
  if (typeof value !== 'number') checkMagnitude(budget, log10(value));
  return value;
}

/** Holds a result to `limits.digits`, and pays for its memory. The steps on the way to it are garbage at once. */
export function keep(budget: Budget, value: Whole): Whole {
  if (typeof value !== 'number') budget.allocate(Bytes.Object + digitBound(admit(budget, value)));
  return value;
}
