import { isHostInstance } from '../../runtime/arithmetic/duck-typing.js';
import { callOperatorMethod } from '../../runtime/arithmetic/operator-methods.js';
import { SHORT_TEXT } from '../../runtime/budget/budget.js';
import { Access, Site } from '../../runtime/classes/lookup.js';
import { JexlMap, JexlSet } from '../../runtime/collections/keyed.js';
import { ArrayList, Ownership } from '../../runtime/collections/list.js';
import { ObjectVariables } from '../../runtime/context/variables.js';
import { Fault } from '../../runtime/errors/fault.js';
import { didYouMean } from '../../runtime/errors/suggest.js';
import { isPromise, markHandled, settled } from '../../runtime/host/promises.js';
import type { Invoker } from '../../runtime/library/method.js';
import type { HostFunction } from '../../runtime/platform/intrinsics.js';
import { isPlainObject, kindOf } from '../../runtime/values/kinds.js';
import type { Value } from '../../runtime/values/value.js';
import {
  Closure,
  type Execution,
  type LinkedInstruction,
  type Outcome,
  type Perform,
  ScriptCall,
} from '../machine/machine.js';
import { callContext } from './context-methods.js';
import { NamePrefix } from './markers.js';
import {
  checkAbsence,
  isCallForgiven,
  isRefused,
  missingCallee,
  missingMethod,
  nameOfKey,
  refusal,
  refusedCallee,
  skipOrFail,
} from './missing.js';
import { callInNamespace, callNamespace, moduleNamed } from './namespaces.js';
import { awaited, suspend } from './promises.js';
import { completeName, hasOwn } from './properties.js';
import { callScript } from './scripts.js';

/** Undefined if `callee` is no function that the script may call. */
function callValue(run: Execution, callee: Value | undefined, self: unknown, args: Value[]): Outcome {
  if (callee instanceof Closure) return new ScriptCall(callee, args);
  if (typeof callee !== 'function') return callScript(run, callee ?? null, args);
  return awaited(run, run.environment.members.callFunction(run, callee as HostFunction, self, args));
}

export const call: Perform = (run, instruction, callee, name, args) => {
  const outcome = callValue(run, callee, undefined, args);
  if (outcome !== undefined) return outcome;
  if (name !== '') return callTopLevel(run, instruction, name as string, args, callee);
  if (isCallForgiven(run, instruction.flags)) return null;
  if (isRefusedFunction(run, callee)) throw new Fault('method', refusal('this function'), { method: '' });
  throw new Fault('method', `cannot call this ${kindOf(callee)}`, { method: '' });
};

export const callName: Perform = (run, instruction, _b, name, args) => {
  const mayBeVariable = !run.isPlain || ((name as string) in run.context && hasOwn(run.context, name as string));
  return (mayBeVariable ? callVariable : callTopLevel)(run, instruction, name as string, args);
};

function callVariable(run: Execution, instruction: LinkedInstruction, name: string, args: Value[]): Outcome {
  function proceed(callee: Value | undefined): Outcome {
    const outcome = callValue(run, callee, run.isPlain ? run.context : undefined, args);
    return outcome === undefined ? callTopLevel(run, instruction, name, args, callee) : outcome;
  }
  // A method of the context's object comes before a property, which would be that method without its object.
  const result = run.variables.call?.(run, name, args);
  if (result !== undefined) return awaited(run, result);
  const callee = run.variables.read(run, name);
  if (isPromise(callee)) suspend(run, callee, proceed);
  return callee === undefined ? callTopLevel(run, instruction, name, args) : proceed(callee);
}

/** What a call by name knows: the libraries' function of that name. */
class FunctionCache {
  constructor(readonly invoker: Invoker) {}
}

/** What `name(…)` calls unless a variable or the namespace without a prefix has such a function. */
export function libraryFunctionOf(instruction: LinkedInstruction): Invoker | undefined {
  const { cache, routine, constantC: name, list } = instruction;
  if (cache instanceof FunctionCache) return cache.invoker;
  const invoker = routine.program.environment.members.functions.get(name as string)?.asFunction(list.length);
  if (invoker !== undefined) instruction.cache ??= new FunctionCache(invoker);
  return invoker;
}

/** A function of the context, of the namespace without a prefix or of a library, or else an operator by its name. `held` is the variable of that name. */
function callTopLevel(
  run: Execution,
  instruction: LinkedInstruction,
  name: string,
  args: Value[],
  held?: Value,
): Value {
  const own = run.settings.contextMethods ? callContext(run, instruction, name, args) : undefined;
  if (own !== undefined) return own;
  const invoker = name === instruction.constantC ? libraryFunctionOf(instruction) : undefined;
  const isUnrivalled = invoker !== undefined && run.isPlain && !run.environment.namespaces.has('');
  let result = isUnrivalled ? undefined : callInNamespace(run, instruction, '', name, args);
  if (result === undefined) result = invoker?.(run, null, args);
  if (result === undefined) result = callOperatorMethod(run, name, args);
  if (result !== undefined) return awaited(run, result);
  if (isCallForgiven(run, instruction.flags)) return null;
  const namespace = run.environment.namespaces.get('');
  const isWithheld = namespace !== undefined && isRefused(run, namespace, name, Access.Call, true);
  const isMethod = run.variables instanceof ObjectVariables && isRefused(run, run.variables.object, name, Access.Call);
  if (isWithheld || isMethod || isRefusedFunction(run, held)) return refusedCallee(run, 'function', name);
  const known = (): string[] => [
    ...run.environment.members.functions.keys(),
    ...instruction.routine.definition.locals,
    ...(namespace === undefined ? [] : run.environment.members.functionsOf(namespace)),
    ...run.variables.names(run),
  ];
  return missingCallee(
    run,
    'function',
    name,
    args,
    () => run.operators.dialect.advise?.(name) ?? didYouMean(name, known()),
  );
}

