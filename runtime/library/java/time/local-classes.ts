// Dates and times without a zone.
import { failure } from '../../../errors/fault.js';
import { toNumber, type Whole } from '../../../numbers/whole.js';
import { lengthOfMonth, lengthOfYear } from '../../../time/calendar.js';
import { Moment } from '../../../time/moment.js';
import { checkQuantity } from '../../../time/quantities.js';
import { DAY, SECOND, Span } from '../../../time/span.js';
import { type Definition, method } from '../../method.js';
import { LONG } from '../../numbers/parameters.js';
import { INT, optional, parameterType } from '../../parameters.js';
import { chargeObject, reading } from '../values.js';
import { asLong, spanOf, unitsIn } from './counts.js';
import { Month, MONTH_TYPE } from './cycles.js';
import { temporalOf } from './parameters.js';
import { PERIOD_TYPE, periodBetween } from './period.js';
import {
  ARITHMETIC,
  checkedDay,
  checkedDayOfYear,
  checkedTime,
  DATE_METHODS,
  DATE_TIME_METHODS,
  TIME_METHODS,
  UNTIL,
  WALL_METHODS,
} from './shared-methods.js';
import {
  INSTANT,
  LOCAL_DATE,
  LOCAL_DATE_TIME,
  LOCAL_TIME,
  OFFSET_DATE_TIME,
  type Temporal,
  ZONED_DATE_TIME,
} from './temporal.js';
import { composing, deriving, temporalClass } from './temporal-class.js';
import { OFFSET, ZONE } from './zone-id.js';

const MONTH_NUMBER = parameterType({ either: ['integer', MONTH_TYPE] }, (value) =>
  value instanceof Month ? value.ordinal + 1 : INT.convert(value),
);

export const DATE = temporalOf(LOCAL_DATE);
export const TIME = temporalOf(LOCAL_TIME);
export const DATE_PARTS = [INT('year'), MONTH_NUMBER('month'), INT('day')] as const;
const TIME_PARTS = [INT('hour'), INT('minute'), optional(INT('second')), optional(INT('nano'))] as const;

function integer(read: (moment: Moment) => number): Definition<Temporal> {
  return reading('integer', ({ moment }) => read(moment));
}

export const LOCAL_DATE_CLASS = temporalClass(LOCAL_DATE, {
  statics: {
    of: method({
      ...composing(LOCAL_DATE, DATE_PARTS, (_run, _, ...parts) => ({ day: checkedDay(...parts) })),
      help: 'That day, which must exist.',
    }),
    ofYearDay: method({
      ...composing(LOCAL_DATE, [INT('year'), INT('day')], (_run, _, year, day) => ({
        day: checkedDayOfYear(year, day),
      })),
      help: 'That day of the year, from 1.',
    }),
    ofEpochDay: method({
      ...composing(LOCAL_DATE, [LONG('days')], (_run, _, days) => ({ day: toNumber(days) })),
      help: 'So many days after 1970-01-01.',
    }),
  },
  methods: {
    ...ARITHMETIC,
    ...WALL_METHODS,
    ...DATE_METHODS,
    until: [
      UNTIL,
      method({
        takes: [DATE('end')],
        gives: PERIOD_TYPE,
        help: 'The years, months and days up to `end`.',
        cost: chargeObject,
        call: (_run, self, end) => periodBetween(self.moment, end.moment),
      }),
    ],
    isLeapYear: method({
      ...reading<Temporal>('boolean', ({ moment }) => lengthOfYear(moment.year) === 366),
      help: 'Whether its year has a February 29.',
    }),
    lengthOfMonth: method({
      ...integer(({ year, month }) => lengthOfMonth(year, month)),
      help: 'The days of its month.',
    }),
    lengthOfYear: method({ ...integer(({ year }) => lengthOfYear(year)), help: 'The days of its year.' }),
    toEpochDay: method({ ...integer(({ day }) => day), help: 'The days since 1970-01-01.' }),
    atTime: [
      method({
        ...deriving(LOCAL_DATE_TIME, TIME_PARTS, (_run, { moment }, ...parts) => ({
          day: moment.day,
          nanos: checkedTime(...parts),
        })),
        help: 'This day at that time.',
      }),
      method({
        ...deriving(LOCAL_DATE_TIME, [TIME('time')], (_run, { moment }, time) => ({ ...time.fields, day: moment.day })),
        help: 'This day at that time.',
      }),
    ],
    atStartOfDay: [
      method({ ...deriving(LOCAL_DATE_TIME, [], (_run, { moment }) => moment), help: 'This day at midnight.' }),
      method({
        ...deriving(ZONED_DATE_TIME, [ZONE('zone')], (_run, { moment }, { zone }) => ({
          day: moment.day,
          nanos: 0,
          zone,
        })),
        help: 'The first instant of this day in the zone.',
      }),
    ],
  },
});

