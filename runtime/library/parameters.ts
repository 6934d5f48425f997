// Java's parameter types. Null fits any reference type, and then fails in the method, as it does in Java.
import { Collection } from '../collections/collection.js';
import { JexlMap } from '../collections/keyed.js';
import { viewOf } from '../collections/views.js';
import { failure } from '../errors/fault.js';
import { BigInteger, WholeDouble } from '../numbers/boxes.js';
import { Decimal } from '../numbers/decimal.js';
import type { Value } from '../values/value.js';
import type { Convert, Parameter } from './method.js';
import type { Type } from './types.js';

/** A type with its converter. Given a name, it is a parameter: `INT('index')`. */
export interface ParameterType<T> {
  (name: string): Parameter<T>;
  readonly convert: Convert<T>;
}

export function parameterType<T>(type: Type, convert: Convert<T>): ParameterType<T> {
  return Object.assign((name: string): Parameter<T> => ({ name, type, convert, form: 'required' }), { convert });
}

export function optional<T>(parameter: Parameter<T>): Parameter<T | undefined> {
  return { ...parameter, form: 'optional' };
}

/** Any number of further arguments. It stands last, and after no optional parameter. */
export function rest<T>(parameter: Parameter<T>): Parameter<T[]> {
  const convert: Convert<T[]> = (values) => {
    const converted = (values as Value[]).map((value) => parameter.convert(value));
    return converted.includes(undefined) ? undefined : (converted as T[]);
  };
  return { ...parameter, convert, form: 'rest' };
}

export function instanceOf<T extends object>(type: Type, of: new (...args: never[]) => T): ParameterType<T> {
  return parameterType(type, (value) => (value instanceof of ? value : refuseNull(value)));
}

export const ANY = parameterType<Value>('any', (value) => value);

export const STRING = parameterType('text', (value) => (typeof value === 'string' ? value : refuseNull(value)));

/** A whole number of any kind that fits 32 bits. */
export const INT = parameterType('integer', (value) => {
  if (typeof value === 'number') return (value | 0) === value ? value : undefined;
  const number = unboxWhole(value);
  return typeof number === 'number' && (number | 0) === number ? number | 0 : undefined;
});

export const COLLECTION = parameterType({ collection: 'any' }, (value) => {
  const view = viewOf(value);
  return view instanceof Collection ? view : refuseNull(value);
});

export const MAP = parameterType({ map: ['any', 'any'] }, (value) => {
  const view = viewOf(value);
  return view instanceof JexlMap ? view : refuseNull(value);
});

/** What a parameter of a reference type gives for a value of another type. */
export function refuseNull(value: Value): undefined {
  if (value === null) throw failure('an argument is null');
  return undefined;
}

function unboxWhole(value: Value): unknown {
  if (value instanceof WholeDouble || value instanceof BigInteger) return value.value;
  if (value instanceof Decimal && typeof value.unscaled === 'number') return value.toNumber();
  return undefined;
}
