// Gives each lexeme its role: `(` may open a group, a call or parameters; `-` may be prefix or infix; `{` may open a
// block, a set or a map. JEXL settles these by position and look-ahead, which leaves the grammar exactly one parse.
import { classifyOperand, classifySuffix, declareNext } from './classify-operand.js';
import { classifyStatement } from './classify-statement.js';
import type { Fragment } from './fragment.js';
import { describeInvalid, describeRunOn } from './hints.js';
import { type Reading, readText } from './literals.js';
import { isArrow, isDeclaration } from './lookahead.js';
import { ASSIGNMENTS, COMPARATOR_WORDS, OPERATOR_WORDS, PRECEDENCE } from './operators.js';
import type { TokenList } from './token-list.js';
import { Expect, TokenStream } from './token-stream.js';

const INFIX = new Map<string, string>([
  ...Object.keys(PRECEDENCE).map((operator): [string, string] => [operator, operator]),
  ...Object.entries(OPERATOR_WORDS),
  ...Object.entries(COMPARATOR_WORDS),
]);

/** The tokens end with 'end' or 'mistake'. `texts` are a template's text lines, by offset. */
export function classify(
  reading: Reading,
  fragment: Fragment,
  contents: 'statements' | 'expressions',
  texts?: ReadonlyMap<number, Fragment>,
): TokenList {
  const stream = new TokenStream(reading, fragment, contents);
  while (stream.lastType !== 'mistake') {
    const { type, offset } = stream.ahead.peek();
    if (type === 'end') {
      stream.endExpression();
      stream.emit('end', Expect.Statement);
      break;
    }
    const text = type === 'output' ? texts?.get(offset) : undefined;
    if (text === undefined) classifyNext(stream);
    else classifyOutput(stream, text);
  }
  return stream.tokens;
}

function classifyOutput(stream: TokenStream, text: Fragment): void {
  const node = readText(stream.reading, 'output', text);
  stream.settleAsBlock();
  // As the body of a function or a case, text lines are an operand.
  const isBody = stream.expect === Expect.Body || stream.expect === Expect.CaseBody;
  stream.emit(isBody ? 'literal' : 'output', Expect.Statement, '', node);
}

function classifyNext(stream: TokenStream): void {
  if (classifyPunctuation(stream)) return;
  if (stream.isAfterOperand) {
    if (classifySuffix(stream) || classifyInfix(stream) || !endStatement(stream)) return;
  }
  if (classifyStatement(stream) || classifyOperand(stream) || classifyInfix(stream)) return;
  stream.emit('mistake', Expect.Statement, describeInvalid(stream.ahead.peek()));
}

/** What means the same wherever it stands. */
function classifyPunctuation(stream: TokenStream): boolean {
  const { type, text } = stream.ahead.peek();
  if (type !== 'symbol') return false;
  if (text === ')') stream.close('closeRound');
  else if (text === ']') stream.close('closeSquare');
  else if (text === '}') stream.close('closeCurly');
  else if (text === ',') classifyComma(stream);
  else if (text === ';') classifySemicolon(stream);
  else if (text === ':') classifyColon(stream);
  else if (text === '...') stream.emit('ellipsis', Expect.Operand);
  else if (isArrow(text)) classifyArrow(stream);
  else if (ASSIGNMENTS.includes(text)) stream.emitAssignment();
  else return false;
  return true;
}

function classifyComma(stream: TokenStream): void {
  stream.endExpression();
  stream.emit('comma', Expect.Operand);
  if (stream.bracket.isDeclaring) declareNext(stream, Expect.Statement);
}

function classifySemicolon(stream: TokenStream): void {
  const { bracket } = stream;
  const endsStatement = stream.isAfterOperand && bracket.holdsStatements && bracket.statement !== 'declaration';
  stream.settleAsBlock();
  stream.beginStatement('expression');
  stream.emit(endsStatement ? 'terminator' : 'semicolon', bracket.holdsStatements ? Expect.Statement : Expect.Operand);
}

function classifyColon(stream: TokenStream): void {
  const { bracket } = stream;
  stream.emit('colon', bracket.inCaseLabel ? Expect.CaseBlock : Expect.Operand);
  bracket.openAssignments = 0;
  if (bracket.inCaseLabel) bracket.inCaseLabel = false;
  else if (bracket.openQuestions > 0) bracket.openQuestions--;
  else if (bracket.opener === 'braces') stream.settleAsMap();
}

function classifyArrow(stream: TokenStream): void {
  stream.emit('arrow', stream.bracket.inCaseLabel ? Expect.CaseBody : Expect.Body);
  stream.bracket.inCaseLabel = false;
}

function classifyInfix(stream: TokenStream): boolean {
  const lexeme = stream.ahead.peek();
  if (lexeme.type !== 'symbol' && (lexeme.type !== 'keyword' || stream.ahead.isName(lexeme))) return false;
  const operator = INFIX.get(lexeme.text);
  if (operator !== undefined) {
    stream.emit('binary', Expect.Operand, operator);
  } else if (lexeme.text === '?') {
    stream.bracket.openQuestions++;
    stream.emit('question', Expect.Operand);
  } else if (lexeme.text === '?:' || lexeme.text === '??') {
    stream.emit('fallback', Expect.Operand);
  } else {
    return false;
  }
  return true;
}

/** The next lexeme cannot continue the expression. Says whether it may start something else. */
function endStatement(stream: TokenStream): boolean {
  const { ahead, bracket } = stream;
  if (!bracket.holdsStatements) {
    stream.expect = Expect.Operand;
    return true;
  }
  const lexeme = ahead.peek();
  const needsSeparator =
    bracket.statement !== 'declaration' && (ahead.startsOperand(lexeme) || isDeclaration(lexeme.text));
  if (needsSeparator && !stream.reading.features.ambiguousStatement) {
    if (!stream.isOnNewLine || bracket.statement === 'jump') {
      stream.emit('mistake', Expect.Statement, describeRunOn(lexeme, stream.isOnNewLine));
      return false;
    }
  }
  stream.settleAsBlock();
  stream.expect = Expect.Statement;
  return true;
}
