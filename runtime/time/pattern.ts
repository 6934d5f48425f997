// Java's pattern letters, as a list of parts. Java has two sets of them.
import { Bytes } from '../budget/budget.js';
import { failure } from '../errors/fault.js';
import { quote } from '../errors/wording.js';
import type { Run } from '../values/value.js';
import type { Length, NAMES } from './names.js';
import type { Quantity } from './quantities.js';

/** The letters of `DateTimeFormatter`, or those of `SimpleDateFormat`. */
export type Dialect = 'modern' | 'legacy';

export interface NumberPart {
  /** `twoDigits` is a year without its century; `fraction` the first decimals of the second. */
  readonly kind: 'number' | 'twoDigits' | 'fraction';
  readonly quantity: Quantity;
  readonly width: number;
  readonly mostDigits: number;
}

export interface OffsetPart {
  readonly kind: 'offset';
  readonly prefix: '' | 'GMT';
  readonly separator: '' | ':';
  /** How many of hours, minutes and seconds it shows. */
  readonly least: number;
  readonly most: number;
  /** What stands for no offset, if not zeros. */
  readonly zero?: string;
}

export type Part =
  | NumberPart
  | OffsetPart
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'name'; readonly quantity: keyof typeof NAMES; readonly length: Length }
  | { readonly kind: 'zone'; readonly length: 'short' | 'long' | 'id' }
  | { readonly kind: 'optional'; readonly parts: readonly Part[] };

export interface DatePattern {
  readonly source: string;
  readonly dialect: Dialect;
  readonly parts: readonly Part[];
}

/** Gives the part for so many of a letter, or undefined if that is too many. */
type Letter = (count: number) => Part | undefined;

export const MOST_DIGITS = 19;
const DEEPEST_SECTION = 20;
const CHARACTER_STEPS = 4;
const LENGTHS: readonly (Length | undefined)[] = ['short', 'short', 'short', 'long', 'narrow'];

function number(quantity: Quantity, mostLetters = Infinity): Letter {
  return (width) =>
    width > mostLetters
      ? undefined
      : { kind: 'number', quantity, width, mostDigits: width > 1 && mostLetters < 4 ? mostLetters : MOST_DIGITS };
}

function year(quantity: Quantity, mostLetters?: number): Letter {
  const full = number(quantity, mostLetters);
  return (width) => (width === 2 ? { kind: 'twoDigits', quantity, width, mostDigits: 2 } : full(width));
}

function name(quantity: keyof typeof NAMES, lengths = LENGTHS): Letter {
  return (count) => lengths[count - 1] && { kind: 'name', quantity, length: lengths[count - 1]! };
}

function legacyName(quantity: keyof typeof NAMES): Letter {
  return (count) => ({ kind: 'name', quantity, length: count < 4 ? 'short' : 'long' });
}

function numberOrName(few: Letter, many: Letter): Letter {
  return (count) => (count < 3 ? few : many)(count);
}

function offset(separator: '' | ':', least: number, most: number, zero?: string, prefix: '' | 'GMT' = ''): Part {
  return { kind: 'offset', prefix, separator, least, most, zero };
}

function byCount(...parts: (Part | undefined)[]): Letter {
  return (count) => parts[count - 1];
}

function isoOffset(zero?: string): Letter {
  const sizes = [['', 1, 2], ['', 2, 2], [':', 2, 2], ['', 2, 3], [':', 2, 3]] as const; // prettier-ignore
  return byCount(...sizes.map(([separator, least, most]) => offset(separator, least, most, zero)));
}

const COMPACT_OFFSET = offset('', 2, 2);
const GMT_OFFSET = offset(':', 2, 3, 'GMT', 'GMT');
const zoneName: Letter = (count) => ({ kind: 'zone', length: count < 4 ? 'short' : 'long' });

function clockLetters(mostLetters?: number): Record<string, Letter> {
  return {
    d: number('dayOfMonth', mostLetters),
    w: number('week', mostLetters),
    H: number('hour', mostLetters),
    k: number('hourFrom1', mostLetters),
    K: number('hourOfHalf', mostLetters),
    h: number('hourOfHalfFrom1', mostLetters),
    m: number('minute', mostLetters),
    s: number('second', mostLetters),
  };
}

