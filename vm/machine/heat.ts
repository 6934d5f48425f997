// When a program is worth generating code for.

/** About where generating code has cost as much as interpreting. */
const HOT_STEPS = 20_000;

/**
 * Hundreds of short programs that take turns run faster in the one interpreter than each in its own code, which has
 * left the processor's caches by its next turn. So a program must also do this share of the interpreter's work.
 */
const LEAST_SHARE = 1 / 128;

/** A run this long repays fetching its code, however seldom it comes. */
const LONG_RUN = 500;

/** One engine's use of the second tier. */
export class Tiering {
  /** The steps that the interpreter has taken for programs that may yet get hot. */
  steps = 0;

  constructor(public jit: boolean | 'always') {}
}

export class Heat {
  isHot: boolean;
  private steps = 0;
  /** The engine's count when this one began. */
  private since = 0;

  constructor(private readonly tiering: Tiering) {
    this.isHot = tiering.jit === 'always';
  }

  /** Takes note of a run in the interpreter. */
  add(steps: number): void {
    const { tiering } = this;
    if (this.isHot) return;
    if (this.steps === 0) this.since = tiering.steps;
    tiering.steps += steps;
    if ((this.steps += steps) < HOT_STEPS) return;
    this.isHot = steps >= LONG_RUN || this.steps >= (tiering.steps - this.since) * LEAST_SHARE;
    this.steps = 0;
  }
}
