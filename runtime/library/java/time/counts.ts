// Counts of 64 bits, which a double may not hold, to and from spans.
import { failure } from '../../../errors/fault.js';
import * as big from '../../../numbers/big-math.js';
import { fitsLong, toNumber, type Whole } from '../../../numbers/whole.js';
import { DAY, Span } from '../../../time/span.js';
import type { Run, Value } from '../../../values/value.js';
import { keepInteger } from '../../numbers/number.js';

/** Splitting a count that a double cannot hold. */
const LONG_STEPS = 100;

export function spanOf(run: Run, count: Whole, unit: number): Span {
  if (typeof count === 'number') return Span.of(count, unit);
  run.charge(LONG_STEPS);
  return new Span(toNumber(big.divide(run, count, DAY / unit)), toNumber(big.remainder(run, count, DAY / unit)) * unit);
}

/** Rounded down. */
export function unitsIn(run: Run, { days, nanos }: Span, unit: number): Whole {
  return big.add(run, big.multiply(run, days, DAY / unit), Math.floor(nanos / unit));
}

/** Rounded towards zero. */
export function wholeUnitsIn(run: Run, span: Span, unit: number): Whole {
  return span.isNegative ? big.negate(run, unitsIn(run, span.negated(), unit)) : unitsIn(run, span, unit);
}

export function asLong(run: Run, count: Whole): Value {
  if (!fitsLong(count)) throw failure('the result does not fit 64 bits');
  return keepInteger(run, count);
}
