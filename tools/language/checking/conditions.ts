import type { Choice, Expression, Logical } from '../../../compiler/syntax/tree.js';
import { BOOLEAN, type Type, withoutNull } from '../types/type.js';
import { union } from '../types/union.js';
import type { Walk } from './walk.js';

/** `truth` is the operator that makes true or false of it; none where null is simply false. */
export function checkTest(walk: Walk, test: Expression, truth?: 'testPredicate' | 'toBoolean'): Type {
  // Parentheses of its own are the usual way to say that it is meant.
  if (test.type === 'assignment' && test.operator === null)
    walk.warn(
      'assignment-as-test',
      { from: test.at, to: test.at + 1 },
      "this '=' assigns; to compare, write '=='",
      '==',
    );
  const type = walk.expression(test);
  if (truth !== undefined && type !== BOOLEAN && !walk.library.operators.outcomeOf(truth, type).takesNull[0])
    walk.needValue(test, type, 'a test');
  return type;
}

export function typeOfLogical(walk: Walk, { operator, operands }: Logical): Type {
  const { guards, doubts } = walk;
  const { mark } = guards;
  const types = operands.map((operand, index) => {
    const type = checkTest(walk, operand, 'toBoolean');
    if (index === operands.length - 1) return type;
    walk.doubts = doubts + 1;
    guards.assume(operand, operator === '&&');
    return operator === '||' && !walk.library.operators.isOverridden('toBoolean') ? withoutNull(type) : type;
  });
  walk.doubts = doubts;
  guards.forget(mark);
  return walk.settings.booleanLogical ? BOOLEAN : union(types);
}

export function typeOfChoice(walk: Walk, { clauses, otherwise }: Choice): Type {
  const { guards, doubts, settings } = walk;
  const { mark } = guards;
  const types = clauses.toReversed().map((clause) => {
    const { operator, test } = clause;
    const walkTest = (): Type => (operator === '?' ? checkTest(walk, test) : walk.expression(test));
    let type = withoutNull(settings.hidesMistakes ? walk.perhaps(walkTest, true) : walkTest());
    walk.doubts = doubts + 1;
    if (clause.operator === '?') type = walk.perhaps(() => (guards.assume(test, true), walk.expression(clause.then)));
    if (operator !== '??') guards.assume(test, false);
    return type;
  });
  types.push(walk.expression(otherwise));
  walk.doubts = doubts;
  guards.forget(mark);
  return union(types);
}
