// Every kind of context behind one interface, in the run's own values.
import { Bytes } from '../budget/budget.js';
import type { Site } from '../classes/lookup.js';
import { storeOwn } from '../collections/host-tables.js';
import { Fault } from '../errors/fault.js';
import { quote } from '../errors/wording.js';
import { afterHost } from '../host/call.js';
import { noteChangeOfSize } from '../host/census.js';
import type { Members } from '../members/members.js';
import type { HostFunction } from '../platform/intrinsics.js';
import { isMap } from '../platform/realms.js';
import { isPlainObject, type PlainObject } from '../values/kinds.js';
import type { Run, Value } from '../values/value.js';
import { type JexlContext, MapContext } from './context.js';
import { ObjectContext } from './object-context.js';

export interface Variables {
  /** Undefined if there is no such variable. */
  read(run: Run, name: string, site?: Site): Value | undefined;
  write(run: Run, name: string, value: Value): void;
  /** Calls a top-level function that is not a variable; undefined if there is none. */
  call?(run: Run, name: string, args: readonly Value[]): Value | undefined;
  /** The names that can be listed, for suggestions. */
  names(run: Run): Iterable<string>;
}

/** The key of the method with which one of the engine's own kinds of context gives its Variables. */
export const VARIABLES = Symbol('variables');

export interface OffersVariables {
  [VARIABLES](members: Members): Variables;
}

export function variablesOf(context: object, members: Members): Variables {
  if (isPlainObject(context)) return new DataVariables(context);
  if (isMap(context)) return new MapVariables(context as Map<string, unknown>);
  if (VARIABLES in context) return (context as OffersVariables)[VARIABLES](members);
  if (!isJexlContext(context)) return new ObjectVariables(context, members);
  if (!(context instanceof ObjectContext)) return new HostVariables(context);
  const object = context.getObject() as object;
  const variables = isPlainObject(object)
    ? new PlainObjectVariables(object, members)
    : new ObjectVariables(object, members);
  const own = ObjectContext.prototype as JexlContext;
  if (context.get === own.get && context.set === own.set && context.has === own.has) return variables;
  context.members = members;
  return new HostVariables(context, variables);
}

/** Whether a context is an instance of a class with `get`, `set` and `has`, and no data or tree of the engine's. */
export function isHostContext(context: object): boolean {
  return !isPlainObject(context) && !isMap(context) && !(VARIABLES in context) && isJexlContext(context);
}

function isJexlContext(context: object): context is JexlContext {
  const { get, set, has } = context as Partial<JexlContext>;
  return typeof get === 'function' && typeof set === 'function' && typeof has === 'function';
}

function unassignable(name: string): Fault {
  return new Fault('variable', `the context does not allow ${quote(name)} to be set`, { variable: name });
}

function payForVariable(run: Run, name: string): void {
  run.allocate(Bytes.Entry);
  run.noteKey(name);
}

class DataVariables implements Variables {
  constructor(protected readonly data: PlainObject) {}

  read(run: Run, name: string): Value | undefined {
    const { data } = this;
    run.lookUp(name);
    return Object.hasOwn(data, name) ? run.read(data, name, data[name]) : undefined;
  }

  write(run: Run, name: string, value: Value): void {
    const { data } = this;
    run.lookUp(name);
    const isNew = !Object.hasOwn(data, name);
    if (isNew) payForVariable(run, name);
    if (!storeOwn(run, data, name, run.write(data, name, value))) throw unassignable(name);
    if (isNew) noteChangeOfSize(run, data, 1);
  }

  names(): Iterable<string> {
    return Object.keys(this.data);
  }
}

/** In an ObjectContext, the functions of a plain object are its methods. */
class PlainObjectVariables extends DataVariables {
  constructor(
    data: PlainObject,
    private readonly members: Members,
  ) {
    super(data);
  }

  call(run: Run, name: string, args: readonly Value[]): Value | undefined {
    const fn = this.read(run, name);
    return typeof fn === 'function' ? this.members.callFunction(run, fn as HostFunction, this.data, args) : undefined;
  }
}

class MapVariables implements Variables {
  constructor(private readonly map: Map<string, unknown>) {}

  read(run: Run, name: string): Value | undefined {
    run.lookUp(name, this.map.size);
    const raw = this.map.get(name);
    return raw === undefined && !this.map.has(name) ? undefined : run.read(this.map, name, raw);
  }

  write(run: Run, name: string, value: Value): void {
    run.lookUp(name, this.map.size);
    const isNew = !this.map.has(name);
    if (isNew) payForVariable(run, name);
    this.map.set(name, run.write(this.map, name, value));
    if (isNew) noteChangeOfSize(run, this.map, 1);
  }

  names(): Iterable<string> {
    return [...this.map.keys()].filter((key) => typeof key === 'string');
  }
}

export class ObjectVariables implements Variables {
  constructor(
    readonly object: object,
    private readonly members: Members,
  ) {}

  read(run: Run, name: string, site?: Site): Value | undefined {
    return this.members.get(run, this.object, name, false, site);
  }

  write(run: Run, name: string, value: Value): void {
    if (!this.members.set(run, this.object, name, value, false)) throw unassignable(name);
  }

  call(run: Run, name: string, args: readonly Value[]): Value | undefined {
    return this.members.call(run, this.object, name, args);
  }

  names(run: Run): Iterable<string> {
    return this.members.names(run, this.object);
  }
}

class HostVariables implements Variables {
  constructor(
    private readonly context: JexlContext,
    /** Those of the ObjectContext that the host's class extends. */
    private readonly inherited?: Variables,
  ) {}

  read(run: Run, name: string): Value | undefined {
    const { context } = this;
    run.lookUp(name);
    const raw = context.get(name);
    if (run.watched) run.checkpoint();
    return (raw === undefined || raw === null) && !context.has(name) ? undefined : run.read(context, name, raw);
  }

  write(run: Run, name: string, value: Value): void {
    run.lookUp(name);
    run.noteKey(name);
    afterHost(run, this.context.set(name, run.write(this.context, name, value)));
  }

  call(run: Run, name: string, args: readonly Value[]): Value | undefined {
    return this.inherited?.call?.(run, name, args);
  }

  names(run: Run): Iterable<string> {
    return this.context instanceof MapContext ? this.context.variables.keys() : (this.inherited?.names(run) ?? []);
  }
}
