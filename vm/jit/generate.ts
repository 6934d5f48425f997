// The second tier: a hot program's routines become JavaScript functions. What does not qualify stays in the interpreter.
import { STANDARD_OPERATORS } from '../../runtime/arithmetic/standard.js';
import {
  type LinkedProgram,
  type LinkedRoutine,
  MOST_FREE_REGISTERS,
  MOST_GENERATED_STEPS,
  type Native,
} from '../machine/machine.js';
import { type Evaluator, Launcher } from '../run/launcher.js';
import type { ScriptRun } from '../run/script-run.js';
import { hasPrototype } from './accesses.js';
import { all, Bindings, type Code, commas, js, NOTHING } from './code.js';
import { withLoops } from './folds.js';
import type { Variant } from './site.js';
import type { Region } from './structure.js';
import { callBody, type Endings, escapes, nullRegisters, plan, Translation } from './translate.js';

/**
 * Gives each routine of the run's program its `native`, or if it `pauses` its `pausable`, where it can. With `general`,
 * the way to evaluate the program in any context, it may also return a quicker way that falls back on that.
 */
export function generateCode(sample: ScriptRun, pauses: boolean, general: Evaluator | null): Evaluator | null {
  const { program, environment } = sample;
  const plans = plansOf(program);
  // Only generated code calls generated code.
  if (!plans.has(program.routines[0])) return null;
  const plain: Variant = { bindings: new Bindings(), sample, pauses };
  const variant = pauses ? plain : withLoops(plain, plans);
  const evaluator = general === null ? js`null` : evaluatorOf(plans.get(program.routines[0])!, variant, general);
  const natives = [...plans].map(([routine, regions]) => nativeOf(routine, regions, variant));
  const functions = instantiate([evaluator, ...natives], variant.bindings);
  if (functions === undefined) environment.tiering.jit = false;
  else
    [...plans.keys()].forEach(
      (routine, index) => (routine[pauses ? 'pausable' : 'native'] = functions[index + 1] as Native),
    );
  return (functions?.[0] ?? null) as Evaluator | null;
}

function plansOf({ routines }: LinkedProgram): Map<LinkedRoutine, Region[]> {
  const plans = new Map<LinkedRoutine, Region[]>();
  let allowance = MOST_GENERATED_STEPS;
  for (const routine of routines) {
    const size = routine.cost + routine.handlers.length;
    if (size > allowance || routine.registerCount > MOST_FREE_REGISTERS) continue;
    allowance -= size;
    const regions = plan(routine);
    if (regions !== undefined) plans.set(routine, regions);
  }
  return plans;
}

function nativeOf(routine: LinkedRoutine, regions: readonly Region[], variant: Variant): Code {
  const isCall = routine.parent !== null;
  // An error in paying is the caller's, as it is when the interpreter cannot make the frame.
  return js`function routine${routine.program.routines.indexOf(routine)}(${commas([js`run`, js`closure`, ...nullRegisters(0, routine.parameterCount)])}) {
    const depth = ${isCall ? js`run.enterCall(${routine.cost})` : js`(run.pay(${routine.cost}), 0)`};
    let x;
    ${callBody(routine, regions, variant)}
    ${isCall ? js`run.depth = depth - 1;` : NOTHING}
    return x;
  }`;
}

/**
 * A whole run in one function, for contexts of the sample's class. A rule on plain data may never need the run's
 * object, which costs more than the rest of it; so unless it has a loop, that is made only when an operation asks.
 */
function evaluatorOf(regions: readonly Region[], variant: Variant, general: Evaluator): Code {
  const { bindings, sample, pauses } = variant;
  const { program, context, isPlain, environment } = sample;
  const [main] = program.routines;
  const prototype = Object.getPrototypeOf(context) as object | null;
  const launcher = bindings.of(environment.instances.of(Launcher));
  const start = js`${launcher}.start(${commas([program, prototype, pauses].map((value) => bindings.of(value)))}, context, limits, readOnly)`;
  const isForHost = environment.operators.controlReturn === STANDARD_OPERATORS.controlReturn;
  const isLazy =
    isForHost &&
    sample.data === context &&
    environment.limits.time === Infinity &&
    !regions.some(({ type }) => type === 'loop');
  const stop = (thrown: Code): Code => js`return ${launcher}.stop(run, ${thrown}, usage);`;
  const failure = (args: Code): Code => js`if ((x = ${bindings.of(escapes)}(${args})) !== null) ${stop(js`x`)}`;
  const endings: Endings = { isForHost, pause: stop, failure };
  const hasNoOptions = isPlain ? undefined : js`context.getEngineOptions === undefined`;
  return js`function evaluator(context, limits, usage, readOnly) {
    let ${commas([js`x = false`, ...nullRegisters(0, main.parameterCount)])};
    try { x = ${all(hasPrototype(bindings, js`context`, prototype), hasNoOptions)}; } catch {}
    if (!x) return ${bindings.of(general)}(context, limits, usage, readOnly);
    ${isLazy ? js`let run = null;` : js`const run = ${start};`}
    const depth = 0;
    ${new Translation(main, { ...variant, start: isLazy ? start : undefined }, endings).statements(regions)}
    ${isLazy ? js`if (run === null && (typeof x !== 'object' || x === null)) return x;` : NOTHING}
    return ${launcher}.finish(run ?? ${start}, x, usage);
  }`;
}

/** Undefined where the platform forbids generating code. */
function instantiate(functions: readonly Code[], bindings: Bindings): unknown[] | undefined {
  // Programs with the same source text would share their property caches, though their keys differ.
  const serial = Math.floor(Math.random() * 2 ** 52);
  const source = js`'use strict'; // ${serial}\n${bindings.declarations}\nreturn [${commas(functions)}];`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- `Code` holds nothing but our own text and numbers.
    return (new Function('values', source) as (values: unknown[]) => unknown[])(bindings.values);
  } catch (thrown) {
    if (thrown instanceof SyntaxError) throw thrown;
    return undefined;
  }
}
