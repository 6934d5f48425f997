import type { JexlClasses } from '../../runtime/classes/class-path.js';
import { checkArgument } from '../../runtime/errors/check-options.js';
import { DEFAULT_LIMITS } from '../../runtime/errors/limits.js';
import { JexlPermissions } from '../../runtime/permissions/permissions.js';
import { DEFAULT_SETTINGS, type JexlOptions } from '../../runtime/values/settings.js';
import { JexlEngine } from './engine.js';
import { ENGINE_OPTIONS, type JexlEngineOptions, switchesOf, withLimits } from './options.js';
import { DEFAULT_CACHE_SIZE, DEFAULT_THRESHOLD } from './script-cache.js';

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** The options that a builder leaves undefined until they are set. */
type Unset =
  | 'arithmetic'
  | 'uberspect'
  | 'strategy'
  | 'sandbox'
  | 'features'
  | 'namespaces'
  | 'classes'
  | 'imports'
  | 'libraries'
  | 'cacheFactory'
  | 'logger';

/** `strict(false)` sets an option, and `strict()` reads it. */
type OptionMethods = {
  [Name in keyof JexlEngineOptions]-?: {
    (): Name extends Unset ? JexlEngineOptions[Name] : NonNullable<JexlEngineOptions[Name]>;
    (value: JexlEngineOptions[Name] | (Name extends Unset ? null : never)): JexlBuilder;
  };
} & { imports(...packages: [string, ...string[]]): JexlBuilder };

/** A base class with the method of every option, which are defined in a loop below. */
const WithOptionMethods = class {} as new () => OptionMethods;

const DEFAULTS: JexlEngineOptions = {
  ...switchesOf(DEFAULT_SETTINGS),
  collectAll: true,
  collectMode: 1,
  debug: false,
  readOnly: false,
  contextMethods: false,
  timeZone: DEFAULT_SETTINGS.timeZone,
  now: DEFAULT_SETTINGS.now,
  regex: 'linear',
  jit: true,
  cache: DEFAULT_CACHE_SIZE,
  cacheThreshold: DEFAULT_THRESHOLD,
  charset: 'utf-8',
  limits: DEFAULT_LIMITS,
};

/** Makes engines, as in Java: one method for each of the {@link JexlEngineOptions}, then `create()`. */
export class JexlBuilder extends WithOptionMethods {
  static #defaultPermissions = JexlPermissions.RESTRICTED;

  readonly #options: Mutable<JexlEngineOptions> = { ...DEFAULTS, permissions: JexlBuilder.#defaultPermissions };
  #hasCharset = false;

  /** Sets the permissions with which builders start; null for `RESTRICTED`. `new JexlEngine()` is not affected. */
  static setDefaultPermissions(permissions: JexlPermissions | null): void {
    if (permissions !== null) checkArgument("the option 'permissions'", permissions, ENGINE_OPTIONS.permissions);
    JexlBuilder.#defaultPermissions = permissions ?? JexlPermissions.RESTRICTED;
  }

  /** The options so far. Changing the object changes the builder. */
  options(): Mutable<JexlEngineOptions> & Omit<JexlOptions, 'strictArithmetic' | 'mathContext' | 'mathScale'> {
    return this.#options as ReturnType<JexlBuilder['options']>;
  }

  /** Reads `limits.depth`. */
  stackOverflow(): number;
  /** Sets `limits.depth`. Below 0, where Java relies on its own stack, it is the default. */
  stackOverflow(depth: number): this;
  stackOverflow(depth?: number): number | this {
    if (depth === undefined) return this.#options.limits?.depth ?? DEFAULT_LIMITS.depth;
    this.limits({ depth: depth < 0 ? DEFAULT_LIMITS.depth : depth });
    return this;
  }

  /** Reads `classes`. */
  loader(): JexlClasses | undefined;
  /** Sets `classes`. */
  loader(classes: JexlClasses): this;
  loader(classes?: JexlClasses): JexlClasses | undefined | this {
    if (classes === undefined) return this.classes();
    this.classes(classes);
    return this;
  }

  /** Makes an engine. Later changes to the builder do not reach it. */
  create(): JexlEngine {
    const { charset } = this.#options;
    // The default must not overrule the charset that a server declares.
    return new JexlEngine({ ...this.#options, charset: this.#hasCharset || charset !== 'utf-8' ? charset : undefined });
  }

  #set(name: keyof JexlEngineOptions, given: unknown): void {
    const options = this.#options;
    if (given !== undefined) checkArgument(`the option '${name}'`, given, ENGINE_OPTIONS[name]);
    const value = given ?? (name === 'permissions' ? JexlBuilder.#defaultPermissions : DEFAULTS[name]);
    // Limits add up, so that `stackOverflow` and `limits` work in either order.
    Object.assign(options, {
      [name]: name === 'limits' ? withLimits({ ...DEFAULT_LIMITS, ...options.limits }, value) : value,
    });
    if (name === 'charset') this.#hasCharset = given !== undefined;
    if (name === 'collectAll') options.collectMode = value === false ? 0 : 1;
    if (name === 'collectMode') options.collectAll = value !== 0;
  }

  static {
    for (const name of Object.keys(ENGINE_OPTIONS) as (keyof JexlEngineOptions)[]) {
      function readOrSet(this: JexlBuilder, ...given: unknown[]): unknown {
        if (given.length === 0) return this.#options[name];
        this.#set(name, fromJavaForm(name, given));
        return this;
      }
      Object.assign(this.prototype, { [name]: readOrSet });
    }
  }
}

/** What the arguments of a builder's method mean as an option. Undefined is its default. */
function fromJavaForm(name: keyof JexlEngineOptions, given: readonly unknown[]): unknown {
  const [value] = given;
  if (value === null && DEFAULTS[name] === undefined) return undefined;
  if (name === 'imports' && typeof value === 'string') return given;
  if (name === 'imports' && value instanceof Set) return [...(value as Set<unknown>)];
  if (typeof value === 'number' && value < 0 && name === 'cache') return 0;
  return typeof value === 'number' && value < 0 && name === 'cacheThreshold' ? undefined : value;
}
