// The tables of a plain object, a Map and a Set.
import { Bytes, LONGEST_HASHED_KEY, SHORT_TEXT } from '../budget/budget.js';
import { assign } from '../host/assign.js';
import { LARGE_CONTAINER, lastSurveyOf, noteChangeOfSize, type Survey, surveyOf } from '../host/census.js';
import { BigInteger, Long, WholeDouble } from '../numbers/boxes.js';
import { kindOf, type PlainObject } from '../values/kinds.js';
import { Builtin, type Run, type Table, type Value } from '../values/value.js';
import { noteCrowding, payForCrowding, payForGaps } from './crowding.js';
import { HashTable } from './hash-table.js';
import { ABSENT, frozen, HostTable } from './in-place.js';

const DIGIT_NINE = 57;
const ARRAY_INDEX = /^(?:0|[1-9]\d{0,9})$/;

/** V8 files each new name in a table of the whole process. */
const NEW_NAME_STEPS = 14;

/** V8 keeps such keys in an array, unless one lies this far past its end, or it would be long and mostly empty. */
const WIDEST_GAP = 1024;
const LONGEST_SPARSE_ARRAY = 5000;
/** With the half by which that array grows. */
const BYTES_PER_INDEX = 12;
const LAST_INDEX = 2 ** 32 - 2;

function isIndex(key: string): boolean {
  return key.charCodeAt(0) <= DIGIT_NINE && ARRAY_INDEX.test(key);
}

/** The names that a run has given to new objects. JavaScript has layouts for those already. */
class KnownNames extends Set<string> {}
const MOST_KNOWN_NAMES = 256;

/** For each object, the indexes that the run has paid room for. */
class Reaches extends Map<object, number> {}

function payForIndex(run: Run, object: object, index: number): void {
  const reaches = run.local(Reaches);
  const reach = reaches.get(object) ?? 0;
  if (index < reach || index >= 1.5 * reach + 16 + WIDEST_GAP || reach >= LONGEST_SPARSE_ARRAY) return;
  run.allocate((reach === 0 ? Bytes.Table : 0) + (index + 1 - reach) * BYTES_PER_INDEX);
  run.charge((index - reach) / 32);
  reaches.set(object, index + 1);
}

/** Makes V8 keep a new object's indexes in a dictionary, which takes room only for those that it has. */
function makeSparse(run: Run, object: PlainObject): void {
  const reaches = run.local(Reaches);
  if (reaches.has(object)) return;
  run.allocate(Bytes.Table);
  run.charge(NEW_NAME_STEPS);
  reaches.set(object, Infinity);
  object[LAST_INDEX] = null;
  delete object[LAST_INDEX];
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
    return isIndex(key as string);
  }

  override fill(run: Run, key: Value, value: Value): void {
    const name = key as string;
    const names = run.local(KnownNames);
    if (name.length <= SHORT_TEXT && names.has(name) && this.strays(run) === undefined) {
      run.charge(1);
      this.host[name] = run.place(this.host, name, value);
      return;
    }
    if (isIndex(name)) makeSparse(run, this.host);
    else if (name.length <= SHORT_TEXT && names.size < MOST_KNOWN_NAMES && !(name in Object.prototype)) names.add(name);
    super.fill(run, key, value);
  }

  protected find(run: Run, key: Value): unknown {
    run.lookUp(key as string, (key as string).length > LONGEST_HASHED_KEY ? this.size(run) : 0);
    return Object.hasOwn(this.host, key as string) ? key : ABSENT;
  }

  protected hostKeys(run: Run): string[] {
    const keys = Object.keys(this.host);
    // Listing the keys of a large object sorts them.
    run.charge(keys.length * Math.max(1, Math.log2(keys.length) - 6));
    return keys;
  }

  protected hostSize(run: Run): number {
    return surveyOf(run, this.host, () => {
      const survey = {
        size: this.hostKeys(run).length,
        holds: (): boolean => this.hostKeys(run).length === survey.size,
      };
      return survey;
    }).size;
  }

  protected record(run: Run, _key: Value, name: string, change: 1 | -1): void {
    if (change > 0) {
      run.charge(NEW_NAME_STEPS);
      run.noteKey(name);
    }
    noteChangeOfSize(run, this.host, change);
  }

  protected load(name: string): unknown {
    return this.host[name];
  }

  protected store(run: Run, name: string, raw: unknown): void {
    if (!storeOwn(run, this.host, name, raw)) throw frozen();
  }

  protected erase(name: string): void {
    if (!Reflect.deleteProperty(this.host, name)) throw frozen();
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
  if (isIndex(name)) payForIndex(run, object, Number(name));
  return assign(run, object, name, value);
}

