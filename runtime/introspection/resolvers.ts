// The built-in ways to read and write a property. A strategy puts them in order.
import { viewOf } from '../collections/views.js';
import { failure } from '../errors/fault.js';
import { assign } from '../host/assign.js';
import { Bytes } from '../run/budget.js';
import { READ_ITEM, readKey, WRITE_ITEM, writeKey } from './containers.js';
import { resume } from './host-call.js';
import type { Declared } from './host-class.js';
import { IndexedProperty } from './indexed-property.js';
import { nameOfKey } from './keys.js';
import { callMember, type Indexable } from './methods.js';
import { type Action, always, NO_ARGUMENTS, type Route } from './route.js';
import type { Shape } from './shape.js';
import type { ResolverName } from './strategy.js';

/** `name` is null for a key that is not a string. */
type Resolve = (shape: Shape, name: string | null) => Route | undefined;

export interface Resolver {
  readonly read: Resolve;
  readonly write: Resolve;
}

/** Any name gets an answer from a duck-typed `get` or a subclass of Map, so its route may be new every time. */
const DUCK_STEPS = 32;

function load(name: string): Action {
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
function declaredProperty({ host, library }: Shape, name: string): Declared | undefined {
  const declared = host?.declared(name);
  const isSize = library !== undefined && declared?.isPlatform && (name === 'length' || name === 'size');
  return declared?.method || isSize ? undefined : declared;
}

/** A host's or the library's method that takes `arity` arguments. A host's may declare fewer. */
function methodAction(shape: Shape, name: string | undefined, arity: number): Action | undefined {
  if (name === undefined) return undefined;
  const declared = shape.host?.declared(name);
  if (declared?.method !== undefined && !(declared.isPlatform && shape.library)) {
    return declared.method.length <= arity ? callMember(name) : undefined;
  }
  const invoker = shape.methods?.find(name, arity);
  return invoker && ((run, object, _key, args) => invoker(run, viewOf(object), args));
}

/** What goes through a host's bean methods keeps its kind, as it does in a field. */
function beanGetter(shape: Shape, name: string): Action | undefined {
  const bean = shape.bean(name);
  const getter = methodAction(shape, bean?.get, 0) ?? methodAction(shape, bean?.is, 0);
  if (getter === undefined || shape.host === undefined) return getter;
  return (run, object, key) => {
    const value = getter(run, object, key, NO_ARGUMENTS);
    return typeof value === 'number' ? run.read(object as object, name, value) : value;
  };
}

function beanSetter(shape: Shape, name: string): Action | undefined {
  const setter = methodAction(shape, shape.bean(name)?.set, 1);
  if (setter === undefined || shape.host === undefined) return setter;
  return (run, object, key, args) => {
    run.write(object as object, name, args[0]);
    return setter(run, object, key, args);
  };
}

function property(accessor: (name: string) => Action, bean: typeof beanGetter): Resolve {
  return (shape, name) => {
    if (name === null) return undefined;
    return always(declaredProperty(shape, name)?.isAccessor ? accessor(name) : bean(shape, name));
  };
}

function hostField(shape: Shape, name: string, action: Action): Route | undefined {
  if (declaredProperty(shape, name)?.isAccessor === false) return always(action);
  const isItem = shape.container === 'list' && /^(?:length$|\d)/.test(name);
  if (isItem || !shape.host?.admitsOwn(name)) return undefined;
  return (_run, object) => (Object.hasOwn(object as object, name) ? action : undefined);
}

function constant({ library, guard }: Shape, name: string): Route | undefined {
  const constants = library?.constants ?? {};
  return Object.hasOwn(constants, name) && guard.admitsField(name, true)
    ? always(() => constants[name].value)
    : undefined;
}

/** A method that takes the key may well look it up on the object itself, so the key must be a permitted name. */
function duck(...methods: [name: string, arity: number][]): Resolve {
  return (shape) => {
    if (shape.container !== null) return undefined;
    const action = methods.map(([name, arity]) => methodAction(shape, name, arity)).find(Boolean);
    if (action === undefined) return undefined;
    const withKey: Action = (run, object, key, args) => action(run, object, key, [key, ...args]);
    return (run, _object, key) => {
      run.charge(DUCK_STEPS);
      return shape.host === undefined || admitsKey(shape, nameOfKey(run, key)) ? withKey : undefined;
    };
  };
}

function admitsKey({ guard }: Shape, name: string | null | undefined): boolean {
  if (typeof name !== 'string') return name === null;
  return !(name in Object.prototype) && guard.admitsField(name, true);
}

function indexedProperty(shape: Shape, name: string | null): Route | undefined {
  if (name === null || shape.host === undefined || shape.library !== undefined) return undefined;
  const getter = methodAction(shape, shape.bean(name)?.get, 1);
  const setterName = shape.bean(name)?.set;
  const setter = methodAction(shape, setterName, 1) ? undefined : methodAction(shape, setterName, 2);
  if (getter === undefined && setter === undefined) return undefined;
  return always((run, object) => {
    run.allocate(Bytes.Object * 2);
    return new IndexedProperty(object, getter, setter);
  });
}

function ofMap(action: Action): Resolve {
  const plain: Route = () => action;
  const paid: Route = (run) => (run.charge(DUCK_STEPS), action);
  return ({ container, guard, host }) => {
    if (container !== 'map' || guard.isDenied) return undefined;
    return host?.isPlatform === false ? paid : plain;
  };
}

function ofList(route: Route): Resolve {
  return ({ container, guard }) => (container === 'list' && !guard.isDenied ? route : undefined);
}

export const RESOLVERS: Readonly<Record<ResolverName, Resolver>> = {
  property: { read: property(load, beanGetter), write: property(store, beanSetter) },
  field: {
    read: (shape, name) => (name === null ? undefined : (constant(shape, name) ?? hostField(shape, name, load(name)))),
    write: (shape, name) => (name === null ? undefined : hostField(shape, name, store(name))),
  },
  map: { read: ofMap(readKey), write: ofMap(writeKey) },
  list: { read: ofList(READ_ITEM), write: ofList(WRITE_ITEM) },
  duck: { read: duck(['get', 1]), write: duck(['set', 2], ['put', 2]) },
  container: { read: indexedProperty, write: () => undefined },
};

/** Whether the standard resolvers, in either order, come down to `object[name]` wherever the object has that name. */
export function readsAsIs(shape: Shape, prototype: object, name: string): boolean {
  const { host, library } = shape;
  if (host === undefined || host.isPlatform || library !== undefined || 'get' in prototype) return false;
  if (declaredProperty(shape, name)?.isAccessor) return true;
  return !(name in prototype) && shape.bean(name) === undefined && host.admitsOwn(name);
}
