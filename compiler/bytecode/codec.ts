// A stored program, field by field. docs/bytecode.md specifies the format; each reader mirrors the writer above it.
import { excess } from '../../runtime/errors/excess.js';
import type { JexlLimits } from '../../runtime/errors/limits.js';
import { type Features, RESTRICTION_NAMES } from '../features.js';
import { Source } from '../source.js';
import { ByteReader, ByteWriter, malformed } from './bytes.js';
import { readConstant, writeConstant } from './constant-codec.js';
import { checkSeal, HEADER_SIZE, seal } from './envelope.js';
import { OPCODE_LIST, type OperandKind } from './opcodes.js';
import {
  ESCAPINGS,
  type Handler,
  type Instruction,
  NO_OPERANDS,
  type Operand,
  type Program,
  PROGRAM_KINDS,
  type Routine,
  SCOPINGS,
} from './program.js';

/** No source within `limits.sourceLength` compiles to more than this. */
const MOST_BYTES_PER_CHARACTER = 64;
const MOST_ITEMS_PER_CHARACTER = 4;
/** On top of either, for the names of the script and its parameters, which are not in its source. */
const MOST_BYTES_OF_NAMES = 65_536;

export function largestBytecode({ sourceLength }: JexlLimits): number {
  return sourceLength * MOST_BYTES_PER_CHARACTER + MOST_BYTES_OF_NAMES;
}

export function encode(program: Program, keepsSource: boolean): Uint8Array {
  const writer = new ByteWriter();
  writer.unsigned(PROGRAM_KINDS.indexOf(program.kind));
  writer.unsigned(ESCAPINGS.indexOf(program.escaping));
  writer.unsigned(SCOPINGS.indexOf(program.scoping));
  writer.list(program.features, (feature) => writer.unsigned(RESTRICTION_NAMES.indexOf(feature)));
  writer.list(program.constants, (constant) => writeConstant(writer, constant));
  writer.list(program.routines, (routine) => writeRoutine(writer, routine));
  writer.list(program.pragmas, ({ key, value }) => {
    writer.text(key);
    writeConstant(writer, value);
  });
  writer.list(program.variables, (path) =>
    writer.list(path, ({ name, mode }) => {
      writer.text(name);
      writer.unsigned(mode);
    }),
  );
  writeSource(writer, program.source, keepsSource);
  return seal(writer.finish(HEADER_SIZE));
}

/** The result shares nothing with `bytes`. It is well formed, but not yet verified. */
export function decode(bytes: Uint8Array, limits: JexlLimits, compiledUnder?: Features): Program {
  checkSeal(bytes);
  if (bytes.length > largestBytecode(limits)) throw excess('sourceLength', limits);
  let itemsLeft = limits.sourceLength * MOST_ITEMS_PER_CHARACTER + MOST_BYTES_OF_NAMES;
  const reader = new ByteReader(bytes, HEADER_SIZE, (count) => {
    if ((itemsLeft -= count) < 0) throw excess('sourceLength', limits);
  });
  const program: Program = {
    kind: reader.choice(PROGRAM_KINDS, 'kind of program'),
    escaping: reader.choice(ESCAPINGS, 'escaping'),
    scoping: reader.choice(SCOPINGS, 'scoping'),
    features: reader.list(() => reader.choice(RESTRICTION_NAMES, 'feature')),
    constants: reader.list(() => readConstant(reader, limits)),
    routines: reader.list(readRoutine),
    pragmas: reader.list(() => ({ key: reader.text(), value: readConstant(reader, limits) })),
    variables: reader.list(() => reader.list(() => ({ name: reader.text(), mode: reader.unsigned() }))),
    source: readSource(reader),
    compiledUnder,
  };
  if (!reader.isAtEnd) throw malformed('something follows the last field');
  return program;
}

