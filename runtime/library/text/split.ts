import { Bytes } from '../../budget/budget.js';
import { ArrayList } from '../../collections/list.js';
import type { Matcher } from '../../regex/matcher.js';
import type { Run } from '../../values/value.js';
import { slice } from './characters.js';

/** Java's `split`: a positive `limit` is the most parts, and 0 drops the empty parts at the end. */
export function split(run: Run, matcher: Matcher, limit: number): ArrayList {
  const { text } = matcher;
  const parts: string[] = [];
  let start = 0;
  const cut = (end: number): void => {
    run.allocateItems(1);
    parts.push(slice(run, text, start, end));
  };
  run.allocate(Bytes.List);
  while (parts.length + 1 !== limit && matcher.find(run)) {
    // An empty match at the start cuts nothing off.
    if (matcher.end() > 0) cut(matcher.start());
    start = matcher.end();
  }
  cut(text.length);
  if (limit === 0 && text !== '') while (parts.at(-1) === '') parts.pop();
  return ArrayList.of(parts);
}
