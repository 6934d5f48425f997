import { unescapeText } from './escapes.js';
import type { Fragment } from './fragment.js';
import { Mistake } from './token.js';
import { type Expression, NOTHING, type Placeholder, type TextPart, trimmed } from './tree.js';

/** Splits text at its `${…}` and `#{…}`, whose insides `parse` reads. */
export function splitText(fragment: Fragment, parse: (inside: Fragment) => Expression): readonly TextPart[] {
  const { text } = fragment;
  const parts: TextPart[] = [];
  const opening = /\\[^]|[$#]\{/g;
  let done = 0;
  for (let match = opening.exec(text); match !== null; match = opening.exec(text)) {
    if (match[0].startsWith('\\')) continue;
    if (match.index > done) parts.push(unescapeText(text.slice(done, match.index)));
    const placeholder = readPlaceholder(fragment, match.index, parse);
    parts.push(placeholder);
    done = opening.lastIndex = match.index + placeholder.text.length;
  }
  if (done < text.length) parts.push(unescapeText(text.slice(done)));
  return trimmed(parts);
}

function readPlaceholder(fragment: Fragment, start: number, parse: (inside: Fragment) => Expression): Placeholder {
  const { text } = fragment;
  const at = fragment.positionOf(start);
  const isDeferred = text[start] === '#';
  // For each open brace, whether it is the marker of an inner `${…}`, which is blanked out.
  const open: boolean[] = [];
  let timing: Placeholder['timing'] = isDeferred ? 'deferred' : 'immediate';
  let copied = start + 2;
  let inside = '';
  for (let index = copied; index < text.length; index++) {
    const character = text[index];
    let blanks = 0;
    if (character === '{') {
      const isMarker = isDeferred && text[index - 1] === '$';
      open.push(isMarker);
      if (isMarker) blanks = 2;
    } else if (character === '}' && open.length > 0) {
      if (open.pop()) blanks = 1;
    } else if (character === '}') {
      const expression = parse(fragment.slice(start + 2, index).withText(inside + text.slice(copied, index)));
      const written = text.slice(start, index + 1);
      return { type: 'placeholder', at, timing, text: written, expression, usesLocals: false, restores: NOTHING };
    } else if (character === "'" || character === '"') {
      index = closingQuote(text, index);
    }
    if (blanks === 0) continue;
    timing = 'nested';
    inside += text.slice(copied, index + 1 - blanks) + ' '.repeat(blanks);
    copied = index + 1;
  }
  throw new Mistake(`this '${text[start]}{' is never closed: expected '}'`, at);
}

function closingQuote(text: string, opening: number): number {
  let index = opening + 1;
  while (index < text.length && text[index] !== text[opening]) index += text[index] === '\\' ? 2 : 1;
  return index;
}
