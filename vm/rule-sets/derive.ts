// Finds in a rule's bytecode what must be true of an event for the rule to match. One pass follows every way through
// the code, gathering the tests that it has passed; where ways meet, what they do not share becomes a choice.
import { Flag, Op, OPCODE_LIST } from '../../compiler/bytecode/opcodes.js';
import {
  HandlerKind,
  type Instruction,
  type Operand,
  type Program,
  type Routine,
  weightOf,
} from '../../compiler/bytecode/program.js';
import type { Operators, Value } from '../../runtime/values/value.js';
import type { Environment } from '../machine/machine.js';
import { OPERATIONS } from '../operations/table.js';
import { allOf, type Condition, isTest, type Key, sizeOf, type Test } from './condition.js';
import {
  ANYTHING,
  comparison,
  type Content,
  FALSY,
  hasFallback,
  ifTrue,
  isExact,
  keyIn,
  literal,
  membership,
  merged,
  negated,
  NULL,
  opposite,
  rangeOf,
  truth,
  valueOf,
} from './content.js';
import { conditionsSince, either, type Facts, given, IMPOSSIBLE, MOST_FACTS, NO_FACTS } from './facts.js';
import type { Access, Adjustment, Field, Fields } from './field.js';

/** These bound the work for each instruction. Further registers may hold anything. */
const MOST_REGISTERS = 12;
const MOST_HANDLERS = 32;
const MEAN_HANDLERS = 3;

/** More than a test of a plain value costs, for each unit of its weight. */
const AMPLE_STEPS = 16;

/** The members whose meaning a condition takes for granted. */
// prettier-ignore
const ASSUMED: readonly (keyof Operators)[] = [
  'equals', 'strictEquals', 'compare', 'lessThan', 'lessThanOrEqual', 'greaterThan', 'greaterThanOrEqual', 'contains',
  'startsWith', 'arrayBuilder', 'setBuilder', 'createRange', 'negate', 'toBoolean', 'testPredicate', 'controlReturn',
  'toLong', 'toDouble', 'toString',
];

/** What each instruction that compares and jumps has found, on the way on which it has found something. */
const FINDINGS: Partial<Record<Op, Op>> = {
  [Op.JumpIfSame]: Op.StrictEqual,
  [Op.JumpIfEqual]: Op.Equal,
  [Op.JumpIfNotEqual]: Op.Equal,
  [Op.JumpIfLess]: Op.Less,
  [Op.JumpIfLessOrEqual]: Op.LessOrEqual,
  [Op.JumpIfGreater]: Op.Greater,
  [Op.JumpIfGreaterOrEqual]: Op.GreaterOrEqual,
};

export interface Requirement {
  readonly condition: Condition;
  /** The rule does nothing but these tests: if plain values pass them, it matches. */
  readonly isSufficient: boolean;
}

/** Null if nothing can be said. */
export function requirementOf(program: Program, environment: Environment, fields: Fields): Requirement | null {
  const { operators, limits } = environment;
  const [routine] = program.routines;
  const { code } = routine;
  if (operators.overridden.size > 0 && ASSUMED.some((name) => operators.overridden.has(name))) return null;
  // A pragma can change how variables are found.
  if (program.pragmas.length > 0 || hasManyHandlers(routine) || !code.every(leadsOn)) return null;
  const derivation = new Derivation(routine, program.constants, fields, environment);
  const facts = derivation.factsOfMatch();
  if (facts === IMPOSSIBLE) return null;
  // No condition may cost much more to test than its rule does to run.
  const weight = code.reduce((sum, instruction) => sum + weightOf(instruction), 0);
  let room = 2 * weight;
  const conditions = conditionsSince(NO_FACTS, facts).filter((condition) => (room -= sizeOf(condition)) >= 0);
  if (conditions.length === 0) return null;
  const fitsLimits = Math.max(weight, routine.registerCount) * AMPLE_STEPS <= limits.steps;
  return { condition: allOf(conditions), isSufficient: fitsLimits && derivation.doesOnly(conditions) };
}

function hasManyHandlers({ handlers, code }: Routine): boolean {
  const covered = handlers.reduce((sum, { start, end }) => sum + end - start, 0);
  return handlers.length > MOST_HANDLERS || covered > code.length * MEAN_HANDLERS;
}

/** No loop, and no code that the host may run again. */
function leadsOn({ op, target }: Instruction, index: number): boolean {
  return op !== Op.Annotate && op !== Op.Next && (OPCODE_LIST[op].jump === undefined || target > index);
}

/** The constant, if a variable or a path is read here and gives way to it for null, and for nothing else. */
function defaultAt({ code, handlers }: Routine, index: number): Operand | undefined {
  const { op, a, flags, target } = code[index];
  if (!(flags & Flag.Optional) || code[index + 1]?.op !== Op.JumpIfNotNull) return undefined;
  const [test, move] = [code[index + 1], code[index + 2]];
  const isRead = op === Op.GetVariable || (op === Op.GetPath && flags & Flag.SkipNull && target === index + 1);
  const isDefault =
    test.b === a && test.flags === 0 && test.target === index + 3 && move.op === Op.Move && move.a === a;
  const covering = handlers.filter(({ start, end }) => start <= index && index < end);
  const isContained = covering.every(({ kind, target }) => kind === HandlerKind.Forgive && target === index + 2);
  return isRead && isDefault && isContained && move.b < 0 ? move.b : undefined;
}

