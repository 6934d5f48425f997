import { BigInteger } from '../../numbers/boxes.js';
import { integerOf, isDouble, isNumeric } from '../../numbers/convert.js';
import { Decimal } from '../../numbers/decimal.js';
import type { JavaClass } from '../method.js';

/** The first class with methods whose `isInstance` holds serves a value. */
export const NUMBER_CLASSES: readonly JavaClass[] = [
  { name: 'java.lang.Integer', isInstance: (value) => typeof value === 'number' && (value | 0) === value },
  { name: 'java.lang.Long', isInstance: (value) => integerOf(value) !== undefined },
  { name: 'java.lang.Double', isInstance: isDouble },
  { name: 'java.math.BigInteger', isInstance: (value) => value instanceof BigInteger },
  { name: 'java.math.BigDecimal', isInstance: (value) => value instanceof Decimal },
  { name: 'java.lang.Number', isInstance: isNumeric },
  { name: 'java.lang.Boolean', isInstance: (value) => typeof value === 'boolean' },
];
