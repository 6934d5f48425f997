// A match ends at its first success, so a state that it reaches a second time has failed before. With a bit for each
// state at each position, a pattern without lookaround, atomic parts or backreferences takes linear time.
import { Bytes, type Budget } from '../budget/budget.js';
import { type Instruction, NONE } from './instructions.js';

const GROWTH_STEPS = 8;
const BYTES_PER_STEP = 32;

export class DeadEnds {
  private bits = new Uint8Array(0);

  constructor(
    private readonly budget: Budget,
    private readonly rows: number,
    private readonly from: number,
  ) {}

  /** Notes a state, and tells whether it was noted before. */
  revisits(row: number, position: number): boolean {
    const bit = (position - this.from) * this.rows + row;
    const index = Math.floor(bit / 8);
    if (index >= this.bits.length) this.grow(2 * index + Bytes.Object);
    const mask = 1 << (bit & 7);
    const known = this.bits[index];
    this.bits[index] = known | mask;
    return (known & mask) !== 0;
  }

  private grow(length: number): void {
    const { bits, budget } = this;
    budget.allocate(length - bits.length);
    budget.charge(GROWTH_STEPS + length / BYTES_PER_STEP);
    this.bits = new Uint8Array(length);
    this.bits.set(bits);
  }
}

/**
 * What lies ahead of an instruction depends on the counts of the loops around it, and on how many of their passes are
 * still empty. Without a position this gives a row of its own, for the inside of a run.
 */
export function rowOf({ row, loop: innermost }: Instruction, slots: Int32Array, position?: number): number {
  let counts = 0;
  let variant = position === undefined ? 0 : 1;
  for (let loop = innermost; loop !== null; loop = loop.outer) {
    if (loop.countSlot !== NONE) counts = counts * loop.copies + slots[loop.countSlot];
    if (loop.startSlot !== NONE && slots[loop.startSlot] === position) variant++;
  }
  return row + variant * (innermost?.counts ?? 1) + counts;
}
