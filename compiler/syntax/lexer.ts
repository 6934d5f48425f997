import moo from 'moo';
import { ASSIGNMENTS, COMPARATOR_WORDS, OPERATOR_WORDS, PRECEDENCE } from './operators.js';

export type LexemeType =
  | 'space'
  | 'comment'
  | 'number'
  | 'string'
  | 'backquoted'
  | 'pattern'
  | 'name'
  | 'register'
  | 'key'
  | 'keyword'
  | 'symbol'
  | 'dot'
  | 'annotation'
  | 'output'
  | 'invalid'
  | 'end';

/** A piece of source, whose role is not yet known. */
export interface Lexeme {
  readonly type: LexemeType;
  readonly text: string;
  readonly offset: number;
}

/** Stands in the code of a template for each character of its text lines. */
export const OUTPUT_MARK = '\0';

export const KEYWORDS = [
  ...['null', 'true', 'false', 'NaN', 'not', 'empty', 'size', 'new', 'function', 'var', 'let', 'const', 'import'],
  ...['if', 'else', 'for', 'while', 'do', 'break', 'continue', 'return', 'switch', 'case', 'default'],
  ...['try', 'catch', 'finally', 'throw'],
  ...Object.keys(OPERATOR_WORDS),
  ...Object.keys(COMPARATOR_WORDS),
];

const SYMBOLS = [
  ...Object.keys(PRECEDENCE).filter((operator) => operator !== 'instanceof'),
  ...ASSIGNMENTS,
  ...['++', '--', '!', '~', '?', '?:', '??', '?[', '->', '=>', '...', '#pragma'],
  ...['(', ')', '[', ']', '{', '}', ',', ';', ':'],
];

const BLANKS: moo.Rules = {
  space: { match: /[ \t\f\r\n]+/, lineBreaks: true },
  comment: [{ match: /(?:\/\/|##)[^\r\n]*/ }, { match: /\/\*[^]*?\*\//, lineBreaks: true }],
};

const STRING = /'[^'\\\r\n]*(?:\\[^\r\n][^'\\\r\n]*)*'|"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"/;
const BACKQUOTED = /`[^`\\]*(?:\\[^][^`\\]*)*`/;

// A fraction needs digits on both sides of the point, unless an exponent or a suffix says what it is.
const NUMBERS = [
  /0[xX][\da-fA-F]+[lLhH]?/,
  /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+[fFdDbB]?|[fFdDbB])|\d+\.\d+/,
  /(?:0[0-7]*|[1-9]\d*)[lLhH]?/,
];

function createLexer(): moo.Lexer {
  return moo.states({
    main: {
      ...BLANKS,
      annotation: /@[\w$]+/,
      name: { match: /[A-Za-z_$@](?:[\w$@]|\\[ '"\\])*/, type: moo.keywords({ keyword: KEYWORDS }) },
      number: NUMBERS,
      string: STRING,
      backquoted: { match: BACKQUOTED, lineBreaks: true },
      pattern: /~\/[^/\\\r\n]*(?:\\[^\r\n][^/\\\r\n]*)*\//,
      unclosed: { match: /\/\*|~\//, type: () => 'invalid' },
      register: /#\d+/,
      dot: { match: /\?\.|\.(?!\.)/, next: 'member' },
      symbol: SYMBOLS,
      keyword: /#NaN/,
      output: new RegExp(`${OUTPUT_MARK}+`),
      invalid: moo.error,
    },
    // After a dot, keywords and digits are names too.
    member: {
      ...BLANKS,
      key: { match: /[\w$@]+/, next: 'main' },
      string: { match: STRING, next: 'main' },
      backquoted: { match: BACKQUOTED, lineBreaks: true, next: 'main' },
      invalid: moo.error,
    },
  });
}

let lexer: moo.Lexer | undefined;

/** The lexemes of `text`, without spaces, ending with one of type 'end'. Nothing follows an invalid one. */
export function lex(text: string, keepComments = false): Lexeme[] {
  lexer ??= createLexer();
  lexer.reset(text);
  const lexemes: Lexeme[] = [];
  for (let token = lexer.next(); token !== undefined; token = lexer.next()) {
    const type = token.type as LexemeType;
    if (type === 'space' || (type === 'comment' && !keepComments)) continue;
    lexemes.push({ type, text: token.text, offset: token.offset });
    if (type === 'invalid') break;
  }
  lexer.reset('');
  lexemes.push({ type: 'end', text: '', offset: text.length });
  return lexemes;
}
