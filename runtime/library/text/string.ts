import { Bytes } from '../../budget/budget.js';
import { Collection } from '../../collections/collection.js';
import { ArrayList } from '../../collections/list.js';
import { viewOf } from '../../collections/views.js';
import { failure } from '../../errors/fault.js';
import { Matcher } from '../../regex/matcher.js';
import { matchesWhole } from '../../regex/pattern.js';
import { kindOf } from '../../values/kinds.js';
import { isCharSequence, textOf } from '../../values/string-builder.js';
import type { Run, Value } from '../../values/value.js';
import { CONSTANT, type Definition, type JavaClass, METERED, method } from '../method.js';
import { BOOLEAN } from '../numbers/boolean.js';
import { ANY, INT, optional, parameterType, rest, STRING } from '../parameters.js';
import { nullable } from '../types.js';
import { checkIndex } from './bounds.js';
import { decode, encode } from './bytes.js';
import {
  characterAt,
  chargeCaseMapping,
  compare,
  compareIgnoringCase,
  endsWith,
  isControlOrSpace,
  isWhitespace,
  payForGrowth,
  slice,
  stripEnd,
  stripStart,
  substring,
} from './characters.js';
import { format } from './format.js';
import { indent } from './lines.js';
import { replaceMatches, replaceText } from './replace.js';
import { indexOf, lastIndexOf } from './search.js';
import { CHAR_SEQUENCE, CHARS, join, SEQUENCE, STRING_OR_CODE_POINT } from './sequences.js';
import { split } from './split.js';

const STRING_OR_NULL = parameterType(nullable('text'), (value) =>
  typeof value === 'string' || value === null ? value : undefined,
);

const SEQUENCE_OR_NULL = parameterType(nullable(SEQUENCE), (value) =>
  isCharSequence(value) || value === null ? value : undefined,
);

const ITERABLE = parameterType({ collection: 'any' }, (value) => {
  const view = viewOf(value);
  return view instanceof Collection ? view : undefined;
});

function touch(run: Run, text: string): void {
  run.touch(text);
}

function chargeAffix(run: Run, text: string, affix: string): void {
  run.touch(text);
  run.touch(affix);
  run.charge(affix.length >> 3);
}

function splitAt(run: Run, text: string, pattern: string, limit = 0): ArrayList {
  return split(run, new Matcher(run, pattern, text), limit);
}

function replacing(most: number): Definition<string, [string, string]> {
  return {
    takes: [STRING('pattern'), STRING('replacement')],
    gives: 'text',
    cost: METERED,
    call: (run, text, pattern, replacement) => replaceMatches(run, new Matcher(run, pattern, text), replacement, most),
  };
}

const REGION = [INT('start'), STRING('other'), INT('otherStart'), INT('length')] as const;

function regionMatches(
  run: Run,
  text: string,
  ignoresCase: boolean,
  ...[start, other, otherStart, length]: [number, string, number, number]
): boolean {
  if (Math.min(start, otherStart, text.length - start - length, other.length - otherStart - length) < 0) return false;
  const region = (whole: string, from: number): string => slice(run, whole, from, from + length);
  return (
    length <= 0 ||
    (ignoresCase ? compareIgnoringCase : compare)(run, region(text, start), region(other, otherStart)) === 0
  );
}

