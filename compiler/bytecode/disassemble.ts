import { printable, quote, shorten } from '../../runtime/errors/wording.js';
import { BigInteger, isInteger, WholeDouble } from '../../runtime/numbers/boxes.js';
import { Decimal } from '../../runtime/numbers/decimal.js';
import { printDouble } from '../../runtime/numbers/double-text.js';
import { Pattern } from '../../runtime/regex/pattern.js';
import type { Value } from '../../runtime/values/value.js';
import { textOf } from './constants.js';
import { FLAGS, OPCODE_LIST, type OperandKind, REASON_NAMES } from './opcodes.js';
import { HANDLER_KIND_NAMES, type Instruction, type Operand, type Program, type Routine } from './program.js';

const LONGEST_NAME = 40;

/**
 * Each routine with its instructions and handlers. A line `; 3| …` shows line 3 of the source above the code that
 * it gave. A local's register goes by its name, as `r0:total`.
 */
export function disassemble(program: Program): string {
  const pragmas = program.pragmas.map(({ key, value }) => `#pragma ${printable(key)} ${showConstant(value)}\n`);
  return pragmas.join('') + program.routines.map((routine, number) => showRoutine(program, routine, number)).join('\n');
}

function showRoutine(program: Program, routine: Routine, number: number): string {
  const { name, locals, parameterCount, registerCount, captures, code, handlers } = routine;
  const { source } = program;
  const title = number === 0 ? program.kind : `function f${number}${name === '' ? '' : ` ${name}`}`;
  const lines = [printable(`${title}(${locals.slice(0, parameterCount).join(', ')})  registers: ${registerCount}`)];
  for (const { from, to } of captures) lines.push(`  capture ${showRegister(routine, to)} from r${from}`);
  let shownLine = -1;
  code.forEach((instruction, index) => {
    const { line } = source.locate(instruction.position);
    if (line !== shownLine)
      lines.push(`  ; ${line}| ${source.around(instruction.position)?.join('').trim() ?? ''}`.trimEnd());
    shownLine = line;
    lines.push(`${String(index).padStart(6)}  ${showInstruction(program, routine, instruction)}`);
  });
  for (const { kind, start, end, target, register } of handlers) {
    lines.push(
      `  handler ${HANDLER_KIND_NAMES[kind]} ${start}..${end - 1} -> ${target}, ${showRegister(routine, register)}`,
    );
  }
  return `${lines.join('\n')}\n`;
}

function showInstruction({ constants }: Program, routine: Routine, instruction: Instruction): string {
  const opcode = OPCODE_LIST[instruction.op];
  function show(kind: OperandKind | undefined, operand: Operand): string {
    if (kind === 'routine') return `f${operand}`;
    if (kind === 'reason') return REASON_NAMES[operand];
    return operand < 0 ? showConstant(constants[~operand]) : showRegister(routine, operand);
  }
  const operands = (['a', 'b', 'c'] as const)
    .filter((field) => opcode[field])
    .map((field) => show(opcode[field], instruction[field]));
  if (opcode.list !== undefined)
    operands.push(`(${instruction.list.map((operand) => show(opcode.list, operand)).join(', ')})`);
  const flags = Object.entries(FLAGS).flatMap(([name, [bit]]) => (instruction.flags & bit ? name : []));
  const suffixes = [
    opcode.jump === undefined ? '' : `-> ${instruction.target}`,
    flags.length === 0 ? '' : `[${flags.join(' ')}]`,
  ];
  return `${opcode.name.padEnd(14)} ${[operands.join(', '), ...suffixes].filter(Boolean).join(' ')}`.trimEnd();
}

function showRegister({ locals }: Routine, register: number): string {
  return register < locals.length
    ? `r${register}:${printable(shorten(locals[register], LONGEST_NAME))}`
    : `r${register}`;
}

function showConstant(constant: Value): string {
  if (typeof constant === 'string') return quote(constant);
  if (constant instanceof WholeDouble || (typeof constant === 'number' && !isInteger(constant)))
    return printDouble(constant.valueOf());
  if (typeof constant !== 'object' || constant === null) return String(constant);
  if (constant instanceof Pattern) return `~/${printable(constant.source)}/`;
  return textOf(constant) + (constant instanceof Decimal ? 'b' : constant instanceof BigInteger ? 'h' : '');
}
