// `%t` in `String.format`.
import { integerOf } from '../../../numbers/convert.js';
import { toNumber } from '../../../numbers/whole.js';
import { isDate } from '../../../platform/realms.js';
import { millisOf } from '../../../time/clock.js';
import { formatDate } from '../../../time/format.js';
import { type Fields, Moment } from '../../../time/moment.js';
import { padded } from '../../../time/offset.js';
import { compilePattern } from '../../../time/pattern.js';
import { quantityOf } from '../../../time/quantities.js';
import { SECOND } from '../../../time/span.js';
import { defaultZone } from '../../../time/zone.js';
import type { Run, Value } from '../../../values/value.js';
import type { TimeFormat } from '../../text/format.js';
import { Temporal } from '../time/temporal.js';

const SPECIFIER_STEPS = 30;

// prettier-ignore
const PATTERNS: Readonly<Record<string, string | undefined>> = {
  H: 'HH', I: 'hh', k: 'H', l: 'h', M: 'mm', S: 'ss', L: 'SSS', N: 'SSSSSSSSS', p: 'a', z: 'Z', Z: 'z',
  B: 'MMMM', b: 'MMM', h: 'MMM', A: 'EEEE', a: 'EEE', Y: 'yyyy', y: 'yy', j: 'DDD', m: 'MM', d: 'dd', e: 'd',
  R: 'HH:mm', T: 'HH:mm:ss', r: 'hh:mm:ss a', D: 'MM/dd/yy', F: 'yyyy-MM-dd', c: 'EEE MMM dd HH:mm:ss z yyyy',
};

function momentOf(run: Run, value: Value): Moment | undefined {
  if (value instanceof Temporal) return value.moment;
  const millis = isDate(value) ? millisOf(value) : integerOf(value);
  return millis === undefined ? undefined : Moment.atMillis(run, toNumber(millis), defaultZone(run));
}

export const formatTime: TimeFormat = (run, specifier, value) => {
  run.charge(SPECIFIER_STEPS);
  const moment = momentOf(run, value);
  if (moment === undefined) return undefined;
  const letter = specifier.text.at(-1)!;
  const fields: Fields = value instanceof Temporal ? value.fields : moment;
  if (letter === 's' || letter === 'Q') {
    if (value instanceof Temporal && !value.isExact) return undefined;
    return String(letter === 's' ? moment.instant.floor(SECOND) : moment.millis);
  }
  if (letter === 'C') return padded(Math.floor(quantityOf(fields, 'yearOfEra') / 100), 2);
  const source = PATTERNS[letter];
  if (source === undefined) throw specifier.refuse('has an unknown conversion');
  const zone = fields.zone ?? (fields.offset === undefined ? undefined : moment.zone);
  const { day, nanos, offset } = fields;
  const text = formatDate(run, compilePattern(run, source), { day, nanos, offset, zone });
  return letter === 'p' ? text.toLowerCase() : text;
};
