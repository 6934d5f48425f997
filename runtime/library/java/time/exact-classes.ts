// Instants, and times with an offset or a zone.
import { isDate } from '../../../platform/realms.js';
import { dateAt, millisOf } from '../../../time/clock.js';
import { type Fields, Moment } from '../../../time/moment.js';
import { MILLISECOND, SECOND, Span } from '../../../time/span.js';
import type { Run } from '../../../values/value.js';
import { DATE_TYPE } from '../../date.js';
import { type Definition, type JavaClass, method, type Methods, type Row } from '../../method.js';
import { LONG } from '../../numbers/parameters.js';
import { INT, optional, type ParameterType } from '../../parameters.js';
import { chargeObject, reading } from '../values.js';
import { CHRONO } from './chrono-unit.js';
import { asLong, spanOf, unitsIn } from './counts.js';
import { DATE, DATE_PARTS, TIME } from './local-classes.js';
import { temporalOf } from './parameters.js';
import {
  ARITHMETIC,
  checkedDay,
  checkedTime,
  converting,
  DATE_TIME_METHODS,
  SECOND_METHODS,
  steps,
} from './shared-methods.js';
import { type Form, INSTANT, LOCAL_DATE_TIME, OFFSET_DATE_TIME, Temporal, ZONED_DATE_TIME } from './temporal.js';
import { composing, deriving, temporalClass } from './temporal-class.js';
import { OFFSET, OFFSET_TYPE, ZONE, ZONE_TYPE, ZoneId, ZoneOffset } from './zone-id.js';

function since1970(unit: number): Definition<Temporal> {
  return reading('integer', ({ moment }, run) => asLong(run, unitsIn(run, moment.instant, unit)));
}

function sameInstant(form: Form, place: ParameterType<ZoneId>): Definition<Temporal, [ZoneId]> {
  return composing(form, [place('zone')], (run, { moment }, { zone }) => moment.in(run, zone));
}

function sameClock(form: Form, place: ParameterType<ZoneId>): Definition<Temporal, [ZoneId]> {
  return composing(form, [place('zone')], (run, { moment }, { zone }) =>
    Moment.onWall(run, moment.wall, zone, moment.offset),
  );
}

function atOverlap(side: 0 | 1): Definition<Temporal> {
  return composing(ZONED_DATE_TIME, [], (run, { moment: { wall, zone } }) =>
    Moment.onWall(run, wall, zone, zone.offsetsAround(run, wall.floor(SECOND))[side]),
  );
}

function placing(form: Form, place: ParameterType<ZoneId>): Row<null>[] {
  const at = (run: Run, fields: Fields, { zone }: ZoneId): Moment => Moment.of(run, fields, zone);
  const timeParts = [INT('hour'), INT('minute'), INT('second'), INT('nano')] as const;
  return [
    method({
      ...composing(form, [temporalOf(LOCAL_DATE_TIME)('time'), place('zone')], (run, _, time, id) =>
        at(run, time.fields, id),
      ),
      help: 'That time there.',
    }),
    method({
      ...composing(form, [DATE('date'), TIME('time'), place('zone')], (run, _, { moment }, time, id) =>
        at(run, { ...time.fields, day: moment.day }, id),
      ),
      help: 'That day and time there.',
    }),
    method({
      ...composing(
        form,
        [...DATE_PARTS, ...timeParts, place('zone')],
        (run, _, year, month, day, hour, minute, second, nano, id) =>
          at(run, { day: checkedDay(year, month, day), nanos: checkedTime(hour, minute, second, nano) }, id),
      ),
      help: 'That day and time there.',
    }),
  ];
}

const EXACT_METHODS: Methods<Temporal> = {
  ...DATE_TIME_METHODS,
  getOffset: method({
    ...reading<Temporal>(OFFSET_TYPE, ({ moment }) => new ZoneOffset(moment.offset)),
    help: 'How far its clock is ahead of UTC.',
  }),
  toEpochSecond: method({ ...since1970(SECOND), help: 'The seconds since the start of 1970 in UTC.' }),
  toInstant: method({ ...converting(INSTANT), help: 'Its instant.' }),
  toLocalDateTime: method({ ...converting(LOCAL_DATE_TIME), help: 'Its date and time of day.' }),
};

