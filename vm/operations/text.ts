import { Flag } from '../../compiler/bytecode/opcodes.js';
import { JexlException } from '../../runtime/errors/exception.js';
import { Fault } from '../../runtime/errors/fault.js';
import { quote } from '../../runtime/errors/wording.js';
import { naturalInteger } from '../../runtime/values/natural.js';
import type { Value } from '../../runtime/values/value.js';
import { Closure, type Execution, type LinkedProgram, type Perform, ScriptCall } from '../machine/machine.js';
import { Cell, UNSET } from './markers.js';

/** What compiling costs a run, for each character. */
const COMPILE_STEPS = 200;
const COMPILE_BYTES = 200;
/** And whatever the length, as in characters. */
const COMPILE_OVERHEAD = 10;

function textOf(run: Execution, value: Value, flags = 0): string {
  const text = value === null ? '' : run.print(value);
  return flags & Flag.Escaped && run.output !== null ? run.output.escape(run, text) : text;
}

export const append: Perform = (run, { flags }, b, c) => run.join(textOf(run, b), textOf(run, c, flags));

export const interpolate: Perform = (run, _instruction, value) => {
  if (value === null) return null;
  if (run.settings.strictInterpolation) return run.print(value);
  return typeof value === 'string' ? (naturalInteger(value) ?? value) : value;
};

export const write: Perform = (run, { flags }, value) => {
  run.output?.write(run, textOf(run, value, flags));
  return undefined;
};

/** The expression sees the routine's locals, so the interpreter passes their registers as the list. */
export const evaluate: Perform = (run, instruction, source, _c, values) => {
  if (source === null) return null;
  const { locals } = instruction.routine.definition;
  const held = values.map((value) => (value instanceof Cell ? value.value : value));
  const isSet = (_: unknown, register: number): boolean => held[register] !== UNSET;
  run.charge(locals.length * 20);
  return new ScriptCall(
    compileWhileRunning(run, instruction.routine.program, run.print(source), locals.filter(isSet)),
    held.filter(isSet),
  );
};

export function compileWhileRunning(
  run: Execution,
  { definition }: LinkedProgram,
  source: string,
  parameters: readonly string[],
): Closure {
  const { environment } = run;
  const { compileExpression } = environment;
  if (compileExpression === null)
    throw new Fault('feature', "this script compiles text while it runs, which 'jexl-vm/load' cannot do");
  run.charge((source.length + COMPILE_OVERHEAD) * COMPILE_STEPS);
  run.allocate((source.length + COMPILE_OVERHEAD) * COMPILE_BYTES);
  try {
    return new Closure(compileExpression(environment, source, parameters, definition.compiledUnder).routines[0], []);
  } catch (thrown) {
    if (!(thrown instanceof JexlException) || thrown.kind === 'limit') throw thrown;
    throw new Fault(thrown.kind, `in the expression ${quote(source)}: ${thrown.detail}`);
  }
}
