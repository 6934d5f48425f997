import type { Operators } from '../values/value.js';
import * as bitwise from './bitwise.js';
import { narrow, toBigDecimal, toBigInteger, toBoolean, toDouble, toInteger, toLong, toString } from './coercions.js';
import * as comparison from './comparison.js';
import * as containers from './containers.js';
import * as numeric from './numeric.js';
import { checkOperands, isStrict } from './strictness.js';

/** JEXL's own arithmetic. Its members reach one another through `run.operators`, so that an override always wins. */
export const STANDARD_OPERATORS: Operators = {
  ...numeric,
  ...bitwise,
  ...comparison,
  ...containers,
  toBoolean,
  toInteger,
  toLong,
  toDouble,
  toBigInteger,
  toBigDecimal,
  toString,
  narrow,
  isStrict,
  not: (run, value) => {
    checkOperands(run, 'not', value);
    return !run.operators.toBoolean(run, value ?? false);
  },
  testPredicate: (run, value) => {
    checkOperands(run, 'testPredicate', value);
    return run.operators.toBoolean(run, value ?? false);
  },
  controlReturn: (_run, value) => value,
  overridden: new Set(),
  dialect: {},
};
