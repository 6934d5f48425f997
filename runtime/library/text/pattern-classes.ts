import { Bytes } from '../../budget/budget.js';
import { failure } from '../../errors/fault.js';
import { Matcher } from '../../regex/matcher.js';
import { isPattern, matchesWhole, Pattern, programOf } from '../../regex/pattern.js';
import { Scope } from '../../regex/program.js';
import { Flag, FLAG_LETTERS } from '../../regex/scanner.js';
import { type CharSequence, textOf } from '../../values/string-builder.js';
import type { Run } from '../../values/value.js';
import { CONSTANT, type Definition, type JavaClass, METERED, method } from '../method.js';
import { INT, optional, parameterType, STRING } from '../parameters.js';
import { nullable, type Type } from '../types.js';
import { checkOffset } from './bounds.js';
import { slice } from './characters.js';
import { replaceMatches, replaceText } from './replace.js';
import { CHAR_SEQUENCE } from './sequences.js';
import { split } from './split.js';

const PATTERN = { class: 'java.util.regex.Pattern' };
const MATCHER = { class: 'java.util.regex.Matcher' };

const FLAGS = {
  UNIX_LINES: { gives: 'integer', help: 'Only a line feed ends a line, as with `(?d)`.', value: Flag.UnixLines },
  CASE_INSENSITIVE: { gives: 'integer', help: 'Ignores case, as `(?i)` does.', value: Flag.IgnoreCase },
  COMMENTS: {
    gives: 'integer',
    help: 'Skips white space and `#` comments in the pattern, as `(?x)` does.',
    value: Flag.Comments,
  },
  MULTILINE: { gives: 'integer', help: '`^` and `$` match at each line, as with `(?m)`.', value: Flag.Multiline },
  LITERAL: { gives: 'integer', help: 'The pattern is plain text.', value: Flag.Literal },
  DOTALL: { gives: 'integer', help: '`.` matches line ends too, as with `(?s)`.', value: Flag.DotAll },
  UNICODE_CASE: { gives: 'integer', help: 'Case is ignored beyond ASCII, as with `(?u)`.', value: Flag.UnicodeCase },
  UNICODE_CHARACTER_CLASS: {
    gives: 'integer',
    help: 'The named classes know Unicode, as with `(?U)`.',
    value: Flag.UnicodeClasses,
  },
} as const;

const FLAG_STEPS = 16;

function compile(run: Run, _: null, source: string, flags = 0): Pattern {
  run.allocate(Bytes.Object);
  const pattern = new Pattern(source, flags === 0 ? source : withFlags(run, source, flags));
  programOf(run, pattern);
  return pattern;
}

function withFlags(run: Run, source: string, flags: number): string {
  run.charge(FLAG_STEPS);
  if (Object.values(FLAGS).reduce((rest, { value }) => rest & ~value, flags) !== 0)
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
  name: PATTERN.class,
  isInstance: isPattern,
  constants: FLAGS,
  statics: {
    compile: method({
      takes: [STRING('pattern'), optional(INT('flags'))],
      gives: PATTERN,
      help: "The pattern that the text spells. The flags are a sum of this class's constants.",
      cost: METERED,
      call: compile,
    }),
    matches: method({
      takes: [STRING('pattern'), CHAR_SEQUENCE('text')],
      gives: 'boolean',
      help: 'Whether the whole text matches the pattern.',
      cost: METERED,
      call: (run, _, source, text) => matchesWhole(run, source, textOf(run, text))!,
    }),
    quote: method({
      takes: [STRING('text')],
      gives: 'text',
      help: "A pattern's text that matches exactly `text`.",
      cost: METERED,
      call: (run, _, text) => quotePattern(run, text),
    }),
  },
  methods: {
    pattern: method({
      gives: 'text',
      help: 'The text that it was made from.',
      cost: CONSTANT,
      call: (_, pattern) => pattern.source,
    }),
    matcher: method({
      takes: [CHAR_SEQUENCE('text')],
      gives: MATCHER,
      help: 'A matcher that searches this text.',
      cost: METERED,
      call: (run, pattern, text) => new Matcher(run, pattern, textOf(run, text)),
    }),
    split: method({
      takes: [CHAR_SEQUENCE('text'), optional(INT('limit'))],
      gives: { list: 'text' },
      help: 'The parts between the matches. A positive `limit` bounds their number; 0 or none drops empty last ones.',
      cost: METERED,
      call: splitAt,
    }),
  },
};

