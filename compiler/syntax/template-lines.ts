import { Fragment } from './fragment.js';
import { OUTPUT_MARK } from './lexer.js';

export interface TemplateLines {
  /** The template with its `$$` blanked and its text lines masked, so that every offset stays the same. */
  readonly code: Fragment;
  /** Each run of text lines, by its offset. */
  readonly texts: ReadonlyMap<number, Fragment>;
}

const CODE_LINE = /(?<![^\n])( *\$\$)([^\n]*\n?)/g;
const PREFIX_OR_STRING = /(?<![\w$@])\$\$(?![\w$@])|'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?/g;

export function splitTemplate(text: string, ignoresLaterPrefixes: boolean): TemplateLines {
  const whole = new Fragment(text);
  const texts = new Map<number, Fragment>();
  let code = '';
  function maskUpTo(end: number): void {
    if (end > code.length) texts.set(code.length, whole.slice(code.length, end));
    code += OUTPUT_MARK.repeat(end - code.length);
  }
  for (const { 1: prefix, 2: line, index } of text.matchAll(CODE_LINE)) {
    maskUpTo(index);
    code += ' '.repeat(prefix.length);
    code += ignoresLaterPrefixes ? line.replace(PREFIX_OR_STRING, (match) => (match === '$$' ? '  ' : match)) : line;
  }
  maskUpTo(text.length);
  return { code: new Fragment(code), texts };
}
