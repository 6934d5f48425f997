import { SHORT_TEXT } from '../budget/budget.js';
import { JexlMap } from '../collections/keyed.js';
import { List } from '../collections/list.js';
import { viewOf } from '../collections/views.js';
import { type Catalog, hasOwnClass, isLibraryClass } from '../library/catalog.js';
import type { JavaClass } from '../library/method.js';
import { instanceMethods, type MethodTable } from '../library/object.js';
import { Decimal } from '../numbers/decimal.js';
import { Guard, type Policy } from '../permissions/guard.js';
import { type Lineage, simpleName } from '../permissions/names.js';
import type { JexlPermissions } from '../permissions/permissions.js';
import { rulesFor } from '../permissions/rules.js';
import { interned } from '../platform/interned.js';
import { isGlobalObject } from '../platform/intrinsics.js';
import { isHostObject, kindOf } from '../values/kinds.js';
import type { Value } from '../values/value.js';
import { type Bean, beansOf } from './beans.js';
import type { ClassPath } from './class-path.js';
import { HostClass, Role } from './host-class.js';
import { LibraryMethods } from './library-methods.js';
import type { Access, Lookup } from './lookup.js';

/** Scripts choose names, so each cache of a class starts afresh at this size. */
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

/** The dotted names that on a map are a property, not a key. */
export function isMapProperty(name: string): boolean {
  return name === 'empty' || name === 'Empty';
}

/** Each class followed by its short name. */
export function spelledOut(types: Lineage): Lineage {
  return types.flatMap((type) => [type, typeof type === 'string' ? simpleName(type) : (type as () => void).name]);
}

/** Whether a rule names a class of the library, or a kind of data. */
export function concernsLibrary({ rules }: JexlPermissions, catalog: Catalog): boolean {
  if (rules.length === 0) return false;
  const types = [...catalog.classes.map((type) => type.name), ...Object.values(KIN).flatMap((kin) => kin ?? [])];
  return rulesFor(rules, spelledOut(types)).length > 0;
}

export interface NamedLookup {
  /** A copy that is safe to keep. */
  readonly name: string | null;
  readonly lookup: Lookup;
}

/** What the values have in common whose members are found in the same way. */
export class ValueClass {
  /** The visible names that all the values have, once they have been asked for. */
  sharedNames: readonly string[] | undefined;
  /** By access, then by name. Null stands for every key that is not a string. */
  private readonly lookups: Map<string | null, NamedLookup>[] = [];
  private knownBeans: Map<string, Bean> | undefined;
  readonly methods: LibraryMethods | undefined;

  constructor(
    readonly guard: Guard,
    readonly container: 'map' | 'list' | null,
    readonly library: JavaClass | undefined,
    readonly host: HostClass | undefined,
    table?: MethodTable,
  ) {
    this.methods = table && new LibraryMethods(table, (name) => guard.admitsMethod(name, true));
  }

  /** Whether the standard resolvers can take this key for nothing but the key of a map. */
  readsAsKey(key: Value): boolean {
    return (
      this.container === 'map' && (this.host?.isPlatform ?? true) && !(typeof key === 'string' && isMapProperty(key))
    );
  }

  /** The lookup for a name, which `find` works out unless it is known. */
  lookup(access: Access, given: string | null, find: (name: string | null) => Lookup): NamedLookup {
    if (given !== null && given.length > SHORT_TEXT) return { name: given, lookup: find(given) };
    const lookups = (this.lookups[access] ??= new Map<string | null, NamedLookup>());
    let known = lookups.get(given);
    if (known === undefined) {
      const name = given && interned(given);
      if (lookups.size === MOST_NAMES) lookups.clear();
      lookups.set(name, (known = { name, lookup: find(name) }));
    }
    return known;
  }

  bean(property: string): Bean | undefined {
    this.knownBeans ??= beansOf([...(this.methods?.names ?? []), ...(this.host?.declaredNames() ?? [])]);
    return this.knownBeans.get(property);
  }
}

/** One engine's classes of values. */
export class ValueClasses {
  /** By prototype where that settles the class, and else by library class. */
  private readonly known = new WeakMap<object, ValueClass>();
  /** A prototype does not tell whether an object is an array. */
  private readonly arrays = new WeakMap<object, ValueClass>();
  /** The class of what has no members at all: a function, or the global object. */
  readonly opaque: ValueClass;

  constructor(
    private readonly policy: Policy,
    private readonly classPath: ClassPath,
  ) {
    this.opaque = new ValueClass(new Guard(policy, []), null, undefined, undefined);
  }

  of(value: Value): ValueClass {
    if (typeof value !== 'object' || value === null)
      return typeof value === 'function' ? this.opaque : this.ofLibrary(value);
    if (value === globalThis) return this.opaque;
    const prototype = (Object.getPrototypeOf(value) ?? Object.prototype) as object;
    const known = this.knownLike(value);
    let valueClass = known.get(prototype);
    if (valueClass === undefined) {
      valueClass = isHostObject(value) ? this.ofHost(value, prototype) : this.ofLibrary(value);
      if (!hasOwnClass(value)) known.set(prototype, valueClass);
    }
    return valueClass;
  }

  private ofLibrary(value: Value): ValueClass {
    const library = this.classPath.catalog.servingClass(value);
    if (library === undefined) return this.opaque;
    let valueClass = this.known.get(library);
    if (valueClass === undefined) this.known.set(library, (valueClass = this.create(value, null)));
    return valueClass;
  }

  private ofHost(sample: object, prototype: object): ValueClass {
    if (prototype !== Object.prototype && isGlobalObject(sample)) return this.opaque;
    const view = viewOf(sample);
    const isPlain = view instanceof JexlMap && Object.getPrototypeOf(prototype) === null;
    return this.create(view, isPlain ? null : prototype);
  }

  /** `prototype` is null for a value that has no members but the library's. */
  private create(view: Value, prototype: object | null): ValueClass {
    const library = this.classPath.catalog.servingClass(view);
    const kin = library === undefined ? [] : spelledOut([library.name, ...(KIN[kindOf(view)] ?? [])]);
    const host =
      prototype === null ? undefined : new HostClass(prototype, Role.Value, kin, this.policy, this.classPath);
    const container = view instanceof JexlMap ? 'map' : view instanceof List ? 'list' : null;
    // The engine's own objects, such as a caught error, are no business of the sandbox's.
    const policy = isLibraryClass(library) ? this.policy : { ...this.policy, sandbox: undefined };
    return new ValueClass(
      host?.guard ?? new Guard(policy, kin),
      container,
      library,
      host,
      library && instanceMethods(library),
    );
  }

  private knownLike(value: Value): WeakMap<object, ValueClass> {
    return Array.isArray(value) ? this.arrays : this.known;
  }
}
