// JavaScript cannot tell 2.0 from 2, so a run notes the few host slots to which it wrote such a value.
import { Bytes } from '../budget/budget.js';
import type { Run, SlotNote, Value } from '../values/value.js';

export function noteSlot(run: Run, container: object, key: unknown, note: SlotNote): void {
  const { slots } = run.takeNotes();
  let notes = slots.get(container);
  if (notes === undefined) {
    run.allocate(Bytes.Table);
    slots.set(container, (notes = new Map<unknown, SlotNote>()));
  }
  run.charge(2);
  if (!notes.has(key)) {
    run.allocate(Bytes.Entry + Bytes.Object);
    run.charge(8);
  }
  notes.set(key, note);
}

export function forgetSlot(run: Run, container: object, key: unknown): void {
  run.notes?.slots.get(container)?.delete(key);
}

/** What the run stored in a slot, unless the host has since put something else there. */
export function recallSlot(run: Run, container: object, key: unknown, raw: unknown): Value | undefined {
  const note = run.notes?.slots.get(container)?.get(key);
  return note !== undefined && Object.is(note.raw, raw) ? note.value : undefined;
}

/** Follows the items of an array in which `removed` items from `start` on make way for `added` others. */
export function shiftSlotNotes(
  run: Run,
  array: readonly unknown[],
  start: number,
  removed: number,
  added: number,
): void {
  const notes = run.notes?.slots.get(array) as Map<number, SlotNote> | undefined;
  if (notes === undefined) return;
  const count = Math.min(array.length - start, notes.size);
  const indexes = count < notes.size ? Array.from({ length: count }, (_, i) => start + i) : [...notes.keys()];
  run.charge(count * 3);
  const moved = indexes.flatMap((index) => {
    const note = index < start ? undefined : notes.get(index);
    return note && notes.delete(index) && index >= start + removed ? [[index - removed + added, note] as const] : [];
  });
  for (const [index, note] of moved) notes.set(index, note);
}
