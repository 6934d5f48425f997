// What is known of the event on the ways to one instruction. Ways share the facts from before they parted.
import { allOf, type Condition, Form, group } from './condition.js';

/** Further facts are forgotten, which bounds the work on any code. */
export const MOST_FACTS = 32;
const DEEPEST_CONDITION = 1000;

export interface Facts {
  readonly last: Condition;
  readonly earlier: Facts;
  readonly count: number;
}

export const NO_FACTS = { last: null, earlier: null, count: 0 } as unknown as Facts;
/** Where no event leads. */
export const IMPOSSIBLE = { last: null, earlier: null, count: Infinity } as unknown as Facts;

export function given(facts: Facts, condition: Condition | null): Facts {
  if (condition === null || facts.count >= MOST_FACTS) return facts;
  return { last: condition, earlier: facts, count: facts.count + 1 };
}

export function both(a: Facts, b: Facts): Facts {
  if (a === IMPOSSIBLE || b === IMPOSSIBLE) return IMPOSSIBLE;
  const shared = sharedBy(a, b);
  if (shared === a) return b;
  return shared === b ? a : conditionsSince(shared, b).reduce(given, a);
}

export function either(a: Facts, b: Facts): Facts {
  if (a === IMPOSSIBLE) return b;
  if (b === IMPOSSIBLE) return a;
  const shared = sharedBy(a, b);
  if (shared === a || shared === b) return shared;
  const choice = group(Form.Any, [allOf(conditionsSince(shared, a)), allOf(conditionsSince(shared, b))]);
  return choice.depth > DEEPEST_CONDITION ? shared : given(shared, choice);
}

export function conditionsSince(start: Facts, facts: Facts): Condition[] {
  const conditions = new Array<Condition>(facts.count - start.count);
  for (let at = facts; at !== start; at = at.earlier) conditions[at.count - start.count - 1] = at.last;
  return conditions;
}

function sharedBy(a: Facts, b: Facts): Facts {
  while (a !== b) {
    if (a.count >= b.count) a = a.earlier;
    else b = b.earlier;
  }
  return a;
}
