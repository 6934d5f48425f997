// The values of java.time that stand for a date or a time. Each is a moment, of which it shows only a part.
import { failure } from '../../../errors/fault.js';
import { quote } from '../../../errors/wording.js';
import { parseIso, printDay, printTime } from '../../../time/iso.js';
import { type Fields, Moment } from '../../../time/moment.js';
import { printOffset } from '../../../time/offset.js';
import { required } from '../../../time/quantities.js';
import { DAY, type Span } from '../../../time/span.js';
import { type Unit, UNITS } from '../../../time/units.js';
import { Zone } from '../../../time/zone.js';
import type { Run, Value } from '../../../values/value.js';
import { Described } from '../values.js';

/** What tells the six classes apart. */
export interface Form {
  readonly kind: string;
  readonly type: { readonly class: string };
  /** What a value shows to a pattern. */
  readonly shows: readonly (keyof Fields)[];
  /** Fails if the fields say too little. */
  readonly momentOf: (run: Run, fields: Fields) => Moment;
  readonly print: (moment: Moment, time: (nanos: number) => string) => string;
}

function form(kind: string, shows: Form['shows'], momentOf: Form['momentOf'], print: Form['print']): Form {
  return { kind, type: { class: `java.time.${kind}` }, shows, momentOf, print };
}

const wallOf = (fields: Fields): Fields => ({ day: required(fields, 'day'), nanos: required(fields, 'nanos') });
const printWall: Form['print'] = ({ day, nanos }, time) => `${printDay(day)}T${time(nanos)}`;
const printWithOffset: Form['print'] = (moment, time) => printWall(moment, time) + printOffset(moment.offset);

function zonedMoment(run: Run, fields: Fields): Moment {
  const zone = fields.zone ?? Zone.ofOffset(required(fields, 'offset'));
  return Moment.of(run, { ...wallOf(fields), offset: fields.offset, zone }, zone);
}

export const LOCAL_DATE = form(
  'LocalDate',
  ['day'],
  (run, fields) => Moment.of(run, { day: required(fields, 'day') }, Zone.UTC),
  ({ day }) => printDay(day),
);

export const LOCAL_TIME = form(
  'LocalTime',
  ['nanos'],
  (run, fields) => Moment.of(run, { nanos: required(fields, 'nanos') }, Zone.UTC),
  ({ nanos }, time) => time(nanos),
);

export const LOCAL_DATE_TIME = form(
  'LocalDateTime',
  ['day', 'nanos'],
  (run, fields) => Moment.of(run, wallOf(fields), Zone.UTC),
  printWall,
);

export const OFFSET_DATE_TIME = form(
  'OffsetDateTime',
  ['day', 'nanos', 'offset'],
  (run, fields) => Moment.of(run, wallOf(fields), Zone.ofOffset(required(fields, 'offset'))),
  printWithOffset,
);

export const ZONED_DATE_TIME = form(
  'ZonedDateTime',
  ['day', 'nanos', 'offset', 'zone'],
  zonedMoment,
  (moment, time) => {
    const { id } = moment.zone;
    return printWithOffset(moment, time) + (id === printOffset(moment.offset) ? '' : `[${id}]`);
  },
);

export const INSTANT = form(
  'Instant',
  [],
  (run, fields) => zonedMoment(run, fields).in(run, Zone.UTC),
  (moment) => printWithOffset(moment, (nanos) => printTime(nanos, true)),
);

const READ_STEPS = 80;
const COMPARISON_STEPS = 10;

/** Java's `toString` and `parse` have `T` between a date and a time, and colons in an offset. */
const LOOSE_SPELLING = / |:\d\d(?:\.\d*)?[+-]\d{3}/;
const WITH_SECONDS = /T\d\d:\d\d:/i;

/** The fields of text in the form's own spelling. */
export function readIso(run: Run, form: Form, text: string): Fields {
  run.touch(text);
  run.charge(READ_STEPS);
  const fields = parseIso(run, text);
  const { shows } = form === INSTANT ? OFFSET_DATE_TIME : form;
  const fits =
    fields !== undefined &&
    (['day', 'nanos', 'offset'] as const).every((name) => shows.includes(name) === (fields[name] !== undefined)) &&
    (fields.zone === undefined || shows.includes('zone')) &&
    !LOOSE_SPELLING.test(text) &&
    (form !== INSTANT || WITH_SECONDS.test(text));
  if (!fits) throw failure(`${quote(text)} is not a valid ${form.kind}`);
  return fields;
}

export class Temporal extends Described {
  constructor(
    readonly form: Form,
    readonly moment: Moment,
  ) {
    super();
  }

  static of(run: Run, form: Form, fields: Fields): Temporal {
    return create(form, form.momentOf(run, fields));
  }

  static at(run: Run, instant: Span): Temporal {
    return create(INSTANT, Moment.at(run, instant, Zone.UTC));
  }

  get kind(): string {
    return this.form.kind;
  }

  get text(): string {
    return this.form.print(this.moment, printTime);
  }

  get fields(): Fields {
    const shown = <Name extends keyof Fields>(name: Name): Moment[Name] | undefined =>
      this.form.shows.includes(name) ? this.moment[name] : undefined;
    return { day: shown('day'), nanos: shown('nanos'), offset: shown('offset'), zone: shown('zone') };
  }

  /** Whether it is one point in time, wherever it is read. */
  get isExact(): boolean {
    return this.form === INSTANT || this.form.shows.includes('offset');
  }

  /** By the instant, then by the clock, then by the zone's name. */
  override compare(other: Value): number | undefined {
    if (!(other instanceof Temporal) || other.form !== this.form) return undefined;
    const [a, b] = [this.moment, other.moment];
    return (
      a.instant.compare(b.instant) || a.wall.compare(b.wall) || +(a.zone.id > b.zone.id) - +(a.zone.id < b.zone.id)
    );
  }

  override equals(run: Run, other: Value): boolean {
    run.charge(COMPARISON_STEPS);
    return this.compare(other) === 0;
  }

  override hash(run: Run): number {
    const { day, nanos, offset } = this.moment;
    return (Math.imul(day * 31 + offset, 0x9e3779b1) + run.hash(nanos)) | 0;
  }

  to(run: Run, form: Form): Temporal {
    return form === this.form ? this : Temporal.of(run, form, this.fields);
  }

  /** Another value of this class. A time of day wraps around. */
  moved(run: Run, moment: Moment): Temporal {
    return create(this.form, this.form === LOCAL_TIME ? moment.with(run, 0, moment.nanos) : moment);
  }

  /** The unit, if it can count this value. An instant has days of 24 hours. */
  admit(unit: Unit | null, name: string): Unit {
    const { form } = this;
    const fits = unit?.measure === 'nanos' ? form !== LOCAL_DATE : form.shows.includes('day');
    if (unit === UNITS.day && form === INSTANT) return { measure: 'nanos', size: DAY };
    if (unit === null || !fits) throw failure(`this ${form.kind} has no ${name.toLowerCase()}`);
    return unit;
  }
}

/** Members are looked up by a value's prototype, so each form has its own. */
const SUBCLASSES = new Map<Form, typeof Temporal>();

function create(form: Form, moment: Moment): Temporal {
  if (!SUBCLASSES.has(form)) SUBCLASSES.set(form, class extends Temporal {});
  return new (SUBCLASSES.get(form)!)(form, moment);
}
