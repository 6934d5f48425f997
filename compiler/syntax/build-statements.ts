// What the grammar's rules for statements build. See build.ts.
import { parseNumberLiteral } from '../../runtime/numbers/literal.js';
import { Pattern } from '../../runtime/regex/pattern.js';
import { type Arguments, declaredNode, lambda, literalNode, statementsOf } from './build.js';
import { Mistake, type Token } from './token.js';
import type * as tree from './tree.js';
import { type Expression, NOTHING, type Statement, trimmed } from './tree.js';

/** The body of a lone `;`, which lists of statements leave out. */
const EMPTY: readonly Statement[] = [];

export const empty = ([{ at }]: Token[]): tree.Block => ({ type: 'block', at, body: EMPTY });

const isWritten = (statement: Statement): boolean => statement.type !== 'block' || statement.body !== EMPTY;

export function withoutEmpty(statements: readonly Statement[]): readonly Statement[] {
  return statements.every(isWritten) ? statements : trimmed(statements.filter(isWritten));
}

export function block(parts: unknown[]): tree.Block {
  return {
    type: 'block',
    at: (parts[0] as Token).at,
    body: parts.length === 2 ? NOTHING : withoutEmpty(parts[1] as Statement[]),
  };
}

/** A statement that stands where a declaration would have no block to belong to. */
function unbraced(statement: Statement): Statement {
  const keyword = statement.type === 'declaration' ? statement.declarators[0].declared.keyword : 'var';
  if (keyword !== 'var') throw new Mistake(`'${keyword}' needs braces around it here`, statement.at);
  return statement;
}

export function exit(parts: unknown[]): tree.Exit {
  const [{ text, at }, value = null] = parts as [Token, Expression?];
  return { type: 'exit', at, keyword: text as tree.Exit['keyword'], value };
}

type DeclaratorParts = [Token, Token?, Expression?];

function declarator(keyword: tree.Keyword, [{ text, at }, operator, value]: DeclaratorParts): tree.Declarator {
  if (operator !== undefined && operator.text !== '=') throw new Mistake("expected '=' in a declaration", operator.at);
  if (keyword === 'const' && value === undefined) throw new Mistake("a constant needs a value: expected '='", at);
  return { declared: declaredNode(keyword, text, at), value: value ?? null };
}

export function declaration(parts: unknown[]): tree.Declaration {
  const [{ text, at }, first] = parts as [Token, DeclaratorParts];
  return { type: 'declaration', at, declarators: [declarator(text as tree.Keyword, first)] };
}

export function nextDeclarator(parts: unknown[]): tree.Declaration {
  const [node, , next] = parts as [tree.Declaration, Token, DeclaratorParts];
  node.declarators.push(declarator(node.declarators[0].declared.keyword, next));
  return node;
}

export function namedFunction([keyword, name, head, body]: unknown[]): tree.Declaration {
  const declared = declaredNode('function', (name as Token).text, (name as Token).at);
  return { type: 'declaration', at: (keyword as Token).at, declarators: [{ declared, value: lambda([head, body]) }] };
}

/** The branches so far, and the test of the one whose body comes next. */
interface Ifs {
  readonly at: number;
  readonly branches: tree.Branch[];
  readonly test: Expression;
}

export const firstIf = ([keyword, test]: unknown[]): Ifs => ({
  at: (keyword as Token).at,
  branches: [],
  test: test as Expression,
});

export function nextIf(parts: unknown[]): Ifs {
  const [{ at, branches, test }, body, , nextTest] = parts as [Ifs, Statement, Token, Expression];
  branches.push({ test, body: unbraced(body) });
  return { at, branches, test: nextTest };
}

export function ifElse(parts: unknown[]): tree.If {
  const [{ at, branches, test }, body, , otherwise] = parts as [Ifs, Statement, Token?, Statement?];
  branches.push({ test, body: unbraced(body) });
  return { type: 'if', at, branches, otherwise: otherwise ? unbraced(otherwise) : null };
}

/** The start of a statement that ends with another one. */
type Head = (body: Statement) => Statement;

export const headed = ([head, body]: unknown[]): Statement => (head as Head)(body as Statement);

