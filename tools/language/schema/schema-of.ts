import { isDecimal } from '../../../runtime/numbers/decimal.js';
import { brandOf, isDate, isMap, isSet } from '../../../runtime/platform/realms.js';
import { isHostList, isPlainObject } from '../../../runtime/values/kinds.js';
import type { JsonSchema } from '../../../vm/rules/schemas.js';

type Written = Record<string, unknown>;

/** The nearest schemas for the values that JSON lacks. Each is read back as admitting that value. */
export const BEYOND_JSON: ReadonlyMap<string, Written> = new Map([
  ['date', { type: 'string', format: 'date-time' }],
  ['bigint', { type: 'integer' }],
  ['set', { type: 'array', uniqueItems: true }],
  ['map', { type: 'object' }],
]);

const DEEPEST = 32;
/** How often objects may be met again. Data that shares its parts can have exponentially many paths. */
const MOST_REPEATS = 10_000;

/**
 * A JSON Schema that all the samples fit. A field that some lack is optional, and one that is only ever null may be
 * anything. So may a function, an instance of a class, and an object inside itself.
 */
export function schemaOf(...samples: unknown[]): JsonSchema {
  return new Inference().of(samples, 0);
}

class Inference {
  /** The objects around the ones being read. */
  private readonly open = new Set<unknown>();
  private readonly seen = new Set<unknown>();
  private repeats = 0;

  /** `values` are all that stand in one place of the samples. */
  of(values: readonly unknown[], depth: number): Written {
    const bySort = new Map<string, Set<unknown>>();
    for (const value of values) {
      const sort = sortOf(value);
      bySort.set(sort, (bySort.get(sort) ?? new Set()).add(value));
    }
    const isNullable = bySort.delete('null');
    if (bySort.size === 0 || bySort.has('other') || depth > DEEPEST) return {};
    const choices = [...bySort].map(([sort, alike]) => this.ofSort(sort, [...alike], depth + 1));
    if (choices.some(({ type }) => type === undefined)) return {};
    const nulls = isNullable ? [{ type: 'null' }] : [];
    if (choices.length === 1 && !isNullable) return choices[0];
    const isSimple = choices.length === 1 || choices.every((choice) => Object.keys(choice).length === 1);
    const all = [...choices, ...nulls];
    return isSimple ? { ...choices[0], type: all.map(({ type }) => type) } : { anyOf: all };
  }

  private ofSort(sort: string, values: unknown[], depth: number): Written {
    const schema = { ...(BEYOND_JSON.get(sort) ?? { type: sort }) };
    if (schema.type !== 'object' && schema.type !== 'array') return schema;
    const { open, seen } = this;
    // An object that is only among its own kin, as in a list of nodes that point to one another, ends the descent.
    if (values.every((value) => open.has(value))) return {};
    if (values.every((value) => seen.has(value)) && ++this.repeats > MOST_REPEATS) return {};
    const entered = values.filter((value) => !open.has(value));
    for (const value of entered) {
      open.add(value);
      seen.add(value);
    }
    Object.assign(schema, this.contents(sort, values, depth));
    for (const value of entered) open.delete(value);
    return schema;
  }

  private contents(sort: string, values: unknown[], depth: number): Written {
    if (sort === 'object') return this.fields(values as Written[], depth);
    const items = (values as Set<unknown>[]).flatMap((collection) => [...collection.values()]);
    return { [sort === 'map' ? 'additionalProperties' : 'items']: this.of(items, depth) };
  }

  private fields(objects: Written[], depth: number): Written {
    const columns = new Map<string, unknown[]>();
    for (const object of objects) {
      for (const [name, value] of Object.entries(object)) {
        if (!columns.has(name)) columns.set(name, []);
        if (value !== undefined) columns.get(name)!.push(value);
      }
    }
    return {
      properties: Object.fromEntries([...columns].map(([name, column]) => [name, this.of(column, depth)])),
      required: [...columns.keys()].filter((name) => columns.get(name)!.length === objects.length),
    };
  }
}

/** A whole number in a sample does not show that the field is never a fraction, so it is a `number`. */
function sortOf(value: unknown): string {
  if (value === null || value === undefined) return 'null';
  if (typeof value !== 'object')
    return typeof value === 'function' || typeof value === 'symbol' ? 'other' : typeof value;
  if (isHostList(value)) return 'array';
  if (isPlainObject(value)) return 'object';
  if (isDecimal(value) || brandOf(value) === 'double') return 'number';
  return isDate(value) ? 'date' : isSet(value) ? 'set' : isMap(value) ? 'map' : 'other';
}
