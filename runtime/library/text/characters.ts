// Java's rules for white space, order and hashing, where JavaScript's differ. Each pays for what it reads.
import { type Budget, Bytes } from '../../budget/budget.js';
import { foldAscii, foldCase } from '../../regex/letter-case.js';
import { JAVA_WHITESPACE } from '../../regex/named-classes.js';
import { includes } from '../../regex/ranges.js';
import { checkIndex, checkRange } from './bounds.js';

type CharacterTest = (unit: number) => boolean;

/** What `trim` removes. */
export const isControlOrSpace: CharacterTest = (unit) => unit <= 0x20;

/** Java's `Character.isWhitespace`, which leaves out the spaces that do not break. */
export const isWhitespace: CharacterTest = (unit) => includes(JAVA_WHITESPACE, unit);

export function stripStart(budget: Budget, text: string, isBlank: CharacterTest): string {
  budget.touch(text);
  let start = 0;
  for (; start < text.length && isBlank(text.charCodeAt(start)); start++) budget.charge(1);
  return start === 0 ? text : slice(budget, text, start, text.length);
}

export function stripEnd(budget: Budget, text: string, isBlank: CharacterTest): string {
  budget.touch(text);
  let end = text.length;
  for (; end > 0 && isBlank(text.charCodeAt(end - 1)); end--) budget.charge(1);
  return end === text.length ? text : slice(budget, text, 0, end);
}

export function substring(budget: Budget, text: string, start: number, end = text.length): string {
  checkRange(start, end, text.length);
  return slice(budget, text, start, end);
}

/** A slice shares the characters of its text, unless it is so short that a copy is no larger. */
export function slice(budget: Budget, text: string, start: number, end: number): string {
  const ending = budget.ending(text, text.length - start);
  const skipped = text.length - ending.length;
  budget.allocate(Bytes.Object);
  return budget.borrow(ending.slice(start - skipped, end - skipped));
}

export function characterAt(budget: Budget, text: string, index: number): string {
  checkIndex(index, text.length);
  return budget.ending(text, text.length - index).at(index - text.length)!;
}

export function endsWith(budget: Budget, text: string, suffix: string): boolean {
  budget.touch(suffix);
  budget.charge(suffix.length >> 3);
  return budget.ending(text, suffix.length).endsWith(suffix);
}

/** The difference of the first characters that differ, or else of the lengths. */
export function compare(budget: Budget, a: string, b: string): number {
  const length = chargeComparison(budget, a, b);
  for (let i = 0; i < length; i++) {
    const difference = a.charCodeAt(i) - b.charCodeAt(i);
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
}

export function compareIgnoringCase(budget: Budget, a: string, b: string): number {
  const length = chargeComparison(budget, a, b);
  for (let i = 0; i < length; i++) {
    const x = a.codePointAt(i)!;
    const y = b.codePointAt(i)!;
    const difference = x === y ? 0 : fold(budget, x) - fold(budget, y);
    if (difference !== 0) return difference;
    if (x > 0xffff) i++;
  }
  return a.length - b.length;
}

function chargeComparison(budget: Budget, a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  budget.touch(a);
  budget.touch(b);
  budget.charge(length >> 1);
  return length;
}

const FOLD_STEPS = 6;

function fold(budget: Budget, code: number): number {
  if (code < 0x80) return foldAscii(code);
  budget.charge(FOLD_STEPS);
  return foldCase(code);
}

/** Pays for changing the case of `text`, which past Latin-1 takes a slow path. */
export function chargeCaseMapping(budget: Budget, text: string): void {
  budget.touch(text);
  budget.allocateText(text.length);
  budget.charge(2 + (text.length >> 1));
}

/** A change of case can make a text up to three times as long, which shows only afterwards. */
export function payForGrowth(budget: Budget, text: string, mapped: string): string {
  const growth = mapped.length - text.length;
  if (growth > 0) {
    budget.allocateText(growth);
    budget.charge(growth);
  }
  return mapped;
}
