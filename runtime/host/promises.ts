import { Fault } from '../errors/fault.js';
import { isNativePromise } from '../platform/realms.js';
import { isPlainArray, isPlainObject } from '../values/kinds.js';
import { Builtin, type Run, type Value } from '../values/value.js';

/** A plain object or array is data, whatever its keys. */
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  if (typeof value !== 'object' || value === null || value instanceof Builtin) return false;
  return !isPlainArray(value) && !isPlainObject(value) && typeof (value as PromiseLike<unknown>).then === 'function';
}

/** Nobody else may ever look at it, and an unhandled rejection would end the process. */
export function markHandled(promise: unknown): void {
  if (isNativePromise(promise)) promise.catch(() => {});
}

const REMEDY = 'use evaluateAsync, executeAsync or runAsync, and not from inside a function that the host calls';

/** The run met a promise where it cannot wait. */
export class Unawaited extends Fault {
  constructor(
    readonly promise: PromiseLike<unknown>,
    detail = `the host gave a promise to a synchronous run: ${REMEDY}`,
  ) {
    super('host', detail, { isPromise: true });
    markHandled(promise);
  }
}

/** The same, where the instruction has had no effect yet. An async run waits, and then carries it out again. */
export class Pending extends Unawaited {
  constructor(
    promise: PromiseLike<unknown>,
    readonly holder: object,
    readonly key: unknown,
  ) {
    super(promise);
  }
}

/** What the present instruction has waited for. It goes by place, since a getter gives a new promise each time. */
export class Arrivals extends Map<object, Map<unknown, Value>> {
  record({ holder, key }: Pending, value: Value): void {
    this.set(holder, (this.get(holder) ?? new Map<unknown, Value>()).set(key, value));
  }
}

export function arrival(run: Run, holder: object, key: unknown): Value | undefined {
  return run.arrivals?.get(holder)?.get(key);
}

/** `value`, which `holder` has under `key`; or what it comes to, if it is a promise. A result takes its promises along. */
export function settled(run: Run, holder: object, key: unknown, value: Value): Value {
  // Most items are plain data, for which this is the quickest test.
  if (typeof (value as Partial<PromiseLike<unknown>> | null)?.then !== 'function' || !isPromise(value)) return value;
  if (run.isOver) return value;
  const arrived = arrival(run, holder, key);
  if (arrived === undefined) throw new Pending(value, holder, key);
  markHandled(value);
  return arrived;
}

/** The last resort, for a promise from where no run waits. It must not pass for an object. */
export function refusePromise(value: unknown): void {
  if (isPromise(value)) throw new Unawaited(value, 'the host gave a promise where a run cannot wait for one');
}
