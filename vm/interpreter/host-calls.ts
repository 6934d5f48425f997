import { Op } from '../../compiler/bytecode/opcodes.js';
import { afterHost } from '../../runtime/host/call.js';
import { isSimple } from '../../runtime/values/ready.js';
import type { Value } from '../../runtime/values/value.js';
import { type Execution, type LinkedInstruction, NO_DATA } from '../machine/machine.js';
import { KnownFunction } from '../operations/namespaces.js';
import { awaited } from '../operations/promises.js';
import { itemOf } from './frame.js';

/** Calls the namespace's function that this instruction called before, straight from the registers; or gives undefined. */
export function callKnownFunction(
  run: Execution,
  at: LinkedInstruction,
  registers: readonly Value[],
): Value | undefined {
  const known = at.cache;
  const { data } = run;
  const { length } = at.list;
  // A watched run may have to pause after the call, which the slow path sees to.
  if (!(known instanceof KnownFunction) || data === NO_DATA || run.watched || length > 3) return undefined;
  if (!known.holdsIn(run.environment) || (at.op === Op.CallName && known.name in data)) return undefined;
  const { fn, namespace, coerces } = known;
  if (coerces) for (let i = 0; i < length; i++) if (typeof itemOf(at, registers, i) !== 'number') return undefined;
  const first = length > 0 ? run.toHost(itemOf(at, registers, 0)) : undefined;
  const second = length > 1 ? run.toHost(itemOf(at, registers, 1)) : undefined;
  let raw: unknown;
  if (length === 0) raw = fn.call(namespace);
  else if (length === 1) raw = fn.call(namespace, first);
  else if (length === 2) raw = fn.call(namespace, first, second);
  else raw = fn.call(namespace, first, second, run.toHost(itemOf(at, registers, 2)));
  return isSimple(raw) && !run.watched && run.notes === null ? raw : awaited(run, afterHost(run, raw, fn));
}
