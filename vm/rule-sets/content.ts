// What is known of a register, and what a comparison of two of them says about the event.
import { Op } from '../../compiler/bytecode/opcodes.js';
import { SHORT_TEXT } from '../../runtime/budget/budget.js';
import { unboxed } from '../../runtime/numbers/boxes.js';
import type { Value } from '../../runtime/values/value.js';
import { among, between, Form, isOfType, type Key, type Test } from './condition.js';
import { TOP_OF_TEXT } from './event.js';
import { both, either, type Facts, given, IMPOSSIBLE, NO_FACTS } from './facts.js';
import type { Field } from './field.js';

export type Content =
  | { readonly kind: 'literal'; readonly value: Value }
  | { readonly kind: 'range'; readonly low: number; readonly high: number }
  /** The field's value. With a fallback, as after `??`, it may instead be that constant, or null. */
  | { readonly kind: 'field'; readonly field: Field; readonly fallback: Value | undefined }
  /** Any value, which is true only where these facts hold. */
  | { readonly kind: 'truth'; readonly implies: Facts };

export const NULL = literal(null);
export const ANYTHING = truth(NO_FACTS);
export const FALSY = truth(IMPOSSIBLE);

export function literal(value: Value): Content {
  return { kind: 'literal', value };
}

export function truth(implies: Facts): Content {
  return { kind: 'truth', implies };
}

export function valueOf(field: Field, fallback: Value | undefined): Content {
  return { kind: 'field', field, fallback };
}

/** The source `-5` is an operator and its operand. */
export function negated(content: Content): Content {
  const key = keyIn(content);
  return typeof key === 'number' ? literal(-key) : ANYTHING;
}

/** A range holds a fraction whose whole part it holds. */
export function rangeOf(first: Content, last: Content): Content {
  const ends = [keyIn(first), keyIn(last)] as number[];
  if (!ends.every(Number.isSafeInteger)) return ANYTHING;
  return { kind: 'range', low: Math.min(...ends) - 1, high: Math.max(...ends) + 1 };
}

/** `facts`, and what follows if the content is true. */
export function ifTrue(content: Content, facts: Facts): Facts {
  if (content.kind === 'truth') return both(facts, content.implies);
  if (content.kind === 'field')
    return given(facts, unlessFallbackPasses(among(content.field, [true]), content.fallback));
  return content.kind === 'literal' && (content.value === null || content.value === false) ? IMPOSSIBLE : facts;
}

/** What a register holds where two ways meet. */
export function merged(a: Content, factsOfA: Facts, b: Content, factsOfB: Facts): Content {
  if (a === b) return a;
  return withFallback(a, b) ?? withFallback(b, a) ?? truth(either(ifTrue(a, factsOfA), ifTrue(b, factsOfB)));
}

function withFallback(content: Content, other: Content): Content | undefined {
  if (content.kind !== 'field' || other.kind !== 'literal') return undefined;
  const { field, fallback = null } = content;
  if (fallback === null) return valueOf(field, other.value);
  return other.value === null || other.value === fallback ? content : undefined;
}

/** The test that the event has passed if `left op right` holds; or null if there is none to tell. */
export function comparison(op: Op, left: Content, right: Content): Test | null {
  if (left.kind === 'field') return unlessFallbackPasses(testOf(op, left.field, right, false), left.fallback);
  if (right.kind !== 'field' || op === Op.StartsWith || op === Op.Match) return null;
  return unlessFallbackPasses(testOf(op, right.field, left, true), right.fallback);
}

/** The same for `left =~ [constants]`. */
export function membership(left: Content, constants: readonly Value[]): Test | null {
  const keys = constants.map(keyOf);
  const [first] = keys;
  if (left.kind !== 'field' || first === undefined || keys.some((key) => typeof key !== typeof first)) return null;
  return unlessFallbackPasses(among(left.field, keys as Key[]), left.fallback);
}

function testOf(op: Op, field: Field, other: Content, isMirrored: boolean): Test | null {
  if (op === Op.Match) return other.kind === 'range' ? between(field, other.low, other.high) : null;
  const key = keyIn(other);
  if (key === undefined) return null;
  if (op === Op.Equal || op === Op.StrictEqual) return among(field, [key]);
  if (op === Op.StartsWith) return typeof key === 'string' ? between(field, key, key + TOP_OF_TEXT) : null;
  if (typeof key === 'boolean') return null;
  const isUpperBound = (op === Op.Less || op === Op.LessOrEqual) !== isMirrored;
  if (typeof key === 'string') return isUpperBound ? between(field, '', key) : between(field, key, TOP_OF_TEXT);
  return isUpperBound ? between(field, -Infinity, key) : between(field, key, Infinity);
}

export function hasFallback(content: Content): boolean {
  return content.kind === 'field' && content.fallback !== undefined;
}

/** The test that the event has passed where `test`, which is exact, has failed. */
export function opposite(test: Test): Test | null {
  return test.form === Form.Among ? among(test.field, test.keys, Form.Except) : null;
}

/** Whether a plain value that passes the test makes `op` hold. Else its kind could matter, as 5.0 is not in `[5]`. */
export function isExact(op: Op, test: Test): boolean {
  if (test.form === Form.Between) return op !== Op.Match;
  // -0.0 is not 0.
  return test.type === 'string' || (op === Op.Equal && test.keys[0] !== 0);
}

function unlessFallbackPasses(test: Test | null, fallback: Value | undefined): Test | null {
  if (test === null || fallback === null || fallback === undefined) return test;
  const key = keyOf(fallback);
  if (!isOfType(key, test.type)) return null;
  const passes = test.form === Form.Between ? test.low <= key && key <= test.high : test.keys.includes(key);
  return passes ? null : test;
}

export function keyIn(content: Content): Key | undefined {
  return content.kind === 'literal' ? keyOf(content.value) : undefined;
}

/** Undefined for a constant that engines may compare in their own ways, such as a decimal. */
function keyOf(constant: Value): Key | undefined {
  const key = unboxed(constant);
  if (typeof key === 'string') return key.length <= SHORT_TEXT && !key.includes(TOP_OF_TEXT) ? key : undefined;
  return typeof key === 'boolean' || (typeof key === 'number' && !Number.isNaN(key)) ? key : undefined;
}
