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
import { type Definition, type JavaClass, method, type Parameters, type Row } from '../method.js';
import { instanceOf, INT, optional, parameterType, STRING } from '../parameters.js';
import { BIG_INTEGER, exactMethods, hashWhole, keepBigInteger, power } from './big-integer.js';
import { chargeCall, compareTo, NUMBER_METHODS } from './number.js';
import { LONG, NUMBER } from './parameters.js';
import { ROUNDING } from './rounding-mode.js';

export const DECIMAL = instanceOf('decimal', Decimal);

/** A method that gives a decimal. The receiver and the result are held to `limits.digits`. */
export function operation<Args extends unknown[]>(
  takes: Parameters<Args>,
  operate: NoInfer<(run: Run, self: Decimal, ...args: Args) => math.Scaled>,
): Definition<Decimal, Args> {
  return {
    takes,
    gives: 'decimal',
    cost: chargeCall,
    call: (run, self, ...args) => keepDecimal(run, operate(run, admitDecimal(run, self), ...args)),
  };
}

function binary(
  operate: (run: Run, a: Decimal, b: Decimal, context: MathContext) => math.Scaled,
): Definition<Decimal, [Decimal]> {
  return operation([DECIMAL('other')], (run, self, other) => operate(run, self, admitDecimal(run, other), EXACT));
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

export function pow(run: Run, self: Decimal, exponent: number): math.Scaled {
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
export function exactDecimal(run: Run, value: number): Decimal {
  if (!Number.isFinite(value)) throw failure(`${value} cannot be a decimal`);
  let scale = 0;
  for (; !Number.isInteger(value); value *= 2) scale++;
  run.charge(8 + scale / 8);
  return keepDecimal(run, { unscaled: big.multiply(run, whole.fromNumber(value), big.power(run, 5, scale)), scale });
}

/** Takes an integer as it is, and gives any other number to `fromDouble`. */
function fromNumber(fromDouble: (run: Run, value: number) => Decimal): Definition<null, [Numeric]> {
  const call = (run: Run, _: null, value: Numeric): Value => {
    const integer = integerOf(isDouble(value) ? value : narrow(run, value));
    return integer === undefined ? fromDouble(run, doubleValue(run, value)) : new Decimal(integer, 0);
  };
  return { takes: [NUMBER('value')], gives: 'decimal', cost: chargeCall, call };
}

function fromUnscaled(run: Run, _: null, unscaled: whole.Whole, scale = 0): Value {
  return keepDecimal(run, { unscaled: admit(run, unscaled), scale });
}

const UNSCALED = parameterType('big integer', (value) => BIG_INTEGER.convert(value)?.value);

const VALUE_OF: Row<null>[] = [
  method({
    ...fromNumber(printedDecimal),
    help: 'The decimal with the digits that an integer or a double prints with.',
  }),
  method({
    takes: [LONG('digits'), INT('scale')],
    gives: 'decimal',
    help: 'These digits, with `scale` of them after the point.',
    cost: chargeCall,
    call: fromUnscaled,
  }),
];

export const BIG_DECIMAL_CLASS: JavaClass<Decimal> = {
  name: 'java.math.BigDecimal',
  isInstance: (value) => value instanceof Decimal,
  methods: {
    ...NUMBER_METHODS,
    ...exactMethods(exactWhole),
    scale: method({
      gives: 'integer',
      help: 'How many digits follow the point; negative for `1E+3`.',
      cost: chargeCall,
      call: (_run, self) => self.scale,
    }),
    precision: method({
      gives: 'integer',
      help: 'How many digits it has, without leading zeros.',
      cost: chargeCall,
      call: (run, self) => big.countDigits(run, admit(run, self.unscaled)),
    }),
    signum: method({
      gives: 'integer',
      help: '-1, 0 or 1, by its sign.',
      cost: chargeCall,
      call: (_run, self) => whole.sign(self.unscaled),
    }),
    add: method({ ...binary(math.add), help: 'The exact sum.' }),
    subtract: method({ ...binary(math.subtract), help: 'The exact difference.' }),
    multiply: method({ ...binary(math.multiply), help: 'The exact product.' }),
    divide: [
      method({ ...binary(math.divide), help: 'The exact quotient, which must end.' }),
      method({
        ...operation([DECIMAL('other'), ROUNDING('rounding')], (run, self, divisor, mode) =>
          divideToScale(run, self, divisor, self.scale, mode),
        ),
        help: 'The quotient, rounded to the scale of this number.',
      }),
      method({
        ...operation([DECIMAL('other'), INT('scale'), ROUNDING('rounding')], divideToScale),
        help: 'The quotient, rounded to `scale` digits after the point.',
      }),
    ],
    divideToIntegralValue: method({ ...binary(math.divideToIntegral), help: 'The whole part of the quotient.' }),
    remainder: method({
      ...binary(math.remainder),
      help: 'What `divideToIntegralValue` leaves over, with the sign of this number.',
    }),
    min: method({ ...binary((run, a, b) => (math.compare(run, a, b) <= 0 ? a : b)), help: 'The smaller one.' }),
    max: method({ ...binary((run, a, b) => (math.compare(run, a, b) >= 0 ? a : b)), help: 'The larger one.' }),
    pow: method({ ...operation([INT('exponent')], pow), help: 'This to a power of 0 or more, exactly.' }),
    abs: method({
      ...operation([], (run, self) => (whole.sign(self.unscaled) < 0 ? math.negate(run, self) : self)),
      help: 'This without its sign.',
    }),
    negate: method({ ...operation([], math.negate), help: 'This with the other sign.' }),
    plus: method({ ...operation([], (_run, self) => self), help: 'The same number.' }),
    ulp: method({
      ...operation([], (_run, { scale }) => ({ unscaled: 1, scale })),
      help: 'A 1 in the place of its last digit.',
    }),
    setScale: method({
      ...operation([INT('scale'), optional(ROUNDING('rounding'))], setScale),
      help: 'This with `scale` digits after the point. Without a rounding mode, no digit may be lost.',
    }),
    movePointLeft: method({
      ...operation([INT('places')], movePointLeft),
      help: 'This, divided by ten `places` times.',
    }),
    movePointRight: method({
      ...operation([INT('places')], (run, self, places) => movePointLeft(run, self, -places)),
      help: 'This, multiplied by ten `places` times.',
    }),
    scaleByPowerOfTen: method({
      ...operation([INT('places')], (_run, { unscaled, scale }, places) => ({ unscaled, scale: scale - places })),
      help: 'The same digits, at a scale that is lower by `places`.',
    }),
    stripTrailingZeros: method({
      ...operation([], stripTrailingZeros),
      help: 'The same number without zeros at its end: 1200 becomes `1.2E+3`.',
    }),
    unscaledValue: method({
      gives: 'big integer',
      help: 'Its digits without the point.',
      cost: chargeCall,
      call: (run, self) => keepBigInteger(run, self.unscaled),
    }),
    toBigInteger: method({
      gives: 'big integer',
      help: 'The whole part.',
      cost: chargeCall,
      call: (run, self) => keepBigInteger(run, wholePart(run, self)),
    }),
    toBigIntegerExact: method({
      gives: 'big integer',
      help: 'The same number, which must be whole.',
      cost: chargeCall,
      call: (run, self) => keepBigInteger(run, exactWhole(run, self)),
    }),
    toPlainString: method({
      gives: 'text',
      help: 'Its digits, never with an exponent.',
      cost: chargeCall,
      call: toPlainString,
    }),
    compareTo: compareTo(compare),
    hashCode: method({
      gives: 'integer',
      help: 'The number that Java gives it.',
      cost: chargeCall,
      call: (run, self) => (Math.imul(hashWhole(run, admit(run, self.unscaled)), 31) + self.scale) | 0,
    }),
  },
  statics: { valueOf: VALUE_OF },
  constants: {
    ZERO: { gives: 'decimal', help: 'The number 0.', value: new Decimal(0, 0) },
    ONE: { gives: 'decimal', help: 'The number 1.', value: new Decimal(1, 0) },
    TEN: { gives: 'decimal', help: 'The number 10.', value: new Decimal(10, 0) },
    ...Object.fromEntries(
      ROUNDING_MODES.map((mode, value) => [
        `ROUND_${mode}`,
        { gives: 'integer', help: `The number of the rounding mode \`${mode}\`.`, value },
      ]),
    ),
  },
  constructors: [
    method({
      takes: [STRING('text')],
      gives: 'decimal',
      help: 'The decimal that the text spells, with its scale.',
      cost: chargeCall,
      call: (run, _, text) => readDecimal(run, text),
    }),
    method({
      takes: [UNSCALED('digits'), optional(INT('scale'))],
      gives: 'decimal',
      help: 'These digits, with `scale` of them after the point.',
      cost: chargeCall,
      call: fromUnscaled,
    }),
    method({ ...fromNumber(exactDecimal), help: 'Every digit of a double: 0.1 has 55 of them.' }),
  ],
};
