import { Flag, MAY_BE_UNSET, Op, Reason } from '../bytecode/opcodes.js';
import type { Operand } from '../bytecode/program.js';
import type { Declaration, Declarator, Declared, Expression, Local, Name } from '../syntax/tree.js';
import type { Builder, Destination } from './builder.js';

/** The register of a local that can be used as an operand as it stands. */
export function registerInPlace(builder: Builder, node: Expression): number | undefined {
  if (node.type !== 'name' || node.meaning !== 'local' || node.isOverwritten) return undefined;
  return builder.isCell(node.local!) ? undefined : node.local!.register;
}

export function readName(builder: Builder, { name, meaning, local, at }: Name, register: number, flags: number): void {
  const text = builder.constant(name);
  if (local === null) return builder.emit(Op.GetVariable, at, { a: register, b: text, flags });
  if (meaning === 'unborn') {
    const tolerance = flags & MAY_BE_UNSET ? Flag.Optional : Flag.OptionalIfSafe;
    return builder.emit(Op.GetVariable, at, { a: register, b: text, flags: tolerance });
  }
  if (meaning === 'ended') {
    if (!(flags & Flag.Optional)) refuse(builder, name, Reason.Ended, at);
    return builder.move(register, builder.constant(null), at);
  }
  const held = builder.isCell(local) ? builder.scratch(register) : local.register;
  if (builder.isCell(local)) builder.emit(Op.GetCell, at, { a: held, b: local.register });
  const shade = meaning === 'shaded' ? Flag.Shaded | Flag.Stale : meaning === 'revived' ? Flag.Shaded : 0;
  if (meaning === 'local' && !(flags & Flag.Operand)) builder.move(register, held, at);
  else
    builder.emit(Op.ReadLocal, at, {
      a: register,
      b: held,
      c: text,
      flags: (flags & (Flag.Operand | MAY_BE_UNSET)) | shade,
    });
}

/** The register in which to compute a new value for a name: its own, if nothing has to be checked first. */
export function registerFor(builder: Builder, { local, meaning }: Name): number {
  const isPlain =
    (meaning === 'local' || meaning === 'uncertain') && local!.original === null && !builder.isCell(local!);
  return isPlain ? local!.register : builder.temporary();
}

export function writeName(builder: Builder, { name, meaning, local, at }: Name, value: Operand): void {
  if (local === null) return builder.emit(Op.SetVariable, at, { b: builder.constant(name), c: value });
  if (meaning === 'ended') return refuse(builder, name, Reason.Ended, at);
  if (meaning === 'shaded' || meaning === 'revived') refuse(builder, name, Reason.EndedIfLexicalShade, at);
  if (local.original !== null) refuse(builder, name, Reason.CapturedIfConstCapture, at);
  writeLocal(builder, local, value, at);
}

export function writeLocal(builder: Builder, local: Local, value: Operand, at: number): void {
  if (builder.isCell(local)) builder.emit(Op.SetCell, at, { b: local.register, c: value });
  else builder.move(local.register, value, at);
}

/** A function copies its captures before it is assigned, so it learns its own name afterwards. */
export function tieIfCaptured(builder: Builder, local: Local | null, value: Expression): void {
  const mayBeFunction = value.type !== 'literal' && value.type !== 'binary' && value.type !== 'collection';
  if (local?.isCaptured && mayBeFunction && !builder.isCell(local))
    builder.emit(Op.Tie, value.at, { b: local.register });
}

/** `x = y` forgives an undefined `y` under the option `safe`. */
export function flagsOfAssigned(value: Expression): number {
  return value.type === 'name' ? Flag.OptionalIfSafe : 0;
}

export function checkRepeat(builder: Builder, { name, repeats, at }: Declared): void {
  if (repeats !== 'no')
    refuse(builder, name, repeats === 'always' ? Reason.Redeclared : Reason.RedeclaredIfLexical, at);
}

export function emitDeclaration(builder: Builder, { declarators, at }: Declaration, destination: Destination): void {
  const { top } = builder;
  let last = 0;
  for (const declarator of declarators) {
    builder.top = top;
    last = emitDeclarator(builder, declarator);
  }
  builder.deliver(destination, last, at);
}

/** Returns where the declared value is. */
export function emitDeclarator(builder: Builder, { declared, value }: Declarator): Operand {
  const { at } = declared;
  const local = declared.local!;
  const register = builder.isCell(local) ? builder.temporary() : local.register;
  checkRepeat(builder, declared);
  if (value !== null) {
    if (declared.mustReset && !builder.isCell(local)) builder.emit(Op.Unset, at, { a: register });
    builder.into(value, register, flagsOfAssigned(value));
    tieIfCaptured(builder, local, value);
  } else if (declared.keyword === 'var' && !declared.mustReset) {
    if (builder.isCell(local)) builder.emit(Op.GetCell, at, { a: register, b: local.register });
    builder.emit(Op.Declare, at, { a: register, b: register });
  } else {
    builder.move(register, builder.constant(null), at);
  }
  writeLocal(builder, local, register, at);
  return register;
}

function refuse(builder: Builder, name: string, reason: Reason, at: number): void {
  builder.emit(Op.Refuse, at, { b: builder.constant(name), c: reason });
}
