import { readKey, readLiteral, readName } from './literals.js';
import { isArrow, PREFIXES } from './lookahead.js';
import { Expect, type TokenStream } from './token-stream.js';

/** Classifies the start of an operand, if that is what comes next. */
export function classifyOperand(stream: TokenStream): boolean {
  const { ahead } = stream;
  const lexeme = ahead.peek();
  if (ahead.isName(lexeme)) classifyName(stream);
  else if (ahead.isLiteral(lexeme)) classifyLiteral(stream, Expect.Access);
  else if (PREFIXES.has(lexeme.text)) stream.emitPrefix(lexeme.text === 'not' ? '!' : lexeme.text);
  else if (lexeme.text === '(') classifyRound(stream);
  else if (lexeme.text === '[') stream.open('list', 'expressions', Expect.Access);
  else if (lexeme.text === '{') classifyCurly(stream);
  else if (lexeme.text === 'new') classifyNew(stream);
  else if (lexeme.text === 'function') classifyFunction(stream);
  else if (lexeme.text === 'switch') classifySwitch(stream);
  else if (lexeme.type === 'dot') classifyMember(stream);
  else return false;
  return true;
}

/** Classifies an access, a call, `++` or `--` after an operand, if that is what comes next. */
export function classifySuffix(stream: TokenStream): boolean {
  const { type, text } = stream.ahead.peek();
  if (type === 'dot') classifyMember(stream);
  else if (text === '?[' || (text === '[' && opensIndex(stream))) stream.open('index', 'expressions', Expect.Call);
  else if (text === '(' && stream.expect === Expect.Call) stream.open('call', 'expressions', Expect.Call);
  else if (text === '++' || text === '--') stream.emit('postfix', Expect.Operator);
  else return false;
  return true;
}

/** On a new line, a list that no index could be, such as `[]`, starts a statement. */
function opensIndex(stream: TokenStream): boolean {
  const { ahead, expect } = stream;
  return expect !== Expect.Operator && (ahead.startsOperand(ahead.peek(1)) || !stream.isOnNewLine);
}

export function classifyLiteral(stream: TokenStream, expect: Expect): void {
  stream.emit('literal', expect, undefined, readLiteral(stream.reading, stream.fragment, stream.ahead.peek()));
}

export function declareNext(stream: TokenStream, expect: Expect): void {
  const lexeme = stream.ahead.peek();
  if (stream.ahead.isName(lexeme)) stream.reading.names.declare(stream.emit('declared', expect, readName(lexeme)).text);
}

/** `a.b.c` as the name of a class, or in a pragma. */
export function classifyDottedName(stream: TokenStream): void {
  if (!stream.ahead.isName(stream.ahead.peek())) return;
  stream.emit('name', Expect.Operand, readName(stream.ahead.peek()));
  while (stream.ahead.peek().type === 'dot' && stream.lastType !== 'mistake') classifyMember(stream);
}

function classifyMember(stream: TokenStream): void {
  const dot = stream.skip();
  const lexeme = stream.ahead.peek();
  if (lexeme.type === 'invalid' || lexeme.type === 'end') {
    const hint = /^\P{ASCII}/u.test(lexeme.text) ? `; quote other characters: ${dot.text}'…'` : '';
    stream.emit('mistake', Expect.Statement, `expected a name after '${dot.text}'${hint}`);
    return;
  }
  const key = readKey(stream.reading, stream.fragment, lexeme);
  stream.emit('member', Expect.Call, dot.text + lexeme.text, {
    type: 'property',
    at: key.at,
    key,
    isSafe: dot.text === '?.',
  });
}

function classifyName(stream: TokenStream): void {
  const { ahead, bracket } = stream;
  const following = ahead.peek(1).text;
  if (bracket.contents === 'parameters') return declareNext(stream, Expect.Operand);
  if (isArrow(following) && !bracket.inCaseLabel) {
    beginFunction(stream);
    return declareNext(stream, Expect.Operand);
  }
  if (following === ':' && !isBeforeOwnColon(stream) && ahead.atNamespaceCall()) {
    stream.emit('namespace', Expect.Operand, readName(ahead.peek()));
    stream.emit('colon', Expect.Operand);
  } else if (following !== '(') {
    stream.emit('name', Expect.Access, readName(ahead.peek()));
    return;
  }
  stream.emit('callee', Expect.Operand, readName(ahead.peek()));
  stream.open('call', 'expressions', Expect.Access);
}

/** The variable of `for (x : …)`, and a map's keys after the first, are never namespaces. */
function isBeforeOwnColon({ bracket, tokens, lastType }: TokenStream): boolean {
  return bracket.contents === 'for' ? bracket.openerIndex === tokens.length - 1 : bracket.isMap && lastType === 'comma';
}

function classifyRound(stream: TokenStream): void {
  if (!stream.ahead.atParameters()) return stream.open('group', 'expressions', Expect.Call);
  beginFunction(stream);
  stream.open('parameters', 'parameters', Expect.Operand);
}

function classifyFunction(stream: TokenStream): void {
  const isNamed = stream.isAtStatement && stream.ahead.isName(stream.ahead.peek(1));
  if (isNamed) {
    stream.settleAsBlock();
    stream.emit('namedFunction', Expect.Operand);
    declareNext(stream, Expect.Statement);
  }
  beginFunction(stream);
  if (!isNamed) stream.emit('FUNCTION', Expect.Operand);
  stream.openRound('parameters', 'parameters', Expect.Body);
}

function beginFunction(stream: TokenStream): void {
  if (stream.isAtStatement && stream.bracket.contents === 'statements') {
    stream.bracket.statement = 'declaration';
    stream.bracket.endsWithBody = true;
  }
  stream.reading.names.enterFunction();
}

function classifySwitch(stream: TokenStream): void {
  const isStatement = stream.isAtStatement;
  if (isStatement) stream.settleAsBlock();
  stream.emit(isStatement ? 'SWITCH' : 'switchValue', Expect.Operand);
  stream.openRound('header', 'expressions', isStatement ? Expect.Cases : Expect.ValueCases);
}

function classifyNew(stream: TokenStream): void {
  stream.emit('NEW', Expect.Operand);
  classifyDottedName(stream);
  stream.openRound('call', 'expressions', Expect.Access);
}

function classifyCurly(stream: TokenStream): void {
  const { expect, bracket } = stream;
  const isBody = (expect === Expect.Body || expect === Expect.CaseBody) && !stream.ahead.atLiteralBody();
  if (isBody && expect === Expect.Body) {
    const isWholeStatement = bracket.endsWithBody && stream.reading.names.depth === bracket.depthInside + 1;
    // After a stray arrow there is no function to leave.
    const depthAfter = Math.max(bracket.depthInside, stream.reading.names.depth - 1);
    stream.open('block', 'statements', isWholeStatement ? Expect.Statement : Expect.Call, depthAfter);
  } else if (isBody || expect === Expect.Block || expect === Expect.Cases) {
    stream.open('block', 'statements', Expect.Statement);
  } else if (expect === Expect.CaseBlock) {
    stream.open('caseBlock', 'statements', Expect.Statement);
  } else if (expect === Expect.ValueCases) {
    stream.open('block', 'statements', Expect.Access);
  } else {
    stream.open('braces', expect === Expect.Statement ? 'undecided' : 'expressions', Expect.Access);
  }
}
