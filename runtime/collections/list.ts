import { Bytes } from '../budget/budget.js';
import { failure } from '../errors/fault.js';
import { assign } from '../host/assign.js';
import { checkChange, claim } from '../host/ownership.js';
import { settled } from '../host/promises.js';
import { shiftSlotNotes } from '../host/slot-notes.js';
import { kindOf } from '../values/kinds.js';
import { isReady, isSimple } from '../values/ready.js';
import type { Run, Value } from '../values/value.js';
import { Collection, unchangeable } from './collection.js';
import { changedWhileWalked, Cursor, nothingToRemove } from './cursor.js';
import { Gap, replaceRange } from './splice.js';

/** Fewer items than this are moved in no time. */
const SHORTEST_GAPPED = 64;

/** Callers check indexes. */
export abstract class List extends Collection {
  get kind(): string {
    return 'list';
  }

  abstract get(run: Run, index: number): Value;

  abstract set(run: Run, index: number, value: Value): void;

  /** Replaces `count` items from `start` on with `values`. */
  abstract splice(run: Run, start: number, count: number, values: readonly Value[]): void;

  cursor(run: Run): Cursor {
    return new ListCursor(this, this.size(run));
  }

  /** Needs no cursor, since no script runs meanwhile. */
  override some(run: Run, test: (item: Value) => boolean): boolean {
    const size = this.size(run);
    for (let i = 0; i < size; i++) {
      run.charge(1);
      if (test(this.get(run, i))) return true;
    }
    return false;
  }

  override add(run: Run, value: Value): boolean {
    this.splice(run, this.size(run), 0, [value]);
    return true;
  }

  /** One splice, where removing item by item would take quadratic time. */
  override removeIf(run: Run, test: (item: Value) => boolean): boolean {
    const items = this.toArray(run);
    const kept = items.filter((item) => !test(item));
    if (kept.length === items.length) return false;
    this.splice(run, 0, items.length, kept);
    return true;
  }

  override clear(run: Run): void {
    this.splice(run, 0, this.size(run), []);
  }

  override equals(run: Run, other: Value): boolean {
    if (!(other instanceof List) || other.size(run) !== this.size(run)) return false;
    let index = 0;
    return !this.some(run, (item) => !run.equal(item, other.get(run, index++)));
  }

  override hash(run: Run): number {
    let result = 1;
    this.forEach(run, (item) => (result = (Math.imul(result, 0x9e3779b1) + run.hash(item)) | 0));
    return result;
  }
}

export const enum Ownership {
  /** Only the script sees the items, which are values. */
  Private,
  /** Like Private, but with a gap among the items. */
  Gapped,
  /** Like Private, but made by `List.of`. */
  Fixed,
  /** The host sees the array, so its items are in host form. */
  Shared,
}

/** A script's own list, or a view of a host's array. The first becomes the second when it is handed to the host. */
export class ArrayList extends List {
  /** Where items last came and went. Those after it stay in place, so a queue need not move them all at each turn. */
  private gap: Gap | null = null;

  constructor(
    public items: unknown[],
    public ownership: Ownership,
  ) {
    super();
  }

  /** A new list that takes over `items`, for which the caller has paid. */
  static of(items: Value[]): ArrayList {
    return new ArrayList(items, Ownership.Private);
  }

  /** Whether only the script sees it, and may change it. */
  get isOwn(): boolean {
    return this.ownership === Ownership.Private || this.ownership === Ownership.Gapped;
  }

  size(): number {
    return this.items.length - (this.gap?.size ?? 0);
  }

  get(run: Run, index: number): Value {
    const { items } = this;
    if (this.ownership !== Ownership.Shared) return items[this.gap?.placeOf(index) ?? index] as Value;
    return receiveItem(run, items, index, items[index]);
  }

  set(run: Run, index: number, value: Value): void {
    const { items } = this;
    this.checkChange(run);
    if (this.ownership !== Ownership.Shared) {
      items[this.gap?.placeOf(index) ?? index] = value;
    } else {
      const raw = Array.isArray(items) ? run.write(items, index, value) : typedItem(run, items, index, value);
      if (!assign(run, items, index, raw)) throw unchangeable(this);
    }
  }

  override remove(run: Run, value: Value): boolean {
    this.checkChange(run);
    return super.remove(run, value);
  }

  override removeIf(run: Run, test: (item: Value) => boolean): boolean {
    this.checkChange(run);
    return super.removeIf(run, test);
  }

