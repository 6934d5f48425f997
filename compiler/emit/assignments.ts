// An assignment evaluates its right side, then its target, and only then reads the target's old value.
import { Flag, Op } from '../bytecode/opcodes.js';
import type { Operand } from '../bytecode/program.js';
import type { Assignment, Chain, Index, Name, Property, Target, Update } from '../syntax/tree.js';
import { type Builder, type Destination, DISCARD } from './builder.js';
import { ChainEmitter, readOp } from './chains.js';
import { flagsOfAssigned, registerFor, tieIfCaptured, writeName } from './names.js';
import { BINARY, operandFlags } from './operators.js';

/** Emits `register = f(old)`. */
type Change = (register: number, old: Operand) => void;

export function emitAssignment(builder: Builder, node: Assignment, destination: Destination): void {
  const { target, operator, value, at } = node;
  let result: Operand;
  if (operator !== null) {
    const { op } = BINARY[operator];
    const flags = operandFlags(BINARY[operator]);
    const c = builder.value(value, flags);
    result = emitChange(builder, target, flags, (a, b) => builder.emit(op, at, { a, b, c, flags: Flag.Compound }));
  } else if (target.type === 'name') {
    result = registerFor(builder, target);
    builder.into(value, result, flagsOfAssigned(value));
    writeName(builder, target, result);
    tieIfCaptured(builder, target.local, value);
  } else {
    const assigned = (result = builder.value(value, flagsOfAssigned(value)));
    emitMemberWrite(builder, target, () => assigned);
  }
  builder.deliver(destination, result, at);
}

export function emitUpdate(
  builder: Builder,
  { target, operator, isPrefix, at }: Update,
  destination: Destination,
): void {
  const before = isPrefix || destination === DISCARD ? undefined : builder.temporary();
  const after = emitChange(builder, target, 0, (a, b) => {
    if (before !== undefined) builder.move(before, b, at);
    builder.emit(operator === '++' ? Op.Increment : Op.Decrement, at, { a, b });
  });
  builder.deliver(destination, before ?? after, at);
}

/** Returns where the new value is. */
function emitChange(builder: Builder, target: Target, flags: number, change: Change): Operand {
  if (target.type === 'name') return emitNameChange(builder, target, flags, change);
  const register = builder.temporary();
  emitMemberWrite(builder, target, (read) => {
    read(register);
    change(register, register);
    return register;
  });
  return register;
}

function emitNameChange(builder: Builder, target: Name, flags: number, change: Change): Operand {
  const old = builder.value(target, target.local === null ? Flag.Optional : flags);
  const register = registerFor(builder, target);
  change(register, old);
  writeName(builder, target, register);
  return register;
}

/** `compute` gives the value to store, and may first `read` the old one into a register. */
function emitMemberWrite(builder: Builder, chain: Chain, compute: (read: (register: number) => void) => Operand): void {
  const step = chain.steps[chain.steps.length - 1] as Property | Index;
  const emitter = new ChainEmitter(builder, chain, builder.temporary(), Flag.Assigning);
  emitter.emitUpTo(chain.steps.length - 1);
  const { key: c, flags } = emitter.prepareStep(step);
  const { owner: b, end } = emitter;
  const a = compute((register) => builder.emit(readOp(step), step.at, { a: register, b, c, flags, to: end }));
  builder.emit(step.type === 'index' ? Op.SetIndex : Op.SetProperty, step.at, {
    a,
    b,
    c,
    flags: flags & Flag.Variable,
  });
  builder.place(end);
}
