import { Op } from '../../compiler/bytecode/opcodes.js';
import { Cursor } from '../../runtime/collections/cursor.js';
import type { Value } from '../../runtime/values/value.js';
import { type Execution, Shape } from '../machine/machine.js';
import { forgiverOf } from '../operations/null-operands.js';
import { processAnnotation, processesAnnotations } from './annotations.js';
import { complete, converse, type Frame, gather, newClosure } from './frame.js';

const NO_VALUES: Value[] = [];

/** Runs code under an annotation, in a frame of its own. */
export type Interpret = (run: Execution, frame: Frame) => unknown;

/** Carries out the instruction that `frame` is at by its operation, and returns the frame that goes on. */
export function step(run: Execution, frame: Frame, interpret: Interpret): Frame {
  const { at, registers, dialogue } = frame;
  if (dialogue !== null) return converse(run, frame, dialogue);
  const b = at.b < 0 ? at.constantB : registers[at.b];
  const c = at.c < 0 ? at.constantC : registers[at.c];
  switch (at.shape) {
    case Shape.Compute: {
      const value = at.perform(run, at, b, c, NO_VALUES);
      if (value === undefined) return forgive(frame);
      registers[at.a] = at.isNegated ? !value : value;
      frame.at = at.next;
      return frame;
    }
    case Shape.Access:
      return complete(run, frame, at.perform(run, at, b, c, NO_VALUES));
    case Shape.Invoke:
      return complete(run, frame, at.perform(run, at, b, c, gather(at, registers)));
    case Shape.Effect:
      at.perform(run, at, b, c, gather(at, registers));
      frame.at = at.next;
      return frame;
    case Shape.Branch: {
      const holds = at.perform(run, at, b, c, NO_VALUES);
      return holds === undefined ? forgive(frame) : branch(run, frame, holds !== at.isNegated);
    }
    case Shape.Control:
      return stepOnFrame(run, frame, b, c, interpret);
  }
}

function forgive(frame: Frame): Frame {
  const { register, target } = forgiverOf(frame.at)!;
  frame.registers[register] = null;
  frame.at = target;
  return frame;
}

function branch(run: Execution, frame: Frame, isTaken: boolean): Frame {
  const { cost, target, next } = frame.at;
  if (isTaken && (run.fuel -= cost) < 0) return refuelAndJump(run, frame);
  frame.at = isTaken ? target : next;
  return frame;
}

export function refuelAndJump(run: Execution, frame: Frame): Frame {
  run.refuel();
  frame.at = frame.at.target;
  return frame;
}

/** The instructions that need more of a frame than their operands, and are too rare for the dispatch loop. */
function stepOnFrame(run: Execution, frame: Frame, b: Value, c: Value, interpret: Interpret): Frame {
  const { at, registers } = frame;
  switch (at.op) {
    case Op.Closure: {
      const routine = at.routine.program.routines[b as number];
      const captured: Value[] = [];
      for (const { from } of routine.definition.captures) captured.push(registers[from]);
      return complete(run, frame, newClosure(run, routine, captured));
    }
    case Op.Next: {
      const item = b instanceof Cursor ? b.next(run) : undefined;
      if (item !== undefined) registers[at.a] = item;
      return branch(run, frame, (item !== undefined) !== at.isNegated);
    }
    case Op.Evaluate:
      return complete(run, frame, at.perform(run, at, b, c, registers.slice(0, at.routine.definition.locals.length)));
    case Op.Annotate:
      if (!processesAnnotations(run)) return branch(run, frame, false);
      registers[at.a] = processAnnotation(run, frame, at, (inner) => interpret(run, inner) as Value);
      frame.at = at.target;
      return frame;
    default:
      return complete(run, frame, at.perform(run, at, b, c, NO_VALUES));
  }
}
