// V8 leaves a deleted entry in its bucket until the table fills up, which a large table seldom does, so adding and
// deleting one key again and again makes each search for it slower. It also hashes a bigint by its low bits alone.
import type { Run } from '../values/value.js';

/** A smaller table is rebuilt before any bucket grows long. */
export const CROWDABLE_SIZE = 32;

const ENTRIES_PER_STEP = 2;

/** For each of the host's Maps and Sets, how many entries the run has left in the way of each key. */
class Crowds {
  readonly byContainer = new Map<object, Map<unknown, number>>();
}

type Container = Map<unknown, unknown> | Set<unknown>;

function bucketOf(hostKey: unknown): unknown {
  if (typeof hostKey === 'bigint') return `${BigInt.asUintN(32, hostKey)}`;
  return typeof hostKey === 'number' ? `${hostKey}` : hostKey;
}

/** Notes that a key was added (1) or deleted (-1). */
export function noteCrowding(run: Run, container: Container, hostKey: unknown, change: 1 | -1): void {
  if (container.size < CROWDABLE_SIZE || change > 0 !== (typeof hostKey === 'bigint')) return;
  run.takeNotes();
  const { byContainer } = run.local(Crowds);
  const crowds = byContainer.get(container) ?? new Map<unknown, number>();
  const bucket = bucketOf(hostKey);
  run.charge(4);
  byContainer.set(container, crowds.set(bucket, (crowds.get(bucket) ?? 0) + 1));
}

export function payForCrowding(run: Run, container: Container, hostKey: unknown): void {
  if (run.notes === null || container.size < CROWDABLE_SIZE) return;
  const crowd = run.local(Crowds).byContainer.get(container)?.get(bucketOf(hostKey)) ?? 0;
  run.charge(1 + Math.min(crowd, 4 * container.size) / ENTRIES_PER_STEP);
}
