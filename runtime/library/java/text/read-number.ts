// The number at the start of a text, as `DecimalFormat` reads it.
import { failure } from '../../../errors/fault.js';
import { quote } from '../../../errors/wording.js';
import { asDouble } from '../../../numbers/boxes.js';
import { doubleValue, wholePart } from '../../../numbers/convert.js';
import { type Decimal, keepDecimal } from '../../../numbers/decimal.js';
import * as math from '../../../numbers/decimal-math.js';
import { readDecimal } from '../../../numbers/parse.js';
import { EXACT } from '../../../numbers/rounding.js';
import { fitsLong } from '../../../numbers/whole.js';
import type { Run, Value } from '../../../values/value.js';
import { keepInteger } from '../../numbers/number.js';
import type { NumberLayout } from './number-pattern.js';

export interface ReadingOptions {
  parseIntegerOnly: boolean;
  parseBigDecimal: boolean;
}

type Format = NumberLayout & ReadingOptions;

const READ_STEPS = 40;

export function readNumber(run: Run, format: Format, text: string): Value {
  run.touch(text);
  run.charge(READ_STEPS + text.length);
  if (text.startsWith('NaN')) return NaN;
  const sides = [
    { sign: '', prefix: format.positivePrefix, suffix: format.positiveSuffix },
    { sign: '-', prefix: format.negativePrefix, suffix: format.negativeSuffix },
  ];
  for (const { prefix, suffix } of sides) [prefix, suffix].forEach((affix) => run.scan(affix));
  const started = longest(
    sides.filter(({ prefix }) => text.startsWith(prefix)),
    'prefix',
  );
  const start = started.at(0)?.prefix.length;
  const digits = start === undefined ? '' : digitsAt(format, text.slice(start));
  const ended = longest(
    started.filter(({ suffix }) => text.startsWith(suffix, start! + digits.length)),
    'suffix',
  );
  if (!/[\d∞]/.test(digits.split('E')[0]) || ended.length !== 1)
    throw failure(`${quote(text)} does not start with a number`);
  const [{ sign }] = ended;
  if (digits === '∞') return Number(`${sign}Infinity`);
  return valueOf(run, format, readDecimal(run, sign + digits.replaceAll(',', '')), sign === '-');
}

function longest<Key extends string, Side extends Record<Key, string>>(sides: Side[], key: Key): Side[] {
  return sides.filter((side) => sides.every((other) => other[key].length <= side[key].length));
}

function digitsAt({ groupingUsed, parseIntegerOnly }: Format, text: string): string {
  if (text.startsWith('∞')) return '∞';
  const whole = (groupingUsed ? /^(?:[\d,]*\d)?/ : /^\d*/).exec(text)![0];
  return whole + (parseIntegerOnly ? /^(?:E-?\d+)?/ : /^(?:\.\d*)?(?:E-?\d+)?/).exec(text.slice(whole.length))![0];
}

/** An integer if it is whole and fits 64 bits, and else a double. */
function valueOf(
  run: Run,
  { multiplier, parseBigDecimal, parseIntegerOnly }: Format,
  read: Decimal,
  isNegative: boolean,
): Value {
  if (parseBigDecimal) return keepDecimal(run, math.divide(run, read, { unscaled: multiplier, scale: 0 }, EXACT));
  if (read.unscaled === 0 && isNegative && !parseIntegerOnly) return asDouble(-0);
  const unscaled = wholePart(run, read);
  if (multiplier === 1 && fitsLong(unscaled) && math.compare(run, read, { unscaled, scale: 0 }) === 0)
    return keepInteger(run, unscaled);
  const quotient = doubleValue(run, read) / multiplier;
  if (multiplier === 1) return asDouble(quotient);
  return parseIntegerOnly ? Math.trunc(quotient) + 0 : quotient;
}
