// Checks that cannot be settled with the route, since they depend on the key or on what is read.
import type { Guard } from '../permissions/guard.js';
import type { SandboxAction } from '../permissions/sandbox.js';
import { nameOfKey } from './keys.js';
import { Access, type Action, NO_ROUTE, type Route } from './route.js';
import type { Shape } from './shape.js';

function mapAction(route: Route, wrap: (action: Action) => Action): Route {
  return (run, object, key, args) => {
    const action = route(run, object, key, args);
    return action && wrap(action);
  };
}

/** Keeps from the host's resolvers the names that no script may use, and that a careless one would find. */
export function forPermitted({ guard, container }: Shape, access: Access, route: Route, otherwise = NO_ROUTE): Route {
  const isWithheld = (name: string | null | undefined): boolean => {
    if (typeof name !== 'string') return name === undefined || guard.isDenied;
    if (access === Access.Call) return guard.denies(name) || (name in Object.prototype && name !== 'toString');
    return name in Object.prototype || (container !== 'map' && guard.denies(name));
  };
  return (run, object, key, args) => (isWithheld(nameOfKey(run, key)) ? otherwise : route)(run, object, key, args);
}

/** Holds keys that are not strings against the sandbox. */
export function forListedKeys(guard: Guard, action: SandboxAction, route: Route): Route {
  return (run, object, key, args) =>
    guard.translate(action, nameOfKey(run, key) ?? null) === undefined ? undefined : route(run, object, key, args);
}

/** Reaches `member`, whatever alias the script used. */
export function underName(member: string, route: Route): Route {
  return mapAction(
    (run, object, _key, args) => route(run, object, member, args),
    (action) => (run, object, _key, args) => action(run, object, member, args),
  );
}

/** Reading a function is as good as calling it, so it takes the right to execute. */
export function withoutDeniedFunctions(guard: Guard, isEntry: boolean, name: string | null, route: Route): Route {
  const mayExecute =
    guard.translate('execute', name) !== undefined && (name === null || isEntry || guard.admitsMethod(name, true));
  if (mayExecute) return route;
  return mapAction(route, (action) => (run, object, key, args) => {
    const value = action(run, object, key, args);
    return typeof value === 'function' ? undefined : value;
  });
}
