import { checkArgument } from '../errors/check-options.js';
import { brandOf } from '../platform/realms.js';
import { asDouble } from './boxes.js';

/** A whole number that counts as a double. {@link double} makes one, and `Number(mark)` reads it. */
export interface DoubleMark {
  /** The number. */
  readonly value: number;
  /** The number, so that JavaScript's operators work on the mark. */
  valueOf(): number;
  /** The number, so that the mark is written as one in JSON. */
  toJSON(): number;
}

/**
 * Makes a number a double even if it is whole: `double(10) / 4` is 2.5 in a script, where `10 / 4` is 2.
 * A number that cannot pass for an integer needs no mark, and comes back as it is.
 */
export function double(value: number | DoubleMark): number | DoubleMark {
  const number: unknown = brandOf(Object(value) as object) === 'double' ? value.valueOf() : value;
  checkArgument('the argument of double()', number, { expected: 'a number', accepts: (n) => typeof n === 'number' });
  return asDouble(number as number);
}
