import { Bytes } from '../../budget/budget.js';
import { failure } from '../../errors/fault.js';
import { quote } from '../../errors/wording.js';
import type { Matcher } from '../../regex/matcher.js';
import type { Run } from '../../values/value.js';
import { Pieces } from './pieces.js';
import { indexOf } from './search.js';

/** Text to copy, and the numbers of groups to insert. */
type Replacement = readonly (string | number)[];

const STEPS_PER_TOKEN = 4;

/** Java's `String.replace`. */
export function replaceText(run: Run, text: string, target: string, replacement: string): string {
  let index = indexOf(run, text, target, 0);
  if (index < 0) return text;
  const result = new Pieces(run);
  let copied = 0;
  while (index >= 0) {
    result.add(text.slice(copied, index));
    result.add(replacement);
    copied = index + target.length;
    index = index === text.length ? -1 : indexOf(run, text, target, Math.max(copied, index + 1));
  }
  result.add(text.slice(copied));
  return result.join();
}

/** Replaces the first `most` matches. As in Java, a faulty replacement fails only if something matches. */
export function replaceMatches(run: Run, matcher: Matcher, source: string, most: number): string {
  const { text } = matcher;
  if (!matcher.reset().find(run)) return text;
  const replacement = parseReplacement(run, matcher, source);
  const result = new Pieces(run);
  let copied = 0;
  do {
    result.add(text.slice(copied, matcher.start()));
    for (const part of replacement) result.add(typeof part === 'string' ? part : (matcher.group(part) ?? ''));
    copied = matcher.end();
  } while (--most > 0 && matcher.find(run));
  result.add(text.slice(copied));
  return result.join();
}

function parseReplacement(run: Run, matcher: Matcher, source: string): Replacement {
  run.touch(source);
  run.charge(source.length >> 2);
  if (!source.includes('$') && !source.includes('\\')) return [source];
  const token = /([^\\$]+)|\\([^])|\$\{([a-z][a-z\d]*)\}|\$(\d+)/iy;
  const parts: (string | number)[] = [];
  while (token.lastIndex < source.length) {
    run.charge(STEPS_PER_TOKEN);
    run.allocate(Bytes.Item);
    const match = token.exec(source);
    if (match === null)
      throw failure(`in the replacement ${quote(source)}, '$' needs a group after it and '\\' a character`);
    const [, plain, escaped, name, digits] = match as (string | undefined)[];
    if (digits === undefined) parts.push(plain ?? escaped ?? matcher.numberOf(name!));
    else parts.push(...splitReference(digits, matcher.groups.count));
  }
  return parts;
}

/** A reference takes digits for as long as there is such a group. The rest are text. */
function splitReference(digits: string, groupCount: number): Replacement {
  let number = Number(digits[0]);
  let length = 1;
  while (length < digits.length && number * 10 + Number(digits[length]) <= groupCount)
    number = number * 10 + Number(digits[length++]);
  return length === digits.length ? [number] : [number, digits.slice(length)];
}
