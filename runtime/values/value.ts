import type { Budget } from '../run/budget.js';
import type { Settings } from '../run/settings.js';

/**
 * A value inside a run. An object is a number box, a Decimal, a {@link Builtin}, or the host's own object used in
 * place. `undefined` is never a value, so functions return it for "there is none".
 */
export type Value = null | boolean | number | string | object;

/** What operations on values need of the run in which they happen. */
export interface Run extends Budget {
  readonly settings: Settings;
  /** What the run knows about host containers beyond what they hold; null until there is something to know. */
  readonly notes: HostNotes | null;
  takeNotes(): HostNotes;

  /** Java's `equals`: no coercion, and collections by content. */
  equal(a: Value, b: Value): boolean;
  /** A number that is the same for equal values. */
  hash(value: Value): number;
  /** Java's `String.valueOf`. */
  print(value: Value): string;
  /** The text of an instance of a host's class: its own `toString`, if the script may call that. */
  printObject(object: object): string;
  /** Calls a method of an instance of a host's class; undefined if it has none that the script may call. */
  callMethod(object: object, name: string, args: readonly Value[]): Value | undefined;

  toHost(value: Value): unknown;
  fromHost(raw: unknown): Value;
  /** The value of `raw`, found in a host's slot: it has the kind that this run stored there, if it did. */
  read(container: object, key: unknown, raw: unknown): Value;
  /** What to put in a host's slot for `value`, such that `read` gives `value` back. */
  write(container: object, key: unknown, value: Value): unknown;

  /** The engine's one instance of `type`, such as a bounded cache. */
  shared<T extends object>(type: new () => T): T;
  /** This run's one instance of `type`. */
  local<T extends object>(type: new () => T): T;
}

export interface HostNotes {
  /** Values whose host form hides their kind, by container and key. */
  readonly slots: Map<object, Map<unknown, SlotNote>>;
  /** Keys that a host's map, set or plain object cannot hold as they are, by container. */
  readonly strayKeys: Map<object, Table>;
}

export interface SlotNote {
  readonly raw: unknown;
  readonly value: Value;
}

/** The entries of a map or set, in insertion order, found by Java's equality. */
export interface Table {
  /** The host's container, if the entries live in one. */
  readonly host: object | null;
  size(run: Run): number;
  isEmpty(run: Run): boolean;
  get(run: Run, key: Value): Value | undefined;
  set(run: Run, key: Value, value: Value): void;
  delete(run: Run, key: Value): boolean;
  clear(run: Run): void;
  keys(run: Run): Iterator<Value>;
}

/** An object of the engine's own. Host code never meets one, only what `toHost` makes of it. */
export abstract class Builtin {
  /** What messages call it: "list". */
  abstract get kind(): string;

  abstract print(run: Run): string;

  abstract toHost(run: Run): unknown;

  /** Whether the host form, read back, is as good as the original. If not, a host's slot needs a note. */
  get survivesHost(): boolean {
    return false;
  }

  /** `other` is already a view if it is one of the host's collections. */
  equals(_run: Run, other: Value): boolean {
    return this === other;
  }

  /** Undefined for an object that equals only itself. */
  hash(_run: Run): number | undefined {
    return undefined;
  }
}
