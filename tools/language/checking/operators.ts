import type { BinaryOperator } from '../../../compiler/syntax/operators.js';
import type { Binary, Expression, Unary } from '../../../compiler/syntax/tree.js';
import type { OperatorName } from '../../../vm/operations/operators.js';
import { spell } from '../types/spell.js';
import { ANY, BOOLEAN, isAny, isNull, mayBeAbsent, type Type } from '../types/type.js';
import { checkEquality, checkMembership, type Operand } from './comparisons.js';
import { unwrapped } from './guards.js';
import { checkClass } from './namespaces.js';
import type { Walk } from './walk.js';

// prettier-ignore
const NAMES: Readonly<Record<Exclude<BinaryOperator, 'instanceof' | '!instanceof'>, OperatorName>> = {
  '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', '%': 'mod', '..': 'createRange',
  '&': 'and', '|': 'or', '^': 'xor', '<<': 'shiftLeft', '>>': 'shiftRight', '>>>': 'shiftRightUnsigned',
  '==': 'equals', '!=': 'equals', '===': 'strictEquals', '!==': 'strictEquals',
  '<': 'lessThan', '<=': 'lessThanOrEqual', '>': 'greaterThan', '>=': 'greaterThanOrEqual',
  '=~': 'contains', '!~': 'contains', '=^': 'startsWith', '!^': 'startsWith', '=$': 'endsWith', '!$': 'endsWith',
};

// prettier-ignore
const UNARY_NAMES = {
  '-': 'negate', '+': 'positivize', '~': 'complement', '!': 'not', empty: 'empty', size: 'size', '++': 'increment', '--': 'decrement',
} as const;

export function typeOfBinary(walk: Walk, { first, rest }: Binary): Type {
  let type = walk.expression(first);
  let last: Expression = first;
  for (const { operator, operand } of rest) {
    const left = last === first ? { site: first, type } : new Prefix(walk, first, last, type);
    type = applyBinary(walk, operator, left, { site: operand, type: walk.expression(operand) });
    last = operand;
  }
  return type;
}

/** The `a + b` of `a + b + c`, which is no node. Its place is worked out only for a problem. */
class Prefix implements Operand {
  constructor(
    private readonly walk: Walk,
    private readonly first: Expression,
    private readonly last: Expression,
    readonly type: Type,
  ) {}

  get site(): Operand['site'] {
    return this.walk.findings.between(this.first, this.last);
  }
}

export function applyBinary(walk: Walk, operator: BinaryOperator, a: Operand, b: Operand & { site: Expression }): Type {
  if (operator === 'instanceof' || operator === '!instanceof') {
    checkClass(walk, b.site, true);
    return BOOLEAN;
  }
  const name = NAMES[operator];
  if (name === 'equals' || name === 'strictEquals') {
    checkEquality(walk, name, a, b);
    return BOOLEAN;
  }
  if (name === 'contains' && !walk.library.operators.isOverridden(name)) checkMembership(walk, a, b, b.site);
  if (name === 'divide' && walk.wantsProblems) checkDivision(walk, a, b);
  // `a =~ b` asks the container.
  return apply(walk, operator, name, name === 'contains' ? [b, a] : [a, b], [a, b]);
}

export function typeOfUnary(walk: Walk, { operator, operand }: Unary): Type {
  const { findings, unsureReads } = walk;
  const { length } = findings.problems;
  // In Java these take any failure of their operand for nothing. In rules `empty` does so with a missing variable.
  const swallows = (operator === 'size' || operator === 'empty') && walk.settings.hidesMistakes;
  const type = swallows ? walk.perhaps(() => walk.expression(operand), true) : walk.expression(operand);
  if (operator === 'empty' && walk.unsureReads > unsureReads) findings.doubtFrom(length);
  return applyUnary(walk, operator, { site: unwrapped(operand), type });
}

export function applyUnary(walk: Walk, operator: keyof typeof UNARY_NAMES, operand: Operand): Type {
  return apply(walk, operator, UNARY_NAMES[operator], [operand], [operand]);
}

/** `operands` are in the order in which the operator takes them, and `written` in that of the source. */
function apply(walk: Walk, symbol: string, name: OperatorName, operands: Operand[], written: Operand[]): Type {
  const { gives, fits, takesNull, cause } = walk.library.operators.outcomeOf(name, operands[0].type, operands[1]?.type);
  if (fits || operands.some(({ type }) => isAny(type))) {
    operands.forEach((operand, index) => {
      if (!takesNull[index] && mayBeAbsent(operand.type)) walk.needValue(operand.site, operand.type, `'${symbol}'`);
    });
    return gives;
  }
  const hasNull = operands.some(({ type }) => type.every(isNull));
  if (hasNull && (gives.length > 0 || walk.pardons > 0)) return gives;
  const message = `cannot do '${symbol}' on ${written.map(({ type }) => spell(type)).join(' and ')}`;
  const site = walk.findings.between(written[0].site, written.at(-1)!.site);
  // The cause may quote a witness, so it is worth telling only about a text that was tried as it is.
  const isTold = cause !== undefined && operands.some(({ type }) => type[0].kind === 'text' && type[0].values);
  walk.misfit('operand', site, isTold ? `${message}: ${cause}` : message, gives.length === 0);
  return ANY;
}

function checkDivision(walk: Walk, a: Operand, b: Operand): void {
  const { library, settings, findings } = walk;
  const [top, bottom] = [a, b].map(({ type }) => type.find(({ kind }) => kind === 'integer'));
  if (settings.division !== 'integer' || library.operators.isOverridden('divide') || !top || !bottom) return;
  const divides = (divisor: unknown): boolean =>
    divisor === 1 || (top.values?.every((value) => Number(value) % Number(divisor) === 0) ?? false);
  if (bottom.values?.every(divides)) return;
  const site = findings.between(a.site, b.site);
  const text = findings.source.text!.slice(site.from, site.to);
  const isLiteral =
    'type' in a.site && 'type' in b.site && b.site.type === 'literal' && /(?:^|\W)[1-9]\d*$/.test(text.slice(-20));
  const message = 'in this engine, dividing two integers drops the fraction: make one of them a double, as in 7 / 2.0';
  walk.warn('integer-division', site, message, isLiteral ? `${text}.0` : undefined);
}
