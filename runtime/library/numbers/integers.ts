// Integer and Long. They are one kind of value, whose size says which of the two classes serves it.
import * as big from '../../numbers/big-math.js';
import { Long } from '../../numbers/boxes.js';
import { integerOf } from '../../numbers/convert.js';
import { chargeLong } from '../../numbers/cost.js';
import { notANumber } from '../../numbers/parse.js';
import { printWhole, readWhole } from '../../numbers/radix.js';
import * as whole from '../../numbers/whole.js';
import type { Run, Value } from '../../values/value.js';
import type { JavaClass, Methods, Overload, Parameter } from '../method.js';
import { INT, STRING } from '../parameters.js';
import { getter, keepInteger, meteredStatic } from './define.js';
import { NUMBER_METHODS } from './number.js';
import { compareTo, LONG } from './parameters.js';

/** What differs between 32 and 64 bits. */
interface Width {
  readonly bits: number;
  readonly parser: string;
  readonly parameter: Parameter<whole.Whole>;
  readonly wrap: (value: whole.Whole) => whole.Whole;
  readonly unsigned: (value: whole.Whole) => whole.Whole;
  readonly min: Value;
  readonly max: Value;
}

const isInt = (value: Value): boolean => typeof value === 'number' && (value | 0) === value;

function hashCode(run: Run, self: number | Long): number {
  const value = integerOf(self)!;
  if (isInt(self)) return whole.wrapToInt(value);
  chargeLong(run);
  return whole.wrapToInt(value) ^ whole.wrapToInt(whole.shift(value, -32));
}

const METHODS: Methods<number | Long> = {
  ...NUMBER_METHODS,
  compareTo: compareTo((run, a, b) => big.compare(run, integerOf(a)!, integerOf(b)!)),
  hashCode: getter(hashCode),
};

function integerClass(name: string, isInstance: (value: Value) => boolean, width: Width): JavaClass<number | Long> {
  const { bits, parameter } = width;
  const parse = (run: Run, text: string, radix = 10): Value => {
    const value = readWhole(run, text, radix, bits);
    if (value === undefined || whole.compare(value, width.wrap(value)) !== 0) {
      throw notANumber(text, `an integer of ${bits} bits`);
    }
    return keepInteger(run, value);
  };
  const unary = (call: (run: Run, value: whole.Whole) => Value): Overload<null> =>
    meteredStatic([parameter], (run, value) => call(run, value));
  const binary = (call: (run: Run, a: whole.Whole, b: whole.Whole) => whole.Whole): Overload<null> =>
    meteredStatic([parameter, parameter], (run, a, b) => keepInteger(run, call(run, a, b)));
  const printUnsigned = (radix: number): Overload<null> =>
    unary((run, value) => printWhole(run, width.unsigned(value), radix));
  const fromText = meteredStatic([STRING], parse);
  const parsers = [fromText, meteredStatic([STRING, INT], parse)];
  return {
    name,
    isInstance,
    methods: METHODS,
    statics: {
      [width.parser]: parsers,
      valueOf: [unary(keepInteger), ...parsers],
      toString: [
        unary((run, value) => printWhole(run, value, 10)),
        meteredStatic([parameter, INT], (run, value, radix) => printWhole(run, value, radix)),
      ],
      toBinaryString: printUnsigned(2),
      toOctalString: printUnsigned(8),
      toHexString: printUnsigned(16),
      signum: unary((_run, value) => whole.sign(value)),
      bitCount: unary((run, value) => printWhole(run, width.unsigned(value), 2).replaceAll('0', '').length),
      compare: binary(big.compare),
      min: binary((run, a, b) => (big.compare(run, a, b) <= 0 ? a : b)),
      max: binary((run, a, b) => (big.compare(run, a, b) >= 0 ? a : b)),
      sum: binary((run, a, b) => width.wrap(big.add(run, a, b))),
    },
    constants: { MIN_VALUE: width.min, MAX_VALUE: width.max, SIZE: bits, BYTES: bits / 8 },
    constructors: [unary(keepInteger), fromText],
  };
}

export const INTEGER_CLASS = integerClass('java.lang.Integer', isInt, {
  bits: 32,
  parser: 'parseInt',
  parameter: INT,
  wrap: whole.wrapToInt,
  unsigned: (value) => whole.wrapToInt(value) >>> 0,
  min: -(2 ** 31),
  max: 2 ** 31 - 1,
});

export const LONG_CLASS = integerClass('java.lang.Long', (value) => integerOf(value) !== undefined && !isInt(value), {
  bits: 64,
  parser: 'parseLong',
  parameter: LONG,
  wrap: whole.wrapToLong,
  unsigned: whole.wrapToUnsignedLong,
  min: new Long(whole.LONG_MIN),
  max: new Long(whole.LONG_MAX),
});
