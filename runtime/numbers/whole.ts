// Integers of any size, unmetered. Code that serves a script calls big-math.ts for all but 64-bit work.
import JSBI from 'jsbi';

/** An integer of any size. It is a `number` whenever that is safe, so small values never reach JSBI. Never -0. */
export type Whole = number | JSBI;

/** A JSBI number is an array of 30-bit limbs, the lowest first, with a sign. */
interface Limbs extends ReadonlyArray<number> {
  readonly sign: boolean;
}

const LIMB_BITS = 30;
export const LIMB = 2 ** LIMB_BITS;
const DIGITS_PER_LIMB = LIMB_BITS * Math.log10(2);
const WORD = 2 ** 32;

/** The most digits that a safe integer has. */
export const SAFE_DIGITS = 16;
export const LONG_MAX: Whole = JSBI.BigInt('9223372036854775807');
export const LONG_MIN: Whole = JSBI.BigInt(-(2 ** 63));

function limbsOf(value: JSBI): Limbs {
  return value as unknown as Limbs;
}

function widen(value: Whole): JSBI {
  return typeof value === 'number' ? JSBI.BigInt(value) : value;
}

function narrow(value: JSBI): Whole {
  const limbs = limbsOf(value);
  if (limbs.length > 2) return value;
  if (limbs.length === 0) return 0;
  const size = limbs.length === 1 ? limbs[0] : limbs[1] * LIMB + limbs[0];
  if (size > Number.MAX_SAFE_INTEGER) return value;
  return limbs.sign ? -size : size;
}

/** Copies the limbs of the absolute value, and gives their number. */
export function writeLimbs(value: Whole, target: Int32Array): number {
  if (typeof value !== 'number') {
    for (let i = 0; i < value.length; i++) target[i] = limbsOf(value)[i];
    return value.length;
  }
  const size = Math.abs(value);
  target[1] = size / LIMB;
  target[0] = size - target[1] * LIMB;
  return size >= LIMB ? 2 : size > 0 ? 1 : 0;
}

/** The number with the first `length` of these limbs. The highest is not 0. */
export function readLimbs(source: Int32Array, length: number, isNegative: boolean): Whole {
  const size = length > 2 ? Infinity : (length > 1 ? source[1] * LIMB : 0) + (length > 0 ? source[0] : 0);
  if (size <= Number.MAX_SAFE_INTEGER) return isNegative ? 0 - size : size;
  const value = new (JSBI as unknown as new (length: number, sign: boolean) => number[])(length, isNegative);
  for (let i = 0; i < length; i++) value[i] = source[i];
  return value as unknown as JSBI;
}

/** Reads decimal digits with an optional sign, or digits after `0x` or `0o`. */
export function parse(text: string): Whole {
  const value = Number(text);
  return Number.isSafeInteger(value) ? value + 0 : narrow(JSBI.BigInt(text));
}

/** The exact value of a double that is whole. */
export function fromNumber(value: number): Whole {
  return Number.isSafeInteger(value) ? value + 0 : JSBI.BigInt(value);
}

/** Other kinds of big number are reached through hexadecimal digits, which take linear time. */
function parseHex(text: string): Whole {
  return text.startsWith('-') ? negate(parse(`0x${text.slice(1)}`)) : parse(`0x${text}`);
}

export function fromBigInt(value: bigint): Whole {
  return parseHex(value.toString(16));
}

export function toBigInt(value: Whole): bigint {
  if (typeof value === 'number') return BigInt(value);
  return sign(value) < 0 ? -toBigInt(negate(value)) : BigInt(`0x${value.toString(16)}`);
}

/** The value of a JSBI number from the host, which may come from another copy of that library. */
export function fromForeign(value: unknown[]): Whole | undefined {
  return '__digit' in value && 'sign' in value ? parseHex((value as unknown as JSBI).toString(16)) : undefined;
}

/** The nearest double. */
export function toNumber(value: Whole): number {
  return typeof value === 'number' ? value : JSBI.toNumber(value);
}

export function add(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b;
  return narrow(JSBI.add(widen(a), widen(b)));
}

export function subtract(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a - b)) return a - b;
  return narrow(JSBI.subtract(widen(a), widen(b)));
}

export function multiply(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a * b)) return a * b + 0;
  return narrow(JSBI.multiply(widen(a), widen(b)));
}

/** Rounds towards zero. `b` is not zero. */
export function divide(a: Whole, b: Whole): Whole {
  if (typeof a !== 'number') return narrow(JSBI.divide(a, widen(b)));
  return typeof b === 'number' ? Math.trunc(a / b) + 0 : 0;
}

