import { Catalog } from '../../catalog.js';
import type { JavaClass, Methods } from '../../method.js';
import { ARRAYS_CLASS } from './arrays.js';
import { BASE64_CLASSES } from './base64.js';
import { COLLECTIONS_CLASS } from './collections.js';
import { COMPARATOR_CLASS } from './comparator.js';
import { LINKED_LIST_CLASSES } from './linked-list.js';
import { MORE_COLLECTION_METHODS, MORE_LIST_METHODS, MORE_MAP_METHODS } from './more-methods.js';
import { OBJECTS_CLASS } from './objects.js';
import { STREAM_CLASS } from './stream.js';
import { TREE_CLASSES } from './trees.js';
import { UUID_CLASS } from './uuid.js';

function adding(name: string, methods: Methods<never>): JavaClass {
  return { name, isInstance: Catalog.CORE.named(name)!.isInstance, methods };
}

export const UTIL_CLASSES: readonly JavaClass[] = [
  adding('java.util.Collection', MORE_COLLECTION_METHODS),
  adding('java.util.List', MORE_LIST_METHODS),
  adding('java.util.Set', MORE_COLLECTION_METHODS),
  adding('java.util.Map', MORE_MAP_METHODS),
  ...LINKED_LIST_CLASSES,
  ...TREE_CLASSES,
  COLLECTIONS_CLASS,
  ARRAYS_CLASS,
  OBJECTS_CLASS,
  COMPARATOR_CLASS,
  STREAM_CLASS,
  UUID_CLASS,
  ...BASE64_CLASSES,
];
