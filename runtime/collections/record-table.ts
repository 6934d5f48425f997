import { Bytes, SHORT_TEXT } from '../budget/budget.js';
import type { Run, Table, Value } from '../values/value.js';
import { HashTable } from './hash-table.js';

/** The keys that all maps from one literal have, each with its slot. */
export class Layout {
  readonly slots: ReadonlyMap<Value, number>;

  private constructor(readonly keys: readonly string[]) {
    this.slots = new Map(keys.map((key, slot) => [key, slot]));
  }

  /** Undefined unless there are keys, and they are short strings that differ. */
  static of(keys: readonly Value[]): Layout | undefined {
    if (!keys.every((key): key is string => typeof key === 'string' && key.length <= SHORT_TEXT)) return undefined;
    const layout = new Layout(keys);
    return keys.length > 0 && layout.slots.size === keys.length ? layout : undefined;
  }

  /** What a map of this layout takes. */
  get bytes(): number {
    return Bytes.Record + this.keys.length * Bytes.Field;
  }
}

/** The entries of a map for as long as it has just the keys of its literal. Its values may change. */
export class RecordTable implements Table {
  readonly host = null;

  constructor(
    readonly layout: Layout,
    readonly values: Value[],
  ) {}

  size(): number {
    return this.values.length;
  }

  isEmpty(): boolean {
    return false;
  }

  get(_run: Run, key: Value): Value | undefined {
    const slot = this.slotOf(key);
    return slot === undefined ? undefined : this.values[slot];
  }

  slotOf(key: Value): number | undefined {
    return typeof key === 'string' && key.length <= SHORT_TEXT ? this.layout.slots.get(key) : undefined;
  }

  keys(): Iterator<Value> {
    return this.layout.keys.values();
  }

  some(run: Run, test: (key: Value, value: Value) => boolean): boolean {
    return this.layout.keys.some((key, slot) => (run.charge(1), test(key, this.values[slot])));
  }

  /** The same entries in a table that can take others. It has the room that this one leaves. */
  widened(run: Run): HashTable {
    const table = new HashTable();
    run.allocate(Bytes.Table - Bytes.Record);
    run.charge(4);
    this.layout.keys.forEach((key, slot) => table.set(run, key, this.values[slot]));
    return table;
  }
}
