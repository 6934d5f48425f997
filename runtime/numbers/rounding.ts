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
