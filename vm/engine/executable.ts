import type { Program } from '../../compiler/bytecode/program.js';
import type { Context, JexlContext } from '../../runtime/context/context.js';
import { checkArgument, OBJECT } from '../../runtime/errors/check-options.js';
import { toException, toFault } from '../../runtime/errors/fault.js';
import type { JexlLimits } from '../../runtime/errors/limits.js';
import { isPromise, markHandled, Unawaited } from '../../runtime/host/promises.js';
import { isPlainPrototype, type PlainObject } from '../../runtime/values/kinds.js';
import type { JexlOptions, Settings } from '../../runtime/values/settings.js';
import type { Value } from '../../runtime/values/value.js';
import { interpret } from '../interpreter/dispatch.js';
import { enterScript } from '../interpreter/frame.js';
import { link } from '../interpreter/link.js';
import { type Evaluator, generateCode } from '../jit/generate.js';
import { Heat } from '../machine/heat.js';
import type { Environment, LinkedRoutine } from '../machine/machine.js';
import { AsyncDriver } from '../run/async.js';
import { applyPragmas, optionsOf } from '../run/pragmas.js';
import { Recycler } from '../run/recycler.js';
import { ScriptRun } from '../run/script-run.js';
import { withLimits, withOptions } from './options.js';
import { type Escape, TemplateOutput, type Writer } from './output.js';

/** What one run may change. */
export interface RunSettings {
  readonly limits?: Partial<JexlLimits>;
  readonly options?: Partial<JexlOptions>;
  readonly signal?: AbortSignal;
  readonly writer?: Writer;
}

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
  /** Only for a bare program, whose runs need nothing set up: no pragma, no output, no option of its own. */
  private recycler: Recycler | null = null;
  /** Null where no code is to be generated, or no more. */
  private heat: Heat | null = null;
  private evaluator: Evaluator | null = null;

  constructor(
    readonly program: Program,
    readonly environment: Environment,
    private readonly circumstances: Circumstances,
  ) {}

  execute(context: Context | null | undefined, args: readonly unknown[]): unknown {
    if (this.recycler === null || args.length > 0) return this.complete(this.begin(context, {}), args);
    return this.evaluator === null ? this.evaluate(context) : this.evaluator(context);
  }

  begin(context: Context | null | undefined, { limits, options, signal, writer }: RunSettings): ScriptRun {
    const { environment, program } = this;
    const { program: linked } = this.main ?? this.link();
    const variables = context ?? {};
    checkArgument('the context', variables, OBJECT);
    const prototype = askContext(() => Object.getPrototypeOf(variables) as object | null);
    const given = isPlainPrototype(prototype)
      ? null
      : askContext(() => (variables as JexlContext).getEngineOptions?.());
    const settings = withOptions(withOptions(withOptions(environment.settings, given), options), this.ownOptions);
    const run = new ScriptRun(linked, variables, withLimits(environment.limits, limits), settings, prototype);
    if (signal !== undefined) run.watch(signal);
    if (program.kind !== 'script') run.output = new TemplateOutput(this.circumstances.escape, writer);
    return run;
  }

  complete(run: ScriptRun, args: readonly unknown[]): unknown {
    try {
      return run.finish(this.resultOf(run, this.enter(run, this.setUp(run, args))));
    } catch (thrown) {
      return run.fail(thrown);
    }
  }

  /** The value is wrapped, lest it be taken for a promise. */
  async completeAsync(run: ScriptRun, args: readonly unknown[], signal: AbortSignal | undefined): Promise<[unknown]> {
    const driver = new AsyncDriver(run, signal);
    try {
      const given = args.slice(0, this.program.routines[0].parameterCount);
      for (const promise of given.filter(isPromise)) markHandled(promise);
      for (const [index, arg] of given.entries()) if (isPromise(arg)) [given[index]] = await driver.valueOf(arg);
      const [value] = await driver.interpret(enterScript(run, run.program.routines[0], this.setUp(run, given)));
      if (run.closings !== null) await driver.finishClosing();
      return [run.finish(this.resultOf(run, value))];
    } catch (thrown) {
      // The first error wins.
      if (run.closings !== null) await driver.finishClosing().catch(() => {});
      return [run.fail(thrown)];
    }
  }

  /** The way in for most runs of a bare program, which allocates little but a frame. */
  private evaluate(context: Context | null | undefined): unknown {
    const recycler = this.recycler!;
    let run: ScriptRun | null = null;
    try {
      if (Probe.isData(context)) {
        run = recycler.start(this.main!.program, context, Object.prototype);
        return recycler.finish(run, this.enter(run, NO_VALUES));
      }
    } catch (thrown) {
      // Without a run, it is a proxy that refused to be asked for its prototype.
      if (run !== null) return run.fail(thrown);
    }
    return this.complete(this.begin(context, {}), NO_VALUES);
  }

  private link(): LinkedRoutine {
    const { program, environment, circumstances } = this;
    this.ownOptions = optionsOf(program, circumstances.scoping ?? program.scoping);
    if (program.kind === 'script' && program.pragmas.length === 0 && this.ownOptions === null)
      this.recycler = environment.instances.of(Recycler);
    if (environment.tiering.jit !== false && !circumstances.isFleeting) this.heat = new Heat(environment.tiering);
    return (this.main = link(program, environment, circumstances.createdAt).routines[0]);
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

  /** Runs the top level, on the tier that the program has earned. */
  private enter(run: ScriptRun, args: readonly Value[]): Value {
    const main = this.main!;
    if (this.heat?.isHot) this.generate(run);
    if (main.native !== null) return main.native(run, null, ...args);
    const value = interpret(run, enterScript(run, main, args));
    this.heat?.add(run.steps);
    return value;
  }

  private generate(sample: ScriptRun): void {
    this.heat = null;
    if (this.environment.tiering.jit === false) return;
    const general: Evaluator = (context) => this.evaluate(context as Context);
    this.evaluator = generateCode(sample, this.recycler === null ? null : general);
  }

  private resultOf(run: ScriptRun, value: Value): Value {
    return run.output !== null && this.program.kind === 'template' ? (run.output as TemplateOutput).text : value;
  }
}

class Probe {
  readonly #probe = null;

  /** Asking for a private name tells V8 the object's shape, from which it knows the prototype without a slow call. */
  static isData(context: Context | null | undefined): context is PlainObject {
    if (typeof context !== 'object' || context === null) return false;
    return !(#probe in context) && Object.getPrototypeOf(context) === Object.prototype;
  }
}

function askContext<T>(question: () => T): T {
  try {
    return question();
  } catch (thrown) {
    throw toException(toFault(thrown));
  }
}
