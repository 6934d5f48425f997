// How the Java library is written down: a table of methods for each class, each with its parameters and its cost.
import { Failure } from '../errors/fault.js';
import { kindsOf } from '../values/kinds.js';
import type { Run, Value } from '../values/value.js';

/** Converts an argument to what a method takes, or gives undefined if it does not fit. */
export type Parameter<T> = (value: Value) => T | undefined;

/** Pays, before the call, for its steps and memory. */
export type Cost<Self, Args extends unknown[]> = (run: Run, self: Self, ...args: Args) => void;

/** The cost of a method whose time and memory are small, whatever the sizes of its receiver and arguments. */
export const CONSTANT = (): void => {};

/** The cost of a method that does all its work through parts that pay as they go, such as a Collection's methods. */
export const METERED = (): void => {};

/** Calls a method, or gives undefined without any effect if the arguments do not fit. */
export interface Invoker<Self = Value> {
  (run: Run, self: Self, args: readonly Value[]): Value | undefined;
  /** The overload that it tries first, for generated code to call without the layers in between. */
  readonly preferred?: Parts;
}

/** What an overload is made of. Converting the arguments may fail, like the rest. */
export interface Parts extends Definition<never, never[]> {
  readonly parameters: readonly Parameter<unknown>[];
  /** Names the method in a failure. */
  readonly explain: (thrown: unknown, args: readonly Value[]) => unknown;
}

export interface Overload<Self> {
  readonly arity: number;
  readonly isVariadic: boolean;
  readonly invoke: Invoker<Self>;
  readonly parts?: Omit<Parts, 'explain'>;
}

interface Definition<Self, Args extends unknown[]> {
  readonly cost: Cost<Self, Args>;
  readonly call: (run: Run, self: Self, ...args: Args) => Value;
}

type Parameters<Args extends unknown[]> = { readonly [I in keyof Args]: Parameter<Args[I]> };

export function method<Self, Args extends unknown[]>(
  parameters: readonly [...Parameters<Args>],
  definition: NoInfer<Definition<Self, Args>>,
): Overload<Self> {
  const invoke = bind(parameters, definition as unknown as Definition<Self, unknown[]>);
  const parts = { ...(definition as unknown as Definition<never, never[]>), parameters };
  return { arity: parameters.length, isVariadic: false, invoke, parts };
}

/** A method whose last argument is an array of all the remaining ones. */
export function variadic<Self, Args extends unknown[], Rest>(
  parameters: readonly [...Parameters<Args>],
  rest: Parameter<Rest>,
  definition: NoInfer<Definition<Self, [...Args, Rest[]]>>,
): Overload<Self> {
  const arity = parameters.length;
  const all: Parameter<Rest[]> = (values) => convertAll(values as Value[], () => rest) as Rest[] | undefined;
  const fixed = bind([...parameters, all], definition as unknown as Definition<Self, unknown[]>);
  return {
    arity,
    isVariadic: true,
    invoke: (run, self, args) => fixed(run, self, [...args.slice(0, arity), args.slice(arity)]),
  };
}

/** The common arities are spelt out, so that a call allocates nothing and can be inlined. */
function bind<Self>(
  parameters: readonly Parameter<unknown>[],
  { cost, call }: Definition<Self, unknown[]>,
): Invoker<Self> {
  const [first, second] = parameters;
  switch (parameters.length) {
    case 0:
      return (run, self) => {
        cost(run, self);
        return call(run, self);
      };
    case 1:
      return (run, self, args) => {
        const a = first(args[0]);
        if (a === undefined) return undefined;
        cost(run, self, a);
        return call(run, self, a);
      };
    case 2:
      return (run, self, args) => {
        const a = first(args[0]);
        const b = second(args[1]);
        if (a === undefined || b === undefined) return undefined;
        cost(run, self, a, b);
        return call(run, self, a, b);
      };
    default:
      return (run, self, args) => {
        const converted = convertAll(args, (i) => parameters[i]);
        if (converted === undefined) return undefined;
        cost(run, self, ...converted);
        return call(run, self, ...converted);
      };
  }
}

function convertAll(
  values: readonly Value[],
  parameterAt: (index: number) => Parameter<unknown>,
): unknown[] | undefined {
  const converted = values.map((value, i) => parameterAt(i)(value));
  return converted.includes(undefined) ? undefined : converted;
}

/** Name → overloads, which are tried in order. */
export type Methods<Self> = Readonly<Record<string, Overload<Self> | readonly Overload<Self>[]>>;

/** The invoker for all overloads of `name` that take `arity` arguments. Its failures name the method. */
export function findMethod<Self>(
  owner: string,
  methods: Methods<Self>,
  name: string,
  arity: number,
): Invoker<Self> | undefined {
  if (!Object.hasOwn(methods, name)) return undefined;
  const fitting = [methods[name]]
    .flat()
    .filter((overload) => (overload.isVariadic ? arity >= overload.arity : arity === overload.arity));
  if (fitting.length === 0) return undefined;
  const invoke = fitting
    .map((overload) => overload.invoke)
    .reduceRight((others, preferred) => orElse(preferred, others));
  const explain: Parts['explain'] = (thrown, args) =>
    thrown instanceof Failure
      ? thrown.within('method', `${owner}.${name}(${kindsOf(args)})`, { method: name })
      : thrown;
  const invoker: Invoker<Self> = (run, self, args) => {
    try {
      return invoke(run, self, args);
    } catch (thrown) {
      throw explain(thrown, args);
    }
  };
  const { parts } = fitting[0];
  return Object.assign(invoker, { preferred: parts && { ...parts, explain } });
}

export function orElse<Self>(preferred: Invoker<Self>, other: Invoker<Self>): Invoker<Self> {
  const invoker: Invoker<Self> = (run, self, args) => {
    const result = preferred(run, self, args);
    return result === undefined ? other(run, self, args) : result;
  };
  return Object.assign(invoker, { preferred: preferred.preferred });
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
  readonly constants?: Readonly<Record<string, Value>>;
  readonly constructors?: readonly Overload<null>[];
}
