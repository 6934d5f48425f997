import { Bytes, LONGEST_HASHED_KEY } from '../budget/budget.js';
import { failure, type Fault } from '../errors/fault.js';
import { forgetSlot } from '../host/slot-notes.js';
import type { OpenTable, Run, Table, Value } from '../values/value.js';
import { HashTable } from './hash-table.js';

export const ABSENT = Symbol('absent');

/** Adding or deleting a key. */
const STEPS_PER_CHANGE = 12;
const STEPS_PER_STORE = 6;

class Strays extends HashTable {
  /** How many of the keys do not fit the container. */
  unfit = 0;
  /** Unfit key → the host key that stands in for it. */
  readonly standIns = new HashTable();
  /** The stand-ins that are in the container, which only the host may see. */
  readonly shown = new Set<unknown>();
}

/**
 * A host's container, used in place. Keys that it cannot hold as they are stay in a table of the run's, the strays,
 * until the run ends. Once there are strays, every new key is listed among them, so that the order is kept.
 * Meanwhile a Map or Set shows the host a stand-in for each, such as 2 for 2.0, unless it has that very key.
 */
export abstract class HostTable<Host extends object = object> implements OpenTable {
  constructor(readonly host: Host) {}

  protected abstract get showsStandIns(): boolean;
  /** Whether the container can hold this key and give it back with its kind. */
  protected abstract fits(key: Value): boolean;
  /** The container's own key that equals `key`, or ABSENT. */
  protected abstract find(run: Run, key: Value): unknown;
  protected abstract nearestHostKey(run: Run, key: Value): unknown;
  protected abstract hostKeys(run: Run): Iterable<unknown>;
  protected abstract hostSize(run: Run): number;
  protected abstract load(hostKey: unknown): unknown;
  protected abstract store(run: Run, hostKey: unknown, raw: unknown): void;
  protected abstract erase(hostKey: unknown): void;
  /** Keeps the census up to date. */
  protected abstract record(run: Run, key: Value, hostKey: unknown, change: 1 | -1): void;

  /** Whether the container would file this key anywhere but last. */
  protected losesOrder(_key: Value): boolean {
    return false;
  }

  size(run: Run): number {
    const strays = this.strays(run);
    return this.hostSize(run) + (strays === undefined ? 0 : strays.unfit - strays.shown.size);
  }

  isEmpty(run: Run): boolean {
    return this.size(run) === 0;
  }

  /** Reads no value, and so runs no getter. */
  has(run: Run, key: Value): boolean {
    return this.fits(key) ? this.findOwn(run, key) !== ABSENT : this.strays(run)?.get(run, key) !== undefined;
  }

  get(run: Run, key: Value): Value | undefined {
    if (!this.fits(key)) return this.strays(run)?.get(run, key);
    const hostKey = this.findOwn(run, key);
    return hostKey === ABSENT ? undefined : run.read(this.host, hostKey, this.load(hostKey));
  }

  set(run: Run, key: Value, value: Value): void {
    const hostKey = this.fits(key) ? this.findOwn(run, key) : ABSENT;
    if (hostKey === ABSENT) return this.add(run, key, value);
    run.charge(STEPS_PER_STORE);
    this.store(run, hostKey, run.write(this.host, hostKey, value));
  }

  /** Like `add`, for a container that is being made from a table of the run's. */
  fill(run: Run, key: Value, value: Value): void {
    // JavaScript searches for it all the same, and for such a key that is slow.
    if (typeof key === 'string' && key.length > LONGEST_HASHED_KEY) this.find(run, key);
    this.add(run, key, value);
  }

  /** Like `set`, for a key that the container is known not to have. */
  protected add(run: Run, key: Value, value: Value): void {
    if (!this.fits(key)) return this.setStray(run, key, value);
    run.allocate(Bytes.Entry);
    run.charge(STEPS_PER_CHANGE);
    const hostKey = run.toHost(key);
    const losesOrder = this.losesOrder(key) && !run.isOver;
    this.store(run, hostKey, run.place(this.host, hostKey, value));
    if (losesOrder) run.charge(STEPS_PER_CHANGE);
    const strays = losesOrder ? this.openStrays(run) : this.strays(run);
    strays?.set(run, key, null);
    strays?.shown.delete(hostKey);
    this.record(run, key, hostKey, 1);
  }

