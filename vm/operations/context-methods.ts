// The option `contextMethods`: the methods of a JexlContext as functions.
import { describeRefusal } from '../../compiler/features.js';
import { isHostContext } from '../../runtime/context/variables.js';
import { Fault } from '../../runtime/errors/fault.js';
import { READ_ONLY } from '../../runtime/host/ownership.js';
import type { Value } from '../../runtime/values/value.js';
import type { Execution, LinkedInstruction } from '../machine/machine.js';
import { awaited } from './promises.js';

/** These are for the engine to call. */
const HOOKS = ['resolveNamespace', 'processAnnotation', 'processPragma', 'getEngineOptions', 'getObject'];

/** JavaScript would take any number of arguments, so that a stray `x.clear()` emptied the context. */
const ARITIES = new Map([
  ['get', 1],
  ['has', 1],
  ['set', 2],
  ['clear', 0],
]);

/** Undefined if the context has no such method for scripts. */
export function callContext(
  run: Execution,
  instruction: LinkedInstruction,
  name: string,
  args: Value[],
): Value | undefined {
  const { context } = run;
  const { members } = run.environment;
  if (!isHostContext(context) || HOOKS.includes(name)) return undefined;
  const arity = ARITIES.get(name);
  if (arity === undefined) return awaited(run, members.call(run, context, name, args));
  if (args.length !== arity || !members.callsFunctions || !members.admitsMethod(context, name)) return undefined;
  if (name === 'clear') return (checkChange(run, instruction, name), members.call(run, context, name, args));
  const [variable, value] = args;
  if (typeof variable !== 'string') return undefined;
  run.touch(variable);
  if (name === 'set') return (checkChange(run, instruction, name), run.variables.write(run, variable, value), null);
  const found = run.variables.read(run, variable);
  return name === 'has' ? found !== undefined : awaited(run, found ?? null);
}

function checkChange(run: Execution, { routine }: LinkedInstruction, method: string): void {
  const features = routine.program.definition.compiledUnder;
  const denied = (['sideEffect', 'sideEffectGlobal'] as const).find((feature) => !features?.[feature]);
  if (denied !== undefined) throw new Fault('feature', describeRefusal(denied));
  if (run.settings.readOnly) throw new Fault('method', `cannot call '${method}': ${READ_ONLY}`, { method });
}
