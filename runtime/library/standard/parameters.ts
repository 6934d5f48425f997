// The types of the standard library's parameters. None takes null unless it says so.
import { Collection } from '../../collections/collection.js';
import { JexlMap, JexlSet } from '../../collections/keyed.js';
import { viewOf } from '../../collections/views.js';
import { BigInteger } from '../../numbers/boxes.js';
import { isNumeric, type Numeric } from '../../numbers/convert.js';
import { Decimal } from '../../numbers/decimal.js';
import { isDate } from '../../platform/realms.js';
import { isPattern } from '../../regex/pattern.js';
import { Callable } from '../../values/callable.js';
import { isPlainArray } from '../../values/kinds.js';
import type { Value } from '../../values/value.js';
import { DATE_TYPE } from '../date.js';
import type { Parameter, Spelling } from '../method.js';
import { parameterType } from '../parameters.js';
import { nullable, type Type } from '../types.js';
import type { Items } from './items.js';

export const VALUE = parameterType<Value>('any', (value) => value ?? undefined);

export const TEXT = parameterType('text', (value) => (typeof value === 'string' ? value : undefined));

export const NUMBER = parameterType<Numeric>('number', (value) => (isNumeric(value) ? value : undefined));

/** Of any kind, up to 2^53. */
export const WHOLE = parameterType('integer', (value) => {
  let number: unknown = value instanceof BigInteger ? value.value : value;
  if (value instanceof Decimal && typeof value.unscaled === 'number') number = value.toNumber();
  return Number.isSafeInteger(number) ? (number as number) + 0 : undefined;
});

export const LIST = parameterType<Items>({ collection: 'any' }, itemsOf);

export const MAP = parameterType({ map: ['any', 'any'] }, (value) => {
  const view = viewOf(value);
  return view instanceof JexlMap ? view : undefined;
});

export const SET = parameterType({ set: 'any' }, (value) => {
  const view = viewOf(value);
  return view instanceof JexlSet ? view : undefined;
});

export const TEXT_OR_PATTERN = parameterType({ either: ['text', { class: 'java.util.regex.Pattern' }] }, (value) =>
  typeof value === 'string' || isPattern(value) ? value : undefined,
);

/** What `<` orders; and also what stands for a date: ISO text, or milliseconds since 1970. */
export type Scalar = Numeric | string | Date;

const scalar = (value: Value): Scalar | undefined =>
  typeof value === 'string' || isNumeric(value) || isDate(value) ? value : undefined;

export const ORDERED = parameterType({ either: ['number', 'text', DATE_TYPE] }, scalar);

export const DATE = parameterType({ either: [DATE_TYPE, 'text', 'number'] }, scalar);

export function orNull<T>(parameter: Parameter<T>): Parameter<T | null> {
  const { type, convert } = parameter;
  return { ...parameter, type: nullable(type), convert: (value) => (value === null ? null : convert(value)) };
}

export function spelt<T>(parameter: Parameter<T>, read: Spelling['read'], choices?: Spelling['choices']): Parameter<T> {
  return { ...parameter, spelling: { read, choices } };
}

/** A script's function. `given` types its first parameters: by default an item and its index. */
export function callback(name: string, gives: Type = 'any', given: Type[] = ['item', 'integer']): Parameter<Callable> {
  return parameterType({ callback: given, gives }, asCallable)(name);
}

function asCallable(value: Value): Callable | undefined {
  return value instanceof Callable ? value : undefined;
}

export function itemsOf(value: Value): Items | undefined {
  if (isPlainArray(value)) return value;
  const view = viewOf(value);
  return view instanceof Collection ? view : undefined;
}
