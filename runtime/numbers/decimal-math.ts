// Decimal arithmetic by the rules of Java's BigDecimal: each result has a preferred scale, and is then rounded.
import type { Budget } from '../budget/budget.js';
import { failure } from '../errors/fault.js';
import * as big from './big-math.js';
import { type MathContext, type RoundingMode, roundsAway } from './rounding.js';
import * as short from './short.js';
import * as whole from './whole.js';
import type { Whole } from './whole.js';

/** The number `unscaled` × 10^-`scale`. */
export interface Scaled {
  readonly unscaled: Whole;
  readonly scale: number;
}

const ROUNDING_STEPS = 3;
/** The powers of ten that a double holds exactly. */
export const EXACT_POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

export function add(budget: Budget, a: Scaled, b: Scaled, context: MathContext): Scaled {
  const scale = Math.max(a.scale, b.scale);
  return round(budget, big.add(budget, atScale(budget, a, scale), atScale(budget, b, scale)), scale, context);
}

export function subtract(budget: Budget, a: Scaled, b: Scaled, context: MathContext): Scaled {
  const scale = Math.max(a.scale, b.scale);
  return round(budget, big.subtract(budget, atScale(budget, a, scale), atScale(budget, b, scale)), scale, context);
}

export function multiply(budget: Budget, a: Scaled, b: Scaled, context: MathContext): Scaled {
  return round(budget, big.multiply(budget, a.unscaled, b.unscaled), a.scale + b.scale, context);
}

/** An exact quotient has the scale nearest to the difference of the operands' scales. */
export function divide(budget: Budget, a: Scaled, b: Scaled, context: MathContext): Scaled {
  if (b.unscaled === 0) throw big.divisionByZero();
  budget.charge(2);
  const preferred = a.scale - b.scale;
  const quick = divideWithinDouble(a.unscaled, b.unscaled) ?? divideShort(budget, a.unscaled, b.unscaled, context);
  if (quick !== undefined) return round(budget, quick.unscaled, preferred + quick.scale, context);

  const divisorDigits = big.countDigits(budget, b.unscaled);
  // A quotient that ends at all does so within one digit for each bit of the divisor.
  const zeros =
    context.precision === 0
      ? whole.bitLength(b.unscaled)
      : Math.max(context.precision + 1 + divisorDigits - big.countDigits(budget, a.unscaled), 0);
  const dividend = big.appendZeros(budget, a.unscaled, zeros);
  const quotient = big.divide(budget, dividend, b.unscaled);
  if (isProduct(budget, dividend, quotient, b.unscaled)) {
    const { unscaled, scale } = stripZeros(budget, { unscaled: quotient, scale: preferred + zeros }, preferred);
    return round(budget, unscaled, scale, context);
  }
  if (context.precision === 0) throw failure('the quotient has no end; give a scale and a rounding mode');
  // A last digit of 1 stands for the remainder, so that the rounding sees that there is one.
  const marked = big.add(budget, big.appendZeros(budget, quotient, 1), whole.sign(quotient));
  return round(budget, marked, preferred + zeros + 1, context);
}

/** The quotient, if it ends while all numbers are still safe, as that of an amount by 100 does. */
function divideWithinDouble(a: Whole, b: Whole): Scaled | undefined {
  if (a === 0) return { unscaled: 0, scale: 0 };
  if (typeof a !== 'number' || typeof b !== 'number') return undefined;
  for (let dividend = a, scale = 0; Number.isSafeInteger(dividend); dividend *= 10, scale++) {
    const quotient = dividend / b;
    if (Number.isInteger(quotient)) return { unscaled: quotient, scale };
  }
  return undefined;
}

/** The rounded quotient in one division, if the numbers are short and their logarithms tell its length. */
function divideShort(budget: Budget, a: Whole, b: Whole, { precision, rounding }: MathContext): Scaled | undefined {
  if (precision === 0 || !short.isDivisor(b)) return undefined;
  const magnitude = whole.log10(a) - whole.log10(b);
  const scale = precision - Math.ceil(magnitude);
  if (big.isNearPowerOfTen(magnitude) || !short.fits(a, scale)) return undefined;
  const { quotient, isExact } = short.divide(budget, a, scale, b, rounding);
  return isExact && scale > 0 ? stripZeros(budget, { unscaled: quotient, scale }, 0) : { unscaled: quotient, scale };
}

/** The low bits nearly always show that it is not. */
function isProduct(budget: Budget, product: Whole, a: Whole, b: Whole): boolean {
  if (Math.imul(whole.wrapToInt(a), whole.wrapToInt(b)) !== whole.wrapToInt(product)) return false;
  return big.compare(budget, big.multiply(budget, a, b), product) === 0;
}

export function divideToScale(budget: Budget, a: Scaled, b: Scaled, scale: number, mode: RoundingMode): Scaled {
  if (b.unscaled === 0) throw big.divisionByZero();
  return { unscaled: divideAndRound(budget, a.unscaled, scale - a.scale + b.scale, b.unscaled, mode), scale };
}

