import { narrow } from '../../arithmetic/coercions.js';
import { failure } from '../../errors/fault.js';
import * as big from '../../numbers/big-math.js';
import { asDouble, BigInteger } from '../../numbers/boxes.js';
import { doubleValue, integerOf, longValue, type Numeric } from '../../numbers/convert.js';
import { Decimal } from '../../numbers/decimal.js';
import { exp, log, log10, pow, POWER_STEPS } from '../../numbers/power.js';
import * as whole from '../../numbers/whole.js';
import type { Run, Value } from '../../values/value.js';
import type { JavaClass, Methods, Overload } from '../method.js';
import { ofDouble, ofDoubles } from './double.js';
import { keepInteger, meteredStatic } from './define.js';
import { LONG, NUMBER } from './parameters.js';

type WholeOperation = (run: Run, a: whole.Whole, b: whole.Whole) => whole.Whole;

/** What a root or the like takes. */
const TRANSCENDENTAL_STEPS = 3;
/** A large angle is slow to reduce. */
const CIRCULAR_STEPS = 16;

const SAME_AS_JAVASCRIPT = 'floor ceil sqrt cbrt expm1 log1p asin acos atan sinh cosh tanh';

function real(compute: (value: number) => number, steps = TRANSCENDENTAL_STEPS): Overload<null> {
  return ofDouble((value, run) => (run.charge(steps), asDouble(compute(value))));
}

function realOfTwo(compute: (a: number, b: number) => number, steps = TRANSCENDENTAL_STEPS): Overload<null> {
  return ofDoubles((a, b, run) => (run.charge(steps), asDouble(compute(a, b))));
}

function ofLongs(operate: WholeOperation): Overload<null> {
  return meteredStatic([LONG, LONG], (run, a, b) => keepInteger(run, operate(run, a, b)));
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

function extreme(side: 1 | -1, double: typeof Math.min): Overload<null> {
  const integer: WholeOperation = (run, a, b) => (big.compare(run, a, b) === side ? a : b);
  return meteredStatic([NUMBER, NUMBER], (run, a, b) => keepingKind(run, a, b, integer, double));
}

function round(run: Run, value: Numeric): Value {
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

function exact(operate: WholeOperation): Overload<null> {
  return ofLongs((run, a, b) => {
    const result = operate(run, a, b);
    if (!whole.fitsLong(result)) throw failure('the result does not fit 64 bits');
    return result;
  });
}

const STATICS: Methods<null> = {
  ...Object.fromEntries(
    SAME_AS_JAVASCRIPT.split(' ').map((name) => [name, real(Reflect.get(Math, name) as (value: number) => number)]),
  ),
  abs: meteredStatic([NUMBER], (run, a) => keepingKind(run, a, a, big.abs, Math.abs)),
  min: extreme(-1, Math.min),
  max: extreme(1, Math.max),
  round: meteredStatic([NUMBER], round),
  rint: real(rint),
  signum: real(Math.sign),
  toDegrees: real((radians) => radians * (180 / Math.PI)),
  toRadians: real((degrees) => degrees * (Math.PI / 180)),
  sin: real(Math.sin, CIRCULAR_STEPS),
  cos: real(Math.cos, CIRCULAR_STEPS),
  tan: real(Math.tan, CIRCULAR_STEPS),
  exp: real(exp, POWER_STEPS),
  log: real(log, POWER_STEPS),
  log10: real(log10, POWER_STEPS),
  pow: realOfTwo(pow, POWER_STEPS),
  atan2: realOfTwo(Math.atan2),
  hypot: realOfTwo(hypot),
  floorDiv: ofLongs(floorDiv),
  floorMod: ofLongs(floorMod),
  addExact: exact(big.add),
  subtractExact: exact(big.subtract),
  multiplyExact: exact(big.multiply),
};

export const MATH_CLASS: JavaClass = {
  name: 'java.lang.Math',
  isInstance: () => false,
  statics: STATICS,
  constants: { PI: Math.PI, E: Math.E },
};
