// Comparing and matching, for which null is never an error.
import { STANDARD_OPERATORS as JAVA } from '../../../arithmetic/standard.js';
import { recoverFrom } from '../../../arithmetic/strictness.js';
import { Collection } from '../../../collections/collection.js';
import { JexlMap } from '../../../collections/keyed.js';
import { Range } from '../../../collections/range.js';
import { viewOf } from '../../../collections/views.js';
import { failure } from '../../../errors/fault.js';
import { asInteger } from '../../../numbers/boxes.js';
import { isNumeric, type Numeric } from '../../../numbers/convert.js';
import { Decimal } from '../../../numbers/decimal.js';
import * as math from '../../../numbers/decimal-math.js';
import { readDecimal } from '../../../numbers/parse.js';
import { isDate } from '../../../platform/realms.js';
import { isPattern } from '../../../regex/pattern.js';
import { millisOf } from '../../../time/clock.js';
import type { Binary, Run, Value } from '../../../values/value.js';
import { instantOf, readIso } from '../instants.js';
import { keyIn } from '../keys.js';
import { describeValue, typeOf } from '../kinds.js';
import { includes } from '../lists.js';
import { decimalOf, readNumber } from '../number-forms.js';
import { refuseInstances } from './operands.js';

const DECIMAL_STEPS = 6;

/** NaN if either is. */
export function compare(run: Run, a: Value, b: Value): number {
  if (typeof a === 'string' && typeof b === 'string') return JAVA.compare(run, a, b);
  run.charge(2);
  if (isNumeric(a) && (isNumeric(b) || typeof b === 'string')) return compareNumbers(run, a, numberOf(run, b, a));
  if (typeof a === 'string' && isNumeric(b)) return compareNumbers(run, numberOf(run, a, b), b);
  if ((isDate(a) || isDate(b)) && isDateOrText(a) && isDateOrText(b))
    return Math.sign(instantOf(run, a) - instantOf(run, b));
  refuseInstances(a, b);
  // The classes of other libraries may have an order of their own.
  const type = typeOf(a);
  if (type === typeOf(b) && (type === 'boolean' || type === 'object')) return JAVA.compare(run, a, b);
  throw failure(`${describeValue(a)} and ${describeValue(b)} have no order`);
}

/** Beside a decimal, text keeps all its digits. */
function numberOf(run: Run, value: Numeric | string, other: Numeric): Numeric {
  if (typeof value !== 'string') return value;
  const number = readNumber(run, value);
  return other instanceof Decimal ? readDecimal(run, value.trim()) : number;
}

function isDateOrText(value: Value): value is Date | string {
  return typeof value === 'string' || isDate(value);
}

function compareNumbers(run: Run, a: Numeric, b: Numeric): number {
  if (typeof a === 'number' && typeof b === 'number') return a === b ? 0 : Math.sign(a - b);
  if (typeof a === 'number' && !Number.isFinite(a)) return Math.sign(a);
  if (typeof b === 'number' && !Number.isFinite(b)) return -Math.sign(b);
  run.charge(DECIMAL_STEPS);
  return math.compare(run, decimalOf(run, a), decimalOf(run, b));
}

function ordering(holds: (order: number) => boolean): Binary<boolean> {
  return (run, a, b) => a !== null && b !== null && holds(run.operators.compare(run, a, b));
}

export const lessThan = ordering((order) => order < 0);
export const lessThanOrEqual = ordering((order) => order <= 0);
export const greaterThan = ordering((order) => order > 0);
export const greaterThanOrEqual = ordering((order) => order >= 0);

/** Text equals the number, the truth or the date that it spells. */
export function equals(run: Run, a: Value, b: Value): boolean {
  if (a === null || b === null) return a === b;
  if (run.operators.compare !== compare) return JAVA.equals(run, a, b);
  refuseInstances(a, b);
  if (isNumeric(a) && isNumeric(b)) return compare(run, a, b) === 0;
  if (typeof a === typeof b) return run.equal(a, b);
  if (typeof a === 'string') return spells(run, a, b);
  if (typeof b === 'string') return spells(run, b, a);
  return run.equal(typeof a === 'boolean' ? Number(a) : a, typeof b === 'boolean' ? Number(b) : b);
}

function spells(run: Run, text: string, value: Value): boolean {
  if (isDate(value)) return readIso(run, text) === millisOf(value);
  if (!isNumeric(value)) return ['boolean', 'object'].includes(typeOf(value)) && run.equal(text, run.print(value));
  try {
    return compare(run, text, value) === 0;
  } catch (thrown) {
    recoverFrom(run, thrown);
    return false;
  }
}

export function strictEquals(run: Run, a: Value, b: Value): boolean {
  if (a !== null && b !== null) refuseInstances(a, b);
  return run.equal(a, b) && !Number.isNaN(a);
}

export function contains(run: Run, container: Value, value: Value): boolean {
  if (container === null || value === null) return false;
  refuseInstances(container, value);
  const view = viewOf(container);
  const sought = viewOf(value);
  if (view instanceof Range && isNumeric(value)) return isWithin(run, view, value);
  if (view instanceof Collection)
    return sought instanceof Collection
      ? !sought.some(run, (item) => !includes(run, view, item))
      : includes(run, view, value);
  if (view instanceof JexlMap && !(sought instanceof JexlMap)) return keyIn(run, view.table, value) !== undefined;
  return JAVA.contains(run, container, value);
}

/** Java would drop the fraction, and so find 20.5 in `10..20`. */
function isWithin(run: Run, { first, last }: Range, value: Numeric): boolean {
  return compareNumbers(run, value, asInteger(first)) * compareNumbers(run, value, asInteger(last)) <= 0;
}

function standsForText(value: Value): boolean {
  const view = viewOf(value);
  return !(view instanceof Collection || view instanceof JexlMap || isPattern(value));
}

function affix(name: 'startsWith' | 'endsWith'): Binary<boolean> {
  return (run, a, b) => {
    if (a === null || b === null) return false;
    refuseInstances(a, b);
    if (!standsForText(a) || !standsForText(b)) throw failure('it takes text');
    return JAVA[name](run, run.print(a), b);
  };
}

export const startsWith = affix('startsWith');
export const endsWith = affix('endsWith');
