// From a public tree to source: it is checked, turned into the compiler's tree, printed by its printer, and formatted.
import { declaredNode, nameNode } from '../../../compiler/syntax/build.js';
import { isExpression, print as printBody } from '../../../compiler/syntax/print.js';
import type * as tree from '../../../compiler/syntax/tree.js';
import type { Expression, Statement } from '../../../compiler/syntax/tree.js';
import type { JexlEngine } from '../../../vm/engine/engine.js';
import { checkTree } from './check-tree.js';
import { format } from './format.js';
import { at, notAsBlock, notAsKey, notAsSwitch } from './parentheses.js';
import { constant, ExpressionImporter } from './print-expressions.js';
import type { Tree, TreeNode, TreeStatement } from './public.js';
import { withinStack } from './read.js';

export function print(engine: JexlEngine, given: Tree): string {
  const options = engine.compilation('script', {});
  const source = withinStack(() => {
    const root = checkTree(given, options);
    return printBody(new Importer(options).statements(root.type === 'script' ? root.body : [root]), 0);
  });
  return format(engine, source);
}

class Importer extends ExpressionImporter {
  statements(nodes: readonly TreeStatement[]): Statement[] {
    return nodes.map((node) => this.statement(node));
  }

  private statement(node: TreeStatement): Statement {
    switch (node.type) {
      case 'block':
        return this.block(node);
      case 'declaration': {
        const declarators = node.variables.map(({ name, value }) => ({
          declared: declaredNode(node.keyword, name, at),
          value: value ? this.expression(value) : null,
        }));
        return { type: 'declaration', at, declarators };
      }
      case 'function': {
        const declared = declaredNode('function', node.name, at);
        return { type: 'declaration', at, declarators: [{ declared, value: this.lambda(node, null) }] };
      }
      case 'if': {
        const branches = node.branches.map(({ test, then }) => ({
          test: this.expression(test),
          body: this.body(then),
        }));
        return { type: 'if', at, branches, otherwise: node.else ? this.body(node.else) : null };
      }
      case 'while':
      case 'do':
      case 'for':
        return this.loop(node, node.type !== 'do');
      case 'forEach':
        return {
          type: 'forEach',
          at,
          variable: variable(node.variable),
          items: this.expression(node.items),
          body: this.body(node.body),
        };
      case 'try':
        return this.try(node);
      case 'return':
      case 'throw':
        return { type: 'exit', at, keyword: node.type, value: node.value ? this.expression(node.value) : null };
      case 'break':
      case 'continue':
        return { type: 'exit', at, keyword: node.type, value: null };
      case 'annotation':
        return {
          type: 'annotated',
          at,
          name: node.name,
          args: this.all(node.arguments),
          body: this.statement(node.body),
        };
      case 'pragma':
        return { type: 'pragma', at, key: node.name, value: constant(node.value).value };
      default:
        return notAsSwitch(this.expression(node));
    }
  }

  private block({ body }: TreeNode<'block'>): tree.Block {
    return { type: 'block', at, body: this.statements(body) };
  }

  /** What an `if` or a loop governs. */
  private body(node: TreeStatement): Statement {
    const body = this.statement(node);
    return isExpression(body) ? notAsBlock(body) : body;
  }

  private loop({ start, test, step, body }: Omit<TreeNode<'for'>, 'type'>, testsFirst: boolean): tree.Loop {
    return {
      type: 'loop',
      at,
      start: start ? notAsKey(this.statement(start) as Expression) : null,
      test: test ? this.expression(test) : null,
      step: step ? this.expression(step) : null,
      testsFirst,
      body: this.body(body),
    };
  }

  private try(node: TreeNode<'try'>): tree.Try {
    return {
      type: 'try',
      at,
      resources: this.statements(node.resources ?? []) as tree.Name[],
      body: this.block(node.body),
      handler: node.catch ? { variable: variable(node.catch.variable), body: this.block(node.catch.body) } : null,
      finalizer: node.finally ? this.block(node.finally) : null,
    };
  }
}

function variable({ keyword, name }: TreeNode<'variable'>): tree.Declared | tree.Name {
  return keyword === undefined ? nameNode(name, at) : declaredNode(keyword, name, at);
}