const LETTERS: Readonly<Record<Dialect, Readonly<Record<string, Letter | undefined>>>> = {
  modern: {
    ...clockLetters(2),
    G: name('era'),
    u: year('year', MOST_DIGITS),
    y: year('yearOfEra', MOST_DIGITS),
    Y: year('weekYear', MOST_DIGITS),
    Q: numberOrName(number('quarter', 2), name('quarter')),
    q: numberOrName(number('quarter', 2), name('quarter')),
    M: numberOrName(number('month', 2), name('month')),
    L: numberOrName(number('month', 2), name('month')),
    W: number('weekOfMonth', 1),
    D: number('dayOfYear', 3),
    E: name('weekday'),
    e: numberOrName(number('dayOfWeek', 2), name('weekday')),
    c: numberOrName(number('dayOfWeek', 1), name('weekday')),
    a: name('halfDay', ['short']),
    S: (width) => (width > 9 ? undefined : { kind: 'fraction', quantity: 'nano', width, mostDigits: width }),
    n: number('nano', MOST_DIGITS),
    A: number('milliOfDay', MOST_DIGITS),
    N: number('nanoOfDay', MOST_DIGITS),
    V: byCount(undefined, { kind: 'zone', length: 'id' }),
    z: (count) => (count > 4 ? undefined : zoneName(count)),
    O: byCount(offset(':', 1, 3, 'GMT', 'GMT'), undefined, undefined, GMT_OFFSET),
    X: isoOffset('Z'),
    x: isoOffset(),
    Z: byCount(COMPACT_OFFSET, COMPACT_OFFSET, COMPACT_OFFSET, GMT_OFFSET, offset(':', 2, 3, 'Z')),
  },
  legacy: {
    ...clockLetters(),
    G: () => legacyName('era')(1),
    y: year('yearOfEra'),
    Y: year('weekYear'),
    M: numberOrName(number('month'), legacyName('month')),
    L: numberOrName(number('month'), legacyName('month')),
    W: number('weekOfMonth'),
    D: number('dayOfYear'),
    F: number('weekdayInMonth'),
    E: legacyName('weekday'),
    u: number('weekday'),
    a: legacyName('halfDay'),
    S: number('milli'),
    z: zoneName,
    Z: () => COMPACT_OFFSET,
    X: byCount(offset('', 1, 1, 'Z'), offset('', 2, 2, 'Z'), offset(':', 2, 2, 'Z')),
  },
};

export function compilePattern(run: Run, source: string, dialect: Dialect = 'modern'): DatePattern {
  run.touch(source);
  run.charge((source.length + 2) * CHARACTER_STEPS);
  run.allocate(Bytes.List + source.length * Bytes.Object);
  const sections: Part[][] = [[]];
  for (let at = 0, end; at < source.length; at = end) {
    const character = source[at];
    const parts = sections.at(-1)!;
    end = at + 1;
    if (/[a-zA-Z]/.test(character)) {
      while (source[end] === character) end++;
      parts.push(LETTERS[dialect][character]?.(end - at) ?? refuse(source.slice(at, end)));
    } else if (character === "'") {
      end = endOfQuote(source, at);
      parts.push({ kind: 'text', text: source.slice(at + 1, end - 1).replaceAll("''", "'") || "'" });
    } else if (dialect === 'legacy' || !'[]{}#'.includes(character)) {
      parts.push({ kind: 'text', text: character });
    } else if (character === '[' && sections.length <= DEEPEST_SECTION) {
      sections.push([]);
      parts.push({ kind: 'optional', parts: sections.at(-1)! });
    } else if (character === ']' && sections.length > 1) sections.pop();
    else refuse(character);
  }
  return { source, dialect, parts: sections[0] };
}

function endOfQuote(source: string, start: number): number {
  if (source[start + 1] === "'") return start + 2;
  let end = start;
  do {
    end = source.indexOf("'", end + 1) + 1;
    if (end === 0) throw failure('a quote in the pattern is not closed');
  } while (source[end] === "'");
  return end;
}

function refuse(letters: string): never {
  throw failure(`a pattern cannot have ${quote(letters)}`);
}
