// The entries of a TreeMap or a TreeSet: two sorted arrays, and windows on them.
import { Bytes } from '../../../budget/budget.js';
import { changedWhileWalked } from '../../../collections/cursor.js';
import { copyEntries, type JexlMap, type JexlSet, newTable } from '../../../collections/keyed.js';
import { replaceRange } from '../../../collections/splice.js';
import { failure } from '../../../errors/fault.js';
import type { OpenTable, Run, Value } from '../../../values/value.js';
import type { Order } from '../../collections/order.js';

export interface Bound {
  readonly key: Value;
  readonly isInclusive: boolean;
}

/** What all the windows on one map or set share. */
class Store {
  readonly keys: Value[] = [];
  readonly values: Value[] = [];
  /** How often keys came or went. */
  changes = 0;
  /** The host's container, once it has been given one. It follows every change. */
  mirror: JexlMap | JexlSet | null = null;
  /** The count of changes when the mirror was last put in order. */
  mirroredAt = -1;

  constructor(readonly order: Order) {}

  /** The index of the first key above `key`, or of one level with it if that counts. */
  seek(run: Run, key: Value, takesLevel: boolean): number {
    const { keys, order } = this;
    const { length } = keys;
    let [low, high] = [0, length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const side = order(run, key, keys[middle]);
      // The order may be a script's function.
      if (keys.length !== length) throw changedWhileWalked();
      if (side < 0 || (side === 0 && takesLevel)) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  splice(run: Run, start: number, count: number, keys: Value[] = [], values: Value[] = []): void {
    for (let i = 0; i < count && this.mirror !== null; i++) this.mirror.writable(run).delete(run, this.keys[start + i]);
    this.changes++;
    run.allocateItems(keys.length * 2);
    replaceRange(run, this.keys, start, count, keys);
    replaceRange(run, this.values, start, count, values);
  }
}

export class SortedTable implements OpenTable {
  readonly host = null;

  private constructor(
    readonly store: Store,
    private readonly lowest: Bound | null,
    private readonly highest: Bound | null,
    readonly isDescending: boolean,
  ) {}

  static empty(run: Run, order: Order): SortedTable {
    run.allocate(Bytes.Table);
    return new SortedTable(new Store(order), null, null, false);
  }

  size(run: Run): number {
    return Math.max(this.end(run) - this.start(run), 0);
  }

  isEmpty(run: Run): boolean {
    return this.size(run) === 0;
  }

  get(run: Run, key: Value): Value | undefined {
    const index = this.admits(run, key) ? this.indexOf(run, key) : -1;
    return index < 0 ? undefined : this.store.values[index];
  }

  set(run: Run, key: Value, value: Value): void {
    const { store } = this;
    if (!this.admits(run, key)) throw failure('the key is outside this view');
    // Even the first key must be one that the order can take.
    if (store.keys.length === 0) store.order(run, key, key);
    const found = this.indexOf(run, key);
    if (found < 0) store.splice(run, ~found, 0, [key], [value]);
    else store.values[found] = value;
    store.mirror?.writable(run).set(run, found < 0 ? key : store.keys[found], value);
  }

  delete(run: Run, key: Value): boolean {
    const index = this.admits(run, key) ? this.indexOf(run, key) : -1;
    if (index >= 0) this.store.splice(run, index, 1);
    return index >= 0;
  }

  clear(run: Run): void {
    this.store.splice(run, this.start(run), this.size(run));
  }

  /** If entries came or went on the way, it finds its place again by the last key. */
  *keys(run: Run): Iterator<Value> {
    const { store } = this;
    let [index, last] = [this.edge(run, 1), this.edge(run, -1)];
    while (index !== undefined) {
      const { changes } = store;
      const key: Value = store.keys[index];
      yield key;
      if (store.changes === changes) index = index === last ? undefined : index + (this.isDescending ? -1 : 1);
      else [index, last] = [this.neighbour(run, { key, isInclusive: false }, 1), this.edge(run, -1)];
    }
  }

  /** The index of its first key if `direction` is 1, and of its last if that is -1. */
  edge(run: Run, direction: 1 | -1): number | undefined {
    if (this.isEmpty(run)) return undefined;
    return this.isUpwards(direction) ? this.start(run) : this.end(run) - 1;
  }

  /** The index of the nearest key after `from` if `direction` is 1, and before it if that is -1. */
  neighbour(run: Run, { key, isInclusive }: Bound, direction: 1 | -1): number | undefined {
    const [start, end] = [this.start(run), this.end(run)];
    const index = this.isUpwards(direction)
      ? Math.max(this.store.seek(run, key, isInclusive), start)
      : Math.min(this.store.seek(run, key, !isInclusive), end) - 1;
    return index >= start && index < Math.min(end, this.store.keys.length) ? index : undefined;
  }

  /** A container for the host, in this order. That of a whole table follows later changes, though not their order. */
  toHost(run: Run, create: (table: OpenTable) => JexlMap | JexlSet): unknown {
    const { store } = this;
    const isOriginal = this.lowest === null && this.highest === null && !this.isDescending;
    const copy = (isOriginal ? store.mirror : null) ?? create(newTable(run));
    if (isOriginal && store.mirroredAt === store.changes) return copy.toHost(run);
    if (isOriginal) [store.mirror, store.mirroredAt] = [copy, store.changes];
    copy.writable(run).clear(run);
    copyEntries(run, this, copy.writable(run));
    return copy.toHost(run);
  }

  reversed(): SortedTable {
    return new SortedTable(this.store, this.lowest, this.highest, !this.isDescending);
  }

  /** A narrower window. `from` and `to` are in this one's own direction. */
  between(run: Run, from: Bound | null, to: Bound | null): SortedTable {
    const [lowest, highest] = this.isDescending ? [to, from] : [from, to];
    if (lowest && highest && this.store.order(run, lowest.key, highest.key) > 0)
      throw failure('the start is after the end');
    for (const bound of [lowest, highest])
      if (bound && !this.admits(run, bound.key, !bound.isInclusive)) throw failure('the key is outside this view');
    return new SortedTable(this.store, lowest ?? this.lowest, highest ?? this.highest, this.isDescending);
  }

  private isUpwards(direction: 1 | -1): boolean {
    return direction > 0 !== this.isDescending;
  }

  private start(run: Run): number {
    return this.lowest === null ? 0 : this.store.seek(run, this.lowest.key, this.lowest.isInclusive);
  }

  private end(run: Run): number {
    const { store, highest } = this;
    return highest === null ? store.keys.length : store.seek(run, highest.key, !highest.isInclusive);
  }

  private admits(run: Run, key: Value, takesEdges = false): boolean {
    const isWithin = (bound: Bound | null, side: number): boolean => {
      const order = bound === null ? 1 : this.store.order(run, key, bound.key) * side;
      return order > 0 || (order === 0 && (takesEdges || bound!.isInclusive));
    };
    return isWithin(this.lowest, 1) && isWithin(this.highest, -1);
  }

  /** For a key that is absent, the complement of the index where it belongs. */
  private indexOf(run: Run, key: Value): number {
    const { store } = this;
    const index = store.seek(run, key, true);
    const { length } = store.keys;
    const isThere = index < length && store.order(run, key, store.keys[index]) === 0;
    if (store.keys.length !== length) throw changedWhileWalked();
    return isThere ? index : ~index;
  }
}
