import { DECIMAL128, type MathContext } from '../numbers/rounding.js';

/** The options that shape a run. An engine sets them; a context, a single run or a pragma may change them. */
export interface JexlOptions {
  /** Unknown variables, methods and constructors are errors; else they give null. Default true. */
  strict: boolean;
  /** An error while running goes to the logger, and the result is null. Default false. */
  silent: boolean;
  /** Navigating through null gives null. Default true. */
  safe: boolean;
  /** `a.b.c` may name one variable. Default true. */
  antish: boolean;
  /** A `var` ends with its block and cannot be declared twice. Default false. */
  lexical: boolean;
  /** Using a local after its block is an error, even if the context has the name. Default false. */
  lexicalShade: boolean;
  /** Back-quoted text is always a string. Default false. */
  strictInterpolation: boolean;
  /** `&&` and `||` give a boolean instead of an operand. Default false. */
  booleanLogical: boolean;
  /** A function cannot assign to a local that it captured. Default false. */
  constCapture: boolean;
  /** A cancelled run throws; else it gives null. Default true. */
  cancellable: boolean;
  /** Null operands and division by zero are errors. Default: as the engine's arithmetic. */
  strictArithmetic: boolean;
  /** The precision and rounding of decimal results. Default: as the engine's arithmetic. */
  mathContext: MathContext;
  /** The scale to which decimal operands are rounded, or null for none. Default: as the engine's arithmetic. */
  mathScale: number | null;
}

/** The options in force during a run. */
export interface Settings extends Readonly<JexlOptions> {
  readonly division: 'integer' | 'real';
  readonly regex: 'linear' | 'native';
  readonly readOnly: boolean;
  readonly contextMethods: boolean;
  readonly timeZone: string;
  readonly now: () => Date;
  /** Whether 5.0 differs from 5, as in Java. If not, as in JSON, no value is a WholeDouble. Fixed for an engine. */
  readonly hasWholeDoubles: boolean;
  /**
   * Whether `strict: false`, `?.`, `??`, `?:`, `size` and `empty` hide an unknown method or a null operand, as in Java.
   * If not, they forgive only what the data lacks. Fixed for an engine.
   */
  readonly hidesMistakes: boolean;
  /** Whether null stands for absent data: every step from it gives null, and only an operator may refuse it. Fixed too. */
  readonly isNullAbsence: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  strict: true,
  silent: false,
  safe: true,
  antish: true,
  lexical: false,
  lexicalShade: false,
  strictInterpolation: false,
  booleanLogical: false,
  constCapture: false,
  cancellable: true,
  strictArithmetic: true,
  mathContext: DECIMAL128,
  mathScale: null,
  division: 'integer',
  regex: 'linear',
  readOnly: false,
  contextMethods: false,
  timeZone: 'UTC',
  now: () => new Date(),
  hasWholeDoubles: true,
  hidesMistakes: true,
  isNullAbsence: false,
};

const READ_ONLY = new WeakMap<Settings, Settings>();

export function asReadOnly(settings: Settings): Settings {
  if (settings.readOnly) return settings;
  let derived = READ_ONLY.get(settings);
  if (derived === undefined) READ_ONLY.set(settings, (derived = { ...settings, readOnly: true }));
  return derived;
}
