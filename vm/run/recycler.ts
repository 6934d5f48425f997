import type { Value } from '../../runtime/values/value.js';
import type { LinkedProgram } from '../machine/machine.js';
import { ScriptRun } from './script-run.js';

/** Starts one engine's runs, and uses each again if it can: constructing one costs as much as a short rule does. */
export class Recycler {
  private retired: ScriptRun | null = null;

  start(program: LinkedProgram, context: object, prototype: object | null): ScriptRun {
    const { retired } = this;
    const { environment } = program;
    if (retired === null || retired.environment !== environment)
      return new ScriptRun(program, context, environment.limits, environment.settings, prototype);
    this.retired = null;
    retired.restart(program, context, prototype);
    return retired;
  }

  finish(run: ScriptRun, result: Value): unknown {
    const value = run.finish(result);
    if (run.retire()) this.retired = run;
    return value;
  }
}
