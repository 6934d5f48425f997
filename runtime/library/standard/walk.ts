// One pass of a script's function over a list, a call at a time. Generated code has a loop that does the same.
import type { Cursor } from '../../collections/cursor.js';
import { ArrayList, receiveItem } from '../../collections/list.js';
import { type Callable, Dialogue } from '../../values/callable.js';
import { isData } from '../../values/ready.js';
import type { Run, Value } from '../../values/value.js';
import { type Fold, FOLD_STEPS } from '../method.js';
import { type Finish, pairs, type Steps } from './folds.js';
import { failedIn } from './function.js';
import { copyOf, type Items } from './items.js';

class Walk extends Dialogue {
  private readonly source: unknown[] | ArrayList | Cursor;
  private state: unknown;
  private index = 0;
  /** Items that are added meanwhile are not visited. */
  private end: number;

  constructor(
    run: Run,
    private readonly fold: Fold,
    list: Items,
    callback: Callable,
    seed: Value | undefined,
  ) {
    super(callback);
    run.pay(FOLD_STEPS);
    this.state = fold.start(run, seed);
    this.third = list;
    this.end = Array.isArray(list) ? list.length : list.size(run);
    this.source = Array.isArray(list) || list instanceof ArrayList ? list : list.cursor(run);
  }

  next(run: Run): boolean {
    const { index, source } = this;
    if (index >= this.end) return false;
    const item = Array.isArray(source) ? this.readHosts(run, source) : this.read(run, source);
    if (item === undefined) return false;
    if (this.fold.kind === 'reduction') return this.announceReduction(run, item);
    this.first = item;
    this.second = index;
    return true;
  }

  take(run: Run, answer: Value): void {
    this.state = this.fold.step(run, this.state, answer, this.first, this.index++);
    if (this.fold.kind === 'search' && this.state !== undefined) this.end = 0;
  }

  result(run: Run): Value {
    return this.fold.finish(run, this.state);
  }

  override explain(thrown: unknown): unknown {
    return this.fold.explain(thrown);
  }

  private readHosts(run: Run, array: unknown[]): Value {
    const raw = array[this.index];
    this.plainArgument = run.notes === null && isData(raw) ? raw : null;
    return this.plainArgument ?? receiveItem(run, array, this.index, raw);
  }

  private read(run: Run, source: ArrayList | Cursor): Value | undefined {
    if (!(source instanceof ArrayList)) return source.next(run);
    return this.index < source.size() ? source.get(run, this.index) : undefined;
  }

  private announceReduction(run: Run, item: Value): boolean {
    if (this.state === undefined) {
      this.take(run, item);
      return this.next(run);
    }
    this.first = this.state;
    this.second = item;
    this.third = this.index;
    return true;
  }
}

type Walking = (run: Run, list: Items, callback?: Callable, seed?: Value) => Value;

/** The code of a row that walks a list with a function. If that is optional, `alone` does without. */
export function walking<State>(name: string, steps: Steps<State>, alone?: (run: Run, list: Items) => Value): Walking {
  const { kind, start, step, finish } = steps;
  const fold: Fold<State> = { kind, start, step, finish, explain: (thrown) => failedIn(name, thrown) };
  const call: Walking = (run, list, callback, seed) =>
    callback === undefined ? alone!(run, list) : new Walk(run, fold, list, callback, seed);
  return Object.assign(call, { fold });
}

/** The same for one that needs all the answers first. Without a function, each item is its own answer. */
export function pairing(name: string, finish: Finish): Walking {
  return walking(name, pairs(finish), (run, list) => {
    const items = copyOf(run, list);
    return finish(run, items, items);
  });
}