/** The whole part of the quotient. */
export function divideToIntegral(budget: Budget, a: Scaled, b: Scaled, context: MathContext): Scaled {
  const preferred = a.scale - b.scale;
  const quotient = divideToScale(budget, a, b, 0, 'DOWN');
  if (context.precision > 0 && big.countDigits(budget, quotient.unscaled) > context.precision) {
    const significant = stripZeros(budget, quotient, -Infinity).unscaled;
    if (big.countDigits(budget, significant) > context.precision) {
      throw failure(`the whole part of the quotient has more than ${context.precision} digits`);
    }
  }
  const { unscaled, scale } =
    preferred >= 0 || quotient.unscaled === 0
      ? setScale(budget, quotient, preferred, 'DOWN')
      : stripZeros(budget, quotient, preferred);
  return round(budget, unscaled, scale, context);
}

export function remainder(budget: Budget, a: Scaled, b: Scaled, context: MathContext): Scaled {
  const quotient = divideToIntegral(budget, a, b, context);
  const product = { unscaled: big.multiply(budget, quotient.unscaled, b.unscaled), scale: quotient.scale + b.scale };
  const scale = Math.max(a.scale, product.scale);
  return { unscaled: big.subtract(budget, atScale(budget, a, scale), atScale(budget, product, scale)), scale };
}

export function negate(budget: Budget, value: Scaled): Scaled {
  return { unscaled: big.negate(budget, value.unscaled), scale: value.scale };
}

export function compare(budget: Budget, a: Scaled, b: Scaled): number {
  const signs = whole.sign(a.unscaled) - whole.sign(b.unscaled);
  if (signs !== 0) return Math.sign(signs);
  // Appending so many zeros would make a big number, where the logarithms nearly always tell.
  if (a.unscaled !== 0 && Math.abs(a.scale - b.scale) >= whole.SAFE_DIGITS) {
    const gap = whole.log10(a.unscaled) - whole.log10(b.unscaled) - (a.scale - b.scale);
    if (Math.abs(gap) > big.LOG_ERROR) return (budget.charge(2), Math.sign(gap) * whole.sign(a.unscaled));
  }
  const scale = Math.max(a.scale, b.scale);
  return big.compare(budget, atScale(budget, a, scale), atScale(budget, b, scale));
}

export function setScale(budget: Budget, value: Scaled, scale: number, mode: RoundingMode): Scaled {
  if (scale >= value.scale || value.unscaled === 0) return { unscaled: atScale(budget, value, scale), scale };
  return { unscaled: divideAndRound(budget, value.unscaled, scale - value.scale, 1, mode), scale };
}

/** Keeps at most the context's number of significant digits. */
export function round(budget: Budget, unscaled: Whole, scale: number, context: MathContext): Scaled {
  const { precision } = context;
  if (precision === 0 || (typeof unscaled === 'number' && precision >= whole.SAFE_DIGITS)) return { unscaled, scale };
  const excess = big.countDigits(budget, unscaled) - precision;
  if (excess <= 0) return { unscaled, scale };
  const rounded = divideAndRound(budget, unscaled, -excess, 1, context.rounding);
  // Rounding 999 up gives one digit too many.
  return round(budget, rounded, scale - excess, context);
}

/** Drops trailing zeros, as long as the scale stays at `leastScale` or above. */
export function stripZeros(budget: Budget, value: Scaled, leastScale: number): Scaled {
  let { unscaled, scale } = value;
  const most = Math.min(scale - leastScale, whole.digitBound(unscaled));
  budget.charge(4);
  for (let count = 1 << (31 - Math.clz32(most | 1)); count > 0 && !whole.isOdd(unscaled); count >>= 1) {
    if (scale - count < leastScale) continue;
    const divisor = big.powerOfTen(budget, count);
    if (big.remainder(budget, unscaled, divisor) !== 0) continue;
    unscaled = big.divide(budget, unscaled, divisor);
    scale -= count;
  }
  return { unscaled, scale };
}

/** The digits of `value` at a scale that is at least its own. */
function atScale(budget: Budget, value: Scaled, scale: number): Whole {
  return big.appendZeros(budget, value.unscaled, scale - value.scale);
}

/** `a` × 10^`zeros` / `b`, rounded to a whole number. `zeros` may be negative. */
function divideAndRound(budget: Budget, a: Whole, zeros: number, b: Whole, mode: RoundingMode): Whole {
  budget.charge(ROUNDING_STEPS);
  if (short.isDivisor(b) && short.fits(a, zeros) && !(staysSafe(a, zeros) && staysSafe(b, -zeros))) {
    return short.divide(budget, a, zeros, b, mode).quotient;
  }
  const dividend = big.appendZeros(budget, a, Math.max(zeros, 0));
  const divisor =
    zeros < 0 && b === 1 ? big.powerOfTen(budget, -zeros) : big.appendZeros(budget, b, Math.max(-zeros, 0));
  const quotient = big.divide(budget, dividend, divisor);
  const rest = big.subtract(budget, dividend, big.multiply(budget, quotient, divisor));
  if (rest === 0) return quotient;
  const sign = whole.sign(dividend) * whole.sign(divisor);
  const half = big.compare(budget, big.abs(budget, big.add(budget, rest, rest)), big.abs(budget, divisor));
  return roundsAway(mode, sign, half, whole.isOdd(quotient)) ? big.add(budget, quotient, sign) : quotient;
}

function staysSafe(value: Whole, zeros: number): boolean {
  return (
    typeof value === 'number' &&
    (zeros <= 0 || Number.isSafeInteger(value * EXACT_POWERS[Math.min(zeros, whole.SAFE_DIGITS)]))
  );
}
