import { JexlMap, JexlSet, newTable } from '../../collections/keyed.js';
import type { ArrayList } from '../../collections/list.js';
import { Range } from '../../collections/range.js';
import type { Run, Value } from '../../values/value.js';
import { METERED } from '../method.js';
import { ANY, optional, rest } from '../parameters.js';
import { Pieces } from '../text/pieces.js';
import { nullable, type Type } from '../types.js';
import * as folds from './folds.js';
import { type Functions, row } from './function.js';
import { boundsOf, collectionOf, copyOf, type Items, listOf, newList } from './items.js';
import { memberIn, textKey, wholeOf } from './keys.js';
import { canonical } from './number-forms.js';
import { callback, itemsOf, LIST, orNull, TEXT, WHOLE } from './parameters.js';
import { MergeSort, sortByKeys } from './sort.js';
import { pairing, walking } from './walk.js';

const ITEMS: Type = { list: 'item' };
const WITH_MORE: Type = { list: { either: ['item', { flat: { argument: 0 } }] } };
const ON_LIST = { receiver: LIST('list'), cost: METERED };
const WITH_TEST = { ...ON_LIST, takes: [callback('test')] } as const;
const WITH_OTHER = { ...ON_LIST, takes: [orNull(LIST('other'))] } as const;

const sortItems = pairing('sort', sortByKeys);

export const LIST_FUNCTIONS: Functions = {
  filter: row({
    ...WITH_TEST,
    gives: ITEMS,
    help: 'The items for which the test holds.',
    call: walking('filter', folds.FILTER),
  }),
  map: row({
    ...ON_LIST,
    takes: [callback('change')],
    gives: { list: 'result' },
    help: 'What the function gives for each item.',
    call: walking('map', folds.MAP),
  }),
  flatMap: row({
    ...ON_LIST,
    takes: [callback('change')],
    gives: { list: { flat: 'result' } },
    help: 'Like `map`, but a list that the function gives stands for its items.',
    call: pairing('flatMap', (run, _items, answers) => flatten(run, answers, 1)),
  }),
  some: row({
    ...WITH_TEST,
    gives: 'boolean',
    help: 'Whether the test holds for any item.',
    call: walking('some', folds.SOME),
  }),
  every: row({
    ...WITH_TEST,
    gives: 'boolean',
    help: 'Whether the test holds for all items, as it does if there are none.',
    call: walking('every', folds.EVERY),
  }),
  find: row({
    ...WITH_TEST,
    gives: nullable('item'),
    help: 'The first item for which the test holds, or null.',
    call: walking('find', folds.FIND),
  }),
  findIndex: row({
    ...WITH_TEST,
    gives: 'integer',
    help: 'The index of the first item for which the test holds, or -1.',
    call: walking('findIndex', folds.FIND_INDEX),
  }),
  reduce: row({
    ...ON_LIST,
    takes: [callback('combine', 'any', ['any', 'item', 'integer']), optional(ANY('start'))],
    gives: 'any',
    help: 'Combines the result so far with each item in turn, from `start` or else from the first item.',
    call: walking('reduce', folds.REDUCE),
  }),
  includes: row({
    ...ON_LIST,
    takes: [ANY('item'), optional(WHOLE('from'))],
    gives: 'boolean',
    help: 'Whether the list has the item.',
    call: (run, list, item, from) =>
      from === undefined ? includes(run, list, item) : indexOf(run, list, item, from) >= 0,
  }),
  indexOf: row({
    ...ON_LIST,
    takes: [ANY('item'), optional(WHOLE('from'))],
    gives: 'integer',
    help: 'Where the item first stands, counted from 0; or -1.',
    call: indexOf,
  }),
  join: row({
    ...ON_LIST,
    takes: [optional(TEXT('separator'))],
    gives: 'text',
    help: 'The items as text, with commas or the separator between them. Null is left blank.',
    call: join,
  }),
  slice: row({
    ...ON_LIST,
    takes: [optional(WHOLE('start')), optional(WHOLE('end'))],
    gives: ITEMS,
    help: 'The items from `start` to before `end`. A negative index counts from the end.',
    call: slice,
  }),
  at: row({
    ...ON_LIST,
    takes: [WHOLE('index')],
    gives: nullable('item'),
    help: 'The item at an index, or null. A negative index counts from the end.',
    call: at,
  }),
  concat: row({
    ...ON_LIST,
    takes: [rest(ANY('more'))],
    gives: WITH_MORE,
    help: 'The list, followed by more lists or items.',
    call: (run, list, more) => flatten(run, [list, ...more], 1),
  }),
  flat: row({
    ...ON_LIST,
    takes: [optional(WHOLE('depth'))],
    gives: { list: 'any' },
    help: 'The list with the items of each inner list in its place, one level deep or `depth`.',
    call: (run, list, depth = 1) => flatten(run, [list], Math.max(depth, 0) + 1),
  }),
  reverse: row({
    ...ON_LIST,
    gives: ITEMS,
    help: 'The items, last first.',
    call: (run, list) => newList(run, copyOf(run, list).reverse()),
  }),
  first: row({
    ...ON_LIST,
    gives: nullable('item'),
    help: 'The first item, or null.',
    call: (run, list) => collectionOf(list).cursor(run).next(run) ?? null,
  }),
  last: row({
    ...ON_LIST,
    gives: nullable('item'),
    help: 'The last item, or null.',
    call: (run, list) => at(run, list, -1),
  }),
  sort: row({
    ...ON_LIST,
    takes: [optional(callback('compare', 'number', ['item', 'item']))],
    gives: ITEMS,
    help: 'The items in the order of `<`, or of a function that is negative if its first argument comes first. Equal items keep their order, and nulls come last.',
    call: (run, list, compare) => (compare ? new MergeSort(run, copyOf(run, list), compare) : sortItems(run, list)),
  }),
  sortBy: row({
    ...ON_LIST,
    takes: [callback('key')],
    gives: ITEMS,
    help: 'The items in the order of their keys. Those whose key is null come last.',
    call: pairing('sortBy', sortByKeys),
  }),
  unique: row({
    ...ON_LIST,
    takes: [optional(callback('key'))],
    gives: ITEMS,
    help: 'The items without those that repeat an earlier one, or its key.',
    call: pairing('unique', unique),
  }),
  groupBy: row({
    ...ON_LIST,
    takes: [callback('key')],
    gives: { map: ['text', ITEMS] },
    help: 'A map from each key, as text, to the items that have it.',
    call: pairing('groupBy', group),
  }),
  union: row({
    ...WITH_OTHER,
    gives: WITH_MORE,
    help: 'The items of either list, without repeats.',
    call: (run, list, other) => unique(run, [...copyOf(run, list), ...copyOf(run, other ?? [])]),
  }),
  intersection: row({
    ...WITH_OTHER,
    gives: ITEMS,
    help: 'The items that the other list has too, without repeats.',
    call: (run, list, other) => sift(run, list, other ?? [], true),
  }),
  difference: row({
    ...WITH_OTHER,
    gives: ITEMS,
    help: 'The items that the other list lacks, without repeats.',
    call: (run, list, other) => sift(run, list, other ?? [], false),
  }),
};

