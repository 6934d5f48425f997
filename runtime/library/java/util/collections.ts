import { Bytes } from '../../../budget/budget.js';
import type { Collection } from '../../../collections/collection.js';
import { JexlMap, JexlSet, newTable } from '../../../collections/keyed.js';
import { ArrayList, List, Ownership } from '../../../collections/list.js';
import { viewOf } from '../../../collections/views.js';
import { failure } from '../../../errors/fault.js';
import type { Run, Table, Value } from '../../../values/value.js';
import { addAll } from '../../collections/collection.js';
import { checkIndex, LIST } from '../../collections/list.js';
import { naturalOrder, type Order, ORDER, rewrite, sort } from '../../collections/order.js';
import {
  type Definition,
  type JavaClass,
  METERED,
  method,
  type Parameter,
  type Parameters,
  type Row,
} from '../../method.js';
import { ANY, COLLECTION, INT, MAP, optional, parameterType, rest } from '../../parameters.js';
import type { Type } from '../../types.js';
import { chargeObject, listOf } from '../values.js';
import { ordering, reversed } from './comparator.js';
import { UnmodifiableCollection, UnmodifiableList, UnmodifiableMap, UnmodifiableSet } from './views.js';

const BY = optional(ORDER('order'));

const SET = parameterType({ set: 'any' }, (value) => {
  const view = COLLECTION.convert(value);
  return view?.kind === 'set' ? view : undefined;
});

/** Java takes an array for all the remaining arguments. Arrays and lists are one kind here. */
export function spread(run: Run, values: Value[]): List {
  const view = values.length === 1 ? viewOf(values[0]) : null;
  return view instanceof List ? view : listOf(run, values);
}

function rewriting<Args extends unknown[]>(
  takes: Parameters<Args>,
  change: NoInfer<(items: Value[], ...args: Args) => Value[]>,
): Definition<null, [List, ...Args]> {
  return {
    takes: [LIST('list'), ...takes] as Parameters<[List, ...Args]>,
    gives: 'null',
    cost: METERED,
    call: (run, _, list, ...args) => rewrite(run, list, (items) => change(items, ...args)),
  };
}

function extreme(side: 1 | -1): Definition<null, [Collection, Order | undefined]> {
  return {
    takes: [COLLECTION('items'), BY],
    gives: 'item',
    cost: METERED,
    call: (run, _, source, order = naturalOrder) => {
      if (source.isEmpty(run)) throw failure('there are no items');
      return source.toArray(run).reduce((best, item) => (order(run, item, best) * side > 0 ? item : best));
    },
  };
}

function viewing<T>(parameter: Parameter<T>, gives: Type, view: new (source: T) => object): Definition<null, [T]> {
  return { takes: [parameter], gives, cost: chargeObject, call: (_run, _, source) => new view(source) };
}

function fixed(gives: Type, names: string[], make: (run: Run, values: Value[]) => Value): Definition<null, Value[]> {
  return {
    takes: names.map((name) => ANY(name)),
    gives,
    cost: chargeObject,
    call: (run, _, ...values) => make(run, values),
  };
}

function tableOf(run: Run, [key, value = true]: Value[]): Table {
  const table = newTable(run);
  if (key !== undefined) table.set(run, key, value);
  return table;
}

const fixedList = (_: Run, items: Value[]): Value => new ArrayList(items, Ownership.Fixed);
const fixedSet = (run: Run, values: Value[]): Value => new JexlSet(tableOf(run, values), true);
const fixedMap = (run: Run, values: Value[]): Value => new JexlMap(tableOf(run, values), true);

function shuffled(items: Value[]): Value[] {
  for (let i = items.length - 1; i > 0; i--) {
    const other = Math.floor(Math.random() * (i + 1));
    [items[i], items[other]] = [items[other], items[i]];
  }
  return items;
}

function binarySearch(run: Run, _: null, list: List, sought: Value, order = naturalOrder): number {
  let [low, high] = [0, list.size(run) - 1];
  while (low <= high) {
    const middle = (low + high) >>> 1;
    const side = order(run, list.get(run, checkIndex(run, list, middle)), sought);
    if (side === 0) return middle;
    if (side < 0) low = middle + 1;
    else high = middle - 1;
  }
  return -low - 1;
}

/** Those that `Arrays` has too. */
export const LIST_STATICS: Readonly<Record<string, Row<null>>> = {
  sort: method({
    takes: [LIST('list'), BY],
    gives: 'null',
    help: 'Sorts it in place, keeping equal items in their order.',
    cost: METERED,
    call: (run, _, list, order) => sort(run, list, order),
  }),
  binarySearch: method({
    takes: [LIST('sorted'), ANY('item'), BY],
    gives: 'integer',
    help: 'The index of the item; or, if it is absent, -1 less the index where it belongs.',
    cost: METERED,
    call: binarySearch,
  }),
  fill: method({
    ...rewriting([ANY('item')], (items, item) => items.fill(item)),
    help: 'Replaces every item with this one.',
  }),
};

