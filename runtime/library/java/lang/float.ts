// There are no floats: one is the double that prints as it does.
import { asDouble } from '../../../numbers/boxes.js';
import { readDouble } from '../../../numbers/parse.js';
import type { Run, Value } from '../../../values/value.js';
import { type JavaClass, method, type Row } from '../../method.js';
import { DOUBLE_CLASS, ofDouble, ofDoubles } from '../../numbers/double.js';
import { chargeCall } from '../../numbers/number.js';
import { STRING } from '../../parameters.js';

const MOST_DIGITS = 9;
const DIGIT_STEPS = 12;

function asFloat(run: Run, value: number): Value {
  const float = Math.fround(value);
  for (let digits = 2; digits <= MOST_DIGITS && float !== 0; digits++) {
    run.charge(DIGIT_STEPS);
    const shorter = Number(float.toPrecision(digits));
    if (Math.fround(shorter) === float) return asDouble(shorter);
  }
  return asDouble(float);
}

const PARSE: Row<null> = method({
  takes: [STRING('text')],
  gives: 'double',
  help: 'The number that the text spells, with no more digits than a float has.',
  cost: chargeCall,
  call: (run, _, text) => asFloat(run, readDouble(run, text)),
});

const VALUE_OF: Row<null>[] = [
  method({ ...ofDouble('double', (value, run) => asFloat(run, value)), help: 'With no more digits than a float has.' }),
  PARSE,
];

const { isNaN, isFinite, isInfinite, compare } = DOUBLE_CLASS.statics!;

export const FLOAT_CLASS: JavaClass = {
  name: 'java.lang.Float',
  isInstance: () => false,
  constructors: VALUE_OF,
  statics: {
    parseFloat: PARSE,
    valueOf: VALUE_OF,
    toString: method({
      ...ofDouble('text', (value, run) => run.print(asFloat(run, value))),
      help: 'The float as text.',
    }),
    sum: method({
      ...ofDoubles('double', (a, b, run) => asFloat(run, Math.fround(a) + Math.fround(b))),
      help: 'The sum, as a float.',
    }),
    min: method({
      ...ofDoubles('double', (a, b, run) => asFloat(run, Math.min(a, b))),
      help: 'The smaller one, as a float.',
    }),
    max: method({
      ...ofDoubles('double', (a, b, run) => asFloat(run, Math.max(a, b))),
      help: 'The larger one, as a float.',
    }),
    ...{ isNaN, isFinite, isInfinite, compare },
  },
};
