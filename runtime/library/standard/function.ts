// From the rows of a function to the ways of calling it.
import { Failure, type Fault } from '../../errors/fault.js';
import type { Value } from '../../values/value.js';
import { accepts, bindRow, convertersOf, isVariadic } from '../invoker.js';
import type { Definition, FunctionRow, Invoker, LibraryFunction, Parameter, Parts } from '../method.js';
import { explainMisfit } from './misfit.js';

/** Name → overloads, which are tried in order. */
export type Functions = Readonly<Record<string, FunctionRow | readonly FunctionRow[]>>;

/** A row without its help, which rows that work alike can share. */
export interface Code<Self, Args extends unknown[]> extends Definition<Self, Args> {
  readonly receiver?: Parameter<Self>;
}

/** Checks that the row's cost and code fit its parameters. */
export function row<Self = null, Args extends unknown[] = []>(
  definition: Code<Self, Args> & { readonly help: string },
): FunctionRow {
  return { takes: [], ...definition } as FunctionRow;
}

/** A script can write calls of any length, so the invokers of long ones are not kept. */
const MOST_ARGUMENTS = 16;

interface Overload {
  readonly row: FunctionRow;
  /** The number of arguments after the receiver. */
  readonly arity: number;
  readonly invoke: Invoker<unknown>;
}

/** A first argument that is null gives null, unless a row takes it. Any other that does not fit is an error. */
export class TabledFunction implements LibraryFunction {
  private readonly functions: Invoker[] = [];
  private readonly methods: Invoker[] = [];

  constructor(
    readonly name: string,
    readonly rows: readonly FunctionRow[],
  ) {}

  asFunction(arity: number): Invoker {
    return arity > MOST_ARGUMENTS ? this.newFunction(arity) : (this.functions[arity] ??= this.newFunction(arity));
  }

  asMethod(arity: number): Invoker {
    return arity > MOST_ARGUMENTS ? this.newMethod(arity) : (this.methods[arity] ??= this.newMethod(arity));
  }

  misfit(args: readonly Value[]): Fault {
    return explainMisfit(this, args);
  }

  /** What generated code may call in place of the invoker. */
  protected partsOf(overload: Overload | undefined): Parts | undefined {
    if (overload?.row.receiver === undefined || isVariadic(overload.row)) return undefined;
    const { row, arity } = overload;
    const { receiver, cost, call } = row;
    const explain = (thrown: unknown): unknown => failedIn(this.name, thrown);
    return { receiver: receiver!.convert, parameters: convertersOf(row, arity), cost, call, explain };
  }

  private overloads(count: number): Overload[] {
    return this.rows.flatMap((row) => {
      const arity = row.receiver === undefined ? count : count - 1;
      return arity >= 0 && accepts(row, arity) ? { row, arity, invoke: bindRow(row, arity) } : [];
    });
  }

  private newFunction(arity: number): Invoker {
    const overloads = this.overloads(arity);
    const plain = overloads.find(({ row }) => row.receiver === undefined);
    const method = arity === 0 ? undefined : this.asMethod(arity - 1);
    const invoker: Invoker = (run, _self, args) => {
      let result: Value | undefined;
      try {
        result = plain === undefined ? method?.(run, args[0], args.slice(1)) : plain.invoke(run, null, args);
      } catch (thrown) {
        throw failedIn(this.name, thrown);
      }
      if (result !== undefined) return result;
      throw this.misfit(args);
    };
    const { preferred, fold } = (plain === undefined ? method : undefined) ?? {};
    return Object.assign(invoker, { preferred, fold });
  }

  private newMethod(arity: number): Invoker {
    const overloads = this.overloads(arity + 1).filter(({ row }) => row.receiver !== undefined);
    const invoker: Invoker = (run, owner, args) => {
      try {
        for (const { row, invoke } of overloads) {
          const self = row.receiver!.convert(owner);
          const result = self === undefined ? undefined : invoke(run, self, args);
          if (result !== undefined) return result;
        }
      } catch (thrown) {
        throw failedIn(this.name, thrown);
      }
      if (owner === null && overloads.length > 0) return null;
      if (this.rows.every(({ receiver }) => receiver?.convert(owner) === undefined)) return undefined;
      throw this.misfit([owner, ...args]);
    };
    const ofLists = overloads.find(({ row }) => row.receiver!.convert([]) !== undefined);
    return Object.assign(invoker, { preferred: this.partsOf(overloads[0]), fold: ofLists?.row.call.fold });
  }
}

/** Names the function in a failure of its own. One that has a trace comes from a callback. */
export function failedIn(name: string, thrown: unknown): unknown {
  if (!(thrown instanceof Failure) || thrown.trace.length > 0) return thrown;
  return thrown.within('method', `${name}()`, { method: name, isNullOperand: false });
}
