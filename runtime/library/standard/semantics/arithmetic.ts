// Java's arithmetic without whole doubles, and with dates.
import { STANDARD_OPERATORS as JAVA } from '../../../arithmetic/standard.js';
import { checkOperands } from '../../../arithmetic/strictness.js';
import { failure } from '../../../errors/fault.js';
import * as big from '../../../numbers/big-math.js';
import { asInteger, BigInteger, Long } from '../../../numbers/boxes.js';
import { doubleValue, integerOf, isDouble, isNumeric, type Numeric } from '../../../numbers/convert.js';
import { Decimal } from '../../../numbers/decimal.js';
import { isDate } from '../../../platform/realms.js';
import { inRunsKinds } from '../../../run/convert.js';
import { millisOf } from '../../../time/clock.js';
import type { Binary, Run, Unary, Value } from '../../../values/value.js';
import { instantOf, newDate } from '../instants.js';
import { describeValue } from '../kinds.js';
import { decimalOf, readNumber } from '../number-forms.js';
import { itemsOf } from '../parameters.js';
import { refuseInstances } from './operands.js';

/** Text counts as the number that it spells. Beside a decimal, text and doubles count by their digits. */
function asNumber(run: Run, value: Value, other: Value = null): Value {
  if (typeof value === 'string') {
    const number = readNumber(run, value);
    return other instanceof Decimal ? JAVA.toBigDecimal(run, value.trim()) : number;
  }
  if (value === null || isNumeric(value))
    return other instanceof Decimal && isDouble(value) ? decimalOf(run, value) : value;
  if (typeof value === 'boolean') return Number(value);
  refuseInstances(value);
  throw failure(`${describeValue(value)} is not a number`);
}

function binary(operate: Binary): Binary {
  return (run, a, b) => inRunsKinds(run, operate(run, asNumber(run, a, b), asNumber(run, b, a)));
}

/** Java's signs and steps wrap at 64 bits, so a long takes `exactly`. */
function unary(operate: Unary, exactly = operate): Unary {
  return (run, value) => {
    const number = asNumber(run, value);
    return number instanceof Long ? exactly(run, number) : inRunsKinds(run, operate(run, number));
  };
}

const difference = binary(JAVA.subtract);
const sum = binary(JAVA.add);

export function add(run: Run, a: Value, b: Value): Value {
  checkOperands(run, 'add', a, b);
  if (typeof a === 'string' || typeof b === 'string')
    return run.join(run.operators.toString(run, a ?? ''), run.operators.toString(run, b ?? ''));
  if (isDate(a) && isNumeric(b)) return later(run, a, b, 1);
  if (isDate(b) && isNumeric(a)) return later(run, b, a, 1);
  if (typeof a === 'object' && itemsOf(a) !== undefined) throw failure('lists are joined with concat(a, b)');
  return sum(run, a, b);
}

export function subtract(run: Run, a: Value, b: Value): Value {
  checkOperands(run, 'subtract', a, b);
  if (isDate(a) && isNumeric(b)) return later(run, a, b, -1);
  if (isDate(a) && (isDate(b) || typeof b === 'string')) return millisOf(a) - instantOf(run, b);
  if (isDate(b) && typeof a === 'string') return instantOf(run, a) - millisOf(b);
  return difference(run, a, b);
}

function later(run: Run, date: Date, millis: Numeric, direction: 1 | -1): Date {
  return newDate(run, millisOf(date) + direction * Math.round(doubleValue(run, millis)));
}

export const multiply = binary(JAVA.multiply);
export const divide = binary(JAVA.divide);

/** Java's remainder of a big integer is never negative, unlike that of any other kind. */
export const mod = binary((run, a, b) => {
  if (!(a instanceof BigInteger || b instanceof BigInteger) || !isWhole(a) || !isWhole(b)) return JAVA.mod(run, a, b);
  return asInteger(big.remainder(run, decimalOf(run, a).unscaled, decimalOf(run, b).unscaled));
});

function isWhole(value: Value): value is Numeric {
  return value instanceof BigInteger || integerOf(value) !== undefined;
}

export const negate = unary(JAVA.negate, (run, long) => JAVA.subtract(run, 0, long));
export const positivize = unary(JAVA.positivize);
export const increment = unary(JAVA.increment, (run, long) => JAVA.add(run, long, 1));
export const decrement = unary(JAVA.decrement, (run, long) => JAVA.subtract(run, long, 1));

export function createRange(run: Run, first: Value, last: Value): Value {
  return JAVA.createRange(run, asEnd(run, first), asEnd(run, last));
}

/** Java would cut a fraction off, and so take `0.5..0.9` for `0..0`. */
function asEnd(run: Run, value: Value): Value {
  const number = asNumber(run, value);
  if (number === null || run.equal(number, asInteger(JAVA.toLong(run, number)))) return number;
  throw failure('its ends must be whole numbers of up to 64 bits: round them, or write between(x, low, high)');
}
