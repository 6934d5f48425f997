// Unlike the operators, these methods are exact: they know nothing of mathContext and mathScale.
import { narrow } from '../../arithmetic/coercions.js';
import { failure } from '../../errors/fault.js';
import * as big from '../../numbers/big-math.js';
import { doubleValue, integerOf, isDouble, type Numeric, printedDecimal, wholePart } from '../../numbers/convert.js';
import { admit, chargeDigits } from '../../numbers/cost.js';
import { admitDecimal, Decimal, keepDecimal } from '../../numbers/decimal.js';
import * as math from '../../numbers/decimal-math.js';
import { printPlain } from '../../numbers/decimal-text.js';
import { readDecimal } from '../../numbers/parse.js';
import { EXACT, type MathContext, ROUNDING_MODES, type RoundingMode } from '../../numbers/rounding.js';
import * as whole from '../../numbers/whole.js';
import type { Run, Value } from '../../values/value.js';
import type { JavaClass, Overload, Parameter } from '../method.js';
import { INT, STRING } from '../parameters.js';
import { BIG_INTEGER, exactMethods, hashWhole, keepBigInteger, power } from './big-integer.js';
import { getter, metered, meteredStatic, type Parameters } from './define.js';
import { NUMBER_METHODS } from './number.js';
import { compareTo, instanceOf, LONG, NUMBER } from './parameters.js';
import { ROUNDING } from './rounding-mode.js';

const DECIMAL = instanceOf(Decimal);

/** A method that gives a decimal. The receiver and the result are held to `limits.digits`. */
function operation<Args extends unknown[]>(
  parameters: Parameters<Args>,
  operate: NoInfer<(run: Run, self: Decimal, ...args: Args) => math.Scaled>,
): Overload<Decimal> {
  return metered<Decimal, Args>(parameters, (run, self, ...args) =>
    keepDecimal(run, operate(run, admitDecimal(run, self), ...args)),
  );
}

function binary(operate: (run: Run, a: Decimal, b: Decimal, context: MathContext) => math.Scaled): Overload<Decimal> {
  return operation([DECIMAL], (run, self, other) => operate(run, self, admitDecimal(run, other), EXACT));
}

function setScale(run: Run, self: math.Scaled, scale: number, mode: RoundingMode = 'UNNECESSARY'): math.Scaled {
  run.checkDigits(Math.abs(scale));
  return math.setScale(run, self, scale, mode);
}

function divideToScale(run: Run, self: Decimal, divisor: Decimal, scale: number, mode: RoundingMode): math.Scaled {
  run.checkDigits(Math.abs(scale));
  return math.divideToScale(run, self, admitDecimal(run, divisor), scale, mode);
}

function movePointLeft(run: Run, self: Decimal, places: number): math.Scaled {
  if (places === 0) return self;
  const scale = self.scale + places;
  run.checkDigits(Math.abs(scale));
  return setScale(run, { unscaled: self.unscaled, scale }, Math.max(scale, 0));
}

function pow(run: Run, self: Decimal, exponent: number): math.Scaled {
  const scale = self.scale * exponent + 0;
  if (exponent > 0) run.checkDigits(Math.abs(scale));
  return { unscaled: power(run, self.unscaled, exponent), scale };
}

function stripTrailingZeros(run: Run, self: Decimal): math.Scaled {
  return self.unscaled === 0 ? { unscaled: 0, scale: 0 } : math.stripZeros(run, self, -Infinity);
}

function toPlainString(run: Run, self: Decimal): string {
  chargeDigits(run, admitDecimal(run, self).unscaled);
  run.allocateText(whole.digitBound(self.unscaled) + Math.abs(self.scale));
  return printPlain(self);
}

function exactWhole(run: Run, self: Decimal): whole.Whole {
  const unscaled = wholePart(run, self);
  if (math.compare(run, self, { unscaled, scale: 0 }) !== 0) throw failure('the number has a fraction');
  return unscaled;
}

function compare(run: Run, a: Decimal, b: Decimal): number {
  return math.compare(run, admitDecimal(run, a), admitDecimal(run, b));
}

