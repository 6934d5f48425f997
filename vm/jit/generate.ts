// The second tier: a hot program's routines become JavaScript functions. What does not qualify stays in the interpreter.
import { type LinkedRoutine, MOST_FREE_REGISTERS, MOST_GENERATED_STEPS, type Native } from '../machine/machine.js';
import { Recycler } from '../run/recycler.js';
import type { ScriptRun } from '../run/script-run.js';
import { hasPrototype } from './accesses.js';
import { Bindings, type Code, commas, js, NOTHING } from './code.js';
import { nullRegisters, translate } from './translate.js';

/** Runs a script without arguments from start to end, for the host. */
export type Evaluator = (context: unknown) => unknown;

/**
 * Gives each routine of the run's program its `native`, if it can. With `general`, the way to evaluate the program in
 * any context, it may also return a quicker way that falls back on that.
 */
export function generateCode(sample: ScriptRun, general: Evaluator | null): Evaluator | null {
  const { program, environment } = sample;
  const [main] = program.routines;
  const bindings = new Bindings();
  const bodies = new Map<LinkedRoutine, Code>();
  let allowance = MOST_GENERATED_STEPS;
  for (const routine of program.routines) {
    const size = routine.cost + routine.handlers.length;
    const fits = size <= allowance && routine.registerCount <= MOST_FREE_REGISTERS;
    const body = fits ? translate(routine, bindings, sample) : undefined;
    if (fits) allowance -= size;
    if (body !== undefined) bodies.set(routine, body);
    // Only generated code calls generated code.
    else if (routine === main) return null;
  }
  const evaluator = general === null ? js`null` : evaluatorOf(bodies.get(main)!, sample, general, bindings);
  const functions = instantiate(
    [evaluator, ...[...bodies].map(([routine, body]) => nativeOf(routine, body))],
    bindings,
  );
  if (functions === undefined) environment.tiering.jit = false;
  else [...bodies.keys()].forEach((routine, index) => (routine.native = functions[index + 1] as Native));
  return (functions?.[0] ?? null) as Evaluator | null;
}

function nativeOf({ parameterCount, parent }: LinkedRoutine, body: Code): Code {
  const isCall = parent !== null;
  return js`function (${commas([js`run`, js`closure`, ...nullRegisters(0, parameterCount)])}) {
    ${isCall ? js`if (++run.depth > run.limits.depth) throw run.exceeded('depth');` : NOTHING}
    const { depth } = run;
    let x;
    ${body}
    ${isCall ? js`run.depth = depth - 1;` : NOTHING}
    return x;
  }`;
}

/** A whole run in one function, for contexts of the sample's class. */
function evaluatorOf(body: Code, sample: ScriptRun, general: Evaluator, bindings: Bindings): Code {
  const { program, context, isPlain } = sample;
  const prototype = Object.getPrototypeOf(context) as object | null;
  const hasNoOptions = isPlain ? NOTHING : js` && context.getEngineOptions === undefined`;
  const recycler = bindings.of(program.environment.instances.of(Recycler));
  return js`function (context) {
    let suits = false;
    try { suits = ${hasPrototype(bindings, js`context`, prototype)}${hasNoOptions}; } catch {}
    if (!suits) return ${bindings.of(general)}(context);
    const run = ${recycler}.start(${bindings.of(program)}, context, ${bindings.of(prototype)});
    const depth = 0;
    let ${commas([js`x`, ...nullRegisters(0, program.routines[0].parameterCount)])};
    try {
      ${body}
      return ${recycler}.finish(run, x);
    } catch (thrown) {
      return run.fail(thrown);
    }
  }`;
}

/** Undefined where the platform forbids generating code. */
function instantiate(functions: readonly Code[], bindings: Bindings): unknown[] | undefined {
  // Programs with the same source text would share their property caches, though their keys differ.
  const serial = Math.floor(Math.random() * 2 ** 52);
  const source = js`'use strict'; // ${serial}\n${bindings.declarations}\nreturn class { #probe; static all = [${commas(functions)}]; }.all;`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- `Code` holds nothing but our own text and numbers.
    return (new Function('values', source) as (values: unknown[]) => unknown[])(bindings.values);
  } catch (thrown) {
    if (thrown instanceof SyntaxError) throw thrown;
    return undefined;
  }
}
