// From the public expressions to the compiler's, for its printer.
import { declaredNode, literalNode, nameNode } from '../../../compiler/syntax/build.js';
import { Fragment } from '../../../compiler/syntax/fragment.js';
import type { SyntaxOptions } from '../../../compiler/syntax/literals.js';
import { splitText } from '../../../compiler/syntax/placeholders.js';
import { print } from '../../../compiler/syntax/print.js';
import { printValue } from '../../../compiler/syntax/print-literals.js';
import { DEFAULT_MARKS } from '../../../compiler/syntax/template-marks.js';
import { Mistake } from '../../../compiler/syntax/token.js';
import type * as tree from '../../../compiler/syntax/tree.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import { misuse } from '../../../runtime/errors/exception.js';
import { quote } from '../../../runtime/errors/wording.js';
import { Pattern } from '../../../runtime/regex/pattern.js';
import { naturalInteger } from '../../../runtime/values/natural.js';
import { aroundColon, at, grouped, notAsBlock, notAsKey } from './parentheses.js';
import type { TreeExpression, TreeNode, TreeStatement } from './public.js';
import { tooLong } from './read.js';
import { numberOf } from './spellings.js';

export function constant(node: TreeNode<'literal' | 'number'>): tree.Literal {
  return literalNode(node.type === 'literal' ? node.value : numberOf(node.text, Infinity)!, at);
}

export abstract class ExpressionImporter {
  constructor(private readonly options: SyntaxOptions) {}

  abstract statements(nodes: readonly TreeStatement[]): tree.Statement[];

  protected expression(node: TreeExpression): Expression {
    switch (node.type) {
      case 'literal':
      case 'number':
        return signed(constant(node));
      case 'pattern':
        return literalNode(new Pattern(node.source), at);
      case 'template':
        return this.template(node);
      case 'list':
      case 'set':
      case 'map': {
        const items =
          node.type === 'map'
            ? node.entries.flatMap(({ key, value }) =>
                aroundColon(notAsKey(this.expression(key)), this.expression(value)),
              )
            : this.all(node.items);
        return { type: 'collection', at, form: node.type, items, isExtended: node.extended === true };
      }
      case 'name':
        return nameNode(node.name, at);
      case 'member':
      case 'method':
      case 'index':
        return { type: 'chain', at, root: this.expression(node.object), steps: [this.step(node)] };
      case 'invoke': {
        const callee = this.expression(node.callee);
        const root = ['index', 'method', 'invoke'].includes(node.callee.type) ? callee : grouped(callee);
        return { type: 'chain', at, root, steps: [{ type: 'invocation', at, args: this.all(node.arguments) }] };
      }
      case 'call': {
        const [{ namespace, name }, args] = [node, this.all(node.arguments)];
        if (namespace === undefined) return { type: 'call', at, callee: nameNode(name, at), args };
        return { type: 'namespaceCall', at, namespace, name, args };
      }
      case 'new': {
        const first = typeof node.class === 'string' ? literalNode(node.class, at) : this.expression(node.class);
        return {
          type: 'new',
          at,
          args: [first, ...this.all(node.arguments)],
          isImported: typeof node.class === 'string',
        };
      }
      case 'unary': {
        const operand = this.expression(node.operand);
        return {
          type: 'unary',
          at,
          operator: node.operator,
          operand: node.operator.length > 1 ? grouped(operand) : operand,
        };
      }
      case 'binary':
        return operation(node.operator, this.all(node.operands));
      case 'conditional': {
        const [then, otherwise] = aroundColon(this.expression(node.then), this.expression(node.else));
        return {
          type: 'choice',
          at,
          clauses: [{ operator: '?', at, test: this.expression(node.test), then }],
          otherwise,
        };
      }
      case 'assignment': {
        const [target, value] = this.all([node.target, node.value]) as [tree.Target, Expression];
        return { type: 'assignment', at, target, operator: (node.operator.slice(0, -1) || null) as '+' | null, value };
      }
      case 'update': {
        const target = this.expression(node.target) as tree.Target;
        return { type: 'update', at, target, operator: node.operator, isPrefix: node.prefix === true };
      }
      case 'lambda': {
        const { fatArrow, thinArrow } = this.options.features;
        return this.lambda(node, fatArrow ? '=>' : thinArrow ? '->' : null);
      }
      case 'switch': {
        const cases = node.cases.map(({ labels, body }) => {
          return { at, labels: labels.map(constant), isDefault: labels.length === 0, body: this.statements(body) };
        });
        return {
          type: 'switch',
          at,
          subject: this.expression(node.subject),
          cases,
          fallsThrough: node.fallsThrough === true,
        };
      }
      case 'group':
        return grouped(this.expression(node.expression));
    }
  }

