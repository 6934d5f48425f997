import { failure } from '../../errors/fault.js';
import type { Run, Value } from '../../values/value.js';
import { CONSTANT, type JavaClass, METERED, method } from '../method.js';
import { ANY, INT, refuseNull, STRING } from '../parameters.js';
import { checkIndex, checkOffset, checkRange } from './bounds.js';
import { StringBuilder } from './builder.js';
import { compare, substring } from './characters.js';
import { indexOf, lastIndexOf } from './search.js';
import { CHAR, CHAR_SEQUENCE, textOf } from './sequences.js';

const BUILDER = (value: Value): StringBuilder | undefined =>
  value instanceof StringBuilder ? value : refuseNull(value);

function append(run: Run, builder: StringBuilder, text: string): StringBuilder {
  return builder.replace(run, builder.length, builder.length, text);
}

/** As in Java, `end` may lie past the end. */
function replace(run: Run, builder: StringBuilder, start: number, end: number, text = ''): StringBuilder {
  const last = Math.min(end, builder.length);
  checkRange(start, last, builder.length);
  return builder.replace(run, start, last, text);
}

function replaceAt(run: Run, builder: StringBuilder, index: number, text = ''): StringBuilder {
  checkIndex(index, builder.length);
  return builder.replace(run, index, index + 1, text);
}

function copyRange(run: Run, builder: StringBuilder, start: number, end = builder.length): string {
  checkRange(start, end, builder.length);
  return builder.substring(run, start, end);
}

function checkSize(size: number): void {
  if (size < 0) throw failure(`the size ${size} is negative`);
}

export const STRING_BUILDER_CLASS: JavaClass<StringBuilder> = {
  name: 'java.lang.StringBuilder',
  isInstance: (value) => value instanceof StringBuilder,
  constructors: [
    method([], { cost: METERED, call: (run) => new StringBuilder(run) }),
    // A capacity is only a hint.
    method([INT], { cost: METERED, call: (run, _, capacity) => (checkSize(capacity), new StringBuilder(run)) }),
    method([CHAR_SEQUENCE], {
      cost: METERED,
      call: (run, _, text) => append(run, new StringBuilder(run), textOf(run, text)),
    }),
  ],
  methods: {
    length: method([], { cost: CONSTANT, call: (_, builder) => builder.length }),
    isEmpty: method([], { cost: CONSTANT, call: (_, builder) => builder.length === 0 }),
    compareTo: method([BUILDER], {
      cost: METERED,
      call: (run, builder, other) => compare(run, builder.print(run), other.print(run)),
    }),
    charAt: method([INT], {
      cost: CONSTANT,
      call: (_, builder, index) => (checkIndex(index, builder.length), String.fromCharCode(builder.unitAt(index))),
    }),
    substring: [
      method([INT], { cost: METERED, call: copyRange }),
      method([INT, INT], { cost: METERED, call: copyRange }),
    ],
    subSequence: method([INT, INT], { cost: METERED, call: copyRange }),
    indexOf: [
      method([STRING], { cost: METERED, call: (run, builder, part) => indexOf(run, builder.print(run), part) }),
      method([STRING, INT], {
        cost: METERED,
        call: (run, builder, part, from) => indexOf(run, builder.print(run), part, from),
      }),
    ],
    lastIndexOf: [
      method([STRING], { cost: METERED, call: (run, builder, part) => lastIndexOf(run, builder.print(run), part) }),
      method([STRING, INT], {
        cost: METERED,
        call: (run, builder, part, from) => lastIndexOf(run, builder.print(run), part, from),
      }),
    ],
    append: [
      method([ANY], { cost: METERED, call: (run, builder, value) => append(run, builder, run.print(value)) }),
      method([CHAR_SEQUENCE, INT, INT], {
        cost: METERED,
        call: (run, builder, text, start, end) => append(run, builder, substring(run, textOf(run, text), start, end)),
      }),
    ],
    insert: method([INT, ANY], {
      cost: METERED,
      call: (run, builder, offset, value) => {
        const text = run.print(value);
        checkOffset(offset, builder.length);
        return builder.replace(run, offset, offset, text);
      },
    }),
    replace: method([INT, INT, STRING], { cost: METERED, call: replace }),
    delete: method([INT, INT], { cost: METERED, call: replace }),
    deleteCharAt: method([INT], { cost: METERED, call: replaceAt }),
    setCharAt: method([INT, CHAR], {
      cost: METERED,
      call: (run, builder, index, character) => (replaceAt(run, builder, index, character), null),
    }),
    setLength: method([INT], {
      cost: METERED,
      call: (run, builder, length) => (checkSize(length), builder.setLength(run, length), null),
    }),
    reverse: method([], { cost: METERED, call: (run, builder) => builder.reverse(run) }),
  },
};
