// Runs one script of a rule. Rule sets reach the VM only through this file.
import { Op } from '../../compiler/bytecode/opcodes.js';
import { NO_ARGUMENTS } from '../../runtime/classes/lookup.js';
import { Failure } from '../../runtime/errors/fault.js';
import { kindOf } from '../../runtime/values/kinds.js';
import type { Settings } from '../../runtime/values/settings.js';
import type { Value } from '../../runtime/values/value.js';
import type { Executable, RunSettings } from '../engine/executable.js';
import type { JexlScript } from '../engine/script.js';
import type { ScriptRun } from '../run/script-run.js';

const NO_SETTINGS: RunSettings = {};

/** The instructions that store, or that run code which could. */
// prettier-ignore
const WRITING: ReadonlySet<Op> = new Set([
  Op.SetVariable, Op.SetProperty, Op.SetIndex, Op.Closure, Op.Call, Op.CallName, Op.CallMethod, Op.CallNamespace,
  Op.New, Op.Close, Op.Annotate, Op.Evaluate,
]);

/** Whether a plain evaluation will do for a `when`: it cannot change the context, and true is true to its engine. */
export function isHarmless({ program, environment: { settings, operators } }: Executable): boolean {
  if (operators.overridden.has('testPredicate') || operators.overridden.has('toBoolean')) return false;
  if (settings.readOnly) return true;
  return program.pragmas.length === 0 && !program.routines[0].code.some(({ op }) => WRITING.has(op));
}

/** The quickest way to test a `when`, for those who do not ask what it used. */
export function holds(when: JexlScript, harmless: boolean, context: object): boolean {
  if (!harmless) {
    const trial = new Trial(when, context);
    return trial.isTrue(trial.value());
  }
  const value = when.executable.execute(context, when.withBound(NO_ARGUMENTS));
  return typeof value === 'boolean' ? value : new Trial(when, context).isTrue(value);
}

const READ_ONLY = new WeakMap<Settings, Settings>();

function readOnly(settings: Settings): Settings {
  let derived = READ_ONLY.get(settings);
  if (derived === undefined) READ_ONLY.set(settings, (derived = { ...settings, readOnly: true }));
  return derived;
}

/** One run, which cannot change the context. */
export class Trial {
  private readonly executable: Executable;
  private readonly run: ScriptRun;

  constructor(
    private readonly script: JexlScript,
    context: object,
    private readonly settings = NO_SETTINGS,
  ) {
    this.executable = script.executableFor(context);
    const run = (this.run = this.executable.begin(context, settings));
    if (!run.settings.readOnly) run.settings = readOnly(run.settings);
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
