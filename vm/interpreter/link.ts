import { Flag, Op, OPCODE_LIST, type OperandKind } from '../../compiler/bytecode/opcodes.js';
import {
  IMPORT_PRAGMA,
  type Instruction,
  MODULE_PRAGMA,
  NAMESPACE_PRAGMA,
  type Operand,
  type Program,
  type Routine,
  weightOf,
} from '../../compiler/bytecode/program.js';
import { SHORT_TEXT } from '../../runtime/budget/budget.js';
import { unboxed, WholeDouble } from '../../runtime/numbers/boxes.js';
import { isNumeric } from '../../runtime/numbers/convert.js';
import { interned } from '../../runtime/platform/interned.js';
import type { Settings } from '../../runtime/values/settings.js';
import type { Value } from '../../runtime/values/value.js';
import {
  type Environment,
  type LinkedInstruction,
  type LinkedProgram,
  type LinkedRoutine,
  NO_FAST_PATH,
} from '../machine/machine.js';
import { isInside } from '../operations/loops.js';
import { isPlainName } from '../operations/paths.js';
import { isOrdinaryName } from '../operations/properties.js';
import { isComparableAsIs } from '../operations/shortcuts.js';
import { OPERATIONS } from '../operations/table.js';

/** A call costs this much beyond its instructions, for its frame. */
const CALL_STEPS = 1;
/** The fast paths that heed `hasDouble`, or for which the kind of a number makes no difference. */
// prettier-ignore
const UNBOXING: ReadonlySet<Op> = new Set([
  Op.Add, Op.Subtract, Op.Multiply, Op.Equal, Op.Less, Op.LessOrEqual, Op.Greater, Op.GreaterOrEqual,
  Op.JumpIfEqual, Op.JumpIfNotEqual, Op.JumpIfLess, Op.JumpIfLessOrEqual, Op.JumpIfGreater, Op.JumpIfGreaterOrEqual,
]);
const NO_CONSTANTS: readonly Value[] = [];
const NO_MODULES: ReadonlySet<string> = new Set();

/** Prepares a compiled or verified program to run in one engine. */
export function link(definition: Program, environment: Environment, createdAt?: string): LinkedProgram {
  const imports: string[] = [];
  const namespaces = new Map<string, Value>();
  let modules: Set<string> | undefined;
  for (const { key, value } of definition.pragmas) {
    if (key === IMPORT_PRAGMA && typeof value === 'string') imports.push(value);
    if (key.startsWith(NAMESPACE_PRAGMA)) namespaces.set(key.slice(NAMESPACE_PRAGMA.length), value);
    if (key.startsWith(MODULE_PRAGMA)) (modules ??= new Set()).add(key.slice(MODULE_PRAGMA.length));
  }
  const program: LinkedProgram = {
    definition,
    environment,
    routines: [],
    imports,
    namespaces,
    modules: modules ?? NO_MODULES,
    createdAt,
  };
  const constants = definition.constants.map((constant) => linkConstant(constant, environment.settings));
  for (const routine of definition.routines) program.routines.push(emptyRoutine(routine, program));
  for (const routine of program.routines) linkRoutine(routine, constants);
  return program;
}

function linkConstant(value: Value, { hasWholeDoubles }: Settings): Value {
  if (value instanceof WholeDouble && !hasWholeDoubles) return value.value + 0;
  return typeof value === 'string' && value.length <= SHORT_TEXT ? interned(value) : value;
}

function emptyRoutine(definition: Routine, program: LinkedProgram): LinkedRoutine {
  const { parameterCount, registerCount } = definition;
  return {
    definition,
    program,
    code: [],
    handlers: [],
    parameterCount,
    registerCount,
    cost: 0,
    parent: null,
    native: null,
    pausable: null,
  };
}

