// Java's number types as parameters. Where no overload fits, JEXL narrows the arguments and tries again.
import { BigInteger } from '../../numbers/boxes.js';
import { integerOf, isNumeric, type Numeric } from '../../numbers/convert.js';
import { fitsLong, type Whole } from '../../numbers/whole.js';
import { INT, parameterType } from '../parameters.js';

export const LONG = parameterType<Whole>(
  'integer',
  (value) =>
    integerOf(value) ?? (value instanceof BigInteger && fitsLong(value.value) ? value.value : INT.convert(value)),
);

/** Any number that can be narrowed to a primitive. */
export const NUMBER = parameterType<Numeric>('number', (value) =>
  isNumeric(value) && (!(value instanceof BigInteger) || fitsLong(value.value)) ? value : undefined,
);
