// Java's orders: the natural one of values of one kind, and comparators.
import { compare } from '../../arithmetic/comparison.js';
import { changedWhileWalked } from '../../collections/cursor.js';
import type { List } from '../../collections/list.js';
import { failure, Fault } from '../../errors/fault.js';
import { Handle } from '../../host/handle.js';
import { compareDoubles, doubleValue, isDouble, isNumeric } from '../../numbers/convert.js';
import { lend } from '../../run/convert.js';
import { Callable } from '../../values/callable.js';
import { kindOf } from '../../values/kinds.js';
import { Builtin, type Run, type Value } from '../../values/value.js';
import { parameterType } from '../parameters.js';

export type Order = (run: Run, a: Value, b: Value) => number;

const COMPARISON_STEPS = 4;
const CALL_STEPS = 6;
const DEEPEST_CALL = 100;

export class Comparator extends Builtin {
  constructor(readonly order: Order) {
    super();
  }

  get kind(): string {
    return 'comparator';
  }

  print(): string {
    return this.kind;
  }

  toHost(run: Run): unknown {
    lend(run, this);
    return new Handle(this);
  }
}

export const naturalOrder: Order = (run, a, b) => {
  run.charge(COMPARISON_STEPS);
  if (a === null || kindOf(a) !== kindOf(b)) throw failure(`this ${kindOf(a)} has no order with that ${kindOf(b)}`);
  return isDouble(a) && isDouble(b) ? compareDoubles(a.valueOf(), b.valueOf()) : compare(run, a, b);
};

class Nesting {
  depth = 0;
}

/** Calls a script's function from within a method, and so on the JavaScript stack. V8 can abort when that is nearly full. */
export function callNested(run: Run, callback: Callable, args: readonly Value[]): Value {
  const nesting = run.local(Nesting);
  run.charge(CALL_STEPS);
  try {
    if (++nesting.depth <= DEEPEST_CALL) return callback.call(run, args);
    throw run.end(
      new Fault('limit', `calls through Java's methods nest more than ${DEEPEST_CALL} deep`, { limit: 'depth' }),
    );
  } finally {
    nesting.depth--;
  }
}

function orderOf(callback: Callable): Order {
  return (run, a, b) => {
    const answer = callNested(run, callback, [a, b]);
    if (!isNumeric(answer)) throw failure(`a comparator must give a number, not this ${kindOf(answer)}`);
    return doubleValue(run, answer);
  };
}

/** Under `safe`, an argument that merely did not fit would make the call a quiet null. */
export function refuseHostFunction(value: Value): void {
  if (typeof value === 'function') throw failure("it takes only a script's function: wrap the host's in one");
}

export const COMPARATOR = { class: 'java.util.Comparator' };

/** Null stands for the natural order. */
export const ORDER = parameterType<Order>(
  { either: [COMPARATOR, { callback: ['item', 'item'], gives: 'number' }, 'null'] },
  (value) => {
    refuseHostFunction(value);
    if (value instanceof Callable) return orderOf(value);
    return value === null ? naturalOrder : value instanceof Comparator ? value.order : undefined;
  },
);

/** Gives the list what `change` makes of a copy of its items. That may run a script, which must leave the size alone. */
export function rewrite(run: Run, list: List, change: (items: Value[]) => Value[]): null {
  const items = change(list.toArray(run));
  if (list.size(run) !== items.length) throw changedWhileWalked();
  run.charge(items.length);
  items.forEach((item, index) => list.set(run, index, item));
  return null;
}

export function sort(run: Run, list: List, order = naturalOrder): null {
  return rewrite(run, list, (items) => items.sort((a, b) => order(run, a, b)));
}
