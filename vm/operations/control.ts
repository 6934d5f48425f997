import { SHORT_TEXT } from '../../runtime/budget/budget.js';
import { Fault } from '../../runtime/errors/fault.js';
import { quote } from '../../runtime/errors/wording.js';
import { kindOf } from '../../runtime/values/kinds.js';
import type { Value } from '../../runtime/values/value.js';
import type { Perform } from '../machine/machine.js';
import { CaughtError } from './caught-error.js';
import { isLenient } from './missing.js';

export const throwValue: Perform = (_run, _instruction, value) => {
  throw new Fault('throw', `the script threw ${sketch(value)}`, { value });
};

export const rethrow: Perform = (run, instruction, error, c, list) => {
  if (error instanceof CaughtError) throw error.fault;
  return throwValue(run, instruction, error, c, list);
};

export const noCase: Perform = (run, _instruction, subject) => {
  if (!isLenient(run.settings))
    throw new Fault('operator', `the switch has no case for ${sketch(subject)}, and no default`);
  return undefined;
};

/** Closes every resource, even if closing one fails. */
export const close: Perform = (run, _instruction, _b, _c, resources) => {
  const failures: unknown[] = [];
  for (const resource of resources.toReversed()) {
    try {
      run.awaitLater(run.environment.members.close(run, resource));
    } catch (thrown) {
      run.checkpoint();
      failures.push(thrown);
    }
  }
  if (failures.length > 0) throw failures[0];
  return undefined;
};

/** A value in a message, at no cost. */
function sketch(value: Value): string {
  if (typeof value === 'string') return value.length <= SHORT_TEXT ? quote(value) : 'a long string';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? `this ${kindOf(value)}` : String(value);
}
