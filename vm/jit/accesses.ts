// Inline paths for variables and members. Each load in generated code has the JavaScript engine's own property cache.
import { Op } from '../../compiler/bytecode/opcodes.js';
import { ArrayList, Ownership } from '../../runtime/collections/list.js';
import { resumePath } from '../operations/paths.js';
import { awaited } from '../operations/promises.js';
import { isData, readDirectly, resumeProperty, writeDirectly } from '../operations/properties.js';
import { resumeVariable } from '../operations/variables.js';
import { type Code, js, lines } from './code.js';
import type { Site } from './site.js';

/** Node's `--disable-proto` takes the accessor away, or makes it throw. */
function hasProtoAccessor(): boolean {
  try {
    return ({} as { __proto__?: unknown }).__proto__ === Object.prototype;
  } catch {
    return false;
  }
}

/** The accessor is cached for each site, so it costs next to nothing once the site has seen the object's shape. */
function isDataCode(site: Site, value: Code): Code {
  if (!hasProtoAccessor()) return js`${site.use(isData)}(${value})`;
  return js`typeof ${value} === 'object' && ${value} !== null && ${value}.__proto__ === ${site.use(Object.prototype)}`;
}

/** An own property of a plain object. Should Object.prototype have gained the name, it is left to the slow path. */
export function ownProperty(site: Site, object: Code, key: Code): Code {
  return js`(${site.use(Object.prototype)}[${key}] === undefined ? ${object}[${key}] : undefined)`;
}

export function isSimpleCode(value: Code): Code {
  return js`(typeof ${value} === 'number' || typeof ${value} === 'string' || typeof ${value} === 'boolean')`;
}

function isOwnItem(site: Site): Code {
  const [list, index] = [site.b.code, site.c.code];
  const isOwn = js`${list} instanceof ${site.use(ArrayList)} && ${list}.ownership === ${Ownership.Private}`;
  return js`typeof ${index} === 'number' && ${isOwn} && ${index} >>> 0 === ${index} && ${index} < ${list}.items.length`;
}

function getVariable(site: Site): Code {
  const read = ownProperty(site, js`run.data`, site.b.code);
  return js`x = ${read}; ${site.a} = ${isSimpleCode(js`x`)} ? x : ${site.use(resumeVariable)}(run, ${site.self}, x);`;
}

const LONGEST_INLINE_PATH = 8;

function getPath(site: Site): Code | undefined {
  const { list } = site;
  if (list.length > LONGEST_INLINE_PATH) return undefined;
  const reads = list.map(({ code }, index) => {
    const read = js`n = ${index}; x = ${ownProperty(site, js`y`, code)};`;
    return index === 0
      ? js`y = run.data; ${read}`
      : js`if (n === ${index - 1} && ${isDataCode(site, js`x`)}) { y = x; ${read} }`;
  });
  const resumed = site.assignOrSkip(js`${site.use(resumePath)}(run, ${site.self}, n, y, x)`);
  return lines([
    ...reads,
    js`if (n === ${list.length - 1} && ${isSimpleCode(js`x`)}) ${site.a} = x; else { ${resumed} }`,
  ]);
}

function getProperty(site: Site): Code {
  const { a, b, c } = site;
  const received = js`${site.use(resumeProperty)}(run, ${b.code}, ${c.code}, x)`;
  const isOrdinary = js`${site.use(Object.prototype)}[${c.code}] === undefined`;
  return js`if (${isDataCode(site, b.code)} && run.notes === null && ${isOrdinary}) {
    x = ${b.code}[${c.code}]; ${a} = ${isSimpleCode(js`x`)} ? x : ${received};
  } else { ${site.assignOrSkip(site.performed)} }`;
}

function getIndex(site: Site): Code {
  const { a, b, c } = site;
  return js`if (${isOwnItem(site)}) ${a} = ${b.code}.items[${c.code}];
  else if ((x = ${site.use(readDirectly)}(run, ${b.code}, ${c.code})) !== undefined) ${a} = typeof x === 'object' ? ${site.use(awaited)}(run, x) : x;
  else { ${site.assignOrSkip(site.performed)} }`;
}

function setIndex(site: Site): Code {
  const { b, c, list } = site;
  return js`if (${isOwnItem(site)}) ${b.code}.items[${c.code}] = ${list[0].code};
  else if (!${site.use(writeDirectly)}(run, ${b.code}, ${c.code}, ${list[0].code})) ${site.performed};`;
}

/** Statements for the instructions that the interpreter too gives a fast path. */
export const INLINE_ACCESSES: Partial<Record<Op, (site: Site) => Code | undefined>> = {
  [Op.GetVariable]: getVariable,
  [Op.GetPath]: getPath,
  [Op.GetProperty]: getProperty,
  [Op.GetIndex]: getIndex,
  [Op.SetIndex]: setIndex,
};
