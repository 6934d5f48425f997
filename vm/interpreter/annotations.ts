import type { JexlContext } from '../../runtime/context/context.js';
import { Fault, originalFault, toFault } from '../../runtime/errors/fault.js';
import { quote } from '../../runtime/errors/wording.js';
import { afterHost, hostForms } from '../../runtime/host/call.js';
import type { Value } from '../../runtime/values/value.js';
import type { Execution, LinkedInstruction } from '../machine/machine.js';
import { type Frame, gather, newFrame } from './frame.js';

export function processesAnnotations({ context, isPlain }: Execution): boolean {
  return !isPlain && typeof (context as JexlContext).processAnnotation === 'function';
}

/** Gives the context's processor the annotated statement, which `interpret` runs on the frame's own registers. */
export function processAnnotation(
  run: Execution,
  frame: Frame,
  instruction: LinkedInstruction,
  interpret: (frame: Frame) => Value,
): Value {
  const name = instruction.constantC as string;
  let isOpen = true;
  function statement(): unknown {
    return run.callBack(() => {
      if (!isOpen)
        throw new Fault(
          'annotation',
          `the statement under ${quote(`@${name}`)} was run after its processor had returned`,
        );
      if (++run.depth > run.limits.depth) throw run.exceeded('depth');
      run.charge(instruction.cost);
      const inner = newFrame(frame.registers, instruction.next, null, run.depth);
      inner.annotation = instruction;
      return (value = interpret(inner));
    });
  }
  let value: Value = null;
  try {
    const args = hostForms(run, gather(instruction, frame.registers));
    const result = (run.context as JexlContext).processAnnotation!(name, args, statement);
    // The statement's own value keeps its kind.
    return Object.is(result, run.toHost(value)) ? value : afterHost(run, result);
  } catch (thrown) {
    const fault = originalFault(thrown) ?? toFault(thrown);
    throw fault.subject.cause === thrown && !fault.isFatal ? fault.within('annotation', quote(`@${name}`)) : fault;
  } finally {
    isOpen = false;
  }
}
