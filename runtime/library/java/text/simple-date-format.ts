import { failure } from '../../../errors/fault.js';
import { longValue } from '../../../numbers/convert.js';
import { toNumber } from '../../../numbers/whole.js';
import { dateAt, millisOf } from '../../../time/clock.js';
import { formatDate } from '../../../time/format.js';
import { Moment } from '../../../time/moment.js';
import { parseDate } from '../../../time/parse.js';
import { compilePattern, type DatePattern } from '../../../time/pattern.js';
import { SECOND, Span } from '../../../time/span.js';
import { defaultZone, type Zone } from '../../../time/zone.js';
import type { Run } from '../../../values/value.js';
import { DATE, DATE_TYPE } from '../../date.js';
import { type JavaClass, method } from '../../method.js';
import { BOOLEAN } from '../../numbers/boolean.js';
import { NUMBER } from '../../numbers/parameters.js';
import { optional, STRING } from '../../parameters.js';
import { chargeObject, reading, setting, Tool } from '../values.js';
import { TIME_ZONE, TIME_ZONE_TYPE, TimeZone } from './time-zone.js';

const TYPE = { class: 'java.text.SimpleDateFormat' };

class SimpleDateFormat extends Tool {
  isLenient = true;

  constructor(
    public pattern: DatePattern,
    public zone: Zone,
  ) {
    super();
  }

  get kind(): string {
    return 'SimpleDateFormat';
  }

  format(run: Run, millis: number): string {
    return formatDate(run, this.pattern, Moment.atMillis(run, millis, this.zone));
  }

  /** Of a time that the clocks repeat, it takes the second. */
  parse(run: Run, text: string): Date {
    const { zone, isLenient } = this;
    const { day, nanos, offset } = parseDate(run, this.pattern, text, isLenient ? 'lenient' : 'strict');
    const wall = new Span(day!, nanos!);
    const [before, after] = offset === undefined ? zone.offsetsAround(run, wall.floor(SECOND)) : [offset, offset];
    if (before < after && !isLenient) throw failure('the clocks skip that time');
    return dateAt(wall.millis - Math.min(before, after) * 1000);
  }
}

export const SIMPLE_DATE_FORMAT_CLASS: JavaClass<SimpleDateFormat> = {
  name: TYPE.class,
  isInstance: (value) => value instanceof SimpleDateFormat,
  constructors: [
    method({
      takes: [optional(STRING('pattern'))],
      gives: TYPE,
      help: "Writes and reads by Java's older pattern letters, with English names, in the engine's zone.",
      cost: chargeObject,
      call: (run, _, source = 'M/d/yy, h:mm a') =>
        new SimpleDateFormat(compilePattern(run, source, 'legacy'), defaultZone(run)),
    }),
  ],
  methods: {
    format: [
      method({
        takes: [DATE('date')],
        gives: 'text',
        help: 'The date as text.',
        cost: chargeObject,
        call: (run, self, date) => self.format(run, millisOf(date)),
      }),
      method({
        takes: [NUMBER('milliseconds')],
        gives: 'text',
        help: 'The same for a time since 1970.',
        cost: chargeObject,
        call: (run, self, millis) => self.format(run, toNumber(longValue(run, millis))),
      }),
    ],
    parse: method({
      takes: [STRING('text')],
      gives: DATE_TYPE,
      help: 'The date at the start of the text. What follows it is ignored.',
      cost: chargeObject,
      call: (run, self, text) => self.parse(run, text),
    }),
    toPattern: method({ ...reading<SimpleDateFormat>('text', ({ pattern }) => pattern.source), help: 'Its pattern.' }),
    applyPattern: method({
      ...setting(
        STRING('pattern'),
        (self: SimpleDateFormat, source, run) => (self.pattern = compilePattern(run, source, 'legacy')),
      ),
      help: 'Replaces its pattern.',
    }),
    getTimeZone: method({
      ...reading<SimpleDateFormat>(TIME_ZONE_TYPE, ({ zone }) => new TimeZone(zone)),
      help: 'Its zone.',
    }),
    setTimeZone: method({
      ...setting(TIME_ZONE('zone'), (self: SimpleDateFormat, { zone }) => (self.zone = zone)),
      help: 'Replaces its zone.',
    }),
    isLenient: method({
      ...reading<SimpleDateFormat>('boolean', (self) => self.isLenient),
      help: 'Whether February 30 is a day in March, as it is at first.',
    }),
    setLenient: method({
      ...setting(BOOLEAN('isLenient'), (self: SimpleDateFormat, isLenient) => (self.isLenient = isLenient)),
      help: 'With false, a date that does not exist is an error.',
    }),
  },
};
