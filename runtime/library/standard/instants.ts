// What stands for a date: a Date, ISO text, or milliseconds since 1970.
import { Bytes } from '../../budget/budget.js';
import { failure } from '../../errors/fault.js';
import { quote } from '../../errors/wording.js';
import { doubleValue } from '../../numbers/convert.js';
import { isDate } from '../../platform/realms.js';
import { dateAt, LAST_MILLIS, millisOf } from '../../time/clock.js';
import { parseIso } from '../../time/iso.js';
import { Moment } from '../../time/moment.js';
import { defaultZone, type Zone } from '../../time/zone.js';
import type { Run } from '../../values/value.js';
import type { Scalar } from './parameters.js';

/** Undefined for text that is no ISO date. Without an offset it is in `zone`, by default the engine's. */
export function readIso(run: Run, text: string, zone?: Zone): number | undefined {
  const fields = parseIso(run, text);
  return fields?.day === undefined ? undefined : Moment.of(run, fields, zone ?? defaultZone(run)).millis;
}

export function instantOf(run: Run, date: Scalar, zone?: Zone): number {
  if (isDate(date)) return millisOf(date);
  const millis = typeof date === 'string' ? readIso(run, date, zone) : Math.trunc(doubleValue(run, date));
  if (millis === undefined) {
    run.touch(date as string);
    const remedy = "read other spellings with a pattern, as in date(text, 'dd/MM/yyyy')";
    throw failure(`${quote(date as string)} is not a date like '2025-01-31' or '2025-01-31T09:30Z'; ${remedy}`);
  }
  if (!(Math.abs(millis) <= LAST_MILLIS)) throw failure('the date is out of range');
  return millis;
}

export function newDate(run: Run, millis: number): Date {
  run.charge(4);
  run.allocate(3 * Bytes.Object);
  return dateAt(millis);
}
