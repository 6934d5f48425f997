// From the rows of a method to the function that calls it.
import { Failure } from '../errors/fault.js';
import { kindsOf } from '../values/kinds.js';
import type { Convert, Invoker, Methods, Parts, Row } from './method.js';

/** The invoker for all overloads of `name` that take `arity` arguments. Its failures name the method. */
export function findMethod<Self>(
  owner: string,
  methods: Methods<Self>,
  name: string,
  arity: number,
): Invoker<Self> | undefined {
  if (!Object.hasOwn(methods, name)) return undefined;
  const fitting = [methods[name]].flat().filter((row) => accepts(row, arity));
  if (fitting.length === 0) return undefined;
  const invoke = fitting
    .map((row) => bindRow(row, arity))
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
  const [first] = fitting;
  const preferred = { parameters: convertersOf(first, arity), cost: first.cost, call: first.call, explain };
  return Object.assign(invoker, { preferred: isVariadic(first) ? undefined : preferred });
}

export function orElse<Self>(preferred: Invoker<Self>, other: Invoker<Self>): Invoker<Self> {
  const invoker: Invoker<Self> = (run, self, args) => {
    const result = preferred(run, self, args);
    return result === undefined ? other(run, self, args) : result;
  };
  return Object.assign(invoker, { preferred: preferred.preferred });
}

export function isVariadic({ takes }: Pick<Row, 'takes'>): boolean {
  return takes.at(-1)?.form === 'rest';
}

export function accepts(row: Pick<Row, 'takes'>, arity: number): boolean {
  return arity < row.takes.length
    ? row.takes[arity].form !== 'required'
    : arity === row.takes.length || isVariadic(row);
}

export function convertersOf({ takes }: Row, count: number): Convert<unknown>[] {
  return takes.slice(0, count).map(({ convert }) => convert);
}

export function bindRow<Self>(row: Row<Self>, arity: number): Invoker<Self> {
  if (!isVariadic(row)) return bind(convertersOf(row, arity), row);
  const fixed = row.takes.length - 1;
  const invoke = bind(convertersOf(row, fixed + 1), row);
  return (run, self, args) => invoke(run, self, [...args.slice(0, fixed), args.slice(fixed)]);
}

/** The common arities are spelt out, so that a call allocates nothing and can be inlined. */
function bind<Self>(converters: readonly Convert<unknown>[], { cost, call }: Row<Self>): Invoker<Self> {
  const [first, second] = converters;
  switch (converters.length) {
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
        const converted = args.map((value, i) => converters[i](value));
        if (converted.includes(undefined)) return undefined;
        cost(run, self, ...converted);
        return call(run, self, ...converted);
      };
  }
}
