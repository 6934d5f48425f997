import { unescapeText } from './escapes.js';
import type { Fragment } from './fragment.js';
import type { TemplateMarks } from './template-marks.js';
import { Mistake } from './token.js';
import { type Expression, NOTHING, type Placeholder, type TextPart, trimmed } from './tree.js';

type Parse = (inside: Fragment) => Expression;

/** Splits text at its `${…}` and `#{…}`, whose insides `parse` reads. */
export function splitText(fragment: Fragment, marks: TemplateMarks, parse: Parse): readonly TextPart[] {
  const { text } = fragment;
  const parts: TextPart[] = [];
  const signs = marks.immediate + marks.deferred;
  const opening = /\\[^]|[^\\](?=\{)/g;
  let done = 0;
  for (let match = opening.exec(text); match !== null; match = opening.exec(text)) {
    if (match[0].length > 1 || !signs.includes(match[0])) continue;
    if (match.index > done) parts.push(unescapeText(text.slice(done, match.index), signs));
    const placeholder = readPlaceholder(fragment, match.index, marks, parse);
    parts.push(placeholder);
    done = opening.lastIndex = match.index + placeholder.text.length;
  }
  if (done < text.length) parts.push(unescapeText(text.slice(done), signs));
  return trimmed(parts);
}

function readPlaceholder(fragment: Fragment, start: number, marks: TemplateMarks, parse: Parse): Placeholder {
  const { text } = fragment;
  const at = fragment.positionOf(start);
  const isDeferred = text[start] === marks.deferred;
  // Inside `#{…}`, the markers of each `${…}` are blanked out. These are the depths of those that are open.
  const marked: number[] = [];
  let depth = 0;
  let copied = start + 2;
  let inside = '';
  function blank(from: number, to: number): void {
    inside += text.slice(copied, from) + ' '.repeat(to - from);
    copied = to;
  }
  for (let index = copied; index < text.length; index++) {
    const character = text[index];
    if (character === '{') {
      depth++;
      if (!isDeferred || text[index - 1] !== marks.immediate) continue;
      marked.push(depth);
      blank(index - 1, index + 1);
    } else if (character === '}' && depth > 0) {
      depth--;
      if (marked.length === 0 || marked[marked.length - 1] <= depth) continue;
      marked.pop();
      blank(index, index + 1);
    } else if (character === '}') {
      const timing = !isDeferred ? 'immediate' : inside === '' ? 'deferred' : 'nested';
      const expression = parse(fragment.slice(start + 2, index).withText(inside + text.slice(copied, index)));
      const written = text.slice(start, index + 1);
      return { type: 'placeholder', at, timing, text: written, expression, needs: 0, restores: NOTHING };
    } else if (character === "'" || character === '"') {
      index = closingQuote(text, index);
    }
  }
  throw new Mistake(`this '${text[start]}{' is never closed: expected '}'`, at);
}

function closingQuote(text: string, opening: number): number {
  let index = opening + 1;
  while (index < text.length && text[index] !== text[opening]) index += text[index] === '\\' ? 2 : 1;
  return index;
}
