import { failure } from '../../errors/fault.js';
import { didYouMean } from '../../errors/suggest.js';
import { alternatives, quote } from '../../errors/wording.js';
import { doubleValue, type Numeric } from '../../numbers/convert.js';
import { isDate } from '../../platform/realms.js';
import { currentMillis } from '../../time/clock.js';
import { parseIsoDuration, parseShortDuration } from '../../time/duration.js';
import { formatDate } from '../../time/format.js';
import { Moment } from '../../time/moment.js';
import { parseDate } from '../../time/parse.js';
import { compilePattern, type DatePattern } from '../../time/pattern.js';
import { MILLISECOND } from '../../time/span.js';
import { type Unit, UNITS } from '../../time/units.js';
import { defaultZone, type Zone, zoneNamed } from '../../time/zone.js';
import type { Run, Value } from '../../values/value.js';
import { DATE_TYPE } from '../date.js';
import { optional } from '../parameters.js';
import { nullable } from '../types.js';
import { METERED, type Parameter } from '../method.js';
import { type Code, type Functions, row } from './function.js';
import { instantOf, newDate } from './instants.js';
import { DATE, NUMBER, orNull, type Scalar, spelt, TEXT } from './parameters.js';

const CALENDAR_STEPS = 14;
const UNIT_NAMES = ['year', 'month', 'week', 'day', 'hour', 'minute', 'second'] as const;
const UNIT_SPELLINGS = [...UNIT_NAMES.map((unit) => `${unit}s`), ...UNIT_NAMES];

/** No pattern of a date starts as the name of a zone does. */
const ZONE_NAME = /^(?:(?:[A-Z][a-z]{2,12}|US)\/|UTC|GMT|Z$|[+-]\d)/;

/** Valid patterns that mean something else: Day.js's `YYYY-MM-DD`, for one, is right only in January. */
const MISTAKES: readonly (readonly [letters: RegExp, remedy: string])[] = [
  [/^(?!.*w).*Y|^(?=.*M).*D/s, 'yyyy for the year and dd for the day of the month'],
  [/[Hh]:M/, 'mm for the minutes'],
  [/^(?!.*[ML]).*(?:[ydD][-/. ]?m|m[-/.][ydD])/s, 'MM for the month'],
  [/m:S/, 'ss for the seconds'],
  [/^(?=.*h).*A/s, 'a for AM or PM'],
];

/** In reading, a time whose hour is not settled would be dropped. */
const READING_MISTAKES: typeof MISTAKES = [
  ...MISTAKES,
  [/^(?!.*[HkAN])(?!(?=.*a).*[hK]).*[hKamsS]/s, 'HH for the hour, or hh with a for AM or PM'],
];

const ZONE = optional(spelt(TEXT('zone'), zoneNamed));
const UNIT = spelt(TEXT('unit'), unitNamed, UNIT_SPELLINGS);
const INSTANT = (name: string): Parameter<Scalar> => spelt(DATE(name), instantOf);
const ON_DATE = { receiver: INSTANT('date'), cost: (run: Run) => run.charge(CALENDAR_STEPS) };
const SHIFTING = { ...ON_DATE, takes: [NUMBER('count'), UNIT, ZONE], gives: DATE_TYPE } as const;

export const DATE_FUNCTIONS: Functions = {
  now: row({
    gives: DATE_TYPE,
    help: 'The present, which is the same throughout one run.',
    cost: METERED,
    call: (run) => newDate(run, currentMillis(run)),
  }),
  today: row({
    takes: [ZONE],
    gives: DATE_TYPE,
    help: 'The start of the present day.',
    cost: ON_DATE.cost,
    call: (run, _self, zone) => startOf(run, currentMillis(run), 'day', zone),
  }),
  date: [
    row({
      ...ON_DATE,
      receiver: INSTANT('value'),
      gives: DATE_TYPE,
      help: 'The date that ISO text or milliseconds since 1970 stand for.',
      call: (run, value) => date(run, value, null),
    }),
    row({
      ...ON_DATE,
      receiver: DATE('value'),
      takes: [orNull(spelt(TEXT('pattern'), patternOrZone)), ZONE],
      gives: DATE_TYPE,
      help: 'The date that a text spells in a pattern. A zone may stand in place of the pattern.',
      call: date,
    }),
  ],
  year: row({ ...field('year'), help: 'The year.' }),
  month: row({ ...field('month'), help: 'The month, from 1 for January.' }),
  day: row({ ...field('dayOfMonth'), help: 'The day of the month.' }),
  hour: row({ ...field('hour'), help: 'The hour, from 0 to 23.' }),
  minute: row({ ...field('minute'), help: 'The minute.' }),
  second: row({ ...field('second'), help: 'The second.' }),
  weekday: row({ ...field('weekday'), help: 'The day of the week, from 1 for Monday to 7 for Sunday.' }),
  plus: row({
    ...SHIFTING,
    help: 'The date so many units later. Days and larger units follow the calendar.',
    call: shifting(1),
  }),
  minus: row({ ...SHIFTING, help: 'The date so many units earlier.', call: shifting(-1) }),
  startOf: row({
    ...ON_DATE,
    takes: [UNIT, ZONE],
    gives: DATE_TYPE,
    help: 'The start of the unit that the date is in. A week starts on Monday.',
    call: startOf,
  }),
  diff: row({
    ...ON_DATE,
    receiver: INSTANT('later'),
    takes: [orNull(INSTANT('earlier')), UNIT, ZONE],
    gives: nullable('integer'),
    help: 'The whole units from the earlier date to the later; negative if they are the other way round.',
    call: diff,
  }),
  formatDate: row({
    ...ON_DATE,
    takes: [spelt(TEXT('pattern'), patternOf), ZONE],
    gives: 'text',
    help: 'The date as text, in a pattern.',
    call: (run, date, pattern, zone) => formatDate(run, patternOf(run, pattern), momentOf(run, date, zone)),
  }),
  duration: row({
    receiver: spelt(TEXT('text'), duration),
    gives: 'integer',
    help: "The milliseconds of a length of time such as `'1d12h30m'` or `'PT90M'`. The units are `w d h m s ms`.",
    cost: METERED,
    call: duration,
  }),
};

