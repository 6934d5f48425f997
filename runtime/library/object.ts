// The methods that every library value has, and the lookup that falls back on them.
import { Collection } from '../collections/collection.js';
import { JexlMap } from '../collections/keyed.js';
import { List } from '../collections/list.js';
import { Entry } from '../collections/map-views.js';
import { viewOf } from '../collections/views.js';
import { failure } from '../errors/fault.js';
import { simpleName } from '../permissions/names.js';
import { kindOf } from '../values/kinds.js';
import type { Run, Value } from '../values/value.js';
import { Catalog } from './catalog.js';
import { findMethod, orElse } from './invoker.js';
import { type Invoker, type JavaClass, METERED, method, type Methods } from './method.js';
import { ANY } from './parameters.js';

export const OBJECT_METHODS: Methods<Value> = {
  equals: method({
    takes: [ANY('other')],
    gives: 'boolean',
    help: 'Whether both are of one kind and have the same content.',
    cost: METERED,
    call: (run, self, other) => run.equal(self, other),
  }),
  toString: method<Value>({
    gives: 'text',
    help: 'The value as text.',
    cost: METERED,
    call: (run, self) => run.print(self),
  }),
  hashCode: method({
    gives: 'integer',
    help: 'The number that Java gives it. Only text, numbers, booleans and collections of them have one.',
    cost: METERED,
    call: hashCode,
  }),
};

/** Looking up an item's own `hashCode` takes this long. */
const HASH_STEPS = 8;

/** Java's number, which `run.hash` need not be. */
export function hashCode(run: Run, value: Value): number {
  run.charge(HASH_STEPS);
  if (value === null) return 0;
  const view = viewOf(value);
  const pair = (key: Value, item: Value): number => hashCode(run, key) ^ hashCode(run, item);
  let sum = view instanceof List ? 1 : 0;
  if (view instanceof Entry) return run.descend(() => pair(view.key, view.value(run)));
  if (view instanceof JexlMap) {
    run.descend(() => view.forEach(run, (key, item) => (sum = (sum + pair(key, item)) | 0)));
  } else if (view instanceof List || (view instanceof Collection && view.kind === 'set')) {
    const factor = view instanceof List ? 31 : 1;
    run.descend(() => view.forEach(run, (item) => (sum = (Math.imul(sum, factor) + hashCode(run, item)) | 0)));
  } else {
    const own = (Catalog.CORE.servingClass(view)?.methods as Methods<Value> | undefined)?.hashCode;
    if (own === undefined) throw failure(`this ${kindOf(view)} has no fixed hash code`);
    const { cost, call } = 'call' in own ? own : own[0];
    cost(run, view);
    return call(run, view) as number;
  }
  return sum;
}

/** The library's methods for one kind of receiver. */
export interface MethodTable {
  readonly names: ReadonlySet<string>;
  find(name: string, arity: number): Invoker | undefined;
}

/** What the class's instances answer: its methods, then those of `Object`, then its statics. */
export function instanceMethods(type: JavaClass): MethodTable {
  const owner = simpleName(type.name);
  const methods = (type.methods ?? {}) as Methods<Value>;
  const statics = staticMethods(type);
  return {
    names: new Set([...Object.keys({ ...OBJECT_METHODS, ...methods }), ...statics.names]),
    find: (name, arity) => {
      const own = findMethod(owner, methods, name, arity) ?? findMethod(owner, OBJECT_METHODS, name, arity);
      const shared = throughInstance(statics.find(name, arity));
      return own && shared ? orElse(own, shared) : (own ?? shared);
    },
  };
}

/** A static ignores its receiver, so that `(255).toString(16)` is '16'. Where mistakes are loud, there is no such call. */
function throughInstance(invoker: Invoker | undefined): Invoker | undefined {
  return invoker && ((run, self, args) => (run.settings.hidesMistakes ? invoker(run, self, args) : undefined));
}

export function staticMethods({ name, statics = {} }: JavaClass): MethodTable {
  return withoutReceiver(name, statics);
}

/** The constructors, under the name `new`. */
export function constructors({ name, constructors = [] }: JavaClass): MethodTable {
  return withoutReceiver(name, { new: constructors });
}

function withoutReceiver(className: string, methods: Methods<null>): MethodTable {
  return {
    names: new Set(Object.keys(methods)),
    find: (name, arity) => {
      const invoker = findMethod(simpleName(className), methods, name, arity);
      return invoker && ((run, _self, args) => invoker(run, null, args));
    },
  };
}
