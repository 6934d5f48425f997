import { isHostList, isPlainObject, type PlainObject } from '../values/kinds.js';
import { Builtin, type Value } from '../values/value.js';
import { MapTable, ObjectTable, SetTable } from './host-tables.js';
import { JexlMap, JexlSet } from './keyed.js';
import { ArrayList, Ownership } from './list.js';

/** One of the host's collections as a List, JexlMap or JexlSet that works on it in place; any other value as it is. */
export function viewOf(value: Value): Value {
  if (typeof value !== 'object' || value === null || value instanceof Builtin) return value;
  if (isHostList(value)) return new ArrayList(value, Ownership.Shared);
  if (isPlainObject(value)) return new JexlMap(new ObjectTable(value));
  if (value instanceof Map) return new JexlMap(new MapTable(value));
  if (value instanceof Set) return new JexlSet(new SetTable(value));
  return value instanceof Object ? value : foreignView(value);
}

/** The data of another realm, such as a frame or a test runner's context, has prototypes of its own. */
function foreignView(value: object): Value {
  const prototype = Object.getPrototypeOf(value) as object;
  if (Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, 'isPrototypeOf')) {
    return new JexlMap(new ObjectTable(value as PlainObject));
  }
  const tag: unknown = Reflect.get(value, Symbol.toStringTag);
  if (tag === 'Map') return new JexlMap(new MapTable(value as Map<unknown, unknown>));
  return tag === 'Set' ? new JexlSet(new SetTable(value as Set<unknown>)) : value;
}
