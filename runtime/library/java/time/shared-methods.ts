// The methods that the classes of dates and times have in common.
import { failure } from '../../../errors/fault.js';
import { negate } from '../../../numbers/big-math.js';
import type { Whole } from '../../../numbers/whole.js';
import { clampedDay, dayOf, lengthOfYear } from '../../../time/calendar.js';
import { validDay } from '../../../time/iso.js';
import type { Moment } from '../../../time/moment.js';
import { checkQuantity, type Quantity, quantityOf, required } from '../../../time/quantities.js';
import { HOUR, MINUTE, SECOND } from '../../../time/span.js';
import type { Run } from '../../../values/value.js';
import { type Definition, method, type Methods, type Parameters, type Row } from '../../method.js';
import { compareTo } from '../../numbers/number.js';
import { LONG } from '../../numbers/parameters.js';
import { INT, parameterType, refuseNull } from '../../parameters.js';
import { chargeObject, reading } from '../values.js';
import { ADJUSTER } from './adjusters.js';
import { CHRONO, type ChronoUnit, UNIT } from './chrono-unit.js';
import { MONTH, MONTH_TYPE, MONTHS, WEEKDAY, WEEKDAY_TYPE, WEEKDAYS } from './cycles.js';
import { Duration } from './duration.js';
import { FORMATTER } from './formatter.js';
import { TEMPORAL, temporalOf } from './parameters.js';
import { Period, PERIOD_TYPE } from './period.js';
import { type Form, LOCAL_DATE, LOCAL_TIME, OFFSET_DATE_TIME, type Temporal } from './temporal.js';

const AMOUNT = parameterType({ either: [{ class: 'java.time.Duration' }, PERIOD_TYPE] }, (value) =>
  value instanceof Duration || value instanceof Period ? value : refuseNull(value),
);

export function checkedDay(year: number, month: number, dayOfMonth: number): number {
  const day = validDay(checkQuantity('year', year), checkQuantity('month', month), dayOfMonth);
  if (day === undefined) throw failure(`month ${month} of ${year} has no day ${dayOfMonth}`);
  return day;
}

export function checkedDayOfYear(year: number, dayOfYear: number): number {
  if (dayOfYear < 1 || dayOfYear > lengthOfYear(year)) throw failure(`the year ${year} has no day ${dayOfYear}`);
  return dayOf(year, 1, dayOfYear);
}

export function checkedTime(hour: number, minute: number, second = 0, nano = 0): number {
  const minutes = checkQuantity('hour', hour) * 60 + checkQuantity('minute', minute);
  return minutes * MINUTE + checkQuantity('second', second) * SECOND + checkQuantity('nano', nano);
}

function moving<Args extends unknown[]>(
  takes: Parameters<Args>,
  call: NoInfer<(run: Run, self: Temporal, ...args: Args) => Temporal>,
): Definition<Temporal, Args> {
  return { takes, gives: 'self', cost: chargeObject, call };
}

function onDay<T>(takes: Parameters<[T]>, find: (from: Moment, argument: T) => number): Definition<Temporal, [T]> {
  return moving<[T]>(takes, (run, self, argument) => {
    const { moment } = self;
    required(self.fields, 'day');
    return self.moved(run, moment.with(run, find(moment, argument), moment.nanos));
  });
}

function withTime(quantity: Quantity, size: number): Definition<Temporal, [number]> {
  return moving([INT(quantity)], (run, self, value) => {
    const { moment } = self;
    const change = checkQuantity(quantity, value) - quantityOf(moment, quantity);
    return self.moved(run, moment.with(run, moment.day, moment.nanos + change * size));
  });
}

function getter(quantity: Quantity): Definition<Temporal> {
  return reading('integer', ({ moment }) => quantityOf(moment, quantity));
}

