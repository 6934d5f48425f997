import { failure } from '../errors/fault.js';

/** Java's rounding modes, in the order of their numbers. */
export const ROUNDING_MODES = [
  'UP',
  'DOWN',
  'CEILING',
  'FLOOR',
  'HALF_UP',
  'HALF_DOWN',
  'HALF_EVEN',
  'UNNECESSARY',
] as const;

/** How a decimal loses digits, as in Java's `RoundingMode`. */
export type RoundingMode = (typeof ROUNDING_MODES)[number];

/** The significant digits that decimal results keep (0 for all), and how the rest are rounded. */
export interface MathContext {
  /** Significant digits; 0 for all. */
  readonly precision: number;
  /** What happens to the digits beyond them. */
  readonly rounding: RoundingMode;
}

/** Keeps every digit. */
export const EXACT: MathContext = { precision: 0, rounding: 'UNNECESSARY' };

/** @internal `half` compares what is cut off with one half. */
export function roundsAway(mode: RoundingMode, sign: number, half: number, isOdd: boolean): boolean {
  switch (mode) {
    case 'UP':
      return true;
    case 'DOWN':
      return false;
    case 'CEILING':
      return sign > 0;
    case 'FLOOR':
      return sign < 0;
    case 'HALF_UP':
      return half >= 0;
    case 'HALF_DOWN':
      return half > 0;
    case 'HALF_EVEN':
      return half > 0 || (half === 0 && isOdd);
    case 'UNNECESSARY':
      throw failure('digits would be lost; give a rounding mode');
  }
}

export const DECIMAL128: MathContext = Object.freeze({ precision: 34, rounding: 'HALF_EVEN' });