  delete(run: Run, key: Value): boolean {
    if (!this.fits(key)) return this.deleteStray(run, key);
    const hostKey = this.findOwn(run, key);
    if (hostKey === ABSENT) return false;
    run.charge(STEPS_PER_CHANGE);
    this.erase(hostKey);
    this.strays(run)?.delete(run, key);
    this.record(run, key, hostKey, -1);
    forgetSlot(run, this.host, hostKey);
    return true;
  }

  clear(run: Run): void {
    for (const hostKey of this.hostKeys(run)) {
      run.charge(STEPS_PER_CHANGE);
      this.erase(hostKey);
      this.record(run, run.fromHost(hostKey), hostKey, -1);
    }
    run.notes?.strayKeys.delete(this.host);
    run.notes?.slots.delete(this.host);
  }

  *keys(run: Run): Iterator<Value> {
    const strays = this.strays(run);
    for (const hostKey of this.hostKeys(run)) {
      const key = run.fromHost(hostKey);
      if (strays === undefined || (!strays.shown.has(hostKey) && strays.get(run, key) === undefined)) yield key;
      else run.charge(2);
    }
    if (strays !== undefined) yield* keysOf(run, strays);
  }

  /** The keys that do not fit the container. */
  unfitKeys(run: Run): Value[] {
    const strays = this.strays(run);
    if (strays === undefined || strays.unfit === 0) return [];
    run.charge(strays.size() * 2);
    return [...keysOf(run, strays)].filter((key) => !this.fits(key));
  }

  /** Puts the stray entries into the container as well as it can hold them, replacing none of its own. */
  settle(run: Run): void {
    for (const key of this.unfitKeys(run)) this.showStandIn(run, this.openStrays(run), key);
  }

  private findOwn(run: Run, key: Value): unknown {
    const hostKey = this.find(run, key);
    return this.strays(run)?.shown.has(hostKey) ? ABSENT : hostKey;
  }

  private setStray(run: Run, key: Value, value: Value): void {
    const strays = this.openStrays(run);
    const before = strays.size();
    strays.set(run, key, value);
    strays.unfit += strays.size() - before;
    if (this.showsStandIns) this.showStandIn(run, strays, key);
  }

  private deleteStray(run: Run, key: Value): boolean {
    const strays = this.strays(run);
    if (!strays?.delete(run, key)) return false;
    strays.unfit--;
    const standIn = strays.standIns.get(run, key);
    if (strays.standIns.delete(run, key) && strays.shown.delete(standIn)) {
      this.erase(standIn);
      this.record(run, null, standIn, -1);
    }
    return true;
  }

  private showStandIn(run: Run, strays: Strays, key: Value): void {
    run.charge(STEPS_PER_CHANGE);
    const standIn = strays.standIns.get(run, key) ?? this.nearestHostKey(run, key);
    if (!strays.shown.has(standIn)) {
      if (this.find(run, run.fromHost(standIn)) !== ABSENT) return;
      run.allocate(Bytes.Entry * 2);
      strays.standIns.set(run, key, standIn as Value);
      strays.shown.add(standIn);
      this.record(run, null, standIn, 1);
    }
    this.store(run, standIn, run.toHost(strays.get(run, key) ?? null));
  }

  protected strays(run: Run): Strays | undefined {
    return run.notes?.strayKeys.get(this.host) as Strays | undefined;
  }

  private openStrays(run: Run): Strays {
    let strays = this.strays(run);
    if (strays === undefined) {
      if (!Object.isExtensible(this.host)) throw frozen();
      run.allocate(Bytes.Table * 3);
      run.takeNotes().strayKeys.set(this.host, (strays = new Strays()));
    }
    return strays;
  }
}

export function keysOf(run: Run, table: Table): Iterable<Value> {
  return { [Symbol.iterator]: () => table.keys(run) };
}

export function frozen(): Fault {
  return failure('this map cannot be changed');
}
