// Inline paths for calls.
import { Op, OPCODE_LIST } from '../../compiler/bytecode/opcodes.js';
import { JexlMap } from '../../runtime/collections/keyed.js';
import { ArrayList } from '../../runtime/collections/list.js';
import { afterHost } from '../../runtime/host/call.js';
import { CONSTANT, type Fold, type Invoker, METERED, type Parts } from '../../runtime/library/method.js';
import { unboxed } from '../../runtime/numbers/boxes.js';
import { Dialogue } from '../../runtime/values/callable.js';
import { isPlainArray } from '../../runtime/values/kinds.js';
import type { Value } from '../../runtime/values/value.js';
import {
  Closure,
  DEEPEST_NATIVE_CALL,
  type Execution,
  type LinkedInstruction,
  type LinkedRoutine,
  NO_DATA,
  ScriptCall,
} from '../machine/machine.js';
import { libraryFunctionOf, methodCacheOf } from '../operations/calls.js';
import { knownFunction } from '../operations/namespaces.js';
import { awaited, Suspension } from '../operations/promises.js';
import { isOrdinaryName } from '../operations/properties.js';
import { isExactly, isSimpleCode } from './accesses.js';
import { all, type Code, commas, js, lines, NOTHING } from './code.js';
import type { Site, Term } from './site.js';

function called(run: Execution, outcome: ScriptCall | Dialogue): Value {
  return outcome instanceof ScriptCall ? run.invoke(outcome.closure, outcome.args) : outcome.hold(run);
}

/** Only the interpreter can wait inside a call that generated code cannot make itself. */
function handedOver(_run: Execution, outcome: ScriptCall | Dialogue): never {
  throw new Suspension(null, () => outcome);
}

/** Makes the calls that the outcome in `x` asks for, if any, and leaves their result there. */
function followUp(site: Site): Code {
  const isCall = js`x instanceof ${site.use(ScriptCall)} || x instanceof ${site.use(Dialogue)}`;
  return js`if (typeof x === 'object' && (${isCall})) x = ${site.use(site.variant.pauses ? handedOver : called)}(run, x);`;
}

/** Any instruction of the shape Invoke. */
export function invocation(site: Site): Code {
  const skips = OPCODE_LIST[site.instruction.op].jump !== undefined;
  return js`x = ${site.performed}; ${followUp(site)} ${skips ? site.assignOrSkip(js`x`) : js`${site.a} = x;`}`;
}

/** Whether generated code may call this function directly, which is then left in `n`. */
function isNative(site: Site, callee: Code): Code {
  const native = site.variant.pauses ? js`pausable` : js`native`;
  return js`${isExactly(site, callee, Closure)} && (n = ${callee}.routine.${native}) !== null && depth < ${DEEPEST_NATIVE_CALL}`;
}

/** The arguments go as JavaScript's own. */
function call(site: Site): Code {
  const { a, b, list, run } = site;
  const args = commas([run, b.code, ...list.map(({ code }) => code)]);
  return js`if (${isNative(site, b.code)}) ${a} = n(${args}); else { ${invocation(site)} }`;
}

function hostForm(site: Site, { code, constant }: Term): Code {
  if (typeof unboxed(constant) === 'number') return site.use(unboxed(constant));
  return js`typeof ${code} === 'number' ? ${code} : ${site.run}.toHost(${code})`;
}

function hasData(site: Site): Code {
  return site.ofRun(js`run.data !== ${site.use(NO_DATA)}`);
}

/** A function of a namespace is a constant of the code, for as long as the engine and the namespace still have it. */
function hostCall(site: Site, prefix: string, isUnshadowed: Code | undefined): Code | undefined {
  const { routine, constantC: name } = site.instruction;
  const { program } = routine;
  const known = program.modules.has(prefix) ? undefined : knownFunction(program, prefix, name as string);
  if (known === undefined) return undefined;
  const [environment, namespace, fn] = [program.environment, known.namespace, known.fn].map((value) => site.use(value));
  const isCurrent = all(
    hasData(site),
    isUnshadowed,
    js`${environment}.namespaces === ${site.use(known.namespaces)}`,
    js`${environment}.members === ${site.use(known.members)}`,
    js`${namespace}[${site.c.code}] === ${fn}`,
    ...(known.coerces ? site.list.map(({ code }) => js`typeof ${code} === 'number'`) : []),
  );
  const received = js`${site.use(awaited)}(${site.run}, ${site.use(afterHost)}(run, x, ${fn}))`;
  return js`if (${isCurrent}) {
    x = ${fn}.call(${commas([namespace, ...site.list.map((term) => hostForm(site, term))])});
    ${site.a} = ${isSimpleCode(js`x`)} && ${site.ofRun(js`(!run.watched && run.notes === null)`)} ? x : ${received};
  } else { ${invocation(site)} }`;
}

