// Searches for plain text. They pay for a window at a time, so that a loop over the hits in a long text is linear.
import type { Budget } from '../../budget/budget.js';

const FIRST_WINDOW = 32;

/** Java's `indexOf`. */
export function indexOf(budget: Budget, text: string, part: string, from = 0): number {
  budget.touch(text);
  budget.touch(part);
  let start = Math.min(Math.max(from, 0), text.length);
  for (let size = FIRST_WINDOW; start + size + part.length < text.length; start += size, size *= 2) {
    chargeSearch(budget, size, part);
    const index = text.slice(start, start + size + part.length - 1).indexOf(part);
    if (index >= 0) return start + index;
  }
  chargeSearch(budget, text.length - start - part.length + 1, part);
  return text.indexOf(part, start);
}

/** Java's `lastIndexOf`. */
export function lastIndexOf(budget: Budget, text: string, part: string, from = text.length): number {
  budget.touch(text);
  budget.touch(part);
  let last = Math.min(from, text.length - part.length);
  for (let size = FIRST_WINDOW; last >= 0; last -= size, size *= 2) {
    const start = Math.max(last - size + 1, 0);
    chargeSearch(budget, last - start + 1, part);
    const index = text.slice(start, last + part.length).lastIndexOf(part);
    if (index >= 0) return start + index;
  }
  return -1;
}

/** At worst, nearly all of `part` matches at each place. */
function chargeSearch(budget: Budget, places: number, part: string): void {
  if (places > 0) budget.charge((places * (part.length + 6)) / 32);
}
