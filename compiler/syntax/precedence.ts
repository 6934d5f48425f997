import { groupsLeft, type InfixOperator, PRECEDENCE } from './operators.js';
import { Mistake, type Token } from './token.js';
import type { Binary, Expression, Logical } from './tree.js';

/** A flat chain of operands and operators, folded by precedence as it grows. */
export class OperatorChain {
  /** Operators whose right side may still grow, loosest first, each with its left side. */
  private readonly waiting: { left: Expression; token: Token }[] = [];

  constructor(private last: Expression) {}

  push(token: Token, operand: Expression): this {
    this.foldDownTo(precedenceOf(token.text));
    this.waiting.push({ left: this.last, token });
    this.last = operand;
    return this;
  }

  finish(): Expression {
    this.foldDownTo(0);
    return this.last;
  }

  private foldDownTo(precedence: number): void {
    const { waiting } = this;
    while (waiting.length > 0 && precedenceOf(waiting[waiting.length - 1].token.text) >= precedence) {
      const { left, token } = waiting.pop()!;
      this.last = combine(left, token, this.last);
    }
  }
}

function precedenceOf(operator: string): number {
  return PRECEDENCE[operator as InfixOperator];
}

function combine(left: Expression, { text, at }: Token, right: Expression): Binary | Logical {
  const operator = text as InfixOperator;
  if (operator === '&&' || operator === '||') {
    if (left.type !== 'logical' || left.operator !== operator)
      return { type: 'logical', at, operator, operands: [left, right] };
    left.operands.push(right);
    return left;
  }
  const operation = { operator, operand: right, at };
  if (left.type !== 'binary' || precedenceOf(left.rest[0].operator) !== precedenceOf(operator)) {
    return { type: 'binary', at, first: left, rest: [operation] };
  }
  if (!groupsLeft(operator)) {
    const previous = left.rest[0].operator;
    throw new Mistake(`'${operator}' cannot follow '${previous}': add parentheses, or join two tests with '&&'`, at);
  }
  left.rest.push(operation);
  return left;
}
