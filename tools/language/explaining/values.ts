// The values of parts. Nothing here may show in the run: it charges it nothing, changes none of its values, and runs no host code.
import { toBoolean } from '../../../runtime/arithmetic/coercions.js';
import { SHORT_TEXT } from '../../../runtime/budget/budget.js';
import { Collection } from '../../../runtime/collections/collection.js';
import { HashTable } from '../../../runtime/collections/hash-table.js';
import { JexlMap, JexlSet } from '../../../runtime/collections/keyed.js';
import { ArrayList, Ownership } from '../../../runtime/collections/list.js';
import { Entry } from '../../../runtime/collections/map-views.js';
import { Range } from '../../../runtime/collections/range.js';
import { RecordTable } from '../../../runtime/collections/record-table.js';
import { DEFAULT_LIMITS } from '../../../runtime/errors/limits.js';
import { Handle } from '../../../runtime/host/handle.js';
import { BasicRun } from '../../../runtime/run/basic-run.js';
import { StringBuilder } from '../../../runtime/values/string-builder.js';
import { Builtin, type Run, type Value } from '../../../runtime/values/value.js';
import { ScriptRun } from '../../../vm/run/script-run.js';

/** Items that are copied of one value, and in one run. */
const LARGEST_COPY = 100;
const MOST_COPIED = 200_000;

/** A collection that was too large to copy, or that is a view of the host's data. It is converted only if somebody asks. */
export class Uncopied {
  constructor(readonly value: Builtin) {}
}

export type Kept = Value | Uncopied;

export class Keeper {
  /** Pays for the copying, which has its own bounds. */
  private readonly payer: Run;
  private readonly hostForms = new Map<Value, unknown>();
  private allowance = MOST_COPIED;
  /** What is left of the allowance for the value in hand. */
  private room = 0;

  constructor(private readonly run: ScriptRun) {
    this.payer = new BasicRun({ ...DEFAULT_LIMITS, steps: Infinity, memory: Infinity }, run.settings, run.operators);
  }

  /** The value as it is now, which the script may go on to change. */
  keep(value: Value): Kept {
    if (!isInstance(value, Builtin)) return value;
    const room = (this.room = Math.min(LARGEST_COPY, this.allowance));
    const copy = this.copy(value);
    this.allowance -= room - this.room;
    return copy ?? new Uncopied(value);
  }

  /** For after the run. */
  toHost(kept: Kept): unknown {
    const value = isInstance(kept, Uncopied) ? kept.value : kept;
    if (typeof value !== 'object' || value === null) return value;
    if (!this.hostForms.has(value)) this.hostForms.set(value, this.convert(value));
    return this.hostForms.get(value);
  }

  /** What `&&` and `||` take a value for; undefined where only the host's arithmetic could say. */
  truthOf(kept: Kept): boolean | undefined {
    if (typeof kept === 'boolean') return kept;
    if (this.run.operators.overridden.has('toBoolean')) return undefined;
    if (typeof kept === 'object' && !isInstance(kept, Object)) return kept !== null;
    return toBoolean(this.payer, kept);
  }

  private convert(value: object): unknown {
    const { program, context, limits, settings } = this.run;
    const after = new ScriptRun(program, context, DEFAULT_LIMITS, settings, null);
    after.isOver = true;
    try {
      return after.toHost(value);
    } catch {
      return isInstance(value, Builtin) ? new Handle(value) : value;
    } finally {
      // These hold when the host calls a function that it finds among the values.
      after.limits = limits;
    }
  }

  private copy(value: Value): Value | undefined {
    if (!isInstance(value, Builtin) || value instanceof Range) return value;
    if (value instanceof ArrayList) return value.ownership === Ownership.Shared ? value : this.copyList(value);
    if (value instanceof JexlMap || value instanceof JexlSet) return this.copyKeyed(value);
    if (value instanceof StringBuilder)
      return value.length <= SHORT_TEXT && this.take(1) ? value.substring(this.payer, 0, value.length) : undefined;
    return value instanceof Collection || value instanceof Entry ? undefined : value;
  }

  private copyList(list: ArrayList): Value | undefined {
    if (!this.take(list.size())) return undefined;
    const items = list.toArray(this.payer).map((item) => this.copy(item));
    return items.includes(undefined) ? undefined : ArrayList.of(items as Value[]);
  }

  private copyKeyed(keyed: JexlMap | JexlSet): Value | undefined {
    const { table } = keyed;
    if (table.host !== null) return table.host;
    if (!(table instanceof HashTable || table instanceof RecordTable) || !this.take(table.size())) return undefined;
    const copy = new HashTable();
    const isStuck = table.some(this.payer, (key, value) => {
      // Hashing any other key may take long, or ask the host.
      const isPlain = typeof key === 'string' ? key.length <= SHORT_TEXT : typeof key !== 'object' || key === null;
      const item = isPlain ? this.copy(value) : undefined;
      if (item !== undefined) copy.set(this.payer, key, item);
      return item === undefined;
    });
    if (isStuck) return undefined;
    return keyed instanceof JexlMap ? new JexlMap(copy) : new JexlSet(copy);
  }

  private take(items: number): boolean {
    if (items >= this.room) return false;
    this.room -= items + 1;
    return true;
  }
}

/** `instanceof`, which does not throw for a Proxy that is revoked. */
export function isInstance<T>(value: unknown, type: abstract new (...args: never[]) => T): value is T {
  try {
    return value instanceof type;
  } catch {
    return false;
  }
}
