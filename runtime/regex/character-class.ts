// Character classes stay formulas until a matcher is built, so that parsing `\p{L}` costs no more than reading it.
import { RE2JS } from 're2js';
import { foldCase, upperCase } from './letter-case.js';
import { complement, intersect, type Ranges, unite } from './ranges.js';

export type CharacterClass =
  | { readonly type: 'ranges'; readonly ranges: Ranges }
  /** A Unicode category, script or property, under the name that re2js gives it. */
  | { readonly type: 'property'; readonly name: string }
  /** A range, with the other cases of its letters by Unicode's rules. */
  | { readonly type: 'caseless'; readonly first: number; readonly last: number }
  | { readonly type: 'union' | 'intersection' | 'complement'; readonly parts: readonly CharacterClass[] };

export function range(first: number, last: number): CharacterClass {
  return { type: 'ranges', ranges: [first, last] };
}

export function union(parts: readonly CharacterClass[]): CharacterClass {
  return parts.length === 1 ? parts[0] : { type: 'union', parts };
}

export function not(part: CharacterClass): CharacterClass {
  return { type: 'complement', parts: [part] };
}

const CASE_DISTANCE = 0x20;

/** A range, with the other cases of its ASCII letters. */
export function asciiCaseless(first: number, last: number): CharacterClass {
  const parts = [range(first, last)];
  if (first <= 0x5a && last >= 0x41)
    parts.push(range(Math.max(first, 0x41) + CASE_DISTANCE, Math.min(last, 0x5a) + CASE_DISTANCE));
  if (first <= 0x7a && last >= 0x61)
    parts.push(range(Math.max(first, 0x61) - CASE_DISTANCE, Math.min(last, 0x7a) - CASE_DISTANCE));
  return union(parts);
}

export function rangesOf(members: CharacterClass): Ranges {
  switch (members.type) {
    case 'ranges':
      return members.ranges;
    case 'property':
      return lookUp(members.name);
    case 'caseless':
      return withOtherCases(members.first, members.last);
    case 'union':
      return unite(members.parts.map(rangesOf));
    case 'intersection':
      return intersect(members.parts.map(rangesOf));
    case 'complement':
      return complement(rangesOf(members.parts[0]));
  }
}

/** Each letter that has another case, with its upper case and the lower case of that. */
let casedLetters: (readonly [code: number, upper: number, folded: number])[] | undefined;

function listCasedLetters(): NonNullable<typeof casedLetters> {
  const cased = unite(['Lowercase', 'Uppercase', 'Lt'].map(lookUp));
  const letters = [];
  for (let i = 0; i < cased.length; i += 2)
    for (let code = cased[i]; code <= cased[i + 1]; code++)
      letters.push([code, upperCase(code), foldCase(code)] as const);
  return letters.filter(([code, upper, folded]) => upper !== code || folded !== code);
}

/** In Java a letter stands for all that fold as it does, and a range for all that have a case in it. */
function withOtherCases(first: number, last: number): Ranges {
  const [low, high] = first === last ? [foldCase(first), foldCase(first)] : [first, last];
  const found = [first, last, low, high];
  for (const letter of (casedLetters ??= listCasedLetters())) {
    if ((letter[1] >= low && letter[1] <= high) || (letter[2] >= low && letter[2] <= high))
      found.push(letter[0], letter[0]);
  }
  return unite([found, []]);
}

/** Reads re2js's Unicode tables, from the program that it makes of one class. */
function lookUp(property: string): Ranges {
  const { inst: instructions } = RE2JS.compile(`\\p{${property}}`).re2().prog as { inst: { runes: Int32Array }[] };
  const [...bounds] = instructions.find(({ runes }) => runes.length > 0)!.runes;
  return bounds.length === 1 ? [bounds[0], bounds[0]] : bounds;
}

/** Upper bounds on what `rangesOf` gives and does. */
export interface ClassSize {
  readonly ranges: number;
  readonly steps: number;
}

const LARGEST_PROPERTY = 800;
const LAST_CASED_LETTER = 0x1e943;
const LOOK_UP_STEPS = 1000;
const STEPS_PER_RANGE = 4;

export function measureClass(members: CharacterClass): ClassSize {
  switch (members.type) {
    case 'ranges':
      return { ranges: members.ranges.length / 2, steps: 0 };
    case 'property':
      return { ranges: LARGEST_PROPERTY, steps: LOOK_UP_STEPS + LARGEST_PROPERTY * STEPS_PER_RANGE };
    case 'caseless': {
      const letters = Math.max(Math.min(members.last, LAST_CASED_LETTER) - members.first + 1, 0);
      return {
        ranges: Math.min(1 + 3 * letters, LARGEST_PROPERTY),
        steps: LOOK_UP_STEPS + 16 * Math.min(letters, LARGEST_PROPERTY),
      };
    }
    default: {
      const sizes = members.parts.map(measureClass);
      return {
        ranges: sizes.reduce((sum, size) => sum + size.ranges, members.type === 'union' ? 0 : 1),
        steps: sizes.reduce((sum, size) => sum + size.steps + size.ranges * STEPS_PER_RANGE, 0),
      };
    }
  }
}
