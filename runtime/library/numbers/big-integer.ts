import { failure } from '../../errors/fault.js';
import * as big from '../../numbers/big-math.js';
import { BigInteger } from '../../numbers/boxes.js';
import { admit, chargeLinear, checkMagnitude, keep } from '../../numbers/cost.js';
import { printWhole, readWhole } from '../../numbers/radix.js';
import * as whole from '../../numbers/whole.js';
import type { Whole } from '../../numbers/whole.js';
import type { Run } from '../../values/value.js';
import { type Definition, type JavaClass, method, type Methods } from '../method.js';
import { instanceOf, INT, optional, STRING } from '../parameters.js';
import { chargeCall, compareTo, keepInteger, NUMBER_METHODS } from './number.js';
import { LONG } from './parameters.js';

export const BIG_INTEGER = instanceOf('big integer', BigInteger);

export function keepBigInteger(run: Run, value: Whole): BigInteger {
  return new BigInteger(keep(run, value));
}

function unary(operate: (run: Run, value: Whole) => Whole): Definition<BigInteger> {
  return {
    gives: 'big integer',
    cost: chargeCall,
    call: (run, self) => keepBigInteger(run, operate(run, admit(run, self.value))),
  };
}

function binary(operate: (run: Run, a: Whole, b: Whole) => Whole): Definition<BigInteger, [BigInteger]> {
  return {
    takes: [BIG_INTEGER('other')],
    gives: 'big integer',
    cost: chargeCall,
    call: (run, self, other) => keepBigInteger(run, operate(run, admit(run, self.value), admit(run, other.value))),
  };
}

function withInt(
  name: string,
  operate: (run: Run, value: Whole, int: number) => Whole,
): Definition<BigInteger, [number]> {
  return {
    takes: [INT(name)],
    gives: 'big integer',
    cost: chargeCall,
    call: (run, self, int) => keepBigInteger(run, operate(run, admit(run, self.value), int)),
  };
}

function bitwise(operate: (a: Whole, b: Whole) => Whole): Definition<BigInteger, [BigInteger]> {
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
  const exact = (bits: number): Definition<Self> => ({
    gives: 'integer',
    cost: chargeCall,
    call: (run, self) => {
      const value = wholeOf(run, self);
      if (bitLength(run, value) >= bits) throw failure(`the number does not fit ${bits} bits`);
      return keepInteger(run, value);
    },
  });
  return {
    intValueExact: method({ ...exact(32), help: 'The same number as an integer. It must be whole and fit 32 bits.' }),
    longValueExact: method({ ...exact(64), help: 'The same number as an integer. It must be whole and fit 64 bits.' }),
  };
}

export const BIG_INTEGER_CLASS: JavaClass<BigInteger> = {
  name: 'java.math.BigInteger',
  isInstance: (value) => value instanceof BigInteger,
  methods: {
    ...NUMBER_METHODS,
    ...exactMethods<BigInteger>((_run, self) => self.value),
    add: method({ ...binary(big.add), help: 'The sum.' }),
    subtract: method({ ...binary(big.subtract), help: 'The difference.' }),
    multiply: method({ ...binary(big.multiplyWithinLimit), help: 'The product.' }),
    divide: method({ ...binary(big.divide), help: 'The quotient, rounded towards zero.' }),
    remainder: method({ ...binary(big.remainder), help: 'What `divide` leaves over, with the sign of this number.' }),
    mod: method({ ...binary(big.mod), help: 'The remainder that is never negative. `other` must be positive.' }),
    gcd: method({ ...binary(gcd), help: 'The largest number that divides both.' }),
    min: method({ ...binary((run, a, b) => (big.compare(run, a, b) <= 0 ? a : b)), help: 'The smaller one.' }),
    max: method({ ...binary((run, a, b) => (big.compare(run, a, b) >= 0 ? a : b)), help: 'The larger one.' }),
    pow: method({ ...withInt('exponent', power), help: 'This to a power of 0 or more.' }),
    abs: method({ ...unary(big.abs), help: 'This without its sign.' }),
    negate: method({ ...unary(big.negate), help: 'This with the other sign.' }),
    and: method({ ...bitwise(whole.and), help: 'The bits that both have.' }),
    or: method({ ...bitwise(whole.or), help: 'The bits that at least one has.' }),
    xor: method({ ...bitwise(whole.xor), help: 'The bits that exactly one has.' }),
    not: method({ ...unary((run, value) => big.subtract(run, -1, value)), help: 'Every bit flipped.' }),
    shiftLeft: method({ ...withInt('bits', shift), help: 'This, doubled `bits` times.' }),
    shiftRight: method({
      ...withInt('bits', (run, value, bits) => shift(run, value, -bits)),
      help: 'This, halved `bits` times and rounded down.',
    }),
    signum: method({
      gives: 'integer',
      help: '-1, 0 or 1, by its sign.',
      cost: chargeCall,
      call: (_run, self) => whole.sign(self.value),
    }),
    bitLength: method({
      gives: 'integer',
      help: "How many bits its two's complement needs, without the sign.",
      cost: chargeCall,
      call: (run, self) => bitLength(run, self.value),
    }),
    compareTo: compareTo((run, a, b) => big.compare(run, a.value, b.value)),
    hashCode: method({
      gives: 'integer',
      help: 'The number that Java gives it.',
      cost: chargeCall,
      call: (run, self) => hashWhole(run, admit(run, self.value)),
    }),
    toString: method({
      takes: [optional(INT('radix'))],
      gives: 'text',
      help: 'Its digits, by default decimal ones.',
      cost: chargeCall,
      call: (run, self: BigInteger, radix = 10) => printWhole(run, admit(run, self.value), radix),
    }),
  },
  statics: {
    valueOf: method({
      takes: [LONG('value')],
      gives: 'big integer',
      help: 'The integer as a big one.',
      cost: chargeCall,
      call: (run, _: null, value) => keepBigInteger(run, value),
    }),
  },
  constants: {
    ZERO: { gives: 'big integer', help: 'The number 0.', value: new BigInteger(0) },
    ONE: { gives: 'big integer', help: 'The number 1.', value: new BigInteger(1) },
    TWO: { gives: 'big integer', help: 'The number 2.', value: new BigInteger(2) },
    TEN: { gives: 'big integer', help: 'The number 10.', value: new BigInteger(10) },
  },
  constructors: [
    method({
      takes: [STRING('text'), optional(INT('radix'))],
      gives: 'big integer',
      help: 'The number that the text spells, by default in decimal digits.',
      cost: chargeCall,
      call: (run, _, text, radix = 10) => keepBigInteger(run, readWhole(run, text, radix)!),
    }),
  ],
};
