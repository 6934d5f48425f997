// Live views that refuse changes. They leave for the host as copies.
import { Collection, unchangeable } from '../../../collections/collection.js';
import { Cursor } from '../../../collections/cursor.js';
import {
  copyEntries,
  hashMembers,
  JexlMap,
  JexlSet,
  newTable,
  sameMembers,
  valueAt,
} from '../../../collections/keyed.js';
import { ArrayList, List } from '../../../collections/list.js';
import { failure } from '../../../errors/fault.js';
import type { Run, Table, Value } from '../../../values/value.js';
import { addAll } from '../../collections/collection.js';

/** What `Arrays.asList` gives: its items can be replaced. */
export class FixedSizeList extends List {
  constructor(private readonly source: List) {
    super();
  }

  // Views and sublists can be stacked without end.
  size(run: Run): number {
    return run.descend(() => this.source.size(run));
  }

  get(run: Run, index: number): Value {
    return run.descend(() => this.source.get(run, index));
  }

  set(run: Run, index: number, value: Value): void {
    run.descend(() => this.source.set(run, index, value));
  }

  splice(): void {
    throw failure('the size of this list is fixed');
  }

  toHost(run: Run): unknown {
    return ArrayList.of(this.toArray(run)).toHost(run);
  }
}

export class UnmodifiableList extends FixedSizeList {
  override set(): void {
    throw unchangeable(this);
  }

  override splice(): void {
    throw unchangeable(this);
  }

  override remove(): boolean {
    throw unchangeable(this);
  }

  override removeIf(): boolean {
    throw unchangeable(this);
  }
}

class ReadingCursor extends Cursor {
  constructor(private readonly source: Cursor) {
    super();
  }

  hasNext(run: Run): boolean {
    return this.source.hasNext(run);
  }

  next(run: Run): Value | undefined {
    return this.source.next(run);
  }
}

export class UnmodifiableCollection extends Collection {
  private readonly source: Collection;

  constructor(source: Collection) {
    super();
    this.source = source instanceof UnmodifiableCollection ? source.source : source;
  }

  get kind(): string {
    return 'collection';
  }

  size(run: Run): number {
    return this.source.size(run);
  }

  cursor(run: Run): Cursor {
    return new ReadingCursor(this.source.cursor(run));
  }

  override contains(run: Run, value: Value): boolean {
    return this.source.contains(run, value);
  }

  override remove(): boolean {
    throw unchangeable(this);
  }

  override removeIf(): boolean {
    throw unchangeable(this);
  }

  toHost(run: Run): unknown {
    return ArrayList.of(this.toArray(run)).toHost(run);
  }
}

export class UnmodifiableSet extends UnmodifiableCollection {
  override get kind(): string {
    return 'set';
  }

  override equals(run: Run, other: Value): boolean {
    return sameMembers(run, this, other);
  }

  override hash(run: Run): number {
    return hashMembers(run, this);
  }

  override toHost(run: Run): unknown {
    const copy = new JexlSet(newTable(run));
    addAll(run, copy, this);
    return copy.toHost(run);
  }
}

/** A map's table may be replaced, so this one asks the map each time. */
function tableOf(map: JexlMap): Table {
  return {
    host: null,
    size: (run) => map.table.size(run),
    isEmpty: (run) => map.table.isEmpty(run),
    get: (run, key) => valueAt(run, map.table, key),
    keys: (run) => map.table.keys(run),
  };
}

export class UnmodifiableMap extends JexlMap {
  constructor(source: JexlMap) {
    super(source instanceof UnmodifiableMap ? source.table : tableOf(source), true);
  }

  override toHost(run: Run): unknown {
    const copy = newTable(run);
    copyEntries(run, this.table, copy);
    return new JexlMap(copy).toHost(run);
  }
}
