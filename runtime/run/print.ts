import { viewOf } from '../collections/views.js';
import { BigInteger, isInteger, Long, WholeDouble } from '../numbers/boxes.js';
import { chargeConversion, chargeDigits } from '../numbers/cost.js';
import { Decimal } from '../numbers/decimal.js';
import { printDouble, stepsToPrint } from '../numbers/double-text.js';
import { digitBound } from '../numbers/whole.js';
import { isDate, isRegExp } from '../platform/realms.js';
import { Builtin, type Run, type Value } from '../values/value.js';

const DATE_STEPS = 30;

/** Java's `String.valueOf`. */
export function print(run: Run, value: Value): string {
  if (typeof value === 'string') return value;
  if (value === null || typeof value === 'boolean') return String(value);
  if (typeof value === 'number' && isInteger(value)) {
    run.charge(1);
    return String(value);
  }
  const own = run.operators.dialect.print?.(run, value);
  if (own !== undefined) return own;
  if (typeof value === 'number' || value instanceof WholeDouble) {
    run.charge(stepsToPrint(value.valueOf()));
    return printDouble(value.valueOf());
  }
  if (value instanceof Long || value instanceof BigInteger) {
    chargeConversion(run, digitBound(value.value));
    return value.value.toString();
  }
  if (value instanceof Decimal) {
    chargeDigits(run, value.unscaled);
    return value.toString();
  }
  const view = viewOf(value);
  return view instanceof Builtin ? run.descend(() => view.print(run)) : printHostObject(run, value);
}

function printHostObject(run: Run, object: object): string {
  // A function's own text is its source code, which is no business of a script's.
  if (typeof object === 'function') return 'function';
  if (isRegExp(object)) return object.source;
  if (isDate(object)) {
    run.charge(DATE_STEPS);
    return Number.isNaN(object.getTime()) ? 'Invalid Date' : object.toISOString();
  }
  return run.printObject(object);
}
