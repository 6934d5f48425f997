// A script's function where Java takes a lambda.
import { failure } from '../../../errors/fault.js';
import { Callable } from '../../../values/callable.js';
import { kindOf } from '../../../values/kinds.js';
import type { Run, Value } from '../../../values/value.js';
import { callNested, refuseHostFunction } from '../../collections/order.js';
import type { Parameter } from '../../method.js';
import { parameterType, refuseNull } from '../../parameters.js';
import type { Type } from '../../types.js';

export type Callback = (run: Run, ...args: Value[]) => Value;

export function callback(name: string, given: readonly Type[], gives: Type = 'any'): Parameter<Callback> {
  return parameterType<Callback>({ callback: given, gives }, (value) => {
    refuseHostFunction(value);
    return value instanceof Callable ? (run, ...args) => callNested(run, value, args) : refuseNull(value);
  })(name);
}

export const TEST = callback('test', ['item'], 'boolean');

export function holds(run: Run, test: Callback, item: Value): boolean {
  const answer = test(run, item);
  if (typeof answer !== 'boolean') throw failure(`the test must give true or false, not this ${kindOf(answer)}`);
  return answer;
}
