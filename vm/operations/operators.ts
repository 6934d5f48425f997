import { Flag } from '../../compiler/bytecode/opcodes.js';
import { toleratesNull } from '../../runtime/arithmetic/strictness.js';
import { JexlMap } from '../../runtime/collections/keyed.js';
import { Layout, RecordTable } from '../../runtime/collections/record-table.js';
import { Failure } from '../../runtime/errors/fault.js';
import { kindOf, kindsOf } from '../../runtime/values/kinds.js';
import type { Operators, Run, Value } from '../../runtime/values/value.js';
import { type Execution, type LinkedInstruction, NO_FAST_PATH, type Perform } from '../machine/machine.js';
import { nullVariable } from './missing.js';
import { isForgivenNull, nameNull } from './null-operands.js';
import { awaited } from './promises.js';
import { isComparableAsIs, type Shortcut } from './shortcuts.js';

type Unary = (run: Run, operand: Value) => Value;
type Binary = (run: Run, b: Value, c: Value) => Value | undefined;

/** The members of Operators that take one or two values. */
export type OperatorName = {
  [Name in keyof Operators]-?: Operators[Name] extends Binary | undefined ? Name : never;
}[keyof Operators];

export interface Operator {
  /** As a script writes it. */
  readonly symbol: string;
  readonly name: OperatorName;
  readonly isUnary?: true;
  /** The hook that comes first in a compound assignment. */
  readonly hook?: OperatorName;
  /** A local that is null is a variable error, as a variable of the context would be. */
  readonly namesNull?: true;
  readonly shortcut?: Shortcut;
}

/** The operation of an operator, with or without its shortcut. */
export function performOperator(operator: Operator, isStandard: boolean): Perform {
  const { shortcut } = operator;
  if (!isStandard) return (run, instruction, b, c) => awaited(run, apply(run, instruction, operator, b, c, false));
  if (shortcut === undefined) return (run, instruction, b, c) => apply(run, instruction, operator, b, c, true);
  return (run, instruction, b, c) => shortcut(run, b, c) ?? apply(run, instruction, operator, b, c, true);
}

function apply(
  run: Execution,
  instruction: LinkedInstruction,
  operator: Operator,
  b: Value,
  c: Value,
  isStandard: boolean,
): Value | undefined {
  const { operators } = run;
  const { name, hook, isUnary } = operator;
  if (operator.namesNull && (b === null || c === null)) refuseNullLocal(run, instruction, name, b, c);
  run.charge(1);
  try {
    if (hook !== undefined && instruction.flags & Flag.Compound) {
      const hooked = operators[hook]?.(run, b, c);
      if (hooked !== undefined) return hooked;
      if (name === 'add' && appendsNothing(run, b, c)) return b;
    }
    const refusesNull = isStandard && !toleratesNull(name) && name !== 'startsWith' && name !== 'endsWith';
    if (refusesNull && (b === null || (c === null && !isUnary)) && isForgivenNull(run, instruction)) return undefined;
    // `b =~ c` asks the container.
    if (name === 'contains') return operators.contains(run, c, b);
    return isUnary ? (operators[name] as Unary)(run, b) : (operators[name] as Binary)(run, b, c);
  } catch (thrown) {
    const operation = `'${operator.symbol}' on ${isUnary ? kindOf(b) : `${kindOf(b)} and ${kindOf(c)}`}`;
    throw named(run, thrown, operation, nameNull(run, instruction, b, c));
  }
}

/** Under strict arithmetic `text + null` is an error, but JEXL lets `text += null` pass. */
function appendsNothing(run: Execution, b: Value, c: Value): boolean {
  const { operators } = run;
  return (
    c === null &&
    run.settings.hidesMistakes &&
    typeof b === 'string' &&
    !operators.overridden.has('add') &&
    operators.isStrict(run, 'add')
  );
}

