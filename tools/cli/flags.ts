// The flags that commands share, in the groups that their help shows.
import { InvalidArgumentError, Option } from 'commander';
import { DEFAULT_LIMITS, type LimitName } from '../../runtime/errors/limits.js';
import { ROUNDING_MODES, type RoundingMode } from '../../runtime/numbers/rounding.js';
import type { JexlOptions } from '../../runtime/values/settings.js';
import { isZoneName } from '../../runtime/time/zone-name.js';
import { CHARSET } from '../../vm/engine/decode-text.js';
import { limitFlag } from './failure.js';

export const PRESETS = ['default', 'script', 'secure', 'all', 'none'] as const;

type LimitFlags = { readonly [Limit in LimitName as `max${Capitalize<Limit>}`]?: number };

/** What commander makes of the flags. Each command has only some of them. */
export interface Flags extends LimitFlags, Readonly<Partial<Omit<JexlOptions, 'mathContext' | 'mathScale'>>> {
  readonly charset: string;
  readonly rules?: boolean;
  readonly timeZone?: string;
  readonly params?: readonly string[];
  readonly expression?: boolean;
  readonly template?: boolean;
  readonly escape?: 'html';
  readonly features?: (typeof PRESETS)[number];
  readonly without?: readonly string[];
  readonly regex?: 'linear' | 'native';
  readonly division?: 'integer' | 'real';
  readonly precision?: number;
  readonly rounding?: RoundingMode;
  readonly scale?: number;
  readonly jit?: boolean;
  readonly context?: string;
  readonly each?: string;
  readonly keepGoing?: boolean;
  readonly stats?: boolean;
  readonly pretty?: boolean;
  readonly raw?: boolean;
  readonly output?: string;
  readonly strip?: boolean;
  readonly json?: boolean;
  readonly schema?: string;
  readonly sample?: string;
  readonly provided?: readonly string[];
}

const UNITS: Readonly<Record<string, number>> = { k: 1e3, m: 1e6, g: 1e9, kib: 2 ** 10, mib: 2 ** 20, gib: 2 ** 30 };

const LIMITS: Readonly<Record<LimitName, string>> = {
  steps: 'steps of one run',
  memory: 'bytes that one run allocates',
  depth: 'nested calls',
  time: 'milliseconds of one run',
  digits: 'digits of a big number',
  sourceLength: 'characters of source',
  nesting: 'nested brackets and statements',
};

function charsetFlag(): Option {
  return new Option('--charset <name>', 'the encoding of files without a byte-order mark')
    .default('utf-8')
    .argParser((name) => {
      if (CHARSET.accepts(name)) return name;
      throw new InvalidArgumentError(`Expected ${CHARSET.expected}.`);
    });
}

export function contextFlag(): Option {
  return new Option('--context <file>', "a JSON object of variables; '-' for standard input");
}

export function expressionFlag(): Option {
  return new Option('--expression', 'refuse statements').conflicts('template');
}

export function escapeFlag(): Option {
  return new Option('--escape <kind>', 'escape every value that a template interpolates').choices(['html']);
}

export function statsFlag(): Option {
  return new Option('--stats', 'print the steps, memory and time used to standard error');
}

export function prettyFlag(): Option {
  return new Option('--pretty', 'indent the JSON');
}

export function dataFlags(): Option[] {
  return [
    contextFlag(),
    new Option('--each <file>', "run once for each object of a JSON Lines file; '-' for standard input"),
    new Option('--keep-going', 'with --each, report a bad record and go on'),
  ];
}

export function schemaFlags(): Option[] {
  return [
    new Option('--schema <file>', 'a JSON Schema of the context').conflicts('template'),
    new Option('--sample <file>', 'a context, or an array or JSON Lines of them').conflicts(['schema', 'template']),
    new Option('--provided <names>', 'functions and classes that the host adds, as in rate,my.Money').argParser(
      (text, earlier: readonly string[] = []) => [...earlier, ...text.split(',').map((name) => name.trim())],
    ),
  ];
}

