// JavaScript cannot count an object's keys, or find a Map's key by content, without visiting them all. For a large
// container a run does that once, and keeps the result up to date until host code has had a chance to change it.
import type { Run, Table } from '../values/value.js';

/** A smaller container is quicker to visit again than to keep track of. */
const LARGE_CONTAINER = 64;

class Census {
  /** How many keys a plain object has. */
  readonly sizes = new Map<object, number>();
  /** The keys of a Map or Set that compare by content, each mapped to the container's own key. */
  readonly indexes = new Map<object, Table>();
}

export function knownCensus(run: Run): Census | undefined {
  return run.notes === null ? undefined : run.local(Census);
}

/** Whether a census of a container this large pays. A host's own operators might change it unannounced. */
export function deservesCensus(run: Run, size: number): boolean {
  return size >= LARGE_CONTAINER && run.operators.overridden.size === 0;
}

export function takeCensus(run: Run): Census {
  run.takeNotes();
  return run.local(Census);
}

/** Must follow anything that may add or remove keys of a host's container other than through its table. */
export function forgetCensus(run: Run): void {
  const census = knownCensus(run);
  if (census?.sizes.size) census.sizes.clear();
  if (census?.indexes.size) census.indexes.clear();
}
