import type { Collection } from '../../collections/collection.js';
import { ArrayList, List, Ownership } from '../../collections/list.js';
import { SubList } from '../../collections/sub-list.js';
import { failure } from '../../errors/fault.js';
import { Bytes } from '../../run/budget.js';
import type { Run, Value } from '../../values/value.js';
import { CONSTANT, type JavaClass, METERED, method, type Methods, variadic } from '../method.js';
import { ANY, COLLECTION, INT } from '../parameters.js';
import { COLLECTION_METHODS, nothing, present, smallObject, withCapacity } from './collection.js';

/** `slack` is 1 where the index may also be the end of the list. */
function checkIndex(run: Run, list: List, index: number, slack = 0): number {
  const size = list.size(run);
  if (index < 0 || index >= size + slack) throw failure(`index ${index} is out of bounds for a list of ${size}`);
  return index;
}

function insertAll(run: Run, list: List, index: number, source: Collection): boolean {
  const items = source.toArray(run);
  list.splice(run, index, 0, items);
  return items.length > 0;
}

function search(run: Run, list: List, item: Value, step: 1 | -1): number {
  const size = list.size(run);
  for (let i = step > 0 ? 0 : size - 1; i >= 0 && i < size; i += step) {
    run.charge(1);
    if (run.equal(item, list.get(run, i))) return i;
  }
  return -1;
}

function emptyList(run: Run): ArrayList {
  run.allocate(Bytes.List);
  return ArrayList.of([]);
}

function copy(run: Run, source: Collection): ArrayList {
  return ArrayList.of(source.toArray(run));
}

const LIST_METHODS: Methods<List> = {
  ...COLLECTION_METHODS,
  get: method([INT], { cost: CONSTANT, call: (run, self, index) => self.get(run, checkIndex(run, self, index)) }),
  set: method([INT, ANY], {
    cost: METERED,
    call: (run, self, index, item) => {
      const previous = self.get(run, checkIndex(run, self, index));
      self.set(run, index, item);
      return previous;
    },
  }),
  add: [
    COLLECTION_METHODS.add,
    method([INT, ANY], {
      cost: METERED,
      call: (run, self, index, item) => nothing(self.splice(run, checkIndex(run, self, index, 1), 0, [item])),
    }),
  ],
  addAll: [
    method([COLLECTION], { cost: METERED, call: (run, self, other) => insertAll(run, self, self.size(run), other) }),
    method([INT, COLLECTION], {
      cost: METERED,
      call: (run, self, index, other) => insertAll(run, self, checkIndex(run, self, index, 1), other),
    }),
  ],
  remove: [
    // Only an integer is an index: Java takes `2.0` for an item before it would narrow it.
    method([(value) => (typeof value === 'number' ? INT(value) : undefined)], {
      cost: METERED,
      call: (run, self, index) => {
        const item = self.get(run, checkIndex(run, self, index));
        self.splice(run, index, 1, []);
        return item;
      },
    }),
    COLLECTION_METHODS.remove,
  ],
  indexOf: method([ANY], { cost: METERED, call: (run, self, item) => search(run, self, item, 1) }),
  lastIndexOf: method([ANY], { cost: METERED, call: (run, self, item) => search(run, self, item, -1) }),
  subList: method([INT, INT], {
    cost: smallObject,
    call: (run, self, start, end) => {
      checkIndex(run, self, start, 1);
      if (checkIndex(run, self, end, 1) < start) throw failure(`the start ${start} is after the end ${end}`);
      return new SubList(run, self, start, end - start);
    },
  }),
  clone: method([], { cost: METERED, call: copy }),
};

const LIST_STATICS: Methods<null> = {
  of: variadic([], ANY, {
    cost: (run, _, items) => {
      run.allocate(Bytes.List);
      run.allocateItems(items.length);
    },
    call: (_run, _, items) => new ArrayList(items.map(present), Ownership.Fixed),
  }),
  copyOf: method([COLLECTION], {
    cost: METERED,
    call: (run, _, source) => new ArrayList(source.toArray(run).map(present), Ownership.Fixed),
  }),
};

const isList = (value: Value): boolean => value instanceof List;

export const LIST_CLASSES: readonly JavaClass<List>[] = [
  { name: 'java.util.List', isInstance: isList, methods: LIST_METHODS, statics: LIST_STATICS },
  {
    name: 'java.util.ArrayList',
    isInstance: (value) => value instanceof ArrayList && value.ownership !== Ownership.Fixed,
    constructors: [
      method([], { cost: METERED, call: emptyList }),
      withCapacity(emptyList),
      method([COLLECTION], { cost: METERED, call: (run, _, source) => copy(run, source) }),
    ],
  },
];
