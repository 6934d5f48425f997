// Inline paths for variables, members and items. Each load in generated code has the JavaScript engine's own property
// cache. What the interpreter has seen so far decides whether a site also gets a path for a class's instances.
import { Flag, Op } from '../../compiler/bytecode/opcodes.js';
import { SHORT_TEXT } from '../../runtime/budget/budget.js';
import { Cursor } from '../../runtime/collections/cursor.js';
import { JexlMap } from '../../runtime/collections/keyed.js';
import { ArrayList, ListCursor, Ownership } from '../../runtime/collections/list.js';
import { RangeCursor } from '../../runtime/collections/range.js';
import { RecordTable } from '../../runtime/collections/record-table.js';
import { ObjectVariables } from '../../runtime/context/variables.js';
import { isReady } from '../../runtime/values/ready.js';
import { type LinkedInstruction, NO_DATA, Shape } from '../machine/machine.js';
import { dropsNull, missed } from '../operations/null-operands.js';
import { layoutOf } from '../operations/operators.js';
import { pathCacheOf, proceed, resumePath } from '../operations/paths.js';
import { awaited } from '../operations/promises.js';
import { isOrdinaryName, readDirectly, resumeProperty, writeDirectly } from '../operations/properties.js';
import { size } from '../operations/shortcuts.js';
import { admitVariable, isOptional, resumeVariable, siteOf } from '../operations/variables.js';
import { all, type Bindings, type Code, commas, js, lines, NOTHING, property } from './code.js';
import { takesNumbers } from './doubles.js';
import type { Site, Term } from './site.js';

/** A Proxy may refuse to read what it does not own. */
function constructorCode(bindings: Bindings, value: Code): Code {
  return js`${bindings.define(js`(value) => { try { return value.constructor; } catch {} }`)}(${value})`;
}

/** For one of the engine's classes. V8 knows it from the object's shape, sooner than `instanceof`. */
export function isExactly(site: Site, value: Code, type: unknown): Code {
  return js`${value} !== null && ${constructorCode(site.variant.bindings, value)} === ${site.use(type)}`;
}

/** Reading a property first tells V8 the object's shape, from which it knows the prototype without a slow call. */
export function hasPrototype(bindings: Bindings, value: Code, prototype: object | null): Code {
  return js`${value} !== null && ${value} !== undefined && (${constructorCode(bindings, value)}, Object.getPrototypeOf(${value})) === ${bindings.of(prototype)}`;
}

function isData(site: Site, value: Code): Code {
  return js`(${value} === checked || (${hasPrototype(site.variant.bindings, value, Object.prototype)} && (checked = ${value}, true)))`;
}

function read(object: Code, { constant }: Term): Code {
  return property(object, constant as string);
}

/** Should Object.prototype have gained the name, it is left to the slow path. */
function isUninherited(site: Site, key: Term): Code {
  return js`!(${key.code} in ${site.use(Object.prototype)})`;
}

export function isSimpleCode(value: Code): Code {
  const isShort = js`(typeof ${value} === 'string' && ${value}.length <= ${SHORT_TEXT})`;
  return js`(typeof ${value} === 'number' || ${isShort} || typeof ${value} === 'boolean')`;
}

/** `isReady`, for `x`. Small code is inlined sooner, so an operand's spells out only the usual cases. */
function isReadyCode(site: Site): Code {
  const operator = operatorAfter(site.instruction);
  if (operator !== undefined) {
    const usual = TAKE_TEXT.has(operator) ? isSimpleCode(js`x`) : js`typeof x === 'number'`;
    return js`(${usual} || ${site.use(isReady)}(x))`;
  }
  const isData = js`Object.getPrototypeOf(x) === ${site.use(Object.prototype)}`;
  return js`(typeof x === 'number' || x !== null && x !== undefined && ((z = ${constructorCode(site.variant.bindings, js`x`)}) === Object && ${isData} || z === Array && Array.isArray(x) || ${isSimpleCode(js`x`)}))`;
}

