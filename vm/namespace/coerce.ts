import { toBigDecimal, toBigInteger, toDouble } from '../../runtime/arithmetic/coercions.js';
import { Failure } from '../../runtime/errors/fault.js';
import { asDouble, BigInteger } from '../../runtime/numbers/boxes.js';
import { isDouble, isNumeric } from '../../runtime/numbers/convert.js';
import { kindOf } from '../../runtime/values/kinds.js';
import type { Run, Value } from '../../runtime/values/value.js';

/** `value` in the type of `held`, or undefined if that would lose its meaning. */
export function coerce(run: Run, held: Value, value: Value): Value | undefined {
  if (held === null) return value;
  // As Java's primitives do, numbers and booleans refuse null.
  if (value === null) return isNumeric(held) || typeof held === 'boolean' ? undefined : null;
  if (isNumeric(held)) return toNumber(run, held, value);
  if (typeof held === 'boolean') return value === 'true' || value === 'false' ? value === 'true' : alike(held, value);
  if (typeof held === 'string' && (isNumeric(value) || typeof value === 'boolean')) return run.print(value);
  return alike(held, value);
}

function toNumber(run: Run, held: Value, value: Value): Value | undefined {
  if (!isNumeric(value) && (typeof value !== 'string' || value === '')) return undefined;
  try {
    const kind = kindOf(held);
    if (kind === 'decimal') return Number.isNaN(value) ? undefined : toBigDecimal(run, value);
    const number = toDouble(run, value);
    if (kind === 'big integer') {
      const whole = new BigInteger(toBigInteger(run, value));
      return toDouble(run, whole) === number ? whole : undefined;
    }
    // JavaScript has one type of number, so a property that holds 10 takes 2.5; but no integer that it would round.
    if (kindOf(value).endsWith('integer') && !Number.isSafeInteger(number)) return undefined;
    return isDouble(held) || isDouble(value) ? asDouble(number) : number;
  } catch (thrown) {
    if (thrown instanceof Failure) return undefined;
    throw thrown;
  }
}

function alike(held: Value, value: Value): Value | undefined {
  const kind = kindOf(held);
  return kind === kindOf(value) && (kind !== 'object' || areKin(held as object, value as object)) ? value : undefined;
}

/** Whether their classes have a base other than Object in common. */
function areKin(a: object, b: object): boolean {
  let base = a;
  for (let next = parentOf(a); next !== null && parentOf(next) !== null; next = parentOf(next)) base = next;
  return Object.prototype.isPrototypeOf.call(base, b);
}

function parentOf(object: object): object | null {
  return Object.getPrototypeOf(object) as object | null;
}
