import { Fragment } from './fragment.js';
import { OUTPUT_MARK } from './lexer.js';

export interface TemplateLines {
  /** The template with its prefixes blanked and its text lines masked, so that every offset stays the same. */
  readonly code: Fragment;
  /** Each run of text lines, by its offset. */
  readonly texts: ReadonlyMap<number, Fragment>;
}

const STRING = String.raw`'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?`;

export function splitTemplate(text: string, prefix: string, ignoresLaterPrefixes: boolean): TemplateLines {
  const mark = prefix.replace(/\W/g, '\\$&');
  const codeLine = new RegExp(String.raw`(?<![^\n])( *${mark})([^\n]*\n?)`, 'g');
  const prefixOrString = new RegExp(String.raw`(?<![\w$@])${mark}(?![\w$@])|${STRING}`, 'g');
  const blank = (match: string): string => (match === prefix ? ' '.repeat(match.length) : match);
  const whole = new Fragment(text);
  const texts = new Map<number, Fragment>();
  let code = '';
  function maskUpTo(end: number): void {
    if (end > code.length) texts.set(code.length, whole.slice(code.length, end));
    code += OUTPUT_MARK.repeat(end - code.length);
  }
  for (const { 1: start, 2: line, index } of text.matchAll(codeLine)) {
    maskUpTo(index);
    code += ' '.repeat(start.length);
    code += ignoresLaterPrefixes ? line.replace(prefixOrString, blank) : line;
  }
  maskUpTo(text.length);
  return { code: new Fragment(code), texts };
}