const TAKE_TEXT: ReadonlySet<Op> = new Set([Op.Add, Op.Equal, Op.JumpIfEqual, Op.JumpIfNotEqual]);

/** The next use of the instruction's result, if that is arithmetic, or a comparison with something other than null. */
function operatorAfter({ shape, a, next }: LinkedInstruction): Op | undefined {
  const user = [next, next.next, next.next.next].find(({ b, c }) => b === a || c === a);
  if (shape === Shape.Control || shape === Shape.Invoke || user === undefined) return undefined;
  return takesNumbers(user) && (user.c >= 0 || user.constantC !== null) ? user.op : undefined;
}

/** Takes `x`, as read from the host's data, for the result if it can; else does `otherwise`. */
function receive(site: Site, isRead: Code | undefined, otherwise: Code): Code {
  const isAbsent = all(isRead, js`(x === undefined || x === null)`);
  const absent = dropsNull(site.instruction) ? js`if (${isAbsent}) ${site.a} = null; else` : NOTHING;
  return js`if (${all(isRead, isReadyCode(site))}) ${site.a} = x; else ${absent} { ${otherwise} }`;
}

/** An `if … else` that leaves `owner[key]` in `x`, for the class that was seen here, if that is all that a read takes. */
function readInstance(site: Site, owner: Code, key: Term, prototype: unknown, before: Code, after: Code): Code {
  const { environment, run } = site;
  const name = key.constant as string;
  const isClass = typeof prototype === 'object' && prototype !== null && prototype !== Object.prototype;
  const steps = isClass ? environment.members.stepsToReadAsIs(prototype, name) : undefined;
  if (!isClass || steps === undefined) return NOTHING;
  // Only the operation forgives a getter that throws.
  if (site.instruction.flags & Flag.Optional && name in prototype) return NOTHING;
  const applies = all(
    hasPrototype(site.variant.bindings, owner, prototype),
    name in prototype ? undefined : js`Object.prototype.hasOwnProperty.call(${owner}, ${key.code})`,
    isUninherited(site, key),
    js`${run}.notes === null && !run.watched && ${site.use(environment)}.members === ${site.use(environment.members)}`,
  );
  return js`if (${applies}) { ${before} if ((run.fuel -= ${Math.ceil(steps)}) < 0) run.refuel(); x = ${property(owner, name)} ?? null; ${after} } else `;
}

/** An `if … else` that leaves the length of a text or a list in `z`, if that is what the key asks for. */
function readLength(site: Site, owner: Code, key: Term, after: Code): Code {
  if (key.constant !== site.environment.operators.dialect.length) return NOTHING;
  return js`if (${site.hasNoNotes} && (z = ${site.use(size)}(null, ${owner})) !== undefined) { ${after} } else `;
}

/** Leaves the variable in `x`, raw from `y`; or else as a value, with `y` null. */
function readVariable(site: Site, key: Term, cache: object): Code {
  const { context, isPlain } = site.variant.sample;
  if (isPlain) return js`y = ${site.data}; x = ${isUninherited(site, key)} ? ${read(js`y`, key)} : undefined;`;
  const { variables } = site.variant.sample;
  const isOfClass = variables instanceof ObjectVariables && variables.object === context;
  const prototype: unknown = isOfClass ? Object.getPrototypeOf(context) : null;
  return js`y = run.context; ${readInstance(site, js`y`, key, prototype, NOTHING, NOTHING)}{ y = null; x = run.variables.read(run, ${key.code}, ${site.use(cache)}); }`;
}

/** Chooses by how `readVariable` left the variable. */
function ifRaw(site: Site, raw: Code, value: Code): Code {
  return site.variant.sample.isPlain ? raw : js`y === null ? ${value} : ${raw}`;
}

