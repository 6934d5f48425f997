import { STANDARD_OPERATORS } from '../arithmetic/standard.js';
import { checkArgument, OBJECT } from '../errors/check-options.js';
import { misuse } from '../errors/exception.js';
import { askHost } from '../errors/fault.js';
import { DEFAULT_LIMITS } from '../errors/limits.js';
import { quote } from '../errors/wording.js';
import { Members } from '../members/members.js';
import { JexlPermissions } from '../permissions/permissions.js';
import { BasicRun } from '../run/basic-run.js';
import { DEFAULT_SETTINGS } from '../values/settings.js';
import type { JexlContext } from './context.js';

/**
 * A context whose variables are an object's properties, and whose top-level functions are its methods.
 * A script sees them as the engine that runs it permits.
 */
export class ObjectContext<T extends object = object> implements JexlContext {
  /** @internal What the engine that last ran in this context permits, for calls through `super`. */
  members: Members | undefined;
  readonly #object: T;

  constructor(object: T);
  /** As in Java. The engine is not needed. */
  constructor(engine: object, object: T);
  constructor(...args: [T] | [object, T]) {
    this.#object = args[args.length - 1] as T;
    checkArgument('the object of an ObjectContext', this.#object, OBJECT);
  }

  /** The object that it was given. */
  getObject(): T {
    return this.#object;
  }

  get(name: string): unknown {
    return this.#use((members, run) => run.toHost(members.get(run, this.#object, name, false) ?? null));
  }

  set(name: string, value: unknown): void {
    const isSet = this.#use((members, run) => members.set(run, this.#object, name, run.fromHost(value), false));
    if (!isSet) throw misuse(`the context has no property ${quote(name)} that can be set`);
  }

  has(name: string): boolean {
    return this.#use((members, run) => members.get(run, this.#object, name, false) !== undefined);
  }

  #use<Result>(action: (members: Members, run: BasicRun) => Result): Result {
    const members = (this.members ??= new Members({ permissions: JexlPermissions.RESTRICTED }));
    return askHost(() => action(members, new BasicRun(DEFAULT_LIMITS, DEFAULT_SETTINGS, STANDARD_OPERATORS)));
  }
}