function writeSource(writer: ByteWriter, source: Source, keepsText: boolean): void {
  const { origin, text } = source;
  writer.text(origin.name);
  writer.unsigned(origin.line);
  writer.unsigned(origin.column);
  if (keepsText && text !== null) {
    writer.unsigned(0);
    writer.text(text);
  } else {
    writer.list(source.lineLengths, (length) => writer.unsigned(length));
  }
}

function readSource(reader: ByteReader): Source {
  const origin = { name: reader.text(), line: reader.unsigned(), column: reader.unsigned() };
  const lineLengths = reader.list(() => reader.unsigned());
  return new Source(lineLengths.length === 0 ? reader.text() : lineLengths, origin);
}

function writeRoutine(writer: ByteWriter, routine: Routine): void {
  writer.text(routine.name);
  writer.list(routine.locals, (name) => writer.text(name));
  writer.unsigned(routine.parameterCount);
  writer.unsigned(routine.registerCount);
  writer.list(routine.captures, ({ from, to }) => [from, to].forEach((field) => writer.unsigned(field)));
  writer.list(routine.code, (instruction) => writeInstruction(writer, instruction));
  writer.list(routine.handlers, ({ kind, start, end, target, register }) =>
    [kind, start, end, target, register].forEach((field) => writer.unsigned(field)),
  );
}

function readRoutine(reader: ByteReader): Routine {
  return {
    name: reader.text(),
    locals: reader.list(() => reader.text()),
    parameterCount: reader.unsigned(),
    registerCount: reader.unsigned(),
    captures: reader.list(() => ({ from: reader.unsigned(), to: reader.unsigned() })),
    code: reader.list(readInstruction),
    handlers: reader.list(readHandler),
  };
}

function readHandler(reader: ByteReader): Handler {
  return {
    kind: reader.unsigned(),
    start: reader.unsigned(),
    end: reader.unsigned(),
    target: reader.unsigned(),
    register: reader.unsigned(),
  };
}

function writeInstruction(writer: ByteWriter, instruction: Instruction): void {
  const opcode = OPCODE_LIST[instruction.op];
  writer.unsigned(opcode.code);
  for (const field of ['a', 'b', 'c'] as const) writeOperand(writer, opcode[field], instruction[field]);
  if (opcode.list !== undefined) writer.list(instruction.list, (operand) => writeOperand(writer, opcode.list, operand));
  if (opcode.flags !== undefined) writer.unsigned(instruction.flags);
  if (opcode.jump !== undefined) writer.unsigned(instruction.target);
  writer.unsigned(instruction.position);
}

function readInstruction(reader: ByteReader): Instruction {
  const { code, a, b, c, list, flags, jump } = reader.choice(OPCODE_LIST, 'opcode');
  return {
    op: code,
    a: readOperand(reader, a),
    b: readOperand(reader, b),
    c: readOperand(reader, c),
    list: list === undefined ? NO_OPERANDS : readOperands(reader, list),
    flags: flags === undefined ? 0 : reader.unsigned(),
    target: jump === undefined ? 0 : reader.unsigned(),
    position: reader.unsigned(),
  };
}

/** A value is twice its number, plus one if it is a constant. */
function writeOperand(writer: ByteWriter, kind: OperandKind | undefined, operand: Operand): void {
  if (kind === 'value') writer.unsigned(operand < 0 ? ~operand * 2 + 1 : operand * 2);
  else if (kind !== undefined) writer.unsigned(operand < 0 ? ~operand : operand);
}

function readOperand(reader: ByteReader, kind: OperandKind | undefined): Operand {
  if (kind === undefined) return 0;
  const stored = reader.unsigned();
  if (kind === 'value') return stored & 1 ? ~(stored >> 1) : stored >> 1;
  return kind === 'constant' || kind === 'name' ? ~stored : stored;
}

/** The interpreter reads these, so they are pushed: an array made at its full length is slower to read for good. */
function readOperands(reader: ByteReader, kind: OperandKind): Operand[] {
  const operands: Operand[] = [];
  for (let left = reader.listLength(); left > 0; left--) operands.push(readOperand(reader, kind));
  return operands.slice();
}
