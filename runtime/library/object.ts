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
import { servingClass } from './catalog.js';
import { findMethod, type Invoker, type JavaClass, METERED, method, type Methods, orElse } from './method.js';
import { ANY } from './parameters.js';

const OBJECT_METHODS: Methods<Value> = {
  equals: method([ANY], { cost: METERED, call: (run, self, other) => run.equal(self, other) }),
  toString: method<Value, []>([], { cost: METERED, call: (run, self) => run.print(self) }),
  hashCode: method([], { cost: METERED, call: hashCode }),
};

/** Looking up an item's own `hashCode` takes this long. */
const HASH_STEPS = 8;

/** Java's number, which `run.hash` need not be. */
function hashCode(run: Run, value: Value): number {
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
    const own = (servingClass(view)?.methods as Methods<Value> | undefined)?.hashCode;
    if (own === undefined) throw failure(`this ${kindOf(view)} has no fixed hash code`);
    return ('invoke' in own ? own : own[0]).invoke(run, view, []) as number;
  }
  return sum;
}

/** A method of the class's instances: its own, a static one, or one of `Object`'s. */
export function instanceMethod(type: JavaClass, name: string, arity: number): Invoker | undefined {
  const owner = simpleName(type.name);
  const own =
    findMethod(owner, (type.methods ?? {}) as Methods<Value>, name, arity) ??
    findMethod(owner, OBJECT_METHODS, name, arity);
  const shared = staticMethod(type, name, arity);
  if (shared === undefined) return own;
  const onInstance: Invoker = (run, _self, args) => shared(run, null, args);
  return own === undefined ? onInstance : orElse(own, onInstance);
}

export function staticMethod(type: JavaClass, name: string, arity: number): Invoker<null> | undefined {
  return findMethod(simpleName(type.name), type.statics ?? {}, name, arity);
}

export function constructorOf(type: JavaClass, arity: number): Invoker<null> | undefined {
  return findMethod(simpleName(type.name), { new: type.constructors ?? [] }, 'new', arity);
}

export function methodNames({ methods, statics }: JavaClass): string[] {
  return Object.keys({ ...OBJECT_METHODS, ...statics, ...methods });
}
