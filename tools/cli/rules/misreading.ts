// What people write in a file of rules that would compile, but mean something else.
import { nearestName } from '../../../runtime/errors/suggest.js';
import type { Part } from '../../../vm/rule-sets/rule.js';

const MISREADINGS: Readonly<Record<Part, readonly (readonly [RegExp, string])[]>> = {
  when: [[/^(?:"[^"]*"|'[^']*')$/, 'is only text, not a test: take away its quotes, or the space after them']],
  then: [
    [
      /^\d+(?:-[\d-]*\d|([/.])\d+\1\d+)$/,
      'would be arithmetic: put a date or a code in quotes, or a sum in parentheses',
    ],
    [/^-?0\d+$/, 'would be an octal number: put a code in quotes, or leave out the 0'],
  ],
};

export function misreadingOf(part: Part, source: string): string | undefined {
  return MISREADINGS[part].find(([pattern]) => pattern.test(source.trim()))?.[1];
}

/** A rule needs no `then`, so a slip in that title would just make its value null. */
export function misspeltThen(titles: readonly string[]): string | undefined {
  const others = titles.filter((title) => title !== 'when');
  return titles.includes('then') ? undefined : nearestName('then', others);
}
