// How a library is written down: one row for each method, constructor and constant.
import type { Fault } from '../errors/fault.js';
import type { Run, Value } from '../values/value.js';
import type { Type } from './types.js';

/** Converts an argument to what a method takes, or gives undefined if it does not fit. */
export type Convert<T> = (value: Value) => T | undefined;

export interface Parameter<T = unknown> {
  readonly name: string;
  readonly type: Type;
  readonly convert: Convert<T>;
  /** An optional one may be left out, with all that follow it. The rest is an array of the remaining arguments. */
  readonly form: 'required' | 'optional' | 'rest';
  readonly spelling?: Spelling;
}

/** What a text must spell to do for a parameter. The row's code reads it; this is for checking scripts. */
export interface Spelling {
  /** Fails as the call would. */
  readonly read: (run: Run, text: string) => unknown;
  /** The usual ones. */
  readonly choices?: readonly string[];
}

/** Pays, before the call, for its steps and memory. */
export type Cost<Self, Args extends unknown[]> = (run: Run, self: Self, ...args: Args) => void;

/** The cost of a method whose time and memory are small, whatever the sizes of its receiver and arguments. */
export const CONSTANT = (): void => {};

/** The cost of a method that does all its work through parts that pay as they go, such as a Collection's methods. */
export const METERED = (): void => {};

export type Parameters<Args extends unknown[]> = readonly [...{ readonly [I in keyof Args]: Parameter<Args[I]> }];

/** A row without its help, which rows that work alike can share. */
export interface Definition<Self, Args extends unknown[] = []> {
  readonly takes?: Parameters<Args>;
  readonly gives: Type;
  readonly cost: NoInfer<Cost<Self, Args>>;
  readonly call: NoInfer<(run: Run, self: Self, ...args: Args) => Value>;
}

interface Help {
  /** One sentence, written as a literal. The build drops it from the bundles, so no run may read it. */
  readonly help: string;
}

/** One overload of a method, whatever its parameters. */
export interface Row<Self = never> extends Help {
  readonly takes: readonly Parameter[];
  readonly gives: Type;
  readonly cost: Cost<Self, unknown[]>;
  readonly call: ((run: Run, self: Self, ...args: unknown[]) => Value) & Pick<Invoker, 'fold'>;
}

/** Checks that the row's cost and code fit its parameters. */
export function method<Self, Args extends unknown[] = []>(row: Definition<Self, Args> & Help): Row<Self> {
  return { takes: [], ...row } as Row<Self>;
}

/** Name → overloads, which are tried in order. */
export type Methods<Self> = Readonly<Record<string, Row<Self> | readonly Row<Self>[]>>;

export interface Constant extends Help {
  readonly gives: Type;
  readonly value: Value;
}

/** A class of the Java library. */
export interface JavaClass<Self = never> {
  /** With its package: `java.lang.String`. */
  readonly name: string;
  /** What `instanceof` answers. A host's collection arrives as its view. */
  readonly isInstance: (value: Value) => boolean;
  readonly methods?: Methods<Self>;
  /** Called through a namespace, or on any instance. */
  readonly statics?: Methods<null>;
  /** Read as properties of any instance. */
  readonly constants?: Readonly<Record<string, Constant>>;
  readonly constructors?: readonly Row<null>[];
}

/**
 * A row of a function. Its first argument is the receiver, which `takes` and the type `{ argument }` leave out.
 * One that has none is no method: `now()`.
 */
export interface FunctionRow extends Row<unknown> {
  readonly receiver?: Parameter;
}

/** A function that is also a method of its first argument: `round(x, 2)` is `x.round(2)`. */
export interface LibraryFunction {
  readonly name: string;
  /** The overloads, which are tried in order. */
  readonly rows: readonly FunctionRow[];
  /** It never gives undefined: arguments that do not fit are an error. */
  asFunction(arity: number): Invoker;
  /** `arity` leaves out the receiver. It gives undefined for a receiver that no row takes. */
  asMethod(arity: number): Invoker;
  /** Says which of these arguments does not fit. */
  misfit(args: readonly Value[]): Fault;
}

/** Calls a method, or gives undefined without any effect if the arguments do not fit. */
export interface Invoker<Self = Value> {
  (run: Run, self: Self, args: readonly Value[]): Value | undefined;
  /** The overload that it tries first, for generated code to call without the layers in between. */
  readonly preferred?: Parts;
  /** What it does with a list and a function, for generated code to do in a loop of its own. */
  readonly fold?: Fold;
}

/** One pass over a list, which calls a script's function with each item, its index and the list, and gathers the answers. */
export interface Fold<State = unknown> {
  /** A search ends at the first state. A reduction passes its state before the item, and else starts from an item. */
  readonly kind: 'gathering' | 'search' | 'reduction';
  /** `seed` is the argument after the function. */
  start(this: void, run: Run, seed?: Value): State;
  step(this: void, run: Run, state: State, answer: Value, item: Value, index: number): State;
  /** If it meets a promise it is called again, so it leaves the state as it is. */
  finish(this: void, run: Run, state: State): Value;
  /** Names the function in a failure. */
  explain(this: void, thrown: unknown): unknown;
}

/** What a fold costs before its first item. */
export const FOLD_STEPS = 2;

/** A row, for one number of arguments. Converting them may fail, like the rest. */
export interface Parts extends Pick<Row, 'cost' | 'call'> {
  /** For a function: what makes `self` of its receiver, or of its first argument, which `parameters` then leave out. */
  readonly receiver?: Convert<unknown>;
  readonly parameters: readonly Convert<unknown>[];
  /** Names the method in a failure. */
  readonly explain: (thrown: unknown, args: readonly Value[]) => unknown;
}
