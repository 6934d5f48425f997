// From the compiler's expressions to the public ones.
import { printValue } from '../../../compiler/syntax/print-literals.js';
import { type Span, Spans } from '../../../compiler/syntax/spans.js';
import type * as tree from '../../../compiler/syntax/tree.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import { Pattern } from '../../../runtime/regex/pattern.js';
import type { TreeExpression, TreeNode } from './public.js';
import { isRepeatable } from './shapes.js';
import { type Script, ungrouped } from './read.js';

type Operator = TreeNode<'binary'>['operator'];

/** A field that is there only if it is true. */
export function flag<Name extends string>(name: Name, isSet: boolean): Partial<Record<Name, true>> {
  return isSet ? ({ [name]: true } as Record<Name, true>) : {};
}

export abstract class ExpressionExporter {
  protected readonly spans: Spans;

  constructor(private readonly script: Script) {
    this.spans = new Spans(script.source.text!);
  }

  protected abstract lambda(node: tree.Lambda): Pick<TreeNode<'lambda'>, 'parameters' | 'body'>;
  protected abstract switch(node: tree.Switch): TreeNode<'switch'>;

  protected span(node: Parameters<Spans['of']>[0]): Span {
    return this.shifted(this.spans.of(node));
  }

  protected shifted({ from, to }: Span): Span {
    return { from: from + this.script.shift, to: to + this.script.shift };
  }

  /** Parentheses around a variable or an access change what a null does there. Others only say what the tree says. */
  protected operand(node: Expression, alsoAround?: Expression['type']): TreeExpression {
    const { type } = ungrouped(node);
    const isKept = node.type === 'group' && (type === 'name' || type === 'chain' || type === alsoAround);
    return isKept ? { type: 'group', expression: this.value(node), ...this.span(node) } : this.value(node);
  }

  /** Where no parentheses matter. */
  protected value(grouped: Expression): TreeExpression {
    const node = ungrouped(grouped) as Exclude<Expression, tree.Group>;
    const span = this.span(node);
    switch (node.type) {
      case 'literal':
        return node.value instanceof Pattern
          ? { type: 'pattern', source: node.value.source, ...span }
          : constant(node.value, span);
      case 'name':
        return { type: 'name', name: node.name, ...span };
      case 'text':
        return this.template(node);
      case 'collection':
        return this.collection(node, span);
      case 'unary':
        return this.unary(node, span);
      case 'binary':
        return this.run(node.first, node.rest);
      case 'logical':
        return this.run(
          node.operands[0],
          node.operands.slice(1).map((operand) => ({ operator: node.operator, operand })),
        );
      case 'choice':
        return this.choice(node);
      case 'assignment': {
        const [target, value] = [this.target(node.target), this.operand(node.value)];
        return { type: 'assignment', operator: `${node.operator ?? ''}=` as '=', target, value, ...span };
      }
      case 'update':
        return {
          type: 'update',
          operator: node.operator,
          target: this.target(node.target),
          ...flag('prefix', node.isPrefix),
          ...span,
        };
      case 'chain':
        return this.chain(node, span.from);
      case 'call':
        return { type: 'call', name: node.callee.name, arguments: this.values(node.args), ...span };
      case 'namespaceCall':
        return { type: 'call', namespace: node.namespace, name: node.name, arguments: this.values(node.args), ...span };
      case 'new': {
        const [first, ...args] = node.args;
        const named = node.isImported ? ((first as tree.Literal).value as string) : this.value(first);
        return { type: 'new', class: named, arguments: this.values(args), ...span };
      }
      case 'lambda':
        return { type: 'lambda', ...this.lambda(node), ...span };
      case 'switch':
        return this.switch(node);
    }
  }

  protected values(nodes: readonly Expression[]): TreeExpression[] {
    return nodes.map((node) => this.value(node));
  }

  private target(node: tree.Target): TreeNode<'assignment'>['target'] {
    return this.value(node) as TreeNode<'name'>;
  }

