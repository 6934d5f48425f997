import { isPlainObject } from '../values/kinds.js';
import { SHORT_TEXT } from '../run/budget.js';
import type { Run, Value } from '../values/value.js';

/**
 * The name that host code would reach if it used a key on an object: JavaScript reads `['a']` as `'a'`. Null if that
 * is no name worth checking; undefined for a map, whose `toString` a script can make spell anything.
 */
export function nameOfKey(run: Run, key: Value): string | null | undefined {
  return nameOfHostKey(run, run.toHost(key));
}

function nameOfHostKey(run: Run, key: unknown): string | null | undefined {
  if (typeof key === 'string') return key.length <= SHORT_TEXT ? key : null;
  if (typeof key === 'number' || typeof key === 'boolean' || key === null) return String(key);
  if (Array.isArray(key) && key.length === 1) return run.descend(() => nameOfHostKey(run, key[0]));
  return isPlainObject(key) ? undefined : null;
}
