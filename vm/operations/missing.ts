// What happens when a variable, a property or a function is not there: null where that is forgiven, and else an error.
import { Flag, Op } from '../../compiler/bytecode/opcodes.js';
import { SHORT_TEXT } from '../../runtime/budget/budget.js';
import { Access } from '../../runtime/classes/lookup.js';
import { Fault } from '../../runtime/errors/fault.js';
import { didYouMean } from '../../runtime/errors/suggest.js';
import { quote } from '../../runtime/errors/wording.js';
import { kindOf, kindsOf } from '../../runtime/values/kinds.js';
import type { Settings } from '../../runtime/values/settings.js';
import type { Value } from '../../runtime/values/value.js';
import { type Execution, type LinkedHandler, type LinkedInstruction, positionOf } from '../machine/machine.js';

/** Whether `strict: false` forgives more than an unknown variable. */
export function isLenient({ strict, hidesMistakes }: Settings): boolean {
  return !strict && hidesMistakes;
}

export function isForgiven({ settings }: Execution, flags: number): boolean {
  const { strict, safe, hidesMistakes } = settings;
  return (flags & Flag.Optional) !== 0 || !strict || (safe && hidesMistakes && (flags & Flag.OptionalIfSafe) !== 0);
}

/** Where a mistake is loud, only `??`, `?:` and `empty` ask whether there is such a variable. */
export function isVariableForgiven(run: Execution, instruction: LinkedInstruction): boolean {
  const { flags, routine } = instruction;
  if (run.settings.hidesMistakes || !(flags & Flag.Optional)) return isForgiven(run, flags);
  const user = userOf(run, instruction);
  run.charge(routine.handlers.length >> 3);
  // The handler of `a ? b : c` takes in its jump, unlike that of `a ?: c`.
  const isCondition = routine.handlers.some(
    (handler) => user.op === Op.JumpIf && handler.end === user.index + 1 && handler.target.index === user.target.index,
  );
  return isForgiven(run, isCondition || user.op === Op.Size ? 0 : flags);
}

/** What takes the value of the chain that this variable starts, or in which it is an index. */
function userOf(run: Execution, { op, a, next, target }: LinkedInstruction): LinkedInstruction {
  let user = op === Op.GetPath ? target : next;
  let chains = 0;
  for (let key = a; user.op === Op.GetIndex && user.c === key; user = user.target, chains++) key = user.a;
  run.charge(chains >> 3);
  return user;
}

export function isMemberForgiven(run: Execution, flags: number, owner: Value, key: Value): boolean {
  if (run.settings.hidesMistakes) return isForgiven(run, flags);
  return (flags & Flag.Optional) !== 0 && !isRefused(run, owner, key, Access.Get);
}

export function isCallForgiven(run: Execution, flags: number): boolean {
  return run.settings.hidesMistakes && isForgiven(run, flags);
}

/** Whether `size` or `empty` takes this failure of its operand for nothing. */
export function isSwallowed({ settings }: Execution, { subject }: Fault, { target }: LinkedHandler): boolean {
  return settings.hidesMistakes ? !subject.isPromise : subject.isUndefined === true && target.op === Op.Empty;
}

/** Fails if the unknown variable `owner` is one of JavaScript's, whose method the engine has in another form. */
export function checkForeignCall(
  run: Execution,
  { routine, index, target, a }: LinkedInstruction,
  owner: string,
): void {
  const { advise } = run.operators.dialect;
  if (advise?.('', owner) === undefined) return;
  run.charge(target.index - index);
  const name = routine.code.slice(index, target.index).find(({ op, b }) => op === Op.CallMethod && b === a)?.constantC;
  if (typeof name !== 'string') return;
  throw new Fault('method', `there is no function ${quote(`${owner}.${name}`)}${advise(name, owner)}`, {
    method: name,
  });
}

export function undefinedVariable(run: Execution, instruction: LinkedInstruction, name: string): Fault {
  function suggest(): string {
    if (isBareKey(instruction, name)) return '; a key needs quotes';
    const names = [...instruction.routine.definition.locals, ...run.variables.names(run)];
    // In `a.b.c` the slip is as likely in `a` as in an antish name.
    const dot = name.indexOf('.');
    return didYouMean(name, names) || (dot < 0 ? suggestLiteral(name) : didYouMean(name.slice(0, dot), names));
  }
  return new Fault('variable', `variable ${quote(name)} is undefined`, { variable: name, isUndefined: true, suggest });
}

