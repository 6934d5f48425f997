// What the operators of one engine take and give, found by trying them on witnesses.
import { Failure } from '../../../runtime/errors/fault.js';
import { DEFAULT_LIMITS } from '../../../runtime/errors/limits.js';
import { BasicRun } from '../../../runtime/run/basic-run.js';
import { inRunsKinds } from '../../../runtime/run/convert.js';
import type { Binary, Operators, Run, Value } from '../../../runtime/values/value.js';
import type { Environment } from '../../../vm/machine/machine.js';
import type { OperatorName } from '../../../vm/operations/operators.js';
import { ANY, isAny, type Kind, kindOfValue, KINDS, NUMBER, plain, type Shape, type Type } from '../types/type.js';
import { union } from '../types/union.js';
import { witnessesOf, witnessesOfKind } from './witnesses.js';

export interface Outcome {
  /** Empty if it fails whatever the values. */
  readonly gives: Type;
  /** Whether it works for some operands that are not null. */
  readonly fits: boolean;
  /** Whether it works with null for the first operand, and for the second. */
  readonly takesNull: readonly [boolean, boolean];
  /** Why it failed, if it ever did. */
  readonly cause: string | undefined;
}

const UNKNOWN: Outcome = { gives: ANY, fits: true, takesNull: [true, true], cause: undefined };
const NO_OPERAND = [true];
const BITS = Object.fromEntries(KINDS.map((kind, index) => [kind, 1 << index])) as Record<Kind, number>;

/** Stands in for the host's overrides, which must not run. What it throws makes the outcome unknown. */
function refuse(): never {
  throw new Error('overridden');
}

export class OperatorTrials {
  private readonly operators: Operators;
  /** By operator, then by the kinds of the operands. */
  private readonly outcomes = new Map<OperatorName, Map<number, Outcome>>();

  constructor(private readonly environment: Environment) {
    const { operators } = environment;
    this.operators = { ...operators, ...Object.fromEntries([...operators.overridden].map((name) => [name, refuse])) };
  }

  /** A run in which no code of the host's is called. */
  newRun(limits = DEFAULT_LIMITS): Run {
    return new BasicRun(limits, this.environment.settings, this.operators);
  }

  isOverridden(name: keyof Operators): boolean {
    return this.operators.overridden.has(name);
  }

  outcomeOf(name: OperatorName, a: Type, b?: Type): Outcome {
    if (this.isOverridden(name)) return UNKNOWN;
    let known = this.outcomes.get(name);
    if (known === undefined) this.outcomes.set(name, (known = new Map<number, Outcome>()));
    const key = (bitsOf(a) << KINDS.length) | (b === undefined ? 0 : bitsOf(b));
    let outcome = known.get(key);
    if (outcome === undefined) known.set(key, (outcome = this.try(name, a, b, ({ kind }) => witnessesOfKind(kind))));
    if (outcome.cause === undefined || !(isSpelt(a) || (b !== undefined && isSpelt(b)))) return outcome;
    // `'2' * 2` works and `'two' * 2` does not, so a text that is known is tried as it is.
    const exact = this.try(
      name,
      a,
      b,
      (shape) => (shape.kind === 'text' ? witnessesOf(shape) : witnessesOfKind(shape.kind)),
      true,
    );
    return exact.fits ? outcome : exact;
  }

  /** If `isBrief`, it stops at the first operands that fit. */
  private try(
    name: OperatorName,
    a: Type,
    b: Type | undefined,
    of: (shape: Shape) => readonly Value[],
    isBrief = false,
  ): Outcome {
    const run = this.newRun();
    const valuesOf = (type: Type): Value[] => (isAny(type) ? ANY : type).flatMap(of);
    const kinds = new Set<Kind>();
    const takesNull: [boolean, boolean] = [false, false];
    let fits = false;
    let cause: string | undefined;
    for (const x of valuesOf(a)) {
      for (const y of b === undefined ? NO_OPERAND : valuesOf(b)) {
        const result = attempt(run, name, x, y);
        if (result === undefined) return UNKNOWN;
        if (result instanceof Failure) {
          if (x !== null && y !== null) cause ??= result.detail;
          continue;
        }
        kinds.add(kindOfValue(result));
        takesNull[0] ||= x === null;
        takesNull[1] ||= y === null;
        fits ||= x !== null && y !== null;
        if (fits && isBrief) return UNKNOWN;
      }
    }
    return { gives: this.typeOfKinds(kinds), fits, takesNull, cause };
  }

  /** Where 5.0 is 5, a double may turn out to be an integer. */
  private typeOfKinds(kinds: ReadonlySet<Kind>): Type {
    const isLoose = kinds.has('double') && !this.environment.settings.hasWholeDoubles;
    return union([...[...kinds].map(plain), ...(isLoose ? [NUMBER] : [])]);
  }
}

/** Undefined if there is no telling. */
export function attempt(run: Run, name: OperatorName, x: Value, y: Value): Value | undefined {
  try {
    return (run.operators[name] as Binary)(run, inRunsKinds(run, x), inRunsKinds(run, y));
  } catch (thrown) {
    return thrown instanceof Failure ? thrown : undefined;
  }
}

function bitsOf(type: Type): number {
  let bits = type.length === 0 ? BITS.any : 0;
  for (const { kind } of type) bits |= BITS[kind];
  return bits;
}

function isSpelt(type: Type): boolean {
  return type.some(({ kind, values, isDate }) => kind === 'text' && (values !== undefined || isDate));
}
