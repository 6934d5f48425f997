// What `date.with(…)` takes to find another day.
import { dayOf, floorMod, weekdayOf } from '../../../time/calendar.js';
import type { Moment } from '../../../time/moment.js';
import { type Definition, type JavaClass, method } from '../../method.js';
import { INT } from '../../parameters.js';
import { chargeObject, objectOf, reading, Tool } from '../values.js';
import { type DayOfWeek, WEEKDAY } from './cycles.js';

const TYPE = { class: 'java.time.temporal.TemporalAdjuster' };

type Find = (from: Moment) => number;

class Adjuster extends Tool {
  constructor(readonly find: Find) {
    super();
  }

  get kind(): string {
    return 'TemporalAdjuster';
  }
}

export const ADJUSTER = objectOf(TYPE, Adjuster);

function fixed(find: Find): Definition<null> {
  return reading(TYPE, () => new Adjuster(find));
}

/** The first such weekday from `day` on, in a direction. */
function seek(day: number, { ordinal }: DayOfWeek, direction: number): number {
  return day + direction * floorMod(direction * (ordinal + 1 - weekdayOf(day)), 7);
}

function seeking(start: Find, direction: 1 | -1): Definition<null, [DayOfWeek]> {
  return {
    takes: [WEEKDAY('weekday')],
    gives: TYPE,
    cost: chargeObject,
    call: (_run, _, weekday) => new Adjuster((from) => seek(start(from), weekday, direction)),
  };
}

const firstOfMonth: Find = ({ year, month }) => dayOf(year, month, 1);
const lastOfMonth: Find = ({ year, month }) => dayOf(year, month + 1, 0);

export const ADJUSTER_CLASSES: readonly JavaClass[] = [
  { name: TYPE.class, isInstance: (value) => value instanceof Adjuster, methods: {} },
  {
    name: 'java.time.temporal.TemporalAdjusters',
    isInstance: () => false,
    statics: {
      firstDayOfMonth: method({ ...fixed(firstOfMonth), help: 'Finds the first of the month.' }),
      lastDayOfMonth: method({ ...fixed(lastOfMonth), help: 'Finds the last of the month.' }),
      firstDayOfNextMonth: method({
        ...fixed((from) => lastOfMonth(from) + 1),
        help: 'Finds the next first of a month.',
      }),
      firstDayOfYear: method({ ...fixed(({ year }) => dayOf(year, 1, 1)), help: 'Finds January 1.' }),
      lastDayOfYear: method({ ...fixed(({ year }) => dayOf(year, 12, 31)), help: 'Finds December 31.' }),
      firstDayOfNextYear: method({ ...fixed(({ year }) => dayOf(year + 1, 1, 1)), help: 'Finds the next January 1.' }),
      next: method({ ...seeking(({ day }) => day + 1, 1), help: 'Finds the next such day.' }),
      nextOrSame: method({ ...seeking(({ day }) => day, 1), help: 'Like `next`, but stays on such a day.' }),
      previous: method({ ...seeking(({ day }) => day - 1, -1), help: 'Finds the last such day before.' }),
      previousOrSame: method({ ...seeking(({ day }) => day, -1), help: 'Like `previous`, but stays on such a day.' }),
      firstInMonth: method({ ...seeking(firstOfMonth, 1), help: 'Finds the first such day of the month.' }),
      lastInMonth: method({ ...seeking(lastOfMonth, -1), help: 'Finds the last such day of the month.' }),
      dayOfWeekInMonth: method({
        takes: [INT('place'), WEEKDAY('weekday')],
        gives: TYPE,
        help: 'Finds such a day by its place in the month: 1 is the first, and -1 the last.',
        cost: chargeObject,
        call: (_run, _, place, weekday) =>
          new Adjuster((from) =>
            place < 0
              ? seek(lastOfMonth(from), weekday, -1) + (place + 1) * 7
              : seek(firstOfMonth(from), weekday, 1) + (place - 1) * 7,
          ),
      }),
    },
  },
];
