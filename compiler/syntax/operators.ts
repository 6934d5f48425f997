/** Higher binds tighter. */
export const PRECEDENCE = {
  '||': 1,
  '&&': 2,
  '|': 3,
  '^': 4,
  '&': 5,
  '==': 6,
  '!=': 6,
  '===': 6,
  '!==': 6,
  '..': 6,
  '<': 7,
  '<=': 7,
  '>': 7,
  '>=': 7,
  '=~': 7,
  '!~': 7,
  '=^': 7,
  '!^': 7,
  '=$': 7,
  '!$': 7,
  instanceof: 7,
  '!instanceof': 7,
  '<<': 8,
  '>>': 8,
  '>>>': 8,
  '+': 9,
  '-': 9,
  '*': 10,
  '/': 10,
  '%': 10,
} as const;

export type InfixOperator = keyof typeof PRECEDENCE;
export type BinaryOperator = Exclude<InfixOperator, '&&' | '||'>;
export type UnaryOperator = '-' | '+' | '~' | '!' | 'empty' | 'size';

/** `1 < 2 < 3` is an error. */
export function groupsLeft(operator: InfixOperator): boolean {
  return PRECEDENCE[operator] !== PRECEDENCE['=='] && PRECEDENCE[operator] !== PRECEDENCE['<'];
}

export const ASSIGNMENTS = ['=', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>=', '>>>='];

export const OPERATOR_WORDS: Readonly<Record<string, InfixOperator>> = {
  and: '&&',
  or: '||',
  div: '/',
  mod: '%',
  instanceof: 'instanceof',
};

/** Operators under the feature `comparatorNames`, and else names. */
export const COMPARATOR_WORDS: Readonly<Record<string, InfixOperator>> = {
  eq: '==',
  ne: '!=',
  lt: '<',
  le: '<=',
  gt: '>',
  ge: '>=',
};