export const STRING_CLASS: JavaClass<string> = {
  name: 'java.lang.String',
  isInstance: (value) => typeof value === 'string',
  constructors: [
    method({ gives: 'text', help: 'The empty text.', cost: CONSTANT, call: () => '' }),
    method({
      takes: [CHAR_SEQUENCE('text')],
      gives: 'text',
      help: 'The same characters.',
      cost: METERED,
      call: (run, _, text) => textOf(run, text),
    }),
    method({
      takes: [CHARS('characters')],
      gives: 'text',
      help: 'The items of the list, joined; or, if they are bytes, read as UTF-8.',
      cost: METERED,
      call: (run, _, chars) =>
        !chars.isEmpty(run) && typeof chars.get(run, 0) === 'number'
          ? decode(run, chars)
          : join(run, '', (visit) => chars.forEach(run, visit)),
    }),
    method({
      takes: [CHARS('bytes'), STRING('charset')],
      gives: 'text',
      help: 'The bytes, read as UTF-8, ISO-8859-1 or US-ASCII.',
      cost: METERED,
      call: (run, _, bytes, charset) => decode(run, bytes, charset),
    }),
  ],
  statics: {
    valueOf: method<null, [Value]>({
      takes: [ANY('value')],
      gives: 'text',
      help: 'The value as text.',
      cost: METERED,
      call: (run, _, value) => run.print(value),
    }),
    format: method({
      takes: [STRING('format'), rest(ANY('values'))],
      gives: 'text',
      help: 'The format, with the values in the places of its `%` specifiers.',
      cost: METERED,
      call: (run, _, text, values) => format(run, text, values),
    }),
    join: [
      method({
        takes: [CHAR_SEQUENCE('separator'), ITERABLE('items')],
        gives: 'text',
        help: 'The items, which must be text or null, with the separator between them.',
        cost: METERED,
        call: (run, _, separator, items) => join(run, textOf(run, separator), (visit) => items.forEach(run, visit)),
      }),
      method({
        takes: [CHAR_SEQUENCE('separator'), rest(SEQUENCE_OR_NULL('items'))],
        gives: 'text',
        help: 'The further arguments, with the separator between them.',
        cost: METERED,
        call: (run, _, separator, items) => join(run, textOf(run, separator), (visit) => items.forEach(visit)),
      }),
    ],
  },
  methods: {
    length: method({
      gives: 'integer',
      help: 'How many UTF-16 units it has.',
      cost: CONSTANT,
      call: (_, text) => text.length,
    }),
    isEmpty: method({
      gives: 'boolean',
      help: 'Whether its length is 0.',
      cost: CONSTANT,
      call: (_, text) => text.length === 0,
    }),
    isBlank: method({
      gives: 'boolean',
      help: 'Whether it has nothing but white space.',
      cost: METERED,
      call: (run, text) => stripStart(run, text, isWhitespace) === '',
    }),
    intern: method({ gives: 'text', help: 'The same text.', cost: CONSTANT, call: (_, text) => text }),
    hashCode: method({
      gives: 'integer',
      help: 'The number that Java gives it.',
      cost: METERED,
      call: (run, text) => run.hash(text),
    }),

    charAt: method({
      takes: [INT('index')],
      gives: 'text',
      help: 'The character at this index.',
      cost: METERED,
      call: characterAt,
    }),
    codePointAt: method({
      takes: [INT('index')],
      gives: 'integer',
      help: 'The Unicode number of the character that starts at this index.',
      cost: touch,
      call: (_, text, index) => (checkIndex(index, text.length), text.codePointAt(index)!),
    }),
    codePointCount: method({
      takes: [INT('start'), INT('end')],
      gives: 'integer',
      help: 'How many Unicode characters there are from `start` to before `end`.',
      cost: (run, text) => (run.charge(text.length), run.allocateText(text.length)),
      call: (run, text, start, end) => substring(run, text, start, end).replace(/[^\0-\uffff]/gu, ' ').length,
    }),
    getBytes: method({
      takes: [optional(STRING('charset'))],
      gives: { list: 'integer' },
      help: 'Its bytes, from -128 to 127, in UTF-8 (the default), ISO-8859-1 or US-ASCII.',
      cost: METERED,
      call: encode,
    }),
    substring: method({
      takes: [INT('start'), optional(INT('end'))],
      gives: 'text',
      help: 'The part from `start` to before `end`, or to the end.',
      cost: METERED,
      call: substring,
    }),
    subSequence: method({
      takes: [INT('start'), INT('end')],
      gives: 'text',
      help: 'The same as `substring`.',
      cost: METERED,
      call: substring,
    }),
    toCharArray: method({
      gives: { list: 'text' },
      help: 'A list of its characters.',
      cost: (run, text) => (run.touch(text), run.allocate(Bytes.List), run.allocateItems(text.length)),
      call: (_, text) => ArrayList.of(text.split('')),
    }),

    indexOf: method({
      takes: [STRING_OR_CODE_POINT('part'), optional(INT('from'))],
      gives: 'integer',
      help: 'Where a text or a code point first occurs, at `from` or later; or -1.',
      cost: METERED,
      call: indexOf,
    }),
    lastIndexOf: method({
      takes: [STRING_OR_CODE_POINT('part'), optional(INT('from'))],
      gives: 'integer',
      help: 'Where a text or a code point last occurs, at `from` or earlier; or -1.',
      cost: METERED,
      call: lastIndexOf,
    }),
    contains: method({
      takes: [CHAR_SEQUENCE('part')],
      gives: 'boolean',
      help: 'Whether `part` occurs in it.',
      cost: METERED,
      call: (run, text, part) => indexOf(run, text, textOf(run, part)) >= 0,
    }),
    startsWith: [
      method({
        takes: [STRING('prefix')],
        gives: 'boolean',
        help: 'Whether it begins with `prefix`.',
        cost: chargeAffix,
        call: (_, text, prefix) => text.startsWith(prefix),
      }),
      method({
        takes: [STRING('prefix'), INT('index')],
        gives: 'boolean',
        help: 'Whether `prefix` stands at this index.',
        cost: chargeAffix,
        call: (_, text, prefix, at) => at >= 0 && at <= text.length && text.startsWith(prefix, at),
      }),
    ],
    endsWith: method({
      takes: [STRING('suffix')],
      gives: 'boolean',
      help: 'Whether it ends with `suffix`.',
      cost: METERED,
      call: endsWith,
    }),

    contentEquals: method({
      takes: [CHAR_SEQUENCE('other')],
      gives: 'boolean',
      help: 'Whether both have the same characters.',
      cost: METERED,
      call: (run, text, other) => run.equal(text, textOf(run, other)),
    }),
    equalsIgnoreCase: method({
      takes: [STRING_OR_NULL('other')],
      gives: 'boolean',
      help: 'Whether both are the same but for their case.',
      cost: METERED,
      call: (run, text, other) => other?.length === text.length && compareIgnoringCase(run, text, other) === 0,
    }),
    regionMatches: [
      method({
        takes: REGION,
        gives: 'boolean',
        help: 'Whether `length` characters from `start` on equal those of `other` from `otherStart` on.',
        cost: METERED,
        call: (run, text, ...region) => regionMatches(run, text, false, ...region),
      }),
      method({
        takes: [BOOLEAN('ignoresCase'), ...REGION],
        gives: 'boolean',
        help: 'The same, if need be whatever the case.',
        cost: METERED,
        call: regionMatches,
      }),
    ],
    compareTo: method({
      takes: [ANY('other')],
      gives: 'integer',
      help: 'Negative, 0 or positive as it sorts before, with or after `other`, by UTF-16 units.',
      cost: METERED,
      call: (run, text, other) => {
        if (typeof other !== 'string') throw failure(`a string cannot be compared with ${kindOf(other)}`);
        return compare(run, text, other);
      },
    }),
    compareToIgnoreCase: method({
      takes: [STRING('other')],
      gives: 'integer',
      help: 'Like `compareTo`, whatever the case.',
      cost: METERED,
      call: compareIgnoringCase,
    }),

    toUpperCase: method({
      gives: 'text',
      help: 'The text in capitals.',
      cost: chargeCaseMapping,
      call: (run, text) => payForGrowth(run, text, text.toUpperCase()),
    }),
    toLowerCase: method({
      gives: 'text',
      help: 'The text in small letters.',
      cost: chargeCaseMapping,
      call: (run, text) => payForGrowth(run, text, text.toLowerCase()),
    }),
    trim: method({
      gives: 'text',
      help: 'The text without spaces and control characters at its ends.',
      cost: METERED,
      call: (run, text) => stripEnd(run, stripStart(run, text, isControlOrSpace), isControlOrSpace),
    }),
    strip: method({
      gives: 'text',
      help: "The text without Unicode's white space at its ends.",
      cost: METERED,
      call: (run, text) => stripEnd(run, stripStart(run, text, isWhitespace), isWhitespace),
    }),
    stripLeading: method({
      gives: 'text',
      help: 'The text without white space at its start.',
      cost: METERED,
      call: (run, text) => stripStart(run, text, isWhitespace),
    }),
    stripTrailing: method({
      gives: 'text',
      help: 'The text without white space at its end.',
      cost: METERED,
      call: (run, text) => stripEnd(run, text, isWhitespace),
    }),

    indent: method({
      takes: [INT('count')],
      gives: 'text',
      help: 'Each line with so many more spaces before it, or fewer if negative, and a line feed after it.',
      cost: METERED,
      call: indent,
    }),
    concat: method({
      takes: [STRING('other')],
      gives: 'text',
      help: 'The text with `other` after it.',
      cost: METERED,
      call: (run, text, other) => run.join(text, other),
    }),
    repeat: method({
      takes: [INT('count')],
      gives: 'text',
      help: 'The text, `count` times over.',
      cost: (run, text, count) => (run.touch(text), run.charge(4), run.allocateText(text.length * Math.max(count, 0))),
      call: (_, text, count) => {
        if (count < 0) throw failure(`the count ${count} is negative`);
        return text.repeat(count);
      },
    }),
    formatted: method({
      takes: [rest(ANY('values'))],
      gives: 'text',
      help: 'The text, with the values in the places of its `%` specifiers.',
      cost: METERED,
      call: format,
    }),
    replace: method({
      takes: [CHAR_SEQUENCE('target'), CHAR_SEQUENCE('replacement')],
      gives: 'text',
      help: 'The text with every `target` replaced. Both are plain text.',
      cost: METERED,
      call: (run, text, target, replacement) => replaceText(run, text, textOf(run, target), textOf(run, replacement)),
    }),

    matches: method({
      takes: [STRING('pattern')],
      gives: 'boolean',
      help: 'Whether the whole text matches the pattern.',
      cost: METERED,
      call: (run, text, pattern) => matchesWhole(run, pattern, text)!,
    }),
    replaceAll: method({
      ...replacing(Infinity),
      help: 'The text with every match replaced. `$1` and `${name}` stand for groups.',
    }),
    replaceFirst: method({ ...replacing(1), help: 'Like `replaceAll`, for the first match only.' }),
    split: method({
      takes: [STRING('pattern'), optional(INT('limit'))],
      gives: { list: 'text' },
      help: 'The parts between the matches. A positive `limit` bounds their number; 0 or none drops empty last ones.',
      cost: METERED,
      call: splitAt,
    }),
  },
};