function refuseNullLocal(run: Execution, instruction: LinkedInstruction, name: OperatorName, b: Value, c: Value): void {
  const { locals } = instruction.routine.definition;
  const local: string | undefined =
    (b === null ? locals[instruction.b] : undefined) ?? (c === null ? locals[instruction.c] : undefined);
  if (local !== undefined && run.settings.strict && !run.settings.isNullAbsence && run.operators.isStrict(run, name)) {
    throw nullVariable(local, ', and an operator needs its value');
  }
}

function named(run: Run, thrown: unknown, operation: string, suggest?: () => string): unknown {
  if (!(thrown instanceof Failure)) return thrown;
  const unforgivable = { isNullOperand: false, suggest: () => `${suggest?.() ?? ''} (give it a default with ??)` };
  const aboutNull = run.settings.hidesMistakes ? { suggest } : unforgivable;
  return thrown.within('operator', `cannot do ${operation}`, thrown.subject.isNullOperand ? aboutNull : {});
}

/** The condition of JumpIf. */
export const isTrue: Perform = (run, instruction, value) => {
  const { flags } = instruction;
  if (value === null && flags & Flag.Predicate) return false;
  return truthOf(run, instruction, value, flags & Flag.Operand ? 'toBoolean' : 'testPredicate');
};

export const logical: Perform = (run, instruction, value) => {
  const truth = truthOf(run, instruction, value, 'toBoolean');
  return run.settings.booleanLogical || truth === undefined ? truth : value;
};

function truthOf(
  run: Execution,
  instruction: LinkedInstruction,
  value: Value,
  test: 'toBoolean' | 'testPredicate',
): boolean | undefined {
  if (value === null && instruction.fastPath !== NO_FAST_PATH && isForgivenNull(run, instruction)) return undefined;
  try {
    return run.operators[test](run, value);
  } catch (thrown) {
    throw named(
      run,
      thrown,
      `${test === 'toBoolean' ? "'&&' or '||'" : 'a test'} on ${kindOf(value)}`,
      nameNull(run, instruction, value, false),
    );
  }
}

export const isSame: Perform = (run, _instruction, b, c) => (c === null ? b === null : run.equal(b, c));

export const isInstance: Perform = (run, { routine }, value, type) =>
  run.environment.members.isInstance(run, value, type, routine.program.imports);

export function performLiteral(builder: 'arrayBuilder' | 'setBuilder' | 'mapBuilder'): Perform {
  return (run, { flags }, _b, _c, items) => {
    try {
      return run.operators[builder](run, items, (flags & Flag.Extended) !== 0);
    } catch (thrown) {
      throw named(run, thrown, `a literal of ${kindsOf(items)}`);
    }
  };
}

/** The layout of a map literal whose keys are constants. */
export function layoutOf(instruction: LinkedInstruction): Layout | undefined {
  const { constants } = instruction;
  instruction.cache ??= {
    layout: constants.length % 2 === 0 ? Layout.of(constants.filter((_, i) => i % 2 === 0)) : undefined,
  };
  return (instruction.cache as { layout?: Layout }).layout;
}

const buildMap = performLiteral('mapBuilder');

export const newMap: Perform = (run, instruction, b, c, items) => {
  const layout = layoutOf(instruction);
  if (layout === undefined) return buildMap(run, instruction, b, c, items);
  run.allocate(layout.bytes);
  return new JexlMap(
    new RecordTable(
      layout,
      layout.keys.map((_, slot) => items[2 * slot + 1]),
    ),
  );
};

const MATCH: Operator = { symbol: '=~', name: 'contains' };

/** V8 inlines this loop into the interpreter, where `includes` would be a call. */
export function isAmong(value: Value, constants: readonly Value[]): boolean {
  for (let index = 0; index < constants.length; index++) if (constants[index] === value) return true;
  return false;
}

export const among: Perform = (run, instruction, value) => {
  const { constants, flags, fastPath } = instruction;
  if (fastPath !== NO_FAST_PATH && isComparableAsIs(value)) return isAmong(value, constants);
  const build = flags & Flag.Set ? run.operators.setBuilder : run.operators.arrayBuilder;
  return apply(run, instruction, MATCH, value, build(run, [...constants], (flags & Flag.Extended) !== 0), false);
};
