// The VM's one way to the members of any value. Undefined means "no such member, or not permitted". From `a.b` down:
//
//   members.ts         pays, and uses the instruction's last lookup if the prototype and the name are the same
//   ../classes         gives the class of `a`, which remembers its lookups by name
//   find-member.ts     builds a lookup that is missing, from the outside in:
//     restrictions.ts    the sandbox and the rules
//     ask-uberspect.ts   the host's own Uberspect
//     find-property.ts, find-item.ts, find-method.ts, find-iterator.ts, find-static.ts
//   explain-miss.ts    says why nothing was found
//
// A Builtin offers members of its own through a getter `javaClass: JavaClass`, which must give the same object each
// time. Its `getX`, `isX` and `setX` methods are then properties, and `get(key)` and `set(key, value)` serve any other
// key. `equals` and `toString` come with it.
import { STANDARD_OPERATORS } from '../arithmetic/standard.js';
import { SHORT_TEXT } from '../budget/budget.js';
import { ClassPath, type JexlClasses } from '../classes/class-path.js';
import { Access, type Lookup, NO_ARGUMENTS, type Site } from '../classes/lookup.js';
import { concernsLibrary } from '../classes/value-class.js';
import { Collection } from '../collections/collection.js';
import type { Cursor } from '../collections/cursor.js';
import { viewOf } from '../collections/views.js';
import { checkArgument } from '../errors/check-options.js';
import { Failure } from '../errors/fault.js';
import { DEFAULT_LIMITS } from '../errors/limits.js';
import { quote } from '../errors/wording.js';
import { callHost } from '../host/call.js';
import { Catalog, hasOwnClass, isLibraryClass } from '../library/catalog.js';
import type { JexlLibrary } from '../library/library.js';
import type { Invoker, LibraryFunction } from '../library/method.js';
import type { JexlPermissions } from '../permissions/permissions.js';
import type { JexlSandbox } from '../permissions/sandbox.js';
import { type HostFunction, ownValue } from '../platform/intrinsics.js';
import { BasicRun } from '../run/basic-run.js';
import { inRunsKinds } from '../run/convert.js';
import { isHostObject, isPlainArray, isPlainObject, kindOf } from '../values/kinds.js';
import { DEFAULT_SETTINGS } from '../values/settings.js';
import type { Run, Value } from '../values/value.js';
import { isWithheld, visibleNames } from './explain-miss.js';
import { iterationOf } from './find-iterator.js';
import { actionOf, MemberFinder } from './find-member.js';
import { readsAsIs } from './find-property.js';
import { instancePrototype } from './find-static.js';
import { type ResolverStrategy, STRATEGY } from './strategy.js';
import { Uberspect } from './uberspect.js';

export interface MembersOptions {
  readonly uberspect?: Uberspect;
  readonly strategy?: ResolverStrategy;
  readonly permissions: JexlPermissions;
  readonly sandbox?: JexlSandbox;
  readonly classes?: JexlClasses;
  readonly imports?: readonly string[];
  readonly libraries?: readonly JexlLibrary[];
}

/** Finding a member's lookup, charged whether or not a cache has it. */
const LOOKUP_STEPS = 3;
/** Scripts can make up names without end, so a failed lookup pays for working out a lookup. */
const MISS_STEPS = 48;
/** The same for any name, where a host's sandbox or resolvers see every key of a map. */
const INDIRECT_STEPS = 12;

/** One engine's introspection. */
export class Members {
  readonly uberspect: Uberspect;
  /** Whether nothing that the host configured can change how data and the library are read, written, called or walked. */
  readonly isDirect: boolean;
  /** Whether scripts may call the functions that they find in the context or in data. */
  readonly callsFunctions: boolean;
  /** Those of the engine's libraries, by name. */
  readonly functions: ReadonlyMap<string, LibraryFunction>;
  /** For tools, which ask about classes without a run. */
  readonly finder: MemberFinder;
  private readonly lookupSteps: number;
  private readonly isUnrestricted: boolean;

