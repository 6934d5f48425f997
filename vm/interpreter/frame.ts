import { Bytes } from '../../runtime/budget/budget.js';
import { Dialogue } from '../../runtime/values/callable.js';
import type { Value } from '../../runtime/values/value.js';
import {
  Closure,
  type Execution,
  type LinkedInstruction,
  type LinkedRoutine,
  MOST_FREE_REGISTERS,
  type Outcome,
  ScriptCall,
} from '../machine/machine.js';

/** One call in the interpreter. Frames live on the heap, so that calls need no JavaScript stack and a run can pause. */
export interface Frame {
  readonly registers: Value[];
  /** Where it goes on; while it calls or waits, the instruction that does so. */
  at: LinkedInstruction;
  caller: Frame | null;
  readonly depth: number;
  /** For the code under an annotation, which a processor runs in a frame of its own: the Annotate instruction. */
  annotation: LinkedInstruction | null;
  /** The library method that is calling back, while it does. */
  dialogue: Dialogue | null;
  /** For a frame with which the interpreter was entered: the one that is running. */
  current: Frame;
}

/** No class, since a constructor that V8 does not inline takes as long as a short rule. */
export function newFrame(registers: Value[], at: LinkedInstruction, caller: Frame | null, depth: number): Frame {
  const frame: Frame = { registers, at, caller, depth, annotation: null, dialogue: null, current: null as never };
  return (frame.current = frame);
}

/** A literal is the cheapest way to make an array, and all three ways give the same kind of array. */
function newRegisters(count: number): Value[] {
  const _ = null as Value;
  if (count <= 4) return [_, _, _, _];
  if (count <= 10) return [_, _, _, _, _, _, _, _, _, _];
  const registers = [_];
  while (registers.length < count) registers.push(_);
  return registers;
}

/** Pays for a call, and gives its frame with the captures in place. The caller fills in the arguments. */
export function enter(run: Execution, { routine, captured }: Closure, caller: Frame | null): Frame {
  run.enterCall(routine.cost);
  if (routine.registerCount > MOST_FREE_REGISTERS) payForFrame(run, routine);
  const registers = newRegisters(routine.registerCount);
  const { captures } = routine.definition;
  for (let i = 0; i < captured.length; i++) registers[captures[i].to] = captured[i];
  return newFrame(registers, routine.code[0], caller, run.depth);
}

/** With room for the box of a whole double. */
const REGISTER_BYTES = Bytes.Item + Bytes.Object;

/** The depths at which each large routine has had a frame. One that has returned leaves its room to the next. */
class LargeFrames {
  readonly depths = new Map<LinkedRoutine, Set<number>>();
}

function payForFrame(run: Execution, routine: LinkedRoutine): void {
  const { depths } = run.local(LargeFrames);
  const paid = depths.get(routine) ?? new Set();
  if (!paid.has(run.depth)) run.allocate(routine.registerCount * REGISTER_BYTES);
  depths.set(routine, paid.add(run.depth));
}

/** The same for the Call that `caller` is at. The arguments go straight from one frame's registers to the other's. */
export function enterFrom(run: Execution, closure: Closure, caller: Frame): Frame {
  const frame = enter(run, closure, caller);
  const { at, registers } = caller;
  const count = Math.min(at.list.length, closure.routine.parameterCount);
  for (let index = 0; index < count; index++) frame.registers[index] = itemOf(at, registers, index);
  return frame;
}

export function passArguments(frame: Frame, args: readonly Value[]): Frame {
  const count = Math.min(args.length, frame.at.routine.parameterCount);
  for (let i = 0; i < count; i++) frame.registers[i] = args[i];
  return frame;
}

/** The frame of a script's top level, which is no call. */
export function topFrame(routine: LinkedRoutine): Frame {
  return newFrame(newRegisters(routine.registerCount), routine.code[0], null, 0);
}

/** Acts on the outcome of the instruction that `frame` is at, and returns the frame that goes on. */
export function complete(run: Execution, frame: Frame, outcome: Outcome): Frame {
  if (outcome instanceof ScriptCall) return passArguments(enter(run, outcome.closure, frame), outcome.args);
  if (outcome instanceof Dialogue) return converse(run, frame, (frame.dialogue = outcome));
  const { a, next, target } = frame.at;
  frame.registers[a] = outcome ?? null;
  frame.at = outcome === undefined ? target : next;
  return frame;
}

/** Gives a dialogue the answer to its last call, if any, and returns the frame of its next call, or else `frame`. */
export function converse(run: Execution, frame: Frame, dialogue: Dialogue, answer?: Value, spent?: Frame): Frame {
  let result: Value;
  try {
    if (answer !== undefined) dialogue.take(run, answer);
    if (dialogue.next(run)) return callBack(run, frame, dialogue, spent);
    result = dialogue.result(run);
  } catch (thrown) {
    throw dialogue.explain(thrown);
  }
  frame.dialogue = null;
  return complete(run, frame, result);
}

/** Each call after the first takes over the frame of the last. */
function callBack(run: Execution, caller: Frame, { callback, first, second, third }: Dialogue, spent?: Frame): Frame {
  const { routine, captured } = callback as Closure;
  const frame = spent ?? enter(run, callback as Closure, caller);
  const { registers } = frame;
  if (spent !== undefined) {
    run.enterCall(routine.cost);
    frame.at = routine.code[0];
    for (let i = 0; i < routine.registerCount; i++) registers[i] = null;
    for (let i = 0; i < captured.length; i++) registers[routine.definition.captures[i].to] = captured[i];
  }
  if (routine.parameterCount > 0) registers[0] = first;
  if (routine.parameterCount > 1) registers[1] = second;
  if (routine.parameterCount > 2) registers[2] = third;
  return frame;
}

export function itemOf({ list, constants }: LinkedInstruction, registers: readonly Value[], index: number): Value {
  return list[index] < 0 ? constants[index] : registers[list[index]];
}

/** The values of an instruction's list. The short ones are spelt out, since an array that grows takes room for 17. */
export function gather(at: LinkedInstruction, registers: readonly Value[]): Value[] {
  const { length } = at.list;
  if (length === 0) return [];
  if (length === 1) return [itemOf(at, registers, 0)];
  const values = [itemOf(at, registers, 0), itemOf(at, registers, 1)];
  for (let index = 2; index < length; index++) values.push(itemOf(at, registers, index));
  return values;
}

export function newClosure(run: Execution, routine: LinkedRoutine, captured: Value[]): Closure {
  run.allocate(Bytes.List + captured.length * Bytes.Item);
  run.charge(captured.length);
  return new Closure(routine, captured);
}
