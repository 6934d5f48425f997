// What the grammar's rules for expressions build. Each takes the parts of its rule.
// The parser finishes a rule only if the next token can follow it, so each runs once, and may extend a list in place.
import type { BinaryOperator, UnaryOperator } from './operators.js';
import { OperatorChain } from './precedence.js';
import { Mistake, type Token } from './token.js';
import type * as tree from './tree.js';
import { type Expression, NOTHING } from './tree.js';

export const none = (): never[] => [];
export const nothing = (): null => null;
export const one = <T>([item]: T[]): T[] => [item];
export const second = <T>(parts: T[]): T => parts[1];
export const carried = ([token]: Token[]): Token['node'] => token.node;

export function append<T>(parts: unknown[]): T[] {
  const list = parts[0] as T[];
  list.push(parts[parts.length - 1] as T);
  return list;
}

export const appendSecond = <T>([list, item]: unknown[]): T[] => append([list, item]);

export function nameNode(text: string, at: number): tree.Name {
  return { type: 'name', at, name: text, meaning: 'global', local: null, writesBefore: 0, isOverwritten: false };
}

export function declaredNode(keyword: tree.Keyword, text: string, at: number): tree.Declared {
  return { type: 'declared', at, keyword, name: text, local: null, repeats: 'no', mustReset: false };
}

export function literalNode(value: tree.Literal['value'], at: number): tree.Literal {
  return { type: 'literal', at, value };
}

export const name = ([token]: Token[]): tree.Name => nameNode(token.text, token.at);

export function declared(parts: Token[]): tree.Declared {
  const { text, at } = parts[parts.length - 1];
  return declaredNode(parts.length === 1 ? 'var' : (parts[0].text as tree.Keyword), text, at);
}

export const firstName = ([token]: Token[]): string => token.text;

export function nextName([prefix, token]: unknown[]): string {
  const { key, isSafe, at } = (token as Token).node as tree.Property;
  if (key.type !== 'literal' || isSafe) throw new Mistake('expected a plain name after the dot', at);
  return `${prefix as string}.${key.value as string}`;
}

/** Most expressions are one operand, which needs no chain. */
type Operands = Expression | OperatorChain;

const chainOf = (operands: Operands): OperatorChain =>
  operands instanceof OperatorChain ? operands : new OperatorChain(operands);
const fold = (operands: Operands): Expression => (operands instanceof OperatorChain ? operands.finish() : operands);

export const folded = (parts: Operands[]): Expression => fold(parts[0]);

export function nextOperand(parts: unknown[]): OperatorChain {
  const [operands, operator, operand] = parts as [Operands, Token, Expression];
  return chainOf(operands).push(operator, operand);
}

export function withTail(parts: unknown[]): Expression {
  const [operands, [token, value, , otherwise]] = parts as [Operands, [Token, Expression, Token, Expression]];
  const { type, text, at } = token;
  if (type === 'binary') return chainOf(operands).push(token, value).finish();
  const test = fold(operands);
  if (type === 'question') return choice({ operator: '?', at, test, then: value }, otherwise);
  if (type === 'fallback') return choice({ operator: text as '?:' | '??', at, test }, value);
  const operator = text === '=' ? null : (text.slice(0, -1) as BinaryOperator);
  return { type: 'assignment', at, target: target(test, token), operator, value };
}

function choice(clause: tree.Clause, otherwise: Expression): tree.Choice {
  if (otherwise.type !== 'choice') return { type: 'choice', at: clause.at, clauses: [clause], otherwise };
  otherwise.clauses.push(clause);
  return otherwise;
}

function target(node: Expression, { text, at }: Token): tree.Target {
  if (node.type === 'name') return node;
  const last = node.type === 'chain' ? node.steps[node.steps.length - 1].type : undefined;
  if (last === 'property' || last === 'index') return node as tree.Chain;
  const hint = text === '=' ? "; to compare, write '=='" : '';
  throw new Mistake(`'${text}' needs a variable, a property or an item to assign to${hint}`, at);
}

export function prefixed(parts: unknown[]): Expression {
  const [token, operand] = parts as [Token, Expression];
  const { text, at } = token;
  if (text !== '++' && text !== '--') return { type: 'unary', at, operator: text as UnaryOperator, operand };
  return { type: 'update', at, target: target(operand, token), operator: text, isPrefix: true };
}

export function postfixed(parts: unknown[]): tree.Update {
  const [operand, token] = parts as [Expression, Token];
  return {
    type: 'update',
    at: token.at,
    target: target(operand, token),
    operator: token.text as '++',
    isPrefix: false,
  };
}

export function group(parts: unknown[]): tree.Group {
  return { type: 'group', at: (parts[0] as Token).at, inner: parts[1] as Expression };
}

