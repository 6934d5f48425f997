// The numeric conversions of `String.format`. Like Java's, they round the digits that a number prints with.
import { BigInteger, isInt, isInteger, Long } from '../../numbers/boxes.js';
import { isDouble } from '../../numbers/convert.js';
import { chargeDigits } from '../../numbers/cost.js';
import { Decimal } from '../../numbers/decimal.js';
import { signAndDigits } from '../../numbers/decimal-text.js';
import type { Run, Value } from '../../values/value.js';
import type { Specifier } from './specifier.js';

const INTEGER_STEPS = 4;
const DECIMAL_STEPS = 6;
const DOUBLE_STEPS = 16;
const DEFAULT_PRECISION = 6;

/** The number 0.`digits` × 10^`point`. There are no leading zeros, so zero has no digits. */
interface Digits {
  readonly digits: string;
  readonly point: number;
}

/** `%d`, `%o` and `%x`; undefined for a value that they do not take. */
export function formatInteger(run: Run, specifier: Specifier, value: Value): string | undefined {
  const isBig = value instanceof BigInteger;
  if (!isBig && !isInteger(value) && !(value instanceof Long)) return undefined;
  run.charge(INTEGER_STEPS);
  const printed = run.print(value);
  const isNegative = printed.startsWith('-');
  const magnitude = isNegative ? printed.slice(1) : printed;
  if (specifier.conversion === 'd') return signed(run, specifier, isNegative, grouped(run, specifier, magnitude));

  const [radix, prefix] = specifier.conversion === 'x' ? [16, '0x'] : [8, '0'];
  if (!isBig && (specifier.has('+') || specifier.has(' ') || specifier.has('(')))
    throw specifier.refuse('shows a sign only for a big integer');
  run.charge(INTEGER_STEPS);
  // An integer shows its two's complement, in the 32 bits of Java's int if it fits them.
  const bits = isBig ? BigInt(magnitude) : BigInt.asUintN(isInt(value) ? 32 : 64, BigInt(printed));
  return signed(run, specifier, isBig && isNegative, bits.toString(radix), specifier.has('#') ? prefix : '');
}

/** `%e`, `%f` and `%g`; undefined for a value that they do not take. */
export function formatReal(run: Run, specifier: Specifier, value: Value): string | undefined {
  if (value instanceof Decimal) return formatDecimal(run, specifier, value);
  // In a run without whole doubles, 5 is all that 5.0 can be.
  if (!isDouble(value) && (run.settings.hasWholeDoubles || !isInteger(value))) return undefined;
  run.charge(DOUBLE_STEPS);
  const printed = run.print(value);
  if (printed === 'NaN') return printed;
  const isNegative = printed.startsWith('-');
  const magnitude = isNegative ? printed.slice(1) : printed;
  if (magnitude === 'Infinity') return signsOf(specifier, isNegative).join(magnitude);
  return formatDigits(run, specifier, isNegative, readDigits(magnitude));
}

function formatDecimal(run: Run, specifier: Specifier, value: Decimal): string {
  run.charge(DECIMAL_STEPS);
  chargeDigits(run, value.unscaled);
  const [sign, digits] = signAndDigits(value);
  // The exponent of a zero shows its scale.
  const zeroPoint = specifier.conversion === 'f' ? 1 : 1 - value.scale;
  const number = digits === '0' ? { digits: '', point: zeroPoint } : { digits, point: digits.length - value.scale };
  return formatDigits(run, specifier, sign === '-', number);
}

function formatDigits(run: Run, specifier: Specifier, isNegative: boolean, number: Digits): string {
  const precision = specifier.precision ?? DEFAULT_PRECISION;
  run.allocateText(precision + Math.max(number.point, 0));
  return signed(run, specifier, isNegative, layOut(run, specifier, number, precision));
}

function layOut(run: Run, specifier: Specifier, number: Digits, precision: number): string {
  if (specifier.conversion === 'f') return fixed(run, specifier, number, precision);
  if (specifier.conversion === 'e') return scientific(run, specifier, number, precision);
  const significant = Math.max(precision, 1);
  const { digits, point } = round(number, significant);
  return (digits === '' ? point === 1 : point >= -3 && point <= significant)
    ? fixed(run, specifier, number, significant - point)
    : scientific(run, specifier, number, significant - 1);
}

function fixed(run: Run, specifier: Specifier, number: Digits, precision: number): string {
  const { digits, point } = round(number, number.point + precision);
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  const fraction = point >= 0 ? digits.slice(point) : '0'.repeat(Math.min(-point, precision)) + digits;
  const separator = precision > 0 || specifier.has('#') ? '.' : '';
  return grouped(run, specifier, whole) + separator + fraction.padEnd(precision, '0');
}

function scientific(run: Run, specifier: Specifier, number: Digits, precision: number): string {
  const { digits, point } = round(number, precision + 1);
  const exponent = String(Math.abs(point - 1)).padStart(2, '0');
  return `${fixed(run, specifier, { digits, point: 1 }, precision)}e${point < 1 ? '-' : '+'}${exponent}`;
}

/** Reads what a double prints as, in Java's way or in JavaScript's, without its sign. */
function readDigits(printed: string): Digits {
  const [mantissa, exponent = '0'] = printed.split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  const digits = (whole + fraction).replace(/^0+/, '');
  return { digits, point: digits === '' ? 1 : digits.length - fraction.length + Number(exponent) };
}

/** Rounds half up to `count` digits. */
function round(number: Digits, count: number): Digits {
  const { digits, point } = number;
  if (count >= digits.length) return number;
  if (count < 0 || digits[count] < '5') return { digits: digits.slice(0, Math.max(count, 0)), point };
  let last = count - 1;
  while (last >= 0 && digits[last] === '9') last--;
  return last < 0 ? { digits: '1', point: point + 1 } : { digits: digits.slice(0, last) + (+digits[last] + 1), point };
}

function grouped(run: Run, specifier: Specifier, digits: string): string {
  if (!specifier.has(',')) return digits;
  run.charge(digits.length);
  const groups = [digits.slice(0, digits.length % 3 || 3)];
  for (let i = groups[0].length; i < digits.length; i += 3) groups.push(digits.slice(i, i + 3));
  return groups.join(',');
}

/** Adds the sign, and the zeros that fill the width. */
function signed(run: Run, specifier: Specifier, isNegative: boolean, digits: string, prefix = ''): string {
  const [before, after] = signsOf(specifier, isNegative);
  const width = specifier.has('0') ? specifier.width - before.length - prefix.length - after.length : 0;
  if (width > digits.length) run.allocateText(width);
  return before + prefix + digits.padStart(width, '0') + after;
}

function signsOf(specifier: Specifier, isNegative: boolean): [string, string] {
  if (isNegative) return specifier.has('(') ? ['(', ')'] : ['-', ''];
  return [specifier.has('+') ? '+' : specifier.has(' ') ? ' ' : '', ''];
}
