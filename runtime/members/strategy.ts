import { either, oneOf, type OptionRule } from '../errors/check-options.js';
import type { PropertyResolver } from './uberspect.js';

/**
 * A built-in way to find a property:
 * - `property`: an accessor, or a bean method (`getX`, `isX`, `setX`)
 * - `field`: a field, or a constant of the library
 * - `map`, `list`: a key, an index
 * - `duck`: the object's own `get(key)`, and `set(key, value)` or `put(key, value)`
 * - `container`: `a.x[key]` through `getX(key)` and `setX(key, value)`
 */
export type ResolverName = 'property' | 'field' | 'map' | 'list' | 'duck' | 'container';

/**
 * The order in which resolvers are tried. With `'jexl'`, the default, `a.b` tries properties first and `a['b']` keys
 * first. `'map'` tries keys first on any map, so that `m.empty` is an entry. A list gives one order for every access.
 */
export type ResolverStrategy = 'jexl' | 'map' | readonly (ResolverName | PropertyResolver)[];

const PROPERTIES_FIRST: readonly ResolverName[] = ['property', 'field', 'map', 'list', 'duck', 'container'];
const KEYS_FIRST: readonly ResolverName[] = ['map', 'list', 'duck', 'property', 'field', 'container'];

export function resolverOrder(
  strategy: ResolverStrategy,
  isDotted: boolean,
  isMap: boolean,
): readonly (ResolverName | PropertyResolver)[] {
  if (typeof strategy !== 'string') return strategy;
  return !isDotted || (isMap && strategy === 'map') ? KEYS_FIRST : PROPERTIES_FIRST;
}

const RESOLVER_NAME = oneOf(...PROPERTIES_FIRST);

function isResolver(value: unknown): boolean {
  const { getPropertyGet, getPropertySet } = Object(value) as Record<string, unknown>;
  return RESOLVER_NAME.accepts(value) || typeof getPropertyGet === 'function' || typeof getPropertySet === 'function';
}

/** What the `strategy` option accepts. */
export const STRATEGY: OptionRule = either(oneOf('jexl', 'map'), {
  expected: `an array of resolvers, each an object with getPropertyGet or getPropertySet, or ${RESOLVER_NAME.expected}`,
  accepts: (value) => Array.isArray(value) && value.every(isResolver),
});
