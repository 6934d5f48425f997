import { Flag, Op } from '../bytecode/opcodes.js';
import { HandlerKind } from '../bytecode/program.js';
import type { Choice, Clause, Expression, Logical } from '../syntax/tree.js';
import { type Builder, type Destination, DISCARD, Label, RETURN } from './builder.js';
import { BINARY, operandFlags } from './operators.js';

export function unwrapped(node: Expression): Expression {
  return node.type === 'group' ? unwrapped(node.inner) : node;
}

/** Whether the value is true or false under every arithmetic and option. */
function isBoolean(node: Expression): boolean {
  const inner = unwrapped(node);
  if (inner.type === 'logical') return (inner.isBoolean ??= inner.operands.every(isBoolean));
  return inner.type === 'binary' && BINARY[inner.rest[0].operator].isTest === true;
}

export function emitBranch(builder: Builder, node: Expression, when: boolean, to: Label, flags: number): void {
  const { top } = builder;
  const inner = unwrapped(node);
  const negated = when ? 0 : Flag.Negated;
  const translation = inner.type === 'binary' ? BINARY[inner.rest[0].operator] : undefined;
  if (inner.type === 'logical') {
    emitLogicalBranch(builder, inner, when, to);
  } else if (inner.type === 'binary' && translation?.jump !== undefined) {
    const [{ operand, at }] = inner.rest;
    const b = builder.value(inner.first, operandFlags(translation));
    const c = builder.value(operand, operandFlags(translation));
    builder.emit(translation.jump, at, { b, c, flags: (flags & Flag.Operand) | negated, to });
  } else {
    const b = builder.value(node, flags & Flag.Predicate ? Flag.Optional : 0);
    builder.emit(Op.JumpIf, node.at, { b, flags: flags | negated, to });
  }
  builder.top = top;
}

function emitLogicalBranch(builder: Builder, { operator, operands }: Logical, when: boolean, to: Label): void {
  const decisive = operator === '||';
  const decided = decisive === when ? to : new Label();
  for (const operand of operands.slice(0, -1)) builder.branch(operand, decisive, decided, Flag.Operand);
  builder.branch(operands[operands.length - 1], when, to, Flag.Operand);
  if (decided !== to) builder.place(decided);
}

/** `&&` and `||` give the operand that decides. */
export function emitLogical(builder: Builder, node: Logical, destination: Destination): void {
  const { operator, operands, at } = node;
  const decisive = operator === '||';
  const last = operands[operands.length - 1];
  const [decided, done] = [new Label(), new Label()];
  if (isBoolean(node)) {
    for (const operand of operands.slice(0, -1)) builder.branch(operand, decisive, decided);
    builder.statement(unwrapped(last), destination);
    if (destination !== RETURN) builder.jump(done, at);
    builder.place(decided);
    builder.deliver(destination, builder.constant(decisive), at);
    builder.place(done);
    return;
  }
  const held = builder.scratch(destination);
  for (const operand of operands) {
    builder.into(operand, held);
    if (operand !== last)
      builder.emit(Op.JumpIf, operand.at, {
        b: held,
        flags: Flag.Operand | (decisive ? 0 : Flag.Negated),
        to: decided,
      });
  }
  builder.place(decided);
  builder.emit(Op.Logical, last.at, { a: held, b: held });
  builder.deliver(destination, held, at);
}

export function emitChoice(builder: Builder, { clauses, otherwise }: Choice, destination: Destination): void {
  const { top } = builder;
  const done = new Label();
  for (const clause of clauses.toReversed()) {
    const next = new Label();
    emitClause(builder, clause, destination, next, done);
    builder.place(next);
    builder.top = top;
  }
  builder.statement(otherwise, destination);
  builder.place(done);
}

/** A null operand anywhere in the test is forgiven, and so is whatever a reference that is the whole test lacks. */
function emitClause(builder: Builder, clause: Clause, destination: Destination, next: Label, done: Label): void {
  const { test, at } = clause;
  const start = builder.length;
  const held = builder.scratch(destination);
  if (clause.operator === '?') {
    builder.branch(test, false, next, Flag.Predicate);
    builder.handle(HandlerKind.Forgive, start, next, held);
    builder.statement(clause.then, destination);
    if (destination !== RETURN) builder.jump(done, at);
    return;
  }
  builder.into(test, held, Flag.Optional);
  if (test.type !== 'name') builder.handle(HandlerKind.Forgive, start, next, held);
  const isInPlace = held === destination || destination === DISCARD;
  if (clause.operator === '?:')
    builder.emit(Op.JumpIf, at, {
      b: held,
      flags: Flag.Predicate | (isInPlace ? 0 : Flag.Negated),
      to: isInPlace ? done : next,
    });
  else if (isInPlace) builder.emit(Op.JumpIfNotNull, at, { b: held, to: done });
  else builder.emit(Op.JumpIfSame, at, { b: held, c: builder.constant(null), to: next });
  if (isInPlace) return;
  builder.deliver(destination, held, at);
  if (destination !== RETURN) builder.jump(done, at);
}
