// The methods of collections and maps that take a function, or give a stream.
import type { Collection } from '../../../collections/collection.js';
import { changedWhileWalked } from '../../../collections/cursor.js';
import { type JexlMap, valueAt } from '../../../collections/keyed.js';
import type { List } from '../../../collections/list.js';
import { type Entry, EntrySet } from '../../../collections/map-views.js';
import { failure } from '../../../errors/fault.js';
import type { Run, Value } from '../../../values/value.js';
import { nothing } from '../../collections/collection.js';
import { rewrite } from '../../collections/order.js';
import { type Definition, METERED, method, type Methods } from '../../method.js';
import { ANY } from '../../parameters.js';
import { nullable, type Type } from '../../types.js';
import { type Callback, callback, holds, TEST } from './callbacks.js';
import { Stream, STREAM_TYPE } from './stream.js';

/** On a copy, so that a function which changes the collection cannot derail the walk. */
function removeIf(run: Run, self: Collection, test: Callback): boolean {
  const verdicts = self.toArray(run).map((item) => holds(run, test, item));
  if (self.size(run) !== verdicts.length) throw changedWhileWalked();
  let index = 0;
  return self.removeIf(run, () => verdicts[index++]);
}

export const MORE_COLLECTION_METHODS: Methods<Collection> = {
  stream: method({
    gives: STREAM_TYPE,
    help: 'A stream of its items.',
    cost: METERED,
    call: (run, self) => new Stream(run, self.toArray(run)),
  }),
  forEach: method({
    takes: [callback('action', ['item'])],
    gives: 'null',
    help: 'Calls the function with each item.',
    cost: METERED,
    call: (run, self, action) => nothing(self.toArray(run).forEach((item) => action(run, item))),
  }),
  removeIf: method({
    takes: [TEST],
    gives: 'boolean',
    help: 'Removes the items that pass, and tells whether there were any.',
    cost: METERED,
    call: removeIf,
  }),
};

export const MORE_LIST_METHODS: Methods<List> = {
  ...MORE_COLLECTION_METHODS,
  replaceAll: method({
    takes: [callback('change', ['item'])],
    gives: 'null',
    help: 'Replaces each item with what the function makes of it.',
    cost: METERED,
    call: (run, self, change) => rewrite(run, self, (items) => items.map((item) => change(run, item))),
  }),
};

/** Stores what `next` makes of the present value. Null stands for none, and undefined for no change. */
function update(run: Run, map: JexlMap, key: Value, next: (old: Value) => Value | undefined): Value {
  map.writable(run);
  const old = valueAt(run, map.table, key) ?? null;
  const value = next(old);
  if (value === null) map.writable(run).delete(run, key);
  else if (value !== undefined) map.writable(run).set(run, key, value);
  return value === undefined ? old : value;
}

function computing(
  given: readonly Type[],
  next: (run: Run, compute: Callback, key: Value, old: Value) => Value | undefined,
): Definition<JexlMap, [Value, Callback]> {
  return {
    takes: [ANY('key'), callback('compute', given)],
    gives: nullable({ either: ['value', 'result'] }),
    cost: METERED,
    call: (run, self, key, compute) => update(run, self, key, (old) => next(run, compute, key, old)),
  };
}

function walking(visit: (run: Run, entry: Entry, answer: Value) => void): Definition<JexlMap, [Callback]> {
  return {
    takes: [callback('action', ['key', 'value'])],
    gives: 'null',
    cost: METERED,
    call: (run, self, action) => {
      const entries = new EntrySet(self).toArray(run) as Entry[];
      return nothing(entries.forEach((entry) => visit(run, entry, action(run, entry.key, entry.value(run)))));
    },
  };
}

export const MORE_MAP_METHODS: Methods<JexlMap> = {
  forEach: method({ ...walking(() => {}), help: 'Calls the function with each key and value.' }),
  replaceAll: method({
    ...walking((run, entry, answer) => entry.setValue(run, answer)),
    help: 'Replaces each value with what the function gives.',
  }),
  compute: method({
    ...computing(['key', nullable('value')], (run, compute, key, old) => compute(run, key, old)),
    help: 'Stores and gives what the function gives. Null removes the key.',
  }),
  computeIfPresent: method({
    ...computing(['key', 'value'], (run, compute, key, old) => (old === null ? undefined : compute(run, key, old))),
    help: 'Like `compute`, but only for a key that has a value.',
  }),
  computeIfAbsent: method({
    ...computing(['key'], (run, compute, key, old) => (old === null ? (compute(run, key) ?? undefined) : undefined)),
    help: 'The value under the key. If there is none, it first stores what the function gives.',
  }),
  merge: method({
    takes: [ANY('key'), ANY('value'), callback('combine', ['value', 'any'])],
    gives: 'any',
    help: 'Stores and gives `value`, combined with the present one if there is one. Null removes the key.',
    cost: METERED,
    call: (run, self, key, value, combine) => {
      if (value === null) throw failure('the value is null');
      return update(run, self, key, (old) => (old === null ? value : combine(run, old, value)));
    },
  }),
};
