import { Collection } from '../../collections/collection.js';
import type { JavaClass } from '../method.js';
import { COLLECTION_CLASS, ITERATOR_CLASS, RANGE_CLASS } from './collection.js';
import { LIST_CLASSES } from './list.js';
import { ENTRY_CLASS, MAP_CLASSES } from './map.js';
import { SET_CLASSES } from './set.js';

/** The more particular come first. */
export const COLLECTION_CLASSES: readonly JavaClass[] = [
  ...LIST_CLASSES,
  ...MAP_CLASSES,
  ENTRY_CLASS,
  ITERATOR_CLASS,
  ...SET_CLASSES,
  RANGE_CLASS,
  COLLECTION_CLASS,
  { name: 'java.lang.Iterable', isInstance: (value) => value instanceof Collection },
];
