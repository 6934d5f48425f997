import type { Value } from '../../runtime/values/value.js';
import type { LinkedProgram } from '../machine.js';
import { ScriptRun } from './script-run.js';

/** Gives a program its runs, and uses each again if it can: constructing one costs as much as a short rule does. */
export class Recycler {
  private retired: ScriptRun | null = null;

  constructor(private readonly program: LinkedProgram) {}

  start(context: object, isPlain: boolean): ScriptRun {
    const { program, retired } = this;
    const { limits, settings } = program.environment;
    if (retired === null) return new ScriptRun(program, context, limits, settings, isPlain);
    this.retired = null;
    retired.restart(context, isPlain, settings);
    return retired;
  }

  finish(run: ScriptRun, result: Value): unknown {
    const value = run.finish(result);
    if (run.retire()) this.retired = run;
    return value;
  }
}
