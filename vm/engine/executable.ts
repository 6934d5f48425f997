import type { Program } from '../../compiler/bytecode/program.js';
import { SLICE } from '../../runtime/budget/meter.js';
import type { Context, JexlContext } from '../../runtime/context/context.js';
import { checkArgument, checkOptions, OBJECT } from '../../runtime/errors/check-options.js';
import { askHost } from '../../runtime/errors/fault.js';
import type { JexlLimits } from '../../runtime/errors/limits.js';
import { isPromise, Unawaited } from '../../runtime/host/promises.js';
import { isPlainPrototype, type PlainObject } from '../../runtime/values/kinds.js';
import { asReadOnly, type JexlOptions, type Settings } from '../../runtime/values/settings.js';
import type { Value } from '../../runtime/values/value.js';
import { interpret } from '../interpreter/dispatch.js';
import { passArguments, topFrame } from '../interpreter/frame.js';
import { link } from '../interpreter/link.js';
import { Pause } from '../interpreter/pause.js';
import { generateCode } from '../jit/generate.js';
import { Heat } from '../machine/heat.js';
import type { Environment, LinkedRoutine } from '../machine/machine.js';
import { withNodeAccess } from '../namespace/access.js';
import { NodeHandle } from '../namespace/values.js';
import { AsyncDriver } from '../run/async.js';
import { type Evaluator, Later, Launcher, report, type Usage } from '../run/launcher.js';
import { applyPragmas, optionsOf } from '../run/pragmas.js';
import { ScriptRun } from '../run/script-run.js';
import { changeSettings, withLimits, withOptions } from './options.js';
import { type Escape, TemplateOutput, type Writer } from './output.js';
import { isSimpleRequest, REQUEST, type RunRequest } from './request.js';

/** What one run may change. */
export interface RunSettings {
  readonly limits?: Partial<JexlLimits>;
  readonly options?: Partial<JexlOptions>;
  readonly signal?: AbortSignal;
  readonly writer?: Writer;
  readonly readOnly?: true;
}

/** What an engine knows of a program beyond its code. */
export interface Circumstances {
  /** The stricter of the program's own and that of the engine which loaded it. */
  readonly scoping?: Program['scoping'];
  readonly escape?: Escape;
  readonly createdAt?: string;
  /** It runs once, so no code is ever generated for it. */
  readonly isFleeting?: boolean;
}

const NO_VALUES: readonly Value[] = [];

/** A program in one engine. It is linked when it first runs, and becomes generated code once it is hot. */
export class Executable {
  /** The top level of the linked program. */
  private main: LinkedRoutine | null = null;
  private ownOptions: Partial<Settings> | null = null;
  /** The quick ways in, for a bare program: one whose runs need no pragma, output or option of its own set up. */
  private evaluator: Evaluator | null = null;
  private asyncEvaluator: Evaluator | null = null;
  /** Null where no code is to be generated. */
  private heat: Heat | null = null;
  private lacksCode = true;
  private lacksAsyncCode = true;
  /** The same program without the fast paths that would pass by a namespace's nodes. */
  private inNamespace: Executable | null = null;

  constructor(
    readonly program: Program,
    readonly environment: Environment,
    readonly circumstances: Circumstances,
  ) {}

  execute(context: Context | null | undefined, args: readonly unknown[], readOnly?: true): unknown {
    const { evaluator } = this;
    if (evaluator === null || args.length > 0) return this.executeFully(context, args, { readOnly });
    return evaluator(context, undefined, undefined, readOnly);
  }

  /** Its value, or a {@link Later}. */
  executeAsync(context: Context | null | undefined, args: readonly unknown[]): unknown {
    const { asyncEvaluator } = this;
    return asyncEvaluator !== null && args.length === 0
      ? asyncEvaluator(context)
      : this.executeFullyAsync(context, args, {});
  }

  /** The value may be a {@link Later}, after which the rest holds too. */
  run(request: RunRequest, bound: readonly unknown[], isAsync: boolean): Usage & { value: unknown } {
    const evaluator = isAsync ? this.asyncEvaluator : this.evaluator;
    const result = { value: null as unknown, steps: this.main?.cost ?? 0, memory: 0 };
    if (evaluator !== null && bound.length === 0 && isSimpleRequest(request, result.steps)) {
      result.value = evaluator(request.context, request.limits, result);
    } else {
      checkOptions('run option', request, REQUEST);
      const args = [...bound, ...(request.args ?? [])];
      result.value = this[isAsync ? 'executeFullyAsync' : 'executeFully'](request.context, args, request, result);
    }
    return result;
  }

  /** What runs the program in this context. */
  for(context: unknown): Executable {
    if (!NodeHandle.is(context)) return this;
    return (this.inNamespace ??= new Executable(this.program, withNodeAccess(this.environment), this.circumstances));
  }

  /** The door at which a run's context, limits and options are checked. */
  begin(context: Context | null | undefined, { limits, options, signal, writer, readOnly }: RunSettings): ScriptRun {
    const { environment, program } = this;
    const { program: linked } = this.main ?? this.link();
    const variables = context ?? {};
    checkArgument('the context', variables, OBJECT);
    const prototype = askHost(() => Object.getPrototypeOf(variables) as object | null);
    const given = isPlainPrototype(prototype) ? null : askHost(() => (variables as JexlContext).getEngineOptions?.());
    const own = readOnly ? asReadOnly(environment.settings) : environment.settings;
    const settings = changeSettings(withOptions(withOptions(own, given), options), this.ownOptions);
    const run = new ScriptRun(linked, variables, withLimits(environment.limits, limits), settings, prototype);
    if (signal !== undefined) run.watch(signal);
    if (program.kind !== 'script') run.output = new TemplateOutput(this.circumstances.escape, writer);
    return run;
  }

