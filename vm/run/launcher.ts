import { changeLimits, type JexlLimits } from '../../runtime/errors/limits.js';
import { asReadOnly } from '../../runtime/values/settings.js';
import type { Value } from '../../runtime/values/value.js';
import { isPausing } from '../interpreter/pause.js';
import type { LinkedProgram } from '../machine/machine.js';
import { AsyncDriver } from './async.js';
import { ScriptRun } from './script-run.js';

/** Where a run's caller wants to read what it used. It starts out as what a run uses that needs no operation. */
export interface Usage {
  steps: number;
  memory: number;
}

/**
 * Runs a script without arguments from start to end, for the host. `limits` have been checked, and allow for its first
 * steps. One for async runs may give a {@link Later}.
 */
export type Evaluator = (context: unknown, limits?: Partial<JexlLimits>, usage?: Usage, readOnly?: true) => unknown;

/** An async run could not end at once. The value is wrapped, lest it be taken for a promise. */
export class Later {
  readonly #isLater = true;

  constructor(readonly promise: Promise<[unknown]>) {}

  /** Asks nothing of a result, which may be a Proxy. */
  static is(outcome: unknown): outcome is Later {
    return typeof outcome === 'object' && outcome !== null && #isLater in outcome;
  }
}

/** Starts and ends one engine's runs, and uses each again if it can: constructing one costs as much as a short rule. */
export class Launcher {
  private retired: ScriptRun | null = null;

  /** The run has paid for the top level, which must be within its first slice of steps. */
  start(
    program: LinkedProgram,
    prototype: object | null,
    isAsync: boolean,
    context: object,
    changes: Partial<JexlLimits> | undefined,
    readOnly: true | undefined,
  ): ScriptRun {
    const { environment } = program;
    const limits = changes === undefined ? environment.limits : changeLimits(environment.limits, changes);
    const settings = readOnly ? asReadOnly(environment.settings) : environment.settings;
    let run = this.retired;
    this.retired = null;
    if (run !== null && run.environment === environment && run.settings === settings)
      run.restart(program, context, prototype, limits);
    else run = new ScriptRun(program, context, limits, settings, prototype);
    if (isAsync) run.becomeAsync();
    run.fuel -= program.routines[0].cost;
    return run;
  }

  finish(run: ScriptRun, result: Value, usage: Usage | undefined): unknown {
    if (run.closings !== null) return later(run, () => result, usage);
    let value: unknown = result;
    try {
      if (!run.endsAtOnce(result)) value = run.finish(result);
    } catch (thrown) {
      return this.stop(run, thrown, usage);
    }
    report(run, usage);
    if (run.retire()) this.retired = run;
    return value;
  }

  /** Takes the Pause of an async run, or what ended a run. */
  stop(run: ScriptRun, thrown: unknown, usage: Usage | undefined): unknown {
    if (run.closings !== null || isPausing(run, thrown)) return later(run, () => raise(thrown), usage);
    run.fail(thrown);
    report(run, usage);
    return null;
  }
}

function raise(thrown: unknown): never {
  throw thrown;
}

function later(run: ScriptRun, outcome: () => Value, usage: Usage | undefined): Later {
  return new Later(new AsyncDriver(run, undefined).drive(outcome).finally(() => report(run, usage)));
}

export function report({ steps, memory }: ScriptRun, usage: Usage | undefined): void {
  if (usage === undefined) return;
  usage.steps = steps;
  usage.memory = memory;
}
