import { Flag, Op } from '../../compiler/bytecode/opcodes.js';
import { isHostInstance } from '../../runtime/arithmetic/duck-typing.js';
import { SHORT_TEXT } from '../../runtime/budget/budget.js';
import type { Site } from '../../runtime/classes/lookup.js';
import { isMapProperty } from '../../runtime/classes/value-class.js';
import { HashTable } from '../../runtime/collections/hash-table.js';
import { JexlMap } from '../../runtime/collections/keyed.js';
import { ArrayList, Ownership } from '../../runtime/collections/list.js';
import { RecordTable } from '../../runtime/collections/record-table.js';
import { Fault, originalFault, toFault } from '../../runtime/errors/fault.js';
import { quote } from '../../runtime/errors/wording.js';
import { mayChange, READ_ONLY } from '../../runtime/host/ownership.js';
import { isHostObject, isPlainArray, type PlainObject } from '../../runtime/values/kinds.js';
import { isData } from '../../runtime/values/ready.js';
import type { Value } from '../../runtime/values/value.js';
import type { Environment, Execution, Perform } from '../machine/machine.js';
import { NamePrefix } from './markers.js';
import { isLenient, isMemberForgiven, missingProperty, nameOfKey, nullOwnerFault, skipOrFail } from './missing.js';
import { missed } from './null-operands.js';
import { awaited } from './promises.js';
import { assignVariable, siteOf } from './variables.js';

/** The host's error, with its stack trace, and the `throw`. */
const FAILED_GETTER_STEPS = 600;

/** Whether nothing that the host configured has a say in how data is read and written. */
export function accessesDirectly({ members, operators }: Environment): boolean {
  const { propertyGet, propertySet, arrayGet, arraySet } = operators;
  return members.isDirect && (propertyGet ?? propertySet ?? arrayGet ?? arraySet) === undefined;
}

/** Whether `object.name` is always just the key, and never something that Object.prototype has. */
export function isOrdinaryName(name: Value): name is string {
  return typeof name === 'string' && name.length <= SHORT_TEXT && !isMapProperty(name) && !(name in Object.prototype);
}

/** Measurably quicker than `Object.hasOwn`. */
export function hasOwn(object: object, name: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, name);
}

/** Quicker than `in`, where the name varies. */
export function isInherited(name: string): boolean {
  return hasOwn(Object.prototype, name);
}

export function isOwnList(value: Value): value is ArrayList {
  return value instanceof ArrayList && value.ownership === Ownership.Private;
}

export function isIndexOf(size: number, key: Value): key is number {
  return typeof key === 'number' && key >>> 0 === key && key < size;
}

/** An own property of a plain object. It asks a Proxy what the fast paths ask: for the value, and no more. */
function ownProperty(object: PlainObject, name: string): unknown {
  return name in Object.prototype && !hasOwn(object, name) ? undefined : object[name];
}

/** Text that cannot spell a number. */
function isWord(key: Value): boolean {
  return typeof key === 'string' && key.length <= SHORT_TEXT && key.charCodeAt(0) > 57;
}

/** Reads data without asking the uberspect; undefined for anything else. The key is no map property. */
export function readDirectly(run: Execution, owner: Value, key: Value): Value | undefined {
  if (owner instanceof JexlMap) {
    const { table } = owner;
    if (run.operators.dialect.key !== undefined && !isWord(key)) return undefined;
    if (table instanceof RecordTable) return table.get(run, key) ?? missed(run, owner, key);
    if (owner.isFixed || !(table instanceof HashTable)) return undefined;
    if (typeof key !== 'string') return table.get(run, key) ?? null;
    return key.length > SHORT_TEXT ? undefined : (table.entries.get(key) ?? missed(run, owner, key));
  }
  if (typeof key === 'string') {
    if (key.length > SHORT_TEXT || !isData(owner)) return undefined;
    return run.read(owner, key, ownProperty(owner, key)) ?? missed(run, owner, key);
  }
  if (owner instanceof ArrayList) return owner.isOwn && isIndexOf(owner.size(), key) ? owner.get(run, key) : undefined;
  return isPlainArray(owner) && isIndexOf(owner.length, key) ? run.read(owner, key, owner[key]) : undefined;
}

/** Goes on from a fast path that read `raw` from a plain object. */
export function resumeProperty(run: Execution, owner: object, key: string, raw: unknown): Value {
  return awaited(run, run.read(owner, key, raw)) ?? missed(run, owner, key);
}