function getVariable(site: Site): Code {
  const { a, b, run, self, instruction } = site;
  const resumed = js`${site.use(resumeVariable)}(${run}, ${self}, y, x)`;
  const admitted = js`${site.use(admitVariable)}(run, ${self}, x)`;
  const isAbsent = js`y !== null && y !== ${site.use(NO_DATA)} && x === undefined && ${isUninherited(site, b)}`;
  return js`${readVariable(site, b, siteOf(instruction))}
  ${a} = ${isReadyCode(site)} ? x : ${isOptional(instruction) ? js`${isAbsent} ? null :` : NOTHING} ${ifRaw(site, resumed, admitted)};`;
}

const LONGEST_INLINE_PATH = 8;

/** `n` is the index of the last name that was read. */
function getPath(site: Site): Code | undefined {
  const { list, run, self } = site;
  if (list.length > LONGEST_INLINE_PATH) return undefined;
  const { sites } = pathCacheOf(site.instruction);
  const reads = list.slice(1).map((key, before) => {
    const applies = all(isData(site, js`x`), site.variant.sample.isPlain ? undefined : site.hasNoNotes);
    const advance = js`y = x; n = ${before + 1};`;
    const instance = readInstance(site, js`x`, key, sites[before + 1].prototype, advance, NOTHING);
    const length = before + 2 === list.length ? readLength(site, js`x`, key, js`${advance} x = z;`) : NOTHING;
    return js`if (n === ${before}) { ${length}${instance}if (${applies} && ${isUninherited(site, key)}) { ${advance} x = ${read(js`y`, key)}; } }`;
  });
  const outcome = ifRaw(
    site,
    js`${site.use(resumePath)}(${run}, ${self}, n, y, x)`,
    js`${site.use(proceed)}(run, ${self}, 0, true, x)`,
  );
  const slowly = site.assignOrSkip(outcome);
  return js`n = 0; ${readVariable(site, list[0], sites[0])}
  ${lines(reads)}
  ${list.length > 1 ? receive(site, js`n === ${list.length - 1}`, slowly) : js`if (${isReadyCode(site)}) ${site.a} = x; else { ${slowly} }`}`;
}

const MOST_LAYOUTS = 3;

/** An `if … else` for each of the program's own literals that has this key; `use` takes the place of its value. */
function inRecords(site: Site, use: (slot: Code) => Code): Code {
  const { b, c, instruction } = site;
  const literals = instruction.routine.program.routines.flatMap(({ code }) =>
    code.filter(({ fastPath }) => fastPath === Op.NewMap),
  );
  const layouts = literals.flatMap((literal) => layoutOf(literal) ?? []).filter(({ slots }) => slots.has(c.constant!));
  const cases = layouts.slice(0, MOST_LAYOUTS).map((layout) => {
    const isRecord = js`${isExactly(site, b.code, JexlMap)} && (y = ${b.code}.table).layout === ${site.use(layout)}`;
    return js`if (${isRecord}) { ${use(js`y.values[${layout.slots.get(c.constant!)!}]`)} } else `;
  });
  return lines(cases);
}

function getProperty(site: Site): Code {
  const { a, b, c, run } = site;
  const received = receive(site, undefined, js`${a} = ${site.use(resumeProperty)}(${run}, ${b.code}, ${c.code}, x);`);
  const instance = readInstance(site, b.code, c, siteOf(site.instruction).prototype, NOTHING, received);
  const record = inRecords(site, (slot) => js`${a} = ${slot} ?? ${site.use(missed)}(${run}, ${b.code}, ${c.code});`);
  return js`${readLength(site, b.code, c, js`${a} = z;`)}${record}${instance}if (${all(isData(site, b.code), site.hasNoNotes, isUninherited(site, c))}) {
    x = ${read(b.code, c)}; ${received}
  } else { ${site.assignOrSkip(site.performed)} }`;
}

/** For a script's own map, and whatever else has no inline path. */
function readOther(site: Site): Code {
  const { a, b, c, run } = site;
  return js`if ((x = ${site.use(readDirectly)}(${run}, ${b.code}, ${c.code})) !== undefined) ${a} = typeof x === 'object' ? ${site.use(awaited)}(run, x) : x;
  else { ${site.assignOrSkip(site.performed)} }`;
}

