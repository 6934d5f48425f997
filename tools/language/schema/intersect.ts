// The values that fit two schemas at once: `allOf`, and the keywords beside a `$ref` or an `anyOf`.
import { ANY, type Shape, type Type } from '../types/type.js';
import { MOST_SHAPES, union } from '../types/union.js';
import { ObjectFields } from './object-fields.js';

export function intersect(a: Type, b: Type): Type {
  if (a === ANY || a === b) return b;
  if (b === ANY) return a;
  if (a.length * b.length > 2 * MOST_SHAPES) return ANY;
  return union(a.flatMap((first) => b.map((second) => meet(first, second))));
}

function meet(a: Shape, b: Shape): Type {
  if (a.kind !== b.kind) {
    if (a.isImplied || b.isImplied) return [a.isImplied ? b : a];
    return [];
  }
  if (a.fields instanceof ObjectFields && b.fields instanceof ObjectFields) {
    const fields = a.fields.with(b.fields);
    return fields === undefined ? ANY : [{ ...fields.shape, isImplied: a.isImplied && b.isImplied }];
  }
  if (a.values !== undefined && b.values !== undefined) {
    const others = new Set(b.values);
    const values = a.values.filter((value) => others.has(value));
    return values.length === 0 ? [] : [{ ...a, values }];
  }
  if (a.item === undefined || b.item === undefined) return [b.values !== undefined || b.isDate ? b : a];
  // Either one's items will do. Joining them would chain as many functions as the schema has parts.
  return [{ ...(hasItems(a) ? a : b), isImplied: a.isImplied && b.isImplied }];
}

function hasItems(shape: Shape): boolean {
  return shape.item!() !== ANY;
}