function isRefusedFunction({ environment }: Execution, value: Value | undefined): boolean {
  return typeof value === 'function' && !environment.members.mayHandOn(value);
}

/** `prefix:name(…)`. A module of that name comes before any namespace. */
export const callPrefixed: Perform = (run, instruction, prefix, name, args) => {
  const module = moduleNamed(run, instruction.routine.program, prefix as string);
  if (module === undefined || module === null)
    return callNamespace(run, instruction, prefix as string, name as string, args);
  const outcome = callMember(run, module, name as string, args);
  return outcome === undefined ? missingCallee(run, 'function', name as string, args) : outcome;
};

/** What a call site with a constant name knows: the library's methods for strings, and for one of the engine's classes. */
export class MethodCache {
  readonly site = new Site();
  /** The libraries' function of that name. It comes first, and where there is one the others are not kept. */
  readonly onAny: Invoker | undefined;
  readonly onString: Invoker | undefined;
  /** The class of the last such receiver. */
  type: unknown = ArrayList;
  onType: Invoker | undefined;

  constructor(private readonly instruction: LinkedInstruction) {
    const { routine, constantC: name, list } = instruction;
    this.onAny = routine.program.environment.members.functions.get(name as string)?.asMethod(list.length);
    this.onString = this.find('');
    this.onType = this.find(new ArrayList([], Ownership.Private));
  }

  invokerFor(owner: Value): Invoker | undefined {
    if (typeof owner === 'string') return this.onString;
    if (!(owner instanceof ArrayList || owner instanceof JexlMap || owner instanceof JexlSet)) return undefined;
    if (owner.constructor !== this.type) [this.type, this.onType] = [owner.constructor, this.find(owner)];
    return this.onType;
  }

  private find(receiver: Value): Invoker | undefined {
    const { routine, constantC: name, list } = this.instruction;
    const { members } = routine.program.environment;
    return typeof name === 'string' && this.onAny === undefined
      ? members.libraryMethod(receiver, name, list.length)
      : undefined;
  }
}

export function methodCacheOf(instruction: LinkedInstruction): MethodCache {
  return (instruction.cache ??= new MethodCache(instruction)) as MethodCache;
}

export const callMethod: Perform = (run, instruction, owner, key, args) => {
  const cache = methodCacheOf(instruction);
  if (cache.onAny !== undefined && owner !== null && !(owner instanceof NamePrefix)) {
    const name = key as string;
    const own =
      isHostInstance(owner) || hasOwnMethod(run, owner, name) ? callMember(run, owner, name, args) : undefined;
    const outcome = own === undefined ? awaited(run, cache.onAny(run, owner, args)) : own;
    if (outcome !== undefined) return outcome;
  }
  const result = cache.invokerFor(owner)?.(run, owner, args);
  if (result !== undefined) return owner instanceof JexlMap ? awaited(run, result) : result;
  if (owner === null) return skipOrFail(run, instruction, key, 'call');
  if (owner instanceof NamePrefix) return callVariable(run, instruction, completeName(run, owner, key), args);
  const name = nameOfKey(run, key);
  const outcome = callMember(run, owner, name, args, cache.site, instruction);
  if (outcome !== undefined) return outcome;
  const isJavas = cache.onAny === undefined && run.operators.dialect.advise?.(name) === undefined;
  if (isJavas) checkAbsence(run.environment.members.absenceOfMethod(owner, name, args.length), name);
  if (isCallForgiven(run, instruction.flags)) return null;
  throw missingMethod(run, owner, name, args);
};

/** A real method, or else a function stored under that name, or one of the context's, or an operator by its name. */
export function callMember(
  run: Execution,
  owner: Value,
  name: string,
  args: Value[],
  site?: Site,
  instruction?: LinkedInstruction,
): Outcome {
  const { members } = run.environment;
  const result = hasOwnMethod(run, owner, name) ? undefined : members.call(run, owner, name, args, site);
  if (result !== undefined) return awaited(run, result);
  const holdsFunctions = typeof owner === 'object' && owner !== null && !(owner instanceof ArrayList);
  const stored = holdsFunctions ? settled(run, owner, name, members.get(run, owner, name, false) ?? null) : undefined;
  const outcome = callValue(run, stored, owner instanceof JexlMap ? undefined : owner, args);
  if (outcome !== undefined) return outcome;
  if (run.settings.contextMethods && instruction !== undefined && !isRefused(run, owner, name, Access.Call)) {
    const extended = callContext(run, instruction, name, [owner, ...args]);
    if (extended !== undefined) return extended;
  }
  // A missing or denied `cart.add(x)` must not quietly become `cart + x`.
  const isOperand = kindOf(owner) !== 'object' && members.admitsMethod(owner, name);
  return isOperand ? callOperatorMethod(run, name, [owner, ...args]) : undefined;
}

/** The host's `{ get(id) {…} }` means its own `get`, not that of a map. */
function hasOwnMethod({ environment }: Execution, owner: Value, name: string): boolean {
  if (name.length > SHORT_TEXT || !isPlainObject(owner) || !hasOwn(owner, name)) return false;
  const member = owner[name];
  // A getter may have made a promise, for which nobody will wait.
  if (typeof member === 'object') markHandled(member);
  return typeof member === 'function' && environment.members.callsFunctions && !environment.exported.has(member);
}
