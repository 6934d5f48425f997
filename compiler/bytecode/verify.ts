// Proves of a decoded program what the VM assumes of a compiled one:
// - every operand names a register, constant, routine or reason that exists, and every name is a string;
// - control stays within its routine, and moves backwards only by a jump, which pays for what it spans;
// - a routine is created in one place, and captures only locals of the routine there;
// - the code under an annotation is left only through its end.
// Registers start as null and instructions check the kinds of values, so nothing need be proved about those.
import { excess } from '../../runtime/errors/excess.js';
import type { JexlLimits } from '../../runtime/errors/limits.js';
import { malformed } from './bytes.js';
import { Op, OPCODE_LIST, type OperandKind, REASON_NAMES } from './opcodes.js';
import {
  HANDLER_KIND_NAMES,
  type Instruction,
  type Operand,
  type Program,
  type Routine,
  weightOf,
  WRITER_NAME,
} from './program.js';

/** No construct takes more temporaries than this for each unit of its weight. */
const MOST_REGISTERS_PER_WEIGHT = 3;

export function verify(program: Program, limits: JexlLimits): void {
  const { routines, source, kind, variables } = program;
  if (source.length > limits.sourceLength) throw excess('sourceLength', limits);
  if (routines.length === 0 || routines[0].captures.length > 0) throw malformed('it has no top level');
  if (kind === 'template' && (routines[0].parameterCount === 0 || routines[0].locals[0] !== WRITER_NAME)) {
    throw malformed('the template has no writer');
  }
  if (variables.some((path) => path.length === 0)) throw malformed('a variable has no name');
  const verifier = new Verifier(program, limits);
  for (let number = 0; number < routines.length; number++) verifier.checkRoutine(number);
}

class Verifier {
  /** How deep in other routines each one is created; missing until an instruction creates it. */
  private readonly depths: (number | undefined)[];
  private routine: Routine;
  private number = 0;
  private index = 0;
  /** The Annotate instructions whose code is being checked, innermost last. */
  private readonly annotations: number[] = [];

  constructor(
    private readonly program: Program,
    private readonly limits: JexlLimits,
  ) {
    this.routine = program.routines[0];
    this.depths = program.routines.map((_, number) => (number === 0 ? 0 : undefined));
  }

  checkRoutine(number: number): void {
    this.number = number;
    this.index = 0;
    const { code, locals, parameterCount, registerCount, handlers } = (this.routine = this.program.routines[number]);
    this.check(this.depths[number] !== undefined, 'nothing creates this routine');
    this.check(parameterCount <= locals.length && locals.length <= registerCount, 'it has too few registers');
    let weight = 0;
    for (; this.index < code.length; this.index++) {
      this.checkInstruction(code[this.index]);
      weight += weightOf(code[this.index]);
    }
    this.check(code.length > 0 && OPCODE_LIST[code[code.length - 1].op].ends === true, 'control runs off the end');
    this.check(
      registerCount <= locals.length + weight * MOST_REGISTERS_PER_WEIGHT,
      'it has more registers than it can use',
    );
    this.annotations.length = 0;
    for (const { kind, start, end, target, register } of handlers) {
      this.check(kind in HANDLER_KIND_NAMES && register < registerCount, 'a handler has no such kind or register');
      this.check(start < end && end <= target && target < code.length, 'a handler does not lead forwards');
    }
  }

  private checkInstruction(instruction: Instruction): void {
    const { op, a, b, c, list, flags } = instruction;
    const opcode = OPCODE_LIST[op];
    this.checkOperand(opcode.a, a);
    this.checkOperand(opcode.b, b);
    this.checkOperand(opcode.c, c);
    for (const operand of list) this.checkOperand(opcode.list, operand);
    this.check((flags & ~(opcode.flags ?? 0)) === 0, 'a flag does not belong to the opcode');
    this.check(instruction.position <= this.program.source.length, 'the position is outside the source');
    if (op === Op.GetPath) this.check(list.length > 0, 'the path is empty');
    if (op === Op.NewMap) this.check(list.length % 2 === 0, 'a key has no value');
    if (opcode.jump !== undefined) this.checkJump(instruction, opcode.jump === 'forward');
  }

  private checkJump({ op, target }: Instruction, isForward: boolean): void {
    const { annotations, index } = this;
    const { code } = this.routine;
    this.check(target < code.length && (!isForward || target > index), 'the jump has no valid target');
    while (annotations.length > 0 && code[annotations[annotations.length - 1]].target <= index) annotations.pop();
    if (annotations.length > 0) {
      const start = annotations[annotations.length - 1];
      this.check(target > start && target < code[start].target, 'the jump leaves an annotation');
    }
    if (op !== Op.Annotate) return;
    this.check(code[target - 1].op === Op.EndAnnotation, 'the annotation has no end');
    if (annotations.push(index) > this.limits.nesting) throw excess('nesting', this.limits);
  }

  private checkOperand(kind: OperandKind | undefined, operand: Operand): void {
    if (kind === undefined) return;
    if (kind === 'routine') return this.checkCreation(operand);
    if (kind === 'reason') return this.check(operand < REASON_NAMES.length, 'there is no such reason');
    if (operand >= 0) return this.check(operand < this.routine.registerCount, 'there is no such register');
    const { constants } = this.program;
    this.check(~operand < constants.length, 'there is no such constant');
    if (kind === 'name') this.check(typeof constants[~operand] === 'string', 'a name is not a string');
  }

  private checkCreation(number: number): void {
    const { depths } = this;
    this.check(
      number > this.number && number < depths.length && depths[number] === undefined,
      'it cannot create that routine',
    );
    if ((depths[number] = depths[this.number]! + 1) > this.limits.nesting) throw excess('nesting', this.limits);
    const { captures, locals, parameterCount } = this.program.routines[number];
    this.check(captures.length <= locals.length, 'a routine has more captures than locals');
    for (const { from, to } of captures) {
      this.check(
        from < this.routine.locals.length && to >= parameterCount && to < locals.length,
        'a capture is not of a local',
      );
    }
  }

  private check(holds: boolean, fault: string): void {
    if (!holds) throw malformed(`in routine ${this.number} at instruction ${this.index}, ${fault}`);
  }
}
