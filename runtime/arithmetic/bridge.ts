// Joins a JexlArithmetic, which works on host forms, to Operators, which work on a run's values.
import { originalFault, toException, toFault } from '../errors/fault.js';
import { DEFAULT_LIMITS } from '../errors/limits.js';
import { noteHostCall } from '../host/census.js';
import { Long, WholeDouble } from '../numbers/boxes.js';
import { BasicRun } from '../run/basic-run.js';
import { DEFAULT_SETTINGS, type Settings } from '../values/settings.js';
import type { Operators, Run, Value } from '../values/value.js';
import { callMember, readResult } from './results.js';
import { type Hook, HOOKS, type Member, MEMBERS, SIGNATURES, withCallers } from './signatures.js';
import { STANDARD_OPERATORS } from './standard.js';

export type ArithmeticSettings = Pick<Settings, 'strictArithmetic' | 'mathContext' | 'mathScale' | 'division'>;

type HostMethods = Record<Member | Hook, (...args: unknown[]) => unknown>;

interface HostBuilder {
  add(item: unknown): void;
  put(key: unknown, value: unknown): void;
  create(extended: boolean): unknown;
}

const HOST_CALL_STEPS = 6;
/** An exception captures a stack trace. */
const EXCEPTION_STEPS = 400;

/** Carries values to and from one call of an override, so that they keep their kinds. */
class Crossing {
  /** To the host these are bigints, which would come back as big integers. */
  private longs: Map<unknown, Long> | null = null;

  constructor(readonly run: Run) {}

  toHost(value: Value): unknown {
    if (value instanceof WholeDouble) return value;
    const raw = this.run.toHost(value);
    if (value instanceof Long) (this.longs ??= new Map<unknown, Long>()).set(raw, value);
    return raw;
  }

  fromHost(raw: unknown): Value {
    return this.longs?.get(raw) ?? this.run.fromHost(raw);
  }
}

/** What `super` is, for the operators that have overrides. */
const BASES = new WeakMap<Operators, Operators>();

export class Bridge {
  /** Set while a run is in an override, so that `super` works on that run's budget and options. */
  private crossing: Crossing | null = null;

  constructor(
    private readonly arithmetic: object,
    /** Holds the methods that are not overrides. */
    private readonly standard: object,
    public settings: ArithmeticSettings,
    /** As the host gave it, if it did. */
    public chosenDivision: ArithmeticSettings['division'] | undefined,
  ) {}

  /** Those of the run that is in an override, or else the arithmetic's own. */
  get settingsInForce(): ArithmeticSettings {
    return this.crossing?.run.settings ?? this.settings;
  }

  /** `base`, with the overrides and hooks that the arithmetic has now. */
  operators(base = STANDARD_OPERATORS): Operators {
    const host = this.arithmetic as HostMethods;
    const overrides = MEMBERS.filter((name) => host[name] !== (this.standard as HostMethods)[name]);
    const hooks = HOOKS.filter((name) => typeof host[name] === 'function');
    if (overrides.length + hooks.length === 0) return base;
    const operators = {
      ...base,
      ...Object.fromEntries(overrides.map((name) => [name, this.bindOverride(host, name)])),
      ...Object.fromEntries(hooks.map((name) => [name, this.bindHook(host, name)])),
      overridden: withCallers([...overrides, ...hooks]),
    };
    BASES.set(operators, base);
    return operators;
  }

  /** Does what the standard method `name` does, for the host. */
  callStandard(name: Member, args: readonly unknown[]): unknown {
    const crossing =
      this.crossing ??
      new Crossing(new BasicRun(DEFAULT_LIMITS, { ...DEFAULT_SETTINGS, ...this.settings }, this.operators()));
    const { run } = crossing;
    try {
      const values = args.map((arg) => crossing.fromHost(arg));
      const { gives } = SIGNATURES[name];
      const base = BASES.get(run.operators) ?? STANDARD_OPERATORS;
      const result = callMember(run, base, name, gives === 'collection' ? [values] : values);
      return gives === 'double' ? run.toHost(result) : crossing.toHost(result);
    } catch (thrown) {
      // Paid with the next charge, since nothing but an exception may be thrown at the host.
      run.fuel -= EXCEPTION_STEPS;
      throw toException(toFault(thrown));
    }
  }

  private bindOverride(host: HostMethods, name: Member): unknown {
    if (SIGNATURES[name].gives === 'collection') return this.bindBuilder(host, name);
    return (run: Run, ...args: Value[]) => {
      const result = this.callHost(run, (crossing) => host[name](...args.map((arg) => crossing.toHost(arg))));
      return readResult(run, name, result ?? null);
    };
  }

  private bindHook(host: HostMethods, name: Hook): unknown {
    return (run: Run, ...args: Value[]) =>
      this.callHost(run, (crossing) => host[name](...args.map((arg) => crossing.toHost(arg))));
  }

  private bindBuilder(host: HostMethods, name: Member): unknown {
    const width = name === 'mapBuilder' ? 2 : 1;
    return (run: Run, items: Value[], extended: boolean) => {
      run.allocateItems(items.length);
      const collection = this.callHost(run, (crossing) => {
        const builder = host[name](items.length / width, extended) as HostBuilder;
        for (let i = 0; i < items.length; i += width) {
          if (width === 1) builder.add(crossing.toHost(items[i]));
          else builder.put(crossing.toHost(items[i]), crossing.toHost(items[i + 1]));
        }
        return builder.create(extended);
      });
      return collection ?? null;
    };
  }

  /** Undefined if the host's code returns nothing. */
  private callHost(run: Run, call: (crossing: Crossing) => unknown): Value | undefined {
    run.charge(HOST_CALL_STEPS);
    const outer = this.crossing;
    const crossing = (this.crossing = new Crossing(run));
    let result: unknown;
    try {
      result = call(crossing);
    } catch (thrown) {
      throw run.fatal ?? originalFault(thrown) ?? toFault(thrown);
    } finally {
      this.crossing = outer;
    }
    noteHostCall(run, this.arithmetic);
    if (run.watched) run.checkpoint();
    return result === undefined ? undefined : crossing.fromHost(result);
  }
}
