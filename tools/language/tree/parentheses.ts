// The parentheses that an expression needs because of where it stands. The printer adds those of precedence.
import { leftmost, startsWithBrace } from '../../../compiler/syntax/print.js';
import type { Expression, Statement } from '../../../compiler/syntax/tree.js';

/** The offset of a node that is made for printing. */
export const at = 0;

export function grouped(inner: Expression): Expression {
  return inner.type === 'group' ? inner : { type: 'group', at, inner };
}

/** After an arrow, an `if` or a loop's head, a brace opens a block. */
export function notAsBlock(node: Expression): Expression {
  return startsWithBrace(node) ? grouped(node) : node;
}

/** At the start of a `for`, or of a map's later entries, `a:f()` is a name and its colon. */
export function notAsKey(node: Expression): Expression {
  return leftmost(node).type === 'namespaceCall' ? grouped(node) : node;
}

/** A statement that starts with a switch ends with it, and makes the braces around it a block. */
export function notAsSwitch(node: Expression): Expression {
  return node.type !== 'switch' && startsWithSwitch(node) ? grouped(node) : node;
}

function startsWithSwitch(node: Expression): boolean {
  const first = leftmost(node);
  if (first.type !== 'collection') return first.type === 'switch';
  return first.form !== 'list' && first.items.length > 0 && startsWithSwitch(first.items[0]);
}

/** `x : f(1)` would be a call in the namespace `x`. */
export function aroundColon(left: Expression, right: Expression): Expression[] {
  return [endsWithName(left) && leftmost(right).type === 'call' ? grouped(left) : left, right];
}

function endsWithName(node: Statement): boolean {
  switch (node.type) {
    case 'unary':
      return endsWithName(node.operand);
    case 'binary':
      return endsWithName(node.rest.at(-1)!.operand);
    case 'logical':
      return endsWithName(node.operands.at(-1)!);
    case 'choice':
      return endsWithName(node.otherwise);
    case 'assignment':
      return endsWithName(node.value);
    case 'update':
      return node.isPrefix && endsWithName(node.target);
    case 'lambda':
      return node.body.length === 1 && endsWithName(node.body[0]);
    default:
      return node.type === 'name';
  }
}
