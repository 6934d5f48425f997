// Unlike Java's, each stage of a stream works through all its items at once, and a stream may be used again.
import { Bytes } from '../../../budget/budget.js';
import { JexlSet, newTable } from '../../../collections/keyed.js';
import { ArrayList, Ownership } from '../../../collections/list.js';
import { failure } from '../../../errors/fault.js';
import { Builtin, type Run, type Value } from '../../../values/value.js';
import { naturalOrder, ORDER } from '../../collections/order.js';
import { type Definition, type JavaClass, METERED, method, type Parameters } from '../../method.js';
import { ANY, INT, optional, rest } from '../../parameters.js';
import { listOf, reading } from '../values.js';
import { type Callback, callback, holds, TEST } from './callbacks.js';

export const STREAM_TYPE = { class: 'java.util.stream.Stream' };

export class Stream extends Builtin {
  constructor(
    run: Run,
    readonly items: readonly Value[],
  ) {
    super();
    run.allocate(Bytes.List);
    run.allocateItems(items.length);
  }

  get kind(): string {
    return 'Stream';
  }

  print(): string {
    return this.kind;
  }

  toHost(run: Run): unknown {
    return listOf(run, this.items).toHost(run);
  }
}

function stage<Args extends unknown[]>(
  takes: Parameters<Args>,
  change: NoInfer<(run: Run, items: readonly Value[], ...args: Args) => Value[]>,
): Definition<Stream, Args> {
  return {
    takes,
    gives: STREAM_TYPE,
    cost: METERED,
    call: (run, { items }, ...args) => new Stream(run, change(run, items, ...args)),
  };
}

function matching(
  answer: (items: readonly Value[], test: (item: Value) => boolean) => boolean,
): Definition<Stream, [Callback]> {
  return {
    takes: [TEST],
    gives: 'boolean',
    cost: METERED,
    call: (run, { items }, test) => answer(items, (item) => holds(run, test, item)),
  };
}

function natural(count: number): number {
  if (count < 0) throw failure(`the count ${count} is negative`);
  return count;
}

function distinct(run: Run, items: readonly Value[]): Value[] {
  const seen = new JexlSet(newTable(run));
  run.charge(items.length * 2);
  return items.filter((item) => seen.add(run, item));
}

export const STREAM_CLASS: JavaClass<Stream> = {
  name: STREAM_TYPE.class,
  isInstance: (value) => value instanceof Stream,
  statics: {
    of: method({
      takes: [rest(ANY('items'))],
      gives: STREAM_TYPE,
      help: 'A stream of these.',
      cost: METERED,
      call: (run, _, items) => new Stream(run, items),
    }),
  },
  methods: {
    filter: method({
      ...stage([TEST], (run, items, test) => items.filter((item) => holds(run, test, item))),
      help: 'The items that pass.',
    }),
    map: method({
      ...stage([callback('change', ['item'])], (run, items, change) => items.map((item) => change(run, item))),
      help: 'What the function makes of each.',
    }),
    sorted: method({
      ...stage([optional(ORDER('order'))], (run, items, order = naturalOrder) =>
        [...items].sort((a, b) => order(run, a, b)),
      ),
      help: 'The items in order.',
    }),
    distinct: method({ ...stage([], distinct), help: 'The items without repeats.' }),
    limit: method({
      ...stage([INT('count')], (_run, items, count) => items.slice(0, natural(count))),
      help: 'The first so many.',
    }),
    skip: method({
      ...stage([INT('count')], (_run, items, count) => items.slice(natural(count))),
      help: 'All but the first so many.',
    }),
    anyMatch: method({ ...matching((items, test) => items.some(test)), help: 'Whether an item passes.' }),
    allMatch: method({ ...matching((items, test) => items.every(test)), help: 'Whether every item passes.' }),
    noneMatch: method({ ...matching((items, test) => !items.some(test)), help: 'Whether no item passes.' }),
    reduce: method({
      takes: [ANY('start'), callback('combine', ['any', 'item'])],
      gives: 'any',
      help: 'Combines what it has so far with each item in turn.',
      cost: METERED,
      call: (run, { items }, start, combine) => items.reduce((result, item) => combine(run, result, item), start),
    }),
    count: method({ ...reading<Stream>('integer', ({ items }) => items.length), help: 'How many items it has.' }),
    toArray: method({
      ...reading<Stream>({ list: 'any' }, ({ items }, run) => listOf(run, items)),
      help: 'A list of its items.',
    }),
    toList: method({
      ...reading<Stream>({ list: 'any' }, ({ items }, run) => new ArrayList(listOf(run, items).items, Ownership.Fixed)),
      help: 'A list of its items that cannot be changed.',
    }),
    iterator: method({
      ...reading<Stream>({ iterator: 'any' }, ({ items }, run) => listOf(run, items).cursor(run)),
      help: 'An iterator of its items.',
    }),
  },
};
