import { isNumeric, type Numeric } from '../numbers/convert.js';
import { kindOf } from '../values/kinds.js';
import { Builtin, type Run, type Value } from '../values/value.js';

/** Whether `value` is an instance of a class that only the host knows. */
export function isHostInstance(value: Value): value is object {
  return typeof value === 'object' && !(value instanceof Builtin) && kindOf(value) === 'object';
}

/** What a method of a host's object answers, if it has one and that gives true or false. */
export function ask(run: Run, value: Value, method: string, args: readonly Value[]): boolean | undefined {
  const answer = isHostInstance(value) ? run.callMethod(value, method, args) : undefined;
  return typeof answer === 'boolean' ? answer : undefined;
}

/** What a method of a host's object answers, if it has one and that gives a number. */
export function askNumber(run: Run, value: Value, method: string, args: readonly Value[]): Numeric | undefined {
  const answer = isHostInstance(value) ? run.callMethod(value, method, args) : undefined;
  return isNumeric(answer) ? answer : undefined;
}
