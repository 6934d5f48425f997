// What lists, sets and a map's views have in common, and their iterators.
import { Bytes } from '../../budget/budget.js';
import { Collection } from '../../collections/collection.js';
import { Cursor } from '../../collections/cursor.js';
import { ArrayList } from '../../collections/list.js';
import { Range } from '../../collections/range.js';
import { failure } from '../../errors/fault.js';
import type { Run, Value } from '../../values/value.js';
import { CONSTANT, type JavaClass, METERED, method, type Row } from '../method.js';
import { ANY, COLLECTION, INT } from '../parameters.js';
import type { Type } from '../types.js';

/** The cost of a method that makes one small object. */
export function smallObject(run: Run): void {
  run.allocate(Bytes.Object * 2);
}

/** Java's `void`. */
export function nothing(_done: void): null {
  return null;
}

/** A constructor that takes an initial capacity, which is only checked. */
export function withCapacity(gives: Type, create: (run: Run) => Value): Row<null> {
  return method({
    takes: [INT('capacity')],
    gives,
    help: 'An empty one. The capacity must not be negative, and has no effect.',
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

const QUERIES: Record<string, Row<Collection>> = {
  size: method({
    gives: 'integer',
    help: 'How many items it has.',
    cost: METERED,
    call: (run, self) => self.size(run),
  }),
  isEmpty: method({
    gives: 'boolean',
    help: 'Whether it has no items.',
    cost: METERED,
    call: (run, self) => self.isEmpty(run),
  }),
  contains: method({
    takes: [ANY('item')],
    gives: 'boolean',
    help: 'Whether it has an item that equals `item`.',
    cost: METERED,
    call: (run, self, item) => self.contains(run, item),
  }),
};

export const COLLECTION_METHODS: Readonly<Record<string, Row<Collection>>> = {
  ...QUERIES,
  containsAll: method({
    takes: [COLLECTION('items')],
    gives: 'boolean',
    help: 'Whether it has each of these.',
    cost: METERED,
    call: (run, self, other) => self.containsAll(run, other),
  }),
  iterator: method({
    gives: { iterator: 'item' },
    help: 'An iterator, placed before the first item.',
    cost: smallObject,
    call: (run, self) => self.cursor(run),
  }),
  add: method({
    takes: [ANY('item')],
    gives: 'boolean',
    help: 'Adds the item, and tells whether that changed anything.',
    cost: METERED,
    call: (run, self, item) => self.add(run, item),
  }),
  addAll: method({
    takes: [COLLECTION('items')],
    gives: 'boolean',
    help: 'Adds each of these, and tells whether that changed anything.',
    cost: METERED,
    call: addAll,
  }),
  remove: method({
    takes: [ANY('item')],
    gives: 'boolean',
    help: 'Removes the first item that equals `item`, and tells whether there was one.',
    cost: METERED,
    call: (run, self, item) => self.remove(run, item),
  }),
  removeAll: method({
    takes: [COLLECTION('items')],
    gives: 'boolean',
    help: 'Removes all that are among these, and tells whether there were any.',
    cost: METERED,
    call: (run, self, other) => self.removeAll(run, other),
  }),
  retainAll: method({
    takes: [COLLECTION('items')],
    gives: 'boolean',
    help: 'Removes all that are not among these, and tells whether there were any.',
    cost: METERED,
    call: (run, self, other) => self.removeIf(run, (item) => !other.contains(run, item)),
  }),
  clear: method({
    gives: 'null',
    help: 'Removes every item.',
    cost: METERED,
    call: (run, self) => nothing(self.clear(run)),
  }),
  toArray: method({
    gives: { list: 'item' },
    help: 'A new list of its items.',
    cost: METERED,
    call: (run, self) => ArrayList.of(self.toArray(run)),
  }),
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
    hasNext: method({
      gives: 'boolean',
      help: 'Whether `next()` has an item to give.',
      cost: CONSTANT,
      call: (run, self) => self.hasNext(run),
    }),
    next: method({
      gives: 'item',
      help: 'Moves on, and gives that item.',
      cost: METERED,
      call: (run, self) => {
        const item = self.next(run);
        if (item === undefined) throw failure('there are no more items');
        return item;
      },
    }),
    remove: method({
      gives: 'null',
      help: 'Removes from the collection the item that `next()` gave last.',
      cost: METERED,
      call: (run, self) => nothing(self.remove(run)),
    }),
  },
};
