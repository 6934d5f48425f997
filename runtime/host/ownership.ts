// Under the option `readOnly`, a script may change only what its own run made, which JavaScript cannot tell by looking.
import { Bytes } from '../budget/budget.js';
import { failure } from '../errors/fault.js';
import type { Run } from '../values/value.js';

export const READ_ONLY = "the host's data is read-only here (the option 'readOnly')";

class Made extends Set<object> {}

/** Takes note of a container or an instance in the host's form that the script made. */
export function claim<T extends object>(run: Run, made: T): T {
  if (run.settings.readOnly && !run.isOver) {
    run.allocate(Bytes.Entry);
    run.local(Made).add(made);
  }
  return made;
}

export function mayChange(run: Run, object: object): boolean {
  return !run.settings.readOnly || run.local(Made).has(object);
}

export function checkChange(run: Run, object: object): void {
  if (!mayChange(run, object)) throw failure(READ_ONLY);
}