/** The member, which may be a promise; or undefined if there is none. */
export function readMember(run: Execution, owner: Value, key: Value, dotted: boolean, site: Site): Value | undefined {
  const { dialect } = run.operators;
  const member = dialect.member?.(run, owner, key);
  if (member !== undefined) return member;
  const filed = dialect.key?.(run, owner, key);
  return filed === undefined ? readAsJava(run, owner, key, dotted, site) : readAsJava(run, owner, filed, false, site);
}

/** As in JEXL, `??`, `?:` and `?.` take a getter of a host's class that throws for a property that is not there. */
export function readOptionally(
  run: Execution,
  flags: number,
  owner: Value,
  key: Value,
  dotted: boolean,
  site: Site,
): Value | undefined {
  if (!(flags & Flag.Optional) || !run.settings.hidesMistakes) return readMember(run, owner, key, dotted, site);
  try {
    return readMember(run, owner, key, dotted, site);
  } catch (thrown) {
    const isGetters = isHostInstance(owner) && typeof key === 'string' && !hasOwn(owner, key);
    if (!isGetters || thrown instanceof Fault || originalFault(thrown) || toFault(thrown).isFatal) throw thrown;
    run.checkpoint();
    run.charge(FAILED_GETTER_STEPS);
    return undefined;
  }
}

function readAsJava(run: Execution, owner: Value, key: Value, dotted: boolean, site: Site): Value | undefined {
  const { environment, operators } = run;
  if (accessesDirectly(environment) && !(dotted && typeof key === 'string' && isMapProperty(key))) {
    const value = readDirectly(run, owner, key);
    if (value !== undefined) return value;
  }
  const hooked = (dotted ? operators.propertyGet : operators.arrayGet)?.(run, owner, key);
  const value = hooked === undefined ? environment.members.get(run, owner, key, dotted, site) : hooked;
  return value === null ? missed(run, owner, key) : value;
}

export const getMember: Perform = (run, instruction, owner, key) => {
  const dotted = instruction.op === Op.GetProperty;
  if (owner === null) return skipOrFail(run, instruction, key, 'read');
  if (owner instanceof NamePrefix) return awaited(run, run.variables.read(run, completeName(run, owner, key)) ?? null);
  const value =
    dotted && key === null
      ? undefined
      : readOptionally(run, instruction.flags, owner, key, dotted, siteOf(instruction));
  if (value !== undefined) return awaited(run, value);
  if (isMemberForgiven(run, instruction.flags, owner, key)) return null;
  throw missingProperty(run, owner, key, false);
};

export const checkOwner: Perform = (run, instruction, _owner, name) =>
  skipOrFail(run, instruction, '', 'use', name as string);

export const setMember: Perform = (run, instruction, owner, key, list) => {
  const value = list[0];
  if (owner instanceof NamePrefix && owner.isAssignable)
    return assignVariable(run, instruction, completeName(run, owner, key), value);
  if (owner === null) {
    if (!isLenient(run.settings) || !(instruction.flags & Flag.Variable)) throw nullOwnerFault(run, key, 'set');
  } else if (
    !writeMember(run, owner, key, value, instruction.op === Op.SetProperty, siteOf(instruction)) &&
    !isLenient(run.settings)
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
  if (run.settings.readOnly && isHostObject(owner) && !mayChange(run, owner)) {
    const property = nameOfKey(run, key);
    throw new Fault('property', `cannot set ${quote(property)}: ${READ_ONLY}`, { property });
  }
  if (accessesDirectly(environment) && writeDirectly(run, owner, key, value)) return true;
  if ((dotted ? operators.propertySet : operators.arraySet)?.(run, owner, key, value) !== undefined) return true;
  return environment.members.set(run, owner, filedKey(run, owner, key), value, dotted, site);
}

/** A write must reach the entry that a read would find. */
function filedKey(run: Execution, owner: Value, key: Value): Value {
  return run.operators.dialect.key?.(run, owner, key) ?? key;
}

/** Writes to a collection that only the script sees, and says whether it was one. */
export function writeDirectly(run: Execution, owner: Value, key: Value, value: Value): boolean {
  if (owner instanceof ArrayList) {
    if (!owner.isOwn || !isIndexOf(owner.size(), key)) return false;
    owner.set(run, key, value);
    return true;
  }
  if (!(owner instanceof JexlMap) || owner.isFixed || owner.table.host !== null) return false;
  const { table } = owner;
  const slot = table instanceof RecordTable ? table.slotOf(key) : undefined;
  if (slot === undefined) owner.writable(run).set(run, filedKey(run, owner, key), value);
  else (table as RecordTable).values[slot] = value;
  return true;
}

export function completeName(run: Execution, { prefix }: NamePrefix, key: Value): string {
  const name = `${prefix}.${nameOfKey(run, key)}`;
  run.allocateText(name.length);
  run.charge(4);
  return name;
}