export function whileHead(parts: unknown[]): Head {
  const [{ at }, test] = parts as [Token, Expression];
  return (body) => ({ type: 'loop', at, start: null, test, step: null, testsFirst: true, body: unbraced(body) });
}

export function forHead(parts: unknown[]): Head {
  const [{ at }, , start, test, step] = parts as [Token, Token, tree.Loop['start'], Expression, Expression];
  return (body) => ({ type: 'loop', at, start, test, step, testsFirst: true, body: unbraced(body) });
}

export function forEachHead(parts: unknown[]): Head {
  const [{ at }, , variable, , items] = parts as [Token, Token, tree.ForEach['variable'], Token, Expression];
  return (body) => ({ type: 'forEach', at, variable, items, body: unbraced(body) });
}

export function annotationHead(parts: unknown[]): Head {
  const [{ text, at }, list] = parts as [Token, Arguments?];
  return (body) => ({ type: 'annotated', at, name: text.slice(1), args: list?.args ?? NOTHING, body });
}

export function doLoop(parts: unknown[]): tree.Loop {
  const [{ at }, body, , test] = parts as [Token, Statement, Token, Expression];
  return { type: 'loop', at, start: null, test, step: null, testsFirst: false, body: unbraced(body) };
}

export function guarded(parts: unknown[]): tree.Try {
  const resources = parts.length === 2 ? NOTHING : (parts[2] as tree.Try['resources']);
  const body = parts[parts.length - 1] as tree.Block;
  return { type: 'try', at: (parts[0] as Token).at, resources, body, handler: null, finalizer: null };
}

export function withCatch(parts: unknown[]): tree.Try {
  const [node, , , variable, , body] = parts as [tree.Try, Token, Token, tree.Declared | tree.Name, Token, tree.Block];
  return { ...node, handler: { variable, body } };
}

export function tryStatement([node, , finalizer = null]: unknown[]): tree.Try {
  return { ...(node as tree.Try), finalizer: finalizer as tree.Block | null };
}

export function pragma(parts: unknown[]): tree.PragmaStatement {
  const [{ at }, key, value] = parts as [Token, string, string | tree.Literal];
  return { type: 'pragma', at, key, value: typeof value === 'string' ? value : value.value };
}

const NOT_A_LABEL = 'expected a number, a quoted string, true, false or null';

export function label([{ node, at }]: Token[]): tree.Literal {
  if (node?.type === 'literal' && !(node.value instanceof Pattern)) return node;
  throw new Mistake(NOT_A_LABEL, at);
}

export function signedLabel([sign, { text }]: Token[]): tree.Literal {
  if (!/^[+-][\d.]/.test(sign.text + text)) throw new Mistake(NOT_A_LABEL, sign.at);
  return literalNode(parseNumberLiteral(text, sign.text === '-', Infinity) ?? null, sign.at);
}

type CaseHead = [Token, tree.Literal[]?];

function caseNode([{ at }, labels]: CaseHead, body: readonly Statement[]): tree.Case {
  return { labels: labels ?? [], isDefault: labels === undefined, at, body };
}

export function arrowCase(parts: unknown[]): tree.Case {
  const [head, arrow, body] = parts as [CaseHead, Token, Statement];
  if (arrow.text !== '->') throw new Mistake("expected '->' or ':' after a case", arrow.at);
  return caseNode(head, statementsOf(body));
}

function oneLabel(head: CaseHead): CaseHead {
  const extra = head[1]?.[1];
  if (extra !== undefined) throw new Mistake("a case with ':' takes one label: repeat 'case', or use '->'", extra.at);
  return head;
}

export function colonCase([head, , body = []]: unknown[]): tree.Case {
  return caseNode(oneLabel(head as CaseHead), withoutEmpty(body as Statement[]).map(unbraced));
}

export function blockCase([head, , ...braced]: unknown[]): tree.Case {
  return caseNode(oneLabel(head as CaseHead), block(braced).body);
}

function switchNode(parts: unknown[], fallsThrough: boolean): tree.Switch {
  const [{ at }, subject, cases] = parts as [Token, Expression, tree.Case[]];
  return { type: 'switch', at, subject, cases, fallsThrough };
}

export const arrowSwitch = (parts: unknown[]): tree.Switch => switchNode(parts, false);
export const colonSwitch = (parts: unknown[]): tree.Switch => switchNode(parts, true);
