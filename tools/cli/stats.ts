import type { RunResult } from '../../vm/index.js';

/** What --stats prints: the steps and time of all runs, and the memory of the largest. */
export class Stats {
  private runs = 0;
  private steps = 0;
  private memory = 0;
  private milliseconds = 0;

  measure<T extends Omit<RunResult, 'value'>>(run: () => T): T {
    const start = performance.now();
    const result = run();
    this.milliseconds += performance.now() - start;
    this.runs++;
    this.steps += result.steps;
    this.memory = Math.max(this.memory, result.memory);
    return result;
  }

  toString(): string {
    const { runs, steps, memory, milliseconds } = this;
    return `runs: ${runs}, steps: ${steps}, memory: ${memory} bytes, time: ${milliseconds.toFixed(1)} ms`;
  }
}