/** `plusDays`, `minusDays` and the like. */
export function steps(...units: ChronoUnit[]): Methods<Temporal> {
  const rows = (unit: ChronoUnit): [string, Row<Temporal>][] => [
    [
      `plus${unit.text}`,
      method({ ...moving([LONG('count')], (run, self, count) => unit.add(run, self, count)), help: 'So many later.' }),
    ],
    [
      `minus${unit.text}`,
      method({
        ...moving([LONG('count')], (run, self, count) => back(run, self, count, unit)),
        help: 'So many earlier.',
      }),
    ],
  ];
  return Object.fromEntries(units.flatMap(rows));
}

function back(run: Run, self: Temporal, count: Whole, unit: ChronoUnit): Temporal {
  return unit.add(run, self, negate(run, count));
}

export function comparisons(form: Form): Methods<Temporal> {
  const comparing = (order: number): Definition<Temporal, [Temporal]> => ({
    takes: [temporalOf(form)('other')],
    gives: 'boolean',
    cost: chargeObject,
    call: (_run, self, other) => self.moment.instant.compare(other.moment.instant) === order,
  });
  return {
    isBefore: method({ ...comparing(-1), help: 'Whether it is the earlier one.' }),
    isAfter: method({ ...comparing(1), help: 'Whether it is the later one.' }),
    ...(form.shows.includes('day') && {
      isEqual: method({ ...comparing(0), help: 'Whether neither is earlier, whatever their zones.' }),
    }),
  };
}

/** Two dates give the difference of the first part that differs. */
function order(a: Temporal, b: Temporal): number {
  const [x, y] = [a.moment, b.moment];
  if (a.isExact && (a.form !== OFFSET_DATE_TIME || x.offset !== y.offset)) return a.compare(b)!;
  return x.year - y.year || x.month - y.month || x.dayOfMonth - y.dayOfMonth || a.compare(b)!;
}

export const UNTIL: Row<Temporal> = method({
  takes: [TEMPORAL('end'), UNIT('unit')],
  gives: 'integer',
  help: 'How many whole units lie between them; negative if `end` is earlier.',
  cost: chargeObject,
  call: (run, self, end, unit) => unit.between(run, self, end),
});

export const ARITHMETIC: Methods<Temporal> = {
  plus: [
    method({
      ...moving([AMOUNT('amount')], (run, self, amount) => amount.addTo(run, self, 1)),
      help: 'So much later. A period follows the calendar, and a duration is elapsed time.',
    }),
    method({
      ...moving([LONG('count'), UNIT('unit')], (run, self, count, unit) => unit.add(run, self, count)),
      help: 'So many of a unit later. Days and larger units follow the calendar.',
    }),
  ],
  minus: [
    method({
      ...moving([AMOUNT('amount')], (run, self, amount) => amount.addTo(run, self, -1)),
      help: 'So much earlier.',
    }),
    method({ ...moving([LONG('count'), UNIT('unit')], back), help: 'So many of a unit earlier.' }),
  ],
  until: UNTIL,
  compareTo: compareTo((_run, a, b) => order(a, b)),
};

const TRUNCATED_TO: Row<Temporal> = method({
  ...moving([UNIT('unit')], (run, self, { exactSize }) => {
    const { moment } = self;
    return self.moved(run, moment.with(run, moment.day, moment.nanos - (moment.nanos % exactSize)));
  }),
  help: 'Without what is less than the unit, which is at most a day.',
});

function withFields(run: Run, self: Temporal, other: Temporal): Temporal {
  const { moment } = self;
  if (other.form === self.form) return other;
  if (other.isExact) throw failure(`this ${self.kind} cannot take the parts of that ${other.kind}`);
  for (const name of other.form.shows) required(self.fields, name);
  const { day = moment.day, nanos = moment.nanos } = other.fields;
  return self.moved(run, moment.with(run, day, nanos));
}

const inMonth = ({ year, dayOfMonth }: Moment, month: number): number =>
  clampedDay(year, checkQuantity('month', month), dayOfMonth);

