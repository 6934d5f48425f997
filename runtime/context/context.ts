import { describeArgument } from '../errors/check-options.js';
import { misuse } from '../errors/exception.js';
import { isMap } from '../platform/realms.js';
import type { JexlOptions } from '../values/settings.js';

/**
 * Where a script finds its variables, as an instance of a class of the host's.
 * (A plain object is always data, even if it has these keys.)
 */
export interface JexlContext {
  /** The variable's value. In an async run it may be a promise. */
  get(name: string): unknown;
  /** Assigns to a variable, which may be new. */
  set(name: string, value: unknown): void;
  /** Tells a variable that is null from one that does not exist. */
  has(name: string): boolean;
  /** The object or class for `prefix:f()`, or nothing to leave it to the engine. Top-level functions have the prefix `''`. */
  resolveNamespace?(prefix: string): unknown;
  /** Handles `@name(args) statement`. Calling `statement` runs it; what this returns is its value. */
  processAnnotation?(name: string, args: unknown[], statement: () => unknown): unknown;
  /** Hears of each pragma before the script runs. */
  processPragma?(key: string, value: unknown): void;
  /** Options that differ from the engine's, for runs in this context. */
  getEngineOptions?(): Partial<JexlOptions> | null | undefined;
}

/** A plain object, a `Map`, a {@link JexlContext}, or any other object, which then acts as in an `ObjectContext`. */
export type Context = JexlContext | ReadonlyMap<string, unknown> | object;

/** A context that keeps its variables in a `Map`. */
export class MapContext implements JexlContext {
  /** @internal */
  readonly variables: Map<string, unknown>;

  /** Uses a `Map` in place, and copies the entries of a plain object. */
  constructor(variables: Map<string, unknown> | Readonly<Record<string, unknown>> = {}) {
    if (typeof variables !== 'object' || variables === null) {
      throw misuse(`the variables must be a Map or an object, not ${describeArgument(variables)}`);
    }
    this.variables = isMap(variables) ? variables : new Map(Object.entries(variables));
  }

  get(name: string): unknown {
    return this.variables.get(name);
  }

  set(name: string, value: unknown): void {
    this.variables.set(name, value);
  }

  has(name: string): boolean {
    return this.variables.has(name);
  }

  /** Removes all variables. */
  clear(): void {
    this.variables.clear();
  }
}