/** All the ways to one instruction. */
interface Way {
  facts: Facts;
  readonly registers: Content[];
}

class Derivation {
  /** The ways that jump to each instruction. */
  private readonly arrivals: (Way | undefined)[];
  private matched = IMPOSSIBLE;
  /** Whether the code has been one way of exact tests, each of which it must pass. */
  private isStraight = true;
  private readonly tests: Test[] = [];
  private readonly reads: Field[] = [];

  constructor(
    private readonly routine: Routine,
    private readonly constants: readonly Value[],
    private readonly fields: Fields,
    private readonly environment: Environment,
  ) {
    this.arrivals = new Array<Way | undefined>(routine.code.length);
  }

  factsOfMatch(): Facts {
    const { code, handlers, registerCount } = this.routine;
    const registers: Content[] = [];
    while (registers.length < Math.min(registerCount, MOST_REGISTERS)) registers.push(ANYTHING);
    let way: Way | undefined = { facts: NO_FACTS, registers };
    for (let index = 0; index < code.length; index++) {
      way = join(way, this.arrivals[index]);
      if (way === undefined) continue;
      const defaulted = this.readWithDefault(index, way);
      if (defaulted !== undefined) {
        this.arrivals[index + 3] = join(put(way, code[index].a, defaulted), this.arrivals[index + 3]);
        way = undefined;
        continue;
      }
      for (const { kind, start, end, target, register } of handlers) {
        if (start <= index && index < end)
          this.send(put(fork(way), register, kind === HandlerKind.Catch ? ANYTHING : NULL), target);
      }
      this.follow(code[index], index, way);
      if (OPCODE_LIST[code[index].op].ends || way.facts === IMPOSSIBLE) way = undefined;
    }
    return this.matched;
  }

  /** Whether the code does nothing, and so fails at nothing, but for these tests. */
  doesOnly(conditions: readonly Condition[]): boolean {
    const isTested = (field: Field): boolean => conditions.some((test) => isTest(test) && test.field === field);
    const isWhole = this.isStraight && conditions.length < MOST_FACTS;
    return isWhole && this.tests.every((test) => conditions.includes(test)) && this.reads.every(isTested);
  }

  /** Sends on the way that jumps, and leaves `way` as the one that does not. */
  private follow(instruction: Instruction, index: number, way: Way): void {
    const { op, a, b, target } = instruction;
    const opcode = OPCODE_LIST[op];
    if (op === Op.Return) {
      this.matched = either(this.matched, this.ifTrue(b, way));
    } else if (opcode.a === 'register') {
      const result = this.resultOf(instruction, way);
      if (result === ANYTHING) this.isStraight = false;
      // An access skips only where its field is absent, so a skip to the next instruction is no other way.
      if (opcode.jump !== undefined && target > index + 1) this.send(put(fork(way), a, NULL), target);
      put(way, a, result);
    } else if (op === Op.JumpIf || op in FINDINGS) {
      const jumpsIfTrue = !(instruction.flags & Flag.Negated);
      if (!this.isLost(instruction)) this.send(this.branch(instruction, jumpsIfTrue, fork(way)), target);
      this.branch(instruction, !jumpsIfTrue, way);
    } else {
      this.isStraight = false;
      if (opcode.jump !== undefined) this.send(fork(way), target);
    }
  }

  /** Whether a jump leads straight to a result that is false, as those out of `&&` do. */
  private isLost({ op, b, flags, target }: Instruction): boolean {
    const { code } = this.routine;
    const next = code[target];
    if (next.op === Op.Return) return next.b < 0 && this.constants[~next.b] === false;
    if (op !== Op.JumpIf || !(flags & Flag.Negated) || next.op !== Op.Logical || next.b !== b) return false;
    return code[target + 1].op === Op.Return && code[target + 1].b === next.a && this.routine.handlers.length === 0;
  }

  /** Tells one of the ways from a conditional jump what its test has found. */
  private branch(instruction: Instruction, holds: boolean, way: Way): Way {
    const { op, b } = instruction;
    const finding = FINDINGS[op];
    if (finding !== undefined) {
      way.facts = this.after(finding, instruction, holds === (op === Op.JumpIfNotEqual), way);
    } else if (holds) {
      way.facts = this.ifTrue(b, way);
    } else {
      this.isStraight = false;
      if (this.contentOf(b, way).kind !== 'literal') put(way, b, FALSY);
    }
    return way;
  }

  private ifTrue(operand: Operand, way: Way): Facts {
    const content = this.contentOf(operand, way);
    if (content.kind === 'literal' || content.kind === 'range' || content === ANYTHING) this.isStraight = false;
    return ifTrue(content, way.facts);
  }

