// A probe is an instruction that only looks at registers. It is spliced into the ways between the real instructions of a
// program that is linked for this one run, so the interpreter knows nothing of it, and no step is charged for it.
import { Op } from '../../../compiler/bytecode/opcodes.js';
import { type Instruction, NO_OPERANDS } from '../../../compiler/bytecode/program.js';
import type { Label } from '../../../compiler/emit/builder.js';
import type { Value } from '../../../runtime/values/value.js';
import { linkInstruction } from '../../../vm/interpreter/link.js';
import {
  type Execution,
  type LinkedInstruction,
  type LinkedRoutine,
  NO_FAST_PATH,
  type Perform,
  Shape,
} from '../../../vm/machine/machine.js';
import type { Markings } from './marking.js';
import type { Mark } from './site.js';

/** `values` are those of the marks' registers, in turn. */
export type Listener = (run: Execution, marks: readonly Mark[], values: readonly Value[]) => void;

const BLANK: Instruction = { op: Op.Jump, a: 0, b: 0, c: 0, list: NO_OPERANDS, flags: 0, target: 0, position: 0 };

export function insertProbes(routine: LinkedRoutine, markings: Markings, listen: Listener): void {
  const { code, handlers } = routine;
  const { before, onJump, targets, missed } = markings;
  function wayTo(index: number, marks: readonly Mark[] = before[index] ?? []): LinkedInstruction {
    return marks.length === 0 ? code[index] : newProbe(code[index], marks, listen);
  }
  const ways = new Map<Label, LinkedInstruction>();
  function wayToLabel(label: Label): LinkedInstruction {
    if (!ways.has(label)) ways.set(label, wayTo(label.index, before[label.index]?.slice(missed.get(label))));
    return ways.get(label)!;
  }
  for (const instruction of code) {
    const { index } = instruction;
    const [label, mark] = [targets[index], onJump[index]];
    if (index + 1 < code.length) instruction.next = wayTo(index + 1);
    if (label === undefined) continue;
    instruction.target = mark === undefined ? wayToLabel(label) : newProbe(wayToLabel(label), [mark], listen);
  }
  markings.handlers.forEach((label, index) => (handlers[index] = { ...handlers[index], target: wayToLabel(label) }));
  code[0] = wayTo(0);
}

/** Operations look at their neighbours, so a probe passes for the instruction that it leads to. */
function newProbe(next: LinkedInstruction, marks: readonly Mark[], listen: Listener): LinkedInstruction {
  const list = marks.flatMap((mark) => (mark.event === 'gave' && mark.operand >= 0 ? mark.operand : []));
  const perform: Perform = (run, _probe, _b, _c, values) => void listen(run, marks, values);
  // A spread would give it a shape of its own, after which V8 runs the interpreter slower for everybody.
  const probe = linkInstruction(BLANK, next.routine, []);
  return Object.assign(probe, next, { fastPath: NO_FAST_PATH, shape: Shape.Effect, perform, list, next });
}
