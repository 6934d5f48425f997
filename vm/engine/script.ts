import { encode } from '../../compiler/bytecode/codec.js';
import { disassemble } from '../../compiler/bytecode/disassemble.js';
import { functionsOf, pragmasOf, variablesOf } from '../../compiler/bytecode/inspect.js';
import type { Context } from '../../runtime/context/context.js';
import {
  BOOLEAN,
  checkArgument,
  checkOptions,
  COUNT,
  instanceOf,
  OBJECT,
  type OptionRule,
  SIGNAL,
} from '../../runtime/errors/check-options.js';
import { JexlException, misuse } from '../../runtime/errors/exception.js';
import { toException, toFault } from '../../runtime/errors/fault.js';
import type { JexlLimits } from '../../runtime/errors/limits.js';
import type { JexlOptions } from '../../runtime/values/settings.js';
import { withNodeAccess } from '../namespace/access.js';
import { NodeHandle } from '../namespace/values.js';
import { type Circumstances, Executable } from './executable.js';

/** Everything that one run can be given. */
export interface RunRequest {
  /** The variables. Without one, the run has an empty context of its own. */
  readonly context?: Context | null;
  /** The values of the script's parameters. */
  readonly args?: readonly unknown[];
  /** What differs from the engine's limits. */
  readonly limits?: Partial<JexlLimits>;
  /** Cancels the run. */
  readonly signal?: AbortSignal;
  /** What differs from the engine's options. */
  readonly options?: Partial<JexlOptions>;
}

/** The outcome of a run, and what it used. */
export interface RunResult<T = unknown> {
  /** The script's result. */
  readonly value: T;
  /** What counts against `limits.steps`. */
  readonly steps: number;
  /** Estimated bytes allocated. */
  readonly memory: number;
}

/** What an engine makes a script from. A subclass of {@link JexlScript} passes it on to `super`. */
export interface ScriptInit {
  /** @internal */
  readonly executable: Executable;
  /** @internal */
  readonly circumstances: Circumstances;
  /** @internal */
  readonly collectMode: number;
  /** @internal */
  readonly boundArguments: readonly unknown[];
  /** @internal */
  readonly reprint?: (indent: number) => string;
}

const REQUEST: Readonly<Record<keyof RunRequest, OptionRule>> = {
  context: { expected: 'an object', accepts: (value) => value === null || OBJECT.accepts(value) },
  args: { expected: 'an array', accepts: Array.isArray },
  limits: OBJECT,
  signal: SIGNAL,
  options: OBJECT,
};

/** A compiled expression or script. It never changes, and may run many times at once. `T` is its result, unchecked. */
export class JexlScript<T = unknown> {
  readonly #executable: Executable;
  readonly #bound: readonly unknown[];
  readonly #init: ScriptInit;
  /** The same program without the fast paths that would pass by a namespace's nodes. */
  #inNamespace: Executable | null = null;

  /** Scripts come from an engine's `createExpression`, `createScript` and `load`. */
  constructor(init: ScriptInit) {
    if (init?.executable === undefined) throw misuse('a script is made by an engine: use createScript or load');
    this.#executable = init.executable;
    this.#bound = init.boundArguments;
    this.#init = init;
  }

