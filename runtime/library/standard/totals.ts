import type { Callable } from '../../values/callable.js';
import type { Run, Value } from '../../values/value.js';
import { METERED } from '../method.js';
import { optional, rest } from '../parameters.js';
import { nullable } from '../types.js';
import { COUNT, type Finish, SUM } from './folds.js';
import { type Code, type Functions, row } from './function.js';
import { collectionOf, type Items } from './items.js';
import { callback, LIST, ORDERED, orNull } from './parameters.js';
import { order } from './sort.js';
import { addUp } from './sum.js';
import { pairing, walking } from './walk.js';

const ON_LIST = { receiver: LIST('list'), cost: METERED };
const OF_NUMBERS = { ...ON_LIST, takes: [optional(callback('value', nullable('number')))] } as const;

const SPREAD_STEPS = 6;
const LEAST = -1;
const GREATEST = 1;

export const TOTAL_FUNCTIONS: Functions = {
  count: row({
    ...ON_LIST,
    takes: [optional(callback('test'))],
    gives: 'integer',
    help: 'How many items there are, or for how many the test holds.',
    call: walking('count', COUNT, (run, list) => collectionOf(list).size(run)),
  }),
  sum: row({
    ...OF_NUMBERS,
    gives: 'number',
    help: 'The total of the items, or of their values. Nulls are skipped, and the total of nothing is 0.',
    call: walking('sum', SUM, sum),
  }),
  avg: row({
    ...OF_NUMBERS,
    gives: nullable('number'),
    help: 'The mean of the items, or of their values. Nulls are skipped, and the mean of nothing is null.',
    call: pairing('avg', (run, _items, values) => mean(run, values)),
  }),
  min: [
    row({ ...ofTwo(LEAST), help: 'The lesser of two values, or the one that is not null.' }),
    row({ ...ofList('min', LEAST), help: 'The least of the items, or of their values. Nulls are skipped.' }),
    row({ ...ofSeveral(LEAST), help: 'The least of several values. Nulls are skipped.' }),
  ],
  max: [
    row({ ...ofTwo(GREATEST), help: 'The greater of two values, or the one that is not null.' }),
    row({ ...ofList('max', GREATEST), help: 'The greatest of the items, or of their values. Nulls are skipped.' }),
    row({ ...ofSeveral(GREATEST), help: 'The greatest of several values. Nulls are skipped.' }),
  ],
  minBy: row({
    ...ON_LIST,
    takes: [callback('key')],
    gives: nullable('item'),
    help: 'The first item with the least key, or null.',
    call: pairing('minBy', extreme(LEAST)),
  }),
  maxBy: row({
    ...ON_LIST,
    takes: [callback('key')],
    gives: nullable('item'),
    help: 'The first item with the greatest key, or null.',
    call: pairing('maxBy', extreme(GREATEST)),
  }),
};

function sum(run: Run, list: Items): Value {
  let total: Value = 0;
  collectionOf(list).forEach(run, (item) => (total = addUp(run, total, item)));
  return total;
}

function mean(run: Run, values: Value[]): Value {
  run.charge(values.length);
  const present = values.filter((value) => value !== null);
  const total = present.reduce<Value>((sum, value) => addUp(run, sum, value), 0);
  return present.length === 0 ? null : run.operators.divide(run, total, present.length);
}

/** NaN beats all, as in JavaScript. */
function beats(run: Run, direction: number, rival: Value, best: Value): boolean {
  return rival !== null && (best === null || direction * order(run, rival, best) > 0 || Number.isNaN(rival));
}

function extreme(direction: number, takesNaN = false): Finish {
  return (run, items, keys) => {
    run.charge(keys.length);
    let best = -1;
    for (const [index, key] of keys.entries())
      if (beats(run, direction, key, keys[best] ?? null) && (takesNaN || !Number.isNaN(key))) best = index;
    return items[best] ?? null;
  };
}

function ofTwo(direction: number): Code<Value, [Value]> {
  return {
    receiver: orNull(ORDERED('a')),
    takes: [orNull(ORDERED('b'))],
    gives: { either: ['self', { argument: 0 }] },
    cost: METERED,
    call: (run, a, b) => (beats(run, direction, b, a) ? b : a),
  };
}

function ofList(name: string, direction: number): Code<Items, [Callable | undefined]> {
  const choose = extreme(direction, true);
  return {
    ...ON_LIST,
    takes: [optional(callback('value'))],
    gives: nullable('result'),
    call: pairing(name, (run, _items, values) => choose(run, values, values)),
  };
}

function ofSeveral(direction: number): Code<Value, [Value[]]> {
  return {
    receiver: orNull(ORDERED('a')),
    takes: [rest(orNull(ORDERED('more')))],
    gives: { either: ['self', { argument: 0 }] },
    cost: (run, _first, more) => run.charge(SPREAD_STEPS + more.length),
    call: (run, first, more) =>
      more.reduce((best, rival) => (beats(run, direction, rival, best) ? rival : best), first),
  };
}
