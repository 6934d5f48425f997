import { doubleValue } from '../../numbers/convert.js';
import { Decimal } from '../../numbers/decimal.js';
import { readDecimal } from '../../numbers/parse.js';
import { isDate } from '../../platform/realms.js';
import { millisOf } from '../../time/clock.js';
import type { Run, Value } from '../../values/value.js';
import { DATE_TYPE } from '../date.js';
import { CONSTANT, METERED } from '../method.js';
import { parameterType } from '../parameters.js';
import { type Functions, row } from './function.js';
import { parseJson, toJson } from './json.js';
import { typeOf } from './kinds.js';
import { canonical, decimalOf, readNumber } from './number-forms.js';
import { NUMBER, ORDERED, type Scalar, TEXT, VALUE } from './parameters.js';

const COUNTABLE = parameterType({ either: ['text', 'number', 'boolean', DATE_TYPE] }, (value) =>
  typeof value === 'boolean' ? Number(value) : ORDERED.convert(value),
);

const DIGITS = parameterType({ either: ['text', 'number'] }, (value) => TEXT.convert(value) ?? NUMBER.convert(value));

export const CONVERSION_FUNCTIONS: Functions = {
  number: row({
    receiver: COUNTABLE('value'),
    gives: 'number',
    help: 'The number that a text spells, or that is nearest to a decimal; 1 or 0 for true or false; the milliseconds of a date.',
    cost: METERED,
    call: toNumber,
  }),
  decimal: row({
    receiver: DIGITS('value'),
    gives: 'decimal',
    help: 'The exact decimal with the digits of a text or a number, for money.',
    cost: METERED,
    call: (run, value) =>
      typeof value === 'string' ? (run.scan(value), readDecimal(run, value.trim())) : decimalOf(run, value),
  }),
  text: row({
    receiver: VALUE('value'),
    gives: 'text',
    help: 'The value as text.',
    cost: METERED,
    call: (run, value) => run.print(value),
  }),
  parseJson: row({
    receiver: TEXT('json'),
    gives: 'any',
    help: 'The value that a JSON text holds.',
    cost: METERED,
    call: parseJson,
  }),
  toJson: row({ receiver: VALUE('value'), gives: 'text', help: 'The value as JSON.', cost: METERED, call: toJson }),
  typeOf: row({
    receiver: VALUE('value'),
    gives: 'text',
    help: 'One of `number`, `text`, `boolean`, `list`, `set`, `map`, `date`, `function` and `object`.',
    cost: CONSTANT,
    call: (_run, value) => typeOf(value),
  }),
};

function toNumber(run: Run, value: Scalar): Value {
  if (typeof value === 'string') return readNumber(run, value);
  if (isDate(value)) return millisOf(value);
  if (value instanceof Decimal) return doubleValue(run, value) + 0;
  const simplest = canonical(run, value);
  return Number.isSafeInteger(simplest) ? simplest : value;
}