  override add(run: Run, value: Value): boolean {
    if (!this.isOwn) return super.add(run, value);
    run.allocate(Bytes.Item);
    this.items.push(value);
    return true;
  }

  splice(run: Run, start: number, count: number, values: readonly Value[]): void {
    const { items } = this;
    this.checkChange(run);
    if (!Array.isArray(items) || !Object.isExtensible(items)) throw failure('the size of this list is fixed');
    run.allocateItems(values.length);
    if (this.ownership !== Ownership.Shared) return this.spliceOwn(run, start, count, values);
    run.charge(2);
    if (start < items.length) shiftSlotNotes(run, items, start, count, values.length);
    if (start + count < items.length) run.forgetCredit(items);
    const raws = values.map((value, i) => run.place(items, start + i, value));
    replaceRange(run, items, start, count, raws);
  }

  override get survivesHost(): boolean {
    return true;
  }

  toHost(run: Run): unknown {
    if (this.ownership !== Ownership.Shared) this.share(run);
    return this.items;
  }

  protected override get storage(): object {
    return this.items;
  }

  /** Turns the items into their host form, where they are. */
  private share(run: Run): void {
    const { items } = this;
    const isFixed = this.ownership === Ownership.Fixed;
    this.gap?.close(run);
    this.gap = null;
    // Marked first, so that a list which contains itself is converted once.
    this.ownership = Ownership.Shared;
    let done = 0;
    try {
      run.charge(items.length);
      claim(run, items);
      if (!areSimple(items))
        run.descend(() => {
          for (; done < items.length; done++) items[done] = run.place(items, done, items[done] as Value);
        });
    } catch (thrown) {
      // A list among the first items may hold the array by now, so the others must not stay in it.
      const others = items.splice(done);
      this.items = items.map((raw, i): unknown => run.read(items, i, raw)).concat(others);
      this.ownership = isFixed ? Ownership.Fixed : Ownership.Private;
      throw thrown;
    }
    if (isFixed) Object.freeze(items);
  }

  private checkChange(run: Run): void {
    if (this.ownership === Ownership.Fixed) throw unchangeable(this);
    if (this.ownership === Ownership.Shared) checkChange(run, this.items);
  }

  private spliceOwn(run: Run, start: number, count: number, values: readonly Value[]): void {
    run.charge(2);
    if (this.gap === null && this.items.length - start - count < SHORTEST_GAPPED) {
      return replaceRange(run, this.items, start, count, values);
    }
    const gap = this.gap ?? new Gap(this.items);
    gap.splice(run, start, count, values);
    [this.gap, this.ownership] = gap.size > 0 ? [gap, Ownership.Gapped] : [null, Ownership.Private];
  }
}

/** The value of what was read from a host's array. */
export function receiveItem(run: Run, array: unknown[], index: number, raw: unknown): Value {
  return run.notes === null && isReady(raw) ? raw : settled(run, array, index, run.read(array, index, raw));
}

/** A typed array would turn anything else into NaN or zero, or throw. */
function typedItem(run: Run, items: unknown[], index: number, value: Value): unknown {
  const kind = kindOf(value);
  if (typeof items[index] === 'bigint') {
    if (kind === 'integer' || kind === 'big integer') return BigInt(run.toHost(value) as number | bigint);
  } else if (typeof value === 'number' || kind === 'double') {
    return run.write(items, index, value);
  }
  throw failure(`this typed array cannot hold that ${kind}`);
}

/** Generated code walks it by its fields. */
export class ListCursor extends Cursor {
  index = 0;
  canRemove = false;

  constructor(
    readonly list: List,
    public expectedSize: number,
  ) {
    super();
  }

  hasNext(run: Run): boolean {
    return this.index !== this.list.size(run);
  }

  next(run: Run): Value | undefined {
    const size = this.list.size(run);
    if (this.index === size) return undefined;
    if (size !== this.expectedSize) throw changedWhileWalked();
    this.canRemove = true;
    // It may have to wait, and then starts again.
    const item = this.list.get(run, this.index);
    this.index++;
    return item;
  }

  override remove(run: Run): void {
    if (!this.canRemove) throw nothingToRemove();
    if (this.list.size(run) !== this.expectedSize) throw changedWhileWalked();
    this.list.splice(run, this.index - 1, 1, []);
    this.index--;
    this.expectedSize--;
    this.canRemove = false;
  }
}

function areSimple(items: readonly unknown[]): boolean {
  for (let i = 0; i < items.length; i++) if (!isSimple(items[i])) return false;
  return true;
}
