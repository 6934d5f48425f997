// The host's searches: by path, with `*`, `?` and `**`.
import type { Entry } from './entry.js';

/** The nodes at a path that starts at `start`, at the root if it starts with `/`, or else with the name of `start`. */
export function atPath(start: Entry, path: string): Entry[] {
  const steps = path.split('/').filter((step) => step !== '');
  const from = path.startsWith('/') ? start.root : start;
  const found = follow(from, steps);
  // So that what `getPath` gives leads back to the node.
  return found.length === 0 && steps[0] === start.root.name ? follow(start.root, steps.slice(1)) : found;
}

function follow(start: Entry, steps: readonly string[]): Entry[] {
  return steps.reduce(
    (entries, step, index) => [...new Set(entries.flatMap((entry) => take(entry, step, index === steps.length - 1)))],
    [start],
  );
}

function take(entry: Entry, step: string, isLast: boolean): Entry[] {
  if (step === '.') return [entry];
  if (step === '**') return isLast ? [...entry.descendants()] : [entry, ...entry.descendants()];
  if (/[*?]/.test(step)) return [...entry.children.values()].filter(({ name }) => matches(step, name));
  const next = step === '..' ? entry.parent : entry.children.get(step);
  return next ? [next] : [];
}

/** Only the last `*` is ever tried again, so no pattern takes more than quadratic time. */
export function matches(pattern: string, name: string): boolean {
  let [p, n, star, resume] = [0, 0, -1, 0];
  while (n < name.length) {
    if (pattern[p] === '*') [star, resume] = [p++, n];
    else if (pattern[p] === '?' || pattern[p] === name[n]) [p, n] = [p + 1, n + 1];
    else if (star >= 0) [p, n] = [star + 1, ++resume];
    else return false;
  }
  return /^\**$/.test(pattern.slice(p));
}
