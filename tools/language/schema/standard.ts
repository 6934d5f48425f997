// A schema as the host gives it: JSON Schema itself, or anything with the Standard JSON Schema interface.
import type { OptionRule } from '../../../runtime/errors/check-options.js';
import { OBJECT } from '../../../runtime/errors/check-options.js';
import { misuse } from '../../../runtime/errors/exception.js';
import type { JsonSchema } from '../../../vm/rules/schemas.js';
import type { Schema, StandardJsonSchema } from '../checking/public.js';
import { BEYOND_JSON } from './schema-of.js';

interface ZodOverride {
  readonly zodSchema: { readonly _zod: { readonly def: { readonly type: string } } };
  readonly jsonSchema: object;
}

/** Without these, zod throws for whatever JSON lacks. */
const ZOD_OPTIONS = {
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }: ZodOverride): void {
    Object.assign(jsonSchema, BEYOND_JSON.get(zodSchema._zod.def.type));
  },
};

function standardOf(schema: unknown): StandardJsonSchema['~standard'] | undefined {
  return (schema as Partial<StandardJsonSchema> | null | undefined)?.['~standard'];
}

export const SCHEMA: OptionRule = {
  expected: 'a JSON Schema, or a schema with the Standard JSON Schema interface',
  accepts: (value) => typeof value === 'boolean' || OBJECT.accepts(value) || standardOf(value) !== undefined,
};

/** Scripts see data that has been parsed, so this is the schema of the output. `what` names it in an error. */
export function jsonSchemaOf(schema: Schema, what: string): JsonSchema {
  const standard = standardOf(schema);
  // What zod has converted keeps the interface, but the host may have changed it since.
  if (standard === undefined || Object.hasOwn(schema as object, '$schema')) return schema as JsonSchema;
  if (typeof standard.jsonSchema?.output !== 'function')
    throw misuse(`${what} lacks the Standard JSON Schema interface: convert it to a JSON Schema first`);
  const libraryOptions = standard.vendor === 'zod' ? ZOD_OPTIONS : undefined;
  let failure: unknown;
  for (const target of ['draft-2020-12', 'draft-07']) {
    try {
      return standard.jsonSchema.output({ target, libraryOptions });
    } catch (thrown) {
      failure ??= thrown;
    }
  }
  throw misuse(`${what} cannot be converted to a JSON Schema: ${String(failure)}`);
}
