// The built-in ways to read and write a property. A strategy puts them in order.
import { List } from '../collections/list.js';
import { viewOf } from '../collections/views.js';
import { failure } from '../errors/fault.js';
import { beanMethod } from '../permissions/names.js';
import { Bytes, SHORT_TEXT } from '../run/budget.js';
import type { Run, Value } from '../values/value.js';
import { READ_ITEM, readKey, WRITE_ITEM, writeKey } from './containers.js';
import { resume } from './host-call.js';
import type { Declared } from './host-class.js';
import { IndexedProperty } from './indexed-property.js';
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

/** Any name gets an answer from a duck-typed `get`, so the route to it may have to be worked out every time. */
const DUCK_STEPS = 16;

function load(name: string): Action {
  return (run, object) => {
    const value = run.read(object as object, name, (object as Indexable)[name]);
    resume(run);
    return value;
  };
}

function store(name: string): Action {
  return (run, object, _key, args) => {
    if (!Reflect.set(object as object, name, run.write(object as object, name, args[0])))
      throw failure('it is read-only');
    resume(run);
    return null;
  };
}

/** A collection's own members, such as `length` and `size`, are not properties. */
function declaredProperty({ host, library }: Shape, name: string): Declared | undefined {
  const declared = host?.declared(name);
  return declared?.method || (declared?.isPlatform && library && isCollectionMember(name)) ? undefined : declared;
}

function isCollectionMember(name: string): boolean {
  return name === 'length' || name === 'size';
}

/** A host's or the library's method that takes `arity` arguments. A host's may declare fewer. */
function methodAction(shape: Shape, name: string | undefined, arity: number): Action | undefined {
  if (name === undefined) return undefined;
  const declared = shape.host?.declared(name);
  if (declared?.method !== undefined && !(declared.isPlatform && shape.library)) {
    return declared.method.length <= arity ? callMember(name) : undefined;
  }
  const invoker = shape.invoker(name, arity);
  return invoker && ((run, object, _key, args) => invoker(run, viewOf(object), args));
}

/** What goes through a host's bean methods keeps its kind, as it does in a field. */
function beanGetter(shape: Shape, name: string): Action | undefined {
  const getter = methodAction(shape, beanMethod('get', name), 0) ?? methodAction(shape, beanMethod('is', name), 0);
  if (getter === undefined || shape.host === undefined) return getter;
  return (run, object, key) => {
    const value = getter(run, object, key, NO_ARGUMENTS);
    return typeof value === 'number' ? run.read(object as object, name, value) : value;
  };
}

function beanSetter(shape: Shape, name: string): Action | undefined {
  const setter = methodAction(shape, beanMethod('set', name), 1);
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
  return Object.hasOwn(constants, name) && guard.admitsField(name, true) ? always(() => constants[name]) : undefined;
}

/** The name that a key stands for in permissions. Like JavaScript, this reads `['a']` as `'a'`. */
export function nameOfKey(run: Run, key: Value): string | null {
  if (typeof key === 'string') return key.length <= SHORT_TEXT ? key : null;
  if (typeof key !== 'object' || key === null) return typeof key === 'function' ? null : String(key);
  const list = viewOf(key);
  return list instanceof List && list.size(run) === 1 ? run.descend(() => nameOfKey(run, list.get(run, 0))) : null;
}

/** A method that takes the key may well look it up on the object itself, so the key must be a permitted name. */
function keyed(shape: Shape, action: Action | undefined): Route | undefined {
  if (action === undefined || shape.container !== null) return undefined;
  const withKey: Action = (run, object, key, args) => action(run, object, key, [key, ...args]);
  return (run, _object, key) => {
    run.charge(DUCK_STEPS);
    const name = shape.host === undefined ? null : nameOfKey(run, key);
    return name === null || (!(name in Object.prototype) && shape.guard.admitsField(name, true)) ? withKey : undefined;
  };
}

function indexedProperty(shape: Shape, name: string | null): Route | undefined {
  if (name === null || shape.host === undefined || shape.library !== undefined) return undefined;
  const getter = methodAction(shape, beanMethod('get', name), 1);
  const setterName = beanMethod('set', name);
  const setter = methodAction(shape, setterName, 1) ? undefined : methodAction(shape, setterName, 2);
  if (getter === undefined && setter === undefined) return undefined;
  return always((run, object) => {
    run.allocate(Bytes.Object * 2);
    return new IndexedProperty(object, getter, setter);
  });
}

function ofContainer(container: 'map' | 'list', route: Route | undefined): Resolve {
  return (shape) => (shape.container === container && !shape.guard.isDenied ? route : undefined);
}

export const RESOLVERS: Readonly<Record<ResolverName, Resolver>> = {
  property: { read: property(load, beanGetter), write: property(store, beanSetter) },
  field: {
    read: (shape, name) => (name === null ? undefined : (constant(shape, name) ?? hostField(shape, name, load(name)))),
    write: (shape, name) => (name === null ? undefined : hostField(shape, name, store(name))),
  },
  map: { read: ofContainer('map', always(readKey)), write: ofContainer('map', always(writeKey)) },
  list: { read: ofContainer('list', READ_ITEM), write: ofContainer('list', WRITE_ITEM) },
  duck: {
    read: (shape) => keyed(shape, methodAction(shape, 'get', 1)),
    write: (shape) => keyed(shape, methodAction(shape, 'set', 2) ?? methodAction(shape, 'put', 2)),
  },
  container: { read: indexedProperty, write: () => undefined },
};
