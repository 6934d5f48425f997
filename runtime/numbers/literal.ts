import { asDouble, asInteger, BigInteger } from './boxes.js';
import type { Numeric } from './convert.js';
import { Decimal } from './decimal.js';
import { readDigits, splitDecimal } from './decimal-text.js';
import * as whole from './whole.js';

const INTEGER_LITERAL = /^(?:0x([\da-f]+)|0([0-7]+)|(\d+))([lh]?)$/i;

/** No integer of this many digits is big. */
const LONG_DIGITS = 18;

/** The value of a number as the lexer found it; undefined if its digits or its exponent exceed `maxDigits`. */
export function parseNumberLiteral(text: string, negative: boolean, maxDigits: number): Numeric | undefined {
  // Most literals are short, and read the same in JavaScript. One that starts with a zero may be octal.
  if (text.length < 16 && (text[0] !== '0' || text.length === 1 || text[1] === '.')) {
    const value = Number(text);
    if (value % 1 > 0) return negative ? -value : value;
    if (value >= 0 && !/[.e]/i.test(text)) return negative ? 0 - value : value;
  }
  const integer = INTEGER_LITERAL.exec(text);
  if (integer !== null) return parseInteger(integer, negative, maxDigits);
  const signed = negative ? `-${text}` : text;
  return /b$/i.test(text) ? parseDecimal(signed.slice(0, -1), maxDigits) : asDouble(parseFloat(signed));
}

function parseInteger(match: RegExpExecArray, negative: boolean, maxDigits: number): Numeric | undefined {
  const [, hex, octal, decimal, suffix] = match as (string | undefined)[];
  const [prefix, radix] = hex !== undefined ? ['0x', 16] : octal !== undefined ? ['0o', 8] : ['', 10];
  const digits = (hex ?? octal ?? decimal!).replace(/^0+(?=.)/, '');
  if ((digits.length - 1) * Math.log10(radix) >= Math.max(maxDigits, LONG_DIGITS + 1)) return undefined;
  const size = whole.parse(prefix + digits);
  const value = negative ? whole.negate(size) : size;
  // The size decides the kind, so -9223372036854775808 is a big integer, as in Java.
  return suffix === 'h' || suffix === 'H' || !whole.fitsLong(size) ? new BigInteger(value) : asInteger(value);
}

function parseDecimal(text: string, maxDigits: number): Decimal | undefined {
  const parts = splitDecimal(text)!;
  if (parts.digits.length > maxDigits || Math.abs(parts.scale) > Math.min(maxDigits, 2 ** 31 - 1)) return undefined;
  return new Decimal(readDigits(parts).unscaled, parts.scale);
}
