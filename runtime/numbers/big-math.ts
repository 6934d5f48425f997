// Integer arithmetic that pays before it works. What stays within a double costs nothing beyond its instruction.
import type { Budget } from '../budget/budget.js';
import { failure, type Fault } from '../errors/fault.js';
import { chargeLinear, chargePass, chargeQuadratic, chargeSum, checkMagnitude } from './cost.js';
import * as short from './short.js';
import * as whole from './whole.js';
import { digitBound, type Whole } from './whole.js';

/** Enough for the product of two results at the default precision. */
const POWERS_OF_TEN: readonly Whole[] = powersOfTen(72);

/** Logarithms that differ by more than this tell which number is the larger. */
export const LOG_ERROR = 1e-6;

function powersOfTen(count: number): Whole[] {
  const powers: Whole[] = [1];
  while (powers.length < count) powers.push(whole.multiply(powers[powers.length - 1], 10));
  return powers;
}

export function divisionByZero(): Fault {
  return failure('division by zero');
}

export function add(budget: Budget, a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b;
  chargeSum(budget, a, b);
  return whole.add(a, b);
}

export function subtract(budget: Budget, a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a - b)) return a - b;
  chargeSum(budget, a, b);
  return whole.subtract(a, b);
}

export function multiply(budget: Budget, a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b + 0;
  if (short.isFactor(b) && short.fits(a)) return short.multiply(budget, a, b);
  if (short.isFactor(a) && short.fits(b)) return short.multiply(budget, b, a);
  chargeQuadratic(budget, digitBound(a), digitBound(b));
  return whole.multiply(a, b);
}

/** Multiplies if the product is within `limits.digits`. */
export function multiplyWithinLimit(budget: Budget, a: Whole, b: Whole): Whole {
  if (typeof a !== 'number' || typeof b !== 'number') checkMagnitude(budget, whole.log10(a) + whole.log10(b));
  return multiply(budget, a, b);
}

export function divide(budget: Budget, a: Whole, b: Whole): Whole {
  if (isShort(a) && short.isDivisor(b)) return short.divide(budget, a, 0, b, 'DOWN').quotient;
  chargeDivision(budget, a, b);
  return whole.divide(a, b);
}

export function remainder(budget: Budget, a: Whole, b: Whole): Whole {
  if (isShort(a) && short.isDivisor(b)) return short.remainder(budget, a, b);
  chargeDivision(budget, a, b);
  return whole.remainder(a, b);
}

function isShort(value: Whole): boolean {
  return typeof value !== 'number' && short.fits(value);
}

function chargeDivision(budget: Budget, a: Whole, b: Whole): void {
  if (b === 0) throw divisionByZero();
  if (typeof a === 'number') return;
  const divisorDigits = digitBound(b);
  chargeQuadratic(budget, 2.5 * (Math.max(digitBound(a) - divisorDigits, 0) + 32), divisorDigits + 32);
}

/** Java's `BigInteger.mod`, which is never negative. */
export function mod(budget: Budget, a: Whole, modulus: Whole): Whole {
  if (whole.sign(modulus) < 0) throw failure('the modulus of a big integer must be positive');
  const rest = remainder(budget, a, modulus);
  return whole.sign(rest) < 0 ? add(budget, rest, modulus) : rest;
}

export function negate(budget: Budget, value: Whole): Whole {
  if (typeof value !== 'number') chargeLinear(budget, digitBound(value));
  return whole.negate(value);
}

export function abs(budget: Budget, value: Whole): Whole {
  return whole.sign(value) < 0 ? negate(budget, value) : value;
}

export function compare(budget: Budget, a: Whole, b: Whole): number {
  chargePass(budget, a);
  return whole.compare(a, b);
}

/** `exponent` is not negative. */
export function power(budget: Budget, base: Whole, exponent: number): Whole {
  if (exponent === 0) return 1;
  budget.charge(1);
  const root = power(budget, base, Math.floor(exponent / 2));
  const square = multiply(budget, root, root);
  return exponent % 2 === 0 ? square : multiply(budget, square, base);
}

export function powerOfTen(budget: Budget, exponent: number): Whole {
  return exponent < POWERS_OF_TEN.length ? POWERS_OF_TEN[exponent] : power(budget, 10, exponent);
}

/** `value` with `count` zeros appended. */
export function appendZeros(budget: Budget, value: Whole, count: number): Whole {
  return count === 0 || value === 0 ? value : multiply(budget, value, powerOfTen(budget, count));
}

/** Next to a power of ten, a number's logarithm cannot tell on which side it lies. */
export function isNearPowerOfTen(magnitude: number): boolean {
  return Math.abs(magnitude - Math.round(magnitude)) <= LOG_ERROR;
}

export function countDigits(budget: Budget, value: Whole): number {
  if (value === 0) return 1;
  const magnitude = whole.log10(value);
  if (!isNearPowerOfTen(magnitude)) return Math.ceil(magnitude);
  const nearest = Math.round(magnitude);
  return compare(budget, abs(budget, value), powerOfTen(budget, nearest)) < 0 ? nearest : nearest + 1;
}
