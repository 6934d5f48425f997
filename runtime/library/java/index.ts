import { JexlLibrary } from '../library.js';
import type { JavaClass } from '../method.js';
import { JAVA_GAPS } from './gaps.js';
import { CHARACTER_CLASS } from './lang/character.js';
import { FLOAT_CLASS } from './lang/float.js';
import { TEXT_CLASS } from './lang/string.js';
import { DECIMAL_CLASS, WHOLE_CLASS } from './math/big-numbers.js';
import { MATH_CONTEXT_CLASS } from './math/math-context.js';
import { NUMBER_FORMAT_CLASSES } from './text/decimal-format.js';
import { SIMPLE_DATE_FORMAT_CLASS } from './text/simple-date-format.js';
import { TIME_ZONE_CLASSES } from './text/time-zone.js';
import { TIME_CLASSES } from './time/index.js';
import { UTIL_CLASSES } from './util/index.js';

/** @internal */
export const JAVA_CLASSES: readonly JavaClass[] = [
  ...TIME_CLASSES,
  SIMPLE_DATE_FORMAT_CLASS,
  ...TIME_ZONE_CLASSES,
  ...NUMBER_FORMAT_CLASSES,
  ...UTIL_CLASSES,
  TEXT_CLASS,
  CHARACTER_CLASS,
  FLOAT_CLASS,
  MATH_CONTEXT_CLASS,
  DECIMAL_CLASS,
  WHOLE_CLASS,
];

/**
 * The larger Java classes, for the option `libraries`: `java.time`, formats of dates and numbers, sorted maps and sets,
 * `Collections`, `UUID`, `Base64` and more.
 */
export const javaLibrary: JexlLibrary = new JexlLibrary(JAVA_CLASSES, [], undefined, JAVA_GAPS);
