// Java's parameter types. Null fits any reference type, and then fails in the method, as it does in Java.
import { Collection } from '../collections/collection.js';
import { JexlMap } from '../collections/keyed.js';
import { viewOf } from '../collections/views.js';
import { failure } from '../errors/fault.js';
import { BigInteger, WholeDouble } from '../numbers/boxes.js';
import { Decimal } from '../numbers/decimal.js';
import type { Value } from '../values/value.js';
import type { Parameter } from './method.js';

export const ANY: Parameter<Value> = (value) => value;

export const STRING: Parameter<string> = (value) => (typeof value === 'string' ? value : refuseNull(value));

/** A whole number of any kind that fits 32 bits. */
export const INT: Parameter<number> = (value) => {
  if (typeof value === 'number') return (value | 0) === value ? value : undefined;
  const number = unboxWhole(value);
  return typeof number === 'number' && (number | 0) === number ? number | 0 : undefined;
};

export const COLLECTION: Parameter<Collection> = (value) => {
  const view = viewOf(value);
  return view instanceof Collection ? view : refuseNull(value);
};

export const MAP: Parameter<JexlMap> = (value) => {
  const view = viewOf(value);
  return view instanceof JexlMap ? view : refuseNull(value);
};

/** What a parameter of a reference type gives for a value of another type. */
export function refuseNull(value: Value): undefined {
  if (value === null) throw failure('an argument is null');
  return undefined;
}

function unboxWhole(value: Value): unknown {
  if (value instanceof WholeDouble || value instanceof BigInteger) return value.value;
  if (value instanceof Decimal && typeof value.unscaled === 'number') return value.unscaled / 10 ** value.scale;
  return undefined;
}