/** JavaScript's `{ total: 1 }`. */
function isBareKey(instruction: LinkedInstruction, name: string): boolean {
  const { source } = instruction.routine.program.definition;
  const at = positionOf(instruction);
  return source.text?.[at + name.length] === ':' && /(?:^|[{,]) *$/.test(source.around(at)![0]);
}

/** For `True`, `NULL`, `None` and the like. */
function suggestLiteral(name: string): string {
  const word = name.toLowerCase();
  if (word === 'true' || word === 'false') return `; did you mean '${word}'?`;
  return ['null', 'none', 'nil', 'undefined'].includes(word) ? "; did you mean 'null'?" : '';
}

export function nullVariable(name: string, use = ''): Fault {
  return new Fault('variable', `variable ${quote(name)} is null${use}`, { variable: name });
}

/** A key as an error gives it. */
export function nameOfKey(run: Execution, key: Value): string {
  if (typeof key === 'function' || (typeof key === 'object' && key !== null)) return kindOf(key);
  return typeof key === 'string' && key.length > SHORT_TEXT ? (run.touch(key), key) : String(key);
}

export function missingProperty(run: Execution, owner: Value, key: Value, isWrite: boolean): Fault {
  const property = nameOfKey(run, key);
  const member = typeof key === 'string' ? `property ${quote(property)}` : `index ${property}`;
  const asksForSize =
    !isWrite && (key === 'length' || key === 'size') && ['string', 'list', 'set'].includes(kindOf(owner));
  if (!asksForSize && isRefused(run, owner, key, isWrite ? Access.Set : Access.Get))
    return new Fault('property', refusal(`the ${member} of this ${kindOf(owner)}`), { property });
  const detail = `this ${kindOf(owner)} has no ${member}${isWrite ? ' that can be set' : ''}`;
  const isFunction = !isWrite && kindOf(owner) !== 'object' && run.environment.members.functions.has(property);
  const call = asksForSize ? 'size' : isFunction ? property : undefined;
  const suggest = call === undefined ? suggestMember(run, owner, property) : () => `; write ${call}(…)`;
  return new Fault('property', detail, { property, suggest });
}

export function nullOwnerFault(run: Execution, key: Value, verb: string): Fault {
  const property = nameOfKey(run, key);
  return new Fault('property', `cannot ${verb} ${property === '' ? 'a member' : quote(property)} of null`, {
    property,
  });
}

export function missingMethod(run: Execution, owner: Value, name: string, args: readonly Value[]): Fault {
  const { functions } = run.environment.members;
  const [kind, isWithheld] = [kindOf(owner), isRefused(run, owner, name, Access.Call)];
  const fn = functions.get(name);
  if (fn !== undefined && !(isWithheld && (kind === 'object' || kind === 'map'))) return fn.misfit([owner, ...args]);
  const advice = (): string => run.operators.dialect.advise?.(name) ?? didYouMean(name, functions.keys());
  if (isWithheld)
    return new Fault('method', refusal(`the method ${quote(name)} of this ${kind}`), { method: name, suggest: advice });
  const detail = `this ${kind} has no method ${quote(name)} that takes (${kindsOf(args)})`;
  return new Fault('method', detail, { method: name, suggest: () => advice() || suggestMember(run, owner, name)() });
}

/** Null if the run is lenient. `what` is "function" or "class". */
export function missingCallee(
  run: Execution,
  what: string,
  name: string,
  args: readonly Value[],
  suggest?: () => string,
): null {
  if (isLenient(run.settings)) return null;
  throw new Fault('method', `there is no ${what} ${quote(name)} that takes (${kindsOf(args)})`, {
    method: name,
    suggest,
  });
}

/** What Java has and this engine lacks is never forgiven: a null would pass for Java's answer. */
export function checkAbsence(absence: string | undefined, method: string): void {
  if (absence !== undefined) throw new Fault('method', absence, { method });
}

export function refusal(what: string): string {
  return `the engine's permissions refuse ${what}`;
}

/** Null if the run is lenient. `what` is "function" or "class". */
export function refusedCallee(run: Execution, what: string, name: string): null {
  if (isLenient(run.settings)) return null;
  throw new Fault('method', refusal(`the ${what} ${quote(name)}`), { method: name });
}

export function isRefused(run: Execution, owner: Value, key: Value, access: Access, isNamespace = false): boolean {
  if (typeof key !== 'string' || key.length > SHORT_TEXT) return false;
  return run.environment.members.refuses(owner, key, access, isNamespace);
}

function suggestMember(run: Execution, owner: Value, name: string): () => string {
  const hasLength = (): boolean => run.operators.dialect.member?.(run, owner, 'length') !== undefined;
  return () =>
    didYouMean(name, hasLength() ? ['length'] : []) || didYouMean(name, run.environment.members.names(run, owner));
}

/** Whether a chain may end quietly at a null owner. */
export function maySkip({ settings }: Execution, flags: number): boolean {
  if (flags & Flag.Assigning) return isLenient(settings) && settings.antish && (flags & Flag.Variable) !== 0;
  if (isLenient(settings) || (settings.safe && settings.isNullAbsence)) return true;
  const [always, ifSafe] =
    flags & Flag.Variable && !settings.antish
      ? [Flag.SkipRoot, Flag.SkipRootIfSafe]
      : [Flag.SkipNull, Flag.SkipNullIfSafe];
  return (flags & always) !== 0 || (settings.safe && (flags & ifSafe) !== 0);
}

/** A step of a chain met a null owner. Gives "skip" if that is no error. `variable` names the owner if it is one. */
export function skipOrFail(
  run: Execution,
  instruction: LinkedInstruction,
  key: Value,
  verb: string,
  variable?: string,
): undefined {
  const { flags, routine, b } = instruction;
  if (maySkip(run, flags)) return undefined;
  if (!(flags & Flag.Variable) || flags & Flag.Assigning || !run.settings.antish) throw nullOwnerFault(run, key, verb);
  throw nullVariable(variable ?? routine.definition.locals[b] ?? '');
}
