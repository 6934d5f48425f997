// The built-in ways to read and write a property. A strategy puts them in order.
import { Bytes } from '../budget/budget.js';
import type { Declared } from '../classes/host-class.js';
import { type Action, always, type Lookup, NO_ARGUMENTS } from '../classes/lookup.js';
import type { ValueClass } from '../classes/value-class.js';
import { viewOf } from '../collections/views.js';
import { failure } from '../errors/fault.js';
import { assign } from '../host/assign.js';
import { resume } from '../host/call.js';
import { READ_ITEM, readKey, WRITE_ITEM, writeKey } from './find-item.js';
import { callMember, type Indexable } from './find-method.js';
import { IndexedProperty } from './indexed-property.js';
import { nameOfKey } from './restrictions.js';
import type { ResolverName } from './strategy.js';

/** `name` is null for a key that is not a string. */
type Resolve = (valueClass: ValueClass, name: string | null) => Lookup | undefined;

export interface Resolver {
  readonly read: Resolve;
  readonly write: Resolve;
}

/** Any name gets an answer from a duck-typed `get` or a subclass of Map, so its lookup may be new every time. */
const DUCK_STEPS = 32;

export function load(name: string): Action {
  return (run, object) => {
    const value = run.read(object as object, name, (object as Indexable)[name]);
    resume(run);
    return value;
  };
}

function store(name: string): Action {
  return (run, object, _key, args) => {
    if (!assign(run, object as object, name, run.write(object as object, name, args[0])))
      throw failure('it is read-only');
    resume(run);
    return null;
  };
}

/** Methods are not properties, and nor is JavaScript's size of a collection. */
function declaredProperty({ host, library }: ValueClass, name: string): Declared | undefined {
  const declared = host?.declared(name);
  const isSize = library !== undefined && declared?.isPlatform && (name === 'length' || name === 'size');
  return declared?.method || isSize ? undefined : declared;
}

/** A host's or the library's method that takes `arity` arguments. A host's may declare fewer. */
function methodAction(valueClass: ValueClass, name: string | undefined, arity: number): Action | undefined {
  if (name === undefined) return undefined;
  const declared = valueClass.host?.declared(name);
  if (declared?.method !== undefined && !(declared.isPlatform && valueClass.library)) {
    return declared.method.length <= arity ? callMember(name) : undefined;
  }
  const invoker = valueClass.methods?.find(name, arity);
  return invoker && ((run, object, _key, args) => invoker(run, viewOf(object), args));
}

/** What goes through a host's bean methods keeps its kind, as it does in a field. */
function beanGetter(valueClass: ValueClass, name: string): Action | undefined {
  const bean = valueClass.bean(name);
  const getter = methodAction(valueClass, bean?.get, 0) ?? methodAction(valueClass, bean?.is, 0);
  if (getter === undefined || valueClass.host === undefined) return getter;
  return (run, object, key) => {
    const value = getter(run, object, key, NO_ARGUMENTS);
    return typeof value === 'number' ? run.read(object as object, name, value) : value;
  };
}

function beanSetter(valueClass: ValueClass, name: string): Action | undefined {
  const setter = methodAction(valueClass, valueClass.bean(name)?.set, 1);
  if (setter === undefined || valueClass.host === undefined) return setter;
  return (run, object, key, args) => {
    run.write(object as object, name, args[0]);
    return setter(run, object, key, args);
  };
}

function property(accessor: (name: string) => Action, bean: typeof beanGetter): Resolve {
  return (valueClass, name) => {
    if (name === null) return undefined;
    return always(declaredProperty(valueClass, name)?.isAccessor ? accessor(name) : bean(valueClass, name));
  };
}

function hostField(valueClass: ValueClass, name: string, action: Action): Lookup | undefined {
  if (declaredProperty(valueClass, name)?.isAccessor === false) return always(action);
  const isItem = valueClass.container === 'list' && /^(?:length$|\d)/.test(name);
  if (isItem || !valueClass.host?.admitsOwn(name)) return undefined;
  return (_run, object) => (Object.hasOwn(object as object, name) ? action : undefined);
}

function constant({ library, guard }: ValueClass, name: string): Lookup | undefined {
  const constants = library?.constants ?? {};
  return Object.hasOwn(constants, name) && guard.admitsField(name, true)
    ? always(() => constants[name].value)
    : undefined;
}

/** A method that takes the key may well look it up on the object itself, so the key must be a permitted name. */
function duck(...methods: [name: string, arity: number][]): Resolve {
  return (valueClass) => {
    if (valueClass.container !== null) return undefined;
    const action = methods.map(([name, arity]) => methodAction(valueClass, name, arity)).find(Boolean);
    if (action === undefined) return undefined;
    const withKey: Action = (run, object, key, args) => action(run, object, key, [key, ...args]);
    return (run, _object, key) => {
      run.charge(DUCK_STEPS);
      return valueClass.host === undefined || admitsKey(valueClass, nameOfKey(run, key)) ? withKey : undefined;
    };
  };
}

function admitsKey({ guard }: ValueClass, name: string | null | undefined): boolean {
  if (typeof name !== 'string') return name === null;
  return !(name in Object.prototype) && guard.admitsField(name, true);
}

function indexedProperty(valueClass: ValueClass, name: string | null): Lookup | undefined {
  if (name === null || valueClass.host === undefined || valueClass.library !== undefined) return undefined;
  const getter = methodAction(valueClass, valueClass.bean(name)?.get, 1);
  const setterName = valueClass.bean(name)?.set;
  const setter = methodAction(valueClass, setterName, 1) ? undefined : methodAction(valueClass, setterName, 2);
  if (getter === undefined && setter === undefined) return undefined;
  return always((run, object) => {
    run.allocate(Bytes.Object * 2);
    return new IndexedProperty(object, getter, setter);
  });
}

function ofMap(action: Action): Resolve {
  const plain: Lookup = () => action;
  const paid: Lookup = (run) => (run.charge(DUCK_STEPS), action);
  return ({ container, guard, host }) => {
    if (container !== 'map' || guard.isDenied) return undefined;
    return host?.isPlatform === false ? paid : plain;
  };
}

function ofList(lookup: Lookup): Resolve {
  return ({ container, guard }) => (container === 'list' && !guard.isDenied ? lookup : undefined);
}

export const RESOLVERS: Readonly<Record<ResolverName, Resolver>> = {
  property: { read: property(load, beanGetter), write: property(store, beanSetter) },
  field: {
    read: (valueClass, name) =>
      name === null ? undefined : (constant(valueClass, name) ?? hostField(valueClass, name, load(name))),
    write: (valueClass, name) => (name === null ? undefined : hostField(valueClass, name, store(name))),
  },
  map: { read: ofMap(readKey), write: ofMap(writeKey) },
  list: { read: ofList(READ_ITEM), write: ofList(WRITE_ITEM) },
  duck: { read: duck(['get', 1]), write: duck(['set', 2], ['put', 2]) },
  container: { read: indexedProperty, write: () => undefined },
};

/** Whether the standard resolvers, in either order, come down to `object[name]` wherever the object has that name. */
export function readsAsIs(valueClass: ValueClass, prototype: object, name: string): boolean {
  const { host, library } = valueClass;
  if (host === undefined || host.isPlatform || library !== undefined || 'get' in prototype) return false;
  if (declaredProperty(valueClass, name)?.isAccessor) return true;
  return !(name in prototype) && valueClass.bean(name) === undefined && host.admitsOwn(name);
}
