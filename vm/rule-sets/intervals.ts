import type { Bound } from './condition.js';
import type { Positions } from './positions.js';

export interface Interval {
  readonly low: Bound;
  readonly high: Bound;
  readonly position: number;
}

/** Finds the intervals that hold a value. They are sorted by their low ends, and each stretch is a tree under its middle. */
export class Intervals {
  private readonly sorted: readonly Interval[];
  /** The highest end in the tree under each interval. */
  private readonly reaches: Bound[];

  /** Takes over the array. */
  constructor(intervals: Interval[]) {
    this.sorted = intervals.sort((a, b) => (a.low < b.low ? -1 : a.low > b.low ? 1 : 0));
    this.reaches = intervals.map(({ high }) => high);
    if (intervals.length > 0) this.measure(0, intervals.length);
  }

  findHolding(value: Bound, found: Positions, start = 0, end = this.sorted.length): void {
    while (start < end) {
      const middle = (start + end) >> 1;
      if (this.reaches[middle] < value) return;
      const { low, high, position } = this.sorted[middle];
      if (low > value) {
        end = middle;
      } else {
        if (value <= high) found.add(position);
        this.findHolding(value, found, start, middle);
        start = middle + 1;
      }
    }
  }

  private measure(start: number, end: number): Bound {
    const middle = (start + end) >> 1;
    let reach = this.reaches[middle];
    if (start < middle) reach = higher(reach, this.measure(start, middle));
    if (middle + 1 < end) reach = higher(reach, this.measure(middle + 1, end));
    return (this.reaches[middle] = reach);
  }
}

function higher(a: Bound, b: Bound): Bound {
  return a > b ? a : b;
}
