import { failure, type Fault } from '../errors/fault.js';
import { forgetSlot } from '../host/slot-notes.js';
import { BigInteger, Long, WholeDouble } from '../numbers/boxes.js';
import { Bytes } from '../run/budget.js';
import type { PlainObject } from '../values/kinds.js';
import type { Run, Table, Value } from '../values/value.js';
import { HashTable } from './hash-table.js';

const ABSENT = Symbol('absent');

/** Listing the keys of a large JavaScript object is slow: it sorts them. */
const STEPS_PER_LISTED_KEY = 6;

/**
 * A host's container, used in place. Keys that it cannot hold as they are stay in a table of the run's, the strays,
 * until the run ends. Once there are strays, every new key is listed among them, so that the order is kept.
 */
export abstract class HostTable<Host extends object = object> implements Table {
  constructor(readonly host: Host) {}

  /** Whether the container can hold this key and give it back with its kind. */
  protected abstract fits(key: Value): boolean;
  /** The container's own key that equals `key`, or ABSENT. */
  protected abstract find(run: Run, key: Value): unknown;
  protected abstract hostKeys(run: Run): Iterable<unknown>;
  protected abstract hostSize(run: Run): number;
  protected abstract load(hostKey: unknown): unknown;
  protected abstract store(hostKey: unknown, raw: unknown): void;
  protected abstract erase(hostKey: unknown): void;

  /** Whether the container would file this key anywhere but last. */
  protected losesOrder(_key: Value): boolean {
    return false;
  }

  size(run: Run): number {
    return this.hostSize(run) + this.unfitKeys(run).length;
  }

  isEmpty(run: Run): boolean {
    return this.size(run) === 0;
  }

  get(run: Run, key: Value): Value | undefined {
    if (!this.fits(key)) return this.strays(run)?.get(run, key);
    const hostKey = this.find(run, key);
    return hostKey === ABSENT ? undefined : run.read(this.host, hostKey, this.load(hostKey));
  }

  set(run: Run, key: Value, value: Value): void {
    if (!this.fits(key)) return this.openStrays(run).set(run, key, value);
    let hostKey = this.find(run, key);
    if (hostKey === ABSENT) {
      run.allocate(Bytes.Entry);
      run.charge(8);
      (this.losesOrder(key) ? this.openStrays(run) : this.strays(run))?.set(run, key, null);
      hostKey = run.toHost(key);
    }
    this.store(hostKey, run.write(this.host, hostKey, value));
  }

  delete(run: Run, key: Value): boolean {
    const wasStray = this.strays(run)?.delete(run, key) ?? false;
    if (!this.fits(key)) return wasStray;
    const hostKey = this.find(run, key);
    if (hostKey === ABSENT) return false;
    run.charge(8);
    this.erase(hostKey);
    forgetSlot(run, this.host, hostKey);
    return true;
  }

  clear(run: Run): void {
    for (const hostKey of this.hostKeys(run)) {
      run.charge(4);
      this.erase(hostKey);
    }
    run.notes?.strayKeys.delete(this.host);
    run.notes?.slots.delete(this.host);
  }

  *keys(run: Run): Iterator<Value> {
    const strays = this.strays(run);
    for (const hostKey of this.hostKeys(run)) {
      const key = run.fromHost(hostKey);
      if (strays?.get(run, key) === undefined) yield key;
      else run.charge(2);
    }
    if (strays !== undefined) yield* keysOf(run, strays);
  }

  /** The keys that are not in the container. */
  unfitKeys(run: Run): Value[] {
    const strays = this.strays(run);
    if (strays === undefined) return [];
    run.charge(strays.size(run) * 2);
    return [...keysOf(run, strays)].filter((key) => !this.fits(key));
  }

  /** Puts the stray entries into the container as well as it can hold them, replacing none of its own. */
  settle(run: Run): void {
    for (const key of this.unfitKeys(run)) {
      const hostKey = this.nearestHostKey(run, key);
      if (this.find(run, run.fromHost(hostKey)) === ABSENT) this.store(hostKey, run.toHost(this.get(run, key) ?? null));
    }
  }

  protected nearestHostKey(run: Run, key: Value): unknown {
    return run.toHost(key);
  }

