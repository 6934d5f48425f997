import { formatDate } from '../../../time/format.js';
import { printTime } from '../../../time/iso.js';
import type { Fields } from '../../../time/moment.js';
import { parseDate } from '../../../time/parse.js';
import { compilePattern } from '../../../time/pattern.js';
import { required } from '../../../time/quantities.js';
import type { Zone } from '../../../time/zone.js';
import type { Run } from '../../../values/value.js';
import { type Constant, type JavaClass, method } from '../../method.js';
import { STRING } from '../../parameters.js';
import { nullable } from '../../types.js';
import { chargeObject, objectOf, reading, Tool } from '../values.js';
import { TEMPORAL } from './parameters.js';
import {
  type Form,
  INSTANT,
  LOCAL_DATE,
  LOCAL_DATE_TIME,
  LOCAL_TIME,
  OFFSET_DATE_TIME,
  readIso,
  Temporal,
  ZONED_DATE_TIME,
} from './temporal.js';
import { ZONE, ZONE_TYPE, ZoneId } from './zone-id.js';

const TYPE = { class: 'java.time.format.DateTimeFormatter' };
const ISO_STEPS = 30;

interface Spelling {
  readonly write: (run: Run, value: Temporal, fields: Fields) => string;
  readonly read: (run: Run, text: string) => Fields;
}

class Formatter extends Tool {
  constructor(
    readonly spelling: Spelling,
    readonly zone?: Zone,
  ) {
    super();
  }

  get kind(): string {
    return 'DateTimeFormatter';
  }

  format(run: Run, value: Temporal): string {
    const { spelling, zone } = this;
    if (zone === undefined) return spelling.write(run, value, value.fields);
    return spelling.write(run, value, value.isExact ? value.moment.in(run, zone) : { ...value.fields, zone });
  }

  parse(run: Run, form: Form, text: string): Temporal {
    const fields = this.spelling.read(run, text);
    return Temporal.of(run, form, { ...fields, zone: fields.zone ?? this.zone });
  }
}

export const FORMATTER = objectOf(TYPE, Formatter);

function ofPattern(run: Run, _: null, source: string): Formatter {
  const pattern = compilePattern(run, source);
  return new Formatter({
    write: (run, _value, fields) => formatDate(run, pattern, fields),
    read: (run, text) => parseDate(run, pattern, text, 'smart'),
  });
}

/** Unlike `toString`, these always show the seconds, and no more decimals than they need. */
function iso(form: Form): Omit<Constant, 'help'> {
  const write: Spelling['write'] = (run, value, fields) => {
    run.charge(ISO_STEPS);
    for (const name of form.shows) if (name !== 'zone') required(fields, name);
    const { moment } = form === INSTANT ? value.to(run, form) : Temporal.of(run, form, fields);
    return form.print(moment, (nanos) => printTime(nanos, true, 1));
  };
  return { gives: TYPE, value: new Formatter({ write, read: (run, text) => readIso(run, form, text) }) };
}

export const FORMATTER_CLASS: JavaClass<Formatter> = {
  name: TYPE.class,
  isInstance: (value) => value instanceof Formatter,
  statics: {
    ofPattern: method({
      takes: [STRING('pattern')],
      gives: TYPE,
      help: "Writes and reads by Java's pattern letters, with English names.",
      cost: chargeObject,
      call: ofPattern,
    }),
  },
  methods: {
    format: method({
      takes: [TEMPORAL('value')],
      gives: 'text',
      help: 'The value as text. An instant needs `withZone`.',
      cost: chargeObject,
      call: (run, self, value) => self.format(run, value),
    }),
    withZone: method({
      takes: [ZONE('zone')],
      gives: TYPE,
      help: 'One that writes in this zone, and reads in it where the text has none.',
      cost: chargeObject,
      call: (_run, { spelling }, { zone }) => new Formatter(spelling, zone),
    }),
    getZone: method({
      ...reading<Formatter>(nullable(ZONE_TYPE), ({ zone }) => (zone === undefined ? null : ZoneId.of(zone))),
      help: 'What `withZone` gave it.',
    }),
  },
  constants: {
    ISO_LOCAL_DATE: { ...iso(LOCAL_DATE), help: '`2025-01-31`.' },
    ISO_LOCAL_TIME: { ...iso(LOCAL_TIME), help: '`22:15:30`.' },
    ISO_LOCAL_DATE_TIME: { ...iso(LOCAL_DATE_TIME), help: '`2025-01-31T22:15:30`.' },
    ISO_OFFSET_DATE_TIME: { ...iso(OFFSET_DATE_TIME), help: '`2025-01-31T22:15:30+01:00`.' },
    ISO_ZONED_DATE_TIME: { ...iso(ZONED_DATE_TIME), help: '`2025-01-31T22:15:30+01:00[Europe/Paris]`.' },
    ISO_INSTANT: { ...iso(INSTANT), help: '`2025-01-31T21:15:30Z`.' },
  },
};
