// Puts a lookup together. From the outside in: the sandbox, the rules, the host's Uberspect, the resolvers.
import type { ClassPath } from '../classes/class-path.js';
import { Access, type Action, firstOf, isRead, type Lookup, NO_ARGUMENTS, NOT_FOUND } from '../classes/lookup.js';
import { type NamedLookup, type ValueClass, ValueClasses } from '../classes/value-class.js';
import { callHost } from '../host/call.js';
import { isLibraryClass } from '../library/catalog.js';
import type { Policy } from '../permissions/guard.js';
import type { SandboxAction } from '../permissions/sandbox.js';
import type { Run, Value } from '../values/value.js';
import { Overrides } from './ask-uberspect.js';
import { iterationOf } from './find-iterator.js';
import { Functions, methodLookup } from './find-method.js';
import { RESOLVERS } from './find-property.js';
import { Statics } from './find-static.js';
import { forListedKeys, forPermitted, underName, withoutDeniedFunctions } from './restrictions.js';
import { resolverOrder, type ResolverStrategy } from './strategy.js';
import type { Question, Uberspect } from './uberspect.js';

/** Trying one package for a class's name takes about this long. */
const STEPS_PER_IMPORT = 8;

export class MemberFinder {
  readonly classes: ValueClasses;
  readonly functions: Functions;
  readonly statics: Statics;
  readonly overrides: Overrides;

  constructor(
    policy: Policy,
    readonly classPath: ClassPath,
    readonly strategy: ResolverStrategy,
    uberspect: Uberspect,
    newRun: () => Run,
  ) {
    this.classes = new ValueClasses(policy, classPath);
    this.functions = new Functions(policy);
    this.statics = new Statics(policy, classPath, this.functions, this.classes.opaque);
    this.overrides = new Overrides(uberspect, (question) => this.defaultLookup(question), newRun);
  }

  member(valueClass: ValueClass, access: Access, key: Value): NamedLookup {
    return valueClass.lookup(access, typeof key === 'string' ? key : null, (name) =>
      this.guarded(valueClass, access, name, (member) =>
        firstOf([this.builtIn(valueClass, access, member), this.sharedMember(valueClass, access, member)]),
      ),
    );
  }

  /** A static of a registered class. Scripts cannot assign to one, since it outlasts their run and their context. */
  staticMember(type: object, access: Access, key: Value): Lookup {
    if (typeof key !== 'string' || (access !== Access.Call && !isRead(access))) return NOT_FOUND;
    if (access === Access.Call) return this.namespaceMember(type, key);
    const valueClass = this.statics.classOf(type);
    const builtIn = (member: string | null): Lookup => this.statics.field(valueClass, member!);
    return valueClass.lookup(access, key, (name) => this.guarded(valueClass, access, name, builtIn)).lookup;
  }

  namespaceMember(namespace: object, given: string): Lookup {
    const valueClass = this.statics.classOf(namespace);
    const builtIn = (member: string | null): Lookup => this.statics.lookup(valueClass, member!);
    const find = (name: string | null): Lookup =>
      this.guarded(valueClass, Access.Call, name, builtIn, !isLibraryClass(namespace));
    return valueClass.lookup(Access.Call, given, find).lookup;
  }

  iteration(run: Run, value: Value): Action | undefined {
    const valueClass = this.classes.of(value);
    const lookup: Lookup = () => iterationOf(valueClass, value, this.functions.areVisible);
    const mayAsk =
      valueClass !== this.classes.opaque && valueClass.guard.admitsIteration(true, valueClass.library !== undefined);
    return (mayAsk ? this.overrides.around('getIterator', lookup) : lookup)(run, value, null, NO_ARGUMENTS);
  }

  construction(
    run: Run,
    classOrName: Value,
    args: readonly Value[],
    imports: readonly string[] | null,
  ): Action | undefined {
    const type = this.typeOf(run, classOrName, imports);
    if (type !== undefined && !this.statics.classOf(type).guard.admitsConstructor(true)) return undefined;
    const lookup: Lookup = () => type && this.statics.constructorOf(type, type !== classOrName, args.length);
    return this.overrides.around('getConstructor', lookup)(run, classOrName, null, args);
  }

  /** `Symbol.dispose` is a host object's `close` by another name. */
  disposer(resource: object): Action | undefined {
    const { host, guard } = this.classes.of(resource);
    const key = (Symbol as { dispose?: symbol }).dispose;
    if (key === undefined || guard.translate('execute', 'close') === undefined) return undefined;
    if (!guard.admitsMethod('close', host?.offers(key) ?? (guard.lineage.length > 0 && this.functions.areVisible)))
      return undefined;
    const fn: unknown = Reflect.get(resource, key);
    return this.functions.isCallable(fn) ? (run) => callHost(run, fn, resource, NO_ARGUMENTS) : undefined;
  }