/** Every digit of a double, which is an integer over a power of two. */
function exactDecimal(run: Run, value: number): Decimal {
  if (!Number.isFinite(value)) throw failure(`${value} cannot be a decimal`);
  let scale = 0;
  for (; !Number.isInteger(value); value *= 2) scale++;
  run.charge(8 + scale / 8);
  return keepDecimal(run, { unscaled: big.multiply(run, whole.fromNumber(value), big.power(run, 5, scale)), scale });
}

/** Takes an integer as it is, and gives any other number to `fromDouble`. */
function fromNumber(fromDouble: (run: Run, value: number) => Decimal): Overload<null> {
  const call = (run: Run, value: Numeric): Value => {
    const integer = integerOf(isDouble(value) ? value : narrow(run, value));
    return integer === undefined ? fromDouble(run, doubleValue(run, value)) : new Decimal(integer, 0);
  };
  return meteredStatic([NUMBER], call);
}

function fromUnscaled(run: Run, unscaled: whole.Whole, scale = 0): Value {
  return keepDecimal(run, { unscaled: admit(run, unscaled), scale });
}

const UNSCALED: Parameter<whole.Whole> = (value) => BIG_INTEGER(value)?.value;

export const BIG_DECIMAL_CLASS: JavaClass<Decimal> = {
  name: 'java.math.BigDecimal',
  isInstance: (value) => value instanceof Decimal,
  methods: {
    ...NUMBER_METHODS,
    ...exactMethods(exactWhole),
    scale: getter((_run, self) => self.scale),
    precision: getter((run, self) => big.countDigits(run, admit(run, self.unscaled))),
    signum: getter((_run, self) => whole.sign(self.unscaled)),
    add: binary(math.add),
    subtract: binary(math.subtract),
    multiply: binary(math.multiply),
    divide: [
      binary(math.divide),
      operation([DECIMAL, ROUNDING], (run, self, divisor, mode) => divideToScale(run, self, divisor, self.scale, mode)),
      operation([DECIMAL, INT, ROUNDING], divideToScale),
    ],
    divideToIntegralValue: binary(math.divideToIntegral),
    remainder: binary(math.remainder),
    min: binary((run, a, b) => (math.compare(run, a, b) <= 0 ? a : b)),
    max: binary((run, a, b) => (math.compare(run, a, b) >= 0 ? a : b)),
    pow: operation([INT], pow),
    abs: operation([], (run, self) => (whole.sign(self.unscaled) < 0 ? math.negate(run, self) : self)),
    negate: operation([], math.negate),
    plus: operation([], (_run, self) => self),
    ulp: operation([], (_run, { scale }) => ({ unscaled: 1, scale })),
    setScale: [operation([INT], setScale), operation([INT, ROUNDING], setScale)],
    movePointLeft: operation([INT], movePointLeft),
    movePointRight: operation([INT], (run, self, places) => movePointLeft(run, self, -places)),
    scaleByPowerOfTen: operation([INT], (_run, { unscaled, scale }, places) => ({ unscaled, scale: scale - places })),
    stripTrailingZeros: operation([], stripTrailingZeros),
    unscaledValue: getter((run, self) => keepBigInteger(run, self.unscaled)),
    toBigInteger: getter((run, self) => keepBigInteger(run, wholePart(run, self))),
    toBigIntegerExact: getter((run, self) => keepBigInteger(run, exactWhole(run, self))),
    toPlainString: getter(toPlainString),
    compareTo: compareTo(compare),
    hashCode: getter((run, self) => (Math.imul(hashWhole(run, admit(run, self.unscaled)), 31) + self.scale) | 0),
  },
  statics: {
    valueOf: [fromNumber(printedDecimal), meteredStatic([LONG, INT], fromUnscaled)],
  },
  constants: {
    ZERO: new Decimal(0, 0),
    ONE: new Decimal(1, 0),
    TEN: new Decimal(10, 0),
    ...Object.fromEntries(ROUNDING_MODES.map((mode, ordinal) => [`ROUND_${mode}`, ordinal])),
  },
  constructors: [
    meteredStatic([STRING], (run, text) => readDecimal(run, text)),
    meteredStatic([UNSCALED], fromUnscaled),
    meteredStatic([UNSCALED, INT], fromUnscaled),
    fromNumber(exactDecimal),
  ],
};