function isIndexIn(index: Code, items: Code): Code {
  return js`${index} >>> 0 === ${index} && ${index} < ${items}.length`;
}

function isOwnItem(site: Site): Code {
  const [list, index] = [site.b.code, site.c.code];
  const isOwn = js`${isExactly(site, list, ArrayList)} && ${list}.ownership === ${Ownership.Private}`;
  return js`typeof ${index} === 'number' && ${isOwn} && ${isIndexIn(index, js`${list}.items`)}`;
}

function getIndex(site: Site): Code {
  const { a, b, c, run } = site;
  // `a['b']` reads data as `a.b` does.
  if (isOrdinaryName(c.constant ?? null)) return getProperty(site);
  const isHostItem = all(
    js`typeof ${c.code} === 'number' && Array.isArray(${b.code}) && ${b.code}.constructor === Array`,
    isIndexIn(c.code, b.code),
    site.hasNoNotes,
  );
  const received = js`${site.use(awaited)}(${run}, run.read(${b.code}, ${c.code}, x))`;
  return js`if (${isOwnItem(site)}) ${a} = ${b.code}.items[${c.code}];
  else if (${isHostItem}) { x = ${b.code}[${c.code}]; ${a} = ${isReadyCode(site)} ? x : ${received}; }
  else { ${readOther(site)} }`;
}

function setMember(site: Site): Code | undefined {
  const { b, c, list, run, instruction } = site;
  const value = list[0].code;
  const own = typeof c.constant === 'string' ? inRecords(site, (slot) => js`${slot} = ${value};`) : NOTHING;
  if (instruction.op === Op.SetProperty) return js`${own}${site.performed};`;
  return js`${own}if (${isOwnItem(site)}) ${b.code}.items[${c.code}] = ${value};
  else if (!${site.use(writeDirectly)}(${run}, ${b.code}, ${c.code}, ${value})) ${site.performed};`;
}

function newMap(site: Site): Code | undefined {
  const layout = layoutOf(site.instruction);
  if (layout === undefined) return undefined;
  const values = commas(site.list.filter((_, index) => index % 2 === 1).map(({ code }) => code));
  const table = js`new ${site.use(RecordTable)}(${site.use(layout)}, [${values}])`;
  return js`${site.run}.allocate(${layout.bytes}); ${site.a} = new ${site.use(JexlMap)}(${table}, false);`;
}

/** Leaves the cursor's next item in `x`, as `ListCursor` and `ArrayList` would give it. */
export function nextItem(site: Site): Code {
  const cursor = site.b.code;
  const isAtItem = all(
    js`${isExactly(site, cursor, ListCursor)} && (y = ${cursor}.list).constructor === ${site.use(ArrayList)}`,
    js`(n = ${cursor}.index) < ${cursor}.expectedSize && y.items.length === ${cursor}.expectedSize`,
  );
  const isOwn = js`y.ownership === ${Ownership.Private} && (x = y.items[n], true)`;
  const isShared = js`y.ownership === ${Ownership.Shared} && ${site.hasNoNotes} && (x = y.items[n], ${isReadyCode(site)})`;
  return js`if (${isAtItem} && ((${isOwn}) || (${isShared}))) { ${cursor}.index = n + 1; ${cursor}.canRemove = true; }
  else x = ${isExactly(site, cursor, RangeCursor)} || ${cursor} instanceof ${site.use(Cursor)} ? ${cursor}.next(${site.run}) : undefined;`;
}

export const INLINE_ACCESSES: Partial<Record<Op, (site: Site) => Code | undefined>> = {
  [Op.GetVariable]: getVariable,
  [Op.GetPath]: getPath,
  [Op.GetProperty]: getProperty,
  [Op.GetIndex]: getIndex,
  [Op.SetProperty]: setMember,
  [Op.SetIndex]: setMember,
  [Op.NewMap]: newMap,
};