export const OFFSET_DATE_TIME_CLASS = temporalClass(OFFSET_DATE_TIME, {
  statics: { of: placing(OFFSET_DATE_TIME, OFFSET) },
  methods: {
    ...EXACT_METHODS,
    withOffsetSameInstant: method({
      ...sameInstant(OFFSET_DATE_TIME, OFFSET),
      help: 'The same instant at that offset.',
    }),
    withOffsetSameLocal: method({
      ...sameClock(OFFSET_DATE_TIME, OFFSET),
      help: 'The same clock time at that offset.',
    }),
    atZoneSameInstant: method({ ...sameInstant(ZONED_DATE_TIME, ZONE), help: 'The same instant in that zone.' }),
    atZoneSimilarLocal: method({ ...sameClock(ZONED_DATE_TIME, ZONE), help: 'The same clock time in that zone.' }),
    toZonedDateTime: method({ ...converting(ZONED_DATE_TIME), help: 'With its offset for a zone.' }),
  },
});

export const ZONED_DATE_TIME_CLASS = temporalClass(ZONED_DATE_TIME, {
  statics: { of: placing(ZONED_DATE_TIME, ZONE) },
  methods: {
    ...EXACT_METHODS,
    getZone: method({ ...reading<Temporal>(ZONE_TYPE, ({ moment }) => ZoneId.of(moment.zone)), help: 'Its zone.' }),
    withZoneSameInstant: method({ ...sameInstant(ZONED_DATE_TIME, ZONE), help: 'The same instant in that zone.' }),
    withZoneSameLocal: method({ ...sameClock(ZONED_DATE_TIME, ZONE), help: 'The same clock time in that zone.' }),
    withEarlierOffsetAtOverlap: method({ ...atOverlap(0), help: 'The first of a time that the clocks repeat.' }),
    withLaterOffsetAtOverlap: method({ ...atOverlap(1), help: 'The second of a time that the clocks repeat.' }),
    withFixedOffsetZone: method({
      ...deriving(ZONED_DATE_TIME, [], (_run, { fields }) => ({ ...fields, zone: undefined })),
      help: 'With its offset for a zone.',
    }),
    toOffsetDateTime: method({ ...converting(OFFSET_DATE_TIME), help: 'Without its zone.' }),
  },
});

export const INSTANT_CLASS = temporalClass(INSTANT, {
  statics: {
    ofEpochMilli: method({
      takes: [LONG('milliseconds')],
      gives: INSTANT.type,
      help: 'So long after the start of 1970 in UTC.',
      cost: chargeObject,
      call: (run, _, millis) => Temporal.at(run, spanOf(run, millis, MILLISECOND)),
    }),
    ofEpochSecond: method({
      takes: [LONG('seconds'), optional(LONG('nanos'))],
      gives: INSTANT.type,
      help: 'So long after the start of 1970 in UTC.',
      cost: chargeObject,
      call: (run, _, seconds, nanos = 0) => Temporal.at(run, spanOf(run, seconds, SECOND).plus(spanOf(run, nanos, 1))),
    }),
  },
  methods: {
    ...ARITHMETIC,
    ...SECOND_METHODS,
    ...steps(CHRONO.MILLIS),
    getEpochSecond: method({ ...since1970(SECOND), help: 'The seconds since the start of 1970 in UTC.' }),
    toEpochMilli: method({ ...since1970(MILLISECOND), help: 'The milliseconds since the start of 1970 in UTC.' }),
    atZone: method({ ...sameInstant(ZONED_DATE_TIME, ZONE), help: 'This instant in that zone.' }),
    atOffset: method({ ...sameInstant(OFFSET_DATE_TIME, OFFSET), help: 'This instant at that offset.' }),
  },
});

export const DATE_CLASS: JavaClass<Date> = {
  name: DATE_TYPE.class,
  isInstance: isDate,
  methods: {
    toInstant: method({
      ...reading<Date>(INSTANT.type, (date, run) => Temporal.at(run, Span.ofMillis(millisOf(date)))),
      help: 'Its instant.',
    }),
  },
  statics: {
    from: method({
      takes: [temporalOf(INSTANT)('instant')],
      gives: DATE_TYPE,
      help: 'The date of that instant, to the millisecond.',
      cost: chargeObject,
      call: (_run, _, { moment }) => dateAt(moment.millis),
    }),
  },
};