  private strays(run: Run): Table | undefined {
    return run.notes?.strayKeys.get(this.host);
  }

  private openStrays(run: Run): Table {
    let strays = this.strays(run);
    if (strays === undefined) {
      if (!Object.isExtensible(this.host)) throw readOnly();
      run.allocate(Bytes.Table);
      run.takeNotes().strayKeys.set(this.host, (strays = new HashTable()));
    }
    return strays;
  }
}

export function keysOf(run: Run, table: Table): Iterable<Value> {
  return { [Symbol.iterator]: () => table.keys(run) };
}

function readOnly(): Fault {
  return failure('this map cannot be changed');
}

const ARRAY_INDEX = /^(?:0|[1-9]\d{0,9})$/;

/** V8 hashes longer strings by their length alone, and then compares them one by one. */
const LONGEST_HASHED_KEY = 16_383;

function payForKey(run: Run, key: string, table: Table): void {
  run.scan(key);
  if (key.length > LONGEST_HASHED_KEY) run.charge((key.length / 64) * Math.min(table.size(run), 1024));
}

/** The own properties of a plain object. `__proto__` and `constructor` are keys like any other. */
export class ObjectTable extends HostTable<PlainObject> {
  protected fits(key: Value): boolean {
    return typeof key === 'string';
  }

  protected override losesOrder(key: Value): boolean {
    return ARRAY_INDEX.test(key as string);
  }

  protected find(run: Run, key: Value): unknown {
    payForKey(run, key as string, this);
    return Object.hasOwn(this.host, key as string) ? key : ABSENT;
  }

  protected hostKeys(run: Run): string[] {
    const keys = Object.keys(this.host);
    run.charge(keys.length * STEPS_PER_LISTED_KEY);
    return keys;
  }

  protected hostSize(run: Run): number {
    return this.hostKeys(run).length;
  }

  protected load(name: string): unknown {
    return this.host[name];
  }

  protected store(name: string, raw: unknown): void {
    if (!storeOwn(this.host, name, raw)) throw readOnly();
  }

  protected erase(name: string): void {
    if (!Reflect.deleteProperty(this.host, name)) throw readOnly();
  }

  protected override nearestHostKey(run: Run, key: Value): string {
    return run.print(key);
  }
}

/** Sets an own property without running a setter of the prototype's. Says whether the object allowed it. */
export function storeOwn(object: PlainObject, name: string, value: unknown): boolean {
  if (name in Object.prototype && !Object.hasOwn(object, name)) {
    return Reflect.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
  }
  return Reflect.set(object, name, value);
}

/** A JavaScript Map or Set, which compares objects by identity where Java compares them by content. */
abstract class KeyedTable<Host extends Map<unknown, unknown> | Set<unknown>> extends HostTable<Host> {
  protected fits(key: Value): boolean {
    return !(key instanceof WholeDouble || key instanceof Long);
  }

  protected find(run: Run, key: Value): unknown {
    if (typeof key === 'string') payForKey(run, key, this);
    if (typeof key !== 'object' || key === null || key instanceof BigInteger) {
      const hostKey = run.toHost(key);
      return this.host.has(hostKey) ? hostKey : ABSENT;
    }
    if (this.host.has(key)) return key;
    for (const hostKey of this.host.keys()) {
      run.charge(1);
      if (typeof hostKey === 'object' && run.equal(key, run.fromHost(hostKey))) return hostKey;
    }
    return ABSENT;
  }

  protected hostKeys(): Iterable<unknown> {
    return this.host.keys();
  }

  protected hostSize(): number {
    return this.host.size;
  }

  protected erase(hostKey: unknown): void {
    this.host.delete(hostKey);
  }
}

export class MapTable extends KeyedTable<Map<unknown, unknown>> {
  protected load(hostKey: unknown): unknown {
    return this.host.get(hostKey);
  }

  protected store(hostKey: unknown, raw: unknown): void {
    this.host.set(hostKey, raw);
  }
}

export class SetTable extends KeyedTable<Set<unknown>> {
  protected load(): unknown {
    return true;
  }

  protected store(hostKey: unknown): void {
    this.host.add(hostKey);
  }
}
