import { isCharSequence } from '../../values/string-builder.js';
import type { JavaClass } from '../method.js';
import { STRING_BUILDER_CLASS } from './builder-class.js';
import { MATCHER_CLASS, PATTERN_CLASS } from './pattern-classes.js';
import { STRING_CLASS } from './string.js';

export const TEXT_CLASSES: readonly JavaClass[] = [
  STRING_CLASS,
  STRING_BUILDER_CLASS,
  PATTERN_CLASS,
  MATCHER_CLASS,
  { name: 'java.lang.CharSequence', isInstance: isCharSequence },
];
