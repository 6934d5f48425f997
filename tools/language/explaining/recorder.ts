import type { Value } from '../../../runtime/values/value.js';
import type { Execution } from '../../../vm/machine/machine.js';
import type { Listener } from './probes.js';
import type { Mark, Site } from './site.js';
import type { Keeper } from './values.js';

/** Writes what a run passes into the sites. Each keeps only its last time, so a long run takes no more room than a short one. */
export class Recorder {
  private clock = 0;
  /** The functions whose calls are being recorded, innermost last. */
  private readonly calls: Site[] = [];
  /** The depth at which a function has called itself. The outer call is the one that tells the story. */
  private recursion = Infinity;

  constructor(
    private readonly run: Execution,
    private readonly constants: readonly Value[],
    private readonly keeper: Keeper,
  ) {}

  readonly listen: Listener = (run, marks, values) => {
    // The host may call a function of the script later, in another run.
    if (run !== this.run || run.isOver || run.depth >= this.recursion) return;
    this.recursion = Infinity;
    this.endCalls(run.depth + 1);
    let taken = 0;
    for (const mark of marks) {
      if (mark.event !== 'gave') this.note(mark);
      else mark.site.kept = this.keeper.keep(mark.operand < 0 ? this.constants[~mark.operand] : values[taken++]);
      if (this.recursion !== Infinity) return;
    }
  };

  private note(mark: Mark): void {
    const { site } = mark;
    if (mark.event === 'tested') site.truth = mark.truth;
    else if (mark.event === 'called') this.call(site, this.run.depth);
    else this.enter(site);
  }

  private enter(site: Site): void {
    site.runs = site.enteredAt > (site.parent?.enteredAt ?? 0) ? site.runs + 1 : 1;
    site.enteredAt = site.renewedAt = ++this.clock;
    site.kept = site.truth = undefined;
  }

  private call(site: Site, depth: number): void {
    this.endCalls(depth);
    if (site.callDepth > 0) {
      this.recursion = depth;
    } else {
      this.calls.push(site);
      site.callDepth = depth;
      site.renewedAt = ++this.clock;
    }
  }

  /** No mark says that a call has failed; but the run is then seen at a lesser depth. */
  private endCalls(depth: number): void {
    const { calls } = this;
    while (calls.length > 0 && calls[calls.length - 1].callDepth >= depth) calls.pop()!.callDepth = 0;
  }
}
