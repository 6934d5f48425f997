import { failure } from '../../errors/fault.js';
import * as big from '../../numbers/big-math.js';
import { BigInteger } from '../../numbers/boxes.js';
import { admit, chargeLinear, checkMagnitude, keep } from '../../numbers/cost.js';
import { printWhole, readWhole } from '../../numbers/radix.js';
import * as whole from '../../numbers/whole.js';
import type { Whole } from '../../numbers/whole.js';
import type { Run, Value } from '../../values/value.js';
import type { JavaClass, Methods, Overload } from '../method.js';
import { INT, STRING } from '../parameters.js';
import { getter, keepInteger, metered, meteredStatic } from './define.js';
import { NUMBER_METHODS } from './number.js';
import { compareTo, instanceOf, LONG } from './parameters.js';

export const BIG_INTEGER = instanceOf(BigInteger);

export function keepBigInteger(run: Run, value: Whole): BigInteger {
  return new BigInteger(keep(run, value));
}

function unary(operate: (run: Run, value: Whole) => Whole): Overload<BigInteger> {
  return getter((run, self) => keepBigInteger(run, operate(run, admit(run, self.value))));
}

function binary(operate: (run: Run, a: Whole, b: Whole) => Whole): Overload<BigInteger> {
  return metered([BIG_INTEGER], (run, self: BigInteger, other) =>
    keepBigInteger(run, operate(run, admit(run, self.value), admit(run, other.value))),
  );
}

function withInt(operate: (run: Run, value: Whole, int: number) => Whole): Overload<BigInteger> {
  return metered([INT], (run, self: BigInteger, int) => keepBigInteger(run, operate(run, admit(run, self.value), int)));
}

function bitwise(operate: (a: Whole, b: Whole) => Whole): Overload<BigInteger> {
  return binary((run, a, b) => (chargeLinear(run, whole.digitBound(a) + whole.digitBound(b)), operate(a, b)));
}

function shift(run: Run, value: Whole, bits: number): Whole {
  const magnitude = whole.log10(value) + Math.max(bits, 0) * Math.log10(2);
  checkMagnitude(run, magnitude);
  chargeLinear(run, Math.max(magnitude, 0));
  return whole.shift(value, bits);
}

/** `base` to a power, if that is within `limits.digits`. */
export function power(run: Run, base: Whole, exponent: number): Whole {
  if (exponent < 0) throw failure('the exponent is negative');
  if (base !== 0) checkMagnitude(run, whole.log10(base) * exponent);
  return big.power(run, base, exponent);
}

function gcd(run: Run, a: Whole, b: Whole): Whole {
  while (b !== 0) {
    run.charge(1);
    [a, b] = [b, big.remainder(run, a, b)];
  }
  return big.abs(run, a);
}

/** In two's complement, without the sign. */
function bitLength(run: Run, value: Whole): number {
  return whole.bitLength(whole.sign(value) < 0 ? big.add(run, value, 1) : value);
}

/** Java's `BigInteger.hashCode`, which runs over the words of the absolute value. */
export function hashWhole(run: Run, value: Whole): number {
  const hex = printWhole(run, big.abs(run, value), 16);
  let hash = 0;
  for (let end = hex.length % 8 || 8; end <= hex.length; end += 8) {
    hash = (Math.imul(hash, 31) + parseInt(hex.substring(end - 8, end), 16)) | 0;
  }
  return Math.imul(hash, whole.sign(value));
}

/** `intValueExact` and `longValueExact`, given the receiver as a whole number. */
export function exactMethods<Self>(wholeOf: (run: Run, self: Self) => Whole): Methods<Self> {
  const exact = (bits: number): Overload<Self> =>
    getter((run, self) => {
      const value = wholeOf(run, self);
      if (bitLength(run, value) >= bits) throw failure(`the number does not fit ${bits} bits`);
      return keepInteger(run, value);
    });
  return { intValueExact: exact(32), longValueExact: exact(64) };
}

function parse(run: Run, text: string, radix = 10): Value {
  return keepBigInteger(run, readWhole(run, text, radix)!);
}

export const BIG_INTEGER_CLASS: JavaClass<BigInteger> = {
  name: 'java.math.BigInteger',
  isInstance: (value) => value instanceof BigInteger,
  methods: {
    ...NUMBER_METHODS,
    ...exactMethods<BigInteger>((_run, self) => self.value),
    add: binary(big.add),
    subtract: binary(big.subtract),
    multiply: binary(big.multiplyWithinLimit),
    divide: binary(big.divide),
    remainder: binary(big.remainder),
    mod: binary(big.mod),
    gcd: binary(gcd),
    min: binary((run, a, b) => (big.compare(run, a, b) <= 0 ? a : b)),
    max: binary((run, a, b) => (big.compare(run, a, b) >= 0 ? a : b)),
    pow: withInt(power),
    abs: unary(big.abs),
    negate: unary(big.negate),
    and: bitwise(whole.and),
    or: bitwise(whole.or),
    xor: bitwise(whole.xor),
    not: unary((run, value) => big.subtract(run, -1, value)),
    shiftLeft: withInt(shift),
    shiftRight: withInt((run, value, bits) => shift(run, value, -bits)),
    signum: getter((_run, self) => whole.sign(self.value)),
    bitLength: getter((run, self) => bitLength(run, self.value)),
    compareTo: compareTo((run, a, b) => big.compare(run, a.value, b.value)),
    hashCode: getter((run, self) => hashWhole(run, admit(run, self.value))),
    toString: [
      getter((run, self: BigInteger) => printWhole(run, admit(run, self.value), 10)),
      metered([INT], (run, self: BigInteger, radix) => printWhole(run, admit(run, self.value), radix)),
    ],
  },
  statics: {
    valueOf: meteredStatic([LONG], (run, value) => keepBigInteger(run, value)),
  },
  constants: { ZERO: new BigInteger(0), ONE: new BigInteger(1), TWO: new BigInteger(2), TEN: new BigInteger(10) },
  constructors: [meteredStatic([STRING], parse), meteredStatic([STRING, INT], parse)],
};