function comparesByContent(key: Value): boolean {
  return typeof key === 'object' && key !== null && !(key instanceof BigInteger) && kindOf(key) !== 'object';
}

/** Whether the dialect may take this key of the host's for a value of any kind, such as an id for its text. */
function mayBeConverted(run: Run, hostKey: unknown): boolean {
  return run.operators.dialect.convert !== undefined && typeof hostKey === 'object' && hostKey !== null;
}

function isIndexed(run: Run, key: Value, hostKey: unknown): boolean {
  return comparesByContent(key) || mayBeConverted(run, hostKey);
}

/** The keys that a Map or Set cannot find by itself, each mapped to the container's own key. */
class KeyIndex implements Survey {
  size: number;

  constructor(
    private readonly host: Map<unknown, unknown> | Set<unknown>,
    readonly index: HashTable,
  ) {
    this.size = host.size;
  }

  holds(run: Run): boolean {
    return this.size === this.host.size && !this.index.some(run, (_key, hostKey) => !this.host.has(hostKey));
  }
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
    if (typeof key === 'string') run.lookUp(key, this.host.size);
    if (key === null && this.host.has(undefined)) return undefined;
    const hostKey = key instanceof BigInteger ? run.toHost(key) : key;
    payForCrowding(run, this.host, hostKey);
    if (this.host.has(hostKey)) return hostKey;
    if (!comparesByContent(key) && !this.mayHaveConvertedKeys(run)) return ABSENT;
    if (this.host.size >= LARGE_CONTAINER) return this.index(run).get(run, key) ?? ABSENT;
    for (const candidate of this.hostKeys(run)) {
      run.charge(1);
      if (typeof candidate === 'object' && run.equal(key, run.fromHost(candidate))) return candidate;
    }
    return ABSENT;
  }

  protected record(run: Run, key: Value, hostKey: unknown, change: 1 | -1): void {
    // Converting a table adds its keys without a search for them.
    if (change > 0) payForCrowding(run, this.host, hostKey);
    noteCrowding(run, this.host, hostKey, change);
    noteChangeOfSize(run, this.host, change);
    const index = lastSurveyOf<KeyIndex>(run, this.host)?.index;
    if (index === undefined || !isIndexed(run, key, hostKey)) return;
    if (change > 0) index.set(run, key, hostKey as object);
    else index.delete(run, key);
  }

  /** A large container is judged by its first key, so that a miss among plain keys takes no pass over them. */
  private mayHaveConvertedKeys(run: Run): boolean {
    if (run.operators.dialect.convert === undefined) return false;
    if (this.host.size < LARGE_CONTAINER) return true;
    const [first] = this.hostKeys(run);
    return mayBeConverted(run, first);
  }

  private index(run: Run): Table {
    return surveyOf(run, this.host, () => {
      const index = new HashTable();
      run.charge(this.host.size * 2);
      for (const hostKey of this.hostKeys(run)) {
        const key = run.fromHost(hostKey);
        if (isIndexed(run, key, hostKey)) index.set(run, key, hostKey as object);
      }
      return new KeyIndex(this.host, index);
    }).index;
  }

  protected hostKeys(run: Run): Iterable<unknown> {
    payForGaps(run, this.host);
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
