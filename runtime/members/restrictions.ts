// Checks that cannot be settled with the lookup, since they depend on the key or on what is read.
import { SHORT_TEXT } from '../budget/budget.js';
import { Access, type Action, type Lookup, NOT_FOUND } from '../classes/lookup.js';
import type { ValueClass } from '../classes/value-class.js';
import type { Guard } from '../permissions/guard.js';
import type { SandboxAction } from '../permissions/sandbox.js';
import { isPlainObject } from '../values/kinds.js';
import type { Run, Value } from '../values/value.js';

function mapAction(lookup: Lookup, wrap: (action: Action) => Action): Lookup {
  return (run, object, key, args) => {
    const action = lookup(run, object, key, args);
    return action && wrap(action);
  };
}

/** Keeps from the host's resolvers the names that no script may use, and that a careless one would find. */
export function forPermitted(
  { guard, container }: ValueClass,
  access: Access,
  lookup: Lookup,
  otherwise = NOT_FOUND,
): Lookup {
  const isWithheld = (name: string | null | undefined): boolean => {
    if (typeof name !== 'string') return name === undefined || guard.isDenied;
    if (access === Access.Call) return guard.denies(name) || (name in Object.prototype && name !== 'toString');
    return name in Object.prototype || (container !== 'map' && guard.denies(name));
  };
  return (run, object, key, args) => (isWithheld(nameOfKey(run, key)) ? otherwise : lookup)(run, object, key, args);
}

/** Holds keys that are not strings against the sandbox. */
export function forListedKeys(guard: Guard, action: SandboxAction, lookup: Lookup): Lookup {
  return (run, object, key, args) =>
    guard.translate(action, nameOfKey(run, key) ?? null) === undefined ? undefined : lookup(run, object, key, args);
}

/** Reaches `member`, whatever alias the script used. */
export function underName(member: string, lookup: Lookup): Lookup {
  return mapAction(
    (run, object, _key, args) => lookup(run, object, member, args),
    (action) => (run, object, _key, args) => action(run, object, member, args),
  );
}

/** Reading a function is as good as calling it, so it takes the right to execute. */
export function withoutDeniedFunctions(guard: Guard, isEntry: boolean, name: string | null, lookup: Lookup): Lookup {
  const mayExecute =
    guard.translate('execute', name) !== undefined && (name === null || isEntry || guard.admitsMethod(name, true));
  if (mayExecute) return lookup;
  return mapAction(lookup, (action) => (run, object, key, args) => {
    const value = action(run, object, key, args);
    return typeof value === 'function' ? undefined : value;
  });
}

/**
 * The name that host code would reach if it used a key on an object: JavaScript reads `['a']` as `'a'`. Null if that
 * is no name worth checking; undefined for a map, whose `toString` a script can make spell anything.
 */
export function nameOfKey(run: Run, key: Value): string | null | undefined {
  return nameOfHostKey(run, run.toHost(key));
}

function nameOfHostKey(run: Run, key: unknown): string | null | undefined {
  if (typeof key === 'string') return key.length <= SHORT_TEXT ? key : null;
  if (typeof key === 'number' || typeof key === 'boolean' || key === null) return String(key);
  if (Array.isArray(key) && key.length === 1) return run.descend(() => nameOfHostKey(run, key[0]));
  return isPlainObject(key) ? undefined : null;
}
