import type { Expression, Property } from './tree.js';

/** The terminals of the grammar, each with what a message calls it. */
export const TERMINALS = {
  literal: 'a value',
  name: 'a name',
  callee: 'a function call',
  namespace: 'a function call',
  declared: 'a name',
  member: 'an operator',
  prefix: 'a value',
  postfix: 'an operator',
  binary: 'an operator',
  assign: "'='",
  question: 'an operator',
  fallback: 'an operator',
  arrow: "'->'",
  colon: "':'",
  comma: "','",
  ellipsis: "'...'",
  /** A `;` that ends a statement. */
  terminator: "';'",
  /** Any other `;`. */
  semicolon: "';'",
  group: "'('",
  call: "'('",
  header: "'('",
  parameters: "'('",
  closeRound: "')'",
  list: "'['",
  index: 'an operator',
  closeSquare: "']'",
  braces: "'{'",
  block: "'{'",
  caseBlock: "'{'",
  closeCurly: "'}'",
  declare: "'var', 'let' or 'const'",
  FUNCTION: "'function'",
  namedFunction: "'function'",
  NEW: "'new'",
  IF: "'if'",
  ELSE_IF: "'else'",
  ELSE: "'else'",
  FOR: "'for'",
  WHILE: "'while'",
  DO: "'do'",
  /** `break`, `continue`, or a `return` without a value. */
  exit: 'a statement',
  /** `throw`, or a `return` with a value. */
  exitWith: 'a statement',
  SWITCH: "'switch'",
  switchValue: "'switch'",
  CASE: "'case'",
  DEFAULT: "'default'",
  TRY: "'try'",
  CATCH: "'catch'",
  FINALLY: "'finally'",
  annotation: 'a statement',
  pragma: 'a statement',
  output: 'a statement',
  end: 'the end',
  /** No rule accepts it, so the parser stops here unless it finds an earlier mistake. */
  mistake: '',
} as const;

export type Terminal = keyof typeof TERMINALS;

/** A lexeme with its role in the grammar. */
export interface Token {
  readonly type: Terminal;
  /** As written, or with an operator's word replaced by its symbol. For a mistake, the message. */
  readonly text: string;
  readonly at: number;
  /** The tree of a literal, a member or a template's text. */
  readonly node: Expression | Property | null;
}

/** A syntax error, before it is tied to a source. */
export class Mistake extends Error {
  constructor(
    detail: string,
    readonly at: number,
  ) {
    super(detail);
  }
}
