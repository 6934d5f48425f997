import { decode } from '../../compiler/bytecode/codec.js';
import { checkFeatures } from '../../compiler/bytecode/permitted.js';
import { type Program, scopingOf } from '../../compiler/bytecode/program.js';
import { verify } from '../../compiler/bytecode/verify.js';
import { DEFAULT_FEATURES, type Features, JexlFeatures } from '../../compiler/features.js';
import { arithmeticSettings, operatorsOf } from '../../runtime/arithmetic/bind.js';
import { JexlArithmetic } from '../../runtime/arithmetic/jexl-arithmetic.js';
import type { JexlClasses } from '../../runtime/classes/class-path.js';
import { NO_ARGUMENTS } from '../../runtime/classes/lookup.js';
import type { Context } from '../../runtime/context/context.js';
import {
  BOOLEAN,
  checkArgument,
  checkOptions,
  describeArgument,
  either,
  FUNCTION,
  STRING,
} from '../../runtime/errors/check-options.js';
import { createException, misuse } from '../../runtime/errors/exception.js';
import { DEFAULT_LIMITS } from '../../runtime/errors/limits.js';
import { Members, type MembersOptions } from '../../runtime/members/members.js';
import type { Uberspect } from '../../runtime/members/uberspect.js';
import { JexlPermissions } from '../../runtime/permissions/permissions.js';
import { isArrayBuffer } from '../../runtime/platform/realms.js';
import { Instances } from '../../runtime/run/basic-run.js';
import { DEFAULT_SETTINGS } from '../../runtime/values/settings.js';
import { Tiering } from '../machine/heat.js';
import type { Environment } from '../machine/machine.js';
import { callerOf, type EntryPoint } from './call-site.js';
import { type Circumstances, Executable } from './executable.js';
import { constructorProgram, methodProgram, pathProgram } from './host-programs.js';
import {
  ENGINE_OPTIONS,
  type JexlEngineOptions,
  type Namespaces,
  namespacesOf,
  switchesOf,
  withLimits,
  withOptions,
} from './options.js';
import { ESCAPE, type Escape } from './output.js';
import { type Giving, JexlScript, SCRIPT, type ScriptInit } from './script.js';
import { JexlTemplate } from './template.js';

const CLASS = either(STRING, { ...FUNCTION, expected: 'a class' });

/**
 * An engine without a parser: it runs stored bytecode. `JexlEngine` extends it.
 * `Script` is the class that a subclass's `newScript` makes.
 */
export class JexlLoader<Script extends JexlScript = JexlScript> {
  /** A context without variables, in which none can be set. */
  static readonly EMPTY_CONTEXT: Context = Object.freeze({});

  /** @internal */
  readonly environment: Environment;
  /** @internal */
  readonly features: Features;
  readonly #collectMode: number;
  readonly #membersOptions: MembersOptions;
  readonly #ownsArithmetic: boolean;
  #arithmetic: JexlArithmetic;

