// As much of JSON Schema as a call needs: the `type`.
import { OBJECT, type OptionRule } from '../../runtime/errors/check-options.js';
import type { Parameter } from '../../runtime/library/method.js';
import { typeOf } from '../../runtime/library/standard/kinds.js';
import { WHOLE } from '../../runtime/library/standard/parameters.js';
import type { Type } from '../../runtime/library/types.js';
import { BigInteger, Long } from '../../runtime/numbers/boxes.js';
import type { Value } from '../../runtime/values/value.js';

/** A JSON Schema. */
export type JsonSchema = boolean | Readonly<Record<string, unknown>>;

interface JsonType {
  readonly type: Type;
  readonly fits: (value: Value) => boolean;
}

function kinds(type: Type, ...names: string[]): JsonType {
  return { type, fits: (value) => names.includes(typeOf(value)) };
}

const JSON_TYPES: Readonly<Record<string, JsonType>> = {
  null: kinds('null', 'null'),
  boolean: kinds('boolean', 'boolean'),
  string: kinds('text', 'text'),
  number: kinds('number', 'number'),
  integer: {
    type: 'integer',
    fits: (value) => WHOLE.convert(value) !== undefined || value instanceof Long || value instanceof BigInteger,
  },
  array: kinds({ collection: 'any' }, 'list', 'set'),
  object: kinds({ map: ['any', 'any'] }, 'map', 'date', 'object'),
};

/** @internal */
export const SCHEMA: OptionRule = {
  expected: `a JSON Schema whose type is among ${Object.keys(JSON_TYPES).join(', ')}`,
  accepts: (value) =>
    typeof value === 'boolean' ||
    (OBJECT.accepts(value) && (typesOf(value as JsonSchema) ?? []).every((name) => Object.hasOwn(JSON_TYPES, name))),
};

/** @internal Undefined if it may be of any. */
export function typesOf(schema: JsonSchema): string[] | undefined {
  if (typeof schema === 'boolean' || schema.type === undefined) return undefined;
  return [schema.type as string | string[], schema.nullable === true ? 'null' : []].flat();
}

/** @internal */
export function typeOfSchema(schema: JsonSchema): Type {
  const types = typesOf(schema)?.map((name) => JSON_TYPES[name].type) ?? ['any'];
  return types.length === 1 ? types[0] : { either: types };
}

/** @internal */
export function parameterFor(name: string, schema: JsonSchema): Parameter {
  const types = typesOf(schema)?.map((type) => JSON_TYPES[type]);
  const convert = (value: Value): Value | undefined =>
    (types?.some(({ fits }) => fits(value)) ?? true) ? value : undefined;
  return { name, type: typeOfSchema(schema), convert, form: 'required' };
}
