// Source for the leaves of a tree: the inverse of literals.ts and escapes.ts.
import { BigInteger, isInteger, Long, WholeDouble } from '../../runtime/numbers/boxes.js';
import { Decimal } from '../../runtime/numbers/decimal.js';
import { printDouble } from '../../runtime/numbers/double-text.js';
import { Pattern } from '../../runtime/regex/pattern.js';
import type { Value } from '../../runtime/values/value.js';
import type { Literal, Text } from './tree.js';

export function printValue(value: Value): string {
  if (typeof value === 'string') return printString(value);
  if (value instanceof Pattern)
    return `~/${value.source.replace(/\\[^]|\//g, (part) => (part === '/' ? '\\/' : part))}/`;
  if (value instanceof Decimal) return `${value.toString()}b`;
  if (value instanceof BigInteger) return `${value.value.toString()}h`;
  if (value instanceof Long) return value.value.toString();
  if (value instanceof WholeDouble || (typeof value === 'number' && !isInteger(value)))
    return printDouble(value.valueOf()).replace('Infinity', '1e999');
  return `${value as null | boolean | number}`;
}

/** JSON's escapes are JEXL's too, but for the quotes. */
function printString(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return `'${escaped.replace(/\\.|'/g, (part) => (part === "'" ? "\\'" : part === '\\"' ? '"' : part))}'`;
}

/** Back-quoted text is unescaped twice: as a string, and then around its placeholders. Those stay as written. */
export function printText({ parts }: Text): string {
  const inside = parts.map((part) => (typeof part === 'string' ? part.replace(/\\|[$#](?=\{)/g, '\\$&') : part.text));
  return `\`${inside.join('').replace(/[\\`]/g, '\\$&')}\``;
}

/** What follows a dot. */
export function printKey(key: Literal | Text): string {
  if (key.type === 'text') return printText(key);
  return typeof key.value === 'string' && /^[A-Za-z_$@][\w$@]*$/.test(key.value) ? key.value : printValue(key.value);
}

export function printName(name: string): string {
  return name.replace(/[ '"\\]/g, '\\$&');
}
