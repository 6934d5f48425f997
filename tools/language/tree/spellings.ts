// Text that is printed without quotes must be one lexeme of its kind, or it could be code.
import type { Features } from '../../../compiler/features.js';
import { DeclaredNames } from '../../../compiler/syntax/declared-names.js';
import { type Lexeme, Lexer } from '../../../compiler/syntax/lexer.js';
import type { SyntaxOptions } from '../../../compiler/syntax/literals.js';
import { Lookahead } from '../../../compiler/syntax/lookahead.js';
import { printName, printValue } from '../../../compiler/syntax/print-literals.js';
import type { OptionRule } from '../../../runtime/errors/check-options.js';
import type { Numeric } from '../../../runtime/numbers/convert.js';
import { parseNumberLiteral } from '../../../runtime/numbers/literal.js';
import { checkPattern } from '../../../runtime/regex/compile.js';
import { Pattern } from '../../../runtime/regex/pattern.js';

export type Spelling = 'name' | 'dottedName' | 'annotation' | 'number' | 'pattern';

export function spellingsUnder({ features, limits }: SyntaxOptions): Record<Spelling, OptionRule> {
  return {
    name: textRule('a name that is no keyword', (text) => isName(text, features)),
    dottedName: textRule('names with dots between them', (text) => {
      const [first, ...rest] = text.split('.');
      return isName(first, features) && rest.every((key) => /^(?:[A-Za-z_$@][\w$@]*|\d+)$/.test(key));
    }),
    annotation: textRule('the name of an annotation', (text) => onlyLexeme(`@${text}`)?.type === 'annotation'),
    number: textRule('the text of a number', (text) => numberOf(text, limits.digits) !== undefined),
    pattern: textRule(
      'a regular expression on one line',
      (text) => onlyLexeme(printValue(new Pattern(text)))?.type === 'pattern' && checkPattern(text) === undefined,
    ),
  };
}

export function numberOf(text: string, mostDigits: number): Numeric | undefined {
  if (text === 'NaN') return NaN;
  const digits = text.replace(/^-/, '');
  return onlyLexeme(digits)?.type === 'number' ? parseNumberLiteral(digits, digits !== text, mostDigits) : undefined;
}

function textRule(expected: string, test: (text: string) => boolean): OptionRule {
  return { expected, accepts: (value) => typeof value === 'string' && test(value) };
}

function isName(name: string, features: Features): boolean {
  const text = printName(name);
  const ahead = new Lookahead(new Lexer(text), features, new DeclaredNames());
  return ahead.peek().text === text && ahead.isName(ahead.peek());
}

function onlyLexeme(text: string): Lexeme | undefined {
  const lexeme = new Lexer(text).next();
  return lexeme.text === text ? lexeme : undefined;
}