export const COLLECTIONS_CLASS: JavaClass = {
  name: 'java.util.Collections',
  isInstance: () => false,
  statics: {
    ...LIST_STATICS,
    reverse: method({ ...rewriting([], (items) => items.reverse()), help: 'Turns it around in place.' }),
    shuffle: method({ ...rewriting([], shuffled), help: 'Puts it in a random order.' }),
    rotate: method({
      ...rewriting([INT('distance')], (items, distance) => items.splice(-distance % items.length).concat(items)),
      help: 'Moves each item so far towards the end, and from there to the start.',
    }),
    swap: method({
      takes: [LIST('list'), INT('i'), INT('j')],
      gives: 'null',
      help: 'Exchanges two items.',
      cost: chargeObject,
      call: (run, _, list, i, j) => {
        const [first, second] = [i, j].map((index) => list.get(run, checkIndex(run, list, index)));
        list.set(run, i, second);
        list.set(run, j, first);
        return null;
      },
    }),
    addAll: method({
      takes: [COLLECTION('target'), rest(ANY('items'))],
      gives: 'boolean',
      help: 'Adds these, or the items of one list, and tells whether that changed anything.',
      cost: METERED,
      call: (run, _, target, items) => addAll(run, target, ArrayList.of(spread(run, items).toArray(run))),
    }),
    min: method({ ...extreme(-1), help: 'The first of the least items.' }),
    max: method({ ...extreme(1), help: 'The first of the greatest items.' }),
    frequency: method({
      takes: [COLLECTION('items'), ANY('item')],
      gives: 'integer',
      help: 'How many of the items equal this one.',
      cost: METERED,
      call: (run, _, source, sought) => source.toArray(run).filter((item) => run.equal(sought, item)).length,
    }),
    disjoint: method({
      takes: [COLLECTION('a'), COLLECTION('b')],
      gives: 'boolean',
      help: 'Whether they have no item in common.',
      cost: METERED,
      call: (run, _, a, b) => {
        const [walked, asked] = a.kind === 'set' ? [b, a] : [a, b];
        return !walked.some(run, (item) => asked.contains(run, item));
      },
    }),
    reverseOrder: method({
      ...ordering([BY], (_, order) => reversed(order)),
      help: 'That order, or the natural one, backwards.',
    }),
    emptyList: method({ ...fixed({ list: 'any' }, [], fixedList), help: 'An empty list that cannot be changed.' }),
    emptySet: method({ ...fixed({ set: 'any' }, [], fixedSet), help: 'An empty set that cannot be changed.' }),
    emptyMap: method({ ...fixed({ map: ['any', 'any'] }, [], fixedMap), help: 'An empty map that cannot be changed.' }),
    singletonList: method({
      ...fixed({ list: 'any' }, ['item'], fixedList),
      help: 'A list of one item that cannot be changed.',
    }),
    singleton: method({
      ...fixed({ set: 'any' }, ['item'], fixedSet),
      help: 'A set of one item that cannot be changed.',
    }),
    singletonMap: method({
      ...fixed({ map: ['any', 'any'] }, ['key', 'value'], fixedMap),
      help: 'A map of one entry that cannot be changed.',
    }),
    nCopies: method({
      takes: [INT('count'), ANY('item')],
      gives: { list: { argument: 1 } },
      help: 'A list of the item, so many times, that cannot be changed.',
      cost: (run, _, count) => (run.allocate(Bytes.List), run.allocateItems(Math.max(count, 0))),
      call: (run, _, count, item) => {
        if (count < 0) throw failure(`the count ${count} is negative`);
        return fixedList(run, new Array<Value>(count).fill(item));
      },
    }),
    unmodifiableList: method({
      ...viewing(LIST('list'), { list: 'item' }, UnmodifiableList),
      help: 'A live view that refuses changes.',
    }),
    unmodifiableSet: method({
      ...viewing(SET('set'), { set: 'item' }, UnmodifiableSet),
      help: 'A live view that refuses changes.',
    }),
    unmodifiableMap: method({
      ...viewing(MAP('map'), { map: ['key', 'value'] }, UnmodifiableMap),
      help: 'A live view that refuses changes.',
    }),
    unmodifiableCollection: method({
      ...viewing(COLLECTION('items'), { collection: 'item' }, UnmodifiableCollection),
      help: 'A live view that refuses changes.',
    }),
  },
};
