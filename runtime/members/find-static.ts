// The members of classes and namespaces themselves: functions, statics and constructors.
import { Bytes } from '../budget/budget.js';
import type { ClassPath } from '../classes/class-path.js';
import { HostClass, Role } from '../classes/host-class.js';
import { LibraryMethods } from '../classes/library-methods.js';
import { type Action, firstOf, type Lookup, NOT_FOUND } from '../classes/lookup.js';
import { spelledOut, ValueClass } from '../classes/value-class.js';
import { afterHost, callHost, hostForms } from '../host/call.js';
import { admitArguments } from '../host/native-arguments.js';
import { claim } from '../host/ownership.js';
import { isLibraryClass } from '../library/catalog.js';
import type { JavaClass } from '../library/method.js';
import { constructors, staticMethods } from '../library/object.js';
import { Guard, type Policy } from '../permissions/guard.js';
import {
  classOfPrototype,
  type HostFunction,
  isClassSyntax,
  isGlobalObject,
  ownValue,
} from '../platform/intrinsics.js';
import { isPlainObject } from '../values/kinds.js';
import { foundMethodLookup, type Functions, libraryMethodLookup, methodFinder } from './find-method.js';
import { load } from './find-property.js';

/** Making an object costs more than calling a function. */
const CONSTRUCTOR_STEPS = 8;
const FIELD_STEPS = 12;

/** One engine's view of the objects that the host registered. */
export class Statics {
  private readonly libraryConstructors = new Map<JavaClass, LibraryMethods>();
  private readonly registered = new WeakMap<object, boolean>();
  /** By role, then by the namespace itself, or by its prototype if it is an instance. */
  private readonly classes = [
    new WeakMap<object, ValueClass>(),
    new WeakMap<object, ValueClass>(),
    new WeakMap<object, ValueClass>(),
  ];

  constructor(
    private readonly policy: Policy,
    private readonly classPath: ClassPath,
    private readonly functions: Functions,
    private readonly opaque: ValueClass,
  ) {}

  classOf(namespace: object): ValueClass {
    if (typeof namespace === 'function' || isPlainObject(namespace)) return this.classIn(Role.Statics, namespace);
    return isGlobalObject(namespace) ? this.opaque : this.classIn(Role.Registered, prototypeOf(namespace));
  }

  /** Whether it is one of the application's classes in the option `classes`, whose statics scripts see. */
  isRegistered(type: unknown): type is object {
    if (typeof type !== 'function') return false;
    if (!this.registered.has(type)) {
      const isNamed = instancePrototype(type) !== undefined && this.classPath.namesOf(type).length > 0;
      this.registered.set(type, isNamed && !this.functions.isForbidden(type) && !this.classOf(type).host!.isPlatform);
    }
    return this.registered.get(type)!;
  }

  /** The lookup to read a static field or accessor. The host may add a field at any time. */
  field({ host }: ValueClass, name: string): Lookup {
    if (name === 'name' || name === 'length') return NOT_FOUND;
    const read = load(name);
    return (run) => {
      run.charge(FIELD_STEPS);
      const declared = host!.declared(name);
      return declared === undefined || declared.method || declared.isPlatform ? undefined : read;
    };
  }

  /** The function that a host's namespace has under `name`, if scripts may call it. */
  find(namespace: object, name: string): HostFunction | undefined {
    const { host, guard } = this.classOf(namespace);
    if (host === undefined || guard.translate('execute', name) !== name) return undefined;
    return methodFinder(host, name, this.functions)?.(namespace);
  }

  lookup({ host, methods }: ValueClass, name: string): Lookup {
    if (methods !== undefined) return libraryMethodLookup(methods, name, () => null) ?? NOT_FOUND;
    return firstOf([foundMethodLookup(host && methodFinder(host, name, this.functions)), this.staticsOfInstance(name)]);
  }

  needsInstance(namespace: object): boolean {
    const prototype = instancePrototype(namespace);
    const host = prototype && this.classIn(Role.Registered, prototype).host;
    if (host === undefined || host.isPlatform) return false;
    // A class with no methods at all can only have functions in its fields.
    return host.hasMethods || (isClassSyntax(namespace) && !this.classOf(namespace).host!.hasMethods);
  }

  /** `isRegistered` is false for a class that a script came by as a value. */
  constructorOf(type: object, isRegistered: boolean, arity: number): Action | undefined {
    if (isLibraryClass(type)) return this.libraryConstructor(type, arity);
    const prototype = instancePrototype(type);
    if (prototype === undefined || this.functions.isForbidden(type)) return undefined;
    const { guard, host } = this.classIn(isRegistered ? Role.Registered : Role.Value, prototype);
    if (!guard.admitsConstructor(isRegistered || host!.isOpen)) return undefined;
    return (run, _type, _key, args) => {
      run.allocate(Bytes.List);
      run.charge(CONSTRUCTOR_STEPS);
      const raws = hostForms(run, admitArguments(run, type, args) ?? args);
      return afterHost(run, claim(run, Reflect.construct(type as HostFunction, raws) as object), type);
    };
  }

  private libraryConstructor(type: JavaClass, arity: number): Action | undefined {
    let known = this.libraryConstructors.get(type);
    if (known === undefined) {
      known = new LibraryMethods(constructors(type), () => this.classOf(type).guard.admitsConstructor(true));
      this.libraryConstructors.set(type, known);
    }
    const invoker = known.find('new', arity);
    return invoker && ((run, _type, _key, args) => invoker(run, null, args));
  }

  /** An instance that stands for its class still offers the statics. */
  private staticsOfInstance(name: string): Lookup {
    return (_run, namespace) => {
      const isInstance = typeof namespace === 'object' && !isPlainObject(namespace);
      const type = isInstance ? classOfPrototype(prototypeOf(namespace as object)) : undefined;
      const fn = type && this.needsInstance(type) ? this.find(type, name) : undefined;
      return fn && ((run, _namespace, _key, args) => callHost(run, fn, type, args));
    };
  }

  private classIn(role: Role, first: object): ValueClass {
    let valueClass = this.classes[role].get(first);
    if (valueClass === undefined) this.classes[role].set(first, (valueClass = this.newClass(role, first)));
    return valueClass;
  }

  private newClass(role: Role, first: object): ValueClass {
    if (isLibraryClass(first))
      return new ValueClass(
        new Guard(this.policy, spelledOut([first.name])),
        null,
        first,
        undefined,
        staticMethods(first),
      );
    const host = new HostClass(first, role, [], this.policy, this.classPath);
    return new ValueClass(host.guard, null, undefined, host);
  }
}

function prototypeOf(object: object): object {
  return Object.getPrototypeOf(object) as object;
}

/** The prototype of a class's instances; undefined for anything but a class. */
export function instancePrototype(type: unknown): object | undefined {
  const prototype = typeof type === 'function' ? ownValue(type, 'prototype') : undefined;
  return typeof prototype === 'object' && prototype !== null ? prototype : undefined;
}
