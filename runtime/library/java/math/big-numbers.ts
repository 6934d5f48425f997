// The methods of BigDecimal that take a MathContext, and the rarer ones of BigInteger.
import { failure } from '../../../errors/fault.js';
import * as big from '../../../numbers/big-math.js';
import type { BigInteger } from '../../../numbers/boxes.js';
import { admit } from '../../../numbers/cost.js';
import { admitDecimal, Decimal, keepDecimal } from '../../../numbers/decimal.js';
import * as math from '../../../numbers/decimal-math.js';
import { printWhole } from '../../../numbers/radix.js';
import { EXACT, type MathContext } from '../../../numbers/rounding.js';
import * as whole from '../../../numbers/whole.js';
import type { Run } from '../../../values/value.js';
import { findMethod } from '../../invoker.js';
import { type Definition, type JavaClass, method } from '../../method.js';
import { BIG_DECIMAL_CLASS, DECIMAL, operation, pow } from '../../numbers/big-decimal.js';
import { BIG_INTEGER, BIG_INTEGER_CLASS, keepBigInteger } from '../../numbers/big-integer.js';
import { chargeCall } from '../../numbers/number.js';
import { ANY, INT } from '../../parameters.js';
import { listOf } from '../values.js';
import { CONTEXT } from './math-context.js';

type Operate = (run: Run, value: math.Scaled, context: MathContext) => math.Scaled;

const ONE = { unscaled: 1, scale: 0 };

const round: Operate = (run, { unscaled, scale }, context) => math.round(run, unscaled, scale, context);

function unary(operate: Operate): Definition<Decimal, [MathContext]> {
  return operation([CONTEXT('context')], operate);
}

function binary(operate: typeof math.add): Definition<Decimal, [Decimal, MathContext]> {
  return operation([DECIMAL('other'), CONTEXT('context')], (run, self, other, context) =>
    operate(run, self, admitDecimal(run, other), context),
  );
}

/** By squaring, with the guard digits that the standard X3.274 prescribes. */
function roundedPower(run: Run, base: Decimal, exponent: number, context: MathContext): math.Scaled {
  if (context.precision === 0) return pow(run, base, exponent);
  const digits = String(Math.abs(exponent)).length;
  if (digits > context.precision) throw failure('the exponent has more digits than the precision');
  const working = { ...context, precision: context.precision + digits + 1 };
  let result: math.Scaled = ONE;
  for (const bit of Math.abs(exponent).toString(2)) {
    result = keepDecimal(run, math.multiply(run, result, result, working));
    if (bit === '1') result = math.multiply(run, result, base, working);
  }
  return round(run, exponent < 0 ? math.divide(run, ONE, result, working) : result, context);
}

/** Rounded down, by Newton's method from above. */
function wholeRoot(run: Run, value: whole.Whole): whole.Whole {
  if (whole.sign(value) < 0) throw failure('the number is negative');
  if (value === 0) return 0;
  for (let root = big.power(run, 2, Math.ceil(whole.bitLength(value) / 2)); ;) {
    run.charge(4);
    const next = big.divide(run, big.add(run, root, big.divide(run, value, root)), 2);
    if (big.compare(run, next, root) >= 0) return root;
    root = next;
  }
}

const squareRoot: Operate = (run, { unscaled, scale }, context) => {
  const zeros = 2 * (context.precision + 1) + Math.abs(scale % 2);
  const square = big.appendZeros(run, unscaled, zeros);
  const root = wholeRoot(run, square);
  const isExact = big.compare(run, big.multiply(run, root, root), square) === 0;
  if (!isExact && context.precision === 0) throw failure('the root does not end; give a precision');
  // A further digit stands for all that follow, so that the root is rounded once.
  const digits = big.add(run, big.multiply(run, root, 10), isExact ? 0 : 1);
  const preferredScale = Math.trunc(scale / 2) + 0;
  if (root === 0) return { unscaled: 0, scale: preferredScale };
  const stripped = math.stripZeros(run, math.round(run, digits, (scale + zeros) / 2 + 1, context), -Infinity);
  return math.add(run, stripped, { unscaled: 0, scale: preferredScale }, context);
};

const construct = findMethod('BigDecimal', { new: BIG_DECIMAL_CLASS.constructors! }, 'new', 1)!;

