import { failure } from '../errors/fault.js';
import { resume } from '../host/call.js';
import { isDate } from '../platform/realms.js';
import type { Run } from '../values/value.js';

class Reading {
  millis: number | null = null;
}

/** Milliseconds since 1970. A run sees one time, however often it asks. */
export function currentMillis(run: Run): number {
  return (run.local(Reading).millis ??= askClock(run));
}

function askClock(run: Run): number {
  const { now } = run.settings;
  const date: unknown = now();
  resume(run);
  if (!isDate(date)) throw failure("the option 'now' must give a Date");
  return millisOf(date);
}

export function millisOf(date: Date): number {
  const millis = Date.prototype.getTime.call(date);
  if (Number.isNaN(millis)) throw failure('the date is invalid');
  return millis;
}

/** JavaScript's dates end this many milliseconds before and after 1970. */
export const LAST_MILLIS = 8.64e15;

export function dateAt(millis: number): Date {
  if (!(Math.abs(millis) <= LAST_MILLIS)) throw failure('the date is out of range');
  return new Date(millis);
}
