// The VM's one route to the members of any value. Undefined means "no such member, or not permitted".
//
// A Builtin offers members of its own through a getter `javaClass: JavaClass`, which must give the same object each
// time. Its `getX`, `isX` and `setX` methods are then properties, and `get(key)` and `set(key, value)` serve any other
// key. `equals` and `toString` come with it.
import { STANDARD_OPERATORS } from '../arithmetic/bind.js';
import { Collection } from '../collections/collection.js';
import type { Cursor } from '../collections/cursor.js';
import { viewOf } from '../collections/views.js';
import { Failure } from '../errors/fault.js';
import { quote } from '../errors/wording.js';
import { hasOwnClass, isLibraryClass } from '../library/catalog.js';
import type { Invoker } from '../library/method.js';
import type { JexlPermissions } from '../permissions/permissions.js';
import { type HostFunction, ownValue } from '../permissions/platform.js';
import type { JexlSandbox } from '../permissions/sandbox.js';
import { BasicRun } from '../run/basic-run.js';
import { SHORT_TEXT } from '../run/budget.js';
import { checkArgument } from '../run/check-options.js';
import { DEFAULT_LIMITS } from '../run/limits.js';
import { DEFAULT_SETTINGS } from '../run/settings.js';
import { isPlainArray, isPlainObject, kindOf } from '../values/kinds.js';
import type { Run, Value } from '../values/value.js';
import { ClassPath, type JexlClasses } from './class-path.js';
import { callHost } from './host-call.js';
import { instancePrototype } from './namespaces.js';
import { readsAsIs } from './resolvers.js';
import { Access, NO_ARGUMENTS, type Route, type Site } from './route.js';
import { actionOf, Router } from './router.js';
import { concernsLibrary, isHostObject } from './shape.js';
import { type ResolverStrategy, STRATEGY } from './strategy.js';
import { Uberspect } from './uberspect.js';
import { isWithheld, visibleNames } from './visible-names.js';

export type { HostFunction } from '../permissions/platform.js';
export type { JexlClass, JexlClasses } from './class-path.js';
export { isMapProperty } from './containers.js';
export { callHost } from './host-call.js';
export { Site } from './route.js';
export { type ResolverStrategy, STRATEGY } from './strategy.js';

export interface MembersOptions {
  readonly uberspect?: Uberspect;
  readonly strategy?: ResolverStrategy;
  readonly permissions: JexlPermissions;
  readonly sandbox?: JexlSandbox;
  readonly classes?: JexlClasses;
  readonly imports?: readonly string[];
}

