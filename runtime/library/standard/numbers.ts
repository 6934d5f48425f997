import { failure } from '../../errors/fault.js';
import * as big from '../../numbers/big-math.js';
import { asInteger, BigInteger } from '../../numbers/boxes.js';
import { doubleValue, integerOf, isDouble, type Numeric } from '../../numbers/convert.js';
import { chargeDigits, keep } from '../../numbers/cost.js';
import { Decimal, keepDecimal } from '../../numbers/decimal.js';
import * as math from '../../numbers/decimal-math.js';
import { printPlain } from '../../numbers/decimal-text.js';
import type { RoundingMode } from '../../numbers/rounding.js';
import type { Run, Value } from '../../values/value.js';
import { METERED } from '../method.js';
import { optional } from '../parameters.js';
import { type Functions, row } from './function.js';
import { decimalOf } from './number-forms.js';
import { NUMBER, ORDERED, orNull, WHOLE } from './parameters.js';
import { order } from './sort.js';

const ON_NUMBER = { receiver: NUMBER('number'), gives: 'number', cost: (run: Run) => run.charge(1) } as const;
const TO_DIGITS = { ...ON_NUMBER, takes: [optional(WHOLE('digits'))] } as const;
const BOUNDS = [orNull(ORDERED('low')), orNull(ORDERED('high'))] as const;

const ROUNDING_STEPS = 4;

export const NUMBER_FUNCTIONS: Functions = {
  abs: row({
    ...ON_NUMBER,
    help: 'The number without its sign.',
    call: (run, x) =>
      typeof x === 'number' ? Math.abs(x) : order(run, x, 0) < 0 ? run.operators.subtract(run, 0, x) : x,
  }),
  sqrt: row({ ...ON_NUMBER, help: 'The square root.', call: (run, x) => Math.sqrt(doubleValue(run, x)) }),
  pow: row({
    ...ON_NUMBER,
    takes: [NUMBER('exponent')],
    help: 'The number to a power. A whole power of an integer is exact, and that of a decimal is a decimal.',
    call: power,
  }),
  exp: row({ ...ON_NUMBER, help: 'The constant e to this power.', call: (run, x) => Math.exp(doubleValue(run, x)) }),
  log: row({ ...ON_NUMBER, help: 'The natural logarithm.', call: (run, x) => Math.log(doubleValue(run, x)) }),
  round: row({
    ...TO_DIGITS,
    help: 'The nearest whole number, or the nearest with so many digits after the point. A half goes away from zero.',
    call: rounding('HALF_UP', (x) => Math.sign(x) * Math.round(Math.abs(x))),
  }),
  floor: row({ ...TO_DIGITS, help: 'The number rounded down.', call: rounding('FLOOR', Math.floor) }),
  ceil: row({ ...TO_DIGITS, help: 'The number rounded up.', call: rounding('CEILING', Math.ceil) }),
  trunc: row({ ...TO_DIGITS, help: 'The number rounded towards zero.', call: rounding('DOWN', Math.trunc) }),
  toFixed: row({
    ...TO_DIGITS,
    gives: 'text',
    help: 'The number as text with exactly so many digits after the point, rounded as by `round`.',
    call: toFixed,
  }),
  clamp: row({
    receiver: ORDERED('value'),
    takes: BOUNDS,
    gives: { either: ['self', { argument: 0 }, { argument: 1 }] },
    help: 'The value, or the bound that it passes. A bound that is null does not hold.',
    cost: METERED,
    call: clamp,
  }),
  between: row({
    receiver: ORDERED('value'),
    takes: BOUNDS,
    gives: 'boolean',
    help: 'Whether `low <= value` and `value <= high`, for numbers, dates or text.',
    cost: METERED,
    call: (run, value, low, high) =>
      run.operators.lessThanOrEqual(run, low, value) && run.operators.lessThanOrEqual(run, value, high),
  }),
};

/** It works on the digits that a number prints, and keeps its kind. */
function rounding(mode: RoundingMode, toWhole: (x: number) => number) {
  return (run: Run, x: Numeric, digits = 0): Value => {
    if (typeof x === 'number' && digits === 0) return toWhole(x) + 0;
    if (typeof x === 'number' && !Number.isFinite(x)) return x;
    const quick = typeof x === 'number' ? roundDouble(x, digits, toWhole) : undefined;
    if (quick !== undefined) return quick;
    const exact = decimalOf(run, x);
    if (exact.scale <= digits && !(x instanceof Decimal)) return x;
    const scaled = toScale(run, exact, digits, mode);
    const rounded = digits < 0 ? toScale(run, scaled, 0, mode) : scaled;
    if (x instanceof Decimal) return rounded;
    return isDouble(x) ? doubleValue(run, rounded) + 0 : asInteger(rounded.unscaled);
  };
}

const SCALES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

/** Undefined if the error of scaling, which is under a millionth here, could decide which way it goes. */
function roundDouble(x: number, digits: number, toWhole: (x: number) => number): number | undefined {
  const scale = SCALES[digits] ?? NaN;
  const scaled = x * scale;
  if (!(Math.abs(scaled) < 1e9)) return undefined;
  if (Math.round(scaled) / scale === x) return x + 0;
  const whole = toWhole(scaled - 1e-6);
  return whole === toWhole(scaled + 1e-6) ? whole / scale + 0 : undefined;
}

function toScale(run: Run, value: Decimal, scale: number, mode: RoundingMode): Decimal {
  run.charge(ROUNDING_STEPS);
  run.checkDigits(Math.abs(scale));
  return keepDecimal(run, math.setScale(run, value, scale, mode));
}

function toFixed(run: Run, x: Numeric, digits = 0): string {
  if (digits < 0) throw failure("'digits' cannot be negative");
  if (typeof x === 'number' && !Number.isFinite(x)) return String(x);
  return printPlainly(run, toScale(run, decimalOf(run, x), digits, 'HALF_UP'));
}

export function printPlainly(run: Run, value: Decimal): string {
  run.checkDigits(Math.abs(value.scale));
  chargeDigits(run, value.unscaled);
  run.allocateText(Math.abs(value.scale));
  return printPlain(value);
}

function power(run: Run, base: Numeric, exponent: Numeric): Value {
  run.charge(ROUNDING_STEPS);
  const times = WHOLE.convert(exponent);
  const integer = base instanceof BigInteger ? base.value : integerOf(base);
  if (times !== undefined && (times | 0) === times) {
    if (base instanceof Decimal) return decimalPower(run, base, times);
    if (integer !== undefined && times >= 0) return asInteger(keep(run, big.power(run, integer, times)));
  }
  return doubleValue(run, base) ** doubleValue(run, exponent) + 0;
}

/** By squaring, with each product rounded as `*` rounds it: the exact power of a rate would have thousands of digits. */
function decimalPower(run: Run, base: Decimal, times: number): Value {
  const { multiply, divide } = run.operators;
  let result: Value = new Decimal(1, 0);
  for (const bit of Math.abs(times).toString(2)) {
    result = multiply(run, result, result);
    if (bit === '1') result = multiply(run, result, base);
  }
  return times < 0 ? divide(run, 1, result) : result;
}

function clamp(run: Run, value: Value, low: Value, high: Value): Value {
  if (low !== null && high !== null && order(run, low, high) > 0) throw failure("'low' is above 'high'");
  if (low !== null && order(run, value, low) < 0) return low;
  return high !== null && order(run, value, high) > 0 ? high : value;
}
