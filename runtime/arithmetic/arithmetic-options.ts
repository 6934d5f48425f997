import {
  BOOLEAN,
  checkOptions,
  COUNT,
  either,
  OBJECT,
  oneOf,
  type OptionRule,
  overlay,
} from '../errors/check-options.js';
import { ROUNDING } from '../numbers/decimal.js';
import type { MathContext } from '../numbers/rounding.js';
import type { ArithmeticSettings } from './bridge.js';

/** The options of a `JexlArithmetic`. */
export interface JexlArithmeticOptions {
  /** Null operands and division by zero are errors. Default true. */
  readonly strict?: boolean;
  /** The significant digits of decimal results (0 for all), and their rounding. Default 34 and `'HALF_EVEN'`. */
  readonly mathContext?: Partial<MathContext>;
  /** The digits after the point to which decimal operands are rounded. Default null, for none. */
  readonly mathScale?: number | null;
  /** What `7 / 2` gives: 3 if `'integer'`, the default, and 3.5 if `'real'`. */
  readonly division?: 'integer' | 'real';
}

const NULL: OptionRule = { expected: 'null', accepts: (value) => value === null };

/** @internal `base`, changed by the options that are given. */
export function applyOptions(base: ArithmeticSettings, options: JexlArithmeticOptions): ArithmeticSettings {
  checkOptions('arithmetic option', options, {
    strict: BOOLEAN,
    mathContext: OBJECT,
    mathScale: either(COUNT, NULL),
    division: oneOf('integer', 'real'),
  });
  const {
    strict = base.strictArithmetic,
    mathContext = {},
    mathScale = base.mathScale,
    division = base.division,
  } = options;
  checkOptions('mathContext option', mathContext, { precision: COUNT, rounding: ROUNDING });
  return {
    strictArithmetic: strict,
    mathContext: Object.freeze(overlay(base.mathContext, mathContext)),
    mathScale,
    division,
  };
}
