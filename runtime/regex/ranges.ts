// Sets of code points.

/** The first and last code point of each range, ascending, with gaps between the ranges. */
export type Ranges = readonly number[];

export const LAST_CODE_POINT = 0x10ffff;

/** In UTF-16 units. */
export function widthOf(code: number): number {
  return code > 0xffff ? 2 : 1;
}

export function unite(sets: readonly Ranges[]): Ranges {
  if (sets.length === 1) return sets[0];
  const pairs: [number, number][] = [];
  for (const set of sets) for (let i = 0; i < set.length; i += 2) pairs.push([set[i], set[i + 1]]);
  const result: number[] = [];
  for (const [first, last] of pairs.sort((a, b) => a[0] - b[0])) {
    const end = result.length - 1;
    if (end > 0 && first <= result[end] + 1) result[end] = Math.max(result[end], last);
    else result.push(first, last);
  }
  return result;
}

export function complement(set: Ranges): Ranges {
  const result: number[] = [];
  let next = 0;
  for (let i = 0; i < set.length; i += 2) {
    if (set[i] > next) result.push(next, set[i] - 1);
    next = set[i + 1] + 1;
  }
  if (next <= LAST_CODE_POINT) result.push(next, LAST_CODE_POINT);
  return result;
}

export function intersect(sets: readonly Ranges[]): Ranges {
  return complement(unite(sets.map(complement)));
}

export function overlap(a: Ranges, b: Ranges): boolean {
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i + 1] < b[j]) i += 2;
    else if (b[j + 1] < a[i]) j += 2;
    else return true;
  }
  return false;
}

export function includes(set: Ranges, code: number): boolean {
  let low = 0;
  for (let high = set.length >> 1; low < high;) {
    const middle = (low + high) >> 1;
    if (set[2 * middle + 1] < code) low = middle + 1;
    else high = middle;
  }
  return 2 * low < set.length && set[2 * low] <= code;
}
