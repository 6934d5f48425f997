// Numbers in strings, by the rules of Java's parsers. Each function pays for its work.
import type { Budget } from '../budget/budget.js';
import { failure, type Fault } from '../errors/fault.js';
import { quote } from '../errors/wording.js';
import { chargeConversion } from './cost.js';
import { Decimal } from './decimal.js';
import { readDigits, splitDecimal } from './decimal-text.js';

const PARSE_STEPS = 6;
/** Regular expressions and `parseFloat` are slower than the routines that `scan` pays for. */
const CHARACTERS_PER_STEP = 2;

// Java trims everything up to U+0020, and allows the suffix of a literal.
const DOUBLE_TEXT = /^[\0- ]*([+-]?(?:NaN|Infinity)|[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[fFdD]?)[\0- ]*$/;
const HEX_DOUBLE_TEXT = /^[\0- ]*([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[fd]?[\0- ]*$/i;

export function notANumber(text: string, expected = 'a number'): Fault {
  return failure(`${quote(text)} is not ${expected}`);
}

/** Pays for matching `text` against the form of a number. */
export function chargeReading(budget: Budget, text: string): void {
  budget.touch(text);
  budget.charge(PARSE_STEPS + text.length / CHARACTERS_PER_STEP);
}

/** Java's `Double.parseDouble`. */
export function readDouble(budget: Budget, text: string): number {
  chargeReading(budget, text);
  const decimal = DOUBLE_TEXT.exec(text);
  if (decimal !== null) return parseFloat(decimal[1]);
  const hex = HEX_DOUBLE_TEXT.exec(text);
  if (hex === null) throw notANumber(text);
  const [, sign, integer, fraction = '', exponent] = hex;
  const size = parseInt(integer + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length) || 0;
  return sign === '-' ? -size : size;
}

/** Java's `new BigDecimal(text)`. */
export function readDecimal(budget: Budget, text: string): Decimal {
  chargeReading(budget, text);
  const parts = splitDecimal(text);
  if (parts === undefined || (parts.scale | 0) !== parts.scale) throw notANumber(text);
  budget.checkDigits(Math.abs(parts.scale));
  if (parts.digits.length > 15) {
    budget.checkDigits(parts.digits.length);
    chargeConversion(budget, parts.digits.length);
  }
  return new Decimal(readDigits(parts).unscaled, parts.scale);
}
