// A script or template that another one calls runs in the caller's context, on the caller's budget.
import { Fault } from '../../runtime/errors/fault.js';
import { afterHost, hostForms } from '../../runtime/host/call.js';
import type { Settings } from '../../runtime/values/settings.js';
import type { Value } from '../../runtime/values/value.js';
import { link } from '../interpreter/link.js';
import { Closure, type LinkedProgram, type Outcome, ScriptCall } from '../machine/machine.js';
import type { Joining } from '../operations/scripts.js';
import { applyPragmas, optionsOf } from '../run/pragmas.js';
import { EXCEPTION_STEPS, ScriptRun } from '../run/script-run.js';
import type { Executable } from './executable.js';
import { withOptions } from './options.js';
import type { TemplateOutput } from './output.js';

const JOIN_STEPS = 24;
const VISIT_STEPS = 40;

/** Visits nest on the JavaScript stack, and each has a run of its own, so no run can count them. */
const MOST_VISITS = 100;
let visits = 0;

/** A called script is linked apart from its own runs, whose generated code takes it for a top level. */
const LINKED = new WeakMap<Executable, LinkedProgram>();

/** @internal `curried` are in the host's form, and come before `args`. Undefined if the program is not of that kind. */
export function joinRun(
  executable: Executable,
  curried: readonly unknown[],
  run: ScriptRun,
  kind: Joining,
  args: readonly Value[],
): Outcome {
  const { program, environment, circumstances } = executable;
  if (program.kind !== kind) return undefined;
  if (circumstances.escape !== undefined && circumstances.escape !== (run.output as TemplateOutput).escaper)
    throw new Fault('method', "this template has another 'escape' than the one that includes it", {
      method: 'include',
    });
  run.charge(JOIN_STEPS + curried.length);
  if (!LINKED.has(executable)) LINKED.set(executable, link(program, environment, circumstances.createdAt));
  if (environment !== run.environment) return visit(executable, curried, run, args);
  return run.descend(() => enter(executable, curried, run, args));
}

/** In its own engine a script is a function like any other, unless it has options that must be put back afterwards. */
function enter(
  executable: Executable,
  curried: readonly unknown[],
  run: ScriptRun,
  given: readonly Value[],
): Value | ScriptCall {
  const { program, circumstances } = executable;
  const linked = LINKED.get(executable)!;
  const closure = new Closure(linked.routines[0], []);
  const bound = curried.map((arg) => run.fromHost(arg));
  const args = [...(program.kind === 'template' ? [run.output] : []), ...bound, ...given];
  const { settings } = run;
  const own = optionsOf(program, circumstances.scoping ?? program.scoping) ?? {};
  const hasOwnOptions = Object.entries(own).some(([name, value]) => settings[name as keyof Settings] !== value);
  try {
    if (hasOwnOptions) run.settings = withOptions(settings, own);
    if (program.pragmas.length > 0) applyPragmas(run, program.pragmas, linked);
    return hasOwnOptions ? run.invoke(closure, args) : new ScriptCall(closure, args);
  } finally {
    run.settings = settings;
  }
}

/** Another engine's script keeps that engine's permissions and options, in a run of its own with what the caller has left. */
function visit(executable: Executable, curried: readonly unknown[], caller: ScriptRun, given: readonly Value[]): Value {
  const { limits, settings } = executable.environment;
  if (visits >= MOST_VISITS) throw caller.exceeded('depth');
  caller.charge(VISIT_STEPS);
  const args = hostForms(caller, given);
  const left = {
    ...limits,
    steps: Math.min(limits.steps, caller.limits.steps - caller.steps),
    memory: Math.min(limits.memory, caller.limits.memory - caller.memory),
    depth: Math.min(limits.depth, caller.limits.depth - caller.depth),
    time: Math.min(limits.time, caller.timeLeft),
  };
  const readOnly = settings.readOnly || caller.settings.readOnly;
  const run = new ScriptRun(LINKED.get(executable)!, caller.context, left, { ...settings, readOnly });
  const isTemplate = executable.program.kind === 'template';
  if (isTemplate) run.output = caller.output;
  visits++;
  try {
    const values = args.map((arg) => run.fromHost(arg));
    const outcome = enter(executable, curried, run, values);
    const result = run.finish(outcome instanceof ScriptCall ? run.invoke(outcome.closure, outcome.args) : outcome);
    return afterHost(caller, isTemplate ? null : result);
  } catch (thrown) {
    caller.charge(EXCEPTION_STEPS);
    return run.fail(thrown);
  } finally {
    visits--;
    caller.charge(run.steps);
    caller.allocate(run.memory);
  }
}
