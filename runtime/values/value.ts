import type { Budget } from '../budget/budget.js';
import type { Decimal } from '../numbers/decimal.js';
import type { Whole } from '../numbers/whole.js';
import type { Settings } from './settings.js';

/**
 * A value inside a run. An object is a number box, a Decimal, a {@link Builtin}, or the host's own object used in
 * place. `undefined` is never a value, so functions return it for "there is none".
 */
export type Value = null | boolean | number | string | object;

/** What operations on values need of the run in which they happen. */
export interface Run extends Budget {
  readonly settings: Settings;
  readonly operators: Operators;
  /** What the run knows about host containers beyond what they hold; null until there is something to know. */
  readonly notes: HostNotes | null;
  takeNotes(): HostNotes;
  /** Null unless an instruction is being carried out again, after waiting for a promise. */
  readonly arrivals: ReadonlyMap<object, ReadonlyMap<unknown, Value>> | null;
  /** Once it is over, what goes to the host is never read back. */
  readonly isOver: boolean;

  /** Java's `equals`: no coercion, and collections by content. */
  equal(a: Value, b: Value): boolean;
  /** A number that is the same for equal values. */
  hash(value: Value): number;
  /** Java's `String.valueOf`. */
  print(value: Value): string;
  /** The text of an instance of a host's class: its own `toString`, if the script may call that. */
  printObject(object: object): string;
  /** Calls a method of an instance of a host's class; undefined if it has none that the script may call. */
  callMethod(object: object, name: string, args: readonly Value[], mayWait?: boolean): Value | undefined;
  /** Whether the permissions and the sandbox let a loop walk an instance of a host's class. */
  mayWalk(object: object): boolean;

  toHost(value: Value): unknown;
  fromHost(raw: unknown): Value;
  /** The value of `raw`, found in a host's slot: it has the kind that this run stored there, if it did. */
  read(container: object, key: unknown, raw: unknown): Value;
  /** What to put in a host's slot for `value`, such that `read` gives `value` back. */
  write(container: object, key: unknown, value: Value): unknown;
  /** The same for a slot that is new. */
  place(container: object, key: unknown, value: Value): unknown;

  /** The engine's one instance of `type`, such as a bounded cache. */
  shared<T extends object>(type: new () => T): T;
  /** This run's one instance of `type`. */
  local<T extends object>(type: new () => T): T;
}

export type Unary<Result = Value> = (run: Run, operand: Value) => Result;
export type Binary<Result = Value> = (run: Run, left: Value, right: Value) => Result;
/** Takes over `items`, and pays for the collection. `extended` is a literal that ends in `...`. */
export type Builder = (run: Run, items: Value[], extended: boolean) => Value;
type Setter = (run: Run, object: Value, key: Value, value: Value) => Value | undefined;

/**
 * A run's arithmetic, on internal values. A failure gives just its cause: the caller names the operator and operands.
 * `!=`, `!==`, `!~`, `!^` and `!$` are the negations of their counterparts.
 */
export interface Operators {
  readonly add: Binary;
  readonly subtract: Binary;
  readonly multiply: Binary;
  readonly divide: Binary;
  readonly mod: Binary;
  readonly and: Binary;
  readonly or: Binary;
  readonly xor: Binary;
  readonly shiftLeft: Binary;
  readonly shiftRight: Binary;
  readonly shiftRightUnsigned: Binary;
  readonly createRange: Binary;

  readonly equals: Binary<boolean>;
  readonly strictEquals: Binary<boolean>;
  readonly lessThan: Binary<boolean>;
  readonly lessThanOrEqual: Binary<boolean>;
  readonly greaterThan: Binary<boolean>;
  readonly greaterThanOrEqual: Binary<boolean>;
  readonly startsWith: Binary<boolean>;
  readonly endsWith: Binary<boolean>;
  /** The container comes first: `a =~ b` is `contains(run, b, a)`. */
  readonly contains: Binary<boolean>;
  /** Negative, zero or positive. */
  readonly compare: Binary<number>;

