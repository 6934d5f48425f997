import { failure } from '../../../errors/fault.js';
import { quote } from '../../../errors/wording.js';
import * as big from '../../../numbers/big-math.js';
import type { Whole } from '../../../numbers/whole.js';
import { parseIsoDuration, printDuration } from '../../../time/duration.js';
import { DAY, HOUR, MILLISECOND, MINUTE, SECOND, Span } from '../../../time/span.js';
import type { Run, Value } from '../../../values/value.js';
import { type Definition, type JavaClass, method, type Parameters } from '../../method.js';
import { compareTo } from '../../numbers/number.js';
import { LONG } from '../../numbers/parameters.js';
import { optional, STRING } from '../../parameters.js';
import { chargeObject, Described, objectOf, reading } from '../values.js';
import { CHRONO, type ChronoUnit, UNIT } from './chrono-unit.js';
import { asLong, spanOf, unitsIn, wholeUnitsIn } from './counts.js';
import { TEMPORAL } from './parameters.js';
import type { Temporal } from './temporal.js';

const TYPE = { class: 'java.time.Duration' };

export class Duration extends Described {
  constructor(readonly span: Span) {
    super();
  }

  get kind(): string {
    return 'Duration';
  }

  get text(): string {
    return printDuration(this.span);
  }

  override compare(other: Value): number | undefined {
    return other instanceof Duration ? this.span.compare(other.span) : undefined;
  }

  addTo(run: Run, start: Temporal, direction: 1 | -1): Temporal {
    if (this.span.compare(Span.ZERO) === 0) return start;
    start.admit(CHRONO.SECONDS.unit, 'seconds');
    return start.moved(run, start.moment.after(run, direction > 0 ? this.span : this.span.negated()));
  }
}

export const DURATION = objectOf(TYPE, Duration);

function making<Args extends unknown[]>(
  takes: Parameters<Args>,
  make: NoInfer<(run: Run, ...args: Args) => Span>,
): Definition<null, Args> {
  return { takes, gives: TYPE, cost: chargeObject, call: (run, _, ...args) => new Duration(make(run, ...args)) };
}

function changing<Args extends unknown[]>(
  takes: Parameters<Args>,
  change: NoInfer<(run: Run, span: Span, ...args: Args) => Span>,
): Definition<Duration, Args> {
  return {
    takes,
    gives: TYPE,
    cost: chargeObject,
    call: (run, { span }, ...args) => new Duration(change(run, span, ...args)),
  };
}

const UNIT_SIZES = { Days: DAY, Hours: HOUR, Minutes: MINUTE, Seconds: SECOND, Millis: MILLISECOND, Nanos: 1 };

/** A row for each unit, with the unit's name after `prefix`. */
function forUnits<Row>(prefix: string, row: (size: number) => Row): Record<string, Row> {
  return Object.fromEntries(Object.entries(UNIT_SIZES).map(([name, size]) => [prefix + name, row(size)]));
}

/** Java keeps whole seconds, rounded down, and a fraction that is never negative. */
function total(run: Run, span: Span, size: number): Whole {
  if (size < SECOND) return wholeUnitsIn(run, span, size);
  return big.divide(run, unitsIn(run, span, SECOND), size / SECOND);
}

function part(size: number, count: number): Definition<Duration> {
  return reading('integer', ({ span }, run) =>
    size < SECOND ? Math.floor((span.nanos % SECOND) / size) : big.remainder(run, total(run, span, size), count),
  );
}

function scaled(operate: (run: Run, nanos: Whole, by: Whole) => Whole): Definition<Duration, [Whole]> {
  return changing([LONG('number')], (run, span, by) => spanOf(run, operate(run, unitsIn(run, span, 1), by), 1));
}

function between(run: Run, start: Temporal, end: Temporal): Span {
  start.admit(CHRONO.SECONDS.unit, 'seconds');
  return end.to(run, start.form).moment.instant.minus(start.moment.instant);
}

function parse(run: Run, text: string): Span {
  run.touch(text);
  const span = parseIsoDuration(run, text);
  if (span === undefined) throw failure(`${quote(text)} is not a duration such as 'P2DT3H4M'`);
  return span;
}

const counted = (run: Run, count: Whole, unit: ChronoUnit): Span => spanOf(run, count, unit.exactSize);
const SECONDS = reading<Duration>('integer', ({ span }, run) => asLong(run, total(run, span, SECOND)));

