import { Guard, isOpenedByRule, type Policy } from '../permissions/guard.js';
import type { Lineage } from '../permissions/names.js';
import { Reach } from '../permissions/permissions.js';
import {
  classOfPrototype,
  type HostFunction,
  isGlobalObject,
  isPlatformPrototype,
  isRootPrototype,
  nameOfFunction,
  ownValue,
} from '../platform/intrinsics.js';
import type { ClassPath } from './class-path.js';

/** One object on a prototype chain. */
interface Holder {
  readonly object: object;
  readonly names: Lineage;
  readonly isPlatform: boolean;
  /** Whether scripts see its members, where no rule speaks of them. */
  readonly isOpen: boolean;
}

/** A member that a prototype declares, and that scripts may use. */
export interface Declared {
  readonly method: HostFunction | undefined;
  readonly isAccessor: boolean;
  readonly isPlatform: boolean;
}

/** How the host showed a chain to scripts. */
export const enum Role {
  /** As the prototypes of a value. */
  Value,
  /** As the prototypes of a namespace, or of an instance that may be made. */
  Registered,
  /** As a namespace that holds its functions itself: a class, with its statics, or a plain object. */
  Statics,
}

/** A Proxy can make a chain without end. */
const LONGEST_CHAIN = 64;

/** What every function has, and what the platform's constructors put on instances. */
const FUNCTION_MEMBER = /^(?:arguments|caller)$/;
const PLATFORM_FIELD = /^(?:stack|domain|lastIndex)$/;

/** What scripts see of the objects that share a prototype chain. */
export class HostClass {
  readonly guard: Guard;
  /** The nearest class's name. */
  readonly name: string;
  /** Whether the nearest class is the platform's. */
  readonly isPlatform: boolean;
  /** Whether scripts see the nearest class, and so the objects' own properties. */
  readonly isOpen: boolean;
  /** Whether the application put a method on the chain. */
  readonly hasMethods: boolean;
  private readonly holders: readonly Holder[];

  /** `kin` are the library's names for the objects. */
  constructor(
    first: object | null,
    private readonly role: Role,
    kin: Lineage,
    private readonly policy: Policy,
    classPath: ClassPath,
  ) {
    const chain = chainFrom(first);
    let isNearest = true;
    let isPlatform = false;
    let isRegistered = role !== Role.Value;
    this.holders = chain.map((object) => {
      const type = role === Role.Statics ? object : classOfPrototype(object);
      const registeredNames = type === undefined ? [] : classPath.namesOf(type);
      const names = type === undefined ? [] : [type, ...registeredNames, ownName(type)];
      const prototype = role === Role.Statics ? ownValue(object, 'prototype') : object;
      // What a class of the platform's inherits from is the platform's too.
      isPlatform ||= typeof prototype === 'object' && prototype !== null && isPlatformPrototype(prototype);
      const isNamed = registeredNames.length > 0 || isOpenedByRule(policy.permissions, names);
      // Showing a class shows what it inherits from the application, but not from the platform.
      isRegistered ||= isNamed;
      const { reach } = policy.permissions;
      const isOpen = isPlatform
        ? reach === Reach.Platform || isNamed || (isRegistered && isNearest)
        : reach !== Reach.Data || isRegistered;
      isNearest &&= type === undefined;
      return { object, names, isPlatform, isOpen };
    });
    const nearest = this.holders.find((holder) => holder.isPlatform || holder.names.length > 0) ?? this.holders.at(0);
    const type = nearest?.names.at(0) as object | undefined;
    this.name = (type && ownName(type)) || 'object';
    this.isPlatform = nearest?.isPlatform ?? false;
    this.isOpen = nearest?.isOpen ?? false;
    this.hasMethods = this.holders.some(({ object, isPlatform }) => !isPlatform && declaresMethod(object));
    this.guard = new Guard(policy, [...this.holders.flatMap((holder) => holder.names), ...kin]);
  }

  declared(name: string): Declared | undefined {
    const holder = this.holderOf(name);
    if (holder === undefined || (typeof holder.object === 'function' && FUNCTION_MEMBER.test(name))) return undefined;
    const descriptor = Object.getOwnPropertyDescriptor(holder.object, name)!;
    const { isOpen, isPlatform } = holder;
    const method = typeof descriptor.value === 'function' ? (descriptor.value as HostFunction) : undefined;
    const isAdmitted = method ? this.guard.admitsMethod(name, isOpen) : this.guard.admitsField(name, isOpen);
    return isAdmitted ? { method, isAccessor: !('value' in descriptor), isPlatform } : undefined;
  }

  /** Whether scripts see an own property of this name. */
  admitsOwn(name: string): boolean {
    if (this.role === Role.Statics && FUNCTION_MEMBER.test(name)) return false;
    const isHidden =
      this.policy.permissions.reach !== Reach.Platform &&
      PLATFORM_FIELD.test(name) &&
      this.holders.some((holder) => holder.isPlatform);
    return this.guard.admitsField(name, this.isOpen && !isHidden);
  }

  /** Whether scripts see the class that gives the objects this member. */
  offers(key: PropertyKey): boolean {
    const holder = this.holderOf(key);
    // A stream is mostly of a subclass, and inherits the way to walk it.
    const isOwn = holder === undefined || (holder.isPlatform && key === Symbol.asyncIterator);
    return isOwn ? this.isOpen : holder.isOpen;
  }

  *declaredNames(): Iterable<string> {
    for (const { object } of this.holders) {
      for (const name of Object.getOwnPropertyNames(object)) if (this.declared(name) !== undefined) yield name;
    }
  }

  private holderOf(key: PropertyKey): Holder | undefined {
    return this.holders.find(({ object }) => Object.hasOwn(object, key));
  }
}

/** The objects from `first` up to those that all objects or all functions inherit from. None if one is global. */
function chainFrom(first: object | null): object[] {
  const chain: object[] = [];
  for (let object = first; object !== null; object = Object.getPrototypeOf(object) as object | null) {
    if (isGlobalObject(object) || chain.length === LONGEST_CHAIN) return [];
    if (isRootPrototype(object)) break;
    chain.push(object);
  }
  return chain;
}

function declaresMethod(object: object): boolean {
  const isMethod = (name: string): boolean =>
    !/^(?:constructor|caller)$/.test(name) && typeof ownValue(object, name) === 'function';
  return Object.getOwnPropertyNames(object).some(isMethod);
}

/** The name of a class, or of an object such as `Math`. */
function ownName(type: object): string {
  if (typeof type === 'function') return nameOfFunction(type);
  const tag = ownValue(type, Symbol.toStringTag);
  return typeof tag === 'string' ? tag : '';
}
