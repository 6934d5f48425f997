import { Collection } from '../../collections/collection.js';
import { ArrayList } from '../../collections/list.js';
import { viewOf } from '../../collections/views.js';
import { failure } from '../../errors/fault.js';
import { Matcher } from '../../regex/matcher.js';
import { matchesWhole } from '../../regex/pattern.js';
import { Bytes } from '../../run/budget.js';
import { kindOf } from '../../values/kinds.js';
import type { Run, Value } from '../../values/value.js';
import { CONSTANT, type JavaClass, METERED, method, type Overload, type Parameter, variadic } from '../method.js';
import { ANY, INT, STRING } from '../parameters.js';
import { checkIndex } from './bounds.js';
import {
  characterAt,
  chargeCaseMapping,
  compare,
  compareIgnoringCase,
  endsWith,
  isControlOrSpace,
  isWhitespace,
  payForGrowth,
  stripEnd,
  stripStart,
  substring,
} from './characters.js';
import { format } from './format.js';
import { replaceMatches, replaceText } from './replace.js';
import { indexOf, lastIndexOf } from './search.js';
import { CHAR_SEQUENCE, CHARS, isCharSequence, join, STRING_OR_CODE_POINT, textOf } from './sequences.js';
import { split } from './split.js';

const STRING_OR_NULL: Parameter<string | null> = (value) =>
  typeof value === 'string' || value === null ? value : undefined;

const SEQUENCE_OR_NULL: Parameter<Value> = (value) => (isCharSequence(value) || value === null ? value : undefined);

const ITERABLE: Parameter<Collection> = (value) => {
  const view = viewOf(value);
  return view instanceof Collection ? view : undefined;
};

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

function replacing(most: number): Overload<string> {
  return method([STRING, STRING], {
    cost: METERED,
    call: (run, text, pattern, replacement) => replaceMatches(run, new Matcher(run, pattern, text), replacement, most),
  });
}

