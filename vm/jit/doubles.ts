// A whole double needs a box to differ from an integer, and making boxes would be most of the time of a numeric loop.
// In generated code a register holds the bare number instead, and a boolean beside it, its mark, says "double".
// Only arithmetic and comparisons know of marks: before any other instruction, its operands go back into their boxes.
import { Op, OPCODE_LIST } from '../../compiler/bytecode/opcodes.js';
import { unboxed } from '../../runtime/numbers/boxes.js';
import type { LinkedInstruction, LinkedRoutine } from '../machine/machine.js';

const ARITHMETIC: ReadonlySet<Op> = new Set([Op.Add, Op.Subtract, Op.Multiply, Op.Divide, Op.Negate]);

// prettier-ignore
const COMPARISONS: ReadonlySet<Op> = new Set([
  Op.Equal, Op.Less, Op.LessOrEqual, Op.Greater, Op.GreaterOrEqual,
  Op.JumpIfEqual, Op.JumpIfNotEqual, Op.JumpIfLess, Op.JumpIfLessOrEqual, Op.JumpIfGreater, Op.JumpIfGreaterOrEqual,
]);

function hasText({ constantB, constantC }: LinkedInstruction): boolean {
  return typeof constantB === 'string' || typeof constantC === 'string';
}

export function takesNumbers({ fastPath }: LinkedInstruction): boolean {
  return ARITHMETIC.has(fastPath) || COMPARISONS.has(fastPath);
}

/** Whether the instruction takes marked operands as they are, and sees to the mark of its result. */
export function heedsMarks(instruction: LinkedInstruction): boolean {
  const { fastPath } = instruction;
  if (fastPath === Op.Move || fastPath === Op.Return || fastPath === Op.JumpIfNotNull) return true;
  return takesNumbers(instruction) && !hasText(instruction);
}

export function resultRegister({ op, a }: LinkedInstruction): number | undefined {
  return OPCODE_LIST[op].a === 'register' ? a : undefined;
}

function operandRegisters({ op, b, c, list, constantB, routine }: LinkedInstruction): number[] {
  const captures = op === Op.Closure ? routine.program.routines[constantB as number].definition.captures : [];
  return [b, c, ...list, ...captures.map(({ from }) => from)].filter((operand) => operand >= 0);
}

/** The marked registers whose values go back into their boxes before the instruction. */
export function boxedBefore(instruction: LinkedInstruction, marked: ReadonlySet<number>): number[] {
  if (heedsMarks(instruction)) return [];
  const { op, index, routine } = instruction;
  // Its result's register may keep the old value, for a handler or at the end of a loop.
  const mayKeep =
    op === Op.Next || op === Op.CheckOwner || routine.handlers.some((h) => index >= h.start && index < h.end);
  const registers = new Set([...operandRegisters(instruction), mayKeep ? resultRegister(instruction) : undefined]);
  return [...marked].filter((number) => registers.has(number));
}

function markedAfter(instruction: LinkedInstruction, before: ReadonlySet<number>): Set<number> {
  const { fastPath, b, constantB } = instruction;
  const result = resultRegister(instruction);
  const after = new Set(before);
  for (const number of [...boxedBefore(instruction, before), result]) after.delete(number!);
  const isCopy = fastPath === Op.Move && (before.has(b) || unboxed(constantB) !== constantB);
  return isCopy || (ARITHMETIC.has(fastPath) && !hasText(instruction)) ? after.add(result!) : after;
}

/** For each instruction, the registers that may be marked as it starts. The marks of all others are false. */
export function markedRegisters({ code, handlers, program }: LinkedRoutine): Set<number>[] {
  const marked = code.map(() => new Set<number>());
  const pending = new Set(program.environment.settings.hasWholeDoubles ? code : []);
  function flow(registers: Iterable<number>, target: LinkedInstruction): void {
    const known = marked[target.index];
    const { size } = known;
    for (const number of registers) known.add(number);
    if (known.size > size) pending.add(target);
  }
  for (const instruction of pending) {
    pending.delete(instruction);
    const { op, index, next, target } = instruction;
    const after = markedAfter(instruction, marked[index]);
    if (!OPCODE_LIST[op].ends) flow(after, next);
    if (OPCODE_LIST[op].jump !== undefined) flow(after, target);
    for (const handler of handlers)
      if (index >= handler.start && index < handler.end) flow(marked[index], handler.target);
  }
  return marked;
}
