// The tokens of a source as the formatter writes them, each with the comments before it.
import { lex } from '../../../../compiler/syntax/lexer.js';
import type { Terminal, Token } from '../../../../compiler/syntax/token.js';
import type { TokenList } from '../../../../compiler/syntax/token-list.js';
import { Gap } from './page.js';

export interface Comment {
  readonly text: string;
  /** The white space before it in the source. */
  readonly gap: Gap;
}

export interface Word extends Comment {
  readonly role: Terminal;
  readonly at: number;
  readonly comments: readonly Comment[];
}

const OPENERS = /^(?:group|call|header|parameters|list|index|braces|block|caseBlock)$/;
const CLOSERS = /^close/;

/** These never start a line, so they move in front of a comment that would make them. */
const LINE_ENDERS: readonly Terminal[] = ['assign', 'arrow', 'comma'];
/** These never end a line, so they move behind a comment that would make them. */
const LINE_STARTERS: readonly Terminal[] = ['binary', 'fallback'];

/** Without the `;` of statements, which the layout writes anew, and without punctuation that says nothing. */
export function wordsOf(text: string, tokens: TokenList): Word[] {
  const kept = keptTokens(tokens);
  const words: Word[] = [];
  let comments: Comment[] = [];
  let gap = Gap.None;
  let end = 0;
  for (const lexeme of lex(text, true)) {
    const before = gapOf(text.slice(end, lexeme.offset));
    if (before > gap) gap = before;
    end = lexeme.offset + lexeme.text.length;
    const token = kept.get(lexeme.offset);
    if (lexeme.type === 'comment') {
      comments.push({ text: lexeme.text.trimEnd(), gap });
      gap = Gap.None;
    } else if (token === undefined) {
      // In `a /* b */; c`, the comment stays with its statement.
      if (lexeme.text === ';' && comments.length > 0 && gap < Gap.Line) gap = Gap.Line;
    } else if (LINE_ENDERS.includes(token.type) && comments.length > 0 && endsLine(comments, gap)) {
      words.push({ role: token.type, at: token.at, text: token.text, gap: Gap.None, comments: [] });
    } else {
      const word = { role: token.type, at: token.at, text: spell(token, lexeme.text), gap, comments };
      const isStranded = endsLine(comments, gap) && LINE_STARTERS.includes(words.at(-1)?.role ?? 'end');
      words.push(...(isStranded ? reunited(words.pop()!, word) : [word]));
      [comments, gap] = [[], Gap.None];
    }
  }
  return words;
}

/** An operator and the word after it, with the comments between them now before both. */
function reunited(operator: Word, word: Word): Word[] {
  const [first, ...others] = word.comments;
  const gap = operator.comments.length > 0 && operator.gap > first.gap ? operator.gap : first.gap;
  return [
    { ...operator, gap: word.gap, comments: [...operator.comments, { ...first, gap }, ...others] },
    { ...word, gap: Gap.Space, comments: [] },
  ];
}

/** Whether one of the comments ends a line. `after` is the gap behind the last. */
export function endsLine(comments: readonly Comment[], after: Gap): boolean {
  return comments.some((_, index) => (comments[index + 1]?.gap ?? after) >= Gap.Line);
}

function gapOf(space: string): Gap {
  if (space === '') return Gap.None;
  const breaks = space.match(/\r\n?|\n/g)?.length ?? 0;
  return breaks === 0 ? Gap.Space : breaks === 1 ? Gap.Line : Gap.BlankLine;
}

/** By offset. A member is one token with its dot, and so is `else if`. */
function keptTokens(tokens: TokenList): Map<number, Token> {
  const kept = new Map<number, Token>();
  const open: Terminal[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens.at(index);
    if (OPENERS.test(token.type)) open.push(token.type);
    else if (CLOSERS.test(token.type)) open.pop();
    const isSeparator = token.type === 'terminator' || (token.type === 'semicolon' && open.at(-1) !== 'header');
    if (!isSeparator && !isSpare(tokens, index)) kept.set(token.at, token);
  }
  return kept;
}

function isSpare(tokens: TokenList, index: number): boolean {
  const roleAt = (distance: number): Terminal | null => (index + distance < 0 ? null : tokens.typeAt(index + distance));
  // `(x) -> …`, as opposed to `function (x) …`.
  const isLoneParameter = (start: number): boolean =>
    roleAt(start) === 'parameters' &&
    roleAt(start + 1) === 'declared' &&
    roleAt(start + 2) === 'closeRound' &&
    roleAt(start + 3) === 'arrow';
  switch (roleAt(0)) {
    case 'comma':
      // As the body of a function, `{a,}` without its comma would be a block.
      if (roleAt(-2) === 'braces' && (roleAt(-3) === 'arrow' || roleAt(-3) === 'closeRound')) return false;
      return CLOSERS.test(roleAt(1)!) || roleAt(-1) === 'list';
    case 'parameters':
      return isLoneParameter(0);
    case 'closeRound':
      return isLoneParameter(-2);
    default:
      return false;
  }
}

/** Operators are symbols. Names, numbers and back quotes stay as they are written. */
function spell({ type, text }: Token, written: string): string {
  if (type === 'binary' || type === 'prefix') return text;
  if (type === 'ELSE_IF') return 'else if';
  if (type !== 'member') return type === 'literal' ? requote(written) : written;
  const dot = text.slice(0, -written.length);
  // `.2d` would be a number.
  return dot + (dot === '.' && /^\d+(?:[bdf]|e\d)/i.test(written) ? ' ' : '') + requote(written);
}

/** Single quotes, unless they would need escapes. Other escapes stay, so that `'\d'` does. */
function requote(literal: string): string {
  const [old] = literal;
  if (old !== "'" && old !== '"') return literal;
  const body = literal.slice(1, -1);
  if (body.includes("'") && body.includes('"')) return literal;
  const quote = body.includes("'") ? '"' : "'";
  return quote + body.replace(/\\[^]/g, (escape) => (escape[1] === old ? old : escape)) + quote;
}