  /** The facts where the test `op` of an instruction's operands holds, or where it fails. */
  private after(op: Op, { b, c, list }: Instruction, fails: boolean, way: Way): Facts {
    const left = this.contentOf(b, way);
    const right = op === Op.Among ? ANYTHING : this.contentOf(c, way);
    const test = op === Op.Among ? membership(left, this.valuesOf(list)) : comparison(op, left, right);
    const exact = test !== null && isExact(op, test) && !hasFallback(left) && !hasFallback(right) ? test : null;
    const passed = fails ? exact && opposite(exact) : test;
    if (exact === null || passed === null) this.isStraight = false;
    else this.tests.push(passed);
    return given(way.facts, passed);
  }

  private read(owner: Field | null, access: Access, keys: readonly Operand[], fallback?: null): Content {
    const field = this.fields.find(owner, access, this.valuesOf(keys));
    if (field === null) return ANYTHING;
    this.reads.push(field);
    return valueOf(field, fallback);
  }

  /** The three instructions of `a.b ?? constant`, if they stand here. */
  private readWithDefault(index: number, way: Way): Content | undefined {
    const constant = defaultAt(this.routine, index);
    const key = constant === undefined ? undefined : keyIn(this.contentOf(constant, way));
    if (key === undefined) return undefined;
    return this.adjusted(this.resultOf(this.routine.code[index], way), Op.JumpIfNotNull, key);
  }

  private computed({ op, b, c, flags }: Instruction, way: Way): Content {
    const [left, right] = [this.contentOf(b, way), this.contentOf(c, way)];
    const [operand, key] = left.kind === 'literal' && op !== Op.Subtract ? [right, keyIn(left)] : [left, keyIn(right)];
    if (typeof key !== 'number' || flags !== 0 || !OPERATIONS[op].isStandardIn!(this.environment)) return ANYTHING;
    return this.adjusted(operand, op as Adjustment, key) ?? ANYTHING;
  }

  /** A test of the outcome vouches for the read of its base. */
  private adjusted(content: Content, how: Adjustment, key: Key): Content | undefined {
    if (content.kind !== 'field' || content.fallback !== undefined) return undefined;
    const field = this.fields.adjusted(content.field, how, key);
    if (field === null) return undefined;
    if (this.reads.at(-1) === content.field) this.reads.pop();
    this.reads.push(field);
    return valueOf(field, undefined);
  }

  private resultOf(instruction: Instruction, way: Way): Content {
    const { op, b, c, list, flags } = instruction;
    if (flags & (Flag.Prefix | Flag.Assigning)) return ANYTHING;
    switch (op) {
      case Op.Move:
        return this.contentOf(b, way);
      case Op.GetVariable:
        return this.read(null, op, [b]);
      case Op.GetPath:
        return this.read(null, op, list);
      case Op.GetProperty:
      case Op.GetIndex: {
        const owner = this.contentOf(b, way);
        if (owner.kind !== 'field' || c >= 0) return ANYTHING;
        const { field, fallback } = owner;
        return fallback === undefined || fallback === null ? this.read(field, op, [c], fallback) : ANYTHING;
      }
      case Op.Negate:
        return negated(this.contentOf(b, way));
      case Op.Add:
      case Op.Subtract:
      case Op.Multiply:
        return this.computed(instruction, way);
      case Op.NewRange:
        return rangeOf(this.contentOf(b, way), this.contentOf(c, way));
      case Op.Logical:
        return truth(this.ifTrue(b, way));
      case Op.Among:
      case Op.Equal:
      case Op.StrictEqual:
      case Op.Less:
      case Op.LessOrEqual:
      case Op.Greater:
      case Op.GreaterOrEqual:
      case Op.Match:
      case Op.StartsWith:
        return truth(this.after(op, instruction, (flags & Flag.Negated) !== 0, way));
      default:
        return ANYTHING;
    }
  }

  private contentOf(operand: Operand, { registers }: Way): Content {
    if (operand < 0) return literal(this.constants[~operand]);
    return operand < registers.length ? registers[operand] : ANYTHING;
  }

  private valuesOf(operands: readonly Operand[]): Value[] {
    return operands.map((operand) => this.constants[~operand]);
  }

  private send(way: Way, target: number): void {
    this.isStraight = false;
    if (way.facts !== IMPOSSIBLE) this.arrivals[target] = join(way, this.arrivals[target]);
  }
}

function fork({ facts, registers }: Way): Way {
  return { facts, registers: registers.slice() };
}

function put(way: Way, register: Operand, content: Content): Way {
  if (register >= 0 && register < way.registers.length) way.registers[register] = content;
  return way;
}

/** Uses up both. */
function join(way: Way | undefined, other: Way | undefined): Way | undefined {
  if (way === undefined || other === undefined) return way ?? other;
  const { registers, facts } = way;
  for (let register = 0; register < registers.length; register++)
    registers[register] = merged(registers[register], facts, other.registers[register], other.facts);
  way.facts = either(facts, other.facts);
  return way;
}
