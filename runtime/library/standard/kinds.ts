// The kinds of value as one who writes rules knows them.
import { Collection } from '../../collections/collection.js';
import { isNumeric } from '../../numbers/convert.js';
import { kindOf } from '../../values/kinds.js';
import type { Value } from '../../values/value.js';

const KINDS = new Set(['null', 'boolean', 'list', 'set', 'map', 'date', 'function']);

export function typeOf(value: Value): string {
  if (typeof value === 'string') return 'text';
  if (isNumeric(value)) return 'number';
  const kind = kindOf(value);
  return KINDS.has(kind) ? kind : value instanceof Collection ? 'list' : 'object';
}

/** For a message: `a list`, `text`, `2.5`. */
export function describeValue(value: Value): string {
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (typeof value === 'function') return "one of the host's functions";
  const type = kindOf(value) === 'pattern' ? 'pattern' : typeOf(value);
  return type === 'text' ? type : `${type === 'object' ? 'an' : 'a'} ${type}`;
}