/** Has the sign of `a`. `b` is not zero. */
export function remainder(a: Whole, b: Whole): Whole {
  if (typeof a !== 'number') return narrow(JSBI.remainder(a, widen(b)));
  return typeof b === 'number' ? (a % b) + 0 : a;
}

export function negate(value: Whole): Whole {
  return typeof value === 'number' ? 0 - value : JSBI.unaryMinus(value);
}

export function sign(value: Whole): -1 | 0 | 1 {
  if (typeof value === 'number') return value < 0 ? -1 : value > 0 ? 1 : 0;
  return limbsOf(value).sign ? -1 : 1;
}

export function isOdd(value: Whole): boolean {
  return ((typeof value === 'number' ? value : limbsOf(value)[0]) & 1) === 1;
}

export function compare(a: Whole, b: Whole): -1 | 0 | 1 {
  if (typeof a === 'number') return typeof b === 'number' ? sign(a - b) : sign(b) < 0 ? 1 : -1;
  if (typeof b === 'number') return sign(a);
  return JSBI.lessThan(a, b) ? -1 : JSBI.equal(a, b) ? 0 : 1;
}

function bitwise(small: (a: number, b: number) => number, big: (a: JSBI, b: JSBI) => JSBI) {
  return (a: Whole, b: Whole): Whole => {
    if (typeof a !== 'number' || typeof b !== 'number') return narrow(big(widen(a), widen(b)));
    return fromNumber(small(Math.floor(a / WORD), Math.floor(b / WORD)) * WORD + (small(a, b) >>> 0));
  };
}

export const and = bitwise(
  (a, b) => a & b,
  (a, b) => JSBI.bitwiseAnd(a, b),
);
export const or = bitwise(
  (a, b) => a | b,
  (a, b) => JSBI.bitwiseOr(a, b),
);
export const xor = bitwise(
  (a, b) => a ^ b,
  (a, b) => JSBI.bitwiseXor(a, b),
);

/** Shifts left, or right if `bits` is negative. */
export function shift(value: Whole, bits: number): Whole {
  if (value === 0) return 0;
  if (typeof value === 'number') {
    const result = Math.floor(value * 2 ** Math.max(bits, -64));
    if (Number.isSafeInteger(result)) return result;
  }
  return narrow(JSBI.leftShift(widen(value), JSBI.BigInt(bits)));
}

export function fitsLong(value: Whole): boolean {
  if (typeof value === 'number' || value.length < 3) return true;
  return value.length === 3 && compare(value, LONG_MAX) <= 0 && compare(value, LONG_MIN) >= 0;
}

/** The low 64 bits, as a signed number. */
export function wrapToLong(value: Whole): Whole {
  return fitsLong(value) ? value : narrow(JSBI.asIntN(64, value as JSBI));
}

/** The low 64 bits, as a number without a sign. */
export function wrapToUnsignedLong(value: Whole): Whole {
  return typeof value === 'number' && value >= 0 ? value : narrow(JSBI.asUintN(64, widen(value)));
}

/** The low 32 bits, as a signed number. */
export function wrapToInt(value: Whole): number {
  if (typeof value === 'number') return value | 0;
  const limbs = limbsOf(value);
  const low = limbs[0] | (limbs[1] << LIMB_BITS);
  return limbs.sign ? -low | 0 : low;
}

/** The bits of the absolute value. */
export function bitLength(value: Whole): number {
  if (typeof value !== 'number') return (value.length - 1) * LIMB_BITS + bitLength(limbsOf(value)[value.length - 1]);
  const size = Math.abs(value);
  return size < WORD ? 32 - Math.clz32(size) : 64 - Math.clz32(size / WORD);
}

/** The logarithm of the absolute value, to about 15 significant digits, in constant time. */
export function log10(value: Whole): number {
  if (typeof value === 'number') return Math.log10(Math.abs(value));
  const limbs = limbsOf(value);
  const top = limbs.length - 1;
  const leading = limbs[top] + (limbs[top - 1] + (top > 1 ? limbs[top - 2] / LIMB : 0)) / LIMB;
  return Math.log10(leading) + top * DIGITS_PER_LIMB;
}

/** At least the number of decimal digits and at most a few more, in constant time. */
export function digitBound(value: Whole): number {
  return typeof value === 'number' ? SAFE_DIGITS : Math.ceil(value.length * DIGITS_PER_LIMB);
}

export function hash(value: JSBI): number {
  let result = 0;
  for (const limb of limbsOf(value)) result = (Math.imul(result, 31) + limb) | 0;
  return result;
}