function callName(site: Site): Code | undefined {
  const { c, list, instruction, environment } = site;
  if (!isOrdinaryName(instruction.constantC)) return undefined;
  const isUnshadowed = js`!(${c.code} in ${site.data})`;
  const invoker = environment.namespaces.has('') ? undefined : libraryFunctionOf(instruction);
  if (invoker?.preferred === undefined) return hostCall(site, '', isUnshadowed);
  const hasNoRival = js`${site.use(environment)}.namespaces === ${site.use(environment.namespaces)}`;
  const applies = all(hasData(site), isUnshadowed, hasNoRival);
  return firstOf(
    site,
    foldCall(site, applies, invoker.fold, list),
    libraryCall(site, applies, invoker.preferred, list, true),
  );
}

const LONGEST_LOOK_BACK = 16;

/** The function that is written in place as this operand of the instruction, as far as the code before it shows. */
function lambdaAt({ routine, index, list }: LinkedInstruction, position: number): LinkedRoutine | undefined {
  const maker = routine.code
    .slice(Math.max(index - LONGEST_LOOK_BACK, 0), index)
    .findLast(({ a }) => a === list[position]);
  return maker?.op === Op.Closure ? routine.program.routines[maker.constantB as number] : undefined;
}

/** A list with a function that is written in place. `operands` are the receiver and the arguments. */
function foldCall(
  site: Site,
  applies: Code | undefined,
  fold: Fold | undefined,
  operands: readonly Term[],
): Code | undefined {
  const { instruction, variant, run, a } = site;
  const routine = lambdaAt(instruction, instruction.list.length - operands.length + 1);
  const loop = fold && routine && variant.loopOf?.(fold, routine);
  if (loop === undefined) return undefined;
  const [list, callback] = operands.map(({ code }) => code);
  const isList = js`(Array.isArray(${list}) && ${list}.constructor === Array || ${isExactly(site, list, ArrayList)})`;
  const isLambda = js`${isExactly(site, callback, Closure)} && ${callback}.routine === ${site.use(routine)}`;
  const hasRoom = js`depth < ${DEEPEST_NATIVE_CALL} && depth < ${run}.limits.depth`;
  return js`if (${all(applies, isList, isLambda, hasRoom)}) {
    ${a} = ${loop}(${commas([js`run, depth + 1`, ...operands.map(({ code }) => code)])});
    break c${instruction.index};
  }`;
}

/**
 * The parts of a library's method are constants of the code, which lets the JavaScript engine inline them. `operands`
 * are its receiver and its arguments. What `isOpenEnded` may give a promise or a dialogue.
 */
function libraryCall(site: Site, applies: Code, parts: Parts, operands: readonly Term[], isOpenEnded: boolean): Code {
  const { receiver, parameters, cost, call, explain } = parts;
  const converted = operands.map((_, index) => js`p${index}`);
  const conversions = [receiver, ...parameters].map((convert, index) => {
    const { code } = operands[index];
    return js`const ${converted[index]} = ${convert === undefined ? code : js`${site.use(convert)}(${code})`};`;
  });
  const args = commas([site.run, ...converted]);
  const fits = all(...converted.map((code) => js`${code} !== undefined`));
  const settle = js`{ x = ${site.use(awaited)}(run, x); ${followUp(site)} }`;
  return js`if (${applies}) {
    try {
      ${lines(conversions)}
      ${cost === CONSTANT || cost === METERED ? NOTHING : js`if (${fits}) ${site.use(cost)}(${args});`}
      x = ${fits} ? ${site.use(call)}(${args}) : undefined;
    } catch (thrown) { throw ${site.use(explain)}(thrown, ${site.values}); }
    if (x !== undefined) {
      ${isOpenEnded ? js`if (typeof x === 'object') ${settle}` : NOTHING}
      ${site.a} = x;
      break c${site.instruction.index};
    }
  }`;
}

/** Tries some library calls before the instruction's operation. */
function firstOf(site: Site, ...attempts: (Code | undefined)[]): Code {
  return js`c${site.instruction.index}: { ${lines(attempts.filter((code) => code !== undefined))} ${invocation(site)} }`;
}

function callMethod(site: Site): Code {
  const { b, list, instruction } = site;
  const { onAny, onString, type, onType } = methodCacheOf(instruction);
  const attempt = (invoker: Invoker | undefined, applies: Code, isOpenEnded: boolean): Code | undefined =>
    invoker?.preferred && libraryCall(site, applies, invoker.preferred, [b, ...list], isOpenEnded);
  return firstOf(
    site,
    foldCall(site, undefined, onAny?.fold, [b, ...list]),
    attempt(onAny, js`${site.use(hasNoMethods)}(${b.code})`, true),
    attempt(onString, js`typeof ${b.code} === 'string'`, false),
    attempt(
      onType,
      isExactly(site, b.code, type),
      type === JexlMap || list.some((_, index) => lambdaAt(instruction, index)),
    ),
  );
}

/** Whether it is of a kind that cannot have a method of the host's. */
function hasNoMethods(value: Value): boolean {
  return typeof value === 'string' || typeof value === 'number' || isPlainArray(value) || value instanceof ArrayList;
}

export const INLINE_CALLS: Partial<Record<Op, (site: Site) => Code | undefined>> = {
  [Op.Call]: call,
  [Op.CallName]: callName,
  [Op.CallNamespace]: (site) => hostCall(site, site.instruction.constantB as string, undefined),
  [Op.CallMethod]: callMethod,
};
