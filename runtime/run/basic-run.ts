import { Budget } from '../budget/budget.js';
import type { JexlLimits } from '../errors/limits.js';
import type { Arrivals } from '../host/promises.js';
import type { Settings } from '../values/settings.js';
import type { HostNotes, Operators, Run, Value } from '../values/value.js';
import { fromHost, readSlot, toHost, writeSlot } from './convert.js';
import { equal, hash } from './equality.js';
import { print } from './print.js';

/** One instance of each class, made when first asked for. */
export class Instances {
  private readonly byType = new Map<unknown, object>();

  of<T extends object>(type: new () => T): T {
    if (!this.byType.has(type)) this.byType.set(type, new type());
    return this.byType.get(type) as T;
  }
}

/** A run without a script: enough for operators and the library. The VM extends it. */
export class BasicRun extends Budget implements Run {
  notes: HostNotes | null = null;
  arrivals: Arrivals | null = null;
  isOver = false;
  protected locals: Instances | null = null;

  constructor(
    limits: JexlLimits,
    public settings: Settings,
    readonly operators: Operators,
  ) {
    super(limits);
  }

  takeNotes(): HostNotes {
    return (this.notes ??= { slots: new Map(), strayKeys: new Map() });
  }

  equal(a: Value, b: Value): boolean {
    return equal(this, a, b);
  }

  hash(value: Value): number {
    return hash(this, value);
  }

  print(value: Value): string {
    return print(this, value);
  }

  printObject(_object: object): string {
    return 'object';
  }

  callMethod(_object: object, _name: string, _args: readonly Value[]): Value | undefined {
    return undefined;
  }

  mayWalk(_object: object): boolean {
    return true;
  }

  toHost(value: Value): unknown {
    return toHost(this, value);
  }

  fromHost(raw: unknown): Value {
    return fromHost(this, raw);
  }

  read(container: object, key: unknown, raw: unknown): Value {
    return readSlot(this, container, key, raw);
  }

  write(container: object, key: unknown, value: Value): unknown {
    return writeSlot(this, container, key, value);
  }

  place(container: object, key: unknown, value: Value): unknown {
    return typeof value === 'string' ? this.toHost(value) : this.write(container, key, value);
  }

  shared<T extends object>(type: new () => T): T {
    return this.local(type);
  }

  local<T extends object>(type: new () => T): T {
    return (this.locals ??= new Instances()).of(type);
  }
}
