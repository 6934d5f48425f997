// `a.b.c`: the shortest prefix that is a variable with a value, then the properties after it.
import { Flag } from '../../compiler/bytecode/opcodes.js';
import { Site } from '../../runtime/classes/lookup.js';
import { isPromise } from '../../runtime/host/promises.js';
import { naturalInteger } from '../../runtime/values/natural.js';
import type { Value } from '../../runtime/values/value.js';
import type { Execution, LinkedInstruction, Perform } from '../machine/machine.js';
import { NamePrefix } from './markers.js';
import {
  checkForeignCall,
  isMemberForgiven,
  isVariableForgiven,
  maySkip,
  missingProperty,
  nullOwnerFault,
  nullVariable,
  undefinedVariable,
} from './missing.js';
import { missed } from './null-operands.js';
import { suspend } from './promises.js';
import { isInherited, isOrdinaryName, readOptionally } from './properties.js';
import { checkOperand, wasRead } from './variables.js';

/** A name is hashed whenever it is looked up, until the engine has interned it. */
const CHARACTERS_PER_STEP = 8;

/** Whether this name in a path is just a key of plain data: no index, and nothing that a map or an object inherits. */
export function isPlainName(name: Value): name is string {
  return isOrdinaryName(name) && naturalInteger(name) === undefined;
}

/** What a path works out once, for each of its names. */
class PathCache {
  readonly keys: Value[];
  readonly sites: Site[];
  /** The names up to here, joined: `a`, `a.b`, `a.b.c`. They share their characters until they are looked up. */
  readonly prefixes: string[];

  constructor(names: readonly string[]) {
    let prefix = '';
    this.keys = names.map((name) => naturalInteger(name) ?? name);
    this.sites = names.map(() => new Site());
    this.prefixes = names.map((name, index) => (prefix = index === 0 ? name : `${prefix}.${name}`));
  }
}

export function pathCacheOf(instruction: LinkedInstruction): PathCache {
  return (instruction.cache ??= new PathCache(instruction.constants as string[])) as PathCache;
}

export const getPath: Perform = (run, instruction) => search(run, instruction, 0);

/** Goes on from a fast path that got as far as reading `raw` from `owner`, for the name at `index`. */
export function resumePath(
  run: Execution,
  instruction: LinkedInstruction,
  index: number,
  owner: object,
  raw: unknown,
): Value | undefined {
  const name = instruction.constants[index] as string;
  if (index === 0) {
    return wasRead(owner, name, raw)
      ? proceed(run, instruction, 0, true, run.read(owner, name, raw))
      : search(run, instruction, 0);
  }
  if (isInherited(name)) return walk(run, instruction, index, owner);
  const value = raw === undefined && run.notes === null ? null : run.read(owner, name, raw);
  if (value === null) missed(run, owner, name);
  return value === null && index + 1 === instruction.constants.length
    ? null
    : proceed(run, instruction, index, false, value);
}

/** Goes on from what the name at `index` gave, as a variable or as a property. */
export function proceed(
  run: Execution,
  instruction: LinkedInstruction,
  index: number,
  isVariable: boolean,
  value: Value | undefined,
): Value | undefined {
  if (isPromise(value)) suspend(run, value, (resolved) => goOn(run, instruction, index, isVariable, resolved));
  return goOn(run, instruction, index, isVariable, value);
}

function goOn(
  run: Execution,
  instruction: LinkedInstruction,
  index: number,
  isVariable: boolean,
  value: Value | undefined,
): Value | undefined {
  if (value === undefined || (value === null && isVariable)) return search(run, instruction, index + 1, value === null);
  return walk(run, instruction, index + 1, value, isVariable && index > 0);
}

/** Looks for a variable among the prefixes from `start` on. `wasDefined` is about the one before. */
function search(run: Execution, instruction: LinkedInstruction, start: number, wasDefined = false): Value | undefined {
  const { prefixes, sites } = pathCacheOf(instruction);
  const end = run.settings.antish ? prefixes.length : 1;
  let isDefined = wasDefined;
  let isAnyDefined = wasDefined;
  for (let index = start; index < end; index++) {
    if (index > 0) payForName(run, prefixes[index]);
    const value = run.variables.read(run, prefixes[index], index === 0 ? sites[0] : undefined);
    if (value !== null && value !== undefined) return proceed(run, instruction, index, true, value);
    isDefined = value === null;
    isAnyDefined ||= isDefined;
  }
  if (!isAnyDefined && !run.settings.hidesMistakes) return foundUnknown(run, instruction, prefixes[0]);
  return foundNothing(run, instruction, prefixes[prefixes.length - 1], isDefined);
}

/** Where a mistake is loud, no member after it excuses an unknown variable. */
function foundUnknown(run: Execution, instruction: LinkedInstruction, name: string): undefined {
  checkForeignCall(run, instruction, name);
  if (!isVariableForgiven(run, instruction) || instruction.flags & Flag.Assigning)
    throw undefinedVariable(run, instruction, name);
  return undefined;
}

function payForName(run: Execution, name: string): void {
  run.charge(1 + name.length / CHARACTERS_PER_STEP);
}

function foundNothing(
  run: Execution,
  instruction: LinkedInstruction,
  name: string,
  isDefined: boolean,
): Value | undefined {
  const { flags, constants, next } = instruction;
  if (flags & Flag.Prefix && run.settings.antish) {
    // An assignment creates the variable, but a call needs it to be there.
    const member = next.constantC;
    if (flags & Flag.Assigning) return new NamePrefix(name, true);
    if (typeof member === 'string') {
      const whole = `${name}.${member}`;
      payForName(run, whole);
      if ((run.variables.read(run, whole) ?? null) !== null) return new NamePrefix(name, false);
    }
  }
  if (maySkip(run, flags)) return undefined;
  if (flags & Flag.Assigning || !run.settings.antish)
    throw nullOwnerFault(run, constants[1] ?? next.constantC ?? '', flags & Flag.Assigning ? 'set' : 'read');
  if (!isDefined) throw undefinedVariable(run, instruction, name);
  if (!(flags & Flag.Last)) throw nullVariable(name);
  return checkOperand(run, instruction, name);
}

/** Reads the properties from `start` on. If an antish variable lacks the first, JEXL tries the longer names. */
function walk(
  run: Execution,
  instruction: LinkedInstruction,
  start: number,
  first: Value,
  isAntish = false,
): Value | undefined {
  const { keys, sites } = pathCacheOf(instruction);
  const { flags } = instruction;
  let owner = first;
  for (let index = start; index < keys.length; index++) {
    if (owner === null) {
      if (maySkip(run, flags & Flag.Assigning || (flags & Flag.Optional ? Flag.SkipNull : Flag.SkipNullIfSafe)))
        return undefined;
      throw nullOwnerFault(run, keys[index], 'read');
    }
    const value = readOptionally(run, flags, owner, keys[index], true, sites[index]);
    if (isPromise(value)) suspend(run, value, (resolved) => walk(run, instruction, index + 1, resolved));
    if (value === undefined && !isMemberForgiven(run, flags, owner, keys[index]))
      throw missingProperty(run, owner, keys[index], false);
    owner = value ?? null;
    if (owner === null && isAntish && index === start) return search(run, instruction, start, true);
  }
  return owner;
}
