// The members that JavaScript has and Java lacks.
import { Collection } from '../../../collections/collection.js';
import { JexlMap } from '../../../collections/keyed.js';
import { List } from '../../../collections/list.js';
import { viewOf } from '../../../collections/views.js';
import { Fault } from '../../../errors/fault.js';
import { doubleValue, isNumeric } from '../../../numbers/convert.js';
import { isDate, isMap, isSet } from '../../../platform/realms.js';
import type { Run, Value } from '../../../values/value.js';
import { keyIn, LONGEST_NUMBER } from '../keys.js';
import { characterAt } from '../text.js';

export const LENGTH = 'length';

const DIGIT_NINE = 57;

/** The length of a list or a text, the size of a host's Map or Set, a character, and null for an index that a list lacks. */
export function member(run: Run, owner: Value, key: Value): Value | undefined {
  if (key === LENGTH) {
    if (typeof owner === 'string' || Array.isArray(owner)) return owner.length;
    const view = viewOf(owner);
    return view instanceof Collection ? view.size(run) : undefined;
  }
  if (key === 'size' && (isSet(owner) || (isMap(owner) && !owner.has(key)))) return owner.size;
  // As getters, these would count months from 0, and give the day of the week.
  if ((key === 'month' || key === 'day') && isDate(owner))
    throw new Fault('property', `this date has no property '${key}'; write ${key}(…)`, { property: key });
  if (key !== null && !isNumeric(key)) return undefined;
  const index = key === null ? -1 : Math.floor(doubleValue(run, key));
  if (typeof owner === 'string') return characterAt(run, owner, index);
  const view = viewOf(owner);
  return view instanceof List && !(index >= 0 && index < view.size(run)) ? null : undefined;
}

/** A key that may be spelt in another way; and `empty`, which in Java is a property of every map. */
export function key(run: Run, owner: Value, asked: Value): Value | undefined {
  const isEmpty = asked === 'empty' || asked === 'Empty';
  if (typeof asked === 'string' && !isEmpty && (asked.length > LONGEST_NUMBER || asked.charCodeAt(0) > DIGIT_NINE))
    return undefined;
  const view = viewOf(owner);
  if (!(view instanceof JexlMap)) return undefined;
  return isEmpty ? asked : keyIn(run, view.table, asked);
}
