import { failure } from '../errors/fault.js';
import { isDate } from '../errors/realms.js';
import type { Run } from '../values/value.js';
import { type JavaClass, method, type Overload } from './method.js';

const FIELDS = ['FullYear', 'Month', 'Date', 'Day', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'] as const;
const GETTERS = [
  'getTime',
  'getTimezoneOffset',
  ...FIELDS.flatMap((field) => [`get${field}`, `getUTC${field}`] as const),
] as const;

/** Local time may need a look into the time zone's rules. */
const GETTER_STEPS = 4;

function getter(name: (typeof GETTERS)[number]): Overload<Date> {
  return method([], {
    cost: (run: Run) => run.charge(GETTER_STEPS),
    call: (_run, date) => {
      const value = date[name]();
      if (Number.isNaN(value)) throw failure('the date is invalid');
      return value + 0;
    },
  });
}

/** A host's Date offers JavaScript's getters, and nothing that changes it. */
export const DATE_CLASS: JavaClass<Date> = {
  name: 'java.util.Date',
  isInstance: isDate,
  methods: Object.fromEntries(GETTERS.map((name) => [name, getter(name)])),
};
