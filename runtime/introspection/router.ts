// Puts a route together. From the outside in: the sandbox, the rules, the host's Uberspect, the resolvers.
import { isLibraryClass } from '../library/catalog.js';
import type { Policy } from '../permissions/guard.js';
import type { SandboxAction } from '../permissions/sandbox.js';
import type { Run, Value } from '../values/value.js';
import type { ClassPath } from './class-path.js';
import { forListedKeys, forPermitted, underName, withoutDeniedFunctions } from './filters.js';
import { callHost } from './host-call.js';
import { iterationOf } from './iteration.js';
import { Functions, methodRoute } from './methods.js';
import { Namespaces } from './namespaces.js';
import { Overrides } from './overrides.js';
import { RESOLVERS } from './resolvers.js';
import { Access, type Action, firstOf, isRead, NO_ARGUMENTS, NO_ROUTE, type Route } from './route.js';
import { type NamedRoute, type Shape, Shapes } from './shape.js';
import { resolverOrder, type ResolverStrategy } from './strategy.js';
import type { Question, Uberspect } from './uberspect.js';

/** Trying one package for a class's name takes about this long. */
const STEPS_PER_IMPORT = 8;

export class Router {
  readonly shapes: Shapes;
  readonly functions: Functions;
  readonly namespaces: Namespaces;
  readonly overrides: Overrides;

  constructor(
    policy: Policy,
    readonly classPath: ClassPath,
    private readonly strategy: ResolverStrategy,
    uberspect: Uberspect,
    newRun: () => Run,
  ) {
    this.shapes = new Shapes(policy, classPath);
    this.functions = new Functions(policy);
    this.namespaces = new Namespaces(policy, classPath, this.functions, this.shapes.opaque);
    this.overrides = new Overrides(uberspect, (question) => this.defaultRoute(question), newRun);
  }

  member(shape: Shape, access: Access, key: Value): NamedRoute {
    return shape.route(access, typeof key === 'string' ? key : null, (name) =>
      this.guarded(shape, access, name, (member) => this.builtIn(shape, access, member)),
    );
  }

  namespaceMember(namespace: object, given: string): Route {
    const shape = this.namespaces.shapeOf(namespace);
    const builtIn = (member: string | null): Route => this.namespaces.route(shape, member!);
    const find = (name: string | null): Route =>
      this.guarded(shape, Access.Call, name, builtIn, !isLibraryClass(namespace));
    return shape.route(Access.Call, given, find).route;
  }

  iteration(run: Run, value: Value): Action | undefined {
    const shape = this.shapes.of(value);
    const route: Route = () => iterationOf(shape, value, this.functions.areVisible);
    const mayAsk = shape !== this.shapes.opaque && shape.guard.admitsIteration(true, shape.library !== undefined);
    return (mayAsk ? this.overrides.around('getIterator', route) : route)(run, value, null, NO_ARGUMENTS);
  }

  construction(
    run: Run,
    classOrName: Value,
    args: readonly Value[],
    imports: readonly string[] | null,
  ): Action | undefined {
    const type = this.classOf(run, classOrName, imports);
    if (type !== undefined && !this.namespaces.shapeOf(type).guard.admitsConstructor(true)) return undefined;
    const route: Route = () => type && this.namespaces.constructorOf(type, type !== classOrName, args.length);
    return this.overrides.around('getConstructor', route)(run, classOrName, null, args);
  }

  /** `Symbol.dispose` is a host object's `close` by another name. */
  disposer(resource: object): Action | undefined {
    const { host, guard } = this.shapes.of(resource);
    const key = (Symbol as { dispose?: symbol }).dispose;
    if (key === undefined || guard.translate('execute', 'close') === undefined) return undefined;
    if (!guard.admitsMethod('close', host?.offers(key) ?? (guard.lineage.length > 0 && this.functions.areVisible)))
      return undefined;
    const fn: unknown = Reflect.get(resource, key);
    return this.functions.isCallable(fn) ? (run) => callHost(run, fn, resource, NO_ARGUMENTS) : undefined;
  }

  classOf(run: Run, classOrName: Value, imports: readonly string[] | null): object | undefined {
    if (typeof classOrName !== 'string') return typeof classOrName === 'function' ? classOrName : undefined;
    const packages = imports === null ? 0 : imports.length + this.classPath.imports.length;
    run.charge((1 + packages) * STEPS_PER_IMPORT);
    return this.classPath.find(classOrName, imports);
  }

  private builtIn(shape: Shape, access: Access, name: string | null): Route {
    if (access === Access.Call) return methodRoute(shape, name!, this.functions);
    const direction = isRead(access) ? 'read' : 'write';
    if (typeof this.strategy === 'string' && shape.readsAsKey(name))
      return RESOLVERS.map[direction](shape, name) ?? NO_ROUTE;
    const isDotted = access === Access.Get || access === Access.Set;
    return firstOf(
      resolverOrder(this.strategy, isDotted, shape.container === 'map').map((resolver) =>
        typeof resolver === 'string'
          ? RESOLVERS[resolver][direction](shape, name)
          : forPermitted(shape, access, this.overrides.asking(questionOf(access), name !== null, NO_ROUTE, resolver)),
      ),
    );
  }

  /** `hasHostForm` is false for a class of the library, about which the host cannot be asked. */
  private guarded(
    shape: Shape,
    access: Access,
    name: string | null,
    builtIn: (member: string | null) => Route,
    hasHostForm = true,
  ): Route {
    const { guard } = shape;
    const member = name === null ? null : guard.translate(actionOf(access), name);
    if (shape === this.shapes.opaque || member === undefined) return NO_ROUTE;
    const isEntry = shape.container === 'map' && access !== Access.Call;
    if (isEntry && guard.deniesKey(member)) return NO_ROUTE;
    const question = questionOf(access);
    let route = builtIn(member);
    if (hasHostForm && this.overrides.isOverridden(question)) {
      route = forPermitted(shape, access, this.overrides.asking(question, name !== null, route), route);
    }
    if (isRead(access)) route = withoutDeniedFunctions(guard, isEntry, member, route);
    if (name === null) return guard.isSandboxed ? forListedKeys(guard, actionOf(access), route) : route;
    return member === null || member === name ? route : underName(member, route);
  }

  /** What `super` answers when an override asks about something other than what it was asked. */
  private defaultRoute(question: Question): Route {
    return (run, subject, key, args) => {
      if (question === 'getConstructor') {
        const type = this.classOf(run, subject, []);
        return type && this.namespaces.constructorOf(type, type !== subject, args.length);
      }
      const shape = this.shapes.of(subject);
      if (question === 'getIterator') return iterationOf(shape, subject, this.functions.areVisible);
      const name = typeof key === 'string' ? key : null;
      const access = ACCESSES[question];
      if ((access === Access.Call && name === null) || shape.guard.translate(actionOf(access), name) !== name)
        return undefined;
      return this.builtIn(shape, access, name)(run, subject, key, args);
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
