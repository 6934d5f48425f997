// Inline paths for variables and members. Each load in generated code has the JavaScript engine's own property cache.
// What the interpreter has seen so far decides whether a site also gets a path for a class's instances.
import { Op } from '../../compiler/bytecode/opcodes.js';
import { SHORT_TEXT } from '../../runtime/budget/budget.js';
import { ArrayList, Ownership } from '../../runtime/collections/list.js';
import { ObjectVariables } from '../../runtime/context/variables.js';
import { cacheOf, proceed, resumePath } from '../operations/paths.js';
import { awaited } from '../operations/promises.js';
import { hasOwn, isOrdinaryName, readDirectly, resumeProperty, writeDirectly } from '../operations/properties.js';
import { admitVariable, resumeVariable, siteOf } from '../operations/variables.js';
import { all, type Bindings, type Code, js, lines, NOTHING } from './code.js';
import type { Site, Term } from './site.js';

/** Asking for a private name, which no Proxy hears of, tells V8 the object's shape here, and so its prototype. */
export function hasPrototype(bindings: Bindings, value: Code, prototype: object | null): Code {
  const actual = js`(#probe in ${value}, Object.getPrototypeOf(${value}))`;
  return js`typeof ${value} === 'object' && ${value} !== null && ${actual} === ${bindings.of(prototype)}`;
}

/** Should Object.prototype have gained the name, it is left to the slow path. */
function isUninherited(site: Site, key: Term): Code {
  return js`!(${key.code} in ${site.use(Object.prototype)})`;
}

export function isSimpleCode(value: Code): Code {
  const isShort = js`(typeof ${value} === 'string' && ${value}.length <= ${SHORT_TEXT})`;
  return js`(typeof ${value} === 'number' || ${isShort} || typeof ${value} === 'boolean')`;
}

/** Whether `x` needs no conversion, check or wait: see `isSimple` and `isPlainContainer`. */
function isReady(site: Site): Code {
  const isData = hasPrototype(site.bindings, js`x`, Object.prototype);
  return js`(${isSimpleCode(js`x`)} || (Array.isArray(x) ? x.constructor === Array : ${isData}))`;
}

/** An `if … else` that leaves `owner[key]` in `x`, for the class that was seen here, if that is all that a read takes. */
function readInstance(site: Site, owner: Code, key: Term, prototype: unknown, before: Code, after: Code): Code {
  const { environment } = site.instruction.routine.program;
  const isClass = typeof prototype === 'object' && prototype !== null && prototype !== Object.prototype;
  const steps = isClass ? environment.members.stepsToReadAsIs(prototype, key.constant as string) : undefined;
  if (steps === undefined) return NOTHING;
  const applies = all(
    hasPrototype(site.bindings, owner, prototype as object),
    (key.constant as string) in (prototype as object) ? undefined : js`${site.use(hasOwn)}(${owner}, ${key.code})`,
    isUninherited(site, key),
    js`run.notes === null && !run.watched && ${site.use(environment)}.members === ${site.use(environment.members)}`,
  );
  return js`if (${applies}) { ${before} run.charge(${steps}); x = ${owner}[${key.code}] ?? null; ${after} } else `;
}

/** Leaves the variable in `x`, raw from `y`; or else as a value, with `y` null. */
function readVariable(site: Site, key: Term, cache: object): Code {
  const { context, isPlain } = site.sample;
  if (isPlain) return js`y = run.data; x = ${isUninherited(site, key)} ? y[${key.code}] : undefined;`;
  const { variables } = site.sample;
  const isInstance = variables instanceof ObjectVariables && variables.object === context;
  const prototype: unknown = isInstance ? Object.getPrototypeOf(context) : null;
  return js`y = run.context; ${readInstance(site, js`y`, key, prototype, NOTHING, NOTHING)}{ y = null; x = run.variables.read(run, ${key.code}, ${site.use(cache)}); }`;
}

/** Chooses by how `readVariable` left the variable. */
function ifRaw(site: Site, raw: Code, value: Code): Code {
  return site.sample.isPlain ? raw : js`y === null ? ${value} : ${raw}`;
}

function getVariable(site: Site): Code {
  const resumed = js`${site.use(resumeVariable)}(run, ${site.self}, y, x)`;
  const admitted = js`${site.use(admitVariable)}(run, ${site.self}, x)`;
  return js`${readVariable(site, site.b, siteOf(site.instruction))} ${site.a} = ${isReady(site)} ? x : ${ifRaw(site, resumed, admitted)};`;
}

