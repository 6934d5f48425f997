import { asDouble, type WholeDouble } from '../../numbers/boxes.js';
import { compareDoubles, doubleValue, isDouble, type Numeric } from '../../numbers/convert.js';
import { readDouble } from '../../numbers/parse.js';
import type { Run, Value } from '../../values/value.js';
import { type Definition, type JavaClass, method, type Row } from '../method.js';
import { STRING } from '../parameters.js';
import type { Type } from '../types.js';
import { chargeCall, compareTo, NUMBER_METHODS } from './number.js';
import { NUMBER } from './parameters.js';

type Double = number | WholeDouble;

const HASH_STEPS = 30;

/** A static method that takes a double. */
export function ofDouble(gives: Type, call: (value: number, run: Run) => Value): Definition<null, [Numeric]> {
  return { takes: [NUMBER('x')], gives, cost: chargeCall, call: (run, _, x) => call(doubleValue(run, x), run) };
}

/** A static method that takes two doubles. */
export function ofDoubles(
  gives: Type,
  call: (a: number, b: number, run: Run) => Value,
): Definition<null, [Numeric, Numeric]> {
  return {
    takes: [NUMBER('a'), NUMBER('b')],
    gives,
    cost: chargeCall,
    call: (run, _, a, b) => call(doubleValue(run, a), doubleValue(run, b), run),
  };
}

function isInfinite(value: number): boolean {
  return Math.abs(value) === Infinity;
}

function hashCode(run: Run, self: Double): number {
  run.charge(HASH_STEPS);
  if (Number.isNaN(self)) return 0x7ff80000;
  const [low, high] = new Int32Array(Float64Array.of(self.valueOf()).buffer);
  return low ^ high;
}

const PARSE: Row<null> = method({
  takes: [STRING('text')],
  gives: 'double',
  help: 'The double that the text spells.',
  cost: chargeCall,
  call: (run, _, text) => asDouble(readDouble(run, text)),
});
const VALUE_OF: Row<null>[] = [method({ ...ofDouble('double', asDouble), help: 'The nearest double.' }), PARSE];

export const DOUBLE_CLASS: JavaClass<Double> = {
  name: 'java.lang.Double',
  isInstance: isDouble,
  methods: {
    ...NUMBER_METHODS,
    isNaN: method({
      gives: 'boolean',
      help: 'Whether it is NaN.',
      cost: chargeCall,
      call: (_run, self) => Number.isNaN(self),
    }),
    isInfinite: method({
      gives: 'boolean',
      help: 'Whether it is one of the two infinities.',
      cost: chargeCall,
      call: (_run, self) => isInfinite(self.valueOf()),
    }),
    compareTo: compareTo((_run, a, b) => compareDoubles(a.valueOf(), b.valueOf())),
    hashCode: method({ gives: 'integer', help: 'The number that Java gives it.', cost: chargeCall, call: hashCode }),
  },
  statics: {
    parseDouble: PARSE,
    valueOf: VALUE_OF,
    toString: method({ ...ofDouble('text', (value, run) => run.print(asDouble(value))), help: 'The double as text.' }),
    isNaN: method({ ...ofDouble('boolean', Number.isNaN), help: 'Whether `x` is NaN.' }),
    isFinite: method({ ...ofDouble('boolean', Number.isFinite), help: 'Whether `x` is neither infinite nor NaN.' }),
    isInfinite: method({ ...ofDouble('boolean', isInfinite), help: 'Whether `x` is one of the two infinities.' }),
    compare: method({
      ...ofDoubles('integer', compareDoubles),
      help: '-1, 0 or 1, with -0.0 below 0.0 and NaN above all.',
    }),
    min: method({ ...ofDoubles('double', (a, b) => asDouble(Math.min(a, b))), help: 'The smaller one.' }),
    max: method({ ...ofDoubles('double', (a, b) => asDouble(Math.max(a, b))), help: 'The larger one.' }),
    sum: method({ ...ofDoubles('double', (a, b) => asDouble(a + b)), help: 'The sum.' }),
  },
  constants: {
    MIN_VALUE: { gives: 'double', help: 'The least double above 0.', value: Number.MIN_VALUE },
    MIN_NORMAL: { gives: 'double', help: 'The least double above 0 that has all 53 bits.', value: 2 ** -1022 },
    MAX_VALUE: { gives: 'double', help: 'The largest finite double.', value: Number.MAX_VALUE },
    POSITIVE_INFINITY: { gives: 'double', help: 'Above every finite number.', value: Infinity },
    NEGATIVE_INFINITY: { gives: 'double', help: 'Below every finite number.', value: -Infinity },
    NaN: { gives: 'double', help: 'What a calculation without an answer gives.', value: NaN },
  },
  constructors: VALUE_OF,
};
