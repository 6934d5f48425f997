import { LONGEST_NAME, nearestName } from '../../../runtime/errors/suggest.js';

/** So few are quicker to compare one by one. */
const MOST_SCANNED = 200;
const MOST_RIVALS = 3;

/** Names among which to find what a misspelt one meant, in a time that does not depend on how many they are. */
export class Names {
  /** Each name under itself, and under what is left of it without one of its letters. One slip apart, two names meet there. */
  private index: Map<string, string[]> | undefined;

  constructor(readonly all: readonly string[]) {}

  nearest(name: string): string | undefined {
    if (this.all.length <= MOST_SCANNED) return nearestName(name, this.all);
    const index = (this.index ??= indexOf(this.all));
    const rivals: string[] = [];
    for (const remnant of remnantsOf(name)) {
      if (rivals.push(...(index.get(remnant) ?? [])) >= MOST_RIVALS) break;
    }
    return nearestName(name, rivals);
  }
}

function indexOf(names: readonly string[]): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const name of names) {
    for (const remnant of remnantsOf(name)) {
      const filed = index.get(remnant);
      if (filed === undefined) index.set(remnant, [name]);
      else if (filed.length < MOST_RIVALS && filed.at(-1) !== name) filed.push(name);
    }
  }
  return index;
}

function* remnantsOf(name: string): Iterable<string> {
  if (name.length > LONGEST_NAME) return;
  const lower = name.toLowerCase();
  yield lower;
  for (let i = 0; i < lower.length; i++) yield lower.slice(0, i) + lower.slice(i + 1);
}
