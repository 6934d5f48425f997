import { Fault } from '../../runtime/errors/fault.js';
import { isPlainArray, isPlainObject } from '../../runtime/values/kinds.js';
import type { Value } from '../../runtime/values/value.js';
import type { Execution, Outcome } from '../machine.js';

/** Thrown to pause an async run. `proceed` gives the outcome of the instruction once the promise has its value. */
export class Suspension {
  constructor(
    readonly promise: PromiseLike<unknown>,
    readonly proceed: (value: Value) => Outcome,
  ) {}
}

/** A plain object or array is data, whatever its keys. */
export function isPromise(value: Outcome): value is PromiseLike<unknown> {
  if (typeof value !== 'object' || value === null || !('then' in value) || isPlainObject(value)) return false;
  return !isPlainArray(value) && typeof value.then === 'function';
}

/** Pauses the run until the promise settles, or fails if it cannot pause. */
export function suspend(run: Execution, promise: PromiseLike<unknown>, proceed: Suspension['proceed']): never {
  // Nobody else may ever look at it, and an unhandled rejection would end the process.
  if (promise instanceof Promise) promise.catch(() => {});
  if (run.canSuspend) throw new Suspension(promise, proceed);
  const remedy = 'use evaluateAsync, executeAsync or runAsync, and not from inside a function that the host calls';
  throw new Fault('host', `the host gave a promise to a synchronous run: ${remedy}`);
}

/** What host code gave as the outcome of an instruction. */
export function awaited<T extends Outcome>(run: Execution, outcome: T): T {
  if (isPromise(outcome)) suspend(run, outcome, (value) => value);
  return outcome;
}