export function sourceFlags(): Option[] {
  const params = new Option('--params <names>', 'the names of the parameters, as in a,b').argParser(parseNames);
  return [...inGroup('Source:', [params]), ...languageFlags()];
}

/** Every command that makes an engine has these. */
export function languageFlags(): Option[] {
  return inGroup('Source:', [
    new Option('--rules', "the rule engine, with JavaScript's functions and JSON's numbers"),
    new Option('--time-zone <name>', 'the zone of dates, such as Europe/Lisbon (default: UTC)').argParser(parseZone),
    new Option('--features <preset>', 'the parts of the language allowed').choices(PRESETS),
    new Option('--without <features>', 'features to refuse, as in loops,lambda').argParser(parseNames),
    new Option('--regex <engine>', 'native lets patterns backtrack for free').choices(['linear', 'native']),
    charsetFlag(),
  ]);
}

export function evaluationFlags(): Option[] {
  return inGroup('Evaluation:', [
    new Option('--no-strict', 'unknown variables and methods give null, and null operands count as zero'),
    new Option('--strict-arithmetic', 'null operands and division by zero are errors, even with --no-strict'),
    new Option('--no-strict-arithmetic', 'null operands and division by zero are not errors'),
    new Option('--silent', 'an error while running is a warning, and the result is null'),
    new Option('--no-safe', 'navigating through null is an error'),
    new Option('--no-antish', 'a.b.c never names one variable'),
    new Option('--lexical', 'a var ends with its block'),
    new Option('--lexical-shade', 'using a local after its block is an error'),
    new Option('--strict-interpolation', 'back-quoted text is always a string'),
    new Option('--boolean-logical', '&& and || give a boolean'),
    new Option('--const-capture', 'a function cannot assign to a local that it captured'),
    new Option('--division <kind>', 'whether 7 / 2 is 3 or 3.5').choices(['integer', 'real']),
    new Option('--precision <digits>', 'the significant digits of decimal results').argParser(parseCount),
    new Option('--rounding <mode>', 'how decimals round').choices(ROUNDING_MODES),
    new Option('--scale <digits>', 'round decimal operands to this many places').argParser(parseCount),
    new Option('--no-jit', 'never generate JavaScript'),
  ]);
}

/** By default, of all the limits. */
export function limitFlags(limits = Object.keys(LIMITS) as readonly LimitName[]): Option[] {
  const flags = limits.map((limit) => {
    const standard = DEFAULT_LIMITS[limit] === Infinity ? 'none' : DEFAULT_LIMITS[limit];
    return new Option(`${limitFlag(limit)} <n>`, `${LIMITS[limit]} (default: ${standard})`).argParser(parseLimit);
  });
  return inGroup('Limits (such as 5000, 10k, 64MiB or none):', flags);
}

function inGroup(heading: string, flags: Option[]): Option[] {
  return flags.map((flag) => flag.helpGroup(heading));
}

function parseNames(text: string, earlier: readonly string[] = []): string[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.every((name) => /^[A-Za-z_$@][\w$@]*$/.test(name))) return [...earlier, ...names];
  throw new InvalidArgumentError('Expected names with commas between them.');
}

function parseZone(name: string): string {
  if (isZoneName(name)) return name;
  throw new InvalidArgumentError('Expected the name of a time zone, such as Europe/Lisbon.');
}

function parseCount(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a whole number.');
}

function parseLimit(text: string): number {
  if (/^(?:none|Infinity)$/i.test(text)) return Infinity;
  const [, digits, unit] = /^(\d+(?:e\d+)?)([kmg](?:ib)?)?$/.exec(text.toLowerCase().replaceAll('_', '')) ?? [];
  const limit = Number(digits) * (unit === undefined ? 1 : UNITS[unit]);
  if (Number.isSafeInteger(limit)) return limit;
  throw new InvalidArgumentError('Expected a whole number such as 5000, 10k or 64MiB, or none.');
}
