import { asDouble, type WholeDouble } from '../../numbers/boxes.js';
import { compareDoubles, doubleValue, isDouble } from '../../numbers/convert.js';
import { readDouble } from '../../numbers/parse.js';
import type { Run, Value } from '../../values/value.js';
import type { JavaClass, Overload } from '../method.js';
import { STRING } from '../parameters.js';
import { getter, meteredStatic } from './define.js';
import { NUMBER_METHODS } from './number.js';
import { compareTo, NUMBER } from './parameters.js';

type Double = number | WholeDouble;

const HASH_STEPS = 30;

/** A static method that takes a double. */
export function ofDouble(call: (value: number, run: Run) => Value): Overload<null> {
  return meteredStatic([NUMBER], (run, value) => call(doubleValue(run, value), run));
}

/** A static method that takes two doubles. */
export function ofDoubles(call: (a: number, b: number, run: Run) => Value): Overload<null> {
  return meteredStatic([NUMBER, NUMBER], (run, a, b) => call(doubleValue(run, a), doubleValue(run, b), run));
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

const PARSE = meteredStatic([STRING], (run, text) => asDouble(readDouble(run, text)));
const VALUE_OF = [ofDouble(asDouble), PARSE];

export const DOUBLE_CLASS: JavaClass<Double> = {
  name: 'java.lang.Double',
  isInstance: isDouble,
  methods: {
    ...NUMBER_METHODS,
    isNaN: getter((_run, self) => Number.isNaN(self)),
    isInfinite: getter((_run, self) => isInfinite(self.valueOf())),
    compareTo: compareTo((_run, a, b) => compareDoubles(a.valueOf(), b.valueOf())),
    hashCode: getter(hashCode),
  },
  statics: {
    parseDouble: PARSE,
    valueOf: VALUE_OF,
    toString: ofDouble((value, run) => run.print(asDouble(value))),
    isNaN: ofDouble(Number.isNaN),
    isFinite: ofDouble(Number.isFinite),
    isInfinite: ofDouble(isInfinite),
    compare: ofDoubles(compareDoubles),
    min: ofDoubles((a, b) => asDouble(Math.min(a, b))),
    max: ofDoubles((a, b) => asDouble(Math.max(a, b))),
    sum: ofDoubles((a, b) => asDouble(a + b)),
  },
  constants: {
    MIN_VALUE: Number.MIN_VALUE,
    MIN_NORMAL: 2 ** -1022,
    MAX_VALUE: Number.MAX_VALUE,
    POSITIVE_INFINITY: Infinity,
    NEGATIVE_INFINITY: -Infinity,
    NaN: NaN,
  },
  constructors: VALUE_OF,
};
