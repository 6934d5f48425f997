import { HOUR, MILLISECOND, MINUTE, SECOND } from './span.js';

/** Months and days follow the calendar and the wall clock; nanoseconds are elapsed time. */
export interface Unit {
  readonly measure: 'months' | 'days' | 'nanos';
  readonly size: number;
}

export const UNITS = {
  year: { measure: 'months', size: 12 },
  month: { measure: 'months', size: 1 },
  week: { measure: 'days', size: 7 },
  day: { measure: 'days', size: 1 },
  hour: { measure: 'nanos', size: HOUR },
  minute: { measure: 'nanos', size: MINUTE },
  second: { measure: 'nanos', size: SECOND },
  millisecond: { measure: 'nanos', size: MILLISECOND },
  nanosecond: { measure: 'nanos', size: 1 },
} as const satisfies Record<string, Unit>;
