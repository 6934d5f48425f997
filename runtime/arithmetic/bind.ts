// What an engine needs of a JexlArithmetic.
import type { Operators } from '../values/value.js';
import type { ArithmeticSettings } from './bridge.js';
import { JexlArithmetic } from './jexl-arithmetic.js';

/** `base` itself, by default `STANDARD_OPERATORS`, if the arithmetic overrides nothing. */
export function operatorsOf(arithmetic: JexlArithmetic, base?: Operators): Operators {
  return JexlArithmetic.bridgeOf(arithmetic).operators(base);
}

export function arithmeticSettings(arithmetic: JexlArithmetic): ArithmeticSettings {
  return JexlArithmetic.bridgeOf(arithmetic).settings;
}
