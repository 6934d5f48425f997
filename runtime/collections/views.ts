import { isMap, isSet } from '../platform/realms.js';
import { isHostList, isPlainObject } from '../values/kinds.js';
import { Builtin, type Value } from '../values/value.js';
import { MapTable, ObjectTable, SetTable } from './host-tables.js';
import { JexlMap, JexlSet } from './keyed.js';
import { ArrayList, Ownership } from './list.js';

/** One of the host's collections as a List, JexlMap or JexlSet that works on it in place; any other value as it is. */
export function viewOf(value: Value): Value {
  if (typeof value !== 'object' || value === null || value instanceof Builtin) return value;
  if (isHostList(value)) return new ArrayList(value, Ownership.Shared);
  if (isPlainObject(value)) return new JexlMap(new ObjectTable(value));
  if (isMap(value)) return new JexlMap(new MapTable(value));
  return isSet(value) ? new JexlSet(new SetTable(value)) : value;
}
