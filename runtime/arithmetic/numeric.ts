// `+ - * / %` and the signs. The operands' kinds choose the rule: integer, decimal, double, or else big integer.
import * as big from '../numbers/big-math.js';
import { asDouble, asInteger, BigInteger } from '../numbers/boxes.js';
import { integerOf, isDouble, isNumeric, type Numeric, wholePart } from '../numbers/convert.js';
import { keep } from '../numbers/cost.js';
import { admitDecimal, Decimal, keepDecimal } from '../numbers/decimal.js';
import * as math from '../numbers/decimal-math.js';
import { chargeReading } from '../numbers/parse.js';
import { DECIMAL128, type MathContext } from '../numbers/rounding.js';
import * as whole from '../numbers/whole.js';
import type { Run, Value } from '../values/value.js';
import { COERCION_STEPS } from './coercions.js';
import { checkOperands, notNumeric, recoverFrom } from './strictness.js';

type WholeOperation = (run: Run, a: whole.Whole, b: whole.Whole) => whole.Whole;

/** One operator, for each kind of number. */
interface Rules {
  readonly integer: WholeOperation;
  readonly decimal: (run: Run, a: Decimal, b: Decimal, context: MathContext) => math.Scaled;
  readonly double: (run: Run, a: number, b: number) => number;
  readonly bigInteger: WholeOperation;
}

const SUM: Rules = { integer: big.add, decimal: math.add, double: (_run, a, b) => a + b, bigInteger: big.add };
const DIFFERENCE: Rules = {
  integer: big.subtract,
  decimal: math.subtract,
  double: (_run, a, b) => a - b,
  bigInteger: big.subtract,
};
const PRODUCT: Rules = {
  integer: big.multiply,
  decimal: math.multiply,
  double: (_run, a, b) => a * b,
  bigInteger: big.multiplyWithinLimit,
};
const QUOTIENT: Rules = {
  integer: big.divide,
  decimal: math.divide,
  double: (_run, a, b) => a / nonZero(b),
  bigInteger: big.divide,
};
const REMAINDER: Rules = {
  integer: big.remainder,
  decimal: math.remainder,
  double: doubleRemainder,
  bigInteger: big.mod,
};

/** Text with a point or an exponent, which makes the operation one on doubles. */
const REAL_TEXT = /^[+-]?\d*(?:\.\d*(?:[eE][+-]?\d+)?|[eE][+-]?\d+)$/;
const LONG_REMAINDER_STEPS = 40;

function nonZero(divisor: number): number {
  if (divisor === 0) throw big.divisionByZero();
  return divisor;
}

/** The processor takes a turn for each bit of the quotient, of which there may be 2,000. */
function doubleRemainder(run: Run, a: number, b: number): number {
  if (Math.abs(a / nonZero(b)) > 2 ** 64) run.charge(LONG_REMAINDER_STEPS);
  return a % b;
}

/** A null that is tolerated counts as the integer 0. */
function calculate(run: Run, rules: Rules, left: Value, right: Value): Value {
  const a = left ?? 0;
  const b = right ?? 0;
  const { operators } = run;
  run.charge(COERCION_STEPS);
  if (a instanceof Decimal || b instanceof Decimal) {
    const x = operators.toBigDecimal(run, a);
    return keepDecimal(run, rules.decimal(run, x, operators.toBigDecimal(run, b), run.settings.mathContext));
  }
  const x = typeof a === 'boolean' ? Number(a) : integerOf(a);
  const y = typeof b === 'boolean' ? Number(b) : integerOf(b);
  if (x !== undefined && y !== undefined) return asInteger(keep(run, rules.integer(run, x, y)));
  if (isReal(run, a) || isReal(run, b)) {
    return asDouble(rules.double(run, operators.toDouble(run, a), operators.toDouble(run, b)));
  }
  const result = keep(run, rules.bigInteger(run, operators.toBigInteger(run, a), operators.toBigInteger(run, b)));
  const hasInteger = integerOf(left) !== undefined || integerOf(right) !== undefined;
  return hasInteger ? asInteger(result) : new BigInteger(result);
}

function isReal(run: Run, value: Value): boolean {
  if (typeof value !== 'string') return isDouble(value);
  chargeReading(run, value);
  return REAL_TEXT.test(value);
}

