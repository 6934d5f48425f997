import { Bytes } from '../../budget/budget.js';
import type { Collection } from '../../collections/collection.js';
import { ArrayList, List, Ownership } from '../../collections/list.js';
import { SubList } from '../../collections/sub-list.js';
import { viewOf } from '../../collections/views.js';
import { failure } from '../../errors/fault.js';
import type { Run, Value } from '../../values/value.js';
import { CONSTANT, type JavaClass, METERED, method, type Methods } from '../method.js';
import { ANY, COLLECTION, INT, parameterType, refuseNull, rest } from '../parameters.js';
import { COLLECTION_METHODS, nothing, present, smallObject, withCapacity } from './collection.js';
import { ORDER, sort } from './order.js';

/** Only an integer is an index to `remove`: Java takes `2.0` for an item before it would narrow it. */
const INDEX = parameterType('integer', (value) => (typeof value === 'number' ? INT.convert(value) : undefined));

export const LIST = parameterType({ list: 'any' }, (value) => {
  const view = viewOf(value);
  return view instanceof List ? view : refuseNull(value);
});

/** `slack` is 1 where the index may also be the end of the list. */
export function checkIndex(run: Run, list: List, index: number, slack = 0): number {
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

export const LIST_METHODS: Methods<List> = {
  ...COLLECTION_METHODS,
  get: method({
    takes: [INT('index')],
    gives: 'item',
    help: 'The item at this index.',
    cost: CONSTANT,
    call: (run, self, index) => self.get(run, checkIndex(run, self, index)),
  }),
  set: method({
    takes: [INT('index'), ANY('item')],
    gives: 'item',
    help: 'Replaces the item at this index, and gives the one that was there.',
    cost: METERED,
    call: (run, self, index, item) => {
      const previous = self.get(run, checkIndex(run, self, index));
      self.set(run, index, item);
      return previous;
    },
  }),
  add: [
    COLLECTION_METHODS.add,
    method({
      takes: [INT('index'), ANY('item')],
      gives: 'null',
      help: 'Inserts the item at this index.',
      cost: METERED,
      call: (run, self, index, item) => nothing(self.splice(run, checkIndex(run, self, index, 1), 0, [item])),
    }),
  ],
  addAll: [
    method({
      takes: [COLLECTION('items')],
      gives: 'boolean',
      help: 'Appends these, and tells whether there were any.',
      cost: METERED,
      call: (run, self, other) => insertAll(run, self, self.size(run), other),
    }),
    method({
      takes: [INT('index'), COLLECTION('items')],
      gives: 'boolean',
      help: 'Inserts these at this index, and tells whether there were any.',
      cost: METERED,
      call: (run, self, index, other) => insertAll(run, self, checkIndex(run, self, index, 1), other),
    }),
  ],
  remove: [
    method({
      takes: [INDEX('index')],
      gives: 'item',
      help: 'Removes the item at this index, and gives it.',
      cost: METERED,
      call: (run, self, index) => {
        const item = self.get(run, checkIndex(run, self, index));
        self.splice(run, index, 1, []);
        return item;
      },
    }),
    COLLECTION_METHODS.remove,
  ],
  indexOf: method({
    takes: [ANY('item')],
    gives: 'integer',
    help: 'The index of the first item that equals `item`, or -1.',
    cost: METERED,
    call: (run, self, item) => search(run, self, item, 1),
  }),
  lastIndexOf: method({
    takes: [ANY('item')],
    gives: 'integer',
    help: 'The index of the last item that equals `item`, or -1.',
    cost: METERED,
    call: (run, self, item) => search(run, self, item, -1),
  }),
  subList: method({
    takes: [INT('start'), INT('end')],
    gives: { list: 'item' },
    help: 'A live view of the items from `start` to before `end`.',
    cost: smallObject,
    call: (run, self, start, end) => {
      checkIndex(run, self, start, 1);
      if (checkIndex(run, self, end, 1) < start) throw failure(`the start ${start} is after the end ${end}`);
      return new SubList(run, self, start, end - start);
    },
  }),
  sort: method({
    takes: [ORDER('order')],
    gives: 'null',
    help: 'Sorts it in place, keeping equal items in their order. With null, the items must be of one kind.',
    cost: METERED,
    call: sort,
  }),
  clone: method({ gives: { list: 'item' }, help: 'A new list of the same items.', cost: METERED, call: copy }),
};

const LIST_STATICS: Methods<null> = {
  of: method({
    takes: [rest(ANY('items'))],
    gives: { list: 'any' },
    help: 'A list of these that cannot be changed. None may be null.',
    cost: (run, _, items) => {
      run.allocate(Bytes.List);
      run.allocateItems(items.length);
    },
    call: (_run, _, items) => new ArrayList(items.map(present), Ownership.Fixed),
  }),
  copyOf: method({
    takes: [COLLECTION('items')],
    gives: { list: 'item' },
    help: 'A copy that cannot be changed. No item may be null.',
    cost: METERED,
    call: (run, _, source) => new ArrayList(source.toArray(run).map(present), Ownership.Fixed),
  }),
};

const isList = (value: Value): value is List => value instanceof List;

export const LIST_CLASSES: readonly JavaClass<List>[] = [
  { name: 'java.util.List', isInstance: isList, methods: LIST_METHODS, statics: LIST_STATICS },
  {
    name: 'java.util.ArrayList',
    isInstance: (value) =>
      isList(value) && value.constructor === ArrayList && (value as ArrayList).ownership !== Ownership.Fixed,
    constructors: [
      method({ gives: { list: 'any' }, help: 'An empty list.', cost: METERED, call: emptyList }),
      withCapacity({ list: 'any' }, emptyList),
      method({
        takes: [COLLECTION('items')],
        gives: { list: 'item' },
        help: 'A list of these items.',
        cost: METERED,
        call: (run, _, source) => copy(run, source),
      }),
    ],
  },
];
