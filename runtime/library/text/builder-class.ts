import { failure } from '../../errors/fault.js';
import { BUILDER, StringBuilder, textOf } from '../../values/string-builder.js';
import type { Run } from '../../values/value.js';
import { CONSTANT, type JavaClass, METERED, method } from '../method.js';
import { ANY, instanceOf, INT, optional, STRING } from '../parameters.js';
import { checkIndex, checkOffset, checkRange } from './bounds.js';
import { compare, substring } from './characters.js';
import { indexOf, lastIndexOf } from './search.js';
import { CHAR, CHAR_SEQUENCE } from './sequences.js';

const OTHER = instanceOf(BUILDER, StringBuilder);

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
  name: BUILDER.class,
  isInstance: (value) => value instanceof StringBuilder,
  constructors: [
    method({ gives: BUILDER, help: 'An empty builder.', cost: METERED, call: (run) => new StringBuilder(run) }),
    method({
      takes: [INT('capacity')],
      gives: BUILDER,
      help: 'An empty one. The capacity must not be negative, and has no effect.',
      cost: METERED,
      call: (run, _, capacity) => (checkSize(capacity), new StringBuilder(run)),
    }),
    method({
      takes: [CHAR_SEQUENCE('text')],
      gives: BUILDER,
      help: 'A builder that starts with this text.',
      cost: METERED,
      call: (run, _, text) => append(run, new StringBuilder(run), textOf(run, text)),
    }),
  ],
  methods: {
    length: method({
      gives: 'integer',
      help: 'How many UTF-16 units it has.',
      cost: CONSTANT,
      call: (_, builder) => builder.length,
    }),
    isEmpty: method({
      gives: 'boolean',
      help: 'Whether its length is 0.',
      cost: CONSTANT,
      call: (_, builder) => builder.length === 0,
    }),
    compareTo: method({
      takes: [OTHER('other')],
      gives: 'integer',
      help: "Negative, 0 or positive as its text sorts before, with or after the other's.",
      cost: METERED,
      call: (run, builder, other) => compare(run, builder.print(run), other.print(run)),
    }),
    charAt: method({
      takes: [INT('index')],
      gives: 'text',
      help: 'The character at this index.',
      cost: CONSTANT,
      call: (_, builder, index) => (checkIndex(index, builder.length), String.fromCharCode(builder.unitAt(index))),
    }),
    substring: method({
      takes: [INT('start'), optional(INT('end'))],
      gives: 'text',
      help: 'The part from `start` to before `end`, or to the end.',
      cost: METERED,
      call: copyRange,
    }),
    subSequence: method({
      takes: [INT('start'), INT('end')],
      gives: 'text',
      help: 'The same as `substring`.',
      cost: METERED,
      call: copyRange,
    }),
    indexOf: method({
      takes: [STRING('part'), optional(INT('from'))],
      gives: 'integer',
      help: 'Where `part` first occurs, at `from` or later; or -1.',
      cost: METERED,
      call: (run, builder, part, from) => indexOf(run, builder.print(run), part, from),
    }),
    lastIndexOf: method({
      takes: [STRING('part'), optional(INT('from'))],
      gives: 'integer',
      help: 'Where `part` last occurs, at `from` or earlier; or -1.',
      cost: METERED,
      call: (run, builder, part, from) => lastIndexOf(run, builder.print(run), part, from),
    }),
    append: [
      method({
        takes: [ANY('value')],
        gives: 'self',
        help: "Adds the value's text at the end.",
        cost: METERED,
        call: (run, builder, value) => append(run, builder, run.print(value)),
      }),
      method({
        takes: [CHAR_SEQUENCE('text'), INT('start'), INT('end')],
        gives: 'self',
        help: 'Adds the part of `text` from `start` to before `end`.',
        cost: METERED,
        call: (run, builder, text, start, end) => append(run, builder, substring(run, textOf(run, text), start, end)),
      }),
    ],
    insert: method({
      takes: [INT('index'), ANY('value')],
      gives: 'self',
      help: "Inserts the value's text at this index.",
      cost: METERED,
      call: (run, builder, offset, value) => {
        const text = run.print(value);
        checkOffset(offset, builder.length);
        return builder.replace(run, offset, offset, text);
      },
    }),
    replace: method({
      takes: [INT('start'), INT('end'), STRING('text')],
      gives: 'self',
      help: 'Puts `text` in the place of the part from `start` to before `end`.',
      cost: METERED,
      call: replace,
    }),
    delete: method({
      takes: [INT('start'), INT('end')],
      gives: 'self',
      help: 'Removes the part from `start` to before `end`.',
      cost: METERED,
      call: replace,
    }),
    deleteCharAt: method({
      takes: [INT('index')],
      gives: 'self',
      help: 'Removes the character at this index.',
      cost: METERED,
      call: replaceAt,
    }),
    setCharAt: method({
      takes: [INT('index'), CHAR('character')],
      gives: 'null',
      help: 'Replaces the character at this index.',
      cost: METERED,
      call: (run, builder, index, character) => (replaceAt(run, builder, index, character), null),
    }),
    setLength: method({
      takes: [INT('length')],
      gives: 'null',
      help: 'Cuts it to this length, or fills it up with the character 0.',
      cost: METERED,
      call: (run, builder, length) => (checkSize(length), builder.setLength(run, length), null),
    }),
    reverse: method({
      gives: 'self',
      help: 'Turns its characters around.',
      cost: METERED,
      call: (run, builder) => builder.reverse(run),
    }),
  },
};
