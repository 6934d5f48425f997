import { Collection } from '../collections/collection.js';
import { Cursor } from '../collections/cursor.js';
import { JexlMap } from '../collections/keyed.js';
import { Values } from '../collections/map-views.js';
import { viewOf } from '../collections/views.js';
import { failure } from '../errors/fault.js';
import { Bytes } from '../run/budget.js';
import type { Run, Value } from '../values/value.js';
import { afterHost } from './host-call.js';
import type { Action } from './route.js';
import type { Shape } from './shape.js';

/** Resuming a generator takes about this long. */
const STEPS_PER_PULL = 2;

/** Pulls from a host's iterator, one item at a time. */
class HostCursor extends Cursor {
  private upcoming: Value | undefined;
  private isDone = false;

  constructor(private readonly iterator: Iterator<unknown>) {
    super();
  }

  hasNext(run: Run): boolean {
    if (this.upcoming === undefined && !this.isDone) {
      run.charge(STEPS_PER_PULL);
      const result: unknown = this.iterator.next();
      if (typeof result !== 'object' || result === null || result instanceof Promise) {
        throw failure("a host's iterator must give { done, value } at once");
      }
      const { done, value } = result as IteratorResult<unknown, unknown>;
      if (done) this.isDone = true;
      else this.upcoming = afterHost(run, value);
    }
    return !this.isDone;
  }

  next(run: Run): Value | undefined {
    if (!this.hasNext(run)) return undefined;
    const item = this.upcoming;
    this.upcoming = undefined;
    return item;
  }
}

function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (Object(value) as Iterable<unknown>)[Symbol.iterator] === 'function';
}

/** A cursor over a host's iterable or iterator. */
export function hostCursor(run: Run, source: unknown): Cursor {
  run.allocate(Bytes.List);
  run.charge(STEPS_PER_PULL);
  return new HostCursor(isIterable(source) ? source[Symbol.iterator]() : (source as Iterator<unknown>));
}

/** A cursor as the host sees it. */
export function* hostItems(run: Run, cursor: Cursor): Iterable<unknown> {
  for (let item = cursor.next(run); item !== undefined; item = cursor.next(run)) {
    run.charge(STEPS_PER_PULL);
    yield run.toHost(item);
  }
}

const walkHost: Action = (run, value) => hostCursor(run, value);
const walkCursor: Action = (_run, cursor) => cursor;
const walkCollection: Action = (run, value) => {
  const view = viewOf(value);
  return (view instanceof JexlMap ? new Values(view) : (view as Collection)).cursor(run);
};

/** The action that gives a cursor over a value, if there is one that scripts may use. */
export function iterationOf({ guard, host }: Shape, value: Value, functionsAreVisible: boolean): Action | undefined {
  if (value instanceof Cursor) return walkCursor;
  const view = viewOf(value);
  const isPlainIterable = host === undefined && view !== value && isIterable(value);
  if (isPlainIterable) return guard.admitsIteration(functionsAreVisible, false) ? walkHost : undefined;
  if (view instanceof Collection || view instanceof JexlMap) {
    return guard.admitsIteration(true, true) ? walkCollection : undefined;
  }
  if (host === undefined) return undefined;
  // The platform's iterables, generators among them, are collections like any other.
  if (isIterable(value)) {
    return guard.admitsIteration(host.isPlatform || host.offers(Symbol.iterator), false) ? walkHost : undefined;
  }
  const isIterator = host.declared('next')?.method !== undefined && !(Symbol.asyncIterator in (value as object));
  return isIterator && guard.admitsIteration(true, false) ? walkHost : undefined;
}
