import type { Run, Value } from '../../../values/value.js';
import { Comparator, COMPARATOR, naturalOrder, type Order, ORDER } from '../../collections/order.js';
import { type Definition, type JavaClass, METERED, method, type Parameters } from '../../method.js';
import { ANY, optional } from '../../parameters.js';
import { chargeObject } from '../values.js';
import { type Callback, callback } from './callbacks.js';

/** Comparators can be nested without end, so each level is a level of a value. */
export function ordering<Self, Args extends unknown[]>(
  takes: Parameters<Args>,
  make: NoInfer<(self: Self, ...args: Args) => Order>,
): Definition<Self, Args> {
  const call = (_: Run, self: Self, ...args: Args): Value => {
    const order = make(self, ...args);
    return new Comparator((run, a, b) => run.descend(() => order(run, a, b)));
  };
  return { takes, gives: COMPARATOR, cost: chargeObject, call };
}

export function reversed(order = naturalOrder): Order {
  return (run, a, b) => order(run, b, a);
}

function byKey(key: Callback, order = naturalOrder): Order {
  return (run, a, b) => order(run, key(run, a), key(run, b));
}

function inTurn(first: Order, second: Order): Order {
  return (run, a, b) => first(run, a, b) || second(run, a, b);
}

function withNulls(side: 1 | -1): Definition<null, [Order]> {
  return ordering(
    [ORDER('order')],
    (_, order) => (run, a, b) =>
      a === null || b === null ? side * (Number(a === null) - Number(b === null)) + 0 : order(run, a, b),
  );
}

const KEY = [callback('key', ['any']), optional(ORDER('order'))] as const;

export const COMPARATOR_CLASS: JavaClass<Comparator> = {
  name: COMPARATOR.class,
  isInstance: (value) => value instanceof Comparator,
  statics: {
    naturalOrder: method({ ...ordering([], () => naturalOrder), help: 'The order of values of one kind.' }),
    reverseOrder: method({ ...ordering([], () => reversed()), help: 'That order backwards.' }),
    comparing: method({
      ...ordering(KEY, (_, key, order) => byKey(key, order)),
      help: 'By what the function gives for each.',
    }),
    nullsFirst: method({ ...withNulls(-1), help: 'That order, with null before all else.' }),
    nullsLast: method({ ...withNulls(1), help: 'That order, with null after all else.' }),
  },
  methods: {
    compare: method({
      takes: [ANY('a'), ANY('b')],
      gives: 'number',
      help: 'Negative, 0 or positive as `a` comes before, with or after `b`.',
      cost: METERED,
      call: (run, { order }, a, b) => order(run, a, b),
    }),
    reversed: method({
      ...ordering<Comparator, []>([], ({ order }) => reversed(order)),
      help: 'This order backwards.',
    }),
    thenComparing: [
      method({
        ...ordering<Comparator, [Callback, Order | undefined]>(KEY, (self, key, order) =>
          inTurn(self.order, byKey(key, order)),
        ),
        help: 'Settles ties by what the function gives for each.',
      }),
      method({
        ...ordering<Comparator, [Order]>([ORDER('order')], (self, order) => inTurn(self.order, order)),
        help: 'Settles ties by that comparator.',
      }),
    ],
  },
};