export function withStep(parts: unknown[]): tree.Chain {
  const [root, step] = parts as [Expression, tree.Step];
  if (root.type !== 'chain') return { type: 'chain', at: root.at, root, steps: [step] };
  const last = root.steps[root.steps.length - 1];
  if (last.type === 'property' && step.type === 'invocation') {
    root.steps[root.steps.length - 1] = {
      type: 'method',
      at: last.at,
      key: last.key,
      isSafe: last.isSafe,
      args: step.args,
    };
  } else {
    root.steps.push(step);
  }
  return root;
}

export function index(parts: unknown[]): tree.Index {
  const [{ text, at }, key] = parts as [Token, Expression];
  return { type: 'index', at, key, isSafe: text === '?[' };
}

export interface Arguments {
  readonly at: number;
  readonly args: readonly Expression[];
}

export function args(parts: unknown[]): Arguments {
  return { at: (parts[0] as Token).at, args: parts.length === 2 ? NOTHING : (parts[1] as Expression[]) };
}

export const invocation = ([{ at, args }]: Arguments[]): tree.Invocation => ({ type: 'invocation', at, args });

export function call(parts: unknown[]): tree.Call {
  const [{ text, at }, { args }] = parts as [Token, Arguments];
  return { type: 'call', at, callee: nameNode(text, at), args };
}

export function namespaceCall(parts: unknown[]): tree.NamespaceCall {
  const [namespace, , callee, { args }] = parts as [Token, Token, Token, Arguments];
  return { type: 'namespaceCall', at: namespace.at, namespace: namespace.text, name: callee.text, args };
}

export function newByValue(parts: unknown[]): tree.New {
  const [{ at }, { args }] = parts as [Token, Arguments];
  if (args.length === 0) throw new Mistake("'new' needs a class, as in new('java.util.ArrayList')", at);
  return { type: 'new', at, args, isImported: false };
}

export function newByName(parts: unknown[]): tree.New {
  const [{ at }, className, { args }] = parts as [Token, string, Arguments];
  return { type: 'new', at, args: [literalNode(className, at), ...args], isImported: true };
}

interface Contents {
  readonly items: Expression[];
  readonly isExtended: boolean;
  readonly isMap: boolean;
}

function contents(parts: unknown[], isMap: boolean): Contents {
  const isExtended = parts.some((part) => (part as Token).type === 'ellipsis');
  return { items: Array.isArray(parts[0]) ? (parts[0] as Expression[]) : [], isExtended, isMap };
}

export const items = (parts: unknown[]): Contents => contents(parts, false);
export const entries = (parts: unknown[]): Contents => contents(parts, true);
export const firstEntry = ([key, , value]: Expression[]): Expression[] => [key, value];

export function nextEntry(parts: unknown[]): Expression[] {
  const [list, , key, , value] = parts as [Expression[], Token, Expression, Token, Expression];
  list.push(key, value);
  return list;
}

export function list(parts: unknown[]): tree.CollectionLiteral {
  const [{ at }, { items, isExtended }] = parts as [Token, Contents];
  return { type: 'collection', at, form: 'list', items, isExtended };
}

export function braces(parts: unknown[]): tree.CollectionLiteral {
  const [{ at }, { items, isExtended, isMap }] = parts as [Token, Contents];
  return { type: 'collection', at, form: isMap ? 'map' : 'set', items, isExtended };
}

export type LambdaHead = Pick<tree.Lambda, 'at' | 'parameters' | 'arrow'>;

export function parameters(parts: unknown[]): LambdaHead {
  return {
    at: (parts[0] as Token).at,
    parameters: parts.length === 2 ? NOTHING : (parts[1] as tree.Declared[]),
    arrow: null,
  };
}

export function bareParameter([parameter, arrow]: Token[]): LambdaHead {
  return { at: parameter.at, parameters: [declared([parameter])], arrow: arrow.text as '->' };
}

export const arrowHead = ([head, arrow]: unknown[]): LambdaHead => ({
  ...(head as LambdaHead),
  arrow: (arrow as Token).text as '->',
});
export const functionHead = ([keyword, head]: unknown[]): LambdaHead => ({
  ...(head as LambdaHead),
  at: (keyword as Token).at,
});

export function lambda(parts: unknown[]): tree.Lambda {
  const [{ at, parameters, arrow }, body] = parts as [LambdaHead, Expression | tree.Block];
  return { type: 'lambda', at, parameters, arrow, body: statementsOf(body), name: '', locals: NOTHING };
}

export function statementsOf(body: tree.Statement): readonly tree.Statement[] {
  return body.type === 'block' ? body.body : [body];
}
