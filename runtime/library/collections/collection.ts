// What lists, sets and a map's views have in common, and their iterators.
import { Collection } from '../../collections/collection.js';
import { Cursor } from '../../collections/cursor.js';
import { ArrayList } from '../../collections/list.js';
import { Range } from '../../collections/range.js';
import { failure } from '../../errors/fault.js';
import { Bytes } from '../../run/budget.js';
import type { Run, Value } from '../../values/value.js';
import { CONSTANT, type JavaClass, METERED, method, type Overload } from '../method.js';
import { ANY, COLLECTION, INT } from '../parameters.js';

/** The cost of a method that makes one small object. */
export function smallObject(run: Run): void {
  run.allocate(Bytes.Object * 2);
}

/** Java's `void`. */
export function nothing(_done: void): null {
  return null;
}

/** A constructor that takes an initial capacity, which is only checked. */
export function withCapacity(create: (run: Run) => Value): Overload<null> {
  return method([INT], {
    cost: METERED,
    call: (run, _, capacity) => {
      if (capacity < 0) throw failure(`the capacity ${capacity} is negative`);
      return create(run);
    },
  });
}

/** `of` and `copyOf` refuse null. */
export function present(value: Value): Value {
  if (value === null) throw failure('an item is null');
  return value;
}

export function addAll(run: Run, target: Collection, source: Collection): boolean {
  let changed = false;
  source.forEach(run, (item) => (changed = target.add(run, item) || changed));
  return changed;
}

const QUERIES: Record<string, Overload<Collection>> = {
  size: method([], { cost: METERED, call: (run, self) => self.size(run) }),
  isEmpty: method([], { cost: METERED, call: (run, self) => self.isEmpty(run) }),
  contains: method([ANY], { cost: METERED, call: (run, self, item) => self.contains(run, item) }),
};

export const COLLECTION_METHODS: Readonly<Record<string, Overload<Collection>>> = {
  ...QUERIES,
  containsAll: method([COLLECTION], { cost: METERED, call: (run, self, other) => self.containsAll(run, other) }),
  iterator: method([], { cost: smallObject, call: (run, self) => self.cursor(run) }),
  add: method([ANY], { cost: METERED, call: (run, self, item) => self.add(run, item) }),
  addAll: method([COLLECTION], { cost: METERED, call: addAll }),
  remove: method([ANY], { cost: METERED, call: (run, self, item) => self.remove(run, item) }),
  removeAll: method([COLLECTION], {
    cost: METERED,
    call: (run, self, other) => self.removeAll(run, other),
  }),
  retainAll: method([COLLECTION], {
    cost: METERED,
    call: (run, self, other) => self.removeIf(run, (item) => !other.contains(run, item)),
  }),
  clear: method([], { cost: METERED, call: (run, self) => nothing(self.clear(run)) }),
  toArray: method([], { cost: METERED, call: (run, self) => ArrayList.of(self.toArray(run)) }),
};

/** As in Java, a range has few of a collection's methods. */
export const RANGE_CLASS: JavaClass<Collection> = {
  name: 'Range',
  isInstance: (value) => value instanceof Range,
  methods: QUERIES,
};

export const COLLECTION_CLASS: JavaClass<Collection> = {
  name: 'java.util.Collection',
  isInstance: (value) => value instanceof Collection,
  methods: COLLECTION_METHODS,
};

export const ITERATOR_CLASS: JavaClass<Cursor> = {
  name: 'java.util.Iterator',
  isInstance: (value) => value instanceof Cursor,
  methods: {
    hasNext: method([], { cost: CONSTANT, call: (run, self) => self.hasNext(run) }),
    next: method([], {
      cost: METERED,
      call: (run, self) => {
        const item = self.next(run);
        if (item === undefined) throw failure('there are no more items');
        return item;
      },
    }),
    remove: method([], { cost: METERED, call: (run, self) => nothing(self.remove(run)) }),
  },
};