  constructor({
    uberspect = new Uberspect(),
    strategy = 'jexl',
    permissions,
    sandbox,
    classes,
    imports,
    libraries,
  }: MembersOptions) {
    const catalog = Catalog.of(libraries);
    checkArgument("the option 'strategy'", strategy, STRATEGY);
    this.uberspect = uberspect;
    this.functions = catalog.functions;
    this.finder = new MemberFinder(
      { permissions, sandbox: sandbox?.copy() },
      new ClassPath(catalog, classes, imports && [...imports]),
      typeof strategy === 'string' ? strategy : [...strategy],
      uberspect,
      () => new BasicRun(DEFAULT_LIMITS, DEFAULT_SETTINGS, STANDARD_OPERATORS),
    );
    this.callsFunctions = this.finder.functions.areVisible;
    this.isDirect =
      !this.finder.overrides.isAnyOverridden &&
      strategy === 'jexl' &&
      sandbox === undefined &&
      !concernsLibrary(permissions, catalog);
    this.isUnrestricted = this.isDirect && permissions.rules.length === 0;
    this.lookupSteps = this.isDirect ? LOOKUP_STEPS : INDIRECT_STEPS;
  }

  /** `dotted` tells `a.b` from `a['b']`. */
  get(run: Run, object: Value, key: Value, dotted: boolean, site?: Site): Value | undefined {
    return this.use(run, dotted ? Access.Get : Access.GetIndex, object, key, NO_ARGUMENTS, site);
  }

  /** Throws a `property` fault if the member is there but refuses the write. */
  set(run: Run, object: Value, key: Value, value: Value, dotted: boolean, site?: Site): boolean {
    try {
      return this.use(run, dotted ? Access.Set : Access.SetIndex, object, key, [value], site) !== undefined;
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      const property = typeof key === 'object' ? kindOf(key) : run.print(key);
      throw thrown.within('property', `cannot set ${quote(property)}`, { property });
    }
  }

  /** Calls a real method, not a function that a map holds. */
  call(run: Run, object: Value, name: string, args: readonly Value[], site?: Site): Value | undefined {
    return this.use(run, Access.Call, object, name, args, site);
  }

  /** The library's method for receivers of this very kind, to be called with the view as `self`. */
  libraryMethod(receiver: Value, name: string, arity: number): Invoker | undefined {
    const valueClass = this.finder.classes.of(receiver);
    return this.isDirect && (valueClass.host?.isPlatform ?? true) ? valueClass.methods?.find(name, arity) : undefined;
  }

  /**
   * If reading `name` from any object with this prototype that has it is just `object[name]`, the steps that `get`
   * charges for that. The VM may then read it itself.
   */
  stepsToReadAsIs(prototype: object, name: string): number | undefined {
    const valueClass = this.isUnrestricted ? this.finder.classes.of(Object.create(prototype) as object) : undefined;
    return valueClass !== undefined && readsAsIs(valueClass, prototype, name) ? this.lookupSteps : undefined;
  }

  /** Whether no rule or list denies this value a method of that name, whether or not it has one. */
  admitsMethod(object: Value, name: string): boolean {
    if (this.isUnrestricted) return true;
    const { guard } = this.finder.classes.of(object);
    return guard.translate('execute', name) === name && guard.admitsMethod(name, true);
  }

  mayCall(fn: HostFunction): boolean {
    return this.callsFunctions && this.finder.functions.isCallable(fn);
  }

  /** Whoever gets a function may call it, if only as an object's `valueOf`. */
  mayHandOn(fn: object): boolean {
    return this.callsFunctions && !this.finder.functions.isForbidden(fn);
  }

  /** Whether a member that was not found is there, but is not for scripts. */
  refuses(object: Value, name: string, access: Access, isNamespace = false): boolean {
    const { classes, statics } = this.finder;
    const valueClass =
      isNamespace || statics.isRegistered(object) ? statics.classOf(object as object) : classes.of(object);
    return valueClass === classes.opaque
      ? object !== null
      : isWithheld(valueClass, object, name, actionOf(access), this.callsFunctions);
  }

