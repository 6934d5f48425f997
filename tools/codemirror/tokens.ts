// What to colour. It comes from the engine's own lexer, so that the editor and the compiler cannot disagree.
import { tags } from '@lezer/highlight';
import { lex, type Lexeme, type LexemeType } from '../../compiler/syntax/lexer.js';

export const TAGS = {
  Comment: tags.comment,
  Number: tags.number,
  String: tags.string,
  Pattern: tags.regexp,
  Boolean: tags.bool,
  Null: tags.null,
  Keyword: tags.keyword,
  Annotation: tags.annotation,
  Variable: tags.variableName,
  Function: tags.function(tags.variableName),
  Property: tags.propertyName,
  Method: tags.function(tags.propertyName),
  Operator: tags.operator,
  Punctuation: tags.punctuation,
};

type Kind = keyof typeof TAGS;

export interface Token {
  readonly kind: Kind;
  readonly from: number;
  readonly to: number;
}

const KINDS: Partial<Record<LexemeType, Kind>> = {
  comment: 'Comment',
  number: 'Number',
  string: 'String',
  pattern: 'Pattern',
  keyword: 'Keyword',
  annotation: 'Annotation',
  name: 'Variable',
  register: 'Variable',
  key: 'Property',
  symbol: 'Operator',
  dot: 'Punctuation',
};

const KINDS_BY_TEXT = new Map<string, Kind>([
  ['true', 'Boolean'],
  ['false', 'Boolean'],
  ['null', 'Null'],
  ['#pragma', 'Keyword'],
  ...[...'()[]{},;'].map((text) => [text, 'Punctuation'] as const),
]);

/** The lexer ends at a mistake, such as a string still being typed. Each fresh start scans the rest, so they are few. */
const MOST_FRESH_STARTS = 50;

const UNCLOSED_STRING = /^['"`].*/;
const ESCAPE_OR_PLACEHOLDER = /\\[^]|[$#]\{((?:[^{}]|\{[^{}]*\})*)\}/g;

/** In order. `code` stands at `start` in the document. */
export function* tokensOf(code: string, start = 0, freshStarts = MOST_FRESH_STARTS): Generator<Token> {
  const lexemes = lex(code, true);
  for (const [index, lexeme] of lexemes.entries()) {
    const { type, text, offset } = lexeme;
    const from = start + offset;
    const kind = kindOf(lexeme, lexemes[index + 1]);
    if (kind !== undefined) yield { kind, from, to: from + text.length };
    else if (type === 'backquoted') yield* backquotedTokens(text, from);
    else if (type === 'invalid' && freshStarts > 0) {
      const string = UNCLOSED_STRING.exec(text)?.[0];
      if (string !== undefined) yield { kind: 'String', from, to: from + string.length };
      // After a dot, only the member's name is missing.
      const skipped = string?.length ?? (lexemes[index - 1]?.type === 'dot' ? 0 : 1);
      yield* tokensOf(code.slice(offset + skipped), from + skipped, freshStarts - 1);
    }
  }
}

function kindOf({ type, text }: Lexeme, next: Lexeme | undefined): Kind | undefined {
  if (type === 'keyword' || type === 'symbol') return KINDS_BY_TEXT.get(text) ?? KINDS[type];
  if (type === 'name' && next?.text === '(') return 'Function';
  return type === 'key' && next?.text === '(' ? 'Method' : KINDS[type];
}

function* backquotedTokens(text: string, start: number): Generator<Token> {
  let done = start;
  for (const { 0: whole, 1: code, index } of text.matchAll(ESCAPE_OR_PLACEHOLDER)) {
    if (code === undefined) continue;
    const [from, inside] = [start + index, start + index + '${'.length];
    if (from > done) yield { kind: 'String', from: done, to: from };
    done = from + whole.length;
    yield { kind: 'Punctuation', from, to: inside };
    yield* tokensOf(code, inside);
    yield { kind: 'Punctuation', from: done - 1, to: done };
  }
  yield { kind: 'String', from: done, to: start + text.length };
}