const LONGEST_INLINE_PATH = 8;

/** `n` is the index of the last name that was read. */
function getPath(site: Site): Code | undefined {
  const { a, list, self } = site;
  if (list.length > LONGEST_INLINE_PATH) return undefined;
  const { sites } = cacheOf(site.instruction);
  const reads = list.slice(1).map((key, before) => {
    const isData = all(
      hasPrototype(site.bindings, js`x`, Object.prototype),
      site.sample.isPlain ? undefined : js`run.notes === null`,
    );
    const advance = js`y = x; n = ${before + 1};`;
    const instance = readInstance(site, js`x`, key, sites[before + 1].prototype, advance, NOTHING);
    return js`if (n === ${before}) { ${instance}if (${isData} && ${isUninherited(site, key)}) { ${advance} x = y[${key.code}]; } }`;
  });
  const outcome = ifRaw(
    site,
    js`${site.use(resumePath)}(run, ${self}, n, y, x)`,
    js`${site.use(proceed)}(run, ${self}, 0, true, x)`,
  );
  return js`n = 0; ${readVariable(site, list[0], sites[0])}
  ${lines(reads)}
  if (n === ${list.length - 1} && ${isReady(site)}) ${a} = x; else { ${site.assignOrSkip(outcome)} }`;
}

function getProperty(site: Site): Code {
  const { a, b, c } = site;
  const receive = js`${a} = ${isReady(site)} ? x : ${site.use(resumeProperty)}(run, ${b.code}, ${c.code}, x);`;
  const instance = readInstance(site, b.code, c, siteOf(site.instruction).prototype, NOTHING, receive);
  return js`${instance}if (${hasPrototype(site.bindings, b.code, Object.prototype)} && run.notes === null && ${isUninherited(site, c)}) {
    x = ${b.code}[${c.code}]; ${receive}
  } else { ${readOther(site)} }`;
}

/** For a script's own map, and whatever else has no inline path. */
function readOther(site: Site): Code {
  const { a, b, c } = site;
  return js`if ((x = ${site.use(readDirectly)}(run, ${b.code}, ${c.code})) !== undefined) ${a} = typeof x === 'object' ? ${site.use(awaited)}(run, x) : x;
  else { ${site.assignOrSkip(site.performed)} }`;
}

function isOwnItem(site: Site): Code {
  const [list, index] = [site.b.code, site.c.code];
  const isOwn = js`${list} instanceof ${site.use(ArrayList)} && ${list}.ownership === ${Ownership.Private}`;
  return js`typeof ${index} === 'number' && ${isOwn} && ${index} >>> 0 === ${index} && ${index} < ${list}.items.length`;
}

function getIndex(site: Site): Code {
  const { a, b, c } = site;
  // `a['b']` reads data as `a.b` does.
  if (isOrdinaryName(c.constant ?? null)) return getProperty(site);
  const isHostItem = all(
    js`typeof ${c.code} === 'number' && Array.isArray(${b.code}) && ${b.code}.constructor === Array`,
    js`${c.code} >>> 0 === ${c.code} && ${c.code} < ${b.code}.length && run.notes === null`,
  );
  const received = js`${site.use(awaited)}(run, run.read(${b.code}, ${c.code}, x))`;
  return js`if (${isOwnItem(site)}) ${a} = ${b.code}.items[${c.code}];
  else if (${isHostItem}) { x = ${b.code}[${c.code}]; ${a} = ${isReady(site)} ? x : ${received}; }
  else { ${readOther(site)} }`;
}

function setIndex(site: Site): Code {
  const { b, c, list } = site;
  return js`if (${isOwnItem(site)}) ${b.code}.items[${c.code}] = ${list[0].code};
  else if (!${site.use(writeDirectly)}(run, ${b.code}, ${c.code}, ${list[0].code})) ${site.performed};`;
}

export const INLINE_ACCESSES: Partial<Record<Op, (site: Site) => Code | undefined>> = {
  [Op.GetVariable]: getVariable,
  [Op.GetPath]: getPath,
  [Op.GetProperty]: getProperty,
  [Op.GetIndex]: getIndex,
  [Op.SetIndex]: setIndex,
};
