// JavaScript's own pow, exp and log are often one bit off: V8 gives 0.000009999999999999999 for 10^-5, where Java gives
// the nearest double. These work with twice the bits, as pairs of doubles, and round once.

/** The number `high + low`, where `low` is what `high` had to leave out. */
interface Pair {
  readonly high: number;
  readonly low: number;
}

export const POWER_STEPS = 40;

const LN2: Pair = { high: Math.LN2, low: 2.3190468138462996e-17 };
const LOG10E: Pair = { high: Math.LOG10E, low: 1.098319650216765e-17 };
const TERMS = 18;
const INVERSE_FACTORIAL: Pair = { high: 1.5619206968586225e-16, low: 1.1910679660273754e-32 };

/** Outside this range the low halves would underflow, or splitting overflow. */
function isModerate(size: number): boolean {
  return size > 1e-290 && size < 1e290;
}

export function pow(base: number, exponent: number): number {
  const rough = base ** exponent;
  if (!isModerate(Math.abs(base)) || !isModerate(Math.abs(rough)) || !(Math.abs(exponent) < 1e6)) return rough;
  return Math.sign(rough) * expOfPair(multiply(logarithm(Math.abs(base)), pair(exponent))).high;
}

export function exp(exponent: number): number {
  const rough = Math.exp(exponent);
  return isModerate(rough) ? expOfPair(pair(exponent)).high : rough;
}

export function log(value: number): number {
  return isModerate(value) && value !== 1 ? logarithm(value).high : Math.log(value);
}

export function log10(value: number): number {
  return isModerate(value) && value !== 1 ? multiply(logarithm(value), LOG10E).high : Math.log10(value);
}

/** One step of Newton's method doubles the bits of `Math.log`. */
function logarithm(value: number): Pair {
  const rough = Math.log(value);
  return add(pair(rough), add(multiply(expOfPair(pair(-rough)), pair(value)), pair(-1)));
}

/** Takes out a power of two, and sums Taylor's series for the rest, with whole coefficients over 18!. */
function expOfPair(exponent: Pair): Pair {
  const twos = Math.round(exponent.high / Math.LN2);
  const rest = add(exponent, multiply(LN2, pair(-twos)));
  let sum = pair(1);
  for (let term = TERMS, coefficient = 1; term > 0; term--) {
    coefficient *= term;
    sum = add(multiply(sum, rest), pair(coefficient));
  }
  return multiply(multiply(sum, INVERSE_FACTORIAL), pair(2 ** twos));
}

function pair(high: number, low = 0): Pair {
  const sum = high + low;
  return { high: sum, low: low - (sum - high) };
}

function add(a: Pair, b: Pair): Pair {
  const sum = a.high + b.high;
  const fromB = sum - a.high;
  return pair(sum, a.high - (sum - fromB) + (b.high - fromB) + a.low + b.low);
}

/** Dekker's product: halves of 26 bits multiply exactly. */
function multiply(a: Pair, b: Pair): Pair {
  const product = a.high * b.high;
  const aUpper = upperHalf(a.high);
  const bUpper = upperHalf(b.high);
  const aLower = a.high - aUpper;
  const bLower = b.high - bUpper;
  const error = aUpper * bUpper - product + aUpper * bLower + aLower * bUpper + aLower * bLower;
  return pair(product, error + a.high * b.low + a.low * b.high);
}

function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}
