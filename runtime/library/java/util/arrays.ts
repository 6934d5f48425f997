// An array is a list here.
import type { List } from '../../../collections/list.js';
import { failure } from '../../../errors/fault.js';
import { asDouble } from '../../../numbers/boxes.js';
import { kindOf } from '../../../values/kinds.js';
import type { Run, Value } from '../../../values/value.js';
import { checkIndex, LIST } from '../../collections/list.js';
import { type JavaClass, METERED, method, type Row } from '../../method.js';
import { hashCode } from '../../object.js';
import { ANY, INT, parameterType, rest } from '../../parameters.js';
import { nullable } from '../../types.js';
import { chargeObject, listOf } from '../values.js';
import { LIST_STATICS, spread } from './collections.js';
import { Stream, STREAM_TYPE } from './stream.js';
import { FixedSizeList } from './views.js';

const LIST_OR_NULL = parameterType(nullable({ list: 'any' }), (value) => (value === null ? null : LIST.convert(value)));

const BLANKS: Readonly<Partial<Record<string, Value>>> = { integer: 0, double: asDouble(0), boolean: false };

function copyOfRange(run: Run, _: null, list: List, start: number, end: number): Value {
  if (checkIndex(run, list, start, 1) > end) throw failure(`the start ${start} is after the end ${end}`);
  const items = list.toArray(run);
  const kinds = new Set(items.map(kindOf));
  const blank = (kinds.size === 1 ? BLANKS[kindOf(items[0])] : undefined) ?? null;
  run.allocateItems(end - start);
  return listOf(
    run,
    Array.from({ length: end - start }, (_, i) => (start + i < items.length ? items[start + i] : blank)),
  );
}

const TO_STRING: Row<null> = method({
  takes: [LIST_OR_NULL('items')],
  gives: 'text',
  help: 'The list as text.',
  cost: METERED,
  call: (run, _, list) => run.print(list),
});

const EQUALS: Row<null> = method({
  takes: [LIST_OR_NULL('a'), LIST_OR_NULL('b')],
  gives: 'boolean',
  help: 'Whether they have equal items in the same order.',
  cost: METERED,
  call: (run, _, a, b) => run.equal(a, b),
});

export const ARRAYS_CLASS: JavaClass = {
  name: 'java.util.Arrays',
  isInstance: () => false,
  statics: {
    ...LIST_STATICS,
    asList: method({
      takes: [rest(ANY('items'))],
      gives: { list: 'any' },
      help: 'A list of these, or a live view of one list, whose size is fixed.',
      cost: chargeObject,
      call: (run, _, items) => new FixedSizeList(spread(run, items)),
    }),
    toString: TO_STRING,
    deepToString: TO_STRING,
    equals: EQUALS,
    deepEquals: EQUALS,
    hashCode: method({
      takes: [LIST_OR_NULL('items')],
      gives: 'integer',
      help: 'The number that Java gives it.',
      cost: METERED,
      call: (run, _: null, list) => hashCode(run, list),
    }),
    copyOf: method({
      takes: [LIST('items'), INT('length')],
      gives: { list: 'any' },
      help: 'A copy of that length, filled up with 0, false or null.',
      cost: METERED,
      call: (run, _, list, length) => copyOfRange(run, null, list, 0, length),
    }),
    copyOfRange: method({
      takes: [LIST('items'), INT('start'), INT('end')],
      gives: { list: 'any' },
      help: 'The same, from `start` to before `end`.',
      cost: METERED,
      call: copyOfRange,
    }),
    stream: method({
      takes: [LIST('items')],
      gives: STREAM_TYPE,
      help: 'A stream of its items.',
      cost: METERED,
      call: (run, _, list) => new Stream(run, list.toArray(run)),
    }),
  },
};
