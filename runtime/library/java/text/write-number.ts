// A number as `DecimalFormat` writes it.
import { countDigits } from '../../../numbers/big-math.js';
import { isDouble, type Numeric, printedDecimal, wholePart } from '../../../numbers/convert.js';
import { chargeDigits } from '../../../numbers/cost.js';
import { admitDecimal, Decimal } from '../../../numbers/decimal.js';
import * as math from '../../../numbers/decimal-math.js';
import { signAndDigits } from '../../../numbers/decimal-text.js';
import { EXACT, type RoundingMode } from '../../../numbers/rounding.js';
import { sign } from '../../../numbers/whole.js';
import type { Run } from '../../../values/value.js';
import { exactDecimal } from '../../numbers/big-decimal.js';
import type { NumberLayout } from './number-pattern.js';

const FORMAT_STEPS = 60;

/** A number, and for a double the binary value that its printed digits stand for. */
interface Source {
  readonly printed: math.Scaled;
  readonly binary?: number;
}

export function writeNumber(run: Run, layout: NumberLayout, mode: RoundingMode, value: Numeric): string {
  run.charge(FORMAT_STEPS);
  if (!isDouble(value)) {
    const exact = value instanceof Decimal ? admitDecimal(run, value) : { unscaled: wholePart(run, value), scale: 0 };
    const printed = math.multiply(run, exact, { unscaled: layout.multiplier, scale: 0 }, EXACT);
    return signed(run, layout, sign(printed.unscaled) < 0, magnitude(run, layout, mode, { printed }));
  }
  const binary = value.valueOf() * layout.multiplier;
  if (Number.isNaN(binary)) return 'NaN';
  const text = Number.isFinite(binary)
    ? magnitude(run, layout, mode, { printed: printedDecimal(run, binary), binary })
    : '∞';
  return signed(run, layout, binary < 0 || Object.is(binary, -0), text);
}

function signed(run: Run, layout: NumberLayout, isNegative: boolean, text: string): string {
  const side = isNegative ? 'negative' : 'positive';
  return run.join(run.join(layout[`${side}Prefix`], text), layout[`${side}Suffix`]);
}

function magnitude(run: Run, layout: NumberLayout, mode: RoundingMode, source: Source): string {
  return (layout.exponentDigits > 0 ? scientific : plain)(run, layout, mode, source);
}

/** The number 0.`digits` × 10^`point`, without zeros at either end. */
interface Digits {
  readonly digits: string;
  readonly point: number;
}

function pointOf(run: Run, { unscaled, scale }: math.Scaled): number {
  return countDigits(run, unscaled) - scale;
}

/** What looks like a half goes by the double's exact value. */
function rounded(run: Run, { printed, binary }: Source, scale: number, mode: RoundingMode): Digits {
  let value = printed;
  if (printed.scale > scale) {
    const mayBeHalf = binary !== undefined && mode.startsWith('HALF') && printed.scale === scale + 1;
    value = math.setScale(run, mayBeHalf ? exactDecimal(run, binary) : printed, scale, mode);
  }
  chargeDigits(run, value.unscaled);
  const [, digits] = signAndDigits(value);
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return { digits: digits.slice(0, end), point: end === 0 ? 0 : digits.length - value.scale };
}

function split(run: Run, { digits, point }: Digits): [whole: string, fraction: string] {
  run.allocateText(digits.length + Math.abs(point));
  return point > 0
    ? [digits.slice(0, point).padEnd(point, '0'), digits.slice(point)]
    : ['', '0'.repeat(-point) + digits];
}

function joined(layout: NumberLayout, whole: string, fraction: string): string {
  return fraction !== '' || layout.decimalSeparatorAlwaysShown ? `${whole}.${fraction}` : whole;
}

function plain(run: Run, layout: NumberLayout, mode: RoundingMode, source: Source): string {
  const { minimumIntegerDigits, maximumIntegerDigits, minimumFractionDigits, maximumFractionDigits } = layout;
  // As in Java 17, what lies two places or more beyond the last digit is dropped, whatever the mode.
  const vanishes = -pointOf(run, source.printed) > maximumFractionDigits;
  const [all, decimals] = vanishes ? ['', ''] : split(run, rounded(run, source, maximumFractionDigits, mode));
  run.allocateText(minimumIntegerDigits + minimumFractionDigits);
  const whole = all.slice(Math.max(all.length - maximumIntegerDigits, 0)).padStart(minimumIntegerDigits, '0');
  const fraction = decimals.padEnd(minimumFractionDigits, '0');
  return joined(layout, whole + fraction === '' ? '0' : grouped(run, layout, whole), fraction);
}

function grouped(run: Run, { groupingUsed, groupingSize }: NumberLayout, digits: string): string {
  if (!groupingUsed || groupingSize === 0) return digits;
  run.allocateItems(digits.length);
  const groups = [digits.slice(0, digits.length % groupingSize || groupingSize)];
  for (let i = groups[0].length; i < digits.length; i += groupingSize) groups.push(digits.slice(i, i + groupingSize));
  return groups.join(',');
}

/** With more places than zeros before the point, as in `##0.#E0`, the exponent is a multiple of their number. */
function scientific(run: Run, layout: NumberLayout, mode: RoundingMode, source: Source): string {
  const { minimumIntegerDigits: least, maximumIntegerDigits: most, minimumFractionDigits } = layout;
  const significant = most + layout.maximumFractionDigits;
  const { digits, point } = rounded(run, source, significant - pointOf(run, source.printed), mode);
  const isEngineering = most > 1 && most > least;
  const exponent = digits === '' ? 0 : isEngineering ? Math.floor((point - 1) / most) * most : point - least;
  const wholeDigits = digits === '' ? (isEngineering ? 1 : least) : point - exponent;
  run.allocateText(least + minimumFractionDigits + wholeDigits + layout.exponentDigits);
  const shown = digits.padEnd(Math.max(least + minimumFractionDigits, wholeDigits), '0');
  const power = (exponent < 0 ? '-' : '') + String(Math.abs(exponent)).padStart(layout.exponentDigits, '0');
  return `${joined(layout, shown.slice(0, wholeDigits), shown.slice(wholeDigits))}E${power}`;
}
