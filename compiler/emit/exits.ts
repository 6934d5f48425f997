// `break`, `continue` and `return`, and the code that has to run on their way out.
// An epilogue is emitted once: whoever enters it leaves a reason in a register, and it ends by acting on that.
import { Flag, Op } from '../bytecode/opcodes.js';
import { HandlerKind, type Operand } from '../bytecode/program.js';
import type { Exit } from '../syntax/tree.js';
import { type Builder, type Epilogue, type ExitKind, Label, RETURN } from './builder.js';

export function emitExit(builder: Builder, { keyword, value, at }: Exit): void {
  if (keyword === 'return' && value !== null && !builder.enclosures.some((enclosure) => 'entry' in enclosure)) {
    return builder.statement(value, RETURN);
  }
  const operand = value === null ? builder.constant(null) : builder.value(value);
  if (keyword === 'throw') builder.emit(Op.Throw, at, { b: operand });
  else leave(builder, keyword, operand, at);
}

function leave(builder: Builder, kind: ExitKind, value: Operand, at: number): void {
  const enclosure = builder.enclosures.findLast(
    (around) => 'entry' in around || (kind !== 'return' && around[kind] !== undefined),
  );
  if (enclosure === undefined) return builder.emit(Op.Return, at, { b: value });
  if (!('entry' in enclosure)) return builder.jump(enclosure[kind as 'break'], at);
  if (kind === 'return') builder.move(enclosure.valueRegister, value, at);
  setReason(builder, enclosure, kind, at);
  builder.jump(enclosure.entry, at);
}

function setReason(
  builder: Builder,
  { reasons, reasonRegister }: Epilogue,
  reason: ExitKind | 'throw',
  at: number,
): void {
  if (!reasons.includes(reason)) reasons.push(reason);
  builder.move(reasonRegister, builder.constant(reasons.indexOf(reason) + 1), at);
}

export interface Guarded {
  readonly at: number;
  readonly body: () => void;
  readonly epilogue: () => void;
  /** Whether an error in the body runs the epilogue too. */
  readonly catches: boolean;
}

export function emitWithEpilogue(builder: Builder, { at, body, epilogue, catches }: Guarded): void {
  const guard: Epilogue = {
    entry: new Label(),
    reasonRegister: builder.temporary(),
    valueRegister: builder.temporary(),
    reasons: [],
  };
  builder.move(guard.reasonRegister, builder.constant(0), at);
  const start = builder.length;
  builder.enclosures.push(guard);
  body();
  builder.enclosures.pop();
  if (catches) {
    const failed = new Label();
    builder.handle(HandlerKind.Catch, start, failed, guard.valueRegister);
    builder.jump(guard.entry, at);
    builder.place(failed);
    setReason(builder, guard, 'throw', at);
  }
  builder.place(guard.entry);
  epilogue();
  guard.reasons.forEach((reason, index) => {
    const other = new Label();
    builder.emit(Op.JumpIfSame, at, {
      b: guard.reasonRegister,
      c: builder.constant(index + 1),
      flags: Flag.Negated,
      to: other,
    });
    if (reason === 'throw') builder.emit(Op.Rethrow, at, { b: guard.valueRegister });
    else leave(builder, reason, guard.valueRegister, at);
    builder.place(other);
  });
}
