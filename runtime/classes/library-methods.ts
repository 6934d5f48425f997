import type { Invoker } from '../library/method.js';
import type { MethodTable } from '../library/object.js';

/** Calls with more arguments are so rare, and pay so many steps for them, that their invokers are not kept. */
const MOST_ARGUMENTS = 64;

/** The methods of a table that scripts may call. Each is looked up once, and is then the same function every time. */
export class LibraryMethods {
  /** By name, then by arity. */
  private readonly invokers = new Map<string, (Invoker | null)[]>();

  constructor(
    private readonly table: MethodTable,
    admits: (name: string) => boolean,
  ) {
    for (const name of table.names) if (admits(name)) this.invokers.set(name, []);
  }

  get names(): Iterable<string> {
    return this.invokers.keys();
  }

  has(name: string): boolean {
    return this.invokers.has(name);
  }

  find(name: string, arity: number): Invoker | undefined {
    const byArity = this.invokers.get(name);
    if (byArity === undefined) return undefined;
    if (arity > MOST_ARGUMENTS) return this.table.find(name, arity);
    if (byArity[arity] === undefined) byArity[arity] = this.table.find(name, arity) ?? null;
    return byArity[arity] ?? undefined;
  }
}
