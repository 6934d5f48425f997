import { Op } from '../../compiler/bytecode/opcodes.js';
import { MODULE_PRAGMA } from '../../compiler/bytecode/program.js';
import { Access } from '../../runtime/classes/lookup.js';
import type { JexlContext } from '../../runtime/context/context.js';
import { Fault } from '../../runtime/errors/fault.js';
import { didYouMean } from '../../runtime/errors/suggest.js';
import { quote } from '../../runtime/errors/wording.js';
import { callHost } from '../../runtime/host/call.js';
import { isLibraryClass } from '../../runtime/library/catalog.js';
import type { Invoker } from '../../runtime/library/method.js';
import { type HostFunction, sortOf } from '../../runtime/platform/intrinsics.js';
import { inRunsKinds } from '../../runtime/run/convert.js';
import type { Value } from '../../runtime/values/value.js';
import {
  type Environment,
  type Execution,
  type LinkedInstruction,
  type LinkedProgram,
  type Outcome,
  type Perform,
  ScriptCall,
} from '../machine/machine.js';
import { checkAbsence, isRefused, missingCallee, refusedCallee } from './missing.js';
import { awaited } from './promises.js';
import { callScript, include, isInclude } from './scripts.js';

/** What a call has found in one of the engine's namespaces, good until the host replaces those or the permissions. */
class Known {
  readonly namespaces: Environment['namespaces'];
  readonly members: Environment['members'];

  constructor({ namespaces, members }: Environment) {
    this.namespaces = namespaces;
    this.members = members;
  }

  holdsIn({ namespaces, members }: Environment): boolean {
    return this.namespaces === namespaces && this.members === members;
  }
}

/** For a function of the host's. */
export class KnownFunction extends Known {
  /** Whether only numbers may go to it unchecked. */
  readonly coerces: boolean;

  constructor(
    environment: Environment,
    readonly namespace: Readonly<Record<string, unknown>>,
    readonly name: string,
    readonly fn: HostFunction,
  ) {
    super(environment);
    this.coerces = sortOf(fn) !== 'function';
  }

  override holdsIn(environment: Environment): boolean {
    return super.holdsIn(environment) && this.namespace[this.name] === this.fn;
  }
}

/** For a namespace that is one of the library's classes. */
class KnownStatic extends Known {
  constructor(
    environment: Environment,
    readonly invoker: Invoker,
  ) {
    super(environment);
  }
}

/** What a run has made for its namespaces. */
class RunNamespaces {
  readonly instances = new Map<object, object>();
  readonly modules = new Map<LinkedProgram, Map<string, Value>>();
}

/** Gives the value of a `jexl.module` pragma's expression the name of a namespace. A script stands for its result. */
export function defineModule(run: Execution, program: LinkedProgram, key: string, value: Value): void {
  const outcome = callScript(run, value, []);
  const module = outcome instanceof ScriptCall ? run.invoke(outcome.closure, outcome.args) : outcome;
  const { modules } = run.local(RunNamespaces);
  const named = modules.get(program) ?? new Map<string, Value>();
  modules.set(program, named.set(key.slice(MODULE_PRAGMA.length), module === undefined ? value : module));
}

export function moduleNamed(run: Execution, program: LinkedProgram, prefix: string): Value | undefined {
  return program.modules.size === 0 ? undefined : run.local(RunNamespaces).modules.get(program)?.get(prefix);
}

/** The function that `prefix:name` is, short of a module, in every run whose context is a plain object. */
export function knownFunction(program: LinkedProgram, prefix: string, name: string): KnownFunction | undefined {
  const { namespaces, members } = program.environment;
  const namespace = namespaces.get(prefix);
  if (namespace === undefined || members.needsInstance(namespace) || program.namespaces.has(prefix)) return undefined;
  const fn = members.namespaceFunction(namespace, name);
  return fn && new KnownFunction(program.environment, namespace as KnownFunction['namespace'], name, fn);
}

function knownStatic(instruction: LinkedInstruction): KnownStatic | undefined {
  const { cache, routine, constantB: prefix, constantC: name, list } = instruction;
  const { environment, namespaces: declared } = routine.program;
  if (cache instanceof KnownStatic && cache.holdsIn(environment)) return cache;
  if (declared.has(prefix as string)) return undefined;
  const invoker = environment.members.libraryStatic(
    environment.namespaces.get(prefix as string),
    name as string,
    list.length,
  );
  return invoker && (instruction.cache = new KnownStatic(environment, invoker));
}

