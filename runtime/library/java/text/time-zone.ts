import { toNumber } from '../../../numbers/whole.js';
import { civilDate, dayOf } from '../../../time/calendar.js';
import { currentMillis } from '../../../time/clock.js';
import { signedOffset } from '../../../time/offset.js';
import { Span } from '../../../time/span.js';
import { defaultZone, regionalZone, Zone } from '../../../time/zone.js';
import { isAbbreviation } from '../../../time/zone-name.js';
import type { Run } from '../../../values/value.js';
import { type JavaClass, method } from '../../method.js';
import { LONG } from '../../numbers/parameters.js';
import { STRING } from '../../parameters.js';
import { findExactZone, ZONE, ZONE_TYPE, ZoneId } from '../time/zone-id.js';
import { chargeObject, Described, objectOf, reading } from '../values.js';

export const TIME_ZONE_TYPE = { class: 'java.util.TimeZone' };

export class TimeZone extends Described {
  constructor(readonly zone: Zone) {
    super();
  }

  get kind(): string {
    return 'TimeZone';
  }

  get text(): string {
    return this.zone.id;
  }
}

export const TIME_ZONE = objectOf(TIME_ZONE_TYPE, TimeZone);

const GMT = new Zone('GMT', 0);
const CUSTOM = /^GMT([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?$/;

function behindOrAhead(offset: number): Zone {
  return new Zone(`GMT${signedOffset(offset, ':', 2, 2)}`, offset);
}

/** As in Java, a name that it does not know gives GMT. */
function named(run: Run, name: string): Zone {
  run.touch(name);
  const [, sign, hours, minutes = 0] = CUSTOM.exec(name) ?? [];
  if (sign) return behindOrAhead(Number(sign + (Number(hours) * 3600 + Number(minutes) * 60)) + 0);
  const zone = isAbbreviation(name) && name === name.toUpperCase() ? regionalZone(run, name) : findExactZone(run, name);
  return zone !== undefined && (typeof zone.rules === 'object' || name === 'UTC') ? zone : GMT;
}

function ofId({ zone }: ZoneId): Zone {
  if (typeof zone.rules === 'object' || zone.id === 'GMT') return zone;
  return zone.rules === 0 ? Zone.UTC : behindOrAhead(zone.rules);
}

function inFull(zone: Zone): Zone {
  const { id, rules } = zone;
  return typeof rules === 'object' && isAbbreviation(id) ? new Zone(rules.canonicalName, rules) : zone;
}

/** Of January and July this year. */
function seasons(run: Run, zone: Zone): number[] {
  const { year } = civilDate(Span.ofMillis(currentMillis(run)).days);
  return [1, 7].map((month) => zone.offsetAt(run, dayOf(year, month, 1) * 86_400) * 1000);
}

const isTimeZone = (value: unknown): boolean => value instanceof TimeZone;

/** Java's engine does not find the statics on an instance, whose class is the JDK's own. */
export const TIME_ZONE_CLASSES: readonly JavaClass<TimeZone>[] = [
  {
    name: TIME_ZONE_TYPE.class,
    isInstance: isTimeZone,
    statics: {
      getTimeZone: [
        method({
          takes: [STRING('name')],
          gives: TIME_ZONE_TYPE,
          help: 'The zone with this IANA name, or one such as `GMT+2`. Any other name gives GMT.',
          cost: chargeObject,
          call: (run, _, name) => new TimeZone(named(run, name)),
        }),
        method({
          takes: [ZONE('zone')],
          gives: TIME_ZONE_TYPE,
          help: 'The same zone.',
          cost: chargeObject,
          call: (_run, _, id) => new TimeZone(ofId(id)),
        }),
      ],
      getDefault: method({
        ...reading(TIME_ZONE_TYPE, (_: null, run) => new TimeZone(defaultZone(run))),
        help: 'The option `timeZone`.',
      }),
    },
  },
  {
    name: 'sun.util.calendar.ZoneInfo',
    isInstance: isTimeZone,
    methods: {
      getID: method({ ...reading<TimeZone>('text', ({ text }) => text), help: 'The name of a `TimeZone`.' }),
      toZoneId: method({
        ...reading<TimeZone>(ZONE_TYPE, ({ zone }) => ZoneId.of(inFull(zone))),
        help: 'The same zone.',
      }),
      getOffset: method({
        takes: [LONG('milliseconds')],
        gives: 'integer',
        help: 'How many milliseconds it is ahead of UTC at that time since 1970.',
        cost: chargeObject,
        call: (run, { zone }, millis) => zone.offsetAt(run, Math.floor(toNumber(millis) / 1000)) * 1000,
      }),
      getRawOffset: method({
        ...reading<TimeZone>('integer', ({ zone }, run) => Math.min(...seasons(run, zone))),
        help: 'How many milliseconds it is ahead of UTC in winter.',
      }),
      useDaylightTime: method({
        ...reading<TimeZone>('boolean', ({ zone }, run) => new Set(seasons(run, zone)).size > 1),
        help: 'Whether its clocks change with the seasons.',
      }),
    },
  },
];
