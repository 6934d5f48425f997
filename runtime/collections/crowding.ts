// V8 leaves a deleted entry in its bucket until the table fills up, which a large table seldom does. So every walk passes
// the gaps, and adding and deleting one key again and again makes each search for it slower. It also hashes a bigint by
// its low bits alone. A host's container outlives the run, and so does the record of what scripts did to it.
import type { Run } from '../values/value.js';

/** A smaller table is rebuilt before any bucket grows long. */
export const CROWDABLE_SIZE = 32;

/** A table is rebuilt by the time that it has this many gaps for each entry. */
const MOST_GAPS = 4;
const ENTRIES_PER_STEP = 2;
const GAPS_PER_STEP = 16;

type Container = Map<unknown, unknown> | Set<unknown>;

class Wear {
  gaps = 0;
  /** By the hash of a key, how many entries are in its way. Those before the older half are gone. */
  newer = new Map<number, number>();
  older = new Map<number, number>();
  noted = 0;
}

const WEAR = new WeakMap<Container, Wear>();

const SERIALS = new WeakMap<object, number>();
let lastSerial = 0;

/** A number, so that the record keeps no key alive. */
function bucketOf(run: Run, hostKey: unknown): number {
  if (typeof hostKey === 'bigint') return Number(BigInt.asIntN(32, hostKey));
  if (Object(hostKey) !== hostKey) return run.hash(hostKey ?? null);
  if (!SERIALS.has(hostKey as object)) SERIALS.set(hostKey as object, (lastSerial += 1) + 0.5);
  return SERIALS.get(hostKey as object)!;
}

/** Notes that a key was added (1) or deleted (-1). */
export function noteCrowding(run: Run, container: Container, hostKey: unknown, change: 1 | -1): void {
  if (container.size < CROWDABLE_SIZE || (change > 0 && typeof hostKey !== 'bigint')) return;
  let wear = WEAR.get(container);
  if (wear === undefined) WEAR.set(container, (wear = new Wear()));
  if (change < 0) wear.gaps++;
  if (++wear.noted > MOST_GAPS * container.size)
    [wear.older, wear.newer, wear.noted] = [wear.newer, new Map<number, number>(), 0];
  const bucket = bucketOf(run, hostKey);
  run.charge(4);
  wear.newer.set(bucket, (wear.newer.get(bucket) ?? 0) + 1);
}

export function payForCrowding(run: Run, container: Container, hostKey: unknown): void {
  const wear = container.size < CROWDABLE_SIZE ? undefined : WEAR.get(container);
  if (wear === undefined) return;
  const bucket = bucketOf(run, hostKey);
  const crowd = (wear.newer.get(bucket) ?? 0) + (wear.older.get(bucket) ?? 0);
  run.charge(1 + Math.min(crowd, MOST_GAPS * container.size) / ENTRIES_PER_STEP);
}

export function stepsForGaps(gaps: number, size: number): number {
  return Math.min(gaps, MOST_GAPS * size) / GAPS_PER_STEP;
}

export function payForGaps(run: Run, container: Container): void {
  run.charge(stepsForGaps(WEAR.get(container)?.gaps ?? 0, container.size));
}