function zoneOf(run: Run, name: string | undefined): Zone {
  return name === undefined ? defaultZone(run) : zoneNamed(run, name);
}

function momentOf(run: Run, date: Scalar, zoneName: string | undefined): Moment {
  const zone = zoneOf(run, zoneName);
  return Moment.atMillis(run, instantOf(run, date, zone), zone);
}

function unitNamed(run: Run, name: string): Unit {
  run.touch(name);
  const known = UNIT_NAMES.find((unit) => name === unit || name === `${unit}s`);
  if (known !== undefined) return UNITS[known];
  throw failure(`the unit must be ${alternatives(UNIT_NAMES)}, not ${quote(name)}${didYouMean(name, UNIT_SPELLINGS)}`);
}

function patternOf(run: Run, source: string, mistakes = MISTAKES): DatePattern {
  const pattern = compilePattern(run, source);
  run.scan(source);
  const letters = source.replace(/'[^']*'/g, "'");
  for (const [mistake, remedy] of mistakes)
    if (mistake.test(letters)) throw failure(`in the pattern ${quote(source)}, write ${remedy}`);
  return pattern;
}

function field(
  name: 'year' | 'month' | 'dayOfMonth' | 'hour' | 'minute' | 'second' | 'weekday',
): Code<Scalar, [string | undefined]> {
  const call = (run: Run, date: Scalar, zone?: string): Value => momentOf(run, date, zone)[name];
  return { ...ON_DATE, takes: [ZONE], gives: 'integer', call };
}

function patternOrZone(run: Run, text: string): DatePattern | Zone {
  return ZONE_NAME.test(text) ? zoneNamed(run, text) : patternOf(run, text, READING_MISTAKES);
}

function date(run: Run, value: Scalar, pattern: string | null, zoneName?: string): Value {
  run.touch(pattern ?? '');
  if (pattern !== null && zoneName === undefined && ZONE_NAME.test(pattern)) return date(run, value, null, pattern);
  const zone = zoneOf(run, zoneName);
  if (pattern === null) return newDate(run, instantOf(run, value, zone));
  const compiled = patternOf(run, pattern, READING_MISTAKES);
  if (isDate(value)) return newDate(run, instantOf(run, value));
  const fields = parseDate(run, compiled, run.print(value));
  if (fields.day === undefined)
    throw failure(`the pattern ${quote(pattern)} needs a year (yyyy), a month (MM) and a day (dd)`);
  return newDate(run, Moment.of(run, fields, zone).millis);
}

function shifting(direction: 1 | -1) {
  return (run: Run, date: Scalar, amount: Numeric, unitName: string, zone?: string): Value => {
    const [moment, unit] = [momentOf(run, date, zone), unitNamed(run, unitName)];
    const count = direction * doubleValue(run, amount);
    if (unit.measure === 'nanos') return newDate(run, moment.millis + Math.round((count * unit.size) / MILLISECOND));
    if (!Number.isSafeInteger(count)) throw failure(`'count' must be a whole number for the unit ${quote(unitName)}`);
    return newDate(run, moment.plus(run, count, unit).millis);
  };
}

function startOf(run: Run, date: Scalar, unit: string, zone?: string): Value {
  return newDate(run, momentOf(run, date, zone).startOf(run, unitNamed(run, unit)).millis);
}

function diff(run: Run, later: Scalar, earlier: Scalar | null, unitName: string, zone?: string): Value {
  const unit = unitNamed(run, unitName);
  run.charge(CALENDAR_STEPS);
  return earlier === null ? null : momentOf(run, earlier, zone).until(run, momentOf(run, later, zone), unit);
}

function duration(run: Run, text: string): Value {
  run.touch(text);
  const millis = parseShortDuration(run, text) ?? parseIsoDuration(run, text)?.millis;
  if (millis !== undefined) return millis;
  throw failure(`${quote(text)} is not a length of time like '1d12h30m' or 'PT90M'; for months and years, use plus()`);
}
