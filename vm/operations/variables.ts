import { Flag, MAY_BE_UNSET, Reason } from '../../compiler/bytecode/opcodes.js';
import { Bytes } from '../../runtime/budget/budget.js';
import { Site } from '../../runtime/classes/lookup.js';
import { Fault } from '../../runtime/errors/fault.js';
import { quote } from '../../runtime/errors/wording.js';
import { READ_ONLY } from '../../runtime/host/ownership.js';
import { isPromise } from '../../runtime/host/promises.js';
import type { Value } from '../../runtime/values/value.js';
import { Closure, type Execution, type LinkedInstruction, NO_DATA, type Perform } from '../machine/machine.js';
import { Cell, UNSET } from './markers.js';
import { isForgiven, isVariableForgiven, nullVariable, undefinedVariable } from './missing.js';
import { suspend } from './promises.js';

export function siteOf(instruction: LinkedInstruction): Site {
  return (instruction.cache ??= new Site()) as Site;
}

export const getVariable: Perform = (run, instruction, name) =>
  admitVariable(run, instruction, run.variables.read(run, name as string, siteOf(instruction)));

/** Goes on from a fast path that read `raw` from `owner`, the context or NO_DATA. */
export function resumeVariable(run: Execution, instruction: LinkedInstruction, owner: object, raw: unknown): Value {
  const name = instruction.constantB as string;
  if (raw === undefined && isOptional(instruction) && owner !== NO_DATA && !(name in Object.prototype)) return null;
  if (wasRead(owner, name, raw)) return admitVariable(run, instruction, run.read(owner, name, raw));
  return admitVariable(run, instruction, run.variables.read(run, name, siteOf(instruction)));
}

/** Whether it gives null for a variable that is null or missing, whatever the options. */
export function isOptional({ flags, routine }: LinkedInstruction): boolean {
  if (!routine.program.environment.settings.hidesMistakes) return false;
  return (flags & (Flag.Optional | Flag.Operand)) === (Flag.Optional as number);
}

/** Whether a fast path has read the property, even one whose value is undefined, or passed over it. */
export function wasRead(owner: object, name: string, raw: unknown): boolean {
  return raw !== undefined || (owner !== NO_DATA && !(name in Object.prototype) && Object.hasOwn(owner, name));
}

/** Goes on from what the context gave for the variable. */
export function admitVariable(run: Execution, instruction: LinkedInstruction, value: Value | undefined): Value {
  if (isPromise(value)) suspend(run, value, (resolved) => checkVariable(run, instruction, resolved));
  return checkVariable(run, instruction, value);
}

function checkVariable(run: Execution, instruction: LinkedInstruction, value: Value | undefined): Value {
  if (value !== null && value !== undefined) return value;
  const name = instruction.constantB as string;
  if (value === null) return checkOperand(run, instruction, name);
  if (isVariableForgiven(run, instruction)) return null;
  throw undefinedVariable(run, instruction, name);
}

/** A variable that is null is at fault itself when a strict operator needs its value. */
export function checkOperand(run: Execution, { flags }: LinkedInstruction, name: string): null {
  if (flags & Flag.Operand && run.settings.strict && !run.settings.isNullAbsence && run.operators.isStrict(run))
    throw nullVariable(name, ', and an operator needs its value');
  return null;
}

export const setVariable: Perform = (run, instruction, name, value) =>
  assignVariable(run, instruction, name as string, value);

export function assignVariable(run: Execution, instruction: LinkedInstruction, name: string, value: Value): undefined {
  const { variables } = run;
  if (run.settings.readOnly) throw new Fault('variable', `cannot set ${quote(name)}: ${READ_ONLY}`, { variable: name });
  if (run.settings.lexicalShade && variables.read(run, name) === undefined)
    throw undefinedVariable(run, instruction, name);
  run.charge(1);
  variables.write(run, name, value);
  return undefined;
}

export const readLocal: Perform = (run, instruction, held, name) => {
  const { flags } = instruction;
  const { lexical, lexicalShade } = run.settings;
  if (flags & Flag.Shaded && lexicalShade) {
    if (isForgiven(run, flags)) return null;
    throw ended(name as string);
  }
  if (held !== UNSET && !(flags & Flag.Stale && lexical)) return held ?? checkOperand(run, instruction, name as string);
  const value = run.variables.read(run, name as string);
  if (isPromise(value)) suspend(run, value, (resolved) => resolved);
  if (value === undefined && !(flags & MAY_BE_UNSET) && !isForgiven(run, Flag.OptionalIfSafe))
    throw undefinedVariable(run, instruction, name as string);
  return value ?? null;
};

export const declare: Perform = (run, _instruction, held) => (held === UNSET || run.settings.lexical ? null : held);

export const newCell: Perform = (run, _instruction, value) => {
  run.allocate(Bytes.Object);
  return new Cell(value);
};

export const getCell: Perform = (_run, _instruction, cell) => (cell instanceof Cell ? cell.value : null);

export const setCell: Perform = (_run, _instruction, cell, value) => {
  if (cell instanceof Cell) cell.value = value;
  return undefined;
};

export const tie: Perform = (run, { routine, b }, closure) => {
  if (!(closure instanceof Closure) || closure.routine.parent !== routine) return undefined;
  const { captures } = closure.routine.definition;
  run.charge(captures.length >> 3);
  const index = captures.findIndex(({ from }) => from === b);
  if (index >= 0) closure.captured[index] = closure;
  return undefined;
};

export const refuse: Perform = ({ settings }, _instruction, name, reason) => {
  const variable = name as string;
  if (reason === Reason.Redeclared || (reason === Reason.RedeclaredIfLexical && settings.lexical)) {
    throw new Fault('variable', `variable ${quote(variable)} is already declared`, { variable });
  }
  if (reason === Reason.CapturedIfConstCapture && settings.constCapture) {
    throw new Fault('variable', `variable ${quote(variable)} is captured, and cannot be assigned to`, { variable });
  }
  const hasEnded = reason === Reason.Ended || (reason === Reason.EndedIfLexicalShade && settings.lexicalShade);
  if (hasEnded && settings.strict) throw ended(variable);
  return undefined;
};

function ended(variable: string): Fault {
  return new Fault('variable', `variable ${quote(variable)} is undefined here: its block has ended`, {
    variable,
    isUndefined: true,
  });
}