/** Undefined if there is no such namespace or function. */
export function callInNamespace(
  run: Execution,
  instruction: LinkedInstruction,
  prefix: string,
  name: string,
  args: Value[],
): Value | undefined {
  const { environment } = run;
  const { program } = instruction.routine;
  if (run.isPlain) {
    const { cache } = instruction;
    const isKnown = cache instanceof KnownFunction && cache.holdsIn(environment);
    const known = isKnown ? cache : knownFunction(program, prefix, name);
    // `a.b()` comes here for the antish name `a.b`, and has a cache of its own. A module may be null in this run only.
    if (!isKnown && instruction.op !== Op.CallMethod && !program.modules.has(prefix)) instruction.cache = known ?? null;
    if (known !== undefined) return callHost(run, known.fn, known.namespace, args);
  }
  const namespace = resolve(run, program, prefix);
  return namespace === undefined
    ? undefined
    : environment.members.callNamespace(run, instanceFor(run, namespace), name, args);
}

function resolve(run: Execution, program: LinkedProgram, prefix: string): object | undefined {
  const { context, environment } = run;
  run.charge(4 + (prefix.length >> 4));
  const own = run.isPlain ? undefined : (context as JexlContext).resolveNamespace?.(prefix);
  const found = own ?? program.namespaces.get(prefix) ?? environment.namespaces.get(prefix);
  if (typeof found !== 'string')
    return typeof found === 'object' || typeof found === 'function' ? (found ?? undefined) : undefined;
  run.scan(found);
  return environment.members.findClass(found, null);
}

/** A class with instance methods is constructed with the context, once per run. */
function instanceFor(run: Execution, namespace: object): object {
  if (!run.environment.members.needsInstance(namespace)) return namespace;
  const { instances } = run.local(RunNamespaces);
  if (!instances.has(namespace))
    instances.set(namespace, Reflect.construct(namespace as HostFunction, [run.context]) as object);
  return instances.get(namespace)!;
}

/** `prefix:name(…)` where there is no such module. Unlike `callInNamespace`, it fails if there is nothing to call. */
export function callNamespace(
  run: Execution,
  instruction: LinkedInstruction,
  prefix: string,
  name: string,
  args: Value[],
): Outcome {
  let result = run.isPlain ? inRunsKinds(run, knownStatic(instruction)?.invoker(run, null, args)) : undefined;
  if (result === undefined) result = callInNamespace(run, instruction, prefix, name, args);
  if (result !== undefined) return awaited(run, result);
  const { program } = instruction.routine;
  const namespace = resolve(run, program, prefix);
  if (namespace !== undefined) {
    const target = instanceFor(run, namespace);
    if ([target, namespace].some((holder) => isRefused(run, holder, name, Access.Call, true)))
      return refusedCallee(run, 'function', name);
    if (isLibraryClass(target)) checkAbsence(run.environment.members.absenceOfMethod(target, name, args.length), name);
    return missingCallee(run, 'function', name, args, () =>
      didYouMean(name, run.environment.members.functionsOf(target)),
    );
  }
  if (run.output !== null && isInclude(program.definition, prefix, name)) return include(run, args);
  const className = program.namespaces.get(prefix);
  if (typeof className === 'string')
    checkAbsence(run.environment.members.absenceOfClass(className), `${prefix}:${name}`);
  const suggest = (): string => didYouMean(prefix, run.environment.namespaces.keys());
  throw new Fault('method', `there is no namespace ${quote(prefix)}`, { method: `${prefix}:${name}`, suggest });
}

export const construct: Perform = (run, { flags, routine }, type, _c, args) => {
  const { members } = run.environment;
  const imports = flags === 0 ? null : routine.program.imports;
  const made = members.construct(run, type, args, imports);
  if (made !== undefined) return awaited(run, made);
  const name = typeof type === 'string' ? (run.touch(type), type) : '';
  checkAbsence(members.absenceOfClass(name, imports), name);
  return members.refusesNew(type, imports)
    ? refusedCallee(run, 'class', name)
    : missingCallee(run, 'class', name, args);
};
