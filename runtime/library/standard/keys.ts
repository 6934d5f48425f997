// Finding a key however it is spelt: JSON has only text for keys, and a host's Map or Set tells 1 from 1n.
import { ObjectTable } from '../../collections/host-tables.js';
import { HostTable } from '../../collections/in-place.js';
import { BigInteger } from '../../numbers/boxes.js';
import { isNumeric } from '../../numbers/convert.js';
import { Decimal } from '../../numbers/decimal.js';
import * as whole from '../../numbers/whole.js';
import type { Run, Table, Value } from '../../values/value.js';
import { canonical, decimalOf } from './number-forms.js';

export const LONGEST_NUMBER = 24;
/** Looking for a decimal among the keys of a host's table takes a pass over them. */
const MOST_SEARCHED = 64;

/** The key as JavaScript's objects have it. */
export function textKey(run: Run, key: Value): string {
  return run.print(canonical(run, key));
}

/** The table's own key that equals `key`. */
export function memberIn(run: Run, table: Table, key: Value): Value | undefined {
  if (!(table instanceof HostTable)) return table.get(run, key) === undefined ? undefined : key;
  if (!isNumeric(key) || table instanceof ObjectTable) return table.has(run, key) ? key : undefined;
  const number = canonical(run, key);
  if (table.has(run, number)) return number;
  run.charge(8);
  const integer = wholeOf(number);
  if (integer !== undefined && table.has(run, new BigInteger(integer))) return new BigInteger(integer);
  if (typeof number === 'number' && !Number.isFinite(number)) return undefined;
  if (table.size(run) > MOST_SEARCHED && !(table.keys(run).next().value instanceof Decimal)) return undefined;
  const decimal = decimalOf(run, key);
  return table.has(run, decimal) ? decimal : undefined;
}

/** The same for a map, in which 3 and '3' are also one key. */
export function keyIn(run: Run, table: Table, key: Value): Value | undefined {
  const own = memberIn(run, table, key);
  if (own !== undefined) return own;
  if (typeof key !== 'string') return memberIn(run, table, textKey(run, key));
  if (key.length > LONGEST_NUMBER || table instanceof ObjectTable) return undefined;
  run.charge(4);
  return String(Number(key)) === key ? memberIn(run, table, Number(key)) : undefined;
}

/** Of a canonical number; undefined for a fraction, and for what is no number. */
export function wholeOf(number: Value): whole.Whole | undefined {
  if (number instanceof Decimal) return number.scale === 0 ? number.unscaled : undefined;
  return Number.isInteger(number) ? whole.fromNumber(number as number) : undefined;
}