export const DECIMAL_CLASS: JavaClass<Decimal> = {
  name: BIG_DECIMAL_CLASS.name,
  isInstance: BIG_DECIMAL_CLASS.isInstance,
  constructors: [
    method({
      takes: [ANY('value'), CONTEXT('context')],
      gives: 'decimal',
      help: 'The decimal of a text or a number, rounded.',
      cost: chargeCall,
      call: (run, _, value, context) => {
        const exact = construct(run, null, [value]);
        if (!(exact instanceof Decimal)) throw failure('the value must be text or a number');
        return keepDecimal(run, round(run, exact, context));
      },
    }),
  ],
  methods: {
    round: method({ ...unary(round), help: 'Rounded to the digits of the context.' }),
    plus: method({ ...unary(round), help: 'The same as `round`.' }),
    negate: method({
      ...unary((run, self, context) => round(run, math.negate(run, self), context)),
      help: 'With the other sign, rounded.',
    }),
    abs: method({
      ...unary((run, { unscaled, scale }, context) => math.round(run, big.abs(run, unscaled), scale, context)),
      help: 'Without its sign, rounded.',
    }),
    sqrt: method({ ...unary(squareRoot), help: 'The square root, rounded.' }),
    add: method({ ...binary(math.add), help: 'The sum, rounded.' }),
    subtract: method({ ...binary(math.subtract), help: 'The difference, rounded.' }),
    multiply: method({ ...binary(math.multiply), help: 'The product, rounded.' }),
    divide: method({ ...binary(math.divide), help: 'The quotient, rounded.' }),
    divideToIntegralValue: method({
      ...binary(math.divideToIntegral),
      help: 'The whole part of the quotient, which must fit.',
    }),
    remainder: method({ ...binary(math.remainder), help: 'What that leaves over.' }),
    pow: method({
      ...operation([INT('exponent'), CONTEXT('context')], roundedPower),
      help: 'This to any whole power, rounded.',
    }),
    divideAndRemainder: method({
      takes: [DECIMAL('other')],
      gives: { list: 'decimal' },
      help: 'The whole part of the quotient, and what that leaves over.',
      cost: chargeCall,
      call: (run, self, other) => {
        const [a, b] = [admitDecimal(run, self), admitDecimal(run, other)];
        return listOf(
          run,
          [math.divideToIntegral, math.remainder].map((operate) => keepDecimal(run, operate(run, a, b, EXACT))),
        );
      },
    }),
  },
};

function modPow(run: Run, base: whole.Whole, exponent: whole.Whole, modulus: whole.Whole): whole.Whole {
  if (whole.sign(exponent) < 0) throw failure('the exponent is negative');
  let result = big.mod(run, 1, modulus);
  for (const bit of printWhole(run, exponent, 2)) {
    run.charge(4);
    result = big.mod(run, big.multiply(run, result, result), modulus);
    if (bit === '1') result = big.mod(run, big.multiply(run, result, base), modulus);
  }
  return result;
}

export const WHOLE_CLASS: JavaClass<BigInteger> = {
  name: BIG_INTEGER_CLASS.name,
  isInstance: BIG_INTEGER_CLASS.isInstance,
  methods: {
    sqrt: method({
      gives: 'big integer',
      help: 'The square root, rounded down.',
      cost: chargeCall,
      call: (run, self) => keepBigInteger(run, wholeRoot(run, admit(run, self.value))),
    }),
    modPow: method({
      takes: [BIG_INTEGER('exponent'), BIG_INTEGER('modulus')],
      gives: 'big integer',
      help: 'This to a power of 0 or more, modulo a positive number.',
      cost: chargeCall,
      call: (run, self, exponent, modulus) =>
        keepBigInteger(run, modPow(run, admit(run, self.value), admit(run, exponent.value), admit(run, modulus.value))),
    }),
    divideAndRemainder: method({
      takes: [BIG_INTEGER('other')],
      gives: { list: 'big integer' },
      help: 'The quotient, and what that leaves over.',
      cost: chargeCall,
      call: (run, self, other) => {
        const [a, b] = [admit(run, self.value), admit(run, other.value)];
        return listOf(
          run,
          [big.divide, big.remainder].map((operate) => keepBigInteger(run, operate(run, a, b))),
        );
      },
    }),
  },
};
