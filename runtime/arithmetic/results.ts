// Operators give some results in a form of their own, such as a bare Whole. These turn them into values and back.
import { Fault } from '../errors/fault.js';
import { asDouble, asInteger, BigInteger } from '../numbers/boxes.js';
import { isNumeric } from '../numbers/convert.js';
import { admitDecimal, Decimal } from '../numbers/decimal.js';
import type { Whole } from '../numbers/whole.js';
import { kindOf } from '../values/kinds.js';
import type { Operators, Run, Value } from '../values/value.js';
import { toBigDecimal, toBigInteger, toDouble, toInteger, toLong } from './coercions.js';
import { type Member, SIGNATURES } from './signatures.js';

/** Calls a member of the standard arithmetic, or of the run's own, and gives its result as a value. */
export function callMember(run: Run, operators: Operators, name: Member, args: readonly unknown[]): Value {
  const result = (operators[name] as (run: Run, ...args: readonly unknown[]) => Value)(run, ...args);
  switch (SIGNATURES[name].gives) {
    case 'long':
      return asInteger(result as Whole);
    case 'bigInteger':
      return new BigInteger(result as Whole);
    case 'double':
      return asDouble(result as number);
    default:
      return result;
  }
}

const NUMBER_READERS = {
  int: toInteger,
  long: toLong,
  double: toDouble,
  bigInteger: toBigInteger,
  decimal: toBigDecimal,
};

/** What an override of `name` returned, in the form that the standard member gives. */
export function readResult(run: Run, name: Member, result: Value): unknown {
  const type = SIGNATURES[name].gives;
  if (type === 'value' || type === 'collection' || typeof result === type) return result;
  if (type === 'boolean' || type === 'string') throw wrongResult(name, `a ${type}`, result);
  if (!isNumeric(result)) throw wrongResult(name, 'a number', result);
  return type === 'decimal' && result instanceof Decimal
    ? admitDecimal(run, result)
    : NUMBER_READERS[type](run, result);
}

function wrongResult(name: Member, expected: string, result: Value): Fault {
  return new Fault('host', `the arithmetic's ${name}() must return ${expected}, not ${kindOf(result)}`);
}
