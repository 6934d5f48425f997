import { failure } from '../../errors/fault.js';
import { Matcher } from '../../regex/matcher.js';
import { isPattern, matchesWhole, Pattern, programOf } from '../../regex/pattern.js';
import { Scope } from '../../regex/program.js';
import { Flag, FLAG_LETTERS } from '../../regex/scanner.js';
import { Bytes } from '../../run/budget.js';
import type { Run } from '../../values/value.js';
import { CONSTANT, type JavaClass, METERED, method, type Overload } from '../method.js';
import { INT, STRING } from '../parameters.js';
import { checkOffset } from './bounds.js';
import { slice } from './characters.js';
import { replaceMatches, replaceText } from './replace.js';
import { CHAR_SEQUENCE, type CharSequence, textOf } from './sequences.js';
import { split } from './split.js';

const FLAGS = {
  UNIX_LINES: Flag.UnixLines,
  CASE_INSENSITIVE: Flag.IgnoreCase,
  COMMENTS: Flag.Comments,
  MULTILINE: Flag.Multiline,
  LITERAL: Flag.Literal,
  DOTALL: Flag.DotAll,
  UNICODE_CASE: Flag.UnicodeCase,
  UNICODE_CHARACTER_CLASS: Flag.UnicodeClasses,
};

const FLAG_STEPS = 16;

function compile(run: Run, _: null, source: string, flags = 0): Pattern {
  run.allocate(Bytes.Object);
  const pattern = new Pattern(source, flags === 0 ? source : withFlags(run, source, flags));
  programOf(run, pattern);
  return pattern;
}

function withFlags(run: Run, source: string, flags: number): string {
  run.charge(FLAG_STEPS);
  if (Object.values(FLAGS).reduce((rest, flag) => rest & ~flag, flags) !== 0)
    throw failure(`the flags ${flags} are not supported`);
  const implied = flags & Flag.UnicodeClasses ? flags | Flag.UnicodeCase : flags;
  const letters = Object.keys(FLAG_LETTERS).filter((letter) => (FLAG_LETTERS[letter] & ~implied) === 0);
  return run.join(`(?${letters.join('')})`, flags & Flag.Literal ? quotePattern(run, source) : source);
}

function quotePattern(run: Run, text: string): string {
  return run.join(run.join('\\Q', replaceText(run, text, '\\E', '\\E\\\\E\\Q')), '\\E');
}

function splitAt(run: Run, pattern: Pattern | RegExp, text: CharSequence, limit = 0): object {
  return split(run, new Matcher(run, pattern, textOf(run, text)), limit);
}

export const PATTERN_CLASS: JavaClass<Pattern | RegExp> = {
  name: 'java.util.regex.Pattern',
  isInstance: isPattern,
  constants: FLAGS,
  statics: {
    compile: [
      method([STRING], { cost: METERED, call: compile }),
      method([STRING, INT], { cost: METERED, call: compile }),
    ],
    matches: method([STRING, CHAR_SEQUENCE], {
      cost: METERED,
      call: (run, _, source, text) => matchesWhole(run, source, textOf(run, text))!,
    }),
    quote: method([STRING], { cost: METERED, call: (run, _, text) => quotePattern(run, text) }),
  },
  methods: {
    pattern: method([], { cost: CONSTANT, call: (_, pattern) => pattern.source }),
    matcher: method([CHAR_SEQUENCE], {
      cost: METERED,
      call: (run, pattern, text) => new Matcher(run, pattern, textOf(run, text)),
    }),
    split: [
      method([CHAR_SEQUENCE], { cost: METERED, call: splitAt }),
      method([CHAR_SEQUENCE, INT], { cost: METERED, call: splitAt }),
    ],
  },
};

/** The overloads for the whole match, for a group by number and for a group by name. */
function forGroup(read: (run: Run, matcher: Matcher, group: number) => string | number | null): Overload<Matcher>[] {
  return [
    method([], { cost: METERED, call: (run, matcher) => read(run, matcher, 0) }),
    method([INT], { cost: METERED, call: read }),
    method([STRING], {
      cost: (run, _, name) => run.scan(name),
      call: (run, matcher, name) => read(run, matcher, matcher.numberOf(name)),
    }),
  ];
}

export const MATCHER_CLASS: JavaClass<Matcher> = {
  name: 'java.util.regex.Matcher',
  isInstance: (value) => value instanceof Matcher,
  statics: {
    quoteReplacement: method([STRING], {
      cost: METERED,
      call: (run, _, text) => replaceText(run, replaceText(run, text, '\\', '\\\\'), '$', '\\$'),
    }),
  },
  methods: {
    pattern: method([], { cost: CONSTANT, call: (_, matcher) => matcher.pattern }),
    matches: method([], { cost: METERED, call: (run, matcher) => matcher.match(run, 0, Scope.Whole) }),
    lookingAt: method([], { cost: METERED, call: (run, matcher) => matcher.match(run, 0, Scope.Prefix) }),
    find: [
      method([], { cost: METERED, call: (run, matcher) => matcher.find(run) }),
      method([INT], {
        cost: METERED,
        call: (run, matcher, from) => {
          checkOffset(from, matcher.text.length);
          return matcher.reset().match(run, from, Scope.Anywhere);
        },
      }),
    ],
    reset: [
      method([], { cost: CONSTANT, call: (_, matcher) => matcher.reset() }),
      method([CHAR_SEQUENCE], {
        cost: (run, _, text) => run.touch(textOf(run, text)),
        call: (run, matcher, text) => ((matcher.text = textOf(run, text)), matcher.reset()),
      }),
    ],
    groupCount: method([], { cost: CONSTANT, call: (_, matcher) => matcher.groups.count }),
    group: forGroup((run, matcher, group) =>
      matcher.start(group) < 0 ? null : slice(run, matcher.text, matcher.start(group), matcher.end(group)),
    ),
    start: forGroup((_, matcher, group) => matcher.start(group)),
    end: forGroup((_, matcher, group) => matcher.end(group)),
    replaceAll: method([STRING], {
      cost: METERED,
      call: (run, matcher, replacement) => replaceMatches(run, matcher, replacement, Infinity),
    }),
    replaceFirst: method([STRING], {
      cost: METERED,
      call: (run, matcher, replacement) => replaceMatches(run, matcher, replacement, 1),
    }),
  },
};
