import { Budget } from '../budget/budget.js';
import { checkArgument, oneOf, type OptionRule } from '../errors/check-options.js';
import { misuse } from '../errors/exception.js';
import { Fault, toException } from '../errors/fault.js';
import { DEFAULT_LIMITS } from '../errors/limits.js';
import { quote } from '../errors/wording.js';
import { isInt } from './boxes.js';
import { admit, keep } from './cost.js';
import * as math from './decimal-math.js';
import { printDecimal, printPlain, readDigits, splitDecimal } from './decimal-text.js';
import { DECIMAL128, EXACT, ROUNDING_MODES, type RoundingMode } from './rounding.js';
import * as whole from './whole.js';

/** What {@link Decimal.from} reads. */
export type DecimalLike = Decimal | string | number | bigint;

/** @internal */
const SCALE: OptionRule = {
  expected: 'a whole number of 32 bits',
  accepts: isInt,
};
/** @internal */
export const ROUNDING: OptionRule = oneOf(...ROUNDING_MODES);

/**
 * An exact decimal number that keeps its scale, like Java's `BigDecimal`: `1.10` is not `1.1`. It is immutable.
 * Its arithmetic works under the default limits, and throws a `JexlException` where it fails.
 */
export class Decimal {
  /** @internal */
  readonly unscaled: whole.Whole;
  /** The number of digits after the point; negative for `1E+3`. */
  readonly scale: number;

  /** @internal */
  constructor(unscaled: whole.Whole, scale: number) {
    this.unscaled = unscaled;
    this.scale = scale;
  }

  /** Reads text such as `'1.10'` or `'1e-3'`. A number is read as JavaScript prints it. */
  static from(value: DecimalLike): Decimal {
    if (value instanceof Decimal) return value;
    const decimal = parseDecimal(String(value));
    if (decimal === undefined) throw misuse(`${quote(String(value))} is not a decimal number`);
    return decimal;
  }

  /** The exact sum, at the larger of the two scales. */
  add(other: DecimalLike): Decimal {
    return combine(this, other, (budget, a, b) => math.add(budget, a, b, EXACT));
  }

  /** The exact difference, at the larger of the two scales. */
  subtract(other: DecimalLike): Decimal {
    return combine(this, other, (budget, a, b) => math.subtract(budget, a, b, EXACT));
  }

  /** The exact product, whose scale is the sum of the two. */
  multiply(other: DecimalLike): Decimal {
    return combine(this, other, (budget, a, b) => math.multiply(budget, a, b, EXACT));
  }

  /** The quotient at `scale`; without one, to 34 significant digits, as `/` gives it in a script. */
  divide(other: DecimalLike, scale?: number, rounding: RoundingMode = 'HALF_EVEN'): Decimal {
    checkArgument('the rounding mode', rounding, ROUNDING);
    if (scale !== undefined) checkArgument('the scale', scale, SCALE);
    return combine(this, other, (budget, a, b) => {
      if (scale === undefined) return math.divide(budget, a, b, { ...DECIMAL128, rounding });
      budget.checkDigits(Math.abs(scale));
      return math.divideToScale(budget, a, b, scale, rounding);
    });
  }

  /** The same digits with the other sign. */
  negate(): Decimal {
    return new Decimal(whole.negate(this.unscaled), this.scale);
  }

  /** The value with `scale` digits after the point. Without a rounding mode, losing a digit is an error. */
  setScale(scale: number, rounding: RoundingMode = 'UNNECESSARY'): Decimal {
    checkArgument('the scale', scale, SCALE);
    return this.divide(1, scale, rounding);
  }

  /** -1, 0 or 1 as this is less than, equal to or greater than `other`, whatever their scales. */
  compareTo(other: DecimalLike): number {
    return underDefaultLimits((budget) =>
      math.compare(budget, admitDecimal(budget, this), admitDecimal(budget, Decimal.from(other))),
    );
  }

  /** Whether both the value and the scale are the same. */
  equals(other: unknown): boolean {
    if (!isDecimal(other)) return false;
    const { scale, unscaled } = Decimal.from(other);
    return this.scale === scale && whole.compare(this.unscaled, unscaled) === 0;
  }

  /** The nearest double. */
  toNumber(): number {
    const { unscaled, scale } = this;
    // Both numbers are exact doubles, so their quotient is rounded just once.
    if (typeof unscaled === 'number' && scale >= 0 && scale < math.EXACT_POWERS.length)
      return unscaled / math.EXACT_POWERS[scale];
    return Number(`${unscaled.toString()}e${-scale}`);
  }

  /** As Java prints it, with an exponent if the scale is negative or the value is below 1e-6. */
  toString(): string {
    return printDecimal(this);
  }

  /** The digits without an exponent: `1200` for `1.2E+3`. */
  toPlainString(): string {
    underDefaultLimits((budget) => admitDecimal(budget, this));
    return printPlain(this);
  }

  /** A string, since a JSON number would lose the scale and perhaps digits. */
  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Decimal(${this.toString()})`;
  }
}

/** @internal One of any copy of this package, of any version. */
export function isDecimal(value: unknown): value is Decimal {
  const prototype = typeof value === 'object' && value !== null && (Object.getPrototypeOf(value) as object | null);
  return !!prototype && 'toPlainString' in prototype && Object.hasOwn(value, 'unscaled');
}

/** Reads text of any size, unmetered. */
export function parseDecimal(text: string): Decimal | undefined {
  const parts = splitDecimal(text);
  if (parts === undefined || !SCALE.accepts(parts.scale)) return undefined;
  return new Decimal(readDigits(parts).unscaled, parts.scale);
}

/** @internal Holds an operand to `limits.digits`. */
export function admitDecimal(budget: Budget, value: Decimal): Decimal {
  budget.checkDigits(Math.abs(value.scale));
  admit(budget, value.unscaled);
  return value;
}

/** @internal Holds a result to `limits.digits`, and pays for its memory. */
export function keepDecimal(budget: Budget, { unscaled, scale }: math.Scaled): Decimal {
  budget.charge(3);
  budget.checkDigits(Math.abs(scale));
  return new Decimal(keep(budget, unscaled), scale);
}

function combine(
  a: Decimal,
  b: DecimalLike,
  operate: (budget: Budget, a: Decimal, b: Decimal) => math.Scaled,
): Decimal {
  return underDefaultLimits((budget) =>
    keepDecimal(budget, operate(budget, admitDecimal(budget, a), admitDecimal(budget, Decimal.from(b)))),
  );
}

function underDefaultLimits<T>(work: (budget: Budget) => T): T {
  try {
    return work(new Budget(DEFAULT_LIMITS));
  } catch (thrown) {
    throw thrown instanceof Fault ? toException(thrown) : thrown;
  }
}
