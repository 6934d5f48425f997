import { type Budget, Bytes } from '../budget/budget.js';
import { Builtin, type Run, type Value } from './value.js';

const FIRST_CAPACITY = 32;
const BUFFER_STEPS = 8;
const BUFFER_BYTES = 200;

/** Characters that a loop copies, and that native code moves, in the time of one step. */
const COPIES_PER_STEP = 8;
const MOVES_PER_STEP = 128;

/** Characters passed to one call of `fromCharCode`, on the stack. */
const CHUNK = 4096;

/** Java's `StringBuilder`. It is a buffer, since a string would be copied at each change that follows a read. */
export class StringBuilder extends Builtin {
  length = 0;
  private units: Uint16Array;
  /** The characters as a string, until they change. */
  private text: string | null = '';

  constructor(budget: Budget) {
    super();
    this.units = newBuffer(budget, FIRST_CAPACITY);
  }

  get kind(): string {
    return 'string builder';
  }

  unitAt(index: number): number {
    return this.units[index];
  }

  /** Replaces the characters from `start` to `end`. Callers check indexes. */
  replace(budget: Budget, start: number, end: number, text: string): this {
    budget.touch(text);
    budget.charge(1 + text.length / COPIES_PER_STEP + (this.length - end) / MOVES_PER_STEP);
    const oldLength = this.length;
    this.resize(budget, oldLength + text.length - (end - start));
    const { units } = this;
    if (end < oldLength && text.length !== end - start) units.copyWithin(start + text.length, end, oldLength);
    for (let i = 0; i < text.length; i++) units[start + i] = text.charCodeAt(i);
    return this;
  }

  /** Cuts the text, or pads it with U+0000. */
  setLength(budget: Budget, length: number): void {
    const oldLength = this.length;
    budget.charge(1 + Math.max(length - oldLength, 0) / MOVES_PER_STEP);
    this.resize(budget, length);
    this.units.fill(0, oldLength, length);
  }

  /** Keeps each surrogate pair in its order. */
  reverse(budget: Budget): this {
    budget.charge(4 + this.length / COPIES_PER_STEP);
    const units = this.units.subarray(0, this.length).reverse();
    for (let i = 1; i < units.length; i++) {
      const low = units[i - 1];
      if ((low & 0xfc00) === 0xdc00 && (units[i] & 0xfc00) === 0xd800) {
        units[i - 1] = units[i];
        units[i++] = low;
      }
    }
    this.text = null;
    return this;
  }

  substring(budget: Budget, start: number, end: number): string {
    budget.allocateText(end - start);
    budget.charge(8 + (end - start) / 4);
    const chunks: string[] = [];
    for (let i = start; i < end; i += CHUNK)
      chunks.push(Reflect.apply(String.fromCharCode, null, this.units.subarray(i, Math.min(i + CHUNK, end))) as string);
    return chunks.join('');
  }

  print(run: Run): string {
    return (this.text ??= this.substring(run, 0, this.length));
  }

  toHost(run: Run): unknown {
    return this.print(run);
  }

  private resize(budget: Budget, length: number): void {
    if (length > this.units.length) {
      const units = newBuffer(budget, Math.max(length, 2 * this.units.length));
      units.set(this.units);
      this.units = units;
    }
    this.length = length;
    this.text = null;
  }
}

function newBuffer(budget: Budget, capacity: number): Uint16Array {
  budget.allocate(BUFFER_BYTES + capacity * Bytes.Character);
  budget.charge(BUFFER_STEPS + capacity / MOVES_PER_STEP);
  return new Uint16Array(capacity);
}

export type CharSequence = string | StringBuilder;

export const BUILDER = { class: 'java.lang.StringBuilder' };

export function isCharSequence(value: Value): value is CharSequence {
  return typeof value === 'string' || value instanceof StringBuilder;
}

export function textOf(run: Run, sequence: CharSequence): string {
  return typeof sequence === 'string' ? sequence : sequence.print(run);
}
