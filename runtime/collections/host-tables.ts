// The tables of a plain object, a Map and a Set.
import { assign } from '../host/assign.js';
import { deservesCensus, knownCensus, takeCensus } from '../host/census.js';
import { BigInteger, Long, WholeDouble } from '../numbers/boxes.js';
import { kindOf, type PlainObject } from '../values/kinds.js';
import { Builtin, type Run, type Table, type Value } from '../values/value.js';
import { noteCrowding, payForCrowding } from './crowding.js';
import { HashTable } from './hash-table.js';
import { ABSENT, HostTable, readOnly } from './in-place.js';

export { HostTable, keysOf } from './in-place.js';

const DIGIT_NINE = 57;
const ARRAY_INDEX = /^(?:0|[1-9]\d{0,9})$/;

/** V8 files each new name in a table of the whole process. */
const NEW_NAME_STEPS = 14;

/** V8 hashes longer strings by their length alone, and then compares them one by one. */
const LONGEST_HASHED_KEY = 16_383;

function payForKey(run: Run, key: string, table: Table): void {
  run.scan(key);
  if (key.length > LONGEST_HASHED_KEY) run.charge((key.length / 64) * Math.min(table.size(run), 1024));
}

/** The own properties of a plain object. `__proto__` and `constructor` are keys like any other. */
export class ObjectTable extends HostTable<PlainObject> {
  protected get showsStandIns(): boolean {
    return false;
  }

  protected fits(key: Value): boolean {
    return typeof key === 'string';
  }

  protected override losesOrder(key: Value): boolean {
    return (key as string).charCodeAt(0) <= DIGIT_NINE && ARRAY_INDEX.test(key as string);
  }

  protected find(run: Run, key: Value): unknown {
    payForKey(run, key as string, this);
    return Object.hasOwn(this.host, key as string) ? key : ABSENT;
  }

  protected hostKeys(run: Run): string[] {
    const keys = Object.keys(this.host);
    // Listing the keys of a large object sorts them.
    run.charge(keys.length * Math.max(1, Math.log2(keys.length) - 6));
    return keys;
  }

  protected hostSize(run: Run): number {
    const known = knownCensus(run)?.sizes.get(this.host);
    if (known !== undefined) return known;
    const size = this.hostKeys(run).length;
    if (deservesCensus(run, size)) takeCensus(run).sizes.set(this.host, size);
    return size;
  }

  protected record(run: Run, _key: Value, _hostKey: unknown, change: 1 | -1): void {
    if (change > 0) run.charge(NEW_NAME_STEPS);
    const sizes = knownCensus(run)?.sizes;
    if (sizes?.has(this.host)) sizes.set(this.host, sizes.get(this.host)! + change);
  }

  protected load(name: string): unknown {
    return this.host[name];
  }

  protected store(run: Run, name: string, raw: unknown): void {
    if (!storeOwn(run, this.host, name, raw)) throw readOnly();
  }

  protected erase(name: string): void {
    if (!Reflect.deleteProperty(this.host, name)) throw readOnly();
  }

  protected nearestHostKey(run: Run, key: Value): string {
    return run.print(key);
  }
}

/** Sets an own property without running a setter of the prototype's. Says whether the object allowed it. */
export function storeOwn(run: Run, object: PlainObject, name: string, value: unknown): boolean {
  if (name in Object.prototype && !Object.hasOwn(object, name)) {
    return Reflect.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
  }
  return assign(run, object, name, value);
}

function comparesByContent(key: Value): boolean {
  return typeof key === 'object' && key !== null && !(key instanceof BigInteger) && kindOf(key) !== 'object';
}

/** A JavaScript Map or Set, which compares objects by identity where Java compares them by content. */
abstract class KeyedTable<Host extends Map<unknown, unknown> | Set<unknown>> extends HostTable<Host> {
  protected get showsStandIns(): boolean {
    return true;
  }

  protected nearestHostKey(run: Run, key: Value): unknown {
    return run.toHost(key);
  }

  protected fits(key: Value): boolean {
    if (key instanceof Builtin) return key.survivesHost;
    return !(key instanceof WholeDouble || key instanceof Long);
  }

  protected find(run: Run, key: Value): unknown {
    if (typeof key === 'string') payForKey(run, key, this);
    if (key === null && this.host.has(undefined)) return undefined;
    const hostKey = key instanceof BigInteger ? run.toHost(key) : key;
    payForCrowding(run, this.host, hostKey);
    if (this.host.has(hostKey)) return hostKey;
    if (!comparesByContent(key)) return ABSENT;
    if (deservesCensus(run, this.host.size)) return this.index(run).get(run, key) ?? ABSENT;
    for (const candidate of this.host.keys()) {
      run.charge(1);
      if (typeof candidate === 'object' && run.equal(key, run.fromHost(candidate))) return candidate;
    }
    return ABSENT;
  }

  protected record(run: Run, key: Value, hostKey: unknown, change: 1 | -1): void {
    // Converting a table adds its keys without a search for them.
    if (change > 0) payForCrowding(run, this.host, hostKey);
    noteCrowding(run, this.host, hostKey, change);
    const index = knownCensus(run)?.indexes.get(this.host);
    if (index === undefined || !comparesByContent(key)) return;
    if (change > 0) index.set(run, key, hostKey as object);
    else index.delete(run, key);
  }

  private index(run: Run): Table {
    const { indexes } = takeCensus(run);
    let index = indexes.get(this.host);
    if (index === undefined) {
      index = new HashTable();
      run.charge(this.host.size * 2);
      for (const hostKey of this.host.keys()) {
        const key = run.fromHost(hostKey);
        if (comparesByContent(key)) index.set(run, key, hostKey as object);
      }
      indexes.set(this.host, index);
    }
    return index;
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

  protected store(_run: Run, hostKey: unknown, raw: unknown): void {
    this.host.set(hostKey, raw);
  }
}

export class SetTable extends KeyedTable<Set<unknown>> {
  protected load(): unknown {
    return true;
  }

  protected store(_run: Run, hostKey: unknown): void {
    this.host.add(hostKey);
  }
}
