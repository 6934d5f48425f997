import { failure } from '../../../errors/fault.js';
import { toNumber, type Whole } from '../../../numbers/whole.js';
import { DAY, HOUR } from '../../../time/span.js';
import { type Unit, UNITS } from '../../../time/units.js';
import type { Run, Value } from '../../../values/value.js';
import { method } from '../../method.js';
import { chargeObject, enumClass, Member, objectOf, reading } from '../values.js';
import { asLong, spanOf, wholeUnitsIn } from './counts.js';
import { TEMPORAL } from './parameters.js';
import type { Temporal } from './temporal.js';

const TYPE = { class: 'java.time.temporal.ChronoUnit' };

export class ChronoUnit extends Member {
  constructor(
    name: string,
    ordinal: number,
    /** Null for those that count nothing here. */
    readonly unit: Unit | null,
  ) {
    super(name, ordinal);
  }

  get kind(): string {
    return 'ChronoUnit';
  }

  override get text(): string {
    return this.name.toLowerCase().replace(/(?:^|_)(.)/g, (_, first: string) => first.toUpperCase());
  }

  /** In nanoseconds, with a day of 24 hours. */
  get exactSize(): number {
    if (this.unit === UNITS.day) return DAY;
    if (this.unit?.measure !== 'nanos') throw failure(`${this.name.toLowerCase()} have no fixed length`);
    return this.unit.size;
  }

  add(run: Run, start: Temporal, count: Whole): Temporal {
    const unit = start.admit(this.unit, this.name);
    const { moment } = start;
    return start.moved(
      run,
      unit.measure === 'nanos'
        ? moment.after(run, spanOf(run, count, unit.size))
        : moment.plus(run, toNumber(count), unit),
    );
  }

  between(run: Run, start: Temporal, end: Temporal): Value {
    const unit = start.admit(this.unit, this.name);
    const { moment } = end.to(run, start.form);
    if (unit.measure !== 'nanos') return start.moment.until(run, moment, unit);
    return asLong(run, wholeUnitsIn(run, moment.instant.minus(start.moment.instant), unit.size));
  }
}

const SIZES = {
  NANOS: UNITS.nanosecond,
  MICROS: { measure: 'nanos', size: 1000 },
  MILLIS: UNITS.millisecond,
  SECONDS: UNITS.second,
  MINUTES: UNITS.minute,
  HOURS: UNITS.hour,
  HALF_DAYS: { measure: 'nanos', size: 12 * HOUR },
  DAYS: UNITS.day,
  WEEKS: UNITS.week,
  MONTHS: UNITS.month,
  YEARS: UNITS.year,
  DECADES: { measure: 'months', size: 120 },
  CENTURIES: { measure: 'months', size: 1200 },
  MILLENNIA: { measure: 'months', size: 12_000 },
  ERAS: null,
  FOREVER: null,
} satisfies Record<string, Unit | null>;

export const CHRONO = Object.fromEntries(
  Object.entries(SIZES).map(([name, unit], ordinal) => [name, new ChronoUnit(name, ordinal, unit)]),
) as Readonly<Record<keyof typeof SIZES, ChronoUnit>>;

export const UNIT = objectOf(TYPE, ChronoUnit);

export const CHRONO_UNIT_CLASS = enumClass(TYPE, Object.values(CHRONO), {
  methods: {
    between: method({
      takes: [TEMPORAL('start'), TEMPORAL('end')],
      gives: 'integer',
      help: 'How many whole units lie between them; negative if `end` is earlier.',
      cost: chargeObject,
      call: (run, self, start, end) => self.between(run, start, end),
    }),
    isDateBased: method({
      ...reading<ChronoUnit>('boolean', (self) => self !== CHRONO.FOREVER && self.unit?.measure !== 'nanos'),
      help: 'Whether it is a day or longer.',
    }),
    isTimeBased: method({
      ...reading<ChronoUnit>('boolean', (self) => self.unit?.measure === 'nanos'),
      help: 'Whether it is shorter than a day.',
    }),
  },
});
