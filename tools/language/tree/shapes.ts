// What each public node holds, as public.ts says it, for checking trees that a program has built.
import { ASSIGNMENTS, groupsLeft, PRECEDENCE } from '../../../compiler/syntax/operators.js';
import { BOOLEAN, oneOf, type OptionRule, STRING } from '../../../runtime/errors/check-options.js';
import type { TreeNode } from './public.js';
import type { Spelling } from './spellings.js';

/** Nodes inside nodes. It leaves JSON.stringify, and a program that walks a tree by recursion, enough stack. */
export const MOST_DEPTH = 1000;

/** `a < b < c` is no operation. */
export function isRepeatable(operator: TreeNode<'binary'>['operator']): boolean {
  return operator === '??' || operator === '?:' || groupsLeft(operator);
}

export interface NodeShape {
  readonly expected: string;
  readonly types: readonly string[];
  /** For a string in place of a node. */
  readonly text?: Shape;
}

export type Fields = Readonly<Record<string, Shape>>;

export type Shape =
  | OptionRule
  | Spelling
  | NodeShape
  | { readonly optional: Shape }
  | { readonly each: Shape; readonly least: number }
  | { readonly fields: Fields };

const optional = (shape: Shape): Shape => ({ optional: shape });
const list = (each: Shape, least = 0): Shape => ({ each, least });
const node = (...types: string[]): NodeShape => ({ expected: `a node of type ${oneOf(...types).expected}`, types });

const EXPRESSION: NodeShape = {
  expected: 'an expression',
  types: [
    ...['literal', 'number', 'pattern', 'template', 'list', 'set', 'map', 'name', 'member', 'index', 'call', 'method'],
    ...['invoke', 'new', 'unary', 'binary', 'conditional', 'assignment', 'update', 'lambda', 'switch', 'group'],
  ],
};

const STATEMENT: NodeShape = {
  expected: 'a statement',
  types: [
    ...EXPRESSION.types,
    ...['block', 'declaration', 'function', 'if', 'while', 'do', 'for', 'forEach', 'try'],
    ...['return', 'throw', 'break', 'continue', 'annotation'],
  ],
};

const also = ({ expected, types }: NodeShape, type: string): NodeShape => ({ expected, types: [...types, type] });

export const ROOT = { ...also(also(STATEMENT, 'pragma'), 'script'), expected: 'a node' };

const FLAG = optional(BOOLEAN);
const EXPRESSIONS = list(EXPRESSION);
const STATEMENTS = list(also(STATEMENT, 'pragma'));
const KEYWORD = oneOf('var', 'let', 'const');
const KEY: NodeShape = { expected: 'a string or a template', types: ['template'], text: STRING };
const TARGET = node('name', 'member', 'index');
const CONSTANT = node('literal', 'number');
const [BLOCK, VARIABLE] = [node('block'), node('variable')];
const FUNCTION = { parameters: list(VARIABLE), body: also(EXPRESSION, 'block') };

const PLAIN: OptionRule = {
  expected: 'null, a boolean, a number or a string',
  accepts: (value) => value === null || ['boolean', 'number', 'string'].includes(typeof value),
};

export const SHAPES: { [Type in TreeNode['type']]: Record<Exclude<keyof TreeNode<Type>, keyof TreeNode>, Shape> } = {
  literal: { value: PLAIN },
  number: { text: 'number' },
  pattern: { source: 'pattern' },
  template: { parts: list({ ...also(EXPRESSION, 'evaluate'), text: STRING }) },
  list: { items: EXPRESSIONS, extended: FLAG },
  set: { items: EXPRESSIONS, extended: FLAG },
  map: { entries: list({ fields: { key: EXPRESSION, value: EXPRESSION } }), extended: FLAG },
  name: { name: 'name' },
  member: { object: EXPRESSION, name: KEY, optional: FLAG },
  index: { object: EXPRESSION, index: EXPRESSION, optional: FLAG },
  call: { namespace: optional('name'), name: 'name', arguments: EXPRESSIONS },
  method: { object: EXPRESSION, name: KEY, arguments: EXPRESSIONS, optional: FLAG },
  invoke: { callee: EXPRESSION, arguments: EXPRESSIONS },
  new: { class: { ...EXPRESSION, text: 'dottedName' }, arguments: EXPRESSIONS },
  unary: { operator: oneOf('-', '+', '~', '!', 'empty', 'size'), operand: EXPRESSION },
  binary: { operator: oneOf(...Object.keys(PRECEDENCE), '??', '?:'), operands: list(EXPRESSION, 2) },
  conditional: { test: EXPRESSION, then: EXPRESSION, else: EXPRESSION },
  assignment: { operator: oneOf(...ASSIGNMENTS), target: TARGET, value: EXPRESSION },
  update: { operator: oneOf('++', '--'), target: TARGET, prefix: FLAG },
  lambda: FUNCTION,
  switch: {
    subject: EXPRESSION,
    cases: list({ fields: { labels: list(CONSTANT), body: STATEMENTS } }),
    fallsThrough: FLAG,
  },
  group: { expression: EXPRESSION },
  block: { body: STATEMENTS },
  declaration: { keyword: KEYWORD, variables: list({ fields: { name: 'name', value: optional(EXPRESSION) } }, 1) },
  function: { name: 'name', ...FUNCTION },
  if: { branches: list({ fields: { test: EXPRESSION, then: STATEMENT } }, 1), else: optional(STATEMENT) },
  while: { test: EXPRESSION, body: STATEMENT },
  do: { body: STATEMENT, test: EXPRESSION },
  for: {
    start: optional(also(EXPRESSION, 'declaration')),
    test: optional(EXPRESSION),
    step: optional(EXPRESSION),
    body: STATEMENT,
  },
  forEach: { variable: VARIABLE, items: EXPRESSION, body: STATEMENT },
  try: {
    resources: optional(list(node('declaration', 'name'))),
    body: BLOCK,
    catch: optional({ fields: { variable: VARIABLE, body: BLOCK } }),
    finally: optional(BLOCK),
  },
  return: { value: optional(EXPRESSION) },
  throw: { value: EXPRESSION },
  break: {},
  continue: {},
  annotation: { name: 'annotation', arguments: EXPRESSIONS, body: STATEMENT },
  pragma: { name: 'dottedName', value: CONSTANT },
  script: { body: STATEMENTS },
  variable: { keyword: optional(KEYWORD), name: 'name' },
  evaluate: { expression: EXPRESSION },
};
