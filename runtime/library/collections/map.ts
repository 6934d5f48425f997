import { copyEntries, JexlMap, newTable } from '../../collections/keyed.js';
import { Entry, EntrySet, KeySet, Values } from '../../collections/map-views.js';
import { failure } from '../../errors/fault.js';
import type { Run, Value } from '../../values/value.js';
import { CONSTANT, type JavaClass, METERED, method, type Methods, type Parameter, type Row } from '../method.js';
import { ANY, MAP, rest } from '../parameters.js';
import { nullable, type Type } from '../types.js';
import { nothing, present, smallObject, withCapacity } from './collection.js';

/** Stores `value` if `when` holds for the present one, and gives that one. */
function putIf(run: Run, map: JexlMap, key: Value, value: Value, when: (old: Value | undefined) => boolean): Value {
  const table = map.writable(run);
  const previous = table.get(run, key);
  if (when(previous)) table.set(run, key, value);
  return previous ?? null;
}

const always = (): boolean => true;
const isAbsent = (old: Value | undefined): boolean => old === undefined || old === null;
const isPresent = (old: Value | undefined): boolean => old !== undefined;

/** Whether a map that is about to be changed has this very entry. */
function holds(run: Run, map: JexlMap, key: Value, expected: Value): boolean {
  const value = map.writable(run).get(run, key);
  return value !== undefined && run.equal(value, expected);
}

function emptyMap(run: Run): JexlMap {
  return new JexlMap(newTable(run));
}

function copy(run: Run, source: JexlMap): JexlMap {
  const map = emptyMap(run);
  copyEntries(run, source.table, map.writable(run));
  return map;
}

export const MAP_METHODS: Methods<JexlMap> = {
  size: method({
    gives: 'integer',
    help: 'How many entries it has.',
    cost: METERED,
    call: (run, { table }) => table.size(run),
  }),
  isEmpty: method({
    gives: 'boolean',
    help: 'Whether it has no entries.',
    cost: METERED,
    call: (run, { table }) => table.isEmpty(run),
  }),
  get: method({
    takes: [ANY('key')],
    gives: nullable('value'),
    help: 'The value under this key, or null.',
    cost: METERED,
    call: (run, { table }, key) => table.get(run, key) ?? null,
  }),
  getOrDefault: method({
    takes: [ANY('key'), ANY('fallback')],
    gives: { either: ['value', { argument: 1 }] },
    help: 'The value under this key, or `fallback` if the key is absent.',
    cost: METERED,
    call: (run, { table }, key, fallback) => {
      const value = table.get(run, key);
      return value === undefined ? fallback : value;
    },
  }),
  containsKey: method({
    takes: [ANY('key')],
    gives: 'boolean',
    help: 'Whether it has this key.',
    cost: METERED,
    call: (run, { table }, key) => table.get(run, key) !== undefined,
  }),
  containsValue: method({
    takes: [ANY('value')],
    gives: 'boolean',
    help: 'Whether any of its values equals `value`.',
    cost: METERED,
    call: (run, self, wanted) => self.some(run, (_key, value) => run.equal(wanted, value)),
  }),
  put: method({
    takes: [ANY('key'), ANY('value')],
    gives: nullable('value'),
    help: 'Stores the value, and gives the one that was there, or null.',
    cost: METERED,
    call: (run, self, key, value) => putIf(run, self, key, value, always),
  }),
  putIfAbsent: method({
    takes: [ANY('key'), ANY('value')],
    gives: nullable('value'),
    help: 'Like `put`, but leaves a value that is there, unless that is null.',
    cost: METERED,
    call: (run, self, key, value) => putIf(run, self, key, value, isAbsent),
  }),
  putAll: method({
    takes: [MAP('entries')],
    gives: 'null',
    help: 'Stores each of these.',
    cost: METERED,
    call: (run, self, source) => nothing(copyEntries(run, source.table, self.writable(run))),
  }),
  replace: [
    method({
      takes: [ANY('key'), ANY('value')],
      gives: nullable('value'),
      help: 'Like `put`, but only for a key that is there.',
      cost: METERED,
      call: (run, self, key, value) => putIf(run, self, key, value, isPresent),
    }),
    method({
      takes: [ANY('key'), ANY('expected'), ANY('value')],
      gives: 'boolean',
      help: 'Stores `value` if the key has the value `expected`, and tells whether it had.',
      cost: METERED,
      call: (run, self, key, expected, value) => {
        const isHeld = holds(run, self, key, expected);
        if (isHeld) self.writable(run).set(run, key, value);
        return isHeld;
      },
    }),
  ],
  remove: [
    method({
      takes: [ANY('key')],
      gives: nullable('value'),
      help: 'Removes the key, and gives its value, or null.',
      cost: METERED,
      call: (run, self, key) => {
        const previous = self.writable(run).get(run, key);
        if (previous !== undefined) self.writable(run).delete(run, key);
        return previous ?? null;
      },
    }),
    method({
      takes: [ANY('key'), ANY('expected')],
      gives: 'boolean',
      help: 'Removes the key if it has the value `expected`, and tells whether it had.',
      cost: METERED,
      call: (run, self, key, expected) => holds(run, self, key, expected) && self.writable(run).delete(run, key),
    }),
  ],
  clear: method({
    gives: 'null',
    help: 'Removes every entry.',
    cost: METERED,
    call: (run, self) => nothing(self.writable(run).clear(run)),
  }),
  keySet: method({
    gives: { set: 'key' },
    help: 'A live view of its keys.',
    cost: smallObject,
    call: (_run, self) => new KeySet(self),
  }),
  values: method({
    gives: { collection: 'value' },
    help: 'A live view of its values.',
    cost: smallObject,
    call: (_run, self) => new Values(self),
  }),
  entrySet: method({
    gives: { set: { entry: ['key', 'value'] } },
    help: 'A live view of its entries.',
    cost: smallObject,
    call: (_run, self) => new EntrySet(self),
  }),
  clone: method({
    gives: { map: ['key', 'value'] },
    help: 'A new map of the same entries.',
    cost: METERED,
    call: copy,
  }),
};