  /** Runs it, and gives its value. */
  evaluate(context?: Context | null): T {
    return this.executableFor(context).execute(context, this.#bound) as T;
  }

  /** Runs it with values for its parameters. */
  execute(context?: Context | null, ...args: unknown[]): T {
    return this.executableFor(context).execute(context, this.withBound(args)) as T;
  }

  /** Runs it with its own limits, options or signal, and also says what it used. */
  run(request: RunRequest = {}): RunResult<T> {
    checkOptions('run option', request, REQUEST);
    const executable = this.executableFor(request.context);
    const run = executable.begin(request.context, request);
    const value = executable.complete(run, this.withBound(request.args ?? [])) as T;
    return { value, steps: run.steps, memory: run.memory };
  }

  /** Like `evaluate`; but it waits for the promises that the host gives, and lets the event loop turn. */
  evaluateAsync(context?: Context | null): Promise<T> {
    return this.executeAsync(context);
  }

  /** Like `execute`; but it waits for the promises that the host gives, and lets the event loop turn. */
  async executeAsync(context?: Context | null, ...args: unknown[]): Promise<T> {
    const { value } = await this.runAsync({ context, args });
    // Resolving asks the value for `then`, which a Proxy may refuse.
    return new Promise<T>((resolve) => resolve(value)).catch((thrown: unknown) => {
      throw thrown instanceof JexlException ? thrown : toException(toFault(thrown));
    });
  }

  /** Like `run`; but it waits for the promises that the host gives, and lets the event loop turn. */
  async runAsync(request: RunRequest = {}): Promise<RunResult<T>> {
    checkOptions('run option', request, REQUEST);
    const executable = this.executableFor(request.context);
    const run = executable.begin(request.context, request);
    const [value] = await executable.completeAsync(run, this.withBound(request.args ?? []), request.signal);
    return { value: value as T, steps: run.steps, memory: run.memory };
  }

  /** A function that executes it with this context and these arguments. */
  callable(context?: Context | null, ...args: unknown[]): () => T {
    return () => this.execute(context, ...args);
  }

  /** The same script with its first parameters fixed. */
  curry(...args: unknown[]): this {
    const Type = this.constructor as new (init: ScriptInit) => this;
    return new Type({ ...this.#init, boundArguments: this.withBound(args) });
  }

  /** Bytes that any engine's `load` turns back into this script, without curried arguments. `source: false` strips its text. */
  toBytes(options: { readonly source?: boolean } = {}): Uint8Array {
    checkOptions('toBytes option', options, { source: BOOLEAN });
    return encode(this.#executable.program, options.source ?? true);
  }

  /** Its bytecode as text, with the source lines that gave it. */
  disassemble(): string {
    return disassemble(this.#executable.program);
  }

  /** Null if it was loaded from stripped bytes. */
  getSourceText(): string | null {
    return this.#executable.program.source.text;
  }

  /** Its source in one style, without comments; on one line if `indent` is 0. A template or a loaded script gives its source. */
  getParsedText(indent = 2): string | null {
    checkArgument('the indentation', indent, COUNT);
    return this.#init.reprint?.(indent) ?? this.getSourceText();
  }

  /** The names of all its parameters. */
  getParameters(): string[] {
    const { kind, routines } = this.#executable.program;
    return routines[0].locals.slice(kind === 'template' ? 1 : 0, routines[0].parameterCount);
  }

  /** The names of the parameters that `curry` has not fixed. */
  getUnboundParameters(): string[] {
    return this.getParameters().slice(this.#bound.length);
  }

  /** The names that it declares outside its functions. */
  getLocalVariables(): string[] {
    const [{ locals, parameterCount }] = this.#executable.program.routines;
    return locals.slice(parameterCount);
  }

  /** Its pragmas by key. A key with several values has a `Set` of them. */
  getPragmas(): Record<string, unknown> {
    return pragmasOf(this.#executable.program);
  }

  /** The variables of the context that it names, each as a path: `a.b` is `['a', 'b']`. */
  getVariables(): string[][] {
    return variablesOf(this.#executable.program, this.#init.collectMode);
  }

  /** The host's functions that it calls, as `name` or `prefix:name`. */
  getFunctions(): string[] {
    return functionsOf(this.#executable.program);
  }

  /** Its source, or nothing if that was stripped. */
  toString(): string {
    return this.getSourceText() ?? '';
  }

  /** @internal */
  get executable(): Executable {
    return this.#executable;
  }

  /** @internal */
  executableFor(context: unknown): Executable {
    if (!NodeHandle.is(context)) return this.#executable;
    const { program, environment } = this.#executable;
    return (this.#inNamespace ??= new Executable(program, withNodeAccess(environment), this.#init.circumstances));
  }

  /** @internal */
  withBound(args: readonly unknown[]): readonly unknown[] {
    return this.#bound.length === 0 ? args : [...this.#bound, ...args];
  }
}

/** A `Script` whose result is a `T`. */
export type Giving<T, Script> = unknown extends T ? Script : JexlScript<T> & Script;

export const SCRIPT = instanceOf(JexlScript, 'a JexlScript');
