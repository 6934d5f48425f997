// Inline paths for calls.
import { Op, OPCODE_LIST } from '../../compiler/bytecode/opcodes.js';
import { JexlMap } from '../../runtime/collections/keyed.js';
import { afterHost } from '../../runtime/host/call.js';
import { CONSTANT, METERED, type Parts } from '../../runtime/library/method.js';
import { unboxed } from '../../runtime/numbers/boxes.js';
import { Dialogue } from '../../runtime/values/callable.js';
import type { Value } from '../../runtime/values/value.js';
import { Closure, DEEPEST_NATIVE_CALL, type Execution, NO_DATA, ScriptCall } from '../machine/machine.js';
import { methodCacheOf } from '../operations/calls.js';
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

/** A function of a namespace is a constant of the code, for as long as the engine and the namespace still have it. */
function hostCall(site: Site, prefix: string, isUnshadowed: Code | undefined): Code | undefined {
  const { routine, constantC: name } = site.instruction;
  const { program } = routine;
  const known = program.definition.pragmas.length === 0 ? knownFunction(program, prefix, name as string) : undefined;
  if (known === undefined) return undefined;
  const [environment, namespace, fn] = [program.environment, known.namespace, known.fn].map((value) => site.use(value));
  const isCurrent = all(
    site.ofRun(js`run.data !== ${site.use(NO_DATA)}`),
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
  return isOrdinaryName(site.instruction.constantC)
    ? hostCall(site, '', js`!(${site.c.code} in ${site.data})`)
    : undefined;
}

/** The parts of a library's method are constants of the code, which lets the JavaScript engine inline them. */
function libraryCall(site: Site, isKind: Code, { parameters, cost, call, explain }: Parts, mayWait = false): Code {
  const { a, b, list, values, instruction } = site;
  const converted = list.map((_, index) => js`p${index}`);
  const conversions = list.map(
    ({ code }, index) => js`const ${converted[index]} = ${site.use(parameters[index])}(${code});`,
  );
  const args = commas([site.run, b.code, ...converted]);
  const result = js`${site.use(call)}(${args})`;
  return js`if (${isKind}) try {
    ${lines(conversions)}
    if (${all(...converted.map((code) => js`${code} !== undefined`))}) {
      ${cost === CONSTANT || cost === METERED ? NOTHING : js`${site.use(cost)}(${args});`}
      ${a} = ${mayWait ? js`${site.use(awaited)}(run, ${result})` : result};
      break c${instruction.index};
    }
  } catch (thrown) { throw ${site.use(explain)}(thrown, ${values}); }`;
}

function callMethod(site: Site): Code {
  const { b, instruction } = site;
  const { onString, type, onType } = methodCacheOf(instruction);
  return js`c${instruction.index}: {
    ${onString?.preferred ? libraryCall(site, js`typeof ${b.code} === 'string'`, onString.preferred) : NOTHING}
    ${onType?.preferred ? libraryCall(site, isExactly(site, b.code, type), onType.preferred, type === JexlMap) : NOTHING}
    ${invocation(site)}
  }`;
}

export const INLINE_CALLS: Partial<Record<Op, (site: Site) => Code | undefined>> = {
  [Op.Call]: call,
  [Op.CallName]: callName,
  [Op.CallNamespace]: (site) => hostCall(site, site.instruction.constantB as string, undefined),
  [Op.CallMethod]: callMethod,
};
