import { keysOf } from '../../collections/in-place.js';
import { copyEntries, JexlMap, newTable } from '../../collections/keyed.js';
import { failure } from '../../errors/fault.js';
import type { Run, Value } from '../../values/value.js';
import { METERED } from '../method.js';
import { ANY, rest } from '../parameters.js';
import { type Functions, row } from './function.js';
import { collectionOf, type Items, listOf, newList } from './items.js';
import { keyIn, memberIn, textKey } from './keys.js';
import { describeValue } from './kinds.js';
import { itemsOf, LIST, MAP, orNull, SET } from './parameters.js';

const ON_MAP = { receiver: MAP('map'), cost: METERED };

export const MAP_FUNCTIONS: Functions = {
  keys: row({
    ...ON_MAP,
    gives: { list: 'key' },
    help: 'The keys, as a list.',
    call: (run, { table }) => newList(run, [...keysOf(run, table)]),
  }),
  values: row({
    ...ON_MAP,
    gives: { list: 'value' },
    help: 'The values, as a list.',
    call: (run, map) => listEntries(run, map, (_key, value) => value),
  }),
  entries: row({
    ...ON_MAP,
    gives: { list: { list: { either: ['key', 'value'] } } },
    help: 'A list of `[key, value]`.',
    call: (run, map) => listEntries(run, map, (key, value) => newList(run, [key, value])),
  }),
  fromEntries: row({
    receiver: LIST('entries'),
    gives: { map: ['text', 'any'] },
    help: 'The map of a list of `[key, value]`. Its keys are text.',
    cost: METERED,
    call: fromEntries,
  }),
  has: [
    row({
      ...ON_MAP,
      takes: [ANY('key')],
      gives: 'boolean',
      help: 'Whether the map has the key, even with null for its value.',
      call: (run, { table }, key) => keyIn(run, table, key) !== undefined,
    }),
    row({
      receiver: SET('set'),
      takes: [ANY('item')],
      gives: 'boolean',
      help: 'Whether the set has the item.',
      cost: METERED,
      call: (run, { table }, item) => memberIn(run, table, item) !== undefined,
    }),
  ],
  merge: row({
    ...ON_MAP,
    takes: [rest(orNull(MAP('others')))],
    gives: { map: ['any', 'any'] },
    help: 'A map with the entries of all. Where two have the same key, the later wins.',
    call: merge,
  }),
};

function listEntries(run: Run, map: JexlMap, make: (key: Value, value: Value) => Value): Value {
  const list = newList(run);
  map.forEach(run, (key, value) => list.add(run, make(key, value)));
  return list;
}

function fromEntries(run: Run, entries: Items): Value {
  const table = newTable(run);
  collectionOf(entries).forEach(run, (entry) => {
    run.charge(3);
    const items = itemsOf(entry);
    const pair = items && listOf(run, items);
    if (pair?.size(run) !== 2)
      throw failure(`each entry must be [key, value], not ${pair ? 'a list of another length' : describeValue(entry)}`);
    table.set(run, textKey(run, pair.get(run, 0)), pair.get(run, 1));
  });
  return new JexlMap(table);
}

function merge(run: Run, first: JexlMap, others: (JexlMap | null)[]): Value {
  const table = newTable(run);
  copyEntries(run, first.table, table);
  for (const other of others) other?.forEach(run, (key, value) => table.set(run, keyIn(run, table, key) ?? key, value));
  return new JexlMap(table);
}