  constructor(options: JexlEngineOptions = {}) {
    checkOptions('engine option', options, ENGINE_OPTIONS);
    const {
      uberspect,
      strategy,
      permissions = JexlPermissions.RESTRICTED,
      sandbox,
      classes,
      imports,
      libraries = [],
      regex = 'linear',
      jit = true,
      readOnly = false,
      contextMethods = false,
      timeZone = DEFAULT_SETTINGS.timeZone,
      now = DEFAULT_SETTINGS.now,
    } = options;
    this.#ownsArithmetic = options.arithmetic === undefined;
    this.#arithmetic = options.arithmetic ?? new JexlArithmetic({ strict: options.strict });
    this.#membersOptions = {
      uberspect,
      strategy,
      permissions,
      sandbox: sandbox?.copy(),
      classes,
      imports,
      libraries: [...libraries],
    };
    this.#collectMode = options.collectAll === false ? 0 : (options.collectMode ?? 1);
    this.features = options.features === undefined ? DEFAULT_FEATURES : JexlFeatures.resolve(options.features);
    const members = new Members(this.#membersOptions);
    const semantics = libraries.findLast((library) => library.semantics !== undefined)?.semantics;
    this.environment = {
      settings: withOptions(
        {
          ...DEFAULT_SETTINGS,
          ...arithmeticSettings(this.#arithmetic),
          ...semantics?.settings,
          regex,
          readOnly,
          contextMethods,
          timeZone,
          now,
        },
        switchesOf(options),
      ),
      members,
      namespaces: namespacesOf(options.namespaces ?? {}, members),
      debug: options.debug ?? false,
      limits: withLimits(DEFAULT_LIMITS, options.limits),
      operators: operatorsOf(this.#arithmetic, semantics?.operators),
      logger: options.logger ?? { warn: (message) => console.warn('%s', message) },
      instances: new Instances(),
      exported: new WeakMap(),
      tiering: new Tiering(jit),
      compileExpression: null,
    };
  }

  /** Verifies stored bytecode, holds it to this engine's features and limits, and returns its script or template. */
  load<T = unknown>(bytes: Uint8Array | ArrayBuffer): Giving<T, Script> {
    const init = this.admit(bytes, undefined, [JexlLoader.prototype, 'load']);
    const isTemplate = init.executable.program.kind === 'template';
    return (isTemplate ? new JexlTemplate(init) : this.newScript(init)) as Giving<T, Script>;
  }

  /** The same for a template. One that was made with a function for `escape` needs that function again. */
  loadTemplate(bytes: Uint8Array | ArrayBuffer, options: { readonly escape?: Escape } = {}): JexlTemplate {
    checkOptions('template option', options, { escape: ESCAPE });
    const init = this.admit(bytes, options.escape, [JexlLoader.prototype, 'loadTemplate']);
    if (init.executable.program.kind !== 'template')
      throw createException('bytecode', 'the bytecode holds a script, not a template');
    return new JexlTemplate(init);
  }

  /** Reads a path such as `a.b` or `['a'].b` from an object. */
  getProperty(bean: unknown, path: string): unknown;
  /** The same, with a context for the variables in its indexes. */
  getProperty(context: Context | null, bean: unknown, path: string): unknown;
  getProperty(...args: unknown[]): unknown {
    const [context, bean, path] = args.length < 3 ? [null, ...args] : args;
    checkArgument('the path', path, STRING);
    return this.#execute(pathProgram(path as string, false), context as Context, [bean]);
  }

  /** Writes a value at a path such as `a.b` or `['a'].b` of an object. */
  setProperty(bean: unknown, path: string, value: unknown): void;
  /** The same, with a context for the variables in its indexes. */
  setProperty(context: Context | null, bean: unknown, path: string, value: unknown): void;
  setProperty(...args: unknown[]): void {
    const [context, bean, path, value] = args.length < 4 ? [null, ...args] : args;
    checkArgument('the path', path, STRING);
    this.#execute(pathProgram(path as string, true), context as Context, [bean, value]);
  }

  /** Calls a method as a script would. */
  invokeMethod(object: unknown, name: string, ...args: unknown[]): unknown {
    checkArgument("the method's name", name, STRING);
    return this.#execute(methodProgram(name, args.length), null, [object, ...args]);
  }

  /** Constructs an object as a script's `new` would. */
  newInstance(classOrName: string | (abstract new (...args: never[]) => unknown), ...args: unknown[]): unknown {
    checkArgument('the class', classOrName, CLASS);
    return this.#execute(constructorProgram(args.length), null, [classOrName, ...args]);
  }

  /** The variables that a script names: the same as `script.getVariables()`. */
  getVariables(script: JexlScript): string[][] {
    checkArgument('the script', script, SCRIPT);
    return script.getVariables();
  }

  /** The option `arithmetic`, or the engine's own. */
  getArithmetic(): JexlArithmetic {
    return this.#arithmetic;
  }

  /** The option `uberspect`, or the engine's own. */
  getUberspect(): Uberspect {
    return this.environment.members.uberspect;
  }

  /** Sets the option `silent`. Like all the setters, it reaches the scripts that exist already. */
  setSilent(silent: boolean): void {
    checkArgument("the option 'silent'", silent, BOOLEAN);
    this.environment.settings = withOptions(this.environment.settings, { silent });
  }

  /** The option `silent`. */
  isSilent(): boolean {
    return this.environment.settings.silent;
  }

  /** Sets the option `strict`, and the strictness of the arithmetic unless the host gave its own. */
  setStrict(strict: boolean): void {
    checkArgument("the option 'strict'", strict, BOOLEAN);
    if (this.#ownsArithmetic) this.#arithmetic = new JexlArithmetic({ strict });
    const { strictArithmetic } = arithmeticSettings(this.#arithmetic);
    this.environment.settings = withOptions(this.environment.settings, { strict, strictArithmetic });
  }

  /** The option `strict`. */
  isStrict(): boolean {
    return this.environment.settings.strict;
  }

  /** The opposite of `setStrict`. */
  setLenient(lenient: boolean): void {
    checkArgument("the option 'lenient'", lenient, BOOLEAN);
    this.setStrict(!lenient);
  }

  /** The opposite of `isStrict`. */
  isLenient(): boolean {
    return !this.isStrict();
  }

  /** The option `cancellable`. */
  isCancellable(): boolean {
    return this.environment.settings.cancellable;
  }

  /** Sets the option `debug`. Only a script created while it is on knows the line that created it. */
  setDebug(debug: boolean): void {
    checkArgument("the option 'debug'", debug, BOOLEAN);
    this.environment.debug = debug;
  }

  /** The option `debug`. */
  isDebug(): boolean {
    return this.environment.debug;
  }

  /** Replaces the option `namespaces`. */
  setFunctions(namespaces: Namespaces | null): void {
    this.environment.namespaces = namespacesOf(namespaces ?? {}, this.environment.members);
  }

  /** A copy of the option `namespaces`, with each class in place of its name. */
  getFunctions(): Record<string, object> {
    return Object.fromEntries(this.environment.namespaces);
  }

  /** Replaces the option `classes`. */
  setClassLoader(classes: JexlClasses | null): void {
    if (classes !== null) checkArgument("the option 'classes'", classes, ENGINE_OPTIONS.classes);
    this.environment.members = new Members({
      ...this.#membersOptions,
      uberspect: this.getUberspect(),
      classes: classes ?? undefined,
    });
  }

  /** Makes each script of this engine. A subclass overrides it to use its own subclass of `JexlScript`. */
  protected newScript(init: ScriptInit): Script {
    return new JexlScript(init) as Script;
  }

  /** @internal `method` is the one that the host called. */
  scriptInit(program: Program, given: Circumstances, method?: EntryPoint): ScriptInit {
    const { environment } = this;
    const createdAt = environment.debug && method !== undefined ? callerOf(method) : undefined;
    const circumstances = createdAt === undefined ? given : { ...given, createdAt };
    const executable = new Executable(program, environment, circumstances);
    return { executable, collectMode: this.#collectMode, boundArguments: NO_ARGUMENTS };
  }

  /** @internal */
  admit(input: Uint8Array | ArrayBuffer, escape: Escape | undefined, method: EntryPoint): ScriptInit {
    const { features, environment } = this;
    const { limits } = environment;
    const program = decode(asBytes(input), limits, features);
    verify(program, limits);
    checkFeatures(program, features);
    if (program.escaping === 'custom' && escape === undefined) {
      throw misuse("this template was made with a function for 'escape': give it again, to loadTemplate");
    }
    const scoping = features.lexicalShade || program.scoping === 'default' ? scopingOf(features) : program.scoping;
    return this.scriptInit(
      program,
      { scoping, escape: escape ?? (program.escaping === 'html' ? 'html' : undefined) },
      method,
    );
  }

  #execute(program: Program, context: Context | null, args: readonly unknown[]): unknown {
    return new Executable(program, this.environment, { isFleeting: true }).execute(context, args);
  }
}

export function asBytes(input: unknown): Uint8Array {
  if (input instanceof Uint8Array) return input;
  if (isArrayBuffer(input)) return new Uint8Array(input);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  throw createException('bytecode', `bytecode must be a Uint8Array, not ${describeArgument(input)}`);
}