  readonly negate: Unary;
  readonly positivize: Unary;
  readonly increment: Unary;
  readonly decrement: Unary;
  readonly complement: Unary;
  readonly not: Unary;
  readonly empty: Unary;
  readonly size: Unary;
  /** What a script's result passes through. */
  readonly controlReturn: Unary;

  /** The truth of an operand of `&&`, `||` and `!`. */
  readonly toBoolean: Unary<boolean>;
  /** The truth of the condition of `if`, a loop, `?` or `?:`. As standard it is `toBoolean`. */
  readonly testPredicate: Unary<boolean>;
  readonly toInteger: Unary<number>;
  readonly toLong: Unary<Whole>;
  readonly toDouble: Unary<number>;
  readonly toBigInteger: Unary<Whole>;
  readonly toBigDecimal: Unary<Decimal>;
  readonly toString: Unary<string>;
  /** A number as the simplest kind that holds it. */
  readonly narrow: Unary;

  readonly arrayBuilder: Builder;
  readonly setBuilder: Builder;
  /** The items are keys and values in turn. */
  readonly mapBuilder: Builder;

  /** Whether `operator` refuses a null operand; without one, whether the arithmetic is strict at all. */
  readonly isStrict: (run: Run, operator?: keyof Operators) => boolean;

  // The hooks exist only where the host defines them, and give undefined for what they leave to the engine.
  readonly selfAdd?: Binary<Value | undefined>;
  readonly selfSubtract?: Binary<Value | undefined>;
  readonly selfMultiply?: Binary<Value | undefined>;
  readonly selfDivide?: Binary<Value | undefined>;
  readonly selfMod?: Binary<Value | undefined>;
  readonly selfAnd?: Binary<Value | undefined>;
  readonly selfOr?: Binary<Value | undefined>;
  readonly selfXor?: Binary<Value | undefined>;
  readonly selfShiftLeft?: Binary<Value | undefined>;
  readonly selfShiftRight?: Binary<Value | undefined>;
  readonly selfShiftRightUnsigned?: Binary<Value | undefined>;
  readonly propertyGet?: Binary<Value | undefined>;
  readonly arrayGet?: Binary<Value | undefined>;
  readonly propertySet?: Setter;
  readonly arraySet?: Setter;
  /** Gives something else to iterate. */
  readonly forEach?: Unary<Value | undefined>;

  /** The members that may differ from the standard ones, themselves or through another. They have no fast path. */
  readonly overridden: ReadonlySet<keyof Operators>;
  readonly dialect: Dialect;
}

/** Where a library treats values in another way than Java does, beyond the operators. Undefined leaves it to the engine. */
export interface Dialect {
  /** The one form of all the numbers that equal this one; anything else as it is. */
  readonly canonical?: Unary;
  readonly print?: Unary<string | undefined>;
  /** What an instance of a host's class is to a script. */
  readonly convert?: (run: Run, instance: object) => Value;
  /** The member that counts the items of a list and the characters of a text, which fast paths may answer. */
  readonly length?: string;
  /** A member that is no entry of a map. */
  readonly member?: Binary<Value | undefined>;
  /** The key under which a map has what a script asks for. */
  readonly key?: Binary<Value | undefined>;
  /** The seconds by which the clock is ahead of UTC, for a date's own getters. */
  readonly offsetOf?: (run: Run, date: Date) => number;
  /** What to write in place of a call of `name`, or of `owner.name`. */
  readonly advise?: (name: string, owner?: string) => string | undefined;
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
  /** The value may be a promise of the host's. */
  get(run: Run, key: Value): Value | undefined;
  keys(run: Run): Iterator<Value>;
}

export interface OpenTable extends Table {
  set(run: Run, key: Value, value: Value): void;
  delete(run: Run, key: Value): boolean;
  clear(run: Run): void;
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

  /** Negative, zero or positive; undefined if the two have no order. */
  compare(_other: Value): number | undefined {
    return undefined;
  }

  /** Undefined for an object that equals only itself. */
  hash(_run: Run): number | undefined {
    return undefined;
  }
}
