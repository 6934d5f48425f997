// What of the host's a run can use as it comes, with no conversion, check or wait. Generated code has copies of these
// tests, which ask a Proxy the same questions.
import { SHORT_TEXT } from '../budget/budget.js';
import type { PlainObject } from './kinds.js';
import type { Value } from './value.js';

export function isSimple(raw: unknown): raw is number | string | boolean {
  return typeof raw === 'number' || (typeof raw === 'string' && raw.length <= SHORT_TEXT) || typeof raw === 'boolean';
}

/** A Proxy may refuse to read what it does not own. */
function constructorOf(object: object): unknown {
  try {
    return object.constructor;
  } catch {
    return undefined;
  }
}

/** Reading a property first tells V8 the object's shape, from which it knows the prototype without a slow call. */
export function prototypeOf(object: object): object | null {
  constructorOf(object);
  return Object.getPrototypeOf(object) as object | null;
}

/** A plain object of this realm. */
export function isData(raw: unknown): raw is PlainObject {
  return typeof raw === 'object' && raw !== null && prototypeOf(raw) === Object.prototype;
}

/** It holds only in a run without notes. */
export function isReady(raw: unknown): raw is Value {
  if (typeof raw !== 'object' || raw === null) return isSimple(raw);
  const type = constructorOf(raw);
  return type === Object ? Object.getPrototypeOf(raw) === Object.prototype : type === Array && Array.isArray(raw);
}
