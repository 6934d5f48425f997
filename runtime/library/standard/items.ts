// Reading what a function takes for a list, and making the list that it gives.
import { Bytes } from '../../budget/budget.js';
import type { Collection } from '../../collections/collection.js';
import { ArrayList, List, Ownership } from '../../collections/list.js';
import type { Run, Value } from '../../values/value.js';

/** A host's plain array stays as it is, to be read without a view. */
export type Items = unknown[] | Collection;

export function collectionOf(items: Items): Collection {
  return Array.isArray(items) ? new ArrayList(items, Ownership.Shared) : items;
}

/** Only a set or a range is copied. */
export function listOf(run: Run, items: Items): List {
  const collection = collectionOf(items);
  return collection instanceof List ? collection : ArrayList.of(collection.toArray(run));
}

export function copyOf(run: Run, items: Items): Value[] {
  return collectionOf(items).toArray(run);
}

/** Takes over `values`, and pays for them. */
export function newList(run: Run, values: Value[] = []): ArrayList {
  run.charge(1 + values.length);
  run.allocate(Bytes.List + values.length * Bytes.Item);
  return ArrayList.of(values);
}

/** The bounds of JavaScript's `slice`, which counts from the end if they are negative. */
export function boundsOf(length: number, start = 0, end = length): [start: number, end: number] {
  const place = (index: number): number => (index < 0 ? Math.max(length + index, 0) : Math.min(index, length));
  return [place(start), Math.max(place(start), place(end))];
}
