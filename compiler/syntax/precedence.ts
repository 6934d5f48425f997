import { groupsLeft, type InfixOperator, PRECEDENCE } from './operators.js';
import { Mistake, type Token } from './token.js';
import type { Binary, Expression, Logical } from './tree.js';

/** An operator whose right side may still grow, with its left side. */
interface Waiting {
  readonly left: Expression;
  readonly token: Token;
  readonly looser: Waiting | null;
}

/** A flat chain of operands and operators, folded by precedence as it grows. */
export class OperatorChain {
  private waiting: Waiting | null = null;

  constructor(private last: Expression) {}

  push(token: Token, operand: Expression): this {
    this.foldDownTo(precedenceOf(token.text));
    this.waiting = { left: this.last, token, looser: this.waiting };
    this.last = operand;
    return this;
  }

  finish(): Expression {
    this.foldDownTo(0);
    return this.last;
  }

  private foldDownTo(precedence: number): void {
    while (this.waiting !== null && precedenceOf(this.waiting.token.text) >= precedence) {
      const { left, token, looser } = this.waiting;
      this.waiting = looser;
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
      return { type: 'logical', at, operator, operands: [left, right], isBoolean: null };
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
