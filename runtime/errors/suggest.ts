import { quote } from './wording.js';

// These bound the search, since a script chooses the name and a context may be huge.
export const LONGEST_NAME = 64;
const MOST_CANDIDATES = 2000;

/** `; did you mean 'x'?`, or nothing. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  return suggesting(nearestName(name, candidates));
}

export function suggesting(name: string | undefined): string {
  return name === undefined ? '' : `; did you mean ${quote(name)}?`;
}

/** The candidate that `name` most plausibly misspells. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  let nearest: string | undefined;
  let tolerance = Math.min(3, Math.floor(name.length / 3));
  let seen = 0;
  const letters = lettersOf(name);
  for (const candidate of candidates) {
    if (++seen > MOST_CANDIDATES) break;
    if (candidate === name || Math.abs(candidate.length - name.length) > tolerance) continue;
    // Each letter that the candidate lacks takes an edit.
    if (countBits(letters & ~lettersOf(candidate)) > tolerance) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance <= tolerance) {
      nearest = candidate;
      tolerance = distance - 1;
    }
  }
  return nearest;
}

/** One bit for each letter of the alphabet, in either case. Other characters share them. */
function lettersOf(name: string): number {
  let letters = 0;
  for (let i = 0; i < name.length; i++) letters |= 1 << name.charCodeAt(i);
  return letters;
}

function countBits(bits: number): number {
  return bits === 0 ? 0 : 1 + countBits(bits & (bits - 1));
}

/** Counts insertions, deletions, replacements and swaps of neighbours. What both start or end with takes none. */
function editDistance(a: string, b: string): number {
  let [start, end] = [0, 0];
  while (start < a.length && a[start] === b[start]) start++;
  while (start + end < Math.min(a.length, b.length) && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  [a, b] = [a.slice(start, a.length - end), b.slice(start, b.length - end)];
  let beforeLast: number[] = [];
  let last: number[] = [];
  for (let j = 0; j <= b.length; j++) last.push(j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
      }
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}