  complete(run: ScriptRun, args: readonly unknown[]): unknown {
    try {
      return run.finish(this.enter(run, args, false));
    } catch (thrown) {
      return run.fail(thrown);
    }
  }

  /** The value is wrapped, lest it be taken for a promise. */
  completeAsync(run: ScriptRun, args: readonly unknown[], signal: AbortSignal | undefined): Promise<[unknown]> {
    run.becomeAsync();
    run.canSuspend = false;
    const given = args.slice(0, this.main!.parameterCount);
    return new AsyncDriver(run, signal).drive((values) => this.enter(run, values, true), given);
  }

  private executeFully(context: unknown, args: readonly unknown[], settings: RunSettings, usage?: Usage): unknown {
    const executable = this.for(context);
    const run = executable.begin(context as Context, settings);
    const value = executable.complete(run, args);
    report(run, usage);
    return value;
  }

  private executeFullyAsync(context: unknown, args: readonly unknown[], settings: RunSettings, usage?: Usage): Later {
    const executable = this.for(context);
    const run = executable.begin(context as Context, settings);
    return new Later(executable.completeAsync(run, args, settings.signal).finally(() => report(run, usage)));
  }

  private link(): LinkedRoutine {
    const { program, environment, circumstances } = this;
    const main = (this.main = link(program, environment, circumstances.createdAt).routines[0]);
    this.ownOptions = optionsOf(program, circumstances.scoping ?? program.scoping);
    if (circumstances.isFleeting) return main;
    if (environment.tiering.jit !== false) this.heat = new Heat(environment.tiering);
    const isBare = program.kind === 'script' && program.pragmas.length === 0 && this.ownOptions === null;
    if (isBare && main.cost <= Math.min(SLICE, environment.limits.steps)) {
      const launcher = environment.instances.of(Launcher);
      this.evaluator = (context, limits, usage, readOnly) =>
        this.evaluate(launcher, false, context, limits, usage, readOnly);
      this.asyncEvaluator = (context, limits, usage) => this.evaluate(launcher, true, context, limits, usage);
    }
    return main;
  }

  /** The interpreter's {@link Evaluator}, which allocates little but a frame. */
  private evaluate(
    launcher: Launcher,
    isAsync: boolean,
    context: unknown,
    limits?: Partial<JexlLimits>,
    usage?: Usage,
    readOnly?: true,
  ): unknown {
    const { heat } = this;
    if (heat?.isHot || !isPlainContext(context))
      return this[isAsync ? 'executeFullyAsync' : 'executeFully'](context, NO_VALUES, { limits, readOnly }, usage);
    const main = this.main!;
    const run = launcher.start(main.program, Object.prototype, isAsync, context, limits, readOnly);
    let outcome: unknown;
    let isStopped = true;
    try {
      outcome = interpret(run, topFrame(main));
      isStopped = isAsync && outcome instanceof Pause;
    } catch (thrown) {
      outcome = thrown;
    }
    heat?.add(run.steps);
    return isStopped ? launcher.stop(run, outcome, usage) : launcher.finish(run, outcome as Value, usage);
  }

  /** Runs the top level, on the tier that the program has earned. */
  private enter(run: ScriptRun, args: readonly unknown[], isAsync: boolean): Value | Pause {
    const main = this.main!;
    const values = this.setUp(run, args);
    if (this.heat?.isHot && (isAsync ? this.lacksAsyncCode : this.lacksCode)) this.generate(run, isAsync);
    const native = isAsync ? main.pausable : main.native;
    if (native !== null) return native(run, null, ...values);
    try {
      run.pay(main.cost);
      return interpret(run, passArguments(topFrame(main), values));
    } finally {
      this.heat?.add(run.steps);
    }
  }

  /** Returns the arguments of the top level. */
  private setUp(run: ScriptRun, args: readonly unknown[]): Value[] {
    const { kind, pragmas, routines } = this.program;
    if (run.watched) run.checkpoint();
    if (pragmas.length > 0) applyPragmas(run, pragmas);
    const values: Value[] = kind === 'template' ? [run.output] : [];
    for (let i = 0; i < args.length && values.length < routines[0].parameterCount; i++) {
      const arg = args[i];
      if (isPromise(arg)) throw new Unawaited(arg);
      values.push(run.fromHost(arg));
    }
    return values;
  }

  private generate(sample: ScriptRun, isAsync: boolean): void {
    const entry = isAsync ? 'asyncEvaluator' : 'evaluator';
    const { tiering } = this.environment;
    this[isAsync ? 'lacksAsyncCode' : 'lacksCode'] = false;
    const quicker = tiering.jit === false ? null : generateCode(sample, isAsync, this[entry]);
    if (quicker !== null) this[entry] = quicker;
    // What stays in the interpreter keeps its quick way in.
    else if (this.main![isAsync ? 'pausable' : 'native'] === null) this.heat = null;
  }
}

/** A Proxy that refuses to say is left to the slow way, which words the error. */
function isPlainContext(context: unknown): context is PlainObject {
  try {
    if (typeof context !== 'object' || context === null) return false;
    // The first test tells V8 the object's shape, which spares the second a slow call.
    return context.constructor === Object && Object.getPrototypeOf(context) === Object.prototype;
  } catch {
    return false;
  }
}
