import { misuse } from '../errors/exception.js';

/** A member that has been found. `invoke` may still return {@link Uberspect.TRY_FAILED}. */
export interface Executor<Args extends unknown[], Result = unknown> {
  invoke(...args: Args): Result;
  /**
   * True lets the engine use this again, without asking, for the same name on any object of the same class. It must
   * then not hold on to the object for which it was found. Default false.
   */
  readonly isCacheable?: boolean;
}

/** Reads a property. */
export type JexlPropertyGet = Executor<[object: unknown]>;
/** Writes a property. */
export type JexlPropertySet = Executor<[object: unknown, value: unknown]>;
/** Calls a method. */
export type JexlMethod = Executor<[object: unknown, ...args: unknown[]]>;
/** Makes an instance. */
export type JexlConstructor = Executor<unknown[]>;
/** Starts a walk over the items of an object. */
export type JexlIteration = Executor<[object: unknown], Iterable<unknown> | Iterator<unknown>>;

/** A host's own way to find properties, for the `strategy` option. Undefined leaves the key to the next resolver. */
export interface PropertyResolver {
  /** How to read `key` from objects like this one. */
  getPropertyGet?(object: unknown, key: unknown): JexlPropertyGet | undefined;
  /** How to write `key` of objects like this one. */
  getPropertySet?(object: unknown, key: unknown, value: unknown): JexlPropertySet | undefined;
}

export const QUESTIONS = ['getPropertyGet', 'getPropertySet', 'getMethod', 'getConstructor', 'getIterator'] as const;

export type Question = (typeof QUESTIONS)[number];

/** The built-in answers, which depend on an engine's permissions and classes. */
export interface DefaultAnswers {
  answer(question: Question, subject: unknown, key: unknown, args: readonly unknown[]): Executor<unknown[]> | undefined;
}

/**
 * Finds the members of values, which it sees in their host form. A subclass overrides any method, and can defer to
 * `super`. Undefined means that there is no such member.
 *
 * An override is not bound by the permissions' preset. It is never asked about what a rule or the sandbox denies, about
 * `constructor` and the other names that every object inherits (bar `toString()`), or about a function or the global object.
 */
export class Uberspect implements PropertyResolver {
  /** What `invoke` returns if the member does not fit the object or the arguments after all. */
  static readonly TRY_FAILED: unique symbol = Symbol('try failed');

  /** @internal Those of the engine that is asking, or else of the last one that was given this object. */
  defaults: DefaultAnswers | null = null;

  /** For `object.key` and `object[key]`. */
  getPropertyGet(object: unknown, key: unknown): JexlPropertyGet | undefined {
    return defaultsOf(this).answer('getPropertyGet', object, key, []);
  }

  /** For `object.key = value` and `object[key] = value`. */
  getPropertySet(object: unknown, key: unknown, value: unknown): JexlPropertySet | undefined {
    return defaultsOf(this).answer('getPropertySet', object, key, [value]);
  }

  /** For `object.name(...args)`, and for `prefix:name(...args)`, where `object` is the host's namespace. */
  getMethod(object: unknown, name: string, args: readonly unknown[]): JexlMethod | undefined {
    return defaultsOf(this).answer('getMethod', object, name, args);
  }

  /** For `new(classOrName, ...args)`. */
  getConstructor(classOrName: unknown, args: readonly unknown[]): JexlConstructor | undefined {
    return defaultsOf(this).answer('getConstructor', classOrName, null, args);
  }

  /** For `for (item : object)`. */
  getIterator(object: unknown): JexlIteration | undefined {
    return defaultsOf(this).answer('getIterator', object, null, []) as JexlIteration | undefined;
  }
}

function defaultsOf({ defaults }: Uberspect): DefaultAnswers {
  if (defaults === null) throw misuse('an Uberspect finds members only once an engine has been given it');
  return defaults;
}
