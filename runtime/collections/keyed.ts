import { Bytes } from '../budget/budget.js';
import { checkChange, claim } from '../host/ownership.js';
import { settled } from '../host/promises.js';
import { Builtin, type OpenTable, type Run, type Table, type Value } from '../values/value.js';
import { Collection, paidPart, unchangeable } from './collection.js';
import { changedWhileWalked, Cursor, nothingToRemove } from './cursor.js';
import { HashTable } from './hash-table.js';
import { MapTable, ObjectTable, SetTable } from './host-tables.js';
import { type HostTable, keysOf } from './in-place.js';
import { RecordTable } from './record-table.js';

/** A map or set. Its table is replaced by a host's container when it is handed to the host. */
export interface Keyed extends Builtin {
  readonly table: Table;
  /** The table, for changing it. */
  writable(run: Run): OpenTable;
}

function writableTable(run: Run, owner: JexlMap | JexlSet): OpenTable {
  const { table } = owner;
  if (owner.isFixed) throw unchangeable(owner);
  if (table instanceof RecordTable) return (owner.table = table.widened(run));
  if (table.host !== null) checkChange(run, table.host);
  return table as OpenTable;
}

export function newTable(run: Run): HashTable {
  run.allocate(Bytes.Table);
  run.charge(4);
  return new HashTable();
}

export class JexlMap extends Builtin implements Keyed {
  constructor(
    public table: Table,
    /** Made by `Map.of`. */
    readonly isFixed = false,
  ) {
    super();
  }

  get kind(): string {
    return 'map';
  }

  writable(run: Run): OpenTable {
    return writableTable(run, this);
  }

  /** Visits the entries until `test` holds for one. */
  some(run: Run, test: (key: Value, value: Value) => boolean): boolean {
    return someEntry(run, this.table, test);
  }

  forEach(run: Run, visit: (key: Value, value: Value) => void): void {
    this.some(run, (key, value) => (visit(key, value), false));
  }

  override equals(run: Run, other: Value): boolean {
    if (!(other instanceof JexlMap) || other.table.size(run) !== this.table.size(run)) return false;
    return !this.some(run, (key, value) => {
      const counterpart = valueAt(run, other.table, key);
      return counterpart === undefined || !run.equal(value, counterpart);
    });
  }

  override hash(run: Run): number {
    let result = 0;
    this.forEach(run, (key, value) => (result = (result + hashEntry(run, key, value)) | 0));
    return result;
  }

  print(run: Run): string {
    const part = (item: Value): string =>
      paidPart(run, item === this || (item !== null && item === this.table.host) ? '(this Map)' : run.print(item));
    const parts: string[] = [];
    this.forEach(run, (key, value) => parts.push(`${part(key)}=${part(value)}`));
    return `{${parts.join(', ')}}`;
  }

  override get survivesHost(): boolean {
    return !this.isFixed;
  }

  toHost(run: Run): unknown {
    const own = this.table;
    if (own.host !== null) return run.toHost(own.host);
    const hasOtherKeys = own instanceof HashTable && own.some(run, (key) => typeof key !== 'string');
    return share(run, this, hasOtherKeys ? new MapTable(new Map()) : new ObjectTable({}));
  }
}

export class JexlSet extends Collection implements Keyed {
  constructor(
    public table: Table,
    /** Made by `Set.of`. */
    readonly isFixed = false,
  ) {
    super();
  }

  get kind(): string {
    return 'set';
  }

  writable(run: Run): OpenTable {
    return writableTable(run, this);
  }

  size(run: Run): number {
    return this.table.size(run);
  }

  cursor(run: Run): Cursor {
    return new KeyCursor(run, this, (key) => key);
  }

  override contains(run: Run, value: Value): boolean {
    return this.table.get(run, value) !== undefined;
  }

  override add(run: Run, value: Value): boolean {
    const table = this.writable(run);
    if (this.contains(run, value)) return false;
    table.set(run, value, true);
    return true;
  }

  override remove(run: Run, value: Value): boolean {
    return this.writable(run).delete(run, value);
  }

  override removeIf(run: Run, test: (item: Value) => boolean): boolean {
    this.writable(run);
    return super.removeIf(run, test);
  }

