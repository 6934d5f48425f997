import { JexlMap } from '../collections/keyed.js';
import { List } from '../collections/list.js';
import { viewOf } from '../collections/views.js';
import { isLibraryClass, LIBRARY, servingClass } from '../library/catalog.js';
import type { Invoker, JavaClass } from '../library/method.js';
import { instanceMethod } from '../library/object.js';
import { BigInteger, Long, WholeDouble } from '../numbers/boxes.js';
import { Decimal } from '../numbers/decimal.js';
import { Guard, type Policy } from '../permissions/guard.js';
import { type Lineage, simpleName } from '../permissions/names.js';
import type { JexlPermissions } from '../permissions/permissions.js';
import { isGlobalObject } from '../permissions/platform.js';
import { rulesFor } from '../permissions/rules.js';
import { SHORT_TEXT } from '../run/budget.js';
import { kindOf } from '../values/kinds.js';
import { Builtin, type Value } from '../values/value.js';
import type { ClassPath } from './class-path.js';
import { isMapProperty } from './containers.js';
import { HostClass, Role } from './host-class.js';
import type { Access, Route } from './route.js';

/** Scripts choose names, so each cache of a shape starts afresh at this size. */
const MOST_NAMES = 256;

/** The other classes by which permissions know a kind of value. */
const KIN: Readonly<Partial<Record<string, Lineage>>> = {
  string: [String],
  boolean: [Boolean],
  integer: [Number, 'java.lang.Number'],
  double: [Number, 'java.lang.Number'],
  'big integer': [BigInt, 'java.lang.Number'],
  decimal: [Decimal, 'java.lang.Number'],
  list: [Array, 'java.util.ArrayList', 'java.util.Collection'],
  set: [Set, 'java.util.HashSet', 'java.util.LinkedHashSet', 'java.util.Collection'],
  map: [Object, 'java.util.HashMap', 'java.util.LinkedHashMap'],
  range: ['java.util.Collection'],
  pattern: [RegExp],
};

/** Each class followed by its short name. */
export function spelledOut(types: Lineage): Lineage {
  return types.flatMap((type) => [type, typeof type === 'string' ? simpleName(type) : (type as () => void).name]);
}

/** Whether a rule names a class of the library, or a kind of data. */
export function concernsLibrary({ rules }: JexlPermissions): boolean {
  if (rules.length === 0) return false;
  const types = [...LIBRARY.map((type) => type.name), ...Object.values(KIN).flatMap((kin) => kin ?? [])];
  return rulesFor(rules, spelledOut(types)).length > 0;
}

/** What the values have in common whose members are found in the same way. */
export class Shape {
  /** The visible names that all the values have, once they have been asked for. */
  sharedNames: readonly string[] | undefined;
  /** By access, then by name. Null stands for every key that is not a string. */
  private readonly routes: Map<string | null, Route>[] = [];
  /** By name, then by arity. */
  private readonly invokers = new Map<string, Invoker[]>();

  constructor(
    readonly guard: Guard,
    readonly container: 'map' | 'list' | null,
    readonly library: JavaClass | undefined,
    readonly host: HostClass | undefined,
  ) {}

  /** Whether the standard resolvers can take this key for nothing but the key of a map. */
  readsAsKey(key: Value): boolean {
    return (
      this.container === 'map' && (this.host?.isPlatform ?? true) && !(typeof key === 'string' && isMapProperty(key))
    );
  }

  knownRoute(access: Access, name: string | null): Route | undefined {
    return this.routes[access]?.get(name);
  }

  remember(access: Access, name: string | null, route: Route): Route {
    const routes = (this.routes[access] ??= new Map());
    if (routes.size === MOST_NAMES) routes.clear();
    if (name === null || name.length <= SHORT_TEXT) routes.set(name, route);
    return route;
  }

  /** The library's method, if scripts may call it: the same function each time. */
  invoker(name: string, arity: number): Invoker | undefined {
    const known = this.invokers.get(name);
    if (known?.[arity] !== undefined) return known[arity];
    const invoker = this.library && instanceMethod(this.library, name, arity);
    if (invoker === undefined || !this.guard.admitsMethod(name, true)) return undefined;
    const byArity = known ?? [];
    if (arity < MOST_NAMES) byArity[arity] = invoker;
    this.invokers.set(name, byArity);
    return invoker;
  }
}

/** Whether this is an object of the host's, as against a number or one of the engine's own. */
export function isHostObject(value: Value): value is object {
  return (
    typeof value === 'object' &&
    value !== null &&
    !(
      value instanceof Builtin ||
      value instanceof WholeDouble ||
      value instanceof Decimal ||
      value instanceof Long ||
      value instanceof BigInteger
    )
  );
}

/** One engine's shapes. */
export class Shapes {
  /** By prototype for the host's objects, and else by library class. */
  private readonly known = new WeakMap<object, Shape>();
  /** A prototype does not tell whether an object is an array. */
  private readonly arrays = new WeakMap<object, Shape>();
  /** The shape of what has no members at all: a function, or the global object. */
  readonly opaque: Shape;

  constructor(
    private readonly policy: Policy,
    private readonly classPath: ClassPath,
  ) {
    this.opaque = new Shape(new Guard(policy, []), null, undefined, undefined);
  }

  of(value: Value): Shape {
    if (isHostObject(value)) {
      const prototype = (Object.getPrototypeOf(value) ?? Object.prototype) as object;
      if (value === globalThis) return this.opaque;
      return this.knownLike(value).get(prototype) ?? this.add(prototype, value, prototype);
    }
    const library = servingClass(value);
    return library === undefined ? this.opaque : (this.known.get(library) ?? this.add(library, value, null));
  }

  private add(key: object, sample: Value, prototype: object | null): Shape {
    if (prototype !== null && prototype !== Object.prototype && isGlobalObject(sample as object)) return this.opaque;
    const view = viewOf(sample);
    const library = servingClass(view);
    const kin = library === undefined ? [] : spelledOut([library.name, ...(KIN[kindOf(view)] ?? [])]);
    const isPlain = prototype === null || (view instanceof JexlMap && Object.getPrototypeOf(prototype) === null);
    const host = isPlain ? undefined : new HostClass(prototype, Role.Value, kin, this.policy, this.classPath);
    const container = view instanceof JexlMap ? 'map' : view instanceof List ? 'list' : null;
    // The engine's own objects, such as a caught error, are no business of the sandbox's.
    const policy = isLibraryClass(library) ? this.policy : { ...this.policy, sandbox: undefined };
    const shape = new Shape(host?.guard ?? new Guard(policy, kin), container, library, host);
    this.knownLike(sample).set(key, shape);
    return shape;
  }

  private knownLike(value: Value): WeakMap<object, Shape> {
    return Array.isArray(value) ? this.arrays : this.known;
  }
}