/** For all but an instant. */
export const WALL_METHODS: Methods<Temporal> = {
  format: method({
    takes: [FORMATTER('formatter')],
    gives: 'text',
    help: 'The value as that formatter writes it.',
    cost: chargeObject,
    call: (run, self, formatter) => formatter.format(run, self),
  }),
  with: [
    method({ ...onDay([ADJUSTER('adjuster')], (from, { find }) => find(from)), help: 'On the day that it finds.' }),
    method({
      ...onDay([WEEKDAY('weekday')], ({ day, weekday }, { ordinal }) => day + ordinal + 1 - weekday),
      help: 'On that day of the same week, which starts on Monday.',
    }),
    method({ ...onDay([MONTH('month')], (from, { ordinal }) => inMonth(from, ordinal + 1)), help: 'In that month.' }),
    method({ ...moving([TEMPORAL('parts')], withFields), help: 'With that local date or time.' }),
  ],
};

export const DATE_METHODS: Methods<Temporal> = {
  getYear: method({ ...getter('year'), help: 'The year.' }),
  getMonth: method({ ...reading<Temporal>(MONTH_TYPE, ({ moment }) => MONTHS[moment.month - 1]), help: 'The month.' }),
  getMonthValue: method({ ...getter('month'), help: 'The month, from 1 for January.' }),
  getDayOfMonth: method({ ...getter('dayOfMonth'), help: 'The day of the month.' }),
  getDayOfYear: method({ ...getter('dayOfYear'), help: 'The day of the year, from 1.' }),
  getDayOfWeek: method({
    ...reading<Temporal>(WEEKDAY_TYPE, ({ moment }) => WEEKDAYS[moment.weekday - 1]),
    help: 'The day of the week.',
  }),
  withYear: method({
    ...onDay([INT('year')], ({ month, dayOfMonth }, year) => clampedDay(year, month, dayOfMonth)),
    help: 'In that year. A day that the month lacks becomes its last.',
  }),
  withMonth: method({
    ...onDay([INT('month')], inMonth),
    help: 'In that month. A day that it lacks becomes its last.',
  }),
  withDayOfMonth: method({
    ...onDay([INT('day')], ({ year, month }, day) => checkedDay(year, month, day)),
    help: 'On that day of the same month.',
  }),
  withDayOfYear: method({
    ...onDay([INT('day')], ({ year }, day) => checkedDayOfYear(year, day)),
    help: 'On that day of the same year.',
  }),
  ...steps(CHRONO.YEARS, CHRONO.MONTHS, CHRONO.WEEKS, CHRONO.DAYS),
};

export const SECOND_METHODS: Methods<Temporal> = {
  getNano: method({ ...getter('nano'), help: 'The nanoseconds beyond the second.' }),
  ...steps(CHRONO.SECONDS, CHRONO.NANOS),
  truncatedTo: TRUNCATED_TO,
};

export const TIME_METHODS: Methods<Temporal> = {
  getHour: method({ ...getter('hour'), help: 'The hour, from 0 to 23.' }),
  getMinute: method({ ...getter('minute'), help: 'The minute.' }),
  getSecond: method({ ...getter('second'), help: 'The second.' }),
  withHour: method({ ...withTime('hour', HOUR), help: 'With that hour.' }),
  withMinute: method({ ...withTime('minute', MINUTE), help: 'With that minute.' }),
  withSecond: method({ ...withTime('second', SECOND), help: 'With that second.' }),
  withNano: method({ ...withTime('nano', 1), help: 'With those nanoseconds beyond the second.' }),
  ...steps(CHRONO.HOURS, CHRONO.MINUTES),
  ...SECOND_METHODS,
};

export function converting(form: Form): Definition<Temporal> {
  return reading(form.type, (self, run) => self.to(run, form));
}

export const DATE_TIME_METHODS: Methods<Temporal> = {
  ...ARITHMETIC,
  ...WALL_METHODS,
  ...DATE_METHODS,
  ...TIME_METHODS,
  toLocalDate: method({ ...converting(LOCAL_DATE), help: 'Its date.' }),
  toLocalTime: method({ ...converting(LOCAL_TIME), help: 'Its time of day.' }),
};
