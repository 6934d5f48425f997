import { strictEquals } from '../../../arithmetic/comparison.js';
import { failure } from '../../../errors/fault.js';
import { printable, shorten } from '../../../errors/wording.js';
import type { Run, Value } from '../../../values/value.js';
import { ORDER } from '../../collections/order.js';
import { CONSTANT, type JavaClass, METERED, method, type Row } from '../../method.js';
import { hashCode } from '../../object.js';
import { ANY, optional, rest, STRING } from '../../parameters.js';
import { spread } from './collections.js';

const LONGEST_MESSAGE = 300;

function requireNonNull(run: Run, _: null, value: Value, message = 'the value is null'): Value {
  if (value !== null) return value;
  run.touch(message);
  throw failure(printable(shorten(message, LONGEST_MESSAGE)));
}

const EQUALS: Row<null> = method({
  takes: [ANY('a'), ANY('b')],
  gives: 'boolean',
  help: 'Whether both are null, or equal.',
  cost: METERED,
  call: (run, _, a, b) => strictEquals(run, a, b),
});

export const OBJECTS_CLASS: JavaClass = {
  name: 'java.util.Objects',
  isInstance: () => false,
  statics: {
    equals: EQUALS,
    deepEquals: EQUALS,
    isNull: method({
      takes: [ANY('value')],
      gives: 'boolean',
      help: 'Whether it is null.',
      cost: CONSTANT,
      call: (_run, _, value) => value === null,
    }),
    nonNull: method({
      takes: [ANY('value')],
      gives: 'boolean',
      help: 'Whether it is not null.',
      cost: CONSTANT,
      call: (_run, _, value) => value !== null,
    }),
    toString: method({
      takes: [ANY('value'), optional(ANY('fallback'))],
      gives: { either: ['text', { argument: 1 }] },
      help: 'The value as text; or, if it is null, `fallback`.',
      cost: METERED,
      call: (run, _: null, value, fallback) => (value === null && fallback !== undefined ? fallback : run.print(value)),
    }),
    requireNonNull: method({
      takes: [ANY('value'), optional(STRING('message'))],
      gives: { argument: 0 },
      help: 'The value, which must not be null.',
      cost: METERED,
      call: requireNonNull,
    }),
    requireNonNullElse: method({
      takes: [ANY('value'), ANY('fallback')],
      gives: { either: [{ argument: 0 }, { argument: 1 }] },
      help: 'The first of the two that is not null.',
      cost: CONSTANT,
      call: (run, _, value, fallback) => requireNonNull(run, null, value ?? fallback),
    }),
    hashCode: method({
      takes: [ANY('value')],
      gives: 'integer',
      help: 'The number that Java gives it; 0 for null.',
      cost: METERED,
      call: (run, _: null, value) => hashCode(run, value),
    }),
    hash: method({
      takes: [rest(ANY('values'))],
      gives: 'integer',
      help: 'The number that Java gives a list of these.',
      cost: METERED,
      call: (run, _, values) => hashCode(run, spread(run, values)),
    }),
    compare: method({
      takes: [ANY('a'), ANY('b'), ORDER('order')],
      gives: 'number',
      help: 'What the comparator says, or 0 for the very same value.',
      cost: METERED,
      call: (run, _, a, b, order) => (a === b && typeof a !== 'string' ? 0 : order(run, a, b)),
    }),
  },
};
