// The days of the week and the months of the year.
import { remainder } from '../../../numbers/big-math.js';
import { toNumber, type Whole } from '../../../numbers/whole.js';
import { dayOf, floorMod, lengthOfMonth } from '../../../time/calendar.js';
import { MONTHS as MONTH_NAMES, WEEKDAYS as WEEKDAY_NAMES } from '../../../time/names.js';
import { checkQuantity, quantityOf } from '../../../time/quantities.js';
import { type Definition, type JavaClass, method, type Methods } from '../../method.js';
import { BOOLEAN } from '../../numbers/boolean.js';
import { LONG } from '../../numbers/parameters.js';
import { INT } from '../../parameters.js';
import { chargeObject, enumClass, Member, objectOf, reading } from '../values.js';
import { TEMPORAL } from './parameters.js';

export class DayOfWeek extends Member {
  get kind(): string {
    return 'DayOfWeek';
  }
}

export class Month extends Member {
  get kind(): string {
    return 'Month';
  }
}

export const WEEKDAY_TYPE = { class: 'java.time.DayOfWeek' };
export const MONTH_TYPE = { class: 'java.time.Month' };
export const WEEKDAY = objectOf(WEEKDAY_TYPE, DayOfWeek);
export const MONTH = objectOf(MONTH_TYPE, Month);
export const WEEKDAYS = WEEKDAY_NAMES.map((name, ordinal) => new DayOfWeek(name.toUpperCase(), ordinal));
export const MONTHS = MONTH_NAMES.map((name, ordinal) => new Month(name.toUpperCase(), ordinal));

function cycleClass(
  type: { readonly class: string },
  members: readonly Member[],
  quantity: 'weekday' | 'month',
  methods: Methods<Member> = {},
): JavaClass<Member> {
  const turning = (direction: number): Definition<Member, [Whole]> => ({
    takes: [LONG('count')],
    gives: type,
    cost: chargeObject,
    call: (run, { ordinal }, count) =>
      members[floorMod(ordinal + direction * toNumber(remainder(run, count, members.length)), members.length)],
  });
  return enumClass(type, members, {
    methods: {
      getValue: method({ ...reading<Member>('integer', ({ ordinal }) => ordinal + 1), help: 'Its number, from 1.' }),
      plus: method({ ...turning(1), help: 'The one that comes so many later.' }),
      minus: method({ ...turning(-1), help: 'The one that comes so many earlier.' }),
      ...methods,
    },
    statics: {
      of: method({
        takes: [INT('number')],
        gives: type,
        help: 'The one with this number. Monday and January are 1.',
        cost: chargeObject,
        call: (_run, _, number) => members[checkQuantity(quantity, number) - 1],
      }),
      from: method({
        takes: [TEMPORAL('date')],
        gives: type,
        help: 'That of the date.',
        cost: chargeObject,
        call: (_run, _, { fields }) => members[quantityOf(fields, quantity) - 1],
      }),
    },
  });
}

const [LEAP_YEAR, COMMON_YEAR] = [2000, 2001];

function inYear(answer: (year: number, month: number) => number): Definition<Member, [boolean]> {
  return {
    takes: [BOOLEAN('isLeapYear')],
    gives: 'integer',
    cost: chargeObject,
    call: (_run, { ordinal }, isLeap) => answer(isLeap ? LEAP_YEAR : COMMON_YEAR, ordinal + 1),
  };
}

export const DAY_OF_WEEK_CLASS = cycleClass(WEEKDAY_TYPE, WEEKDAYS, 'weekday');

export const MONTH_CLASS = cycleClass(MONTH_TYPE, MONTHS, 'month', {
  length: method({ ...inYear(lengthOfMonth), help: 'How many days it has.' }),
  firstDayOfYear: method({
    ...inYear((year, month) => dayOf(year, month, 1) - dayOf(year, 1, 0)),
    help: 'The day of the year on which it starts.',
  }),
  minLength: method({
    ...reading<Member>('integer', ({ ordinal }) => lengthOfMonth(COMMON_YEAR, ordinal + 1)),
    help: 'Its days in a common year.',
  }),
  maxLength: method({
    ...reading<Member>('integer', ({ ordinal }) => lengthOfMonth(LEAP_YEAR, ordinal + 1)),
    help: 'Its days in a leap year.',
  }),
  firstMonthOfQuarter: method({
    ...reading<Member>(MONTH_TYPE, ({ ordinal }) => MONTHS[ordinal - (ordinal % 3)]),
    help: 'January, April, July or October.',
  }),
});
