import { narrow } from '../../arithmetic/coercions.js';
import { failure } from '../../errors/fault.js';
import * as big from '../../numbers/big-math.js';
import { asDouble, BigInteger } from '../../numbers/boxes.js';
import { doubleValue, integerOf, longValue, type Numeric } from '../../numbers/convert.js';
import { Decimal } from '../../numbers/decimal.js';
import { exp, log, log10, pow, POWER_STEPS } from '../../numbers/power.js';
import * as whole from '../../numbers/whole.js';
import type { Run, Value } from '../../values/value.js';
import { type Definition, type JavaClass, method, type Methods } from '../method.js';
import { ofDouble, ofDoubles } from './double.js';
import { chargeCall, keepInteger } from './number.js';
import { LONG, NUMBER } from './parameters.js';

type Binary<T> = Definition<null, [T, T]>;
type WholeOperation = (run: Run, a: whole.Whole, b: whole.Whole) => whole.Whole;

/** What a root or the like takes. */
const TRANSCENDENTAL_STEPS = 3;
/** A large angle is slow to reduce. */
const CIRCULAR_STEPS = 16;

const INTEGER_OR_DOUBLE = { either: ['integer', 'double'] } as const;

function real(compute: (value: number) => number, steps = TRANSCENDENTAL_STEPS): Definition<null, [Numeric]> {
  return ofDouble('double', (value, run) => (run.charge(steps), asDouble(compute(value))));
}

function realOfTwo(compute: (a: number, b: number) => number, steps = TRANSCENDENTAL_STEPS): Binary<Numeric> {
  return ofDoubles('double', (a, b, run) => (run.charge(steps), asDouble(compute(a, b))));
}

function ofLongs(operate: WholeOperation): Binary<whole.Whole> {
  return {
    takes: [LONG('a'), LONG('b')],
    gives: 'integer',
    cost: chargeCall,
    call: (run, _, a, b) => keepInteger(run, operate(run, a, b)),
  };
}

/** An integer for integers, and else a double. One big number among the arguments has them all narrowed. */
function keepingKind(run: Run, a: Numeric, b: Numeric, integer: WholeOperation, double: typeof Math.min): Value {
  const isBig = (value: Numeric): boolean => value instanceof Decimal || value instanceof BigInteger;
  const narrows = isBig(a) || isBig(b);
  const x = integerOf(narrows ? narrow(run, a) : a);
  const y = integerOf(narrows ? narrow(run, b) : b);
  if (x !== undefined && y !== undefined) return keepInteger(run, whole.wrapToLong(integer(run, x, y)));
  return asDouble(double(doubleValue(run, a), doubleValue(run, b)));
}

function extreme(side: 1 | -1, double: typeof Math.min): Binary<Numeric> {
  const integer: WholeOperation = (run, a, b) => (big.compare(run, a, b) === side ? a : b);
  return {
    takes: [NUMBER('a'), NUMBER('b')],
    gives: INTEGER_OR_DOUBLE,
    cost: chargeCall,
    call: (run, _, a, b) => keepingKind(run, a, b, integer, double),
  };
}

function round(run: Run, _: null, value: Numeric): Value {
  const narrowed = narrow(run, value) as Numeric;
  return keepInteger(run, integerOf(narrowed) ?? longValue(run, asDouble(Math.round(doubleValue(run, narrowed)))));
}

/** A half goes to the even neighbour. */
function rint(value: number): number {
  return Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}

/** The plain formula is the more exact, as long as the squares stay in range. */
function hypot(a: number, b: number): number {
  const length = Math.sqrt(a * a + b * b);
  return length > 1e-150 && length < Infinity ? length : Math.hypot(a, b);
}

function floorMod(run: Run, a: whole.Whole, b: whole.Whole): whole.Whole {
  const rest = big.remainder(run, a, b);
  return whole.sign(rest) === -whole.sign(b) ? big.add(run, rest, b) : rest;
}

function floorDiv(run: Run, a: whole.Whole, b: whole.Whole): whole.Whole {
  return whole.wrapToLong(big.divide(run, big.subtract(run, a, floorMod(run, a, b)), b));
}

function fitted(result: whole.Whole): whole.Whole {
  if (!whole.fitsLong(result)) throw failure('the result does not fit 64 bits');
  return result;
}

function exact(operate: WholeOperation): Binary<whole.Whole> {
  return ofLongs((run, a, b) => fitted(operate(run, a, b)));
}

function exactOfOne(operate: (run: Run, x: whole.Whole) => whole.Whole): Definition<null, [whole.Whole]> {
  return {
    takes: [LONG('x')],
    gives: 'integer',
    cost: chargeCall,
    call: (run, _, x) => keepInteger(run, fitted(operate(run, x))),
  };
}

function toInt(_run: Run, x: whole.Whole): whole.Whole {
  if (x !== whole.wrapToInt(x)) throw failure('the number does not fit 32 bits');
  return x;
}

function copySign(a: number, b: number): number {
  return b < 0 || Object.is(b, -0) ? -Math.abs(a) : Math.abs(a);
}

