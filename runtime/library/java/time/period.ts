import { failure } from '../../../errors/fault.js';
import { quote } from '../../../errors/wording.js';
import { addMonths, lengthOfMonth, monthsBetween } from '../../../time/calendar.js';
import type { Moment } from '../../../time/moment.js';
import type { Run } from '../../../values/value.js';
import { type Definition, type JavaClass, method, type Methods, type Parameters } from '../../method.js';
import { INT, STRING } from '../../parameters.js';
import { chargeObject, Described, objectOf, reading } from '../values.js';
import { CHRONO } from './chrono-unit.js';
import { temporalOf } from './parameters.js';
import { LOCAL_DATE, type Temporal } from './temporal.js';

export const PERIOD_TYPE = { class: 'java.time.Period' };

const PARSE_STEPS = 30;
const PARTS = ['Years', 'Months', 'Days'];
const ISO = /^([+-]?)P(?!$)(?:([+-]?\d+)Y)?(?:([+-]?\d+)M)?(?:([+-]?\d+)W)?(?:([+-]?\d+)D)?$/i;

export class Period extends Described {
  /** Years, months and days. */
  readonly parts: readonly number[];

  constructor(parts: readonly number[]) {
    super();
    if (parts.some((part) => (part | 0) !== part)) throw failure('a part of the period does not fit 32 bits');
    this.parts = parts.map((part) => part | 0);
  }

  get kind(): string {
    return 'Period';
  }

  get text(): string {
    return `P${this.parts.map((part, i) => (part === 0 ? '' : part + PARTS[i][0])).join('') || '0D'}`;
  }

  get totalMonths(): number {
    return this.parts[0] * 12 + this.parts[1];
  }

  addTo(run: Run, start: Temporal, direction: 1 | -1): Temporal {
    const [months, days] = [this.totalMonths * direction, this.parts[2] * direction];
    if (months === 0) return days === 0 ? start : CHRONO.DAYS.add(run, start, days);
    start.admit(CHRONO.MONTHS.unit, 'months');
    // In one move, so that a change of clocks on the way has no effect.
    const { moment } = start;
    return start.moved(run, moment.with(run, addMonths(moment.day, months) + days, moment.nanos));
  }
}

export const PERIOD = objectOf(PERIOD_TYPE, Period);

function inYears(months: number, days: number): Period {
  return new Period([Math.trunc(months / 12), months % 12, days]);
}

export function periodBetween(start: Moment, end: Moment): Period {
  const months = monthsBetween(start.day, end.day);
  // Backwards, the days are counted in the month of the end.
  if (end.day >= start.day) return inYears(months, end.day - addMonths(start.day, months));
  const beyond = end.dayOfMonth - start.dayOfMonth;
  return inYears(months, beyond > 0 ? beyond - lengthOfMonth(end.year, end.month) : beyond);
}

function parse(run: Run, text: string): Period {
  run.touch(text);
  run.charge(PARSE_STEPS + text.length);
  const match = ISO.exec(text);
  if (match === null) throw failure(`${quote(text)} is not a period such as 'P1Y2M3D'`);
  const [years, months, weeks, days] = match
    .slice(2)
    .map((digits = '0') => Number(digits) * (match[1] === '-' ? -1 : 1));
  return new Period([years, months, weeks * 7 + days]);
}

function giving<Self, Args extends unknown[]>(
  takes: Parameters<Args>,
  call: NoInfer<(run: Run, self: Self, ...args: Args) => Period>,
): Definition<Self, Args> {
  return { takes, gives: PERIOD_TYPE, cost: chargeObject, call };
}

/** Changes each part, given the argument and the part's index. */
function mapping<T>(
  takes: Parameters<[T]>,
  change: (part: number, argument: T, index: number) => number,
): Definition<Period, [T]> {
  return giving<Period, [T]>(
    takes,
    (_run, { parts }, argument) => new Period(parts.map((part, i) => change(part, argument, i))),
  );
}

function partMethods(name: string, index: number): Methods<Period> {
  const changing = (change: (part: number, count: number) => number): Definition<Period, [number]> =>
    mapping([INT('count')], (part, count, i) => (i === index ? change(part, count) : part));
  return {
    [`get${name}`]: method({ ...reading<Period>('integer', ({ parts }) => parts[index]), help: 'That part alone.' }),
    [`with${name}`]: method({ ...changing((_, count) => count), help: 'With that part replaced.' }),
    [`plus${name}`]: method({ ...changing((part, count) => part + count), help: 'With that part raised.' }),
    [`minus${name}`]: method({ ...changing((part, count) => part - count), help: 'With that part lowered.' }),
  };
}

function ofOne(years: number, months: number, days: number): Definition<null, [number]> {
  return giving([INT('count')], (_run, _, count) => new Period([years * count, months * count, days * count]));
}

const DATE = temporalOf(LOCAL_DATE);

export const PERIOD_CLASS: JavaClass<Period> = {
  name: PERIOD_TYPE.class,
  isInstance: (value) => value instanceof Period,
  statics: {
    of: method({
      ...giving([INT('years'), INT('months'), INT('days')], (_run, _, ...parts) => new Period(parts)),
      help: 'The period with these parts.',
    }),
    ofYears: method({ ...ofOne(1, 0, 0), help: 'So many years.' }),
    ofMonths: method({ ...ofOne(0, 1, 0), help: 'So many months.' }),
    ofWeeks: method({ ...ofOne(0, 0, 7), help: 'Seven days for each.' }),
    ofDays: method({ ...ofOne(0, 0, 1), help: 'So many days.' }),
    between: method({
      ...giving([DATE('start'), DATE('end')], (_run, _, start, end) => periodBetween(start.moment, end.moment)),
      help: 'The years, months and days from one to the other.',
    }),
    parse: method({
      ...giving([STRING('text')], (run, _, text) => parse(run, text)),
      help: 'Reads text such as `P1Y2M3D`.',
    }),
  },
  constants: { ZERO: { gives: PERIOD_TYPE, help: 'No days.', value: new Period([0, 0, 0]) } },
  methods: {
    ...Object.fromEntries(PARTS.flatMap((name, index) => Object.entries(partMethods(name, index)))),
    toTotalMonths: method({
      ...reading<Period>('integer', (self) => self.totalMonths),
      help: 'Its years and months, in months.',
    }),
    isZero: method({
      ...reading<Period>('boolean', ({ parts }) => !parts.some(Boolean)),
      help: 'Whether every part is 0.',
    }),
    isNegative: method({
      ...reading<Period>('boolean', ({ parts }) => Math.min(...parts) < 0),
      help: 'Whether any part is below 0.',
    }),
    plus: method({
      ...mapping([PERIOD('other')], (part, other, i) => part + other.parts[i]),
      help: 'The sum, part by part.',
    }),
    minus: method({
      ...mapping([PERIOD('other')], (part, other, i) => part - other.parts[i]),
      help: 'The difference, part by part.',
    }),
    multipliedBy: method({
      ...mapping([INT('number')], (part, number) => part * number),
      help: 'Each part multiplied.',
    }),
    negated: method({
      ...reading<Period>(PERIOD_TYPE, ({ parts }) => new Period(parts.map((part) => -part))),
      help: 'Each part with the other sign.',
    }),
    normalized: method({
      ...reading<Period>(PERIOD_TYPE, (self) => inYears(self.totalMonths, self.parts[2])),
      help: 'With a year for every twelve months.',
    }),
  },
};
