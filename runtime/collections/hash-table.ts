import { Bytes, SHORT_TEXT } from '../budget/budget.js';
import type { OpenTable, Run, Value } from '../values/value.js';
import { CROWDABLE_SIZE, stepsForGaps } from './crowding.js';

/** A larger table outgrows the processor's caches. */
const CACHED_ENTRIES = 16_384;
const STEPS_PER_CACHE_MISS = 3;

/** An empty table has room for so many entries. */
const FIRST_CAPACITY = 4;

/** How often one key may be deleted before the table is rebuilt. */
const MOST_CHURN = 32;
const STEPS_PER_COPY = 8;

/** Stands in a JavaScript Map for a key that the Map would not compare as Java does, or not at a known cost. */
class Boxed {
  constructor(readonly key: Value) {}
}

type Slot = null | boolean | number | string | Boxed;

/** The entries of a map or set that only the script sees. */
export class HashTable implements OpenTable {
  readonly host = null;
  /** Short strings are their own slots, so hot code may read them directly. */
  entries = new Map<Slot, Value>();
  private buckets: Map<number, Boxed[]> | null = null;
  private deletions = 0;
  /** How often each key was deleted since the table was last built. */
  private churn: Map<Slot, number> | null = null;

  size(): number {
    return this.entries.size;
  }

  isEmpty(): boolean {
    return this.entries.size === 0;
  }

  get(run: Run, key: Value): Value | undefined {
    const slot = this.slotOf(run, key, false);
    return slot === undefined ? undefined : this.entries.get(slot);
  }

  set(run: Run, key: Value, value: Value): void {
    const { entries } = this;
    const before = entries.size;
    entries.set(this.slotOf(run, key, true) as Slot, value);
    if (entries.size !== before) {
      run.allocate(before < FIRST_CAPACITY ? Bytes.Field : Bytes.Entry);
      run.charge(3);
    }
  }

  delete(run: Run, key: Value): boolean {
    const slot = this.slotOf(run, key, false);
    if (slot === undefined || !this.entries.delete(slot)) return false;
    this.deletions++;
    run.charge(3);
    if (slot instanceof Boxed) {
      const bucket = this.buckets!.get(scramble(run.hash(key)))!;
      bucket.splice(bucket.indexOf(slot), 1);
    } else if (this.entries.size >= CROWDABLE_SIZE) {
      this.limitChurn(run, slot);
    }
    return true;
  }

  clear(run: Run): void {
    run.charge(4);
    this.entries.clear();
    this.buckets = this.churn = null;
    this.deletions = 0;
  }

  *keys(run: Run): Iterator<Value> {
    this.payForWalk(run);
    for (const slot of this.entries.keys()) yield keyOf(slot);
  }

  /** Visits the entries until `test` holds for one. It looks no key up, so it finds those that have since changed. */
  some(run: Run, test: (key: Value, value: Value) => boolean): boolean {
    this.payForWalk(run);
    for (const [slot, value] of this.entries) {
      run.charge(2);
      if (test(keyOf(slot), value)) return true;
    }
    return false;
  }

  /** Hot code reads entries at no charge, so no bucket may grow long. A walk under way goes on in the old table. */
  private limitChurn(run: Run, slot: Slot): void {
    const churn = (this.churn ??= new Map<Slot, number>());
    const times = (churn.get(slot) ?? 0) + 1;
    run.charge(2);
    churn.set(slot, times);
    if (times < MOST_CHURN && churn.size < 4 * this.entries.size) return;
    run.charge(this.entries.size * STEPS_PER_COPY);
    this.entries = new Map(this.entries);
    this.churn = null;
    this.deletions = 0;
  }

  /** A walk also passes the gaps that deleted entries leave. */
  private payForWalk(run: Run): void {
    run.charge(4 + stepsForGaps(this.deletions, this.entries.size));
  }

  private slotOf(run: Run, key: Value, create: boolean): Slot | undefined {
    if (this.entries.size > CACHED_ENTRIES) run.charge(STEPS_PER_CACHE_MISS);
    if (typeof key === 'string' ? key.length <= SHORT_TEXT : key === null || typeof key === 'boolean')
      return key as Slot;
    const number = typeof key === 'object' ? run.operators.dialect.canonical?.(run, key) : key;
    if (typeof number === 'number' && (number | 0) === number) return scramble(number);
    return this.boxOf(run, key, create);
  }

  private boxOf(run: Run, key: Value, create: boolean): Boxed | undefined {
    const hash = scramble(run.hash(key));
    const bucket = this.buckets?.get(hash);
    run.charge(2 + (bucket?.length ?? 0));
    const known = bucket?.find((boxed) => run.equal(key, boxed.key));
    if (known !== undefined || !create) return known;
    run.allocate(Bytes.Entry + Bytes.List);
    const boxed = new Boxed(key);
    if (bucket === undefined) (this.buckets ??= new Map<number, Boxed[]>()).set(hash, [boxed]);
    else bucket.push(boxed);
    return boxed;
  }
}

function keyOf(slot: Slot): Value {
  return typeof slot === 'number' ? unscramble(slot) : slot instanceof Boxed ? slot.key : slot;
}

// V8 hashes integers without a seed, so a script could otherwise pick keys that all fall into one bucket.
const SALT = (Math.random() * 2 ** 30) | 0;

function scramble(key: number): number {
  return key ^ SALT;
}

const unscramble = scramble;
