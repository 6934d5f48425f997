import { failure } from '../../../errors/fault.js';
import { isNumeric } from '../../../numbers/convert.js';
import type { RoundingMode } from '../../../numbers/rounding.js';
import type { Run } from '../../../values/value.js';
import { type Definition, type JavaClass, method, type Methods, type Row } from '../../method.js';
import { BOOLEAN } from '../../numbers/boolean.js';
import { MODE, ROUNDING, roundingValue } from '../../numbers/rounding-mode.js';
import { ANY, INT, optional, type ParameterType, STRING } from '../../parameters.js';
import { chargeObject, reading, setting, Tool } from '../values.js';
import { type NumberLayout, parseNumberPattern } from './number-pattern.js';
import { type ReadingOptions, readNumber } from './read-number.js';
import { writeNumber } from './write-number.js';

const TYPE = { class: 'java.text.DecimalFormat' };
const GENERAL = '#,##0.###';

type Options = NumberLayout & ReadingOptions;
type NameOf<T> = { [Name in keyof Options]: Options[Name] extends T ? Name : never }[keyof Options];

class DecimalFormat extends Tool {
  readonly options: Options;
  mode: RoundingMode = 'HALF_EVEN';

  constructor(run: Run, pattern: string, parseIntegerOnly = false) {
    super();
    this.options = { ...parseNumberPattern(run, pattern), parseIntegerOnly, parseBigDecimal: false };
  }

  get kind(): string {
    return 'DecimalFormat';
  }
}

/** The getter and the setter of an option. */
function property<T extends string | number | boolean>(
  name: NameOf<T>,
  type: ParameterType<T>,
  changes: (value: T, options: Options) => Partial<Options> = (value) => ({ [name]: value }),
): [string, Row<DecimalFormat>][] {
  const suffix = name[0].toUpperCase() + name.slice(1);
  const parameter = type('value');
  const getter = reading<DecimalFormat>(parameter.type, ({ options }) => options[name]);
  const setter = setting(parameter, ({ options }: DecimalFormat, value, run) => {
    if (typeof value === 'string') run.touch(value);
    Object.assign(options, changes(value, options));
  });
  return [
    [(parameter.type === 'boolean' ? 'is' : 'get') + suffix, method({ ...getter, help: 'That option.' })],
    [`set${suffix}`, method({ ...setter, help: 'Sets that option.' })],
  ];
}

/** Setting one bound moves the other if it must. */
function bounds(part: 'Integer' | 'Fraction'): [string, Row<DecimalFormat>][] {
  const [least, most] = [`minimum${part}Digits`, `maximum${part}Digits`] as const;
  const natural = (count: number): number => Math.max(count, 0);
  return [
    ...property(least, INT, (count, options) => ({ [least]: natural(count), [most]: Math.max(options[most], count) })),
    ...property(most, INT, (count, options) => ({
      [most]: natural(count),
      [least]: Math.min(options[least], natural(count)),
    })),
  ];
}

function groupingOf(groupingSize: number): Partial<Options> {
  if (groupingSize < 0 || groupingSize > 127) throw failure('the size of a group must be from 0 to 127');
  return { groupingSize };
}

const PROPERTIES: Methods<DecimalFormat> = Object.fromEntries([
  ...bounds('Integer'),
  ...bounds('Fraction'),
  ...property('groupingSize', INT, groupingOf),
  ...property('multiplier', INT),
  ...(['groupingUsed', 'decimalSeparatorAlwaysShown', 'parseIntegerOnly', 'parseBigDecimal'] as const).flatMap((name) =>
    property(name, BOOLEAN),
  ),
  ...(['positivePrefix', 'positiveSuffix', 'negativePrefix', 'negativeSuffix'] as const).flatMap((name) =>
    property(name, STRING),
  ),
]);

function preset(pattern: string, parseIntegerOnly?: boolean): Definition<null> {
  return reading(TYPE, (_, run) => new DecimalFormat(run, pattern, parseIntegerOnly));
}

const PRESETS: Methods<null> = {
  getInstance: method({ ...preset(GENERAL), help: 'With the pattern `#,##0.###`.' }),
  getNumberInstance: method({ ...preset(GENERAL), help: 'The same as `getInstance()`.' }),
  getIntegerInstance: method({ ...preset('#,##0', true), help: 'With the pattern `#,##0`. It reads no fraction.' }),
  getPercentInstance: method({ ...preset('#,##0%'), help: 'With the pattern `#,##0%`.' }),
};

const isFormat = (value: unknown): boolean => value instanceof DecimalFormat;

export const NUMBER_FORMAT_CLASSES: readonly JavaClass<DecimalFormat>[] = [
  {
    name: TYPE.class,
    isInstance: isFormat,
    constructors: [
      method({
        takes: [optional(STRING('pattern'))],
        gives: TYPE,
        help: 'Writes and reads numbers by a pattern such as `#,##0.00`, with English signs.',
        cost: chargeObject,
        call: (run, _, pattern = GENERAL) => new DecimalFormat(run, pattern),
      }),
    ],
    methods: {
      format: method({
        takes: [ANY('number')],
        gives: 'text',
        help: 'The number as text. A double is rounded by its exact binary value.',
        cost: chargeObject,
        call: (run, { options, mode }, number) => {
          if (!isNumeric(number)) throw failure('it formats only numbers');
          return writeNumber(run, options, mode, number);
        },
      }),
      parse: method({
        takes: [STRING('text')],
        gives: 'number',
        help: 'The number at the start of the text: an integer if it is whole.',
        cost: chargeObject,
        call: (run, { options }, text) => readNumber(run, options, text),
      }),
      applyPattern: method({
        ...setting(STRING('pattern'), ({ options }: DecimalFormat, pattern, run) =>
          Object.assign(options, parseNumberPattern(run, pattern)),
        ),
        help: 'Replaces its pattern.',
      }),
      getRoundingMode: method({
        ...reading<DecimalFormat>(MODE, ({ mode }) => roundingValue(mode)),
        help: 'At first `HALF_EVEN`.',
      }),
      setRoundingMode: method({
        ...setting(ROUNDING('rounding'), (self: DecimalFormat, mode) => (self.mode = mode)),
        help: 'Sets how it rounds.',
      }),
      ...PROPERTIES,
    },
  },
  { name: 'java.text.NumberFormat', isInstance: isFormat, statics: PRESETS },
];
