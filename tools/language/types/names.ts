import { LONGEST_NAME, nearestName } from '../../../runtime/errors/suggest.js';

/** So few are quicker to compare one by one. */
const MOST_SCANNED = 200;
const MOST_RIVALS = 3;

/** Arbitrary weights, one for each place in a name. */
const WEIGHTS = Array.from({ length: LONGEST_NAME }, (_, place) => Math.floor(Math.sin(place + 1) * 2 ** 31));

/** Names among which to find what a misspelt one meant, in a time that does not depend on how many they are. */
export class Names {
  /** Each name under its hashes. Two names that are one slip apart have one in common. */
  private index: Map<number, string[]> | undefined;
  private set: ReadonlySet<string> | undefined;

  constructor(readonly all: readonly string[]) {}

  has(name: string): boolean {
    return (this.set ??= new Set(this.all)).has(name);
  }

  nearest(name: string): string | undefined {
    if (this.all.length <= MOST_SCANNED) return nearestName(name, this.all);
    const index = (this.index ??= indexOf(this.all));
    const rivals: string[] = [];
    for (const hash of hashesOf(name)) {
      const filed = index.get(hash);
      if (filed !== undefined && rivals.push(...filed) >= MOST_RIVALS) break;
    }
    return nearestName(name, rivals);
  }
}

function indexOf(names: readonly string[]): Map<number, string[]> {
  const index = new Map<number, string[]>();
  for (const name of names) {
    for (const hash of hashesOf(name)) {
      const filed = index.get(hash);
      if (filed === undefined) index.set(hash, [name]);
      else if (filed.length < MOST_RIVALS && filed.at(-1) !== name) filed.push(name);
    }
  }
  return index;
}

/** Of the name in either case, and of what is left without each of its letters. */
function hashesOf(name: string): number[] {
  if (name.length > LONGEST_NAME) return [];
  const letterAt = (place: number): number => name.charCodeAt(place) | 32;
  let hash = 0;
  for (let place = 0; place < name.length; place++) hash += Math.imul(letterAt(place), WEIGHTS[place]);
  const hashes = [hash >> 2];
  // The gap moves from the end to the start, and each time one letter takes the place of the one before it.
  for (let gap = name.length - 1; gap >= 0; gap--) {
    hash += Math.imul((gap + 1 < name.length ? letterAt(gap + 1) : 0) - letterAt(gap), WEIGHTS[gap]);
    hashes.push(hash >> 2);
  }
  return hashes;
}
