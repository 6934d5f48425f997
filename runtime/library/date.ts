import { failure } from '../errors/fault.js';
import { isDate } from '../platform/realms.js';
import type { Run } from '../values/value.js';
import { type Definition, type JavaClass, method } from './method.js';
import type { Type } from './types.js';

type Getter = Extract<keyof Date, `get${string}`>;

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

/** A host's Date offers JavaScript's getters, and nothing that changes it. */
export const DATE_CLASS: JavaClass<Date> = {
  name: 'java.util.Date',
  isInstance: isDate,
  methods: {
    getTime: method({ ...getter('getTime'), help: 'Milliseconds since the start of 1970 in UTC.' }),
    getTimezoneOffset: method({
      ...getter('getTimezoneOffset', 'number'),
      help: "How many minutes the host's time zone is behind UTC.",
    }),
    getFullYear: method({ ...getter('getFullYear'), help: "The year in the host's time zone." }),
    getUTCFullYear: method({ ...getter('getUTCFullYear'), help: 'The year in UTC.' }),
    getMonth: method({ ...getter('getMonth'), help: "The month, from 0 for January, in the host's time zone." }),
    getUTCMonth: method({ ...getter('getUTCMonth'), help: 'The month, from 0 for January, in UTC.' }),
    getDate: method({ ...getter('getDate'), help: "The day of the month in the host's time zone." }),
    getUTCDate: method({ ...getter('getUTCDate'), help: 'The day of the month in UTC.' }),
    getDay: method({ ...getter('getDay'), help: "The day of the week, from 0 for Sunday, in the host's time zone." }),
    getUTCDay: method({ ...getter('getUTCDay'), help: 'The day of the week, from 0 for Sunday, in UTC.' }),
    getHours: method({ ...getter('getHours'), help: "The hour in the host's time zone." }),
    getUTCHours: method({ ...getter('getUTCHours'), help: 'The hour in UTC.' }),
    getMinutes: method({ ...getter('getMinutes'), help: "The minute in the host's time zone." }),
    getUTCMinutes: method({ ...getter('getUTCMinutes'), help: 'The minute in UTC.' }),
    getSeconds: method({ ...getter('getSeconds'), help: "The second in the host's time zone." }),
    getUTCSeconds: method({ ...getter('getUTCSeconds'), help: 'The second in UTC.' }),
    getMilliseconds: method({ ...getter('getMilliseconds'), help: "The millisecond in the host's time zone." }),
    getUTCMilliseconds: method({ ...getter('getUTCMilliseconds'), help: 'The millisecond in UTC.' }),
  },
};
