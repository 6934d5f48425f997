import { encode } from '../../compiler/bytecode/codec.js';
import { disassemble } from '../../compiler/bytecode/disassemble.js';
import { functionsOf, pragmasOf, variablesOf } from '../../compiler/bytecode/inspect.js';
import type { Context } from '../../runtime/context/context.js';
import { BOOLEAN, checkArgument, checkOptions, COUNT, instanceOf } from '../../runtime/errors/check-options.js';
import { misuse } from '../../runtime/errors/exception.js';
import { askHost } from '../../runtime/errors/fault.js';
import type { Value } from '../../runtime/values/value.js';
import type { Outcome } from '../machine/machine.js';
import { JOIN, type Joining } from '../operations/scripts.js';
import { Later } from '../run/launcher.js';
import type { ScriptRun } from '../run/script-run.js';
import type { Executable } from './executable.js';
import { joinRun } from './join-run.js';
import type { RunRequest, RunResult } from './request.js';

/** What an engine makes a script from. A subclass of {@link JexlScript} passes it on to `super`. */
export interface ScriptInit {
  /** @internal */
  readonly executable: Executable;
  /** @internal */
  readonly collectMode: number;
  /** @internal */
  readonly boundArguments: readonly unknown[];
  /** @internal */
  readonly reprint?: (indent: number) => string;
}

/** A compiled expression or script. It never changes, and may run many times at once. `T` is its result, unchecked. */
export class JexlScript<T = unknown> {
  readonly #executable: Executable;
  readonly #bound: readonly unknown[];
  readonly #init: ScriptInit;

  /** Scripts come from an engine's `createExpression`, `createScript` and `load`. */
  constructor(init: ScriptInit) {
    if (init?.executable === undefined) throw misuse('a script is made by an engine: use createScript or load');
    this.#executable = init.executable;
    this.#bound = init.boundArguments;
    this.#init = init;
  }

  /** Runs it, and gives its value. */
  evaluate(context?: Context | null): T {
    return this.#executable.execute(context, this.#bound) as T;
  }

  /** Runs it with values for its parameters. */
  execute(context?: Context | null, ...args: unknown[]): T {
    return this.#executable.execute(context, this.withBound(args)) as T;
  }

  /** Runs it with its own limits, options or signal, and also says what it used. */
  run(request: RunRequest = {}): RunResult<T> {
    return this.#executable.run(request, this.#bound, false) as RunResult<T>;
  }

  /** Like `evaluate`; but it waits for the promises that the host gives, and lets the event loop turn. */
  evaluateAsync(context?: Context | null): Promise<T> {
    return this.#executeAsync(context, this.#bound);
  }

  /** Like `execute`; but it waits for the promises that the host gives, and lets the event loop turn. */
  executeAsync(context?: Context | null, ...args: unknown[]): Promise<T> {
    return this.#executeAsync(context, this.withBound(args));
  }

  /** Like `run`; but it waits for the promises that the host gives, and lets the event loop turn. */
  async runAsync(request: RunRequest = {}): Promise<RunResult<T>> {
    const result = this.#executable.run(request, this.#bound, true);
    if (Later.is(result.value)) [result.value] = await result.value.promise;
    return result as RunResult<T>;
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
    return this.#executable.for(context);
  }

  /** @internal */
  [JOIN](run: ScriptRun, kind: Joining, args: readonly Value[]): Outcome {
    return joinRun(this.executableFor(run.context), this.#bound, run, kind, args);
  }

  /** @internal */
  withBound(args: readonly unknown[]): readonly unknown[] {
    return this.#bound.length === 0 ? args : [...this.#bound, ...args];
  }

  async #executeAsync(context: Context | null | undefined, args: readonly unknown[]): Promise<T> {
    let value = this.#executable.executeAsync(context, args);
    if (typeof value !== 'object') return value as T;
    if (Later.is(value)) [value] = await value.promise;
    // Resolving asks the value for `then`, which a Proxy may refuse.
    askHost(() => (value as Partial<PromiseLike<T>> | null)?.then);
    return value as T;
  }
}

/** A `Script` whose result is a `T`. */
export type Giving<T, Script> = unknown extends T ? Script : JexlScript<T> & Script;

export const SCRIPT = instanceOf(JexlScript, 'a JexlScript');
