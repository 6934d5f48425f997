// From source to the public tree.
import { isExpression } from '../../../compiler/syntax/print.js';
import type * as tree from '../../../compiler/syntax/tree.js';
import type { Statement } from '../../../compiler/syntax/tree.js';
import { createException } from '../../../runtime/errors/exception.js';
import type { JexlEngine } from '../../../vm/engine/engine.js';
import { constant, ExpressionExporter, flag } from './parse-expressions.js';
import type { Tree, TreeExpression, TreeNode, TreeStatement } from './public.js';
import { read, ungrouped, withinStack } from './read.js';
import { MOST_DEPTH } from './shapes.js';

export function parse(engine: JexlEngine, text: string): Tree {
  const script = read(engine, text);
  const body = withinStack(() => new Exporter(script).statements(script.body));
  const isOne = script.body.length === 1 && isExpression(script.body[0]);
  const root: Tree = isOne ? (body[0] as TreeExpression) : { type: 'script', body, from: 0, to: text.length };
  const tooDeep = findTooDeep(root);
  if (tooDeep === undefined) return root;
  const report = { ...script.source.report(tooDeep.from! - script.shift), limit: 'nesting' } as const;
  throw createException('limit', `the tree of this source would nest more than ${MOST_DEPTH} deep`, report);
}

/** A chain of members, of `?` or of changing operators is flat for the compiler, and deep here. */
function findTooDeep(root: Tree): TreeNode | undefined {
  const pending: [part: object, depth: number][] = [[root, 0]];
  for (const [part, above] of pending) {
    const depth = above + Number('type' in part);
    if (depth > MOST_DEPTH) return part as TreeNode;
    for (const inner of Object.values(part) as unknown[])
      if (typeof inner === 'object' && inner !== null) pending.push([inner, depth]);
  }
  return undefined;
}

class Exporter extends ExpressionExporter {
  statements(nodes: readonly Statement[]): TreeStatement[] {
    return nodes.map((node) => this.statement(node));
  }

  protected lambda(node: tree.Lambda): Pick<TreeNode<'lambda'>, 'parameters' | 'body'> {
    // A parameter is a `var` whether it says so or not.
    const parameters = node.parameters.map((parameter) => this.variable(parameter, parameter.keyword !== 'var'));
    const [first] = node.body;
    if (node.body.length === 1 && isExpression(first)) return { parameters, body: this.value(first) };
    return {
      parameters,
      body: { type: 'block', body: this.statements(node.body), ...this.shifted(this.spans.ofBody(node)) },
    };
  }

  protected switch(node: tree.Switch): TreeNode<'switch'> {
    const cases = node.cases.map(({ labels, body }) => ({
      labels: labels.map((label) => constant(label.value, this.span(label))),
      body: this.statements(body),
    }));
    return {
      type: 'switch',
      subject: this.value(node.subject),
      cases,
      ...flag('fallsThrough', node.fallsThrough),
      ...this.span(node),
    };
  }

  private statement(node: Statement): TreeStatement {
    const span = this.span(node);
    switch (node.type) {
      case 'block':
        return this.block(node);
      case 'declaration':
        return this.declaration(node);
      case 'if': {
        const branches = node.branches.map(({ test, body }) => ({
          test: this.value(test),
          then: this.statement(body),
        }));
        return { type: 'if', branches, ...(node.otherwise && { else: this.statement(node.otherwise) }), ...span };
      }
      case 'loop':
        return { ...this.loop(node), ...span };
      case 'forEach': {
        const [variable, items] = [this.variable(node.variable), this.value(node.items)];
        return { type: 'forEach', variable, items, body: this.statement(node.body), ...span };
      }
      case 'try':
        return { ...this.try(node), ...span };
      case 'exit':
        return { type: node.keyword as 'return', ...(node.value && { value: this.value(node.value) }), ...span };
      case 'annotated':
        return {
          type: 'annotation',
          name: node.name,
          arguments: this.values(node.args),
          body: this.statement(node.body),
          ...span,
        };
      case 'pragma':
        return {
          type: 'pragma',
          name: node.key,
          value: constant(node.value, this.shifted(this.spans.ofValue(node))),
          ...span,
        };
      default:
        // A script that is a bare function runs it.
        return ungrouped(node).type === 'lambda' ? this.operand(node, 'lambda') : this.value(node);
    }
  }

  private block(node: tree.Block): TreeNode<'block'> {
    return { type: 'block', body: this.statements(node.body), ...this.span(node) };
  }

  private variable(node: tree.Declared | tree.Name, hasKeyword = node.type === 'declared'): TreeNode<'variable'> {
    const keyword = hasKeyword && { keyword: (node as tree.Declared).keyword as 'var' };
    return { type: 'variable', ...keyword, name: node.name, ...this.span(node) };
  }

  private declaration(node: tree.Declaration): TreeNode<'declaration' | 'function'> {
    const [{ declared, value: first }] = node.declarators;
    if (declared.keyword === 'function')
      return { type: 'function', name: declared.name, ...this.lambda(first as tree.Lambda), ...this.span(node) };
    const variables = node.declarators.map(({ declared: { name }, value }) => ({
      name,
      ...(value && { value: this.operand(value, 'lambda') }),
    }));
    return { type: 'declaration', keyword: declared.keyword, variables, ...this.span(node) };
  }

  private loop({ start, test, step, testsFirst, body }: tree.Loop): TreeStatement {
    if (!testsFirst) return { type: 'do', body: this.statement(body), test: this.value(test!) };
    if (start === null && step === null && test !== null)
      return { type: 'while', test: this.value(test), body: this.statement(body) };
    return {
      type: 'for',
      ...(start && { start: this.statement(start) as TreeExpression }),
      ...(test && { test: this.value(test) }),
      ...(step && { step: this.value(step) }),
      body: this.statement(body),
    };
  }

  private try({ resources, body, handler, finalizer }: tree.Try): TreeNode<'try'> {
    return {
      type: 'try',
      ...(resources.length > 0 && { resources: this.statements(resources) as TreeNode<'name'>[] }),
      body: this.block(body),
      ...(handler && { catch: { variable: this.variable(handler.variable), body: this.block(handler.body) } }),
      ...(finalizer && { finally: this.block(finalizer) }),
    };
  }
}
