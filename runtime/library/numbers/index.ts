import type { JavaClass } from '../method.js';
import { BIG_DECIMAL_CLASS } from './big-decimal.js';
import { BIG_INTEGER_CLASS } from './big-integer.js';
import { BOOLEAN_CLASS } from './boolean.js';
import { DOUBLE_CLASS } from './double.js';
import { INTEGER_CLASS, LONG_CLASS } from './integers.js';
import { MATH_CLASS } from './math.js';
import { NUMBER_CLASS } from './number.js';
import { ROUNDING_MODE_CLASS } from './rounding-mode.js';

/** The first class with methods whose `isInstance` holds serves a value. */
export const NUMBER_CLASSES: readonly JavaClass[] = [
  INTEGER_CLASS,
  LONG_CLASS,
  DOUBLE_CLASS,
  BIG_DECIMAL_CLASS,
  BIG_INTEGER_CLASS,
  BOOLEAN_CLASS,
  ROUNDING_MODE_CLASS,
  NUMBER_CLASS,
  MATH_CLASS,
];
