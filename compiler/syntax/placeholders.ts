import { unescapeText } from './escapes.js';
import type { Fragment } from './fragment.js';
import { Mistake } from './token.js';
import type { Expression, Placeholder, TextPart } from './tree.js';

/** Splits text at its `${…}` and `#{…}`, whose insides `parse` reads. */
export function splitText(fragment: Fragment, parse: (inside: Fragment) => Expression): TextPart[] {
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
  return parts;
}

const BRACE_OR_STRING = /\$?\{|\}|'[^'\\]*(?:\\[^][^'\\]*)*'?|"[^"\\]*(?:\\[^][^"\\]*)*"?/;

function readPlaceholder(fragment: Fragment, start: number, parse: (inside: Fragment) => Expression): Placeholder {
  const { text } = fragment;
  const at = fragment.positionOf(start);
  const isDeferred = text[start] === '#';
  const marks = new RegExp(BRACE_OR_STRING, 'g');
  // For each open brace, whether it is the marker of an inner `${…}`, which is blanked out.
  const open: boolean[] = [];
  let timing: Placeholder['timing'] = isDeferred ? 'deferred' : 'immediate';
  let copied = (marks.lastIndex = start + 2);
  let inside = '';
  for (let match = marks.exec(text); match !== null; match = marks.exec(text)) {
    const [mark] = match;
    if (mark === '}' && open.length === 0) {
      const source = fragment.slice(start + 2, match.index).withText(inside + text.slice(copied, match.index));
      const expression = parse(source);
      return {
        type: 'placeholder',
        at,
        timing,
        text: text.slice(start, marks.lastIndex),
        expression,
        usesLocals: false,
        restores: [],
      };
    }
    if (mark === '{' || mark === '${') open.push(isDeferred && mark === '${');
    if (mark === '}' ? open.pop() : isDeferred && mark === '${') {
      timing = 'nested';
      inside += text.slice(copied, match.index) + ' '.repeat(mark.length);
      copied = marks.lastIndex;
    }
  }
  throw new Mistake(`this '${text[start]}{' is never closed: expected '}'`, at);
}
