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
];

/** These start no longer symbol. moo finds them without its pattern, if their rule is the first. */
const PUNCTUATION = ['(', ')', '[', ']', '{', '}', ',', ';', ':'];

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
      punctuation: { match: PUNCTUATION, type: () => 'symbol' },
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

let prototype: moo.Lexer | undefined;

/** Gives the lexemes of a text in turn, without spaces. Only 'end' follows an invalid one, and that repeats for ever. */
export class Lexer {
  private readonly lexer: moo.Lexer;

  constructor(
    private readonly text: string,
    private readonly keepsComments = false,
  ) {
    this.lexer = ((prototype ??= createLexer()) as moo.Lexer & { clone(): moo.Lexer }).clone().reset(text);
  }

  next(): Lexeme {
    const { lexer } = this;
    for (let token = lexer.next(); token !== undefined; token = lexer.next()) {
      const type = token.type as LexemeType;
      if (type === 'space' || (type === 'comment' && !this.keepsComments)) continue;
      if (type === 'invalid') lexer.reset('');
      return { type, text: token.text, offset: token.offset };
    }
    return { type: 'end', text: '', offset: this.text.length };
  }
}

/** All the lexemes of `text`, up to the first 'end'. */
export function lex(text: string, keepsComments = false): Lexeme[] {
  const lexer = new Lexer(text, keepsComments);
  const lexemes = [lexer.next()];
  while (lexemes[lexemes.length - 1].type !== 'end') lexemes.push(lexer.next());
  return lexemes;
}
