// Decimal arithmetic by the rules of Java's BigDecimal: each result has a preferred scale, and is then rounded.
import { failure } from '../errors/fault.js';
import type { Budget } from '../run/budget.js';
import * as big from './big-math.js';
import type { MathContext, RoundingMode } from './rounding.js';
import * as whole from './whole.js';
import type { Whole } from './whole.js';

/** The number `unscaled` × 10^-`scale`. */
export interface Scaled {
  readonly unscaled: Whole;
  readonly scale: number;
}

const ROUNDING_STEPS = 3;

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
  const short = divideWithinDouble(a.unscaled, b.unscaled);
  if (short !== undefined) return round(budget, short.unscaled, preferred + short.scale, context);

  const divisorDigits = big.countDigits(budget, b.unscaled);
  // A quotient that ends at all does so within one digit for each bit of the divisor.
  const zeros =
    context.precision === 0
      ? whole.bitLength(b.unscaled)
      : Math.max(context.precision + 1 + divisorDigits - big.countDigits(budget, a.unscaled), 0);
  const dividend = big.appendZeros(budget, a.unscaled, zeros);
  const quotient = big.divide(budget, dividend, b.unscaled);
  if (big.compare(budget, big.multiply(budget, quotient, b.unscaled), dividend) === 0) {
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

export function divideToScale(budget: Budget, a: Scaled, b: Scaled, scale: number, mode: RoundingMode): Scaled {
  if (b.unscaled === 0) throw big.divisionByZero();
  const zeros = scale - a.scale + b.scale;
  const dividend = big.appendZeros(budget, a.unscaled, Math.max(zeros, 0));
  const divisor = big.appendZeros(budget, b.unscaled, Math.max(-zeros, 0));
  return { unscaled: divideAndRound(budget, dividend, divisor, mode), scale };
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
  const scale = Math.max(a.scale, b.scale);
  return big.compare(budget, atScale(budget, a, scale), atScale(budget, b, scale));
}

export function setScale(budget: Budget, value: Scaled, scale: number, mode: RoundingMode): Scaled {
  if (scale >= value.scale || value.unscaled === 0) return { unscaled: atScale(budget, value, scale), scale };
  return { unscaled: divideAndRound(budget, value.unscaled, big.powerOfTen(budget, value.scale - scale), mode), scale };
}

/** Keeps at most the context's number of significant digits. */
export function round(budget: Budget, unscaled: Whole, scale: number, context: MathContext): Scaled {
  const { precision } = context;
  if (precision === 0 || (typeof unscaled === 'number' && precision >= whole.SAFE_DIGITS)) return { unscaled, scale };
  const excess = big.countDigits(budget, unscaled) - precision;
  if (excess <= 0) return { unscaled, scale };
  const rounded = divideAndRound(budget, unscaled, big.powerOfTen(budget, excess), context.rounding);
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

function divideAndRound(budget: Budget, dividend: Whole, divisor: Whole, mode: RoundingMode): Whole {
  budget.charge(ROUNDING_STEPS);
  const quotient = big.divide(budget, dividend, divisor);
  const rest = big.subtract(budget, dividend, big.multiply(budget, quotient, divisor));
  if (rest === 0) return quotient;
  const sign = whole.sign(dividend) * whole.sign(divisor);
  const half = big.compare(budget, big.abs(budget, big.add(budget, rest, rest)), big.abs(budget, divisor));
  return roundsAway(mode, sign, half, whole.isOdd(quotient)) ? big.add(budget, quotient, sign) : quotient;
}

/** `half` compares what is cut off with one half. */
function roundsAway(mode: RoundingMode, sign: number, half: number, isOdd: boolean): boolean {
  switch (mode) {
    case 'UP':
      return true;
    case 'DOWN':
      return false;
    case 'CEILING':
      return sign > 0;
    case 'FLOOR':
      return sign < 0;
    case 'HALF_UP':
      return half >= 0;
    case 'HALF_DOWN':
      return half > 0;
    case 'HALF_EVEN':
      return half > 0 || (half === 0 && isOdd);
    case 'UNNECESSARY':
      throw failure('digits would be lost; give a rounding mode');
  }
}
