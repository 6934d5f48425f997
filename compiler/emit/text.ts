import { Flag, Op } from '../bytecode/opcodes.js';
import { HandlerKind, type Operand } from '../bytecode/program.js';
import type { Placeholder, Text, TextPart } from '../syntax/tree.js';
import { type Builder, Label } from './builder.js';
import { writeLocal } from './names.js';

export function emitText(builder: Builder, { form, parts, at }: Text, register: number): void {
  if (form === 'output') {
    for (const part of parts)
      emitPart(builder, part, at, (b, flags, position) => builder.emit(Op.Write, position, { b, flags }));
    return builder.move(register, builder.constant(null), at);
  }
  const held = builder.scratch(register);
  let joined = builder.constant('');
  for (const part of parts) {
    // Until `held` has anything, text needs no instruction.
    if (joined !== held && typeof part === 'string') {
      joined = builder.constant(part);
      continue;
    }
    emitPart(builder, part, at, (c, flags, position) => {
      // A placeholder that stands alone keeps its kind.
      if (parts.length === 1 && !(form === 'unified' && builder.program.escapes)) builder.move(held, c, position);
      else builder.emit(Op.Append, position, { a: held, b: joined, c, flags: form === 'unified' ? flags : 0 });
    });
    joined = held;
  }
  if (form === 'quoted') builder.emit(Op.Interpolate, at, { a: register, b: joined });
  else builder.move(register, joined, at);
}

function emitPart(
  builder: Builder,
  part: TextPart,
  at: number,
  use: (value: Operand, flags: number, position: number) => void,
): void {
  if (typeof part === 'string') return use(builder.constant(part), 0, at);
  const { top } = builder;
  const saved = part.restores.map((local) => {
    const copy = builder.temporary();
    builder.emit(builder.isCell(local) ? Op.GetCell : Op.Move, part.at, { a: copy, b: local.register });
    return copy;
  });
  use(emitPlaceholder(builder, part), Flag.Escaped, part.at);
  part.restores.forEach((local, i) => writeLocal(builder, local, saved[i], part.at));
  builder.top = top;
}

/** Under the option `silent`, an error blanks only its own placeholder. */
function emitPlaceholder(builder: Builder, { expression, timing, at }: Placeholder): Operand {
  const start = builder.length;
  let value = builder.value(expression);
  if (timing === 'nested') {
    const source = value;
    value = builder.temporary();
    builder.emit(Op.Evaluate, at, { a: value, b: source });
  }
  const done = new Label();
  builder.handle(HandlerKind.Silence, start, done, value);
  builder.place(done);
  return value;
}