const STATICS: Methods<null> = {
  abs: method({
    takes: [NUMBER('x')],
    gives: INTEGER_OR_DOUBLE,
    help: '`x` without its sign.',
    cost: chargeCall,
    call: (run, _, x) => keepingKind(run, x, x, big.abs, Math.abs),
  }),
  min: method({ ...extreme(-1, Math.min), help: 'The smaller one; an integer if both are.' }),
  max: method({ ...extreme(1, Math.max), help: 'The larger one; an integer if both are.' }),
  round: method({
    takes: [NUMBER('x')],
    gives: 'integer',
    help: 'The nearest integer. A half goes to the larger one.',
    cost: chargeCall,
    call: round,
  }),
  rint: method({ ...real(rint), help: 'The nearest whole double. A half goes to the even one.' }),
  floor: method({ ...real(Math.floor), help: '`x` rounded down to a whole double.' }),
  ceil: method({ ...real(Math.ceil), help: '`x` rounded up to a whole double.' }),
  signum: method({ ...real(Math.sign), help: '-1.0, 0.0 or 1.0, by its sign.' }),
  sqrt: method({ ...real(Math.sqrt), help: 'The square root.' }),
  cbrt: method({ ...real(Math.cbrt), help: 'The cube root.' }),
  pow: method({ ...realOfTwo(pow, POWER_STEPS), help: '`a` to the power of `b`.' }),
  hypot: method({ ...realOfTwo(hypot), help: 'The diagonal of a rectangle with these sides.' }),
  exp: method({ ...real(exp, POWER_STEPS), help: 'e to the power of `x`.' }),
  expm1: method({ ...real(Math.expm1), help: '`exp(x) - 1`, exact also near 0.' }),
  log: method({ ...real(log, POWER_STEPS), help: 'The natural logarithm.' }),
  log10: method({ ...real(log10, POWER_STEPS), help: 'The logarithm to base 10.' }),
  log1p: method({ ...real(Math.log1p), help: '`log(1 + x)`, exact also near 0.' }),
  toDegrees: method({ ...real((radians) => radians * (180 / Math.PI)), help: 'Radians as degrees.' }),
  toRadians: method({ ...real((degrees) => degrees * (Math.PI / 180)), help: 'Degrees as radians.' }),
  sin: method({ ...real(Math.sin, CIRCULAR_STEPS), help: 'The sine of `x` radians.' }),
  cos: method({ ...real(Math.cos, CIRCULAR_STEPS), help: 'The cosine of `x` radians.' }),
  tan: method({ ...real(Math.tan, CIRCULAR_STEPS), help: 'The tangent of `x` radians.' }),
  asin: method({ ...real(Math.asin), help: 'The angle, in radians, with this sine.' }),
  acos: method({ ...real(Math.acos), help: 'The angle, in radians, with this cosine.' }),
  atan: method({ ...real(Math.atan), help: 'The angle, in radians, with this tangent.' }),
  atan2: method({ ...realOfTwo(Math.atan2), help: 'The angle, in radians, of the point at x = `b` and y = `a`.' }),
  sinh: method({ ...real(Math.sinh), help: 'The hyperbolic sine.' }),
  cosh: method({ ...real(Math.cosh), help: 'The hyperbolic cosine.' }),
  tanh: method({ ...real(Math.tanh), help: 'The hyperbolic tangent.' }),
  floorDiv: method({ ...ofLongs(floorDiv), help: '`a / b`, rounded down.' }),
  floorMod: method({ ...ofLongs(floorMod), help: 'What `floorDiv` leaves over, with the sign of `b`.' }),
  addExact: method({ ...exact(big.add), help: 'The sum, which must fit 64 bits.' }),
  subtractExact: method({ ...exact(big.subtract), help: 'The difference, which must fit 64 bits.' }),
  multiplyExact: method({ ...exact(big.multiply), help: 'The product, which must fit 64 bits.' }),
  negateExact: method({ ...exactOfOne(big.negate), help: '`-x`, which must fit 64 bits.' }),
  absExact: method({ ...exactOfOne(big.abs), help: '`x` without its sign, which must fit 64 bits.' }),
  incrementExact: method({ ...exactOfOne((run, x) => big.add(run, x, 1)), help: '`x + 1`, which must fit 64 bits.' }),
  decrementExact: method({ ...exactOfOne((run, x) => big.add(run, x, -1)), help: '`x - 1`, which must fit 64 bits.' }),
  toIntExact: method({ ...exactOfOne(toInt), help: '`x`, which must fit 32 bits.' }),
  copySign: method({ ...realOfTwo(copySign), help: '`a` with the sign of `b`.' }),
  random: method({
    gives: 'double',
    help: 'A random number from 0 to below 1.',
    cost: chargeCall,
    call: () => asDouble(Math.random()),
  }),
};

export const MATH_CLASS: JavaClass = {
  name: 'java.lang.Math',
  isInstance: () => false,
  statics: STATICS,
  constants: {
    PI: { gives: 'double', help: 'Half a turn, in radians.', value: Math.PI },
    E: { gives: 'double', help: 'The number whose natural logarithm is 1.', value: Math.E },
  },
};
