// Syntax errors in a rule author's words.
import { alternatives, quote } from '../../runtime/errors/wording.js';
import type { Source } from '../source.js';
import { hintAbout, withHint } from './hints.js';
import { KEYWORDS } from './lexer.js';
import { type Terminal, TERMINALS, type Token } from './token.js';
import type { TokenList } from './token-list.js';

// prettier-ignore
const STATEMENT_STARTS: ReadonlySet<Terminal> = new Set([
  'declare', 'IF', 'FOR', 'WHILE', 'DO', 'TRY', 'exit', 'exitWith', 'annotation', 'semicolon',
]);

/** What continues a statement, with the keyword that starts it. */
const CONTINUATIONS: Partial<Record<Terminal, string>> = {
  ELSE: 'if',
  ELSE_IF: 'if',
  CATCH: 'try',
  FINALLY: 'try',
  CASE: 'switch',
  DEFAULT: 'switch',
};

export interface Impasse {
  readonly tokens: TokenList;
  /** Of the token that no rule accepts. */
  readonly index: number;
  readonly expected: ReadonlySet<string>;
  readonly isLoneExpression: boolean;
}

export function describeImpasse(source: Source, impasse: Impasse): string {
  const { type, text, at } = impasse.tokens.at(impasse.index);
  const [before, after] = source.around(at)!;
  const slip = hintAbout(before, after);
  if (type === 'mistake') return text + withHint(slip);
  // An operator that is written as a word has its symbol as its text.
  const written = (type === 'binary' || type === 'prefix' ? /^[a-z]+/.exec(after)?.[0] : undefined) ?? text;
  const found = type === 'end' ? 'the end' : type === 'output' ? 'a line of text' : quote(written);
  const hint = slip ?? hintFromStructure(source, impasse);
  return `expected ${describeExpected(impasse.expected)}, but found ${found}${withHint(hint)}`;
}

function describeExpected(expected: ReadonlySet<string>): string {
  const has = (terminal: Terminal): boolean => expected.has(terminal);
  const closers = (['comma', 'colon', 'closeRound', 'closeSquare', 'closeCurly'] as const)
    .filter(has)
    .map((type) => TERMINALS[type]);
  if (has('binary'))
    return alternatives(['an operator', ...closers, ...(has('terminator') ? ["';'"] : has('end') ? ['the end'] : [])]);
  if (has('assign') && has('IF')) return "'=', ',' or ';'";
  if (has('IF')) return alternatives(['a statement', ...closers]);
  if (has('group')) return alternatives(['a value', ...closers]);
  return alternatives([...new Set([...expected].map((terminal) => TERMINALS[terminal as Terminal]))]);
}

function hintFromStructure(source: Source, { tokens, index, expected, isLoneExpression }: Impasse): string | undefined {
  const token = tokens.at(index);
  const opener = innermostOpener(tokens, index);
  if (isLoneExpression && STATEMENT_STARTS.has(token.type)) {
    return 'an expression cannot hold statements: make it a script';
  }
  if (opener !== undefined && (token.type === 'end' || token.type.startsWith('close')) && !closes(token, opener)) {
    const { line, column } = source.locate(opener.at);
    return `the '${opener.text}' at ${line}:${column} is not closed`;
  }
  if (opener === undefined && token.type.startsWith('close')) return 'it closes nothing';
  if (KEYWORDS.includes(token.text) && expected.has('declared') && !expected.has('literal'))
    return 'that is a reserved word';
  if (token.type in CONTINUATIONS) return `no '${CONTINUATIONS[token.type]}' is open here`;
  if (STATEMENT_STARTS.has(token.type) && token.type !== 'semicolon' && expected.has('literal'))
    return 'a statement has no place inside an expression';
  const hasNamespaceCall = expected.has('colon') && hasNamespace(tokens, index);
  return hasNamespaceCall ? "'a : b(…)' reads as a namespace call, so put a or b(…) in parentheses" : undefined;
}

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '?[': ']', '{': '}' };

function closes(token: Token, opener: Token): boolean {
  return CLOSERS[opener.text] === token.text;
}

function innermostOpener(tokens: TokenList, end: number): Token | undefined {
  const open: Token[] = [];
  for (const token of tokens.upTo(end)) {
    if (token.type.startsWith('close')) open.pop();
    else if (Object.hasOwn(CLOSERS, token.text)) open.push(token);
  }
  return open.pop();
}

function hasNamespace(tokens: TokenList, end: number): boolean {
  for (const { type } of tokens.upTo(end)) if (type === 'namespace') return true;
  return false;
}
