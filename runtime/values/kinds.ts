import { BigInteger, isInteger, Long, WholeDouble } from '../numbers/boxes.js';
import { Decimal } from '../numbers/decimal.js';
import { isDataView, isDate, isMap, isRegExp, isSet } from '../platform/realms.js';
import { Builtin, type Value } from './value.js';

export type PlainObject = Record<string, unknown>;

export function isPlainObject(value: unknown): value is PlainObject {
  return typeof value === 'object' && value !== null && isPlainPrototype(Object.getPrototypeOf(value) as object | null);
}

export function isPlainPrototype(prototype: object | null): boolean {
  return prototype === Object.prototype || prototype === null || isForeignRoot(prototype);
}

/** The `Object.prototype` of another realm. */
function isForeignRoot(prototype: object): boolean {
  return (
    !(prototype instanceof Object) &&
    Object.getPrototypeOf(prototype) === null &&
    Object.hasOwn(prototype, 'isPrototypeOf')
  );
}

/** An array of no subclass, and of this realm. */
export function isPlainArray(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.constructor === Array;
}

/** An array or a typed array. */
export function isHostList(value: unknown): value is unknown[] {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !isDataView(value));
}

/** Whether this is an object of the host's, as against a number or one of the engine's own. */
export function isHostObject(value: Value): value is object {
  return (
    typeof value === 'object' &&
    value !== null &&
    !(
      value instanceof Builtin ||
      value instanceof WholeDouble ||
      value instanceof Decimal ||
      value instanceof Long ||
      value instanceof BigInteger
    )
  );
}

/** What messages call the kind of a value. */
export function kindOf(value: Value): string {
  if (value === null) return 'null';
  if (typeof value === 'number') return isInteger(value) ? 'integer' : 'double';
  if (typeof value !== 'object') return typeof value;
  if (value instanceof Builtin) return value.kind;
  if (value instanceof WholeDouble) return 'double';
  if (value instanceof Long) return 'integer';
  if (value instanceof BigInteger) return 'big integer';
  if (value instanceof Decimal) return 'decimal';
  if (isHostList(value)) return 'list';
  if (isPlainObject(value) || isMap(value)) return 'map';
  if (isSet(value)) return 'set';
  if (isRegExp(value)) return 'pattern';
  return isDate(value) ? 'date' : 'object';
}

const MOST_KINDS_SHOWN = 8;

/** `integer, string`, for a message about arguments. */
export function kindsOf(values: readonly Value[]): string {
  return values.slice(0, MOST_KINDS_SHOWN).map(kindOf).join(', ') + (values.length > MOST_KINDS_SHOWN ? ', …' : '');
}
