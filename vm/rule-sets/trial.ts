// Runs one script of a rule. Rule sets start their runs only through this file.
import { NO_ARGUMENTS } from '../../runtime/classes/lookup.js';
import { Failure } from '../../runtime/errors/fault.js';
import { kindOf } from '../../runtime/values/kinds.js';
import type { Value } from '../../runtime/values/value.js';
import type { Executable, RunSettings } from '../engine/executable.js';
import type { JexlScript } from '../engine/script.js';
import type { ScriptRun } from '../run/script-run.js';

/** The quickest way to test a `when`, for those who do not ask what it used. */
export function holds(when: JexlScript, trustsBooleans: boolean, context: object): boolean {
  if (!trustsBooleans) {
    const trial = new Trial(when, context);
    return trial.isTrue(trial.value());
  }
  const value = when.executable.execute(context, when.withBound(NO_ARGUMENTS), true);
  return typeof value === 'boolean' ? value : new Trial(when, context).isTrue(value);
}

/** Whether true is true to its engine. */
export function trustsBooleans({ environment: { operators } }: Executable): boolean {
  return !operators.overridden.has('testPredicate') && !operators.overridden.has('toBoolean');
}

/** One run, which cannot change the context. */
export class Trial {
  private readonly executable: Executable;
  private readonly run: ScriptRun;

  constructor(
    private readonly script: JexlScript,
    context: object,
    private readonly settings: RunSettings = {},
  ) {
    this.executable = script.executableFor(context);
    this.run = this.executable.begin(context, { limits: settings.limits, signal: settings.signal, readOnly: true });
  }

  /** What a limit refused was not used. */
  get steps(): number {
    return Math.min(this.run.steps, this.run.limits.steps);
  }

  get memory(): number {
    return Math.min(this.run.memory, this.run.limits.memory);
  }

  value(): unknown {
    return this.executable.complete(this.run, this.script.withBound(NO_ARGUMENTS));
  }

  /** The value is wrapped, lest it be taken for a promise. */
  valueAsync(): Promise<[unknown]> {
    return this.executable.completeAsync(this.run, this.script.withBound(NO_ARGUMENTS), this.settings.signal);
  }

  /** Under `silent`, a failure would pass for null. */
  valueOrFailure(): unknown {
    const { run } = this;
    if (run.settings.silent) run.settings = { ...run.settings, silent: false };
    return this.value();
  }

  /** Tests its value as `if` would. */
  isTrue(value: unknown): boolean {
    const { run } = this;
    const { operators, settings } = run;
    // Under `silent`, null is what a failure leaves, and the logger has heard of it.
    if (value === null && settings.silent && !operators.overridden.has('testPredicate')) return false;
    try {
      return operators.testPredicate(run, run.fromHost(value));
    } catch (thrown) {
      const operation = `cannot do a test on ${kindOf(value as Value)}`;
      run.fail(thrown instanceof Failure ? thrown.within('operator', operation) : thrown);
      return false;
    }
  }
}