  typeOf(run: Run, classOrName: Value, imports: readonly string[] | null): object | undefined {
    if (typeof classOrName !== 'string') return typeof classOrName === 'function' ? classOrName : undefined;
    const packages = imports === null ? 0 : imports.length + this.classPath.imports.length;
    run.charge((1 + packages) * STEPS_PER_IMPORT);
    return this.classPath.find(classOrName, imports);
  }

  private builtIn(valueClass: ValueClass, access: Access, name: string | null): Lookup {
    if (access === Access.Call) return methodLookup(valueClass, name!, this.functions);
    const direction = isRead(access) ? 'read' : 'write';
    if (typeof this.strategy === 'string' && valueClass.readsAsKey(name))
      return RESOLVERS.map[direction](valueClass, name) ?? NOT_FOUND;
    const isDotted = access === Access.Get || access === Access.Set;
    return firstOf(
      resolverOrder(this.strategy, isDotted, valueClass.container === 'map').map((resolver) =>
        typeof resolver === 'string'
          ? RESOLVERS[resolver][direction](valueClass, name)
          : forPermitted(
              valueClass,
              access,
              this.overrides.asking(questionOf(access), name !== null, NOT_FOUND, resolver),
            ),
      ),
    );
  }

  /** As in Java, an instance also offers the statics of its class. */
  private sharedMember({ guard, host }: ValueClass, access: Access, name: string | null): Lookup | undefined {
    if (name === null || host === undefined || host.isPlatform) return undefined;
    const type = guard.lineage.find((candidate) => this.statics.isRegistered(candidate));
    if (type === undefined || !(name in type) || !guard.admitsMethod(name, true)) return undefined;
    const lookup = this.staticMember(type, access, name);
    return (run, _object, key, args) => {
      const action = lookup(run, type, key, args);
      return action && ((run, _object, key, args) => action(run, type, key, args));
    };
  }

  /** `hasHostForm` is false for a class of the library, about which the host cannot be asked. */
  private guarded(
    valueClass: ValueClass,
    access: Access,
    name: string | null,
    builtIn: (member: string | null) => Lookup,
    hasHostForm = true,
  ): Lookup {
    const { guard } = valueClass;
    const member = name === null ? null : guard.translate(actionOf(access), name);
    if (valueClass === this.classes.opaque || member === undefined) return NOT_FOUND;
    const isEntry = valueClass.container === 'map' && access !== Access.Call;
    if (isEntry && guard.deniesKey(member)) return NOT_FOUND;
    const question = questionOf(access);
    let lookup = builtIn(member);
    if (hasHostForm && this.overrides.isOverridden(question)) {
      lookup = forPermitted(valueClass, access, this.overrides.asking(question, name !== null, lookup), lookup);
    }
    if (isRead(access)) lookup = withoutDeniedFunctions(guard, isEntry, member, lookup);
    if (name === null) return guard.isSandboxed ? forListedKeys(guard, actionOf(access), lookup) : lookup;
    return member === null || member === name ? lookup : underName(member, lookup);
  }

  /** What `super` answers when an override asks about something other than what it was asked. */
  private defaultLookup(question: Question): Lookup {
    return (run, subject, key, args) => {
      if (question === 'getConstructor') {
        const type = this.typeOf(run, subject, []);
        return type && this.statics.constructorOf(type, type !== subject, args.length);
      }
      const valueClass = this.classes.of(subject);
      if (question === 'getIterator') return iterationOf(valueClass, subject, this.functions.areVisible);
      const name = typeof key === 'string' ? key : null;
      const access = ACCESSES[question];
      if ((access === Access.Call && name === null) || valueClass.guard.translate(actionOf(access), name) !== name)
        return undefined;
      return this.builtIn(valueClass, access, name)(run, subject, key, args);
    };
  }
}

const ACCESSES = { getPropertyGet: Access.Get, getPropertySet: Access.Set, getMethod: Access.Call } as const;

function questionOf(access: Access): Question {
  return access === Access.Call ? 'getMethod' : isRead(access) ? 'getPropertyGet' : 'getPropertySet';
}

export function actionOf(access: Access): SandboxAction {
  return access === Access.Call ? 'execute' : isRead(access) ? 'read' : 'write';
}
