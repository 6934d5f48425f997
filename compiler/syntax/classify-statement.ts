import { classifyDottedName, classifyLiteral, declareNext } from './classify-operand.js';
import { Expect, type TokenStream } from './token-stream.js';

type Classifier = (stream: TokenStream) => void;

function withHeader(keyword: 'IF' | 'WHILE' | 'FOR' | 'TRY' | 'CATCH'): Classifier {
  return (stream) => {
    stream.emit(keyword, Expect.Block);
    stream.openRound('header', keyword === 'FOR' ? 'for' : 'expressions', Expect.Block);
  };
}

function classifyElse(stream: TokenStream): void {
  if (stream.ahead.peek(1).text !== 'if') {
    stream.emit('ELSE', Expect.Block);
    return;
  }
  stream.emit('ELSE_IF', Expect.Block);
  stream.skip();
  stream.openRound('header', 'expressions', Expect.Block);
}

function classifyDeclaration(stream: TokenStream): void {
  const { bracket } = stream;
  stream.emit('declare', Expect.Operand);
  if (bracket.contents === 'parameters') return;
  bracket.statement = 'declaration';
  bracket.isDeclaring = true;
  declareNext(stream, Expect.Statement);
}

function classifyLoopExit(stream: TokenStream): void {
  stream.emit('exit', Expect.Statement);
  if (stream.ahead.peek().text === ';') stream.emit('terminator', Expect.Statement);
}

/** The value of `return` may stand on the next line. */
function classifyJump(stream: TokenStream): void {
  const hasValue = stream.ahead.peek().text === 'throw' || stream.ahead.startsOperand(stream.ahead.peek(1));
  stream.bracket.statement = 'jump';
  stream.emit(hasValue ? 'exitWith' : 'exit', hasValue ? Expect.Operand : Expect.Operator);
}

function classifyCase(stream: TokenStream): void {
  stream.bracket.inCaseLabel = true;
  stream.emit(stream.ahead.peek().text === 'case' ? 'CASE' : 'DEFAULT', Expect.Operand);
}

function classifyAnnotation(stream: TokenStream): void {
  stream.bracket.statement = 'annotation';
  stream.emit('annotation', Expect.Statement);
  stream.openRound('call', 'expressions', Expect.Statement);
}

function classifyPragma(stream: TokenStream): void {
  const { ahead, expect } = stream;
  stream.emit('pragma', expect);
  classifyDottedName(stream);
  if (ahead.peek().text === '-' || ahead.peek().text === '+') stream.emit('prefix', expect);
  if (ahead.isLiteral(ahead.peek())) classifyLiteral(stream, expect);
  else classifyDottedName(stream);
  stream.expect = expect;
}

const CLASSIFIERS = new Map<string, Classifier>([
  ['if', withHeader('IF')],
  ['while', withHeader('WHILE')],
  ['for', withHeader('FOR')],
  ['try', withHeader('TRY')],
  ['catch', withHeader('CATCH')],
  ['else', classifyElse],
  ['do', (stream) => stream.emit('DO', Expect.Block)],
  ['finally', (stream) => stream.emit('FINALLY', Expect.Block)],
  ['var', classifyDeclaration],
  ['let', classifyDeclaration],
  ['const', classifyDeclaration],
  ['break', classifyLoopExit],
  ['continue', classifyLoopExit],
  ['return', classifyJump],
  ['throw', classifyJump],
  ['case', classifyCase],
  ['default', classifyCase],
  ['#pragma', classifyPragma],
]);

/** Classifies a keyword that belongs to statements, if that is what comes next. */
export function classifyStatement(stream: TokenStream): boolean {
  const { type, text } = stream.ahead.peek();
  if (stream.isAtStatement) {
    // Annotated braces need no separator after them, even if they hold a set.
    stream.beginStatement(text === '{' && stream.bracket.statement === 'annotation' ? 'declaration' : 'expression');
  }
  const classifier = type === 'annotation' ? classifyAnnotation : type === 'name' ? undefined : CLASSIFIERS.get(text);
  if (classifier === undefined) return false;
  stream.settleAsBlock();
  classifier(stream);
  return true;
}