const GROUP = parameterType({ either: ['integer', 'text'] }, (value) => INT.convert(value) ?? STRING.convert(value));

/** A method for the whole match, or for a group by its number or name. */
function forGroup(
  gives: Type,
  read: (run: Run, matcher: Matcher, group: number) => string | number | null,
): Definition<Matcher, [string | number | undefined]> {
  return {
    takes: [optional(GROUP('group'))],
    gives,
    cost: (run, _, group) => {
      if (typeof group === 'string') run.scan(group);
    },
    call: (run, matcher, group = 0) => read(run, matcher, typeof group === 'string' ? matcher.numberOf(group) : group),
  };
}

export const MATCHER_CLASS: JavaClass<Matcher> = {
  name: MATCHER.class,
  isInstance: (value) => value instanceof Matcher,
  statics: {
    quoteReplacement: method({
      takes: [STRING('text')],
      gives: 'text',
      help: 'A replacement that stands for exactly `text`.',
      cost: METERED,
      call: (run, _, text) => replaceText(run, replaceText(run, text, '\\', '\\\\'), '$', '\\$'),
    }),
  },
  methods: {
    pattern: method({
      gives: PATTERN,
      help: 'The pattern that it searches for.',
      cost: CONSTANT,
      call: (_, matcher) => matcher.pattern,
    }),
    matches: method({
      gives: 'boolean',
      help: 'Whether the whole text matches.',
      cost: METERED,
      call: (run, matcher) => matcher.match(run, 0, Scope.Whole),
    }),
    lookingAt: method({
      gives: 'boolean',
      help: 'Whether the start of the text matches.',
      cost: METERED,
      call: (run, matcher) => matcher.match(run, 0, Scope.Prefix),
    }),
    find: [
      method({
        gives: 'boolean',
        help: 'Searches for the next match, and tells whether there is one.',
        cost: METERED,
        call: (run, matcher) => matcher.find(run),
      }),
      method({
        takes: [INT('from')],
        gives: 'boolean',
        help: 'Searches anew from this index, and tells whether there is a match.',
        cost: METERED,
        call: (run, matcher, from) => {
          checkOffset(from, matcher.text.length);
          return matcher.reset().match(run, from, Scope.Anywhere);
        },
      }),
    ],
    reset: [
      method({
        gives: 'self',
        help: 'Forgets its matches, to search from the start again.',
        cost: CONSTANT,
        call: (_, matcher) => matcher.reset(),
      }),
      method({
        takes: [CHAR_SEQUENCE('text')],
        gives: 'self',
        help: 'Starts again, on another text.',
        cost: (run, _, text) => run.touch(textOf(run, text)),
        call: (run, matcher, text) => ((matcher.text = textOf(run, text)), matcher.reset()),
      }),
    ],
    groupCount: method({
      gives: 'integer',
      help: 'How many capturing groups the pattern has.',
      cost: CONSTANT,
      call: (_, matcher) => matcher.groups.count,
    }),
    group: method({
      ...forGroup(nullable('text'), (run, matcher, group) =>
        matcher.start(group) < 0 ? null : slice(run, matcher.text, matcher.start(group), matcher.end(group)),
      ),
      help: 'The text of the last match, or of its group with this number or name; null if that took no part.',
    }),
    start: method({
      ...forGroup('integer', (_, matcher, group) => matcher.start(group)),
      help: 'The index at which the last match or its group starts; -1 if that took no part.',
    }),
    end: method({
      ...forGroup('integer', (_, matcher, group) => matcher.end(group)),
      help: 'The index after the last match or its group; -1 if that took no part.',
    }),
    replaceAll: method({
      takes: [STRING('replacement')],
      gives: 'text',
      help: 'The text with every match replaced. `$1` and `${name}` stand for groups.',
      cost: METERED,
      call: (run, matcher, replacement) => replaceMatches(run, matcher, replacement, Infinity),
    }),
    replaceFirst: method({
      takes: [STRING('replacement')],
      gives: 'text',
      help: 'Like `replaceAll`, for the first match only.',
      cost: METERED,
      call: (run, matcher, replacement) => replaceMatches(run, matcher, replacement, 1),
    }),
  },
};