/** Finding a member's route, charged whether or not a cache has it. */
const LOOKUP_STEPS = 3;
/** Scripts can make up names without end, so a failed lookup pays for working out a route. */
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
  private readonly router: Router;
  private readonly lookupSteps: number;
  private readonly isUnrestricted: boolean;

  constructor({
    uberspect = new Uberspect(),
    strategy = 'jexl',
    permissions,
    sandbox,
    classes,
    imports,
  }: MembersOptions) {
    checkArgument("the option 'strategy'", strategy, STRATEGY);
    this.uberspect = uberspect;
    this.router = new Router(
      { permissions, sandbox: sandbox?.copy() },
      new ClassPath(classes, imports && [...imports]),
      typeof strategy === 'string' ? strategy : [...strategy],
      uberspect,
      () => new BasicRun(DEFAULT_LIMITS, DEFAULT_SETTINGS, STANDARD_OPERATORS),
    );
    this.callsFunctions = this.router.functions.areVisible;
    this.isDirect =
      !this.router.overrides.isAnyOverridden &&
      strategy === 'jexl' &&
      sandbox === undefined &&
      !concernsLibrary(permissions);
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
    const shape = this.router.shapes.of(receiver);
    return this.isDirect && (shape.host?.isPlatform ?? true) ? shape.methods?.find(name, arity) : undefined;
  }

  /**
   * If reading `name` from any object with this prototype that has it is just `object[name]`, the steps that `get`
   * charges for that. The VM may then read it itself.
   */
  stepsToReadAsIs(prototype: object, name: string): number | undefined {
    const shape = this.isUnrestricted ? this.router.shapes.of(Object.create(prototype) as object) : undefined;
    return shape !== undefined && readsAsIs(shape, prototype, name) ? this.lookupSteps : undefined;
  }

  /** Whether no rule or list denies this value a method of that name, whether or not it has one. */
  admitsMethod(object: Value, name: string): boolean {
    if (this.isUnrestricted) return true;
    const { guard } = this.router.shapes.of(object);
    return guard.translate('execute', name) === name && guard.admitsMethod(name, true);
  }

  mayCall(fn: HostFunction): boolean {
    return this.callsFunctions && this.router.functions.isCallable(fn);
  }

  /** Whoever gets a function may call it, if only as an object's `valueOf`. */
  mayHandOn(fn: object): boolean {
    return this.callsFunctions && !this.router.functions.isForbidden(fn);
  }

  /** Whether a member that was not found is there, but is not for scripts. */
  refuses(object: Value, name: string, access: Access, isNamespace = false): boolean {
    const { shapes, namespaces } = this.router;
    const shape = isNamespace ? namespaces.shapeOf(object as object) : shapes.of(object);
    return shape === shapes.opaque
      ? object !== null
      : isWithheld(shape, object, name, actionOf(access), this.callsFunctions);
  }

  /** Calls a host's function that a script found in the context or in data. */
  callFunction(run: Run, fn: HostFunction, self: unknown, args: readonly Value[]): Value | undefined {
    return this.mayCall(fn) ? callHost(run, fn, self, args) : undefined;
  }

  /** It charges no more than `callHost` does for what `namespaceFunction` gives, so the VM may take either way. */
  callNamespace(run: Run, namespace: object, name: string, args: readonly Value[]): Value | undefined {
    if (isLibraryClass(namespace)) run.charge(LOOKUP_STEPS);
    return follow(run, this.router.namespaceMember(namespace, name), Access.Call, namespace, name, args);
  }

  /** A function that the VM may call directly, with the namespace as `this`, for as long as the namespace has it. */
  namespaceFunction(namespace: object, name: string): HostFunction | undefined {
    return this.router.overrides.isOverridden('getMethod') ? undefined : this.router.namespaces.find(namespace, name);
  }

  /** The functions of a namespace that scripts may call, for suggestions and for linking. */
  functionsOf(namespace: object): string[] {
    const { methods, host } = this.router.namespaces.shapeOf(namespace);
    const names = [...(methods?.names ?? []), ...(host?.declaredNames() ?? []), ...Object.keys(namespace)];
    const isMethod = (name: string): boolean =>
      typeof ownValue(namespace, name) === 'function' && host!.admitsOwn(name);
    return names.filter((name) => methods?.has(name) ?? (host?.declared(name)?.method !== undefined || isMethod(name)));
  }

  /** Whether a namespace is a class with instance methods. Its instance offers the statics too. */
  needsInstance(namespace: object): boolean {
    return this.router.namespaces.needsInstance(namespace);
  }

  /** `imports` are the script's own, or null where no import applies. */
  findClass(name: string, imports: readonly string[] | null): object | undefined {
    return this.router.classPath.find(name, imports);
  }

  hasPackage(name: string): boolean {
    return this.router.classPath.hasPackage(name);
  }

  construct(
    run: Run,
    classOrName: Value,
    args: readonly Value[],
    imports: readonly string[] | null,
  ): Value | undefined {
    run.charge(INDIRECT_STEPS);
    return this.router.construction(run, classOrName, args, imports)?.(run, classOrName, null, args);
  }

  /** Whether a class that could not be made is there, but is not for scripts to make. */
  refusesNew(classOrName: Value, imports: readonly string[] | null): boolean {
    const type = typeof classOrName === 'string' ? this.findClass(classOrName, imports) : classOrName;
    if (!isLibraryClass(type)) return instancePrototype(type) !== undefined;
    return !this.router.namespaces.shapeOf(type).guard.admitsConstructor(true);
  }

  isInstance(run: Run, value: Value, classOrName: Value, imports: readonly string[] | null): boolean {
    const type = this.router.classOf(run, classOrName, imports);
    if (value === null || type === undefined) return false;
    if (isLibraryClass(type)) return type.isInstance(viewOf(value));
    const prototype = instancePrototype(type);
    if (prototype === undefined) return false;
    return isHostObject(value)
      ? Object.prototype.isPrototypeOf.call(prototype, value)
      : this.router.shapes.of(value).guard.lineage.includes(type);
  }

  /** What a `for` loop walks; null for what cannot be walked. */
  iterate(run: Run, value: Value): Cursor | null {
    if (this.isDirect && (value instanceof Collection || isPlainArray(value)))
      return (viewOf(value) as Collection).cursor(run);
    run.charge(INDIRECT_STEPS);
    return (this.router.iteration(run, value)?.(run, value, null, NO_ARGUMENTS) as Cursor | undefined) ?? null;
  }

  /** Ends a try-with-resources. The result may be a promise. */
  close(run: Run, resource: Value): Value | undefined {
    if (!isHostObject(resource)) return undefined;
    const result = this.call(run, resource, 'close', NO_ARGUMENTS);
    return result === undefined ? this.router.disposer(resource)?.(run, resource, null, NO_ARGUMENTS) : result;
  }

  /** The text of an instance of a host's class. */
  printObject(run: Run, object: object): string {
    const text = run.callMethod(object, 'toString', NO_ARGUMENTS);
    return typeof text === 'string' ? text : (this.router.shapes.of(object).host?.name ?? 'object');
  }

  /** The members that a script can see, for suggestions. */
  names(run: Run, object: Value): Iterable<string> {
    return visibleNames(run, this.router.shapes.of(object), object);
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
    return follow(run, isCached ? site.route : this.find(run, access, object, key, site), access, object, key, args);
  }

  private find(run: Run, access: Access, object: Value, key: Value, site?: Site): Route {
    const shape = this.router.shapes.of(object);
    // The keys of a map are too many to have a route each.
    if (this.isDirect && access !== Access.Call && shape.readsAsKey(key))
      return this.router.member(shape, access, null).route;
    const isLong = typeof key === 'string' && key.length > SHORT_TEXT;
    if (isLong) {
      run.touch(key);
      run.charge(MISS_STEPS + key.length / 2);
    }
    const { name, route } = this.router.member(shape, access, key);
    if (name !== null && !isLong && isSettledByPrototype(object))
      site?.remember(this, object as object, access, name, route);
    return route;
  }
}

function follow(
  run: Run,
  route: Route,
  access: Access,
  object: Value,
  key: Value,
  args: readonly Value[],
): Value | undefined {
  const result = route(run, object, key, args)?.(run, object, key, args);
  if (result === undefined && typeof key === 'string') {
    // Missing a library method is the usual way to a stored function or an operator's method, and is quickly known.
    const isUsual = access === Access.Call && (!isHostObject(object) || isPlainObject(object));
    run.charge(isUsual ? INDIRECT_STEPS : MISS_STEPS);
  }
  return result;
}

function isSettledByPrototype(object: Value): boolean {
  return typeof object === 'object' && !hasOwnClass(object);
}
