// Integer and Long. They are one kind of value, whose size says which of the two classes serves it.
import * as big from '../../numbers/big-math.js';
import { Long } from '../../numbers/boxes.js';
import { integerOf } from '../../numbers/convert.js';
import { chargeLong } from '../../numbers/cost.js';
import { notANumber } from '../../numbers/parse.js';
import { printWhole, readWhole } from '../../numbers/radix.js';
import * as whole from '../../numbers/whole.js';
import type { Run, Value } from '../../values/value.js';
import { type Definition, type JavaClass, method, type Methods, type Row } from '../method.js';
import { INT, optional, type ParameterType, STRING } from '../parameters.js';
import type { Type } from '../types.js';
import { bitStatics } from './bits.js';
import { chargeCall, compareTo, keepInteger, NUMBER_METHODS } from './number.js';
import { LONG } from './parameters.js';

/** What differs between 32 and 64 bits. */
interface Width {
  readonly bits: number;
  /** As in `parseInt`. */
  readonly noun: string;
  readonly parameter: ParameterType<whole.Whole>;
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
  hashCode: method({ gives: 'integer', help: 'The number that Java gives it.', cost: chargeCall, call: hashCode }),
};

function integerClass(name: string, isInstance: (value: Value) => boolean, width: Width): JavaClass<number | Long> {
  const { bits, parameter } = width;
  const parse = (run: Run, _: null, text: string, radix = 10): Value => {
    const value = readWhole(run, text, radix, bits);
    if (value === undefined || whole.compare(value, width.wrap(value)) !== 0) {
      throw notANumber(text, `an integer of ${bits} bits`);
    }
    return keepInteger(run, value);
  };
  const unary = (gives: Type, call: (run: Run, value: whole.Whole) => Value): Definition<null, [whole.Whole]> => ({
    takes: [parameter('value')],
    gives,
    cost: chargeCall,
    call: (run, _, value) => call(run, value),
  });
  const binary = (
    call: (run: Run, a: whole.Whole, b: whole.Whole) => whole.Whole,
  ): Definition<null, [whole.Whole, whole.Whole]> => ({
    takes: [parameter('a'), parameter('b')],
    gives: 'integer',
    cost: chargeCall,
    call: (run, _, a, b) => keepInteger(run, call(run, a, b)),
  });
  const printUnsigned = (radix: number): Definition<null, [whole.Whole]> =>
    unary('text', (run, value) => printWhole(run, width.unsigned(value), radix));
  const itself: Row<null> = method({ ...unary('integer', keepInteger), help: 'The integer itself.' });
  const parser: Row<null> = method({
    takes: [STRING('text'), optional(INT('radix'))],
    gives: 'integer',
    help: 'The integer that the text spells, by default in decimal digits. It must fit the class.',
    cost: chargeCall,
    call: parse,
  });
  return {
    name,
    isInstance,
    methods: METHODS,
    statics: {
      ...bitStatics(bits, parameter, width.noun),
      ...(bits === 32 && {
        toUnsignedLong: method({
          ...unary('integer', (run, value) => keepInteger(run, width.unsigned(value))),
          help: "Its two's complement as a number without a sign.",
        }),
      }),
      [`parse${width.noun}`]: parser,
      valueOf: [itself, parser],
      toString: method({
        takes: [parameter('value'), optional(INT('radix'))],
        gives: 'text',
        help: 'Its digits, by default decimal ones.',
        cost: chargeCall,
        call: (run, _: null, value, radix = 10) => printWhole(run, value, radix),
      }),
      toBinaryString: method({ ...printUnsigned(2), help: "Its two's complement in binary digits." }),
      toOctalString: method({ ...printUnsigned(8), help: "Its two's complement in octal digits." }),
      toHexString: method({ ...printUnsigned(16), help: "Its two's complement in hexadecimal digits." }),
      signum: method({ ...unary('integer', (_run, value) => whole.sign(value)), help: '-1, 0 or 1, by its sign.' }),
      compare: method({ ...binary(big.compare), help: '-1, 0 or 1 as `a` is below, equal to or above `b`.' }),
      min: method({ ...binary((run, a, b) => (big.compare(run, a, b) <= 0 ? a : b)), help: 'The smaller one.' }),
      max: method({ ...binary((run, a, b) => (big.compare(run, a, b) >= 0 ? a : b)), help: 'The larger one.' }),
      sum: method({
        ...binary((run, a, b) => width.wrap(big.add(run, a, b))),
        help: 'The sum, which wraps around if it does not fit the class.',
      }),
    },
    constants: {
      MIN_VALUE: { gives: 'integer', help: 'The least that fits the class.', value: width.min },
      MAX_VALUE: { gives: 'integer', help: 'The largest that fits the class.', value: width.max },
      SIZE: { gives: 'integer', help: 'Its width in bits.', value: bits },
      BYTES: { gives: 'integer', help: 'Its width in bytes.', value: bits / 8 },
    },
    constructors: [
      itself,
      method({
        takes: [STRING('text')],
        gives: 'integer',
        help: 'The integer that the decimal digits spell.',
        cost: chargeCall,
        call: parse,
      }),
    ],
  };
}

export const INTEGER_CLASS = integerClass('java.lang.Integer', isInt, {
  bits: 32,
  noun: 'Int',
  parameter: INT,
  wrap: whole.wrapToInt,
  unsigned: (value) => whole.wrapToInt(value) >>> 0,
  min: -(2 ** 31),
  max: 2 ** 31 - 1,
});

export const LONG_CLASS = integerClass('java.lang.Long', (value) => integerOf(value) !== undefined && !isInt(value), {
  bits: 64,
  noun: 'Long',
  parameter: LONG,
  wrap: whole.wrapToLong,
  unsigned: whole.wrapToUnsignedLong,
  min: new Long(whole.LONG_MIN),
  max: new Long(whole.LONG_MAX),
});
