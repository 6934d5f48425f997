// Integers and doubles are bare numbers where a number can say which it is. These boxes hold the rest.
import { brand } from '../platform/realms.js';
import { fitsLong, type Whole } from './whole.js';

/** A double whose value is a safe whole number, which would pass for an integer if it were bare. */
export class WholeDouble {
  constructor(readonly value: number) {}

  valueOf(): number {
    return this.value;
  }

  toJSON(): number {
    return this.value;
  }
}

brand(WholeDouble, 'double');

/** A 64-bit integer past 2^53. */
export class Long {
  constructor(readonly value: Whole) {}
}

/** Java's `BigInteger`, which may be small: `3h`. */
export class BigInteger {
  constructor(readonly value: Whole) {}
}

/** A bare number is an integer if this holds, and else a double. */
export const isInteger: (value: unknown) => boolean = Number.isSafeInteger;

/** Whether it is an integer that fits the 32 bits of Java's int. */
export function isInt(value: unknown): boolean {
  return typeof value === 'number' && (value | 0) === value;
}

export function asDouble(value: number): number | WholeDouble {
  return Number.isSafeInteger(value) ? new WholeDouble(value) : value;
}

/** A whole double as the number that compares and calculates as it does. JEXL puts -0.0 below 0, so that has none. */
export function unboxed<T>(value: T): T | number {
  return value instanceof WholeDouble && !Object.is(value.value, -0) ? value.value : value;
}

/** An integer if it fits 64 bits, and else a big integer. */
export function asInteger(value: Whole): number | Long | BigInteger {
  if (typeof value === 'number') return value;
  return fitsLong(value) ? new Long(value) : new BigInteger(value);
}
