// What is known of a value before a run: the shapes that it may have. A type may admit too much, but never too little.
import { SHORT_TEXT } from '../../../runtime/budget/budget.js';
import type { JavaClass } from '../../../runtime/library/method.js';
import { unboxed } from '../../../runtime/numbers/boxes.js';
import { kindOf } from '../../../runtime/values/kinds.js';
import type { Value } from '../../../runtime/values/value.js';
import type { Names } from './names.js';

// prettier-ignore
export const KINDS = [
  'any', 'boolean', 'integer', 'double', 'decimal', 'text', 'date', 'pattern', 'list', 'set', 'range', 'map', 'function', 'object', 'null',
] as const;

/** An `integer` may be of any size. An `object` is of one of the library's other classes. */
export type Kind = (typeof KINDS)[number];

export interface Shape {
  readonly kind: Kind;
  /** The only values that it can have. */
  readonly values?: readonly Value[];
  /** For a text that spells a date. */
  readonly isDate?: boolean;
  /** The items of a collection, the values of a map, or the result of a function. A schema is read only when asked. */
  readonly item?: () => Type;
  readonly key?: Type;
  /** The first items of a list, one by one. */
  readonly places?: readonly (() => Type)[];
  /** A collection with at least one item. */
  readonly isFilled?: boolean;
  readonly fields?: Fields;
  readonly javaClass?: JavaClass;
  /** From a schema without a `type`, which rules out no other kind where it is combined with one. */
  readonly isImplied?: boolean;
  /** Written out in the source, or described by a schema. Anything else was computed. */
  readonly origin?: 'source' | 'schema';
}

export type Type = readonly Shape[];

export interface Field {
  readonly type: Type;
  readonly description: string;
}

/** The keys of a map. */
export interface Fields {
  /** Those that are listed. */
  readonly names: Names;
  /** Whether it may have others. */
  readonly isOpen: boolean;
  /** Undefined for a key that it cannot have. */
  get(name: string): Field | undefined;
}

const PLAIN = Object.fromEntries(KINDS.map((kind): [Kind, Type] => [kind, [{ kind }]])) as Record<Kind, Type>;

/** Any value of that kind. */
export function plain(kind: Kind): Type {
  return PLAIN[kind];
}

export const { any: ANY, boolean: BOOLEAN, integer: INTEGER, text: TEXT, null: NULL } = PLAIN;
export const NUMBER: Type = [...INTEGER, ...PLAIN.double, ...PLAIN.decimal];
/** Of code that gives no value, since it jumps away. */
export const NEVER: Type = [];
/** The null of an optional field, which is worth a warning. */
export const ABSENT: Type = [{ kind: 'null', origin: 'schema' }];
/** The null of an index past the end, and the like: possible, but not worth a word. */
export const STRAY: Type = [{ kind: 'null' }];

export const UNKNOWN_FIELD: Field = { type: ANY, description: '' };

export const isAny = (type: Type): boolean => type === ANY || type.length === 0;
export const isNull = ({ kind }: Shape): boolean => kind === 'null';
export const mayBeNull = (type: Type): boolean => isAny(type) || type.some(isNull);
export const mayBeAbsent = (type: Type): boolean => type.includes(ABSENT[0]);
export const isNumber = ({ kind }: Shape): boolean => kind === 'integer' || kind === 'double' || kind === 'decimal';
export const isCollection = ({ kind }: Shape): boolean => kind === 'list' || kind === 'set' || kind === 'range';
export const isScalar = (shape: Shape): boolean => shape.kind === 'text' || shape.kind === 'boolean' || isNumber(shape);

/** No shapes at all, as for the items of an empty list, say nothing. */
export function orAny(type: Type): Type {
  return type.length === 0 ? ANY : type;
}

export function withoutNull(type: Type): Type {
  return type.some(isNull) ? type.filter((shape) => !isNull(shape)) : type;
}

/** The same type, but its null is no longer worth a warning. */
export function quiet(type: Type): Type {
  return mayBeAbsent(type) ? type.map((shape) => (isNull(shape) ? NULL[0] : shape)) : type;
}

export function kindOfValue(value: Value): Kind {
  const kind = kindOf(value);
  if (kind === 'string') return 'text';
  if (kind === 'big integer') return 'integer';
  return kind !== 'object' && Object.hasOwn(PLAIN, kind) ? (kind as Kind) : 'any';
}

export function exactly(value: Value, origin: Shape['origin']): Type {
  const kind = kindOfValue(value);
  if (!isScalar(PLAIN[kind][0])) return PLAIN[kind];
  // Operators are tried on the values, so a script must not make that slow.
  const isSmall = typeof value === 'string' ? value.length <= SHORT_TEXT : typeof unboxed(value) !== 'object';
  return [{ kind, values: isSmall || origin === 'schema' ? [value] : undefined, origin }];
}

const COLLECTIONS = { list: new WeakMap<Type, Type>(), set: new WeakMap<Type, Type>() };

/** The same items give the same shape, so that `xs = xs.filter(…)` does not make a type grow. */
export function collectionOf(kind: 'list' | 'set', item: Type): Type {
  let type = COLLECTIONS[kind].get(item);
  if (type === undefined) COLLECTIONS[kind].set(item, (type = [{ kind, item: () => item }]));
  return type;
}