  /** Why a method that Java has was not found; undefined for any other. */
  absenceOfMethod(object: Value, name: string, arity: number): string | undefined {
    const type = isLibraryClass(object) ? object : this.finder.classes.of(object).library;
    return type && name.length <= SHORT_TEXT
      ? this.finder.classPath.catalog.absences.ofMethod(type.name, name, arity)
      : undefined;
  }

  /** The same for a class or a package. */
  absenceOfClass(name: string, imports: readonly string[] | null = null): string | undefined {
    const { classPath } = this.finder;
    if (name.length > SHORT_TEXT) return undefined;
    return classPath.catalog.absences.ofClass(name, imports === null ? [] : [...imports, ...classPath.imports]);
  }

  /** Calls a host's function that a script found in the context or in data. */
  callFunction(run: Run, fn: HostFunction, self: unknown, args: readonly Value[]): Value | undefined {
    return this.mayCall(fn) ? callHost(run, fn, self, args) : undefined;
  }

  /** It charges no more than `callHost` does for what `namespaceFunction` gives, so the VM may take either way. */
  callNamespace(run: Run, namespace: object, name: string, args: readonly Value[]): Value | undefined {
    if (isLibraryClass(namespace)) run.charge(LOOKUP_STEPS);
    return follow(run, this.finder.namespaceMember(namespace, name), Access.Call, namespace, name, args);
  }

  /** A function that the VM may call directly, with the namespace as `this`, for as long as the namespace has it. */
  namespaceFunction(namespace: object, name: string): HostFunction | undefined {
    return this.finder.overrides.isOverridden('getMethod') ? undefined : this.finder.statics.find(namespace, name);
  }

  /** A static method of one of the library's classes, if the VM may call it directly. */
  libraryStatic(type: unknown, name: string, arity: number): Invoker | undefined {
    return this.isDirect && isLibraryClass(type)
      ? this.finder.statics.classOf(type).methods?.find(name, arity)
      : undefined;
  }

  /** The functions of a namespace that scripts may call, for suggestions and for linking. */
  functionsOf(namespace: object): string[] {
    const { methods, host } = this.finder.statics.classOf(namespace);
    const names = [...(methods?.names ?? []), ...(host?.declaredNames() ?? []), ...Object.keys(namespace)];
    const isMethod = (name: string): boolean =>
      typeof ownValue(namespace, name) === 'function' && host!.admitsOwn(name);
    return names.filter((name) => methods?.has(name) ?? (host?.declared(name)?.method !== undefined || isMethod(name)));
  }

  /** Whether a namespace is a class with instance methods. Its instance offers the statics too. */
  needsInstance(namespace: object): boolean {
    return this.finder.statics.needsInstance(namespace);
  }

  /** `imports` are the script's own, or null where no import applies. */
  findClass(name: string, imports: readonly string[] | null): object | undefined {
    return this.finder.classPath.find(name, imports);
  }

  hasPackage(name: string): boolean {
    return this.finder.classPath.hasPackage(name);
  }

  construct(
    run: Run,
    classOrName: Value,
    args: readonly Value[],
    imports: readonly string[] | null,
  ): Value | undefined {
    run.charge(INDIRECT_STEPS);
    return inRunsKinds(run, this.finder.construction(run, classOrName, args, imports)?.(run, classOrName, null, args));
  }

  /** Whether a class that could not be made is there, but is not for scripts to make. */
  refusesNew(classOrName: Value, imports: readonly string[] | null): boolean {
    const type = typeof classOrName === 'string' ? this.findClass(classOrName, imports) : classOrName;
    if (!isLibraryClass(type)) return instancePrototype(type) !== undefined;
    return !this.finder.statics.classOf(type).guard.admitsConstructor(true);
  }

