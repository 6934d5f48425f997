import { Bytes } from '../budget/budget.js';
import type { Action } from '../classes/lookup.js';
import type { ValueClass } from '../classes/value-class.js';
import { Collection } from '../collections/collection.js';
import { Cursor } from '../collections/cursor.js';
import { JexlMap } from '../collections/keyed.js';
import { Values } from '../collections/map-views.js';
import { viewOf } from '../collections/views.js';
import { failure } from '../errors/fault.js';
import { resume } from '../host/call.js';
import { settled } from '../host/promises.js';
import { isHostObject, isPlainObject } from '../values/kinds.js';
import type { Run, Value } from '../values/value.js';
import { callMember } from './find-method.js';

/** Resuming a generator takes about this long. */
const STEPS_PER_PULL = 2;

/** Pulls from a host's iterator, one item at a time. An async run waits for its answers, and for its items. */
export class HostCursor extends Cursor {
  /** What the iterator answered, until that item has been given. */
  private answer: Value | undefined;
  private isDone = false;

  constructor(private readonly iterator: Iterator<unknown> | AsyncIterator<unknown>) {
    super();
  }

  hasNext(run: Run): boolean {
    if (this.isDone) return false;
    if (this.answer === undefined) {
      run.charge(STEPS_PER_PULL);
      // An iterator that throws is not to be closed.
      this.isDone = true;
      this.answer = this.iterator.next();
      this.isDone = false;
      resume(run);
    }
    const answer = (this.answer = settled(run, this, 'answer', this.answer ?? null));
    if (typeof answer !== 'object' || answer === null) throw failure("a host's iterator must give { done, value }");
    return !(this.isDone = Boolean((answer as IteratorResult<unknown>).done));
  }

  next(run: Run): Value | undefined {
    if (!this.hasNext(run)) return undefined;
    const item = settled(run, this, 'item', run.fromHost((this.answer as IteratorResult<unknown>).value));
    this.answer = undefined;
    return item;
  }

  override close(): unknown {
    if (this.isDone) return undefined;
    this.isDone = true;
    return this.iterator.return?.();
  }
}

/** The key of the method that starts a walk over `value`, if it has one. */
function iteratorKeyOf(value: unknown): symbol | undefined {
  const object = Object(value) as Record<symbol, unknown>;
  return [Symbol.iterator, Symbol.asyncIterator].find((key) => typeof object[key] === 'function');
}

/** A cursor over a host's iterable or iterator. */
export function hostCursor(run: Run, source: unknown): Cursor {
  run.allocate(Bytes.List);
  run.charge(STEPS_PER_PULL);
  const key = iteratorKeyOf(source);
  return new HostCursor(
    (key === undefined ? source : (source as Record<symbol, () => unknown>)[key]()) as Iterator<unknown>,
  );
}

/** A cursor as the host sees it. */
export function* hostItems(run: Run, cursor: Cursor): Iterable<unknown> {
  try {
    for (let item = cursor.next(run); item !== undefined; item = cursor.next(run)) {
      run.charge(STEPS_PER_PULL);
      yield run.toHost(item);
    }
  } finally {
    cursor.close();
  }
}

/** Java's `Iterator`, as JavaScript's. `give` makes the answer from what `next` gave. */
function askingFirst(source: JavaIterator, give: (item: unknown) => unknown): Iterator<unknown> {
  return {
    next() {
      const hasNext = source.hasNext();
      if (typeof hasNext !== 'boolean') throw failure("a host's hasNext() must give true or false");
      return (hasNext ? give(source.next()) : { done: true }) as IteratorResult<unknown>;
    },
  };
}

interface JavaIterator {
  hasNext(): unknown;
  next(): unknown;
}

/** An iterator with both `hasNext` and `next` may still give JavaScript's `{ done, value }`. */
function asAnswer(value: unknown): unknown {
  const isAnswer =
    isPlainObject(value) && 'done' in value && Object.keys(value).every((key) => /^(?:done|value)$/.test(key));
  return isAnswer ? value : { value };
}

const walkIterator: Action = (run, value) => hostCursor(run, askingFirst(value as JavaIterator, asAnswer));

/** Java's `Iterable`. Its `iterator()` may give either language's iterator. */
const walkIterable: Action = (run, value, key, args) => {
  const source = callMember('iterator')(run, value, key, args) as Partial<JavaIterator> | null;
  if (source instanceof Cursor) return source;
  if (!isHostObject(source) || typeof source.next !== 'function')
    throw failure("a host's iterator() must give an iterator");
  const isJava = typeof source.hasNext === 'function';
  return hostCursor(run, isJava ? askingFirst(source as JavaIterator, (item) => ({ value: item })) : source);
};

const walkHost: Action = (run, value) => hostCursor(run, value);
const walkCursor: Action = (_run, cursor) => cursor;
const walkCollection: Action = (run, value) => {
  const view = viewOf(value);
  return (view instanceof JexlMap ? new Values(view) : (view as Collection)).cursor(run);
};

/** The action that gives a cursor over a value, if there is one that scripts may use. */
export function iterationOf(
  { guard, host }: ValueClass,
  value: Value,
  functionsAreVisible: boolean,
): Action | undefined {
  if (value instanceof Cursor) return walkCursor;
  const view = viewOf(value);
  const key = isHostObject(value) ? iteratorKeyOf(value) : undefined;
  const isPlainIterable = host === undefined && view !== value && key !== undefined;
  if (isPlainIterable) return guard.admitsIteration(functionsAreVisible, false) ? walkHost : undefined;
  if (view instanceof Collection || view instanceof JexlMap) {
    return guard.admitsIteration(true, true) ? walkCollection : undefined;
  }
  if (host === undefined) return undefined;
  // The platform's iterables, generators among them, are collections like any other.
  if (key !== undefined)
    return guard.admitsIteration(host.isPlatform || host.offers(key), false) ? walkHost : undefined;
  const offers = (name: string): boolean => host.declared(name)?.method !== undefined;
  if (!guard.admitsIteration(true, false)) return undefined;
  if (offers('next')) return offers('hasNext') ? walkIterator : walkHost;
  return offers('iterator') ? walkIterable : undefined;
}
