// Keys of maps and indexes of lists.
import type { Action, Lookup } from '../classes/lookup.js';
import type { JexlMap } from '../collections/keyed.js';
import type { List } from '../collections/list.js';
import { viewOf } from '../collections/views.js';
import { BigInteger, WholeDouble } from '../numbers/boxes.js';
import { Decimal } from '../numbers/decimal.js';
import type { Run, Value } from '../values/value.js';

export const readKey: Action = (run, map, key) => (viewOf(map) as JexlMap).table.get(run, key) ?? null;

export const writeKey: Action = (run, map, key, args) => {
  (viewOf(map) as JexlMap).writable(run).set(run, key, args[0]);
  return null;
};

const readItem: Action = (run, list, key) => (viewOf(list) as List).get(run, indexOf(run, key));

const writeItem: Action = (run, list, key, args) => {
  (viewOf(list) as List).set(run, indexOf(run, key), args[0]);
  return null;
};

function withinBounds(action: Action): Lookup {
  return (run, list, key) => {
    const index = indexOf(run, key);
    return index >= 0 && index < (viewOf(list) as List).size(run) ? action : undefined;
  };
}

export const READ_ITEM = withinBounds(readItem);
export const WRITE_ITEM = withinBounds(writeItem);

/** As in Java, any number counts by its whole part. Negative for what is no index. */
function indexOf(run: Run, key: Value): number {
  const number =
    key instanceof WholeDouble || key instanceof BigInteger
      ? key.value
      : key instanceof Decimal
        ? Number(run.print(key))
        : key;
  return typeof number === 'number' ? Math.trunc(number) || 0 : -1;
}