function sinceMidnight(size: number): Definition<null, [Whole]> {
  return composing(LOCAL_TIME, [LONG('count')], (_run, _, count) => {
    const nanos = toNumber(count) * size;
    if (nanos < 0 || nanos >= DAY) throw failure('the time is not within a day');
    return { nanos };
  });
}

export const LOCAL_TIME_CLASS = temporalClass(LOCAL_TIME, {
  statics: {
    of: method({
      ...composing(LOCAL_TIME, TIME_PARTS, (_run, _, ...parts) => ({ nanos: checkedTime(...parts) })),
      help: 'That time of day.',
    }),
    ofSecondOfDay: method({ ...sinceMidnight(SECOND), help: 'So many seconds after midnight.' }),
    ofNanoOfDay: method({ ...sinceMidnight(1), help: 'So many nanoseconds after midnight.' }),
  },
  methods: {
    ...ARITHMETIC,
    ...WALL_METHODS,
    ...TIME_METHODS,
    toSecondOfDay: method({ ...integer(({ wall }) => wall.floor(SECOND)), help: 'The seconds since midnight.' }),
    toNanoOfDay: method({ ...integer(({ nanos }) => nanos), help: 'The nanoseconds since midnight.' }),
    atDate: method({
      ...deriving(LOCAL_DATE_TIME, [DATE('date')], (_run, self, { moment }) => ({ ...self.fields, day: moment.day })),
      help: 'That day at this time.',
    }),
  },
});

export const LOCAL_DATE_TIME_CLASS = temporalClass(LOCAL_DATE_TIME, {
  statics: {
    of: [
      method({
        ...composing(LOCAL_DATE_TIME, [...DATE_PARTS, ...TIME_PARTS], (_run, _, year, month, day, ...time) => ({
          day: checkedDay(year, month, day),
          nanos: checkedTime(...time),
        })),
        help: 'That day at that time.',
      }),
      method({
        ...composing(LOCAL_DATE_TIME, [DATE('date'), TIME('time')], (_run, _, { moment }, time) => ({
          ...time.fields,
          day: moment.day,
        })),
        help: 'That day at that time.',
      }),
    ],
    ofEpochSecond: method({
      ...composing(
        LOCAL_DATE_TIME,
        [LONG('seconds'), INT('nano'), OFFSET('offset')],
        (run, _, seconds, nano, { zone }) =>
          Moment.at(run, spanOf(run, seconds, SECOND).plus(new Span(0, checkQuantity('nano', nano))), zone),
      ),
      help: 'What a clock with that offset shows so long after the start of 1970 in UTC.',
    }),
  },
  methods: {
    ...DATE_TIME_METHODS,
    atZone: method({
      ...deriving(ZONED_DATE_TIME, [ZONE('zone')], (_run, { fields }, { zone }) => ({ ...fields, zone })),
      help: 'This time in the zone. One that its clocks skip moves on; one that they repeat is the first.',
    }),
    atOffset: method({
      ...deriving(OFFSET_DATE_TIME, [OFFSET('offset')], (_run, { fields }, { seconds }) => ({
        ...fields,
        offset: seconds,
      })),
      help: 'This time at that offset.',
    }),
    toInstant: method({
      ...deriving(INSTANT, [OFFSET('offset')], (_run, { fields }, { zone }) => ({ ...fields, zone })),
      help: 'The instant of this time at that offset.',
    }),
    toEpochSecond: method({
      takes: [OFFSET('offset')],
      gives: 'integer',
      help: 'That instant, in seconds since the start of 1970 in UTC.',
      cost: chargeObject,
      call: (run, { moment }, { seconds }) =>
        asLong(run, unitsIn(run, moment.wall.minus(Span.of(seconds, SECOND)), SECOND)),
    }),
  },
});
