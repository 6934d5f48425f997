import { isPromise, markHandled, Pending, Unawaited } from '../../runtime/host/promises.js';
import type { Value } from '../../runtime/values/value.js';
import type { Execution, Outcome } from '../machine/machine.js';

/** Thrown to pause an async run. `proceed` gives the outcome of the instruction once the promise has its value. */
export class Suspension {
  constructor(
    /** Null where generated code only hands the outcome to the interpreter. */
    readonly promise: PromiseLike<unknown> | null,
    readonly proceed: (value: Value) => Outcome,
  ) {}
}

/** Pauses the run until the promise settles, or fails if it cannot pause. */
export function suspend(run: Execution, promise: PromiseLike<unknown>, proceed: Suspension['proceed']): never {
  if (!run.canSuspend) throw new Unawaited(promise);
  markHandled(promise);
  throw new Suspension(promise, proceed);
}

/** What host code gave as the outcome of an instruction. */
export function awaited<T extends Outcome>(run: Execution, outcome: T): T {
  if (isPromise(outcome)) suspend(run, outcome, (value) => value);
  return outcome;
}

/** Whether `thrown` asks the run to wait. One that has a trace comes from a callback, which could not. */
export function isWait(run: Execution, thrown: unknown): thrown is Suspension | Pending {
  if (!run.canSuspend) return false;
  try {
    return thrown instanceof Suspension || (thrown instanceof Pending && thrown.trace.length === 0);
  } catch {
    // Host code threw a Proxy that refuses every question.
    return false;
  }
}
