import type { Budget } from '../budget/budget.js';

/** Native code moves at least this many items in the time of one step. */
const MOVES_PER_STEP = 32;
/** Spreading more arguments could overflow the stack. */
const MOST_SPREAD = 256;

/** Replaces `count` items from `start` on with `values`, and pays for moving those after them. */
export function replaceRange(
  budget: Budget,
  items: unknown[],
  start: number,
  count: number,
  values: readonly unknown[],
): void {
  budget.charge((items.length - start) * (values.length > MOST_SPREAD ? 3 : 1 / MOVES_PER_STEP));
  if (start === items.length && values.length === 1) {
    items.push(values[0]);
  } else if (values.length <= MOST_SPREAD) {
    items.splice(start, count, ...values);
  } else {
    const tail = items.splice(start);
    for (const value of values) items.push(value);
    for (let i = count; i < tail.length; i++) items.push(tail[i]);
  }
}

/** A stretch of an array that holds no items. Changes near it move only the items in between. */
export class Gap {
  size = 0;
  private start = 0;

  constructor(private readonly items: unknown[]) {}

  placeOf(index: number): number {
    return index < this.start ? index : index + this.size;
  }

  /** Like `replaceRange`, by indexes that pass over the gap. */
  splice(budget: Budget, start: number, count: number, values: readonly unknown[]): void {
    const { items } = this;
    if (this.size === 0) this.start = start;
    const isNearerTheEnd = start - this.start > items.length - this.size - start;
    if (isNearerTheEnd) return replaceRange(budget, items, start + this.size, count, values);
    this.moveTo(budget, start);
    this.size += count;
    if (this.size < values.length) this.widen(budget, values.length + ((items.length - this.start) >> 2));
    for (const value of values) items[this.start++] = value;
    this.size -= values.length;
  }

  close(budget: Budget): void {
    replaceRange(budget, this.items, this.start, this.size, []);
  }

  private moveTo(budget: Budget, start: number): void {
    const { items, size } = this;
    budget.charge(Math.abs(start - this.start) / MOVES_PER_STEP);
    for (let i = this.start; i < start; i++) items[i] = items[i + size];
    for (let i = this.start - 1; i >= start; i--) items[i + size] = items[i];
    this.start = start;
  }

  private widen(budget: Budget, by: number): void {
    const { items } = this;
    budget.charge((items.length - this.start + by) / MOVES_PER_STEP);
    for (let i = 0; i < by; i++) items.push(null);
    for (let i = items.length - 1; i >= this.start + by; i--) items[i] = items[i - by];
    this.size += by;
  }
}
