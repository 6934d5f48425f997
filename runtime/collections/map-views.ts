// The live views of a map. They leave for the host as copies.
import { Bytes } from '../budget/budget.js';
import { Builtin, type Run, type Value } from '../values/value.js';
import { Collection, paidPart } from './collection.js';
import type { Cursor } from './cursor.js';
import { hashEntry, hashMembers, JexlMap, JexlSet, KeyCursor, newTable, sameMembers, valueAt } from './keyed.js';
import { ArrayList } from './list.js';
import { Layout, RecordTable } from './record-table.js';

abstract class MapView extends Collection {
  constructor(protected readonly map: JexlMap) {
    super();
  }

  size(run: Run): number {
    return this.map.table.size(run);
  }

  override isEmpty(run: Run): boolean {
    return this.map.table.isEmpty(run);
  }

  override clear(run: Run): void {
    this.map.writable(run).clear(run);
  }
}

export class Values extends MapView {
  get kind(): string {
    return 'collection';
  }

  cursor(run: Run): Cursor {
    const { map } = this;
    return new KeyCursor(run, map, (key, run) => valueAt(run, map.table, key) ?? null);
  }

  /** Java gives the same view each time, and it equals only itself. */
  override equals(_run: Run, other: Value): boolean {
    return other instanceof Values && identityOf(other.map) === identityOf(this.map);
  }

  override hash(): number {
    return 0;
  }

  toHost(run: Run): unknown {
    return ArrayList.of(this.toArray(run)).toHost(run);
  }
}

function identityOf(map: JexlMap): object {
  return map.table.host ?? map;
}

abstract class SetView extends MapView {
  get kind(): string {
    return 'set';
  }

  override equals(run: Run, other: Value): boolean {
    return sameMembers(run, this, other);
  }

  override hash(run: Run): number {
    return hashMembers(run, this);
  }

  toHost(run: Run): unknown {
    const copy = new JexlSet(newTable(run));
    this.forEach(run, (item) => copy.add(run, item));
    return copy.toHost(run);
  }
}

export class KeySet extends SetView {
  cursor(run: Run): Cursor {
    return new KeyCursor(run, this.map, (key) => key);
  }

  override contains(run: Run, key: Value): boolean {
    return this.map.table.get(run, key) !== undefined;
  }

  override remove(run: Run, key: Value): boolean {
    return this.map.writable(run).delete(run, key);
  }
}

export class EntrySet extends SetView {
  cursor(run: Run): Cursor {
    const { map } = this;
    return new KeyCursor(run, map, (key, run) => {
      run.allocate(Bytes.Object);
      return new Entry(map, key, valueAt(run, map.table, key) ?? null);
    });
  }

  override contains(run: Run, entry: Value): boolean {
    if (!(entry instanceof Entry)) return false;
    const value = valueAt(run, this.map.table, entry.key);
    return value !== undefined && run.equal(value, entry.value(run));
  }

  override remove(run: Run, entry: Value): boolean {
    return this.contains(run, entry) && this.map.writable(run).delete(run, (entry as Entry).key);
  }
}

const PAIR = Layout.of(['key', 'value'])!;

/** Follows its map for as long as that has the key. To the host it is `{ key, value }`. */
export class Entry extends Builtin {
  constructor(
    private readonly map: JexlMap,
    readonly key: Value,
    private lastValue: Value,
  ) {
    super();
  }

  get kind(): string {
    return 'entry';
  }

  value(run: Run): Value {
    const current = valueAt(run, this.map.table, this.key);
    return current === undefined ? this.lastValue : (this.lastValue = current);
  }

  setValue(run: Run, value: Value): void {
    const table = this.map.writable(run);
    if (table.get(run, this.key) !== undefined) table.set(run, this.key, value);
    this.lastValue = value;
  }

  override equals(run: Run, other: Value): boolean {
    return other instanceof Entry && run.equal(this.key, other.key) && run.equal(this.value(run), other.value(run));
  }

  override hash(run: Run): number {
    return hashEntry(run, this.key, this.value(run));
  }

  print(run: Run): string {
    return `${paidPart(run, run.print(this.key))}=${paidPart(run, run.print(this.value(run)))}`;
  }

  toHost(run: Run): unknown {
    run.allocate(PAIR.bytes);
    return new JexlMap(new RecordTable(PAIR, [this.key, this.value(run)])).toHost(run);
  }
}