export const DURATION_CLASS: JavaClass<Duration> = {
  name: TYPE.class,
  isInstance: (value) => value instanceof Duration,
  statics: {
    ...forUnits('of', (size) =>
      method({ ...making([LONG('count')], (run, count) => spanOf(run, count, size)), help: 'So many of this unit.' }),
    ),
    ofSeconds: method({
      ...making([LONG('seconds'), optional(LONG('nanos'))], (run, seconds, nanos = 0) =>
        spanOf(run, seconds, SECOND).plus(spanOf(run, nanos, 1)),
      ),
      help: 'So many seconds and nanoseconds.',
    }),
    of: method({
      ...making([LONG('count'), UNIT('unit')], counted),
      help: 'So many of a unit, which is at most a day.',
    }),
    between: method({
      ...making([TEMPORAL('start'), TEMPORAL('end')], between),
      help: 'The time from one to the other.',
    }),
    parse: method({ ...making([STRING('text')], parse), help: 'Reads text such as `P2DT3H4M0.5S`.' }),
  },
  constants: { ZERO: { gives: TYPE, help: 'No time.', value: new Duration(Span.ZERO) } },
  methods: {
    ...forUnits('to', (size) =>
      method({
        ...reading<Duration>('integer', ({ span }, run) => asLong(run, total(run, span, size))),
        help: 'Its length in whole units.',
      }),
    ),
    getSeconds: method({ ...SECONDS, help: 'Its length in seconds, rounded down.' }),
    getNano: method({ ...part(1, SECOND), help: 'The nanoseconds beyond `getSeconds()`.' }),
    toDaysPart: method({
      ...reading<Duration>('integer', ({ span }, run) => total(run, span, DAY)),
      help: 'The same as `toDays()`.',
    }),
    toHoursPart: method({ ...part(HOUR, 24), help: 'The hours beyond whole days.' }),
    toMinutesPart: method({ ...part(MINUTE, 60), help: 'The minutes beyond whole hours.' }),
    toSecondsPart: method({ ...part(SECOND, 60), help: 'The seconds beyond whole minutes.' }),
    toMillisPart: method({ ...part(MILLISECOND, 1000), help: 'The milliseconds beyond `getSeconds()`.' }),
    toNanosPart: method({ ...part(1, SECOND), help: 'The same as `getNano()`.' }),
    isZero: method({
      ...reading<Duration>('boolean', ({ span }) => span.compare(Span.ZERO) === 0),
      help: 'Whether it is no time at all.',
    }),
    isNegative: method({
      ...reading<Duration>('boolean', ({ span }) => span.isNegative),
      help: 'Whether it is below 0.',
    }),
    plus: [
      method({ ...changing([DURATION('other')], (_run, span, other) => span.plus(other.span)), help: 'The sum.' }),
      method({
        ...changing([LONG('count'), UNIT('unit')], (run, span, count, unit) => span.plus(counted(run, count, unit))),
        help: 'Longer by so many of a unit.',
      }),
    ],
    minus: [
      method({
        ...changing([DURATION('other')], (_run, span, other) => span.minus(other.span)),
        help: 'The difference.',
      }),
      method({
        ...changing([LONG('count'), UNIT('unit')], (run, span, count, unit) => span.minus(counted(run, count, unit))),
        help: 'Shorter by so many of a unit.',
      }),
    ],
    ...forUnits('plus', (size) =>
      method({
        ...changing([LONG('count')], (run, span, count) => span.plus(spanOf(run, count, size))),
        help: 'Longer by so many.',
      }),
    ),
    ...forUnits('minus', (size) =>
      method({
        ...changing([LONG('count')], (run, span, count) => span.minus(spanOf(run, count, size))),
        help: 'Shorter by so many.',
      }),
    ),
    multipliedBy: method({ ...scaled(big.multiply), help: 'So many times as long.' }),
    dividedBy: [
      method({ ...scaled(big.divide), help: 'One of so many equal parts.' }),
      method({
        takes: [DURATION('other')],
        gives: 'integer',
        help: 'How often `other` fits in it.',
        cost: chargeObject,
        call: (run, { span }, other) =>
          asLong(run, big.divide(run, unitsIn(run, span, 1), unitsIn(run, other.span, 1))),
      }),
    ],
    truncatedTo: method({
      ...changing([UNIT('unit')], (run, span, unit) => counted(run, wholeUnitsIn(run, span, unit.exactSize), unit)),
      help: 'Without what is less than the unit.',
    }),
    negated: method({ ...changing([], (_run, span) => span.negated()), help: 'With the other sign.' }),
    abs: method({ ...changing([], (_run, span) => span.abs()), help: 'Without its sign.' }),
    compareTo: compareTo((_run, a, b) => a.compare(b)!),
  },
};