function linkRoutine(routine: LinkedRoutine, constants: readonly Value[]): void {
  const { definition, code } = routine;
  const costsBefore: number[] = [];
  let cost = 0;
  for (const instruction of definition.code) {
    code.push(linkInstruction(instruction, routine, constants));
    costsBefore.push(cost);
    cost += weightOf(instruction);
  }
  costsBefore.push(cost);
  routine.cost = CALL_STEPS + Math.max(cost, routine.registerCount);
  for (const linked of code) {
    const { index } = linked;
    const { op, b, target } = definition.code[index];
    linked.next = code[index + 1] ?? linked;
    linked.target = code[target];
    if (target <= index && OPCODE_LIST[op].jump !== undefined)
      linked.cost = costsBefore[index + 1] - costsBefore[target];
    if (op === Op.Annotate) linked.cost = costsBefore[target] - costsBefore[index];
    if (op === Op.Closure) routine.program.routines[b].parent = routine;
  }
  for (const handler of definition.handlers) routine.handlers.push({ ...handler, target: code[handler.target] });
  markLoopExits(code);
}

function markLoopExits(code: readonly LinkedInstruction[]): void {
  const loops: LinkedInstruction[] = [];
  for (const instruction of code) {
    const { op, index, target } = instruction;
    while (loops.length > 0 && !isInside(loops.at(-1)!, index)) loops.pop();
    if (op === Op.Iterate) loops.push(instruction);
    else if (loops.length > 0)
      instruction.leavesLoop = op === Op.Return || (op === Op.Jump && !isInside(loops.at(-1)!, target.index));
  }
}

export function linkInstruction(
  instruction: Instruction,
  routine: LinkedRoutine,
  pool: readonly Value[],
): LinkedInstruction {
  const { op, a, b, c, flags } = instruction;
  const opcode = OPCODE_LIST[op];
  const { shape, perform, performOverridden = perform, isStandardIn } = OPERATIONS[op];
  const isStandard = isStandardIn?.(routine.program.environment) ?? true;
  // An operation takes b, c and a list, so the value to store goes into the list.
  const list = opcode.a === 'value' ? [a] : instruction.list;
  const constants = list.length === 0 ? NO_CONSTANTS : list.map((operand) => (operand < 0 ? pool[~operand] : null));
  const constantB = constantOf(opcode.b, b, pool);
  const constantC = constantOf(opcode.c, c, pool);
  const [bareB, bareC] = UNBOXING.has(op) ? [unboxed(constantB), unboxed(constantC)] : [constantB, constantC];
  // `a ?? b` may ask this, and no engine has another answer.
  const isNullTest = op === Op.JumpIfSame && constantC === null;
  const isFast = isNullTest || (isStandard && suitsFastPath(op, constantB, constantC, constants));
  // What the fast paths read comes first, to share lines of the processor's cache.
  return {
    fastPath: isFast ? op : NO_FAST_PATH,
    a,
    b: isRegister(opcode.b, b) ? b : -1,
    c: isRegister(opcode.c, c) ? c : -1,
    bareB,
    bareC,
    next: null as never,
    shape,
    isNegated: (flags & Flag.Negated) !== 0,
    op,
    target: null as never,
    cost: 0,
    leavesLoop: false,
    hasDouble: bareB !== constantB || bareC !== constantC,
    constants,
    list,
    constantB,
    constantC,
    flags,
    perform: isStandard ? perform : performOverridden,
    cache: null,
    routine,
    index: routine.code.length,
  };
}

function isRegister(kind: OperandKind | undefined, operand: Operand): boolean {
  return operand >= 0 && (kind === 'register' || kind === 'value');
}

function constantOf(kind: OperandKind | undefined, operand: Operand, pool: readonly Value[]): Value {
  if (kind === 'routine' || kind === 'reason') return operand;
  return operand < 0 ? pool[~operand] : null;
}

function suitsFastPath(op: Op, b: Value, c: Value, constants: readonly Value[]): boolean {
  if (op === Op.GetVariable) return isOrdinaryName(b);
  if (op === Op.JumpIfSame) return isComparableAsIs(c);
  // Where the kind of a number makes no difference, 1 is among `[1b]`.
  if (op === Op.Among)
    return constants.every((item) => !isNumeric(item) || typeof item === 'number' || item instanceof WholeDouble);
  if (op === Op.GetProperty) return isOrdinaryName(c);
  return op !== Op.GetPath || constants.every(isPlainName);
}
