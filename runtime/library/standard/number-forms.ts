// Numbers as JSON has them: one value whatever the kind, and the digits that JavaScript prints.
import { failure } from '../../errors/fault.js';
import { asInteger, isInteger, WholeDouble } from '../../numbers/boxes.js';
import { doubleValue, isNumeric, type Numeric, printedDecimal, wholePart } from '../../numbers/convert.js';
import { admitDecimal, Decimal, keepDecimal } from '../../numbers/decimal.js';
import * as math from '../../numbers/decimal-math.js';
import { chargeReading, notANumber, readDecimal } from '../../numbers/parse.js';
import type { Run, Value } from '../../values/value.js';

export const PRINT_STEPS = 12;

const NUMBER_TEXT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const INTEGER_TEXT = /^[+-]?\d+$/;

/** A double counts by the digits that it prints. */
export function decimalOf(run: Run, value: Numeric): Decimal {
  if (value instanceof Decimal) return admitDecimal(run, value);
  if (value instanceof WholeDouble) return new Decimal(value.value + 0, 0);
  if (typeof value !== 'number' || isInteger(value)) return new Decimal(wholePart(run, value), 0);
  if (!Number.isFinite(value)) throw failure(`${value} has no digits`);
  if (Math.abs(value) > 1e-3 && Math.abs(value) < 1e7) return printedDecimal(run, value);
  run.charge(PRINT_STEPS);
  return readDecimal(run, String(value));
}

/** A bare number if one prints with the same digits; and else a decimal without needless zeros. */
export function canonical(run: Run, value: Value): Value {
  if (typeof value !== 'object' || !isNumeric(value)) return value;
  run.charge(4);
  const exact = decimalOf(run, value);
  const nearest = doubleValue(run, value) + 0;
  if (Number.isFinite(nearest) && math.compare(run, exact, decimalOf(run, nearest)) === 0) return nearest;
  return keepDecimal(run, exact.scale < 0 ? math.setScale(run, exact, 0, 'DOWN') : math.stripZeros(run, exact, 0));
}

/** An integer stays exact. Space around it does not count. */
export function readNumber(run: Run, text: string): Numeric {
  chargeReading(run, text);
  const digits = text.trim();
  if (!NUMBER_TEXT.test(digits)) throw notANumber(text);
  const number = Number(digits) + 0;
  if (!isInteger(number) && INTEGER_TEXT.test(digits)) return asInteger(readDecimal(run, digits).unscaled);
  if (!Number.isFinite(number)) throw notANumber(text, 'a number that a double can hold');
  return number;
}
