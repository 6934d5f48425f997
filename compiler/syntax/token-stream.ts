import type { Fragment } from './fragment.js';
import { type Lexeme, Lexer } from './lexer.js';
import type { Reading } from './literals.js';
import { Lookahead } from './lookahead.js';
import type { Terminal, Token } from './token.js';
import { TokenList } from './token-list.js';

/** What comes next, which settles the role of most lexemes. */
export const enum Expect {
  /** A statement, where `{` opens a set or map if its contents allow. */
  Statement,
  /** A statement, where `{` opens a block. */
  Block,
  /** The same, after `case x:`. */
  CaseBlock,
  /** The cases of a switch statement. */
  Cases,
  /** The cases of a switch inside an expression. */
  ValueCases,
  /** The body of a function. */
  Body,
  /** The body of `case x ->`. */
  CaseBody,
  Operand,
  /** An operator, an access or a call. */
  Call,
  /** An operator or an access. */
  Access,
  Operator,
}

/** What a pair of brackets holds. An 'undecided' one holds statements as soon as anything in it says so. */
export type Contents = 'statements' | 'undecided' | 'expressions' | 'for' | 'parameters';

/** An open bracket, or the source as a whole. */
class Bracket {
  /** The statement in progress. A 'declaration' needs no separator after it, and a 'jump' needs a `;`. */
  statement: 'expression' | 'declaration' | 'jump' | 'annotation' = 'expression';
  /** A name after a comma is declared. */
  isDeclaring = false;
  /** The statement starts with a function, and ends with that function's block. */
  endsWithBody = false;
  inCaseLabel = false;
  /** Each `?` that still waits for its `:`. */
  openQuestions = 0;
  isMap = false;
  /** The assignments whose right side the next token is part of, or fewer. */
  openAssignments = 0;

  constructor(
    public contents: Contents,
    /** The role of the token that opened it, and that token's index. */
    public opener: Terminal | null,
    readonly openerIndex: number,
    public after: Expect,
    /** The depth of functions inside the bracket, and after it. */
    readonly depthInside: number,
    readonly depthAfter: number,
  ) {}

  get holdsStatements(): boolean {
    return this.contents === 'statements' || this.contents === 'undecided';
  }
}

/** The state of classify.ts: the lexemes to come, the tokens so far and the open brackets. */
export class TokenStream {
  readonly tokens = new TokenList();
  readonly ahead: Lookahead;
  expect: Expect;
  bracket: Bracket;
  lastType: Terminal | null = null;
  private readonly outer: Bracket[] = [];
  private previousEnd = 0;
  private prefixCount = 0;

  constructor(
    readonly reading: Reading,
    readonly fragment: Fragment,
    contents: 'statements' | 'expressions',
  ) {
    const { features, names } = reading;
    this.ahead = new Lookahead(new Lexer(fragment.text), features, names);
    this.expect = contents === 'statements' ? Expect.Statement : Expect.Operand;
    this.bracket = new Bracket(contents, null, -1, Expect.Operator, names.depth, names.depth);
  }

  get isAfterOperand(): boolean {
    return this.expect >= Expect.Call;
  }

  get isAtStatement(): boolean {
    return this.expect <= Expect.CaseBlock;
  }

  /** Whether a line break, perhaps in a comment, stands before the next lexeme. */
  get isOnNewLine(): boolean {
    return /[\r\n]/.test(this.fragment.text.slice(this.previousEnd, this.ahead.peek().offset));
  }

  skip(): Lexeme {
    const lexeme = this.ahead.take();
    this.previousEnd = lexeme.offset + lexeme.text.length;
    return lexeme;
  }

  /** Gives the next lexeme a role. */
  emit(type: Terminal, expect: Expect, text?: string, node: Token['node'] = null): Token {
    const lexeme = this.skip();
    const token = { type, text: text ?? lexeme.text, at: this.fragment.positionOf(lexeme.offset), node };
    this.tokens.push(token);
    this.lastType = type;
    this.expect = expect;
    return token;
  }

  emitPrefix(text: string): void {
    this.prefixCount = this.lastType === 'prefix' ? this.prefixCount + 1 : 1;
    this.checkRun(this.prefixCount, this.emit('prefix', Expect.Operand, text));
  }

  emitAssignment(): void {
    this.checkRun(++this.bracket.openAssignments, this.emit('assign', Expect.Operand));
  }

  /** Spares the parser a run of operators that the analysis would refuse. One of them may not count there. */
  private checkRun(length: number, { at }: Token): void {
    const { source, limits } = this.reading;
    if (length - 1 > limits.nesting) throw source.excess('nesting', limits, at);
  }

  open(type: Terminal, contents: Contents, after: Expect, depthAfter = this.reading.names.depth): void {
    const { reading } = this;
    const isStatements = contents === 'statements' || contents === 'undecided';
    const opener = this.emit(type, isStatements ? Expect.Statement : Expect.Operand);
    if (++reading.depth > reading.limits.nesting) throw reading.source.excess('nesting', reading.limits, opener.at);
    this.outer.push(this.bracket);
    this.bracket = new Bracket(contents, type, this.tokens.length - 1, after, reading.names.depth, depthAfter);
  }

  /** Opens a round bracket if one comes next, and else leaves the error to the parser. */
  openRound(type: Terminal, contents: Contents, after: Expect): void {
    if (this.ahead.peek().text === '(') this.open(type, contents, after);
  }

  close(type: Terminal): void {
    const closed = this.bracket;
    this.emit(type, closed.after);
    if (closed.opener === null) return;
    this.reading.depth--;
    this.reading.names.leaveDownTo(closed.depthAfter);
    this.bracket = this.outer.pop()!;
    if (closed.opener === 'block' && closed.after === Expect.Statement) this.settleAsBlock();
  }

  /** Something has come that no set or map can hold. */
  settleAsBlock(): void {
    if (this.bracket.contents !== 'undecided') return;
    this.bracket.contents = 'statements';
    this.bracket.after = Expect.Statement;
    this.tokens.retype(this.bracket.openerIndex, (this.bracket.opener = 'block'));
  }

  /** A key's colon has come, which no block can hold. */
  settleAsMap(): void {
    this.bracket.isMap = true;
    this.bracket.contents = 'expressions';
  }

  /** Ends the assignments, and the functions whose body is an expression. */
  endExpression(): void {
    this.bracket.openAssignments = 0;
    this.reading.names.leaveDownTo(this.bracket.depthInside);
  }

  beginStatement(statement: Bracket['statement']): void {
    const { bracket } = this;
    bracket.statement = statement;
    bracket.isDeclaring = bracket.endsWithBody = false;
    this.endExpression();
  }
}
