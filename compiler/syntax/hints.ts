// Syntax errors in a rule author's words.
import { alternatives, quote } from '../../runtime/errors/wording.js';
import type { Source } from '../source.js';
import { KEYWORDS, type Lexeme } from './lexer.js';
import { type Terminal, TERMINALS, type Token } from './token.js';

const STRAY_TEXT: readonly (readonly [RegExp, string])[] = [
  [/^['"]/, 'this string is not closed on its line; for several lines use back quotes'],
  [/^`/, 'this back-quoted text is never closed'],
  [/^\/\*/, "this comment is never closed: expected '*/'"],
  [/^~\//, "this pattern is not closed on its line: expected '/'"],
  [/^[‘’‚“”„«»]/, `curly quotes are not quotes in JEXL: use ' or "`],
  [/^[‐-―−]/, "this dash is not a minus sign: use '-'"],
  [/^[\p{Z}\u200b-\u200d\ufeff]/u, 'this is a special or invisible space: use a plain one'],
  [/^\p{L}/u, 'names are made of ASCII letters, digits, _ and $'],
  [/^#/, "unexpected '#'; a comment starts with '//' or '##'"],
  [/^\?\[/, "'?[' is a safe index; in a condition write '? ['"],
];

export function describeInvalid({ type, text }: Lexeme): string {
  if (type === 'keyword') return `${quote(text)} is a reserved word`;
  const character = String.fromCodePoint(text.codePointAt(0)!);
  return STRAY_TEXT.find(([pattern]) => pattern.test(text))?.[1] ?? `unexpected character ${quote(character)}`;
}

/** Words of other languages, and what JEXL has instead. */
const FOREIGN_WORDS = new Map([
  ['AND', "write 'and' or '&&'"],
  ['OR', "write 'or' or '||'"],
  ['in', "write '=~' to test membership, and ':' in a for loop"],
  ['of', "write ':' in a for loop"],
  ['is', "write '=='"],
  ['like', "write '=~' with a pattern"],
]);

/** Two expressions stand side by side. */
export function describeRunOn(tokens: readonly Token[], { text }: Lexeme, isOnNewLine: boolean): string {
  if (isOnNewLine) return `expected ';' after 'return' or 'throw', before ${quote(text)}`;
  return `expected an operator, ';' or a new line before ${quote(text)}${withHint(hintAfter(tokens[tokens.length - 1], text))}`;
}

function hintAfter(previous: Token | undefined, text: string): string | undefined {
  if (text === '(' && previous?.type === 'closeRound') return 'to call the result of a call, write (f(x))(y)';
  if (text === '{' && previous?.text === '$') return "'${…}' belongs inside back quotes or a template";
  if (/^\d/.test(text) && /^0\d*$/.test(previous?.text ?? '')) return 'a number that starts with 0 is octal';
  if (text === '*' && previous?.text === '*') return "there is no '**' operator";
  if (text === '>' && previous?.text === '<') return 'write \'!=\' for "not equal"';
  if (text === '<' && previous?.text === '=') return "write '<='";
  if (/^\.\d/.test(text)) return 'a number needs a digit before its point';
  return FOREIGN_WORDS.get(text);
}

const STATEMENT_STARTS: ReadonlySet<Terminal> = new Set<Terminal>([
  ...(['declare', 'IF', 'FOR', 'WHILE', 'DO', 'TRY', 'exit', 'exitWith', 'annotation', 'semicolon'] as const),
]);

export interface Impasse {
  readonly tokens: readonly Token[];
  /** Of the token that no rule accepts. */
  readonly index: number;
  readonly expected: ReadonlySet<string>;
  readonly isLoneExpression: boolean;
}

export function describeImpasse(source: Source, impasse: Impasse): string {
  const token = impasse.tokens[impasse.index];
  if (token.type === 'mistake') return token.text;
  const found = token.type === 'end' ? 'the end' : token.type === 'output' ? 'a line of text' : quote(token.text);
  return `expected ${describeExpected(impasse.expected)}, but found ${found}${withHint(hintAt(source, impasse))}`;
}

function describeExpected(expected: ReadonlySet<string>): string {
  const has = (terminal: Terminal): boolean => expected.has(terminal);
  const closers = (['comma', 'colon', 'closeRound', 'closeSquare', 'closeCurly'] as const)
    .filter(has)
    .map((type) => TERMINALS[type]);
  if (has('binary'))
    return alternatives(['an operator', ...closers, ...(has('terminator') ? ["';'"] : has('end') ? ['the end'] : [])]);
  if (has('IF')) return alternatives(['a statement', ...closers]);
  if (has('group')) return alternatives(['a value', ...closers]);
  return alternatives([...new Set([...expected].map((terminal) => TERMINALS[terminal as Terminal]))]);
}

function hintAt(source: Source, { tokens, index, expected, isLoneExpression }: Impasse): string | undefined {
  const [previous, token] = [tokens[index - 1] as Token | undefined, tokens[index]];
  const opener = innermostOpener(tokens, index);
  if (isLoneExpression && opener === undefined && STATEMENT_STARTS.has(token.type)) {
    return 'an expression cannot hold statements: make it a script';
  }
  if (opener !== undefined && (token.type === 'end' || token.type.startsWith('close')) && !closes(token, opener)) {
    const { line, column } = source.locate(opener.at);
    return `the '${opener.text}' at ${line}:${column} is not closed`;
  }
  if (opener === undefined && token.type.startsWith('close')) return 'it closes nothing';
  if (KEYWORDS.includes(token.text) && expected.has('declared') && !expected.has('literal'))
    return 'that is a reserved word';
  if (STATEMENT_STARTS.has(token.type) && token.type !== 'semicolon' && expected.has('literal'))
    return 'a statement has no place inside an expression';
  const hasNamespaceCall = expected.has('colon') && tokens.slice(0, index).some(({ type }) => type === 'namespace');
  if (hasNamespaceCall) return "'a : b(…)' reads as a namespace call, so put a or b(…) in parentheses";
  return hintAfter(previous, token.text);
}

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '?[': ']', '{': '}' };

function closes(token: Token, opener: Token): boolean {
  return CLOSERS[opener.text] === token.text;
}

function innermostOpener(tokens: readonly Token[], end: number): Token | undefined {
  const open: Token[] = [];
  for (const token of tokens.slice(0, end)) {
    if (token.type.startsWith('close')) open.pop();
    else if (Object.hasOwn(CLOSERS, token.text)) open.push(token);
  }
  return open.pop();
}

function withHint(hint: string | undefined): string {
  return hint === undefined ? '' : `; ${hint}`;
}
