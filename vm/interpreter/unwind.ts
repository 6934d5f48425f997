// How an error finds its handler. Generated code takes the same steps through `noticed`, `catches` and `leaves`.
import { HandlerKind } from '../../compiler/bytecode/program.js';
import { Bytes } from '../../runtime/budget/budget.js';
import { Fault, originalFault, toFault } from '../../runtime/errors/fault.js';
import type { Value } from '../../runtime/values/value.js';
import {
  type Execution,
  type LinkedHandler,
  type LinkedInstruction,
  type LinkedRoutine,
  MOST_GENERATED_STEPS,
} from '../machine/machine.js';
import { CaughtError } from '../operations/caught-error.js';
import { abandonLoops } from '../operations/loops.js';
import { isSwallowed } from '../operations/missing.js';
import { complete, converse, type Frame } from './frame.js';

/** Making an error, and each JavaScript `throw` that takes it to a handler or out of a call. */
const ERROR_STEPS = 60;
const THROW_STEPS = 100;
/** And what host code typically spent on the stack trace of its own error. */
const HOST_ERROR_STEPS = 150;
/** A caught error holds its message and its trace. */
const ERROR_BYTES = 8 * Bytes.Entry;
const LONGEST_TRACE = 32;

/** Whatever was thrown at `instruction` in a call at `depth`, as a fault that knows it was there. */
export function noticed(run: Execution, thrown: unknown, instruction: LinkedInstruction, depth: number): Fault {
  const fault = run.fatal ?? originalFault(thrown) ?? toFault(thrown);
  const { trace } = fault;
  run.depth = depth;
  if (trace.length === 0 || (trace[trace.length - 1].depth > depth && trace.length < LONGEST_TRACE))
    trace.push({ instruction, depth });
  return fault.isFatal ? run.end(fault) : fault;
}

/** V8 looks up the position of every `throw`, which in generated code takes as long as the routine is. */
function stepsToThrow({ cost, handlers }: LinkedRoutine): number {
  return THROW_STEPS + Math.min(cost, MOST_GENERATED_STEPS) + handlers.length / 8;
}

/** Pays for unwinding. A limit reached on the way replaces the fault, and takes over its trace. */
function afterPaying(run: Execution, fault: Fault, action: () => void): Fault {
  if (fault.isFatal) return fault;
  try {
    action();
    return fault;
  } catch (thrown) {
    const replacement = toFault(thrown);
    if (replacement.trace.length === 0) replacement.trace.push(...fault.trace);
    return replacement;
  }
}

/** What the handler's register receives; or the fault that goes on unwinding. */
export function catches(run: Execution, fault: Fault, handler: LinkedHandler, routine: LinkedRoutine): Value | Fault {
  const result = offer(run, fault, handler, routine);
  if (!(result instanceof Fault)) abandonLoops(run, run.depth, handler.target);
  return result;
}

function offer(run: Execution, fault: Fault, handler: LinkedHandler, routine: LinkedRoutine): Value | Fault {
  const { kind } = handler;
  const { silent } = run.settings;
  const paid = afterPaying(run, fault, () => {
    run.charge((fault.kind === 'host' ? HOST_ERROR_STEPS : ERROR_STEPS) + stepsToThrow(routine));
    if (kind === HandlerKind.Catch) run.allocate(ERROR_BYTES);
    if (kind === HandlerKind.Silence && silent) run.warn(fault);
  });
  if (paid !== fault || fault.isFatal) return paid;
  switch (kind) {
    case HandlerKind.Catch:
      return new CaughtError(fault);
    case HandlerKind.Swallow:
      return isSwallowed(run, fault, handler) ? null : fault;
    case HandlerKind.Forgive:
      return fault.subject.isNullOperand ? null : fault;
    case HandlerKind.Silence:
      return silent ? null : unforgivable(fault);
  }
}

/** As in JEXL, `??` does not forgive a null operand inside a placeholder. */
function unforgivable(fault: Fault): Fault {
  if (!fault.subject.isNullOperand) return fault;
  const copy = new Fault(fault.kind, fault.detail, { ...fault.subject, isNullOperand: false });
  copy.trace.push(...fault.trace);
  return copy;
}

/** No handler of a routine took the fault. Under the option `silent` the routine gives null; else the fault goes on. */
export function leaves(run: Execution, fault: Fault, routine: LinkedRoutine): null | Fault {
  const { silent } = run.settings;
  abandonLoops(run, run.depth, null);
  const paid = afterPaying(run, fault, () => {
    run.charge(stepsToThrow(routine));
    if (silent) run.warn(fault);
  });
  return silent && paid === fault && !fault.isFatal ? null : paid;
}

/** Returns the frame that goes on, or null if the outermost one gives null. Throws a fault that nothing takes. */
export function unwind(run: Execution, innermost: Frame, thrown: unknown): Frame | null {
  for (let frame = innermost; ;) {
    const { at, caller, annotation } = frame;
    const { handlers } = at.routine;
    frame.dialogue = null;
    let fault = noticed(run, thrown, at, frame.depth);
    for (const handler of fault.isFatal ? [] : handlers) {
      if (!covers(handler, at.index, annotation)) continue;
      const result = catches(run, fault, handler, at.routine);
      if (result instanceof Fault) {
        fault = result;
      } else {
        frame.registers[handler.register] = result;
        frame.at = handler.target;
        return frame;
      }
    }
    const passed = annotation === null ? leaves(run, fault, at.routine) : fault;
    if (caller === null) {
      if (passed === null) return null;
      throw passed;
    }
    run.depth = caller.depth;
    [frame, thrown] = [caller, passed];
    if (passed !== null) continue;
    try {
      return caller.dialogue === null ? complete(run, caller, null) : converse(run, caller, caller.dialogue, null);
    } catch (again) {
      thrown = again;
    }
  }
}

/** The code under an annotation has only its own handlers; for the others, the error must pass the processor. */
function covers({ start, end, target }: LinkedHandler, index: number, annotation: LinkedInstruction | null): boolean {
  return (
    index >= start &&
    index < end &&
    (annotation === null || (start > annotation.index && target.index < annotation.target.index))
  );
}
