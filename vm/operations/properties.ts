import { Flag, Op } from '../../compiler/bytecode/opcodes.js';
import { HashTable } from '../../runtime/collections/hash-table.js';
import { JexlMap } from '../../runtime/collections/keyed.js';
import { ArrayList, Ownership } from '../../runtime/collections/list.js';
import { isMapProperty, type Site } from '../../runtime/introspection/members.js';
import { SHORT_TEXT } from '../../runtime/run/budget.js';
import { isPlainArray, type PlainObject } from '../../runtime/values/kinds.js';
import type { Value } from '../../runtime/values/value.js';
import type { Environment, Execution, Perform } from '../machine.js';
import { NamePrefix } from './markers.js';
import { isForgiven, missingProperty, nameOfKey, nullOwnerFault, skipOrFail } from './missing.js';
import { awaited } from './promises.js';
import { assignVariable, siteOf } from './variables.js';

/** Whether nothing that the host configured has a say in how data is read and written. */
export function accessesDirectly({ members, operators }: Environment): boolean {
  const { propertyGet, propertySet, arrayGet, arraySet } = operators;
  return members.isDirect && (propertyGet ?? propertySet ?? arrayGet ?? arraySet) === undefined;
}

/** Whether `object.name` is always just the key, and never something that Object.prototype has. */
export function isOrdinaryName(name: Value): name is string {
  return typeof name === 'string' && name.length <= SHORT_TEXT && !isMapProperty(name) && !(name in Object.prototype);
}

export function isData(value: unknown): value is PlainObject {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** Whether a run without notes can use this as it comes from the host, like a value that `isSimple`. */
export function isPlainContainer(value: unknown): value is object {
  return isPlainArray(value) || isData(value);
}

/** Measurably quicker than `Object.hasOwn`. */
export function hasOwn(object: object, name: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, name);
}

export function isOwnList(value: Value): value is ArrayList {
  return value instanceof ArrayList && value.ownership === Ownership.Private;
}

export function isIndexOf(items: readonly unknown[], key: Value): key is number {
  return typeof key === 'number' && key >>> 0 === key && key < items.length;
}

/** The table of a map that only the script sees. */
function ownTable(value: Value): HashTable | undefined {
  return value instanceof JexlMap && !value.isFixed && value.table instanceof HashTable ? value.table : undefined;
}

/** Reads data without asking the uberspect; undefined for anything else. The key is no map property. */
export function readDirectly(run: Execution, owner: Value, key: Value): Value | undefined {
  if (typeof key === 'string') {
    if (key.length > SHORT_TEXT) return undefined;
    const table = ownTable(owner);
    if (table !== undefined) return table.entries.get(key) ?? null;
    if (isData(owner)) return hasOwn(owner, key) ? run.read(owner, key, owner[key]) : null;
  } else if (isOwnList(owner)) {
    if (isIndexOf(owner.items, key)) return owner.items[key] as Value;
  } else if (isPlainArray(owner) && isIndexOf(owner, key)) {
    return run.read(owner, key, owner[key]);
  } else {
    const table = ownTable(owner);
    if (table !== undefined) return table.get(run, key) ?? null;
  }
  return undefined;
}

/** Goes on from a fast path that read `raw` from a plain object. */
export function resumeProperty(run: Execution, owner: object, key: string, raw: unknown): Value {
  return awaited(run, run.read(owner, key, raw));
}

/** The member, which may be a promise; or undefined if there is none. */
export function readMember(run: Execution, owner: Value, key: Value, dotted: boolean, site: Site): Value | undefined {
  const { environment, operators } = run;
  if (accessesDirectly(environment) && !(dotted && typeof key === 'string' && isMapProperty(key))) {
    const value = readDirectly(run, owner, key);
    if (value !== undefined) return value;
  }
  const hooked = (dotted ? operators.propertyGet : operators.arrayGet)?.(run, owner, key);
  return hooked === undefined ? environment.members.get(run, owner, key, dotted, site) : hooked;
}

export const getMember: Perform = (run, instruction, owner, key) => {
  const dotted = instruction.op === Op.GetProperty;
  if (owner === null) return skipOrFail(run, instruction, key, 'read');
  if (owner instanceof NamePrefix) return awaited(run, run.variables.read(run, completeName(run, owner, key)) ?? null);
  const value = dotted && key === null ? undefined : readMember(run, owner, key, dotted, siteOf(instruction));
  if (value !== undefined) return awaited(run, value);
  if (isForgiven(run, instruction.flags)) return null;
  throw missingProperty(run, owner, key, false);
};

export const checkOwner: Perform = (run, instruction, _owner, name) =>
  skipOrFail(run, instruction, '', 'use', name as string);

export const setMember: Perform = (run, instruction, owner, key, list) => {
  const value = list[0];
  if (owner instanceof NamePrefix && owner.isAssignable)
    return assignVariable(run, instruction, completeName(run, owner, key), value);
  if (owner === null) {
    if (run.settings.strict || !(instruction.flags & Flag.Variable)) throw nullOwnerFault(run, key, 'set');
  } else if (
    !writeMember(run, owner, key, value, instruction.op === Op.SetProperty, siteOf(instruction)) &&
    run.settings.strict
  ) {
    throw missingProperty(run, owner, key, true);
  }
  return undefined;
};

/** Says whether there was such a member. */
export function writeMember(
  run: Execution,
  owner: Value,
  key: Value,
  value: Value,
  dotted: boolean,
  site: Site,
): boolean {
  const { environment, operators } = run;
  if (dotted && key === null) return false;
  if (accessesDirectly(environment) && writeDirectly(run, owner, key, value)) return true;
  if ((dotted ? operators.propertySet : operators.arraySet)?.(run, owner, key, value) !== undefined) return true;
  return environment.members.set(run, owner, key, value, dotted, site);
}

/** Writes to a collection that only the script sees, and says whether it was one. */
export function writeDirectly(run: Execution, owner: Value, key: Value, value: Value): boolean {
  if (isOwnList(owner)) {
    if (!isIndexOf(owner.items, key)) return false;
    owner.items[key] = value;
    return true;
  }
  const table = ownTable(owner);
  table?.set(run, key, value);
  return table !== undefined;
}

export function completeName(run: Execution, { prefix }: NamePrefix, key: Value): string {
  const name = `${prefix}.${nameOfKey(run, key)}`;
  run.allocateText(name.length);
  run.charge(4);
  return name;
}
