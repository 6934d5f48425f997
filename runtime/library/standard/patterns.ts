// Splitting, replacing and searching as JavaScript does them, with plain text or a pattern.
import { Matcher } from '../../regex/matcher.js';
import type { Pattern } from '../../regex/pattern.js';
import type { Run, Value } from '../../values/value.js';
import { slice } from '../text/characters.js';
import { replaceMatches, replaceText } from '../text/replace.js';
import { indexOf } from '../text/search.js';
import { newList } from './items.js';

type Sought = string | Pattern | RegExp;

export function split(run: Run, text: string, separator: Sought, limit = Infinity): Value {
  const parts = newList(run);
  const most = limit < 0 ? Infinity : limit;
  if (most === 0) return parts;
  for (const part of typeof separator === 'string'
    ? cutAtText(run, text, separator)
    : cutAtPattern(run, text, separator)) {
    run.charge(3);
    parts.add(run, part);
    if (parts.size() === most) break;
  }
  return parts;
}

function* cutAtText(run: Run, text: string, separator: string): Iterable<string> {
  if (separator === '') {
    for (let index = 0; index < text.length; index++) yield slice(run, text, index, index + 1);
    return;
  }
  let start = 0;
  for (let end; (end = indexOf(run, text, separator, start)) >= 0; start = end + separator.length)
    yield slice(run, text, start, end);
  yield slice(run, text, start, text.length);
}

/** The groups of each match stand between the parts. */
function* cutAtPattern(run: Run, text: string, separator: Pattern | RegExp): Iterable<Value> {
  const matcher = new Matcher(run, separator, text);
  let start = 0;
  while (matcher.find(run)) {
    if (text === '') return;
    // An empty match cuts nothing off at either end of a part.
    if (matcher.end() === start || matcher.start() === text.length) continue;
    yield slice(run, text, start, matcher.start());
    yield* groupsOf(run, matcher).slice(1);
    start = matcher.end();
  }
  yield slice(run, text, start, text.length);
}

export function match(run: Run, text: string, sought: Sought): Value {
  if (typeof sought === 'string') return indexOf(run, text, sought) < 0 ? null : newList(run, [sought]);
  const matcher = new Matcher(run, sought, text);
  return matcher.find(run) ? newList(run, groupsOf(run, matcher)) : null;
}

function groupsOf(run: Run, matcher: Matcher): Value[] {
  run.charge(2 * matcher.groups.count);
  return Array.from({ length: matcher.groups.count + 1 }, (_, group) =>
    matcher.start(group) < 0 ? null : slice(run, matcher.text, matcher.start(group), matcher.end(group)),
  );
}

export function replace(run: Run, text: string, sought: Sought, replacement: string): string {
  if (typeof sought === 'string') return replaceText(run, text, sought, replacement);
  const matcher = new Matcher(run, sought, text);
  return replaceMatches(run, matcher, inJavasNotation(run, replacement, matcher.groups.count), Infinity);
}

/** In JavaScript's notation a backslash is plain, and so is a `$` that refers to nothing. */
function inJavasNotation(run: Run, replacement: string, groupCount: number): string {
  run.touch(replacement);
  run.charge(4 * replacement.length);
  run.allocateText(2 * replacement.length);
  return replacement.replace(/\\|\$(?:\$|&\d?|0?[1-9]|<[a-z][a-z\d]{0,63}>)?/gi, (token) => {
    // A digit after the match must not become part of a group's number.
    if (token[1] === '&') return token.length === 2 ? '$0' : `$0\\${token[2]}`;
    if (token[1] === '<') return `\${${token.slice(2, -1)}}`;
    return Number(token.slice(1) || NaN) <= groupCount ? token : `\\${token === '$$' ? '$' : token}`;
  });
}
