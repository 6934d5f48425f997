import { failure } from '../errors/fault.js';
import * as big from '../numbers/big-math.js';
import { BigInteger } from '../numbers/boxes.js';
import { compareDoubles, doubleValue, integerOf, isDouble, isNumeric } from '../numbers/convert.js';
import { Decimal } from '../numbers/decimal.js';
import * as math from '../numbers/decimal-math.js';
import { isDate } from '../platform/realms.js';
import { type Binary, Builtin, type Operators, type Run, type Value } from '../values/value.js';
import { COERCION_STEPS } from './coercions.js';
import { ask, askNumber, isHostInstance } from './duck-typing.js';
import { checkOperands, recoverFrom } from './strictness.js';

export function compare(run: Run, a: Value, b: Value): number {
  checkOperands(run, 'compare', a, b);
  // A host's object knows best how it compares, also with a number or a string.
  const order = a === null || b === null ? undefined : (compareAsTheyAre(run, a, b) ?? compareCoerced(run, a, b));
  if (order === undefined) throw failure('these values have no order');
  return order;
}

/** A number makes the other operand a number, and else a string makes it a string. */
function compareCoerced(run: Run, a: Value, b: Value): number | undefined {
  const { operators } = run;
  run.charge(COERCION_STEPS);
  if (a instanceof Decimal || b instanceof Decimal) {
    return math.compare(run, operators.toBigDecimal(run, a), operators.toBigDecimal(run, b));
  }
  if (a instanceof BigInteger || b instanceof BigInteger) {
    return big.compare(run, operators.toBigInteger(run, a), operators.toBigInteger(run, b));
  }
  if (isDouble(a) || isDouble(b)) return compareNaNFirst(operators.toDouble(run, a), operators.toDouble(run, b));
  if (integerOf(a) !== undefined || integerOf(b) !== undefined) {
    return big.compare(run, operators.toLong(run, a), operators.toLong(run, b));
  }
  if (typeof a !== 'string' && typeof b !== 'string') return undefined;
  return compareTexts(run, operators.toString(run, a), operators.toString(run, b));
}

function compareNaNFirst(a: number, b: number): number {
  return Number.isNaN(a) || Number.isNaN(b) ? compareDoubles(b, a) : compareDoubles(a, b);
}

function compareTexts(run: Run, a: string, b: string): number {
  run.scan(a.length < b.length ? a : b);
  run.touch(a.length < b.length ? b : a);
  return a < b ? -1 : a === b ? 0 : 1;
}

function compareAsTheyAre(run: Run, a: Value, b: Value): number | undefined {
  if (isNumeric(a) && isNumeric(b)) return undefined;
  if (typeof a === 'boolean' && typeof b === 'boolean') return Number(a) - Number(b);
  if (isDate(a) && isDate(b)) return compareNaNFirst(a.getTime(), b.getTime());
  if (a instanceof Builtin && b instanceof Builtin) return (run.charge(COERCION_STEPS * 2), a.compare(b));
  const order = askNumber(run, a, 'compareTo', [b]);
  if (order !== undefined) return doubleValue(run, order);
  const reversed = askNumber(run, b, 'compareTo', [a]);
  return reversed === undefined ? undefined : 0 - doubleValue(run, reversed);
}

export function equals(run: Run, a: Value, b: Value): boolean {
  if (a === null || b === null) return a === b;
  const { operators } = run;
  if (typeof a === 'boolean' || typeof b === 'boolean')
    return operators.toBoolean(run, a) === operators.toBoolean(run, b);
  const isStandard = operators.compare === compare;
  if (isStandard && typeof a === 'string' && typeof b === 'string' && !operators.overridden.has('toString'))
    return run.equal(a, b);
  try {
    const order = isStandard ? compareCoerced(run, a, b) : operators.compare(run, a, b);
    if (order !== undefined) return order === 0;
  } catch (thrown) {
    recoverFrom(run, thrown);
  }
  return strictEquals(run, a, b);
}

/** No coercion: `1 === 1.0` is false. */
export function strictEquals(run: Run, a: Value, b: Value): boolean {
  return isHostInstance(a) && a !== b && b !== null ? ask(run, a, 'equals', [b]) === true : run.equal(a, b);
}

/** Null is neither above nor below anything, and any object is level with itself. */
function ordering(name: keyof Operators, holds: (order: number) => boolean): Binary<boolean> {
  return (run, a, b) => {
    checkOperands(run, name, a, b);
    if (typeof a === 'object' && a === b) return holds(0);
    return a !== null && b !== null && holds(run.operators.compare(run, a, b));
  };
}

export const lessThan = ordering('lessThan', (order) => order < 0);
export const lessThanOrEqual = ordering('lessThanOrEqual', (order) => order <= 0);
export const greaterThan = ordering('greaterThan', (order) => order > 0);
export const greaterThanOrEqual = ordering('greaterThanOrEqual', (order) => order >= 0);
