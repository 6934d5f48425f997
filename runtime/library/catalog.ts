// Every class of the Java library.
import { Builtin, type Value } from '../values/value.js';
import { COLLECTION_CLASSES } from './collections/index.js';
import { DATE_CLASS } from './date.js';
import type { JavaClass } from './method.js';
import { NUMBER_CLASSES } from './numbers/index.js';
import { TEXT_CLASSES } from './text/index.js';

const OBJECT_CLASS: JavaClass = { name: 'java.lang.Object', isInstance: (value) => value !== null };

export const LIBRARY: readonly JavaClass[] = [
  ...TEXT_CLASSES,
  ...COLLECTION_CLASSES,
  ...NUMBER_CLASSES,
  DATE_CLASS,
  OBJECT_CLASS,
];

const BY_NAME: ReadonlyMap<string, JavaClass> = new Map(LIBRARY.map((type) => [type.name, type]));
const ALL: ReadonlySet<unknown> = new Set(LIBRARY);
const SERVING = LIBRARY.filter((type) => type.methods !== undefined);
const SERVING_PRIMITIVES = SERVING.filter((type) => NUMBER_CLASSES.includes(type));

export function libraryClass(name: string): JavaClass | undefined {
  return BY_NAME.get(name);
}

export function isLibraryClass(value: unknown): value is JavaClass {
  return ALL.has(value);
}

export function hasOwnClass(value: Value): value is Builtin & { readonly javaClass: JavaClass } {
  return value instanceof Builtin && 'javaClass' in value;
}

/** The class whose methods a value has. A host's collection must come as its view. */
export function servingClass(value: Value): JavaClass | undefined {
  if (hasOwnClass(value)) return value.javaClass;
  const isPrimitive = typeof value === 'number' || typeof value === 'boolean';
  for (const type of isPrimitive ? SERVING_PRIMITIVES : SERVING) if (type.isInstance(value)) return type;
  return undefined;
}
