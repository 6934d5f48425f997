import { noteHostCall } from '../../runtime/host/census.js';
import { Arrivals, Pending } from '../../runtime/host/promises.js';
import type { Value } from '../../runtime/values/value.js';
import { interpret, Pause } from '../interpreter/dispatch.js';
import { complete, type Frame } from '../interpreter/frame.js';
import { step } from '../interpreter/step.js';
import { unwind } from '../interpreter/unwind.js';
import { isWait } from '../operations/promises.js';
import type { ScriptRun } from './script-run.js';
import { nextTurn, type Settled, settlement } from './waiting.js';

/** Milliseconds of work between turns of the event loop. It leaves room for the last slice of steps within 5 ms. */
const TURN = 2;
/** Pausing and resuming. */
const WAIT_STEPS = 100;

/** Drives one run from pause to pause. Values are wrapped, lest they be taken for promises. */
export class AsyncDriver {
  constructor(
    private readonly run: ScriptRun,
    private readonly signal: AbortSignal | undefined,
  ) {
    run.watched = true;
    run.yieldAt = performance.now() + TURN;
  }

  /** What a promise comes to, where no instruction is under way. */
  async valueOf(promise: PromiseLike<unknown>): Promise<[unknown]> {
    return [this.take(await settlement(this.run, promise, this.signal))];
  }

  /** Runs a script from `entry` to its end. */
  async interpret(entry: Frame): Promise<[Value]> {
    const { run } = this;
    let state = this.resume(() => interpret(run, entry));
    while (state instanceof Pause) {
      const pause = state;
      const settled = pause.wait && (await settlement(run, pause.wait.promise, this.signal));
      // A promise that is already settled gives the event loop no turn.
      if (performance.now() > run.yieldAt!) {
        await nextTurn();
        run.isOverdue = false;
        run.yieldAt = performance.now() + TURN;
      }
      state = this.resume(() => this.proceed(pause, settled));
    }
    return [state];
  }

  /** Waits for the iterators and resources that the run has closed. */
  async finishClosing(): Promise<void> {
    const { run, signal } = this;
    const all = await settlement(run, Promise.allSettled(run.closings!.splice(0)), signal);
    for (const settled of this.take(all) as Settled[]) this.take(settled);
  }

  /** While the run waits, the host may call its functions, which cannot suspend it. */
  private resume(go: () => Value | Pause): Value | Pause {
    this.run.canSuspend = true;
    try {
      return go();
    } finally {
      this.run.canSuspend = false;
    }
  }

  private take(settled: Settled | null): unknown {
    // The host has had its turn, and may have changed its containers.
    noteHostCall(this.run);
    this.run.refuel();
    if (settled?.status === 'rejected') throw settled.reason;
    return settled?.value;
  }

  private proceed({ frame, wait }: Pause, settled: Settled | null): Value | Pause {
    const { run } = this;
    let next: Frame | null = frame;
    try {
      if (wait !== null) run.charge(WAIT_STEPS);
      const value = run.fromHost(this.take(settled));
      if (wait instanceof Pending) {
        (run.arrivals ??= new Arrivals()).record(wait, value);
        next = step(run, frame, interpret);
      } else if (wait !== null) {
        next = complete(run, frame, wait.proceed(value));
      }
    } catch (thrown) {
      if (isWait(run, thrown)) return new Pause(frame, thrown);
      next = unwind(run, frame, thrown);
    }
    run.arrivals = null;
    return next === null ? null : interpret(run, next);
  }
}
