// Java's CharSequence, and its char, which is a string of one character here.
import { List } from '../../collections/list.js';
import { viewOf } from '../../collections/views.js';
import { failure } from '../../errors/fault.js';
import { kindOf } from '../../values/kinds.js';
import { BUILDER, isCharSequence } from '../../values/string-builder.js';
import type { Run, Value } from '../../values/value.js';
import { INT, parameterType, refuseNull } from '../parameters.js';
import type { Type } from '../types.js';
import { Pieces } from './pieces.js';

export const SEQUENCE: Type = { either: ['text', BUILDER] };

export const CHAR_SEQUENCE = parameterType(SEQUENCE, (value) => (isCharSequence(value) ? value : refuseNull(value)));

export const CHAR = parameterType('text', (value) =>
  typeof value === 'string' && value.length === 1 ? value : undefined,
);

/** A string, or a code point given as a number. */
export const STRING_OR_CODE_POINT = parameterType({ either: ['text', 'integer'] }, (value) => {
  if (typeof value === 'string') return value;
  const code = INT.convert(value);
  return code !== undefined && code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : refuseNull(value);
});

/** What `toCharArray` gives. */
export const CHARS = parameterType({ list: 'any' }, (value) => {
  const view = viewOf(value);
  return view instanceof List ? view : undefined;
});

/** Java's `String.join`, of the items that `forEach` visits. */
export function join(run: Run, separator: string, forEach: (visit: (item: Value) => void) => void): string {
  const result = new Pieces(run);
  let before = '';
  forEach((item) => {
    if (item !== null && !isCharSequence(item)) throw failure(`only strings can be joined, not this ${kindOf(item)}`);
    result.add(before);
    result.add(run.print(item));
    before = separator;
  });
  return result.join();
}