  isInstance(run: Run, value: Value, classOrName: Value, imports: readonly string[] | null): boolean {
    const type = this.finder.typeOf(run, classOrName, imports);
    if (value === null || type === undefined) return false;
    if (isLibraryClass(type)) return type.isInstance(viewOf(value));
    const prototype = instancePrototype(type);
    if (prototype === undefined) return false;
    return isHostObject(value)
      ? Object.prototype.isPrototypeOf.call(prototype, value)
      : this.finder.classes.of(value).guard.lineage.includes(type);
  }

  /** What a `for` loop walks; null for what cannot be walked. */
  iterate(run: Run, value: Value): Cursor | null {
    if (this.isDirect && (value instanceof Collection || isPlainArray(value)))
      return (viewOf(value) as Collection).cursor(run);
    run.charge(INDIRECT_STEPS);
    return (this.finder.iteration(run, value)?.(run, value, null, NO_ARGUMENTS) as Cursor | undefined) ?? null;
  }

  mayWalk(object: object): boolean {
    return iterationOf(this.finder.classes.of(object), object, this.callsFunctions) !== undefined;
  }

  /** Ends a try-with-resources. The result may be a promise. */
  close(run: Run, resource: Value): Value | undefined {
    if (!isHostObject(resource)) return undefined;
    const result = this.call(run, resource, 'close', NO_ARGUMENTS);
    return result === undefined ? this.finder.disposer(resource)?.(run, resource, null, NO_ARGUMENTS) : result;
  }

  /** The text of an instance of a host's class. */
  printObject(run: Run, object: object): string {
    const text = run.callMethod(object, 'toString', NO_ARGUMENTS);
    return typeof text === 'string' ? text : (this.finder.classes.of(object).host?.name ?? 'object');
  }

  /** The members that a script can see, for suggestions. */
  names(run: Run, object: Value): Iterable<string> {
    return visibleNames(run, this.finder.classes.of(object), object);
  }

  private use(
    run: Run,
    access: Access,
    object: Value,
    key: Value,
    args: readonly Value[],
    site?: Site,
  ): Value | undefined {
    run.charge(this.lookupSteps);
    const isCached =
      site !== undefined &&
      site.owner === this &&
      site.access === access &&
      typeof object === 'object' &&
      object !== null &&
      site.prototype === Object.getPrototypeOf(object) &&
      site.key === key;
    return follow(run, isCached ? site.lookup : this.find(run, access, object, key, site), access, object, key, args);
  }

  private find(run: Run, access: Access, object: Value, key: Value, site?: Site): Lookup {
    const valueClass = this.finder.classes.of(object);
    // The keys of a map are too many to have a lookup each.
    if (this.isDirect && access !== Access.Call && valueClass.readsAsKey(key))
      return this.finder.member(valueClass, access, null).lookup;
    const isLong = typeof key === 'string' && key.length > SHORT_TEXT;
    if (isLong) {
      run.touch(key);
      run.charge(MISS_STEPS + key.length / 2);
    }
    if (typeof object === 'function' && this.finder.statics.isRegistered(object))
      return this.finder.staticMember(object, access, key);
    const { name, lookup } = this.finder.member(valueClass, access, key);
    if (name !== null && !isLong && isSettledByPrototype(object))
      site?.remember(this, object as object, access, name, lookup);
    return lookup;
  }
}

function follow(
  run: Run,
  lookup: Lookup,
  access: Access,
  object: Value,
  key: Value,
  args: readonly Value[],
): Value | undefined {
  const result = lookup(run, object, key, args)?.(run, object, key, args);
  if (result === undefined && typeof key === 'string') {
    // Missing a library method is the usual way to a stored function or an operator's method, and is quickly known.
    const isUsual = access === Access.Call && (!isHostObject(object) || isPlainObject(object));
    run.charge(isUsual ? INDIRECT_STEPS : MISS_STEPS);
  }
  return inRunsKinds(run, result);
}

function isSettledByPrototype(object: Value): boolean {
  return typeof object === 'object' && !hasOwnClass(object);
}