export const STRING_CLASS: JavaClass<string> = {
  name: 'java.lang.String',
  isInstance: (value) => typeof value === 'string',
  constructors: [
    method([], { cost: CONSTANT, call: () => '' }),
    method([CHAR_SEQUENCE], { cost: METERED, call: (run, _, text) => textOf(run, text) }),
    method([CHARS], { cost: METERED, call: (run, _, chars) => join(run, '', (visit) => chars.forEach(run, visit)) }),
  ],
  statics: {
    valueOf: method<null, [Value]>([ANY], { cost: METERED, call: (run, _, value) => run.print(value) }),
    format: variadic([STRING], ANY, { cost: METERED, call: (run, _, text, values) => format(run, text, values) }),
    join: [
      method([CHAR_SEQUENCE, ITERABLE], {
        cost: METERED,
        call: (run, _, separator, items) => join(run, textOf(run, separator), (visit) => items.forEach(run, visit)),
      }),
      variadic([CHAR_SEQUENCE], SEQUENCE_OR_NULL, {
        cost: METERED,
        call: (run, _, separator, items) => join(run, textOf(run, separator), (visit) => items.forEach(visit)),
      }),
    ],
  },
  methods: {
    length: method([], { cost: CONSTANT, call: (_, text) => text.length }),
    isEmpty: method([], { cost: CONSTANT, call: (_, text) => text.length === 0 }),
    isBlank: method([], { cost: METERED, call: (run, text) => stripStart(run, text, isWhitespace) === '' }),
    intern: method([], { cost: CONSTANT, call: (_, text) => text }),
    hashCode: method([], { cost: METERED, call: (run, text) => run.hash(text) }),

    charAt: method([INT], { cost: METERED, call: characterAt }),
    codePointAt: method([INT], {
      cost: touch,
      call: (_, text, index) => (checkIndex(index, text.length), text.codePointAt(index)!),
    }),
    substring: [
      method([INT], { cost: METERED, call: substring }),
      method([INT, INT], { cost: METERED, call: substring }),
    ],
    subSequence: method([INT, INT], { cost: METERED, call: substring }),
    toCharArray: method([], {
      cost: (run, text) => (run.touch(text), run.allocate(Bytes.List), run.allocateItems(text.length)),
      call: (_, text) => ArrayList.of(text.split('')),
    }),

    indexOf: [
      method([STRING_OR_CODE_POINT], { cost: METERED, call: indexOf }),
      method([STRING_OR_CODE_POINT, INT], { cost: METERED, call: indexOf }),
    ],
    lastIndexOf: [
      method([STRING_OR_CODE_POINT], { cost: METERED, call: lastIndexOf }),
      method([STRING_OR_CODE_POINT, INT], { cost: METERED, call: lastIndexOf }),
    ],
    contains: method([CHAR_SEQUENCE], {
      cost: METERED,
      call: (run, text, part) => indexOf(run, text, textOf(run, part)) >= 0,
    }),
    startsWith: [
      method([STRING], { cost: chargeAffix, call: (_, text, prefix) => text.startsWith(prefix) }),
      method([STRING, INT], {
        cost: chargeAffix,
        call: (_, text, prefix, at) => at >= 0 && at <= text.length && text.startsWith(prefix, at),
      }),
    ],
    endsWith: method([STRING], { cost: METERED, call: endsWith }),

    contentEquals: method([CHAR_SEQUENCE], {
      cost: METERED,
      call: (run, text, other) => run.equal(text, textOf(run, other)),
    }),
    equalsIgnoreCase: method([STRING_OR_NULL], {
      cost: METERED,
      call: (run, text, other) => other?.length === text.length && compareIgnoringCase(run, text, other) === 0,
    }),
    compareTo: method([ANY], {
      cost: METERED,
      call: (run, text, other) => {
        if (typeof other !== 'string') throw failure(`a string cannot be compared with ${kindOf(other)}`);
        return compare(run, text, other);
      },
    }),
    compareToIgnoreCase: method([STRING], { cost: METERED, call: compareIgnoringCase }),

    toUpperCase: method([], {
      cost: chargeCaseMapping,
      call: (run, text) => payForGrowth(run, text, text.toUpperCase()),
    }),
    toLowerCase: method([], {
      cost: chargeCaseMapping,
      call: (run, text) => payForGrowth(run, text, text.toLowerCase()),
    }),
    trim: method([], {
      cost: METERED,
      call: (run, text) => stripEnd(run, stripStart(run, text, isControlOrSpace), isControlOrSpace),
    }),
    strip: method([], {
      cost: METERED,
      call: (run, text) => stripEnd(run, stripStart(run, text, isWhitespace), isWhitespace),
    }),
    stripLeading: method([], { cost: METERED, call: (run, text) => stripStart(run, text, isWhitespace) }),
    stripTrailing: method([], { cost: METERED, call: (run, text) => stripEnd(run, text, isWhitespace) }),

    concat: method([STRING], { cost: METERED, call: (run, text, other) => run.join(text, other) }),
    repeat: method([INT], {
      cost: (run, text, count) => (run.touch(text), run.charge(4), run.allocateText(text.length * Math.max(count, 0))),
      call: (_, text, count) => {
        if (count < 0) throw failure(`the count ${count} is negative`);
        return text.repeat(count);
      },
    }),
    formatted: variadic([], ANY, { cost: METERED, call: format }),
    replace: method([CHAR_SEQUENCE, CHAR_SEQUENCE], {
      cost: METERED,
      call: (run, text, target, replacement) => replaceText(run, text, textOf(run, target), textOf(run, replacement)),
    }),

    matches: method([STRING], { cost: METERED, call: (run, text, pattern) => matchesWhole(run, pattern, text)! }),
    replaceAll: replacing(Infinity),
    replaceFirst: replacing(1),
    split: [
      method([STRING], { cost: METERED, call: splitAt }),
      method([STRING, INT], { cost: METERED, call: splitAt }),
    ],
  },
};
