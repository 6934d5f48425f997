// A value in the host's form as a few words. It reads no getter, and calls no `toString` of the host's.
import { printable, quote, shorten } from '../../../runtime/errors/wording.js';
import { Handle } from '../../../runtime/host/handle.js';
import { BigInteger, Long, WholeDouble } from '../../../runtime/numbers/boxes.js';
import { Decimal } from '../../../runtime/numbers/decimal.js';
import { isDate, isMap, isSet } from '../../../runtime/platform/realms.js';
import { kindOf } from '../../../runtime/values/kinds.js';

const MOST_ITEMS = 5;
const LONGEST_NUMBER = 40;
const LONGEST_SKETCH = 100;
const DEEPEST = 2;

export function sketch(value: unknown): string {
  try {
    const text = sketchAt(value, 0);
    return text.length <= LONGEST_SKETCH ? text : (outline(value) ?? shorten(text, LONGEST_SKETCH));
  } catch {
    // A Proxy has refused, or an object is not what its prototype says.
    return 'an object';
  }
}

export function withArticle(kind: string): string {
  return `${/^[aeiou]/i.test(kind) ? 'an' : 'a'} ${kind}`;
}

/** A container that is too long to show. Its first few characters would only distract. */
function outline(value: unknown): string | undefined {
  if (Array.isArray(value)) return `a list of ${value.length} ${value.length === 1 ? 'item' : 'items'}`;
  return isContainer(value) ? withArticle(kindOf(value as object)) : undefined;
}

export function isContainer(value: unknown): boolean {
  try {
    return typeof value === 'object' && ['list', 'set', 'map'].includes(kindOf(value));
  } catch {
    // A Proxy has refused.
    return false;
  }
}

function sketchAt(value: unknown, depth: number): string {
  if (value === null || value === undefined || typeof value === 'symbol') return 'null';
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value instanceof Decimal) return shorten(textOf(value), LONGEST_NUMBER);
  // The host's own containers may hold numbers of our kinds.
  if (value instanceof WholeDouble || value instanceof Long || value instanceof BigInteger)
    return shorten(textOf(value.value), LONGEST_NUMBER);
  if (isDate(value)) return Date.prototype.toISOString.call(value);
  if (value instanceof Handle) return sketchHandle(value);
  const kind = kindOf(value);
  const inner = (item: unknown): string => sketchAt(item, depth + 1);
  if (depth >= DEEPEST) return withArticle(kind);
  if (Array.isArray(value)) return `[${some(Array.prototype.keys.call(value), (index) => field(value, index, inner))}]`;
  if (isSet(value)) return `{${some(Set.prototype.values.call(value), inner)}}`;
  if (isMap(value)) return `{${some(Map.prototype.entries.call(value), (entry) => entry.map(inner).join(': '))}}`;
  if (kind !== 'map') return withArticle(kind);
  return `{${some(Object.keys(value), (key) => `${printable(shorten(key, LONGEST_NUMBER))}: ${field(value, key, inner)}`)}}`;
}

/** Only for JavaScript's own values and ours. */
function textOf(value: { toString(): string }): string {
  return value.toString();
}

/** Ranges and patterns have a text. */
function sketchHandle(handle: Handle): string {
  const { kind } = Handle.open(handle);
  if (kind === 'range') return textOf(handle);
  return kind === 'pattern' ? `~/${printable(shorten(textOf(handle), LONGEST_SKETCH))}/` : withArticle(kind);
}

function field(owner: object, key: string | number, show: (value: unknown) => string): string {
  const descriptor = Object.getOwnPropertyDescriptor(owner, key);
  return descriptor?.get === undefined ? show(descriptor?.value) : '…';
}

function some<T>(items: Iterable<T>, show: (item: T) => string): string {
  const shown: string[] = [];
  for (const item of items) {
    if (shown.length === MOST_ITEMS) return `${shown.join(', ')}, …`;
    shown.push(show(item));
  }
  return shown.join(', ');
}
