// What an operand counts as when an operator needs a number, a truth value or text.
import { asDouble, asInteger, isInteger } from '../numbers/boxes.js';
import {
  doubleValue,
  integerOf,
  intValue,
  isDouble,
  isNumeric,
  longValue,
  printedDecimal,
  wholePart,
} from '../numbers/convert.js';
import { admit } from '../numbers/cost.js';
import { admitDecimal, Decimal, keepDecimal } from '../numbers/decimal.js';
import * as math from '../numbers/decimal-math.js';
import { notANumber, readDecimal, readDouble } from '../numbers/parse.js';
import { readWhole } from '../numbers/radix.js';
import * as whole from '../numbers/whole.js';
import type { Operators, Run, Value } from '../values/value.js';
import { checkOperands, notNumeric } from './strictness.js';

/** What it takes to sort out the operands' kinds, once an operator is off the VM's fast path. */
export const COERCION_STEPS = 2;

/** 1 for true, and 0 for false or a tolerated null. What is left after numbers and strings is no number. */
function truthAsNumber(run: Run, coercion: keyof Operators, value: Value): number {
  checkOperands(run, coercion, value);
  if (value !== null && typeof value !== 'boolean') throw notNumeric(value);
  return value ? 1 : 0;
}

export function toBoolean(run: Run, value: Value): boolean {
  if (typeof value === 'boolean') return value;
  if (typeof value === 'string') return value !== '' && value !== 'false';
  if (isNumeric(value)) return Boolean(doubleValue(run, value));
  checkOperands(run, 'toBoolean', value);
  return value !== null;
}

export function toDouble(run: Run, value: Value): number {
  if (isNumeric(value)) return doubleValue(run, value);
  if (typeof value === 'string') return value === '' ? NaN : readDouble(run, value);
  return truthAsNumber(run, 'toDouble', value);
}

export function toLong(run: Run, value: Value): whole.Whole {
  if (isNumeric(value)) return longValue(run, value);
  if (typeof value !== 'string') return truthAsNumber(run, 'toLong', value);
  // Java reads the text as a double, so '2.0' counts, and digits past 2^53 are lost.
  const number = value === '' ? 0 : readDouble(run, value) || 0;
  if (Math.floor(number) !== number) throw notANumber(value, 'a whole number');
  return longValue(run, number);
}

export function toInteger(run: Run, value: Value): number {
  if (isNumeric(value)) return intValue(run, value);
  if (typeof value !== 'string') return truthAsNumber(run, 'toInteger', value);
  const number = toLong(run, value);
  if (number !== whole.wrapToInt(number)) throw notANumber(value, 'an integer of 32 bits');
  return number;
}

export function toBigInteger(run: Run, value: Value): whole.Whole {
  if (isDouble(value)) return longValue(run, value);
  if (isNumeric(value)) return wholePart(run, value);
  if (typeof value !== 'string') return truthAsNumber(run, 'toBigInteger', value);
  return value === '' ? 0 : admit(run, readWhole(run, value, 10)!);
}

export function toBigDecimal(run: Run, value: Value): Decimal {
  if (value instanceof Decimal) return toMathScale(run, admitDecimal(run, value));
  if (isInteger(value)) return toSettings(run, { unscaled: (value as number) + 0, scale: 0 });
  if (Number.isNaN(value)) return new Decimal(0, 0);
  if (typeof value === 'string') return toSettings(run, readDecimal(run, value || '0'));
  if (isDouble(value)) return toSettings(run, printedDecimal(run, value.valueOf()));
  if (isNumeric(value)) return toSettings(run, { unscaled: wholePart(run, value), scale: 0 });
  // True and false count as 1.0 and 0.0.
  return new Decimal(10 * truthAsNumber(run, 'toBigDecimal', value), value === null ? 0 : 1);
}

function toSettings(run: Run, { unscaled, scale }: math.Scaled): Decimal {
  return toMathScale(run, keepDecimal(run, math.round(run, unscaled, scale, run.settings.mathContext)));
}

function toMathScale(run: Run, value: Decimal): Decimal {
  const { mathScale, mathContext } = run.settings;
  if (mathScale === null || mathScale === value.scale) return value;
  run.checkDigits(Math.abs(mathScale));
  return keepDecimal(run, math.setScale(run, value, mathScale, mathContext.rounding));
}

export function toString(run: Run, value: Value): string {
  if (typeof value === 'string') return value;
  checkOperands(run, 'toString', value);
  return value === null || Number.isNaN(value) ? '' : run.print(value);
}

/** A whole number that fits becomes an integer, and any other decimal that a double can hold becomes one. */
export function narrow(run: Run, value: Value): Value {
  if (!isNumeric(value) || integerOf(value) !== undefined) return value;
  if (isDouble(value)) return value.valueOf() === intValue(run, value) ? intValue(run, value) : value;
  run.charge(4 * COERCION_STEPS);
  const unscaled = wholePart(run, value);
  if (!(value instanceof Decimal)) return whole.fitsLong(unscaled) ? asInteger(unscaled) : value;
  if (whole.fitsLong(unscaled) && math.compare(run, value, { unscaled, scale: 0 }) === 0) return asInteger(unscaled);
  const number = doubleValue(run, value);
  return Number.isFinite(number) ? asDouble(number) : value;
}