  override clear(run: Run): void {
    this.writable(run).clear(run);
  }

  override equals(run: Run, other: Value): boolean {
    return sameMembers(run, this, other);
  }

  override hash(run: Run): number {
    return hashMembers(run, this);
  }

  override get survivesHost(): boolean {
    return !this.isFixed;
  }

  toHost(run: Run): unknown {
    return this.table.host ?? share(run, this, new SetTable(new Set()));
  }

  protected override get storage(): object | null {
    return this.table.host;
  }
}

/** How any two sets compare, a map's key set included. */
export function sameMembers(run: Run, set: Collection, other: Value): boolean {
  return (
    other instanceof Collection &&
    other.kind === 'set' &&
    other.size(run) === set.size(run) &&
    set.containsAll(run, other)
  );
}

export function hashMembers(run: Run, set: Collection): number {
  let result = 0;
  set.forEach(run, (item) => (result = (result + run.hash(item)) | 0));
  return result;
}

export function hashEntry(run: Run, key: Value, value: Value): number {
  return run.hash(key) ^ Math.imul(run.hash(value), 31);
}

/** Like `table.get`, but never a promise. */
export function valueAt(run: Run, table: Table, key: Value): Value | undefined {
  const value = table.get(run, key);
  return value === undefined || table.host === null ? value : settled(run, table.host, key, value);
}

function someEntry(run: Run, table: Table, test: (key: Value, value: Value) => boolean): boolean {
  if (table instanceof HashTable || table instanceof RecordTable) return table.some(run, test);
  for (const key of keysOf(run, table)) {
    run.charge(3);
    if (test(key, valueAt(run, table, key) ?? null)) return true;
  }
  return false;
}

export function copyEntries(run: Run, from: Table, to: OpenTable): void {
  run.descend(() => someEntry(run, from, (key, value) => (to.set(run, key, value), false)));
}

/** Fills a new container for the host, and gives it. */
export function moveEntries(run: Run, from: Table, to: HostTable): object {
  claim(run, to.host);
  run.descend(() => someEntry(run, from, (key, value) => (to.fill(run, key, value), false)));
  return to.host;
}

/** Moves a script's own entries to a container for the host; all of them, or none. */
function share(run: Run, owner: JexlMap | JexlSet, to: HostTable): object {
  const own = owner.table;
  // Replaced first, so that a map which contains itself is converted once.
  owner.table = to;
  try {
    return moveEntries(run, own, to);
  } catch (thrown) {
    owner.table = own;
    throw thrown;
  }
}

/** Walks a map or set, giving what `project` makes of each key. */
export class KeyCursor extends Cursor {
  private readonly keys: Iterator<Value>;
  private upcoming: Value | undefined;
  private last: Value | undefined;
  /** Unused for a plain object: counting its keys is slow, so they are listed beforehand. */
  private expectedSize: number;

  constructor(
    run: Run,
    private readonly owner: Keyed,
    private readonly project: (key: Value, run: Run) => Value,
  ) {
    super();
    run.charge(8);
    run.allocate(Bytes.List * 2);
    const { table } = owner;
    this.keys = table.keys(run);
    this.expectedSize = table instanceof ObjectTable ? 0 : table.size(run);
    this.advance();
  }

  hasNext(): boolean {
    return this.upcoming !== undefined;
  }

  next(run: Run): Value | undefined {
    const key = this.upcoming;
    if (key === undefined) return undefined;
    if (this.hasChanged(run, key)) throw changedWhileWalked();
    run.charge(2);
    // It may have to wait, and then starts again.
    const item = this.project(settled(run, KeyCursor, key, key), run);
    this.last = key;
    this.advance();
    return item;
  }

  override remove(run: Run): void {
    if (this.last === undefined) throw nothingToRemove();
    if (this.owner.writable(run).delete(run, this.last)) this.expectedSize--;
    this.last = undefined;
  }

  private hasChanged(run: Run, key: Value): boolean {
    const { table } = this.owner;
    return table instanceof ObjectTable ? !table.has(run, key) : this.expectedSize !== table.size(run);
  }

  private advance(): void {
    const result = this.keys.next();
    this.upcoming = result.done ? undefined : result.value;
  }
}
