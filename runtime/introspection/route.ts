// A member is found in two stages. What depends only on a value's shape and the member's name is settled once, as a
// route; the route then looks at the object itself and picks an action, without any effect.
import type { Run, Value } from '../values/value.js';

export const enum Access {
  /** `a.b` */
  Get,
  /** `a['b']` */
  GetIndex,
  Set,
  SetIndex,
  Call,
}

/** Reads, writes (the value is the one argument) or calls. Undefined means that the member did not fit after all. */
export type Action = (run: Run, object: Value, key: Value, args: readonly Value[]) => Value | undefined;

export type Route = (run: Run, object: Value, key: Value, args: readonly Value[]) => Action | undefined;

export const NO_ARGUMENTS: readonly Value[] = [];

export const NO_ROUTE: Route = () => undefined;

export function isRead(access: Access): boolean {
  return access === Access.Get || access === Access.GetIndex;
}

export function always(action: Action | undefined): Route | undefined {
  return action && (() => action);
}

export function firstOf(routes: readonly (Route | undefined)[]): Route {
  let result = NO_ROUTE;
  for (const route of routes) if (route !== undefined) result = result === NO_ROUTE ? route : either(result, route);
  return result;
}

function either(first: Route, second: Route): Route {
  return (run, object, key, args) => first(run, object, key, args) ?? second(run, object, key, args);
}

/** Remembers the route that one instruction took last. It holds on to a prototype, never to an instance. */
export class Site {
  /** Whose routes these are: an engine may replace its introspection. */
  owner: object | null = null;
  prototype: unknown = undefined;
  access = Access.Get;
  key = '';
  route = NO_ROUTE;

  remember(owner: object, object: object, access: Access, key: string, route: Route): void {
    this.owner = owner;
    this.prototype = Object.getPrototypeOf(object);
    this.access = access;
    this.key = key;
    this.route = route;
  }
}
