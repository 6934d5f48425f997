// The lookups to methods.
import type { HostClass } from '../classes/host-class.js';
import type { LibraryMethods } from '../classes/library-methods.js';
import { type Action, always, firstOf, type Lookup } from '../classes/lookup.js';
import type { ValueClass } from '../classes/value-class.js';
import { viewOf } from '../collections/views.js';
import { callHost } from '../host/call.js';
import type { Policy } from '../permissions/guard.js';
import { Reach } from '../permissions/permissions.js';
import { type HostFunction, sortOf } from '../platform/intrinsics.js';
import type { Value } from '../values/value.js';

export type Indexable = Record<string, unknown>;

/** Which of the host's functions may be called at all. */
export class Functions {
  /** Whether scripts may call the functions that they find in the context or in data. */
  readonly areVisible: boolean;

  constructor({ permissions }: Policy) {
    this.areVisible = permissions.reach !== Reach.Data;
  }

  isCallable(value: unknown): value is HostFunction {
    return typeof value === 'function' && !this.isForbidden(value) && sortOf(value) !== 'class';
  }

  isForbidden(type: object): boolean {
    return sortOf(type) === 'forbidden';
  }
}

/** Calls whatever the object has under `name` now, so that a method which the host replaces is followed. */
export function callMember(name: string): Action {
  return (run, object, _key, args) => {
    const fn = (object as Indexable)[name];
    return typeof fn === 'function' ? callHost(run, fn as HostFunction, object, args) : undefined;
  };
}

type Finder = (object: Value) => HostFunction | undefined;

/** Finds the function that scripts may call by `name` on an object of a class: a method, or one in a property. */
export function methodFinder(host: HostClass, name: string, functions: Functions): Finder | undefined {
  const isDeclared = host.declared(name) !== undefined;
  if (!(isDeclared || host.admitsOwn(name)) || !host.guard.admitsMethod(name, true)) return undefined;
  return (object) => {
    const fn = isDeclared || Object.hasOwn(object as object, name) ? (object as Indexable)[name] : undefined;
    return functions.isCallable(fn) ? fn : undefined;
  };
}

export function foundMethodLookup(find: Finder | undefined): Lookup | undefined {
  return (
    find &&
    ((_run, object) => {
      const fn = find(object);
      return fn && ((run, self, _key, args) => callHost(run, fn, self, args));
    })
  );
}

function hostMethodLookup(host: HostClass, name: string, functions: Functions): Lookup | undefined {
  const declared = host.declared(name);
  if (functions.isCallable(declared?.method)) return always(callMember(name));
  // Looking into an accessor would run it. What it gives is called as a stored function instead.
  return declared?.isAccessor ? undefined : foundMethodLookup(methodFinder(host, name, functions));
}

/** `selfOf` gives what the library's methods take for the object. */
export function libraryMethodLookup(
  methods: LibraryMethods | undefined,
  name: string,
  selfOf: (object: Value) => Value,
): Lookup | undefined {
  if (!methods?.has(name)) return undefined;
  const action: Action = (run, object, _key, args) => methods.find(name, args.length)?.(run, selfOf(object), args);
  return (_run, _object, _key, args) => methods.find(name, args.length) && action;
}

/** A subclass of a collection keeps its own methods, but the library's come before JavaScript's. */
export function methodLookup({ host, methods }: ValueClass, name: string, functions: Functions): Lookup {
  const lookups = [host && hostMethodLookup(host, name, functions), libraryMethodLookup(methods, name, viewOf)];
  return firstOf(host?.declared(name)?.isPlatform ? lookups.reverse() : lookups);
}
