import { copyEntries, JexlMap, newTable } from '../../collections/keyed.js';
import { Entry, EntrySet, KeySet, Values } from '../../collections/map-views.js';
import { failure } from '../../errors/fault.js';
import type { Run, Value } from '../../values/value.js';
import { CONSTANT, type JavaClass, METERED, method, type Methods, type Overload, variadic } from '../method.js';
import { ANY, MAP } from '../parameters.js';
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
  copyEntries(run, source.table, map.table);
  return map;
}

const MAP_METHODS: Methods<JexlMap> = {
  size: method([], { cost: METERED, call: (run, { table }) => table.size(run) }),
  isEmpty: method([], { cost: METERED, call: (run, { table }) => table.isEmpty(run) }),
  get: method([ANY], { cost: METERED, call: (run, { table }, key) => table.get(run, key) ?? null }),
  getOrDefault: method([ANY, ANY], {
    cost: METERED,
    call: (run, { table }, key, fallback) => {
      const value = table.get(run, key);
      return value === undefined ? fallback : value;
    },
  }),
  containsKey: method([ANY], { cost: METERED, call: (run, { table }, key) => table.get(run, key) !== undefined }),
  containsValue: method([ANY], {
    cost: METERED,
    call: (run, self, wanted) => self.some(run, (_key, value) => run.equal(wanted, value)),
  }),
  put: method([ANY, ANY], { cost: METERED, call: (run, self, key, value) => putIf(run, self, key, value, always) }),
  putIfAbsent: method([ANY, ANY], {
    cost: METERED,
    call: (run, self, key, value) => putIf(run, self, key, value, isAbsent),
  }),
  putAll: method([MAP], {
    cost: METERED,
    call: (run, self, source) => nothing(copyEntries(run, source.table, self.writable(run))),
  }),
  replace: [
    method([ANY, ANY], { cost: METERED, call: (run, self, key, value) => putIf(run, self, key, value, isPresent) }),
    method([ANY, ANY, ANY], {
      cost: METERED,
      call: (run, self, key, expected, value) => {
        const isHeld = holds(run, self, key, expected);
        if (isHeld) self.table.set(run, key, value);
        return isHeld;
      },
    }),
  ],
  remove: [
    method([ANY], {
      cost: METERED,
      call: (run, self, key) => {
        const previous = self.writable(run).get(run, key);
        if (previous !== undefined) self.table.delete(run, key);
        return previous ?? null;
      },
    }),
    method([ANY, ANY], {
      cost: METERED,
      call: (run, self, key, expected) => holds(run, self, key, expected) && self.table.delete(run, key),
    }),
  ],
  clear: method([], { cost: METERED, call: (run, self) => nothing(self.writable(run).clear(run)) }),
  keySet: method([], { cost: smallObject, call: (_run, self) => new KeySet(self) }),
  values: method([], { cost: smallObject, call: (_run, self) => new Values(self) }),
  entrySet: method([], { cost: smallObject, call: (_run, self) => new EntrySet(self) }),
  clone: method([], { cost: METERED, call: copy }),
};

function fixedMap(run: Run, pairs: readonly Value[]): JexlMap {
  const table = newTable(run);
  for (let i = 0; i < pairs.length; i += 2) table.set(run, present(pairs[i]), present(pairs[i + 1]));
  if (table.size(run) * 2 < pairs.length) throw failure('a key is given twice');
  return new JexlMap(table, true);
}

const OF = variadic<null, [], Value>([], ANY, { cost: METERED, call: (run, _, pairs) => fixedMap(run, pairs) });

const MAP_STATICS: Methods<null> = {
  of: { ...OF, invoke: (run, self, args) => (args.length % 2 === 0 ? OF.invoke(run, self, args) : undefined) },
  copyOf: method([MAP], {
    cost: METERED,
    call: (run, _, source) => {
      const table = newTable(run);
      source.forEach(run, (key, value) => table.set(run, present(key), present(value)));
      return new JexlMap(table, true);
    },
  }),
  entry: method([ANY, ANY], {
    cost: smallObject,
    call: (run, _, key, value) => new Entry(fixedMap(run, [key, value]), key, value),
  }),
};

const constructors: readonly Overload<null>[] = [
  method([], { cost: METERED, call: emptyMap }),
  withCapacity(emptyMap),
  method([MAP], { cost: METERED, call: (run, _, source) => copy(run, source) }),
];

const isHashMap = (value: Value): boolean => value instanceof JexlMap && !value.isFixed;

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
    getKey: method([], { cost: CONSTANT, call: (_run, self) => self.key }),
    getValue: method([], { cost: METERED, call: (run, self) => self.value(run) }),
    setValue: method([ANY], {
      cost: METERED,
      call: (run, self, value) => {
        const previous = self.value(run);
        self.setValue(run, value);
        return previous;
      },
    }),
  },
};
