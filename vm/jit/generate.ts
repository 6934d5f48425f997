// The second tier: a hot program's routines become JavaScript functions. What does not qualify stays in the interpreter.
import {
  type Execution,
  type LinkedProgram,
  type LinkedRoutine,
  MOST_FREE_REGISTERS,
  MOST_GENERATED_STEPS,
  type Native,
} from '../machine.js';
import { Bindings, type Code, commas, js } from './code.js';
import { translate } from './translate.js';

export function generateCode(program: LinkedProgram, sample: Execution): void {
  const bindings = new Bindings();
  const functions = new Map<LinkedRoutine, Code>();
  let allowance = MOST_GENERATED_STEPS;
  for (const routine of program.routines) {
    const size = routine.cost + routine.handlers.length;
    if (size > allowance || routine.registerCount > MOST_FREE_REGISTERS) continue;
    allowance -= size;
    const code = translate(routine, bindings, sample);
    if (code !== undefined) functions.set(routine, code);
    // Only generated code calls generated code.
    else if (routine.parent === null) return;
  }
  if (!functions.has(program.routines[0])) return;
  // Programs with the same source text would share their property caches, though their keys differ.
  const serial = js`// ${Math.floor(Math.random() * 2 ** 52)}`;
  const natives = instantiate(
    js`'use strict'; ${serial}\n${bindings.declarations}\nreturn [${commas([...functions.values()])}];`,
    bindings,
  );
  if (natives === undefined) program.environment.jitThreshold = Infinity;
  else [...functions.keys()].forEach((routine, index) => (routine.native = natives[index]));
}

/** Undefined where the platform forbids generating code. */
function instantiate(source: Code, { values }: Bindings): Native[] | undefined {
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- `Code` holds nothing but our own text and numbers.
    return (new Function('values', source) as (values: unknown[]) => Native[])(values);
  } catch (thrown) {
    if (thrown instanceof SyntaxError) throw thrown;
    return undefined;
  }
}
