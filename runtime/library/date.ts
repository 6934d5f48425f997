import { failure } from '../errors/fault.js';
import { isDate } from '../platform/realms.js';
import { currentMillis, dateAt, millisOf } from '../time/clock.js';
import type { Run, Value } from '../values/value.js';
import { toNumber } from '../numbers/whole.js';
import { smallObject } from './collections/collection.js';
import { type Definition, type JavaClass, method } from './method.js';
import { LONG } from './numbers/parameters.js';
import { optional, parameterType, refuseNull } from './parameters.js';
import type { Type } from './types.js';

type Getter = Extract<keyof Date, `get${string}`>;
type Field = 'FullYear' | 'Month' | 'Date' | 'Day' | 'Hours' | 'Minutes' | 'Seconds' | 'Milliseconds';

/** Local time may need a look into the time zone's rules. */
const GETTER_STEPS = 4;

function getter(name: Getter, gives: Type = 'integer'): Definition<Date> {
  return {
    gives,
    cost: (run: Run) => run.charge(GETTER_STEPS),
    call: (_run, date) => {
      const value = date[name]();
      if (Number.isNaN(value)) throw failure('the date is invalid');
      return value + 0;
    },
  };
}

/** In the host's time zone, unless the dialect has its own. */
function zoned(hosts: Definition<Date>, inZone: (run: Run, date: Date, offset: number) => Value): Definition<Date> {
  return {
    ...hosts,
    call(run, date) {
      const offset = run.operators.dialect.offsetOf?.(run, date);
      return offset === undefined ? hosts.call(run, date) : inZone(run, date, offset);
    },
  };
}

function localGetter(field: Field): Definition<Date> {
  const { call } = getter(`getUTC${field}`);
  return zoned(getter(`get${field}`), (run, date, offset) => call(run, dateAt(millisOf(date) + offset * 1000)));
}

export const DATE_TYPE = { class: 'java.util.Date' };

export const DATE = parameterType(DATE_TYPE, (value) => (isDate(value) ? value : refuseNull(value)));

function comparing(gives: Type, answer: (order: number) => number | boolean): Definition<Date, [Date]> {
  return {
    takes: [DATE('other')],
    gives,
    cost: (run) => run.charge(GETTER_STEPS),
    call: (_run, date, other) => answer(millisOf(date) - millisOf(other)),
  };
}

/** A host's Date offers JavaScript's getters, Java's comparisons, and nothing that changes it. */
export const DATE_CLASS: JavaClass<Date> = {
  name: DATE_TYPE.class,
  isInstance: isDate,
  constructors: [
    method({
      takes: [optional(LONG('milliseconds'))],
      gives: DATE_TYPE,
      help: "So long after the start of 1970 in UTC; by default the time on the engine's clock.",
      cost: (run) => (smallObject(run), run.charge(GETTER_STEPS)),
      call: (run, _, millis = currentMillis(run)) => dateAt(toNumber(millis)),
    }),
  ],
  methods: {
    before: method({ ...comparing('boolean', (order) => order < 0), help: 'Whether it is the earlier one.' }),
    after: method({ ...comparing('boolean', (order) => order > 0), help: 'Whether it is the later one.' }),
    compareTo: method({ ...comparing('integer', Math.sign), help: '-1, 0 or 1 as it is earlier, the same or later.' }),
    getTime: method({ ...getter('getTime'), help: 'Milliseconds since the start of 1970 in UTC.' }),
    getTimezoneOffset: method({
      ...zoned(getter('getTimezoneOffset', 'number'), (_run, _date, offset) => 0 - offset / 60),
      help: "How many minutes the host's time zone is behind UTC.",
    }),
    getFullYear: method({ ...localGetter('FullYear'), help: "The year in the host's time zone." }),
    getUTCFullYear: method({ ...getter('getUTCFullYear'), help: 'The year in UTC.' }),
    getMonth: method({ ...localGetter('Month'), help: "The month, from 0 for January, in the host's time zone." }),
    getUTCMonth: method({ ...getter('getUTCMonth'), help: 'The month, from 0 for January, in UTC.' }),
    getDate: method({ ...localGetter('Date'), help: "The day of the month in the host's time zone." }),
    getUTCDate: method({ ...getter('getUTCDate'), help: 'The day of the month in UTC.' }),
    getDay: method({ ...localGetter('Day'), help: "The day of the week, from 0 for Sunday, in the host's time zone." }),
    getUTCDay: method({ ...getter('getUTCDay'), help: 'The day of the week, from 0 for Sunday, in UTC.' }),
    getHours: method({ ...localGetter('Hours'), help: "The hour in the host's time zone." }),
    getUTCHours: method({ ...getter('getUTCHours'), help: 'The hour in UTC.' }),
    getMinutes: method({ ...localGetter('Minutes'), help: "The minute in the host's time zone." }),
    getUTCMinutes: method({ ...getter('getUTCMinutes'), help: 'The minute in UTC.' }),
    getSeconds: method({ ...localGetter('Seconds'), help: "The second in the host's time zone." }),
    getUTCSeconds: method({ ...getter('getUTCSeconds'), help: 'The second in UTC.' }),
    getMilliseconds: method({ ...localGetter('Milliseconds'), help: "The millisecond in the host's time zone." }),
    getUTCMilliseconds: method({ ...getter('getUTCMilliseconds'), help: 'The millisecond in UTC.' }),
  },
};
