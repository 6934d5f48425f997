import type { HostFunction } from '../platform/intrinsics.js';
import type { Run, Value } from '../values/value.js';
import { noteHostCall } from './census.js';
import { admitArguments } from './native-arguments.js';

/** The one way in which a script calls host code. What that code throws passes through. Undefined if `args` do not fit. */
export function callHost(run: Run, fn: HostFunction, self: unknown, args: readonly Value[]): Value | undefined {
  const given = admitArguments(run, fn, args);
  return given && afterHost(run, invoke(run, fn, self, given), fn);
}

/** The common arities are spelt out, so that a call needs no array. */
function invoke(run: Run, fn: HostFunction, self: unknown, args: readonly Value[]): unknown {
  switch (args.length) {
    case 0:
      return fn.call(self);
    case 1:
      return fn.call(self, run.toHost(args[0]));
    case 2:
      return fn.call(self, run.toHost(args[0]), run.toHost(args[1]));
    case 3:
      return fn.call(self, run.toHost(args[0]), run.toHost(args[1]), run.toHost(args[2]));
    default:
      return Reflect.apply(fn, self, hostForms(run, args));
  }
}

export function hostForms(run: Run, values: readonly Value[]): unknown[] {
  return values.map((value) => run.toHost(value));
}

/** Takes in what host code returned. */
export function afterHost(run: Run, raw: unknown, callee?: object): Value {
  const result = run.fromHost(raw);
  resume(run, callee);
  return result;
}

/** Follows host code, which may have changed its containers, used up the time, or swallowed the end of the run. */
export function resume(run: Run, callee?: object): void {
  if (run.notes !== null) noteHostCall(run, callee);
  if (run.watched) run.checkpoint();
}
