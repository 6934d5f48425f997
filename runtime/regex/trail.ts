import type { Run } from '../values/value.js';

/** No script and no host code runs during a match, so all matches can start on one array. */
const FIRST_ENTRIES = new Int32Array(1024);

/** The longest array that a run has paid for, which serves its later matches too. */
class Spare {
  entries = FIRST_ENTRIES;
}

/** The backtracker's stack: pairs of integers, which say what to try and what to undo when a way fails. */
export class Trail {
  height = 0;
  private entries = FIRST_ENTRIES;

  constructor(private readonly run: Run) {}

  push(below: number, above: number): void {
    if (this.height === this.entries.length) this.grow();
    this.entries[this.height++] = below;
    this.entries[this.height++] = above;
  }

  pop(): number {
    return this.entries[--this.height];
  }

  private grow(): void {
    const { entries, run } = this;
    const spare = run.local(Spare);
    if (spare.entries.length === entries.length) {
      run.allocate(entries.byteLength);
      spare.entries = new Int32Array(2 * entries.length);
    }
    spare.entries.set(entries);
    this.entries = spare.entries;
  }
}
