// A null operand: forgiven without an error where a handler would forgive it, and else named in the error.
import { Op, OPCODE_LIST } from '../../compiler/bytecode/opcodes.js';
import { HandlerKind } from '../../compiler/bytecode/program.js';
import { HostTable } from '../../runtime/collections/in-place.js';
import type { JexlMap } from '../../runtime/collections/keyed.js';
import { viewOf } from '../../runtime/collections/views.js';
import { didYouMean } from '../../runtime/errors/suggest.js';
import { printable, quote, shorten } from '../../runtime/errors/wording.js';
import type { Table, Value } from '../../runtime/values/value.js';
import type { Execution, LinkedHandler, LinkedInstruction } from '../machine/machine.js';

/** The handler that would take a null operand here and go on with null, if that is the first to be asked. */
export function forgiverOf({ routine, index }: LinkedInstruction): LinkedHandler | undefined {
  const handler = routine.handlers.find(({ start, end }) => index >= start && index < end);
  return handler?.kind === HandlerKind.Forgive || handler?.kind === HandlerKind.Swallow ? handler : undefined;
}

/** Whether the operation may give undefined in place of failing, since throwing takes a hundred times as long. */
export function isForgivenNull(run: Execution, instruction: LinkedInstruction): boolean {
  const { strictArithmetic, hidesMistakes } = run.settings;
  if (!strictArithmetic || !hidesMistakes || forgiverOf(instruction) === undefined) return false;
  run.charge(2 + instruction.routine.handlers.length / 8);
  return true;
}

/** What a map gives for a key that it lacks. */
export function missed(run: Execution, map: Value, key: Value): null {
  run.missedIn = map;
  run.missedKey = key;
  return null;
}

/** For the end of a message: what gave the operand that is null, and what may have been meant. */
export function nameNull(run: Execution, instruction: LinkedInstruction, b: Value, c: Value): () => string {
  const { missedIn, missedKey } = run;
  return () => {
    const registers = [b === null ? instruction.b : -1, c === null ? instruction.c : -1].filter(
      (operand) => operand >= 0,
    );
    const names = registers.flatMap((register) => nameOf(instruction, register, LONGEST_CHAIN) ?? []);
    const key = typeof missedKey === 'string' ? missedKey : '';
    const misspelt =
      key === '' ? undefined : names.find((name) => name.endsWith(`.${key}`) || name.endsWith(`[${quote(key)}]`));
    if (misspelt === undefined) return names.length === 0 ? '' : `: ${shown(names[0])}`;
    const { table } = viewOf(missedIn) as Partial<JexlMap>;
    const isThere = table?.get(run, key) !== undefined;
    return `: ${shown(misspelt)}${isThere ? '' : didYouMean(key, readableNames(run, missedIn, table))}`;
  };
}

/** Of a map, only the keys: its method `of` is not what `order.off` meant. */
function* readableNames(run: Execution, owner: Value, table: Table | undefined): Iterable<string> {
  for (const name of run.environment.members.names(run, owner)) {
    if (table instanceof HostTable ? table.has(run, name) : table === undefined || table.get(run, name) !== undefined)
      yield name;
  }
}

const LONGEST_CHAIN = 8;
const LONGEST_NAME = 100;

function shown(name: string): string {
  return printable(shorten(name, LONGEST_NAME));
}

/** The chain that left its value in `register` for `user`, as a script would write it; undefined unless that is sure. */
function nameOf(user: LinkedInstruction, register: number, depth: number): string | undefined {
  const { code, definition } = user.routine;
  if (register < definition.locals.length) return definition.locals[register];
  const source = code.findLast(
    ({ op, a, index }) => index < user.index && a === register && OPCODE_LIST[op].a === 'register',
  );
  if (source === undefined || depth === 0 || isBypassed(source, user)) return undefined;
  const { op, b, c, constantB, constantC, constants } = source;
  if (op === Op.GetVariable) return constantB as string;
  if (op === Op.GetPath) return (constants as string[]).join('.');
  const key = typeof constantC === 'string' || typeof constantC === 'number' ? constantC : undefined;
  if (op === Op.CallName) return `${key}(…)`;
  if (op === Op.CallNamespace) return `${constantB as string}:${key}(…)`;
  const isMember = op === Op.GetProperty || op === Op.GetIndex || op === Op.CallMethod;
  const owner = isMember && b >= 0 ? nameOf(source, b, depth - 1) : undefined;
  if (owner === undefined) return undefined;
  if (op !== Op.GetIndex) return `${owner}.${key ?? '…'}${op === Op.CallMethod ? '(…)' : ''}`;
  return `${owner}[${typeof key === 'string' ? quote(key) : (key ?? definition.locals[c] ?? '…')}]`;
}

/** Whether a branch can lead past `source` to `user`. The steps of a chain skip to its end, and are part of it. */
function isBypassed(source: LinkedInstruction, user: LinkedInstruction): boolean {
  return user.routine.code.some(
    ({ op, index, target }) =>
      OPCODE_LIST[op].jump !== undefined &&
      OPCODE_LIST[op].a === undefined &&
      index < source.index &&
      target.index > source.index &&
      target.index <= user.index,
  );
}

const TAKE_NULL: ReadonlySet<Op> = new Set([
  Op.JumpIfNotNull,
  Op.Equal,
  Op.JumpIfEqual,
  Op.JumpIfNotEqual,
  Op.Among,
  Op.Return,
]);

/** And these do where null is absence. */
// prettier-ignore
const TAKE_ABSENCE: ReadonlySet<Op> = new Set([
  Op.JumpIf, Op.Not, Op.Logical, Op.Less, Op.LessOrEqual, Op.Greater, Op.GreaterOrEqual,
  Op.JumpIfLess, Op.JumpIfLessOrEqual, Op.JumpIfGreater, Op.JumpIfGreaterOrEqual,
]);

/** Whether a null that this reads goes where it is no error, so that there is no need to note where it was missed. */
export function dropsNull({ a, next, routine }: LinkedInstruction): boolean {
  const { isNullAbsence } = routine.program.environment.settings;
  return next.b === a && (TAKE_NULL.has(next.op) || (isNullAbsence && TAKE_ABSENCE.has(next.fastPath)));
}
