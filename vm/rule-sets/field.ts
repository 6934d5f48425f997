// What rules test of the event: a place such as `customer.tier` or `headers['x-id']`, perhaps adjusted by a constant.
import { Flag, Op } from '../../compiler/bytecode/opcodes.js';
import type { Program } from '../../compiler/bytecode/program.js';
import { SHORT_TEXT } from '../../runtime/budget/budget.js';
import { interned } from '../../runtime/platform/interned.js';
import type { Value } from '../../runtime/values/value.js';
import { Assembler } from '../engine/host-programs.js';
import type { JexlScript } from '../engine/script.js';
import { isPlainName } from '../operations/paths.js';

const LONGEST_PATH = 16;
const LARGEST_INDEX = 0xffff;
const QUIET = Flag.Optional | Flag.SkipNull | Flag.SkipRoot;

/** `GetPath` stands for each of the first names, which together may be one antish variable. */
export type Access = Op.GetVariable | Op.GetPath | Op.GetProperty | Op.GetIndex;

/** `JumpIfNotNull` stands for `??`. */
export type Adjustment = Op.JumpIfNotNull | Op.Add | Op.Subtract | Op.Multiply;

interface Step {
  readonly access: Access | Adjustment;
  readonly key: string | number | boolean;
}

/** A value that every engine compares alike. Null also stands for what is absent, and undefined for any other value. */
export type Reading = string | number | boolean | null | undefined;

export class Field {
  /** Null unless each step is a key that a plain object answers by itself. */
  readonly names: readonly string[] | null;
  /** The script that reads it, once one has been needed. */
  probe: JexlScript | null = null;
  /** Its last reading, and the number of the event that gave it. */
  reading: Reading = undefined;
  readIn = -1;
  /** Whether that is all there is to the value, and no limit can end a test of it. */
  isPlain = false;

  constructor(
    readonly steps: readonly Step[],
    /** The field that its last step adjusts, if that is what it does. */
    readonly base: Field | null,
  ) {
    const keys = steps.map(({ key }) => key);
    this.names = keys.every(isPlainName) ? keys.map(interned) : null;
  }

  /** Its reading, from that of its base. Engines differ in arithmetic on anything but numbers that doubles hold well. */
  adjust(reading: Reading): Reading {
    const { access, key } = this.steps[this.steps.length - 1];
    if (access === Op.JumpIfNotNull) return reading === null ? key : reading;
    if (typeof reading !== 'number' || typeof key !== 'number') return undefined;
    const result = access === Op.Multiply ? reading * key : access === Op.Add ? reading + key : reading - key;
    return Math.abs(result) <= Number.MAX_SAFE_INTEGER ? result + 0 : undefined;
  }

  /** Reads it as a rule does; but what is missing gives null. */
  toProgram(): Program {
    const assembler = new Assembler('', 0);
    const path = this.steps.filter(({ access }) => access === Op.GetPath).map(({ key }) => assembler.constant(key));
    if (path.length > 0) assembler.emit(Op.GetPath, { list: path, flags: QUIET });
    for (const { access, key } of this.steps.slice(path.length)) {
      const name = assembler.constant(key);
      assembler.emit(access, access === Op.GetVariable ? { b: name, flags: Flag.Optional } : { c: name, flags: QUIET });
    }
    return assembler.finish();
  }
}

/** A place in the tree of the paths that rules have named. */
class Branch {
  field: Field | null = null;
  private readonly next: Partial<Record<Step['access'], Map<Step['key'], Branch>>> = {};

  to(access: Step['access'], key: Step['key']): Branch {
    const branches = (this.next[access] ??= new Map<Step['key'], Branch>());
    let branch = branches.get(key);
    if (branch === undefined) branches.set(key, (branch = new Branch()));
    return branch;
  }

  along(steps: readonly Step[]): Branch {
    return steps.reduce<Branch>((branch, { access, key }) => branch.to(access, key), this);
  }
}

/** Gives the rules of a set one object for each field, so that it is read once. */
export class Fields {
  private readonly root = new Branch();

  constructor(known: Iterable<Field>) {
    for (const last of known)
      for (let field: Field | null = last; field !== null; field = field.base)
        this.root.along(field.steps).field = field;
  }

  /** The field that `keys` lead to from `owner`, or from the context. Null if it is not fit for an index. */
  find(owner: Field | null, access: Access, keys: readonly Value[]): Field | null {
    if (owner?.base || (owner?.steps.length ?? 0) + keys.length > LONGEST_PATH || !keys.every(isKey)) return null;
    let branch = owner === null ? this.root : this.root.along(owner.steps);
    for (const key of keys) branch = branch.to(access, key);
    return (branch.field ??= new Field([...(owner?.steps ?? []), ...keys.map((key) => ({ access, key }))], null));
  }

  adjusted(base: Field, access: Adjustment, key: Step['key']): Field | null {
    if (base.steps.length >= LONGEST_PATH) return null;
    return (this.root.along(base.steps).to(access, key).field ??= new Field([...base.steps, { access, key }], base));
  }
}

function isKey(key: Value): key is string | number {
  return typeof key === 'string' ? key.length <= SHORT_TEXT : typeof key === 'number' && (key & LARGEST_INDEX) === key;
}
