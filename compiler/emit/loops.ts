import { Flag, Op } from '../bytecode/opcodes.js';
import type { Declared, ForEach, Loop, Name, Statement } from '../syntax/tree.js';
import { type Builder, DISCARD, Label } from './builder.js';
import { checkRepeat, registerFor, writeLocal, writeName } from './names.js';

/** `result` is a temporary or DISCARD. The test stands at the bottom, so that a pass takes one jump. */
export function emitLoop(builder: Builder, { start, test, step, testsFirst, body, at }: Loop, result: number): void {
  const [done, again] = [new Label(), new Label()];
  builder.deliver(result, builder.constant(null), at);
  if (start !== null) builder.statement(start, DISCARD);
  const head = builder.place(new Label());
  const { bodyCount } = builder;
  if (test !== null && testsFirst) builder.branch(test, false, done);
  const repeatsTest = builder.bodyCount === bodyCount;
  builder.place(again);
  emitPass(builder, body, result, done);
  if (step !== null) builder.statement(step, DISCARD);
  if (test !== null && repeatsTest) builder.branch(test, true, again);
  else builder.jump(head, at);
  builder.place(done);
}

export function emitForEach(builder: Builder, { variable, items, body, at }: ForEach, result: number): void {
  const done = new Label();
  const cursor = builder.temporary();
  builder.deliver(result, builder.constant(null), at);
  builder.emit(Op.Iterate, items.at, { a: cursor, b: builder.value(items) });
  const item = receiverFor(builder, variable);
  builder.emit(Op.Next, at, { a: item, b: cursor, flags: Flag.Negated, to: done });
  const again = builder.place(new Label());
  bindVariable(builder, variable, item);
  emitPass(builder, body, result, done);
  builder.emit(Op.Next, at, { a: item, b: cursor, to: again });
  builder.place(done);
}

/** A loop's value is that of its last pass that ran to the end. */
function emitPass(builder: Builder, body: Statement, result: number, done: Label): void {
  const passed = new Label();
  const value = result === DISCARD ? DISCARD : builder.temporary();
  builder.enclosures.push({ break: done, continue: passed });
  builder.statement(body, value);
  builder.enclosures.pop();
  builder.deliver(result, value, body.at);
  builder.place(passed);
}

/** The register in which the variable of a loop or a `catch` gets its value, before `bindVariable`. */
export function receiverFor(builder: Builder, variable: Declared | Name): number {
  if (variable.type === 'name') return registerFor(builder, variable);
  checkRepeat(builder, variable);
  return builder.isCell(variable.local!) ? builder.temporary() : variable.local!.register;
}

export function bindVariable(builder: Builder, variable: Declared | Name, register: number): void {
  if (variable.type === 'name') writeName(builder, variable, register);
  else writeLocal(builder, variable.local!, register, variable.at);
}
