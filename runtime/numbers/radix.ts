// Integers as text in any radix.
import type { Budget } from '../budget/budget.js';
import { failure } from '../errors/fault.js';
import * as big from './big-math.js';
import { chargeConversion, checkMagnitude } from './cost.js';
import { splitDecimal } from './decimal-text.js';
import { chargeReading, notANumber } from './parse.js';
import * as whole from './whole.js';

/** So many digits are a safe integer in every radix. */
const CHUNK = 10;
const CHUNK_STEPS = 10;

function isRadix(radix: number): boolean {
  return radix >= 2 && radix <= 36;
}

/** A sign and digits, and nothing else, as Java's `parseInt` and `new BigInteger` want. Undefined past `mostDigits`. */
export function readWhole(budget: Budget, text: string, radix: number, mostDigits = Infinity): whole.Whole | undefined {
  if (!isRadix(radix)) throw failure(`the radix ${radix} is not between 2 and 36`);
  chargeReading(budget, text);
  const digits = /^[+-]?([\da-z]+)$/i.exec(text)?.[1].replace(/^0+/, '').toLowerCase();
  if (digits === undefined || hasForeignDigit(digits, radix)) {
    throw notANumber(text, splitDecimal(text) === undefined ? 'a number' : 'an integer');
  }
  if (digits.length > mostDigits) return undefined;
  if (digits.length > CHUNK) checkMagnitude(budget, (digits.length - 1) * Math.log10(radix));
  let size: whole.Whole = 0;
  for (let start = 0; start < digits.length; start += CHUNK) {
    const chunk = digits.slice(start, start + CHUNK);
    budget.charge(CHUNK_STEPS);
    size = big.add(budget, big.multiply(budget, size, big.power(budget, radix, chunk.length)), parseInt(chunk, radix));
  }
  return text.startsWith('-') ? big.negate(budget, size) : size;
}

function hasForeignDigit(digits: string, radix: number): boolean {
  const highest = (radix - 1).toString(radix).charCodeAt(0);
  for (let i = 0; i < digits.length; i++) if (digits.charCodeAt(i) > highest) return true;
  return false;
}

/** As in Java, a radix out of range counts as 10. */
export function printWhole(budget: Budget, value: whole.Whole, radix: number): string {
  const usable = isRadix(radix) ? radix : 10;
  chargeConversion(budget, whole.digitBound(value));
  budget.allocateText(whole.bitLength(value) / Math.log2(usable));
  budget.charge(whole.bitLength(value) / Math.log2(usable));
  return value.toString(usable);
}
