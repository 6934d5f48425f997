// A function as an argument is given what the rows say: `lines.filter(l => l.price > 1)`.
import type { Expression, Lambda } from '../../../compiler/syntax/tree.js';
import type { Type as RowType } from '../../../runtime/library/types.js';
import { type Bindings, resolve } from '../engine/row-types.js';
import { spell } from '../types/spell.js';
import { ANY, mayBeNull, orAny, type Type, withoutNull } from '../types/type.js';
import { union } from '../types/union.js';
import type { Site } from './findings.js';
import { unwrapped } from './guards.js';
import { bind, type Candidate, parameterAt } from './overloads.js';
import { mayOverlap } from './results.js';
import type { Walk } from './walk.js';

type CallbackType = Extract<RowType, { callback: unknown }>;

interface Taker {
  readonly type: CallbackType;
  readonly bindings: Bindings;
}

/** Walks the arguments that are written as functions. Gives the type of the callback's result, if there is a callback. */
export function walkCallbacks(
  walk: Walk,
  candidates: readonly Candidate[],
  args: readonly Expression[],
  types: readonly Type[],
): Type | undefined {
  let result: Type | undefined;
  args.forEach((arg, index) => {
    const node = unwrapped(arg);
    const takers: Taker[] = [];
    for (const candidate of candidates) {
      const type = callbackIn(parameterAt(candidate, index).type);
      if (type !== undefined) takers.push({ type, bindings: bind(walk, candidate, types) });
    }
    if (takers.length > 0 && node.type === 'lambda') result = resultOf(walk, node, takers);
    else if (takers.length > 0) result = union(withoutNull(types[index]).map(({ item }) => item?.() ?? ANY));
    else if (node.type === 'lambda') walk.expression(node);
  });
  return result;
}

/** Where the callback is left out, as in `prices.sum()`, each item is its own result. */
export function checkWithoutCallback(walk: Walk, candidate: Candidate, site: Site, types: readonly Type[]): void {
  const omitted = candidate.overload.parameters[types.length];
  const callback = omitted && callbackIn(omitted.type);
  if (callback === undefined || !isForEach(callback) || callback.gives === 'any') return;
  const bindings = bind(walk, candidate, types);
  const [items, wanted] = [resolve('item', bindings), resolve(callback.gives, bindings)].map(withoutNull);
  if (mayOverlap(walk, items, wanted)) return;
  const needs = `${candidate.callee.name}() needs ${spell(wanted)}, but the items are ${spell(items)}`;
  walk.warn('argument', site, `${needs}: pass a function that gives one`);
}

export function callbackIn(type: RowType): CallbackType | undefined {
  if (typeof type === 'string') return undefined;
  return 'callback' in type ? type : 'either' in type ? type.either.map(callbackIn).find(Boolean) : undefined;
}

/** Unlike one that compares two items, or reduces them. */
function isForEach({ callback: [first, second] }: CallbackType): boolean {
  return first === 'item' && second !== 'item';
}

function resultOf(walk: Walk, node: Lambda, takers: readonly Taker[]): Type {
  const [{ type, bindings }] = takers;
  const givenAt = (place: number): Type =>
    orAny(union(takers.map((taker) => resolve(taker.type.callback[place] ?? 'any', taker.bindings))));
  // It is sure to be called only if that is with each item of a list that has some.
  const isCalled =
    isForEach(type) &&
    takers.every((taker) => orAny(taker.bindings.self).every((shape) => walk.changes.isFilled(shape)));
  const result = walk.lambda(
    node,
    node.parameters.map((_, place) => givenAt(place)),
    isCalled,
  );
  const wanted = resolve(type.gives, bindings);
  if (!mayOverlap(walk, withoutNull(result), wanted))
    walk.misfit(
      'argument',
      node,
      `this function must give ${spell(withoutNull(wanted))}, not ${spell(result)}`,
      isCalled && !mayBeNull(result),
    );
  return result;
}
