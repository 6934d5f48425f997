// One row for each method of JexlArithmetic that a host may override: what it gives, and which others it calls.
import type { Operators } from '../values/value.js';

export const HOOKS = [
  'selfAdd',
  'selfSubtract',
  'selfMultiply',
  'selfDivide',
  'selfMod',
  'selfAnd',
  'selfOr',
  'selfXor',
  'selfShiftLeft',
  'selfShiftRight',
  'selfShiftRightUnsigned',
  'propertyGet',
  'propertySet',
  'arrayGet',
  'arraySet',
  'forEach',
] as const satisfies readonly (keyof Operators)[];

export type Hook = (typeof HOOKS)[number];
export type Member = Exclude<keyof Operators, Hook | 'overridden' | 'dialect'>;

export type ResultType = 'value' | 'boolean' | 'string' | 'int' | 'long' | 'double' | 'bigInteger' | 'decimal';

export interface Signature {
  readonly gives: ResultType | 'collection';
  /** The members that the standard one calls. */
  readonly calls: readonly Member[];
}

function gives(type: Signature['gives'], ...calls: Member[]): Signature {
  return { gives: type, calls };
}

const NUMERIC = gives('value', 'isStrict', 'toDouble', 'toBigInteger', 'toBigDecimal');
const ON_LONGS = gives('value', 'isStrict', 'toLong');
const SHIFT = gives('value', 'isStrict', 'toLong', 'toInteger');
const SIGN = gives('value', 'isStrict');
const ORDERING = gives('boolean', 'compare');
const MATCH = gives('boolean', 'equals', 'toString');

export const SIGNATURES: Readonly<Record<Member, Signature>> = {
  add: gives('value', ...NUMERIC.calls, 'toString'),
  subtract: NUMERIC,
  multiply: NUMERIC,
  divide: NUMERIC,
  mod: NUMERIC,
  negate: SIGN,
  positivize: SIGN,
  increment: SIGN,
  decrement: SIGN,
  and: ON_LONGS,
  or: ON_LONGS,
  xor: ON_LONGS,
  complement: ON_LONGS,
  shiftLeft: SHIFT,
  shiftRight: SHIFT,
  shiftRightUnsigned: SHIFT,
  equals: gives('boolean', 'compare', 'toBoolean'),
  strictEquals: gives('boolean'),
  compare: gives('double', ...NUMERIC.calls, 'toLong', 'toString'),
  lessThan: ORDERING,
  lessThanOrEqual: ORDERING,
  greaterThan: ORDERING,
  greaterThanOrEqual: ORDERING,
  contains: MATCH,
  startsWith: MATCH,
  endsWith: MATCH,
  empty: gives('value'),
  size: gives('value'),
  not: gives('value', 'toBoolean'),
  testPredicate: gives('boolean', 'toBoolean'),
  toBoolean: gives('boolean', 'isStrict'),
  toInteger: gives('int', 'isStrict'),
  toLong: gives('long', 'isStrict'),
  toDouble: gives('double', 'isStrict'),
  toBigInteger: gives('bigInteger', 'isStrict'),
  toBigDecimal: gives('decimal', 'isStrict'),
  toString: gives('string', 'isStrict'),
  narrow: gives('value'),
  createRange: ON_LONGS,
  arrayBuilder: gives('collection'),
  setBuilder: gives('collection'),
  mapBuilder: gives('collection'),
  controlReturn: gives('value'),
  isStrict: gives('boolean'),
};

export const MEMBERS = Object.keys(SIGNATURES) as Member[];

/** `changed`, and every member that calls one of those, however indirectly. */
export function withCallers(changed: readonly (keyof Operators)[]): Set<keyof Operators> {
  const affected = new Set(changed);
  // The loop also visits what it adds.
  for (const callee of affected) {
    for (const name of MEMBERS) if (SIGNATURES[name].calls.includes(callee as Member)) affected.add(name);
  }
  return affected;
}