  protected all(nodes: readonly TreeExpression[]): Expression[] {
    return nodes.map((node) => this.expression(node));
  }

  protected lambda(node: TreeNode<'lambda' | 'function'>, arrow: tree.Lambda['arrow']): tree.Lambda {
    const parameters = node.parameters.map(({ keyword = 'var', name }) => declaredNode(keyword, name, at));
    const isBare = node.body.type !== 'block' && arrow !== null;
    const body = isBare
      ? [notAsBlock(this.expression(node.body as TreeExpression))]
      : this.statements(node.body.type === 'block' ? node.body.body : [node.body]);
    return { type: 'lambda', at, parameters, arrow, body, name: '', locals: [] };
  }

  private step(node: TreeNode<'member' | 'method' | 'index'>): tree.Step {
    const isSafe = node.optional === true;
    if (node.type === 'index') return { type: 'index', at, key: this.expression(node.index), isSafe };
    const { name } = node;
    const key = typeof name === 'string' ? literalNode(naturalInteger(name) ?? name, at) : this.template(name);
    if (node.type === 'member') return { type: 'property', at, key, isSafe };
    return { type: 'method', at, key, isSafe, args: this.all(node.arguments) };
  }

  private template(node: TreeNode<'template'>): tree.Text {
    const parts: tree.TextPart[] = [];
    for (const part of node.parts) {
      // Apart, a `$` and a `{` would escape their escape.
      if (typeof part === 'string')
        parts.push(typeof parts.at(-1) === 'string' ? (parts.pop() as string) + part : part);
      else parts.push(this.placeholder(part));
    }
    return { type: 'text', at, form: 'quoted', parts };
  }

  private placeholder(node: TreeExpression | TreeNode<'evaluate'>): tree.Placeholder {
    const isNested = node.type === 'evaluate';
    const expression = this.expression(isNested ? node.expression : node);
    const code = print([expression], 0);
    // Each level of back quotes doubles the backslashes.
    if (code.length > this.options.limits.sourceLength) throw tooLong(this.options.limits.sourceLength);
    const text = isNested ? `#{\${${code}}}` : `\${${code}}`;
    if (codeOf(text) !== code)
      throw misuse(
        `${quote(code)} cannot stand in a template: a brace or a quote in it would move the placeholder's end`,
      );
    return {
      type: 'placeholder',
      at,
      timing: isNested ? 'nested' : 'immediate',
      text,
      expression,
      needs: 0,
      restores: [],
    };
  }
}

/** What the parser would take for the code of this placeholder. It finds the end without knowing patterns or back quotes. */
function codeOf(placeholder: string): string | undefined {
  let code: string | undefined;
  try {
    splitText(new Fragment(placeholder), DEFAULT_MARKS, ({ text }) => ((code ??= text.trim()), literalNode(null, at)));
  } catch (thrown) {
    if (!(thrown instanceof Mistake)) throw thrown;
  }
  return code;
}

/** The sign of a number is an operator. */
function signed(node: tree.Literal): Expression {
  const text = typeof node.value === 'string' ? '' : printValue(node.value);
  if (!text.startsWith('-')) return node;
  return { type: 'unary', at, operator: '-', operand: literalNode(numberOf(text.slice(1), Infinity)!, at) };
}

function operation(operator: TreeNode<'binary'>['operator'], operands: Expression[]): Expression {
  const [first, ...others] = operands;
  if (operator === '??' || operator === '?:') {
    const [otherwise, ...tests] = operands.toReversed();
    return { type: 'choice', at, clauses: tests.map((test) => ({ operator, at, test })), otherwise };
  }
  if (operator !== '&&' && operator !== '||')
    return { type: 'binary', at, first, rest: others.map((operand) => ({ operator, operand, at })) };
  const rest = others.map((node) => (node.type === 'logical' && node.operator === operator ? grouped(node) : node));
  return { type: 'logical', at, operator, operands: [first, ...rest], isBoolean: null };
}
