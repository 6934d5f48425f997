import { Flag, Op } from '../bytecode/opcodes.js';
import { HandlerKind, type Operand } from '../bytecode/program.js';
import type { BinaryOperator, UnaryOperator } from '../syntax/operators.js';
import type { Binary, CollectionLiteral, Expression, Literal, Unary } from '../syntax/tree.js';
import { type Builder, Label } from './builder.js';

interface Translation {
  readonly op: Op;
  readonly flags?: number;
  /** The instruction that tests and jumps at once. */
  readonly jump?: Op;
  readonly isTest?: true;
  /** A null variable as an operand is a variable error, rather than a null operand that `??` would forgive. */
  readonly namesNull?: true;
}

export const BINARY: Readonly<Record<BinaryOperator, Translation>> = {
  '+': { op: Op.Add, namesNull: true },
  '-': { op: Op.Subtract, namesNull: true },
  '*': { op: Op.Multiply, namesNull: true },
  '/': { op: Op.Divide, namesNull: true },
  '%': { op: Op.Mod, namesNull: true },
  '&': { op: Op.BitAnd, namesNull: true },
  '|': { op: Op.BitOr, namesNull: true },
  '^': { op: Op.BitXor, namesNull: true },
  '<<': { op: Op.ShiftLeft },
  '>>': { op: Op.ShiftRight },
  '>>>': { op: Op.ShiftRightUnsigned },
  '..': { op: Op.NewRange },
  '==': { op: Op.Equal, jump: Op.JumpIfEqual, isTest: true },
  '!=': { op: Op.Equal, jump: Op.JumpIfNotEqual, flags: Flag.Negated, isTest: true },
  '===': { op: Op.StrictEqual, isTest: true },
  '!==': { op: Op.StrictEqual, flags: Flag.Negated, isTest: true },
  '<': { op: Op.Less, jump: Op.JumpIfLess, isTest: true, namesNull: true },
  '<=': { op: Op.LessOrEqual, jump: Op.JumpIfLessOrEqual, isTest: true, namesNull: true },
  '>': { op: Op.Greater, jump: Op.JumpIfGreater, isTest: true, namesNull: true },
  '>=': { op: Op.GreaterOrEqual, jump: Op.JumpIfGreaterOrEqual, isTest: true, namesNull: true },
  '=~': { op: Op.Match, isTest: true },
  '!~': { op: Op.Match, flags: Flag.Negated, isTest: true },
  '=^': { op: Op.StartsWith, isTest: true, namesNull: true },
  '!^': { op: Op.StartsWith, flags: Flag.Negated, isTest: true, namesNull: true },
  '=$': { op: Op.EndsWith, isTest: true, namesNull: true },
  '!$': { op: Op.EndsWith, flags: Flag.Negated, isTest: true, namesNull: true },
  instanceof: { op: Op.InstanceOf, isTest: true },
  '!instanceof': { op: Op.InstanceOf, flags: Flag.Negated, isTest: true },
};

const UNARY: Readonly<Record<UnaryOperator, Translation>> = {
  '-': { op: Op.Negate },
  '+': { op: Op.Positivize },
  '~': { op: Op.Complement, namesNull: true },
  '!': { op: Op.Not, namesNull: true },
  empty: { op: Op.Empty },
  size: { op: Op.Size },
};

export function operandFlags({ namesNull }: Translation): number {
  return namesNull ? Flag.Operand : 0;
}

export function emitBinary(builder: Builder, { first, rest }: Binary, register: number): void {
  const partial = rest.length > 1 ? builder.scratch(register) : register;
  const { top } = builder;
  let left = builder.value(first, operandFlags(BINARY[rest[0].operator]));
  for (const operation of rest) {
    const { operator, operand, at } = operation;
    const { op, flags = 0 } = BINARY[operator];
    const a = operation === rest[rest.length - 1] ? register : partial;
    if (op === Op.Match && isConstantCollection(operand)) emitAmong(builder, a, left, operand, flags, at);
    else builder.emit(op, at, { a, b: left, c: builder.value(operand, operandFlags(BINARY[operator])), flags });
    builder.top = top;
    left = a;
  }
}

function isConstantCollection(node: Expression): node is CollectionLiteral {
  return node.type === 'collection' && node.form !== 'map' && node.items.every((item) => item.type === 'literal');
}

/** `x =~ ['a', 'b']` need not build its list. */
function emitAmong(builder: Builder, a: number, b: Operand, node: CollectionLiteral, flags: number, at: number): void {
  const list = node.items.map((item) => builder.constant((item as Literal).value));
  const form = (node.form === 'set' ? Flag.Set : 0) | (node.isExtended ? Flag.Extended : 0);
  builder.emit(Op.Among, at, { a, b, list, flags: flags | form });
}

export function emitUnary(builder: Builder, { operator, operand, at }: Unary, register: number): void {
  const translation = UNARY[operator];
  const swallows = operator === 'size' || operator === 'empty';
  const b = swallows ? valueOrNull(builder, operand) : builder.value(operand, operandFlags(translation));
  builder.emit(translation.op, at, { a: register, b });
}

/** Evaluates `node`, and gives null for any error that a script could catch. */
export function valueOrNull(builder: Builder, node: Expression): Operand {
  while (node.type === 'group') node = node.inner;
  const start = builder.length;
  const value = builder.value(node, node.type === 'name' ? Flag.Optional : 0);
  const done = new Label();
  builder.handle(HandlerKind.Swallow, start, done, value);
  builder.place(done);
  return value;
}
