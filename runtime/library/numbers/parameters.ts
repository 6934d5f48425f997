// Java's number types as parameters. Where no overload fits, JEXL narrows the arguments and tries again.
import { failure } from '../../errors/fault.js';
import { BigInteger } from '../../numbers/boxes.js';
import { integerOf, isNumeric, type Numeric } from '../../numbers/convert.js';
import { fitsLong, type Whole } from '../../numbers/whole.js';
import { kindOf } from '../../values/kinds.js';
import type { Run, Value } from '../../values/value.js';
import type { Overload, Parameter } from '../method.js';
import { ANY, INT, refuseNull } from '../parameters.js';
import { metered } from './define.js';

export const LONG: Parameter<Whole> = (value) =>
  integerOf(value) ?? (value instanceof BigInteger && fitsLong(value.value) ? value.value : INT(value));

/** Any number that can be narrowed to a primitive. */
export const NUMBER: Parameter<Numeric> = (value) =>
  isNumeric(value) && (!(value instanceof BigInteger) || fitsLong(value.value)) ? value : undefined;

export const BOOLEAN: Parameter<boolean> = (value) => (typeof value === 'boolean' ? value : undefined);

export function instanceOf<T extends object>(type: new (...args: never[]) => T): Parameter<T> {
  return (value) => (value instanceof type ? value : refuseNull(value));
}

/** `compareTo`, which takes anything and then fails unless it is of the receiver's kind. */
export function compareTo<Self extends Value>(order: (run: Run, a: Self, b: Self) => number): Overload<Self> {
  return metered([ANY], (run, self: Self, other) => {
    if (kindOf(other) !== kindOf(self)) throw failure(`the argument must be of the kind ${kindOf(self)} too`);
    return order(run, self, other as Self);
  });
}
