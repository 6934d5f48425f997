import { type Budget, Bytes } from '../run/budget.js';
import { digitBound, type Whole } from './whole.js';

const DIGITS_PER_STEP = 32;
const DIGIT_PAIRS_PER_STEP = 400;

/** Pays for one pass over a big number. */
export function chargePass(budget: Budget, value: Whole): void {
  if (typeof value !== 'number') budget.charge(2 + digitBound(value) / DIGITS_PER_STEP);
}

/** Pays for converting a big number to or from decimal digits, which takes quadratic time. */
export function chargeConversion(budget: Budget, digits: number): void {
  budget.allocate(Bytes.Object + digits);
  budget.charge(digits + (digits * digits) / DIGIT_PAIRS_PER_STEP);
}