export function includes(run: Run, list: Items, item: Value): boolean {
  if (list instanceof JexlSet) return memberIn(run, list.table, item) !== undefined;
  if (list instanceof Range && wholeOf(canonical(run, item)) === undefined) return false;
  return collectionOf(list).contains(run, item);
}

function indexOf(run: Run, list: Items, item: Value, from = 0): number {
  const collection = collectionOf(list);
  const [start] = boundsOf(collection.size(run), from);
  let index = -1;
  return collection.some(run, (other) => ++index >= start && run.equal(item, other)) ? index : -1;
}

function join(run: Run, list: Items, separator = ','): string {
  const text = new Pieces(run);
  let before = '';
  collectionOf(list).forEach(run, (item) => {
    const inner = itemsOf(item);
    text.add(before);
    text.add(inner === undefined ? run.print(item ?? '') : run.descend(() => join(run, inner)));
    before = separator;
  });
  return text.join();
}

function slice(run: Run, items: Items, from?: number, to?: number): Value {
  const list = listOf(run, items);
  const [start, end] = boundsOf(list.size(run), from, to);
  const part = newList(run);
  run.charge(end - start);
  for (let index = start; index < end; index++) part.add(run, list.get(run, index));
  return part;
}

function at(run: Run, items: Items, index: number): Value {
  const list = listOf(run, items);
  const place = index < 0 ? list.size(run) + index : index;
  return place >= 0 && place < list.size(run) ? list.get(run, place) : null;
}

function flatten(run: Run, values: Value[], depth: number): Value {
  const flat = newList(run);
  function add(value: Value, levels: number): void {
    const inner = levels > 0 ? itemsOf(value) : undefined;
    if (inner === undefined) flat.add(run, value);
    else run.descend(() => collectionOf(inner).forEach(run, (item) => add(item, levels - 1)));
  }
  run.charge(values.length);
  for (const value of values) add(value, depth);
  return flat;
}

function unique(run: Run, items: Value[], keys = items): Value {
  const seen = new JexlSet(newTable(run));
  run.charge(2 * items.length);
  return newList(
    run,
    items.filter((_, index) => seen.add(run, keys[index])),
  );
}

function group(run: Run, items: Value[], keys: Value[]): Value {
  const groups = newTable(run);
  run.charge(2 * items.length);
  for (const [index, item] of items.entries()) {
    const key = textKey(run, keys[index]);
    let members = groups.get(run, key) as ArrayList | undefined;
    if (members === undefined) groups.set(run, key, (members = newList(run)));
    members.add(run, item);
  }
  return new JexlMap(groups);
}

/** The items of `list` that are in `other`, or that are not. */
function sift(run: Run, list: Items, other: Items, isShared: boolean): Value {
  const others = new JexlSet(newTable(run));
  collectionOf(other).forEach(run, (item) => others.add(run, item));
  return unique(
    run,
    copyOf(run, list).filter((item) => others.contains(run, item) === isShared),
  );
}