function fixedMap(run: Run, pairs: readonly Value[]): JexlMap {
  const table = newTable(run);
  for (let i = 0; i < pairs.length; i += 2) table.set(run, present(pairs[i]), present(pairs[i + 1]));
  if (table.size() * 2 < pairs.length) throw failure('a key is given twice');
  return new JexlMap(table, true);
}

const ANY_MAP: Type = { map: ['any', 'any'] };

const PAIRS: Parameter<Value[]> = {
  ...rest(ANY('keysAndValues')),
  convert: (values) => ((values as Value[]).length % 2 === 0 ? (values as Value[]) : undefined),
};

const MAP_STATICS: Methods<null> = {
  of: method({
    takes: [PAIRS],
    gives: ANY_MAP,
    help: 'A map that cannot be changed, from keys and values in turn. None may be null, and no key given twice.',
    cost: METERED,
    call: (run, _, pairs) => fixedMap(run, pairs),
  }),
  copyOf: method({
    takes: [MAP('entries')],
    gives: { map: ['key', 'value'] },
    help: 'A copy that cannot be changed. No key or value may be null.',
    cost: METERED,
    call: (run, _, source) => {
      const table = newTable(run);
      source.forEach(run, (key, value) => table.set(run, present(key), present(value)));
      return new JexlMap(table, true);
    },
  }),
  entry: method({
    takes: [ANY('key'), ANY('value')],
    gives: { entry: [{ argument: 0 }, { argument: 1 }] },
    help: 'An entry that cannot be changed. Neither part may be null.',
    cost: smallObject,
    call: (run, _, key, value) => new Entry(fixedMap(run, [key, value]), key, value),
  }),
};

const constructors: readonly Row<null>[] = [
  method({ gives: ANY_MAP, help: 'An empty map.', cost: METERED, call: emptyMap }),
  withCapacity(ANY_MAP, emptyMap),
  method({
    takes: [MAP('entries')],
    gives: { map: ['key', 'value'] },
    help: 'A map of these entries.',
    cost: METERED,
    call: (run, _, source) => copy(run, source),
  }),
];

const isHashMap = (value: Value): boolean => value?.constructor === JexlMap && !(value as JexlMap).isFixed;

export const MAP_CLASSES: readonly JavaClass<JexlMap>[] = [
  {
    name: 'java.util.Map',
    isInstance: (value) => value instanceof JexlMap,
    methods: MAP_METHODS,
    statics: MAP_STATICS,
  },
  { name: 'java.util.HashMap', isInstance: isHashMap, constructors },
  { name: 'java.util.LinkedHashMap', isInstance: isHashMap, constructors },
];

export const ENTRY_CLASS: JavaClass<Entry> = {
  name: 'java.util.Map$Entry',
  isInstance: (value) => value instanceof Entry,
  methods: {
    getKey: method({ gives: 'key', help: 'Its key.', cost: CONSTANT, call: (_run, self) => self.key }),
    getValue: method({ gives: 'value', help: 'Its value.', cost: METERED, call: (run, self) => self.value(run) }),
    setValue: method({
      takes: [ANY('value')],
      gives: 'value',
      help: 'Stores the value in the map, and gives the one that was there.',
      cost: METERED,
      call: (run, self, value) => {
        const previous = self.value(run);
        self.setValue(run, value);
        return previous;
      },
    }),
  },
};
