import type { JexlLimits } from '../../runtime/errors/limits.js';
import { parseNumberLiteral } from '../../runtime/numbers/literal.js';
import { checkPattern } from '../../runtime/regex/compile.js';
import { Pattern } from '../../runtime/regex/pattern.js';
import { naturalInteger } from '../../runtime/values/natural.js';
import type { Features } from '../features.js';
import type { Source } from '../source.js';
import { literalNode } from './build.js';
import type { DeclaredNames } from './declared-names.js';
import { unquote, unquoteFragment, unquotePattern } from './escapes.js';
import type { Fragment } from './fragment.js';
import type { Lexeme } from './lexer.js';
import { VALUE_WORDS } from './lookahead.js';
import { splitText } from './placeholders.js';
import { DEFAULT_MARKS, type TemplateMarks } from './template-marks.js';
import { Mistake } from './token.js';
import type { Expression, Literal, Placeholder, Text } from './tree.js';

export interface SyntaxOptions {
  readonly features: Features;
  readonly limits: JexlLimits;
  readonly marks?: TemplateMarks;
}

/** What all the fragments of one source share while it is parsed. */
export interface Reading extends SyntaxOptions {
  readonly source: Source;
  readonly marks: TemplateMarks;
  readonly names: DeclaredNames;
  /** Brackets and placeholders that are open. */
  depth: number;
  /** Those of the template or unified expression itself, in order. */
  readonly placeholders: Placeholder[];
  /** Parses the inside of a placeholder. */
  readonly parseInside: (fragment: Fragment) => Expression;
}

export function readLiteral(reading: Reading, fragment: Fragment, { type, text, offset }: Lexeme): Literal | Text {
  const at = fragment.positionOf(offset);
  switch (type) {
    case 'number': {
      const value = parseNumberLiteral(text, false, reading.limits.digits);
      if (value === undefined) throw reading.source.excess('digits', reading.limits, at);
      return literalNode(value, at);
    }
    case 'string':
      return literalNode(unquote(text), at);
    case 'pattern': {
      const source = unquotePattern(text);
      const refusal = checkPattern(source);
      if (refusal !== undefined) throw new Mistake(refusal, at);
      return literalNode(new Pattern(source), at);
    }
    case 'backquoted':
      return readText(reading, 'quoted', unquoteFragment(fragment.slice(offset, offset + text.length)), at);
    default:
      return literalNode(VALUE_WORDS[text], at);
  }
}

export function readText(reading: Reading, form: Text['form'], fragment: Fragment, at = fragment.positionOf(0)): Text {
  const parts = splitText(fragment, form === 'quoted' ? DEFAULT_MARKS : reading.marks, reading.parseInside);
  if (form !== 'quoted') for (const part of parts) if (typeof part !== 'string') reading.placeholders.push(part);
  return { type: 'text', at, form, parts };
}

/** The key after a dot. `m.1` and `m.'1'` both use the integer. */
export function readKey(reading: Reading, fragment: Fragment, lexeme: Lexeme): Literal | Text {
  if (lexeme.type === 'backquoted') return readLiteral(reading, fragment, lexeme);
  const name = lexeme.type === 'string' ? unquote(lexeme.text) : lexeme.text;
  return literalNode(naturalInteger(name) ?? name, fragment.positionOf(lexeme.offset));
}

/** In a name, a backslash admits a space or a quote. */
export function readName({ text }: Lexeme): string {
  return text.includes('\\') ? text.replace(/\\(.)/g, '$1') : text;
}
