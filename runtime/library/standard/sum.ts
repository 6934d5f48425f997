import { failure } from '../../errors/fault.js';
import { isNumeric } from '../../numbers/convert.js';
import type { Run, Value } from '../../values/value.js';
import { describeValue } from './kinds.js';

/** Adds a number to a total as `+` does, and passes over null. */
export function addUp(run: Run, total: Value, value: Value): Value {
  if (typeof total === 'number' && typeof value === 'number') {
    const sum = total + value;
    if (Math.abs(sum) <= Number.MAX_SAFE_INTEGER) return sum;
  }
  if (value === null) return total;
  if (isNumeric(value)) return run.operators.add(run, total, value);
  const remedy = typeof value === 'string' ? 'x => number(x)' : 'x => x.amount';
  throw failure(`${describeValue(value)} is not a number: pass a function that gives one, such as ${remedy}`);
}