  private template(node: tree.Text): TreeNode<'template'> {
    const parts = node.parts.map((part): TreeNode<'template'>['parts'][number] => {
      if (typeof part === 'string') return part;
      const expression = this.value(part.expression);
      return part.timing === 'nested' ? { type: 'evaluate', expression, ...this.span(part) } : expression;
    });
    return { type: 'template', parts, ...this.span(node) };
  }

  private collection({ form, items, isExtended }: tree.CollectionLiteral, span: Span): TreeExpression {
    const values = this.values(items);
    const rest = { ...flag('extended', isExtended), ...span };
    if (form !== 'map') return { type: form, items: values, ...rest };
    return { type: 'map', entries: values.flatMap((key, i) => (i % 2 ? [] : { key, value: values[i + 1] })), ...rest };
  }

  /** `-1` is a literal. JSON has no `-0`. */
  private unary({ operator, operand }: tree.Unary, span: Span): TreeExpression {
    const inner = operator.length > 1 ? this.value(operand) : this.operand(operand);
    if (operator === '-' && inner.type === 'literal' && typeof inner.value === 'number' && inner.value > 0)
      return { type: 'literal', value: -inner.value, ...span };
    return { type: 'unary', operator, operand: inner, ...span };
  }

  /** Operators that group from the left. Each change of operator starts a node. */
  private run(first: Expression, rest: readonly { operator: Operator; operand: Expression }[]): TreeExpression {
    const { from } = this.span(first);
    let left = this.operand(first);
    for (const { operator, operand } of rest) {
      if (left.type !== 'binary' || left.operator !== operator || !isRepeatable(operator))
        left = { type: 'binary', operator, operands: [left] };
      left.operands.push(this.operand(operand));
      Object.assign(left, { from, to: this.span(operand).to });
    }
    return left;
  }

  /** The same from the right. */
  private choice({ clauses, otherwise }: tree.Choice): TreeExpression {
    const { to } = this.span(otherwise);
    let right = this.value(otherwise);
    for (let index = 0; index < clauses.length;) {
      const clause = clauses[index];
      if (clause.operator === '?') {
        const [test, then] = [this.operand(clause.test), this.value(clause.then)];
        right = { type: 'conditional', test, then, else: right };
        index++;
      } else {
        const { operator } = clause;
        const tests: TreeExpression[] = [];
        while (clauses[index]?.operator === operator) tests.push(this.operand(clauses[index++].test));
        const last = right.type === 'binary' && right.operator === operator ? right.operands : [right];
        right = { type: 'binary', operator, operands: [...tests.reverse(), ...last] };
      }
      Object.assign(right, { from: this.span(clauses[index - 1].test).from, to });
    }
    return right;
  }

  private chain({ root, steps }: tree.Chain, from: number): TreeExpression {
    const inner = ungrouped(root);
    // `(f)(x)` and `(a.b)(x)` need their parentheses, so `print` writes them anyway.
    const isImplied =
      steps[0].type === 'invocation' && (inner.type !== 'chain' || inner.steps.at(-1)!.type === 'property');
    let object = isImplied ? this.value(root) : this.operand(root, 'call');
    for (const step of steps) object = { ...this.step(object, step), from, to: this.span(step).to };
    return object;
  }

  private step(object: TreeExpression, step: tree.Step): TreeExpression {
    if (step.type === 'invocation') return { type: 'invoke', callee: object, arguments: this.values(step.args) };
    const optional = flag('optional', step.isSafe);
    if (step.type === 'index') return { type: 'index', object, index: this.operand(step.key), ...optional };
    const name = step.key.type === 'text' ? this.template(step.key) : `${step.key.value as string | number}`;
    if (step.type === 'property') return { type: 'member', object, name, ...optional };
    return { type: 'method', object, name, arguments: this.values(step.args), ...optional };
  }
}

export function constant(value: tree.Literal['value'], span: Partial<Span>): TreeNode<'literal' | 'number'> {
  const isPlain =
    typeof value === 'number'
      ? Number.isFinite(value) && !Object.is(value, -0)
      : value === null || typeof value !== 'object';
  return isPlain
    ? { type: 'literal', value: value as string, ...span }
    : { type: 'number', text: printValue(value), ...span };
}