/** Concatenates if a string is among the operands (both, when lenient), or if they cannot be added as numbers. */
export function add(run: Run, a: Value, b: Value): Value {
  if (typeof a === 'string' && typeof b === 'string') return concatenate(run, a, b);
  checkOperands(run, 'add', a, b);
  if ((typeof a !== 'string' && typeof b !== 'string') || !run.operators.isStrict(run)) {
    try {
      return calculate(run, SUM, a, b);
    } catch (thrown) {
      if (isNumeric(a) && isNumeric(b)) throw thrown;
      recoverFrom(run, thrown);
    }
  }
  return concatenate(run, a ?? '', b ?? '');
}

function concatenate(run: Run, a: Value, b: Value): string {
  return run.join(run.operators.toString(run, a), run.operators.toString(run, b));
}

export function subtract(run: Run, a: Value, b: Value): Value {
  checkOperands(run, 'subtract', a, b);
  return calculate(run, DIFFERENCE, a, b);
}

export function multiply(run: Run, a: Value, b: Value): Value {
  checkOperands(run, 'multiply', a, b);
  return calculate(run, PRODUCT, a, b);
}

export function divide(run: Run, a: Value, b: Value): Value {
  checkOperands(run, 'divide', a, b);
  return calculateOrZero(run, QUOTIENT, a, b);
}

export function mod(run: Run, a: Value, b: Value): Value {
  checkOperands(run, 'mod', a, b);
  return calculateOrZero(run, REMAINDER, a, b);
}

/** When lenient, a division that fails for any reason gives the double 0.0. */
function calculateOrZero(run: Run, rules: Rules, a: Value, b: Value): Value {
  if (a === null && b === null) return 0;
  try {
    const result = calculate(run, rules, a, b);
    return rules === QUOTIENT && run.settings.division === 'real' ? realQuotient(run, a, b, result) : result;
  } catch (thrown) {
    if (run.operators.isStrict(run)) throw thrown;
    recoverFrom(run, thrown);
    return asDouble(0);
  }
}

/** A quotient of whole numbers stays whole if nothing is left over, and is else a double. */
function realQuotient(run: Run, a: Value, b: Value, truncated: Value): Value {
  if (isDouble(truncated) || truncated instanceof Decimal) return truncated;
  const { operators } = run;
  const [x, y] = [operators.toBigInteger(run, a ?? 0), operators.toBigInteger(run, b)];
  if (big.remainder(run, x, y) === 0) return truncated;
  if (typeof x === 'number' && typeof y === 'number') return asDouble(x / y);
  // Either operand may be too large for a double.
  const quotient = math.divide(run, new Decimal(x, 0), new Decimal(y, 0), DECIMAL128);
  return asDouble(operators.toDouble(run, keepDecimal(run, quotient)));
}

export function negate(run: Run, value: Value): Value {
  checkOperands(run, 'negate', value);
  if (value === null) return null;
  if (typeof value === 'boolean') return !value;
  const number = requireNumber(value);
  if (isDouble(number)) return asDouble(-number.valueOf());
  if (number instanceof Decimal) return keepDecimal(run, math.negate(run, number));
  return sameKind(run, number, big.negate(run, wholePart(run, number)));
}

export function positivize(run: Run, value: Value): Value {
  checkOperands(run, 'positivize', value);
  return value === null || typeof value === 'boolean' ? value : requireNumber(value);
}

export function increment(run: Run, value: Value): Value {
  checkOperands(run, 'increment', value);
  return step(run, value, 1);
}

export function decrement(run: Run, value: Value): Value {
  checkOperands(run, 'decrement', value);
  return step(run, value, -1);
}

function step(run: Run, value: Value, by: 1 | -1): Value {
  if (value === null) return by;
  const number = requireNumber(value);
  if (isDouble(number)) return asDouble(number.valueOf() + by);
  if (number instanceof Decimal) {
    return keepDecimal(run, math.add(run, admitDecimal(run, number), new Decimal(by, 0), run.settings.mathContext));
  }
  return sameKind(run, number, big.add(run, wholePart(run, number), by));
}

/** Signs and steps take no strings, unlike the binary operators. */
function requireNumber(value: Value): Numeric {
  if (!isNumeric(value)) throw notNumeric(value);
  return value;
}

/** Unlike the binary operators, these wrap at 64 bits. */
function sameKind(run: Run, operand: Numeric, result: whole.Whole): Value {
  return operand instanceof BigInteger
    ? new BigInteger(keep(run, result))
    : asInteger(keep(run, whole.wrapToLong(result)));
}
