// What of the host's a run can use as it comes, with no conversion, check or wait. Generated code has copies of these.
import { SHORT_TEXT } from '../budget/budget.js';
import type { PlainObject } from './kinds.js';
import type { Value } from './value.js';

export function isSimple(raw: unknown): raw is number | string | boolean {
  return typeof raw === 'number' || (typeof raw === 'string' && raw.length <= SHORT_TEXT) || typeof raw === 'boolean';
}

/** A plain object of this realm. */
export function isData(raw: unknown): raw is PlainObject {
  return typeof raw === 'object' && raw !== null && Object.getPrototypeOf(raw) === Object.prototype;
}

/** It holds only in a run without notes. */
export function isReady(raw: unknown): raw is Value {
  return isSimple(raw) || (Array.isArray(raw) ? raw.constructor === Array : isData(raw));
}
