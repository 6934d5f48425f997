// Colours source with the compiler's own lexer, so that the editor and the compiler cannot disagree.
import type { Range } from '@codemirror/state';
import { Decoration, type DecorationSet } from '@codemirror/view';
import { lex, type LexemeType } from '../../../compiler/syntax/lexer.js';
import { splitTemplate } from '../../../compiler/syntax/template-lines.js';
import { DEFAULT_MARKS } from '../../../compiler/syntax/template-marks.js';
import { DEFAULT_LIMITS } from '../../../runtime/errors/limits.js';
import type { Form } from '../messages.js';

export type Colour = 'keyword' | 'string' | 'number' | 'key' | 'comment' | 'heading';

const COLOURS: Partial<Record<LexemeType, Colour>> = {
  keyword: 'keyword',
  annotation: 'keyword',
  string: 'string',
  pattern: 'string',
  number: 'number',
  key: 'key',
  comment: 'comment',
};

/** The lexer ends at a mistake, such as a string still being typed. Each fresh start scans the rest, so they are few. */
const MOST_FRESH_STARTS = 10;

const ESCAPE_OR_PLACEHOLDER = /\\[^]|[$#]\{([^{}]*)\}/g;

type Marks = Generator<Range<Decoration>>;

export function coloured(colour: Colour): Decoration {
  return Decoration.mark({ class: `token-${colour}` });
}

export function highlight(source: string, form: Form): DecorationSet {
  if (source.length > DEFAULT_LIMITS.sourceLength) return Decoration.none;
  const code = form === 'template' ? splitTemplate(source, DEFAULT_MARKS.prefix, false).code.text : source;
  return Decoration.set([...markCode(source, code, 0)], true);
}

/** `code` stands at `start` in `source`; in a template it has the text lines masked. */
function* markCode(source: string, code: string, start: number, freshStarts = MOST_FRESH_STARTS): Marks {
  for (const { type, text, offset } of lex(code, true)) {
    const [from, to] = [start + offset, start + offset + text.length];
    const colour = COLOURS[type];
    if (colour !== undefined) yield coloured(colour).range(from, to);
    else if (type === 'backquoted' || type === 'output') yield* markText(source, from, to);
    else if (type === 'invalid' && freshStarts > 0) {
      const lineEnd = code.indexOf('\n', offset);
      if (lineEnd >= 0) yield* markCode(source, code.slice(lineEnd), start + lineEnd, freshStarts - 1);
    }
  }
}

function* markText(source: string, from: number, to: number): Marks {
  let done = from;
  for (const { 0: whole, 1: code, index } of source.slice(from, to).matchAll(ESCAPE_OR_PLACEHOLDER)) {
    if (code === undefined) continue;
    if (from + index > done) yield coloured('string').range(done, from + index);
    yield* markCode(source, code, from + index + '${'.length);
    done = from + index + whole.length;
  }
  if (to > done) yield coloured('string').range(done, to);
}
