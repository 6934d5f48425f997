// A member is found in two stages. What depends only on a value's class and the member's name is settled once, as a
// lookup; the lookup then looks at the object itself and picks an action, without any effect.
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

export type Lookup = (run: Run, object: Value, key: Value, args: readonly Value[]) => Action | undefined;

export const NO_ARGUMENTS: readonly Value[] = [];

export const NOT_FOUND: Lookup = () => undefined;

export function isRead(access: Access): boolean {
  return access === Access.Get || access === Access.GetIndex;
}

export function always(action: Action | undefined): Lookup | undefined {
  return action && (() => action);
}

export function firstOf(lookups: readonly (Lookup | undefined)[]): Lookup {
  let result = NOT_FOUND;
  for (const lookup of lookups)
    if (lookup !== undefined) result = result === NOT_FOUND ? lookup : either(result, lookup);
  return result;
}

function either(first: Lookup, second: Lookup): Lookup {
  return (run, object, key, args) => first(run, object, key, args) ?? second(run, object, key, args);
}

/** Remembers the lookup that one instruction took last. It holds on to a prototype, never to an instance. */
export class Site {
  /** Whose lookups these are: an engine may replace its introspection. */
  owner: object | null = null;
  prototype: unknown = undefined;
  access = Access.Get;
  key = '';
  lookup = NOT_FOUND;

  remember(owner: object, object: object, access: Access, key: string, lookup: Lookup): void {
    this.owner = owner;
    this.prototype = Object.getPrototypeOf(object);
    this.access = access;
    this.key = key;
    this.lookup = lookup;
  }
}
