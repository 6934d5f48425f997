import { noteHostCall } from '../../runtime/host/census.js';
import { Arrivals, isPromise, markHandled, Pending } from '../../runtime/host/promises.js';
import type { Value } from '../../runtime/values/value.js';
import { interpret } from '../interpreter/dispatch.js';
import { complete, type Frame } from '../interpreter/frame.js';
import { Pause } from '../interpreter/pause.js';
import { step } from '../interpreter/step.js';
import { unwind } from '../interpreter/unwind.js';
import { isWait } from '../operations/promises.js';
import type { ScriptRun } from './script-run.js';
import { nextTurn, type Settled, settlement } from './waiting.js';

/** Pausing and resuming. */
const WAIT_STEPS = 100;

/** Drives one run from pause to pause. Values are wrapped, lest they be taken for promises. */
export class AsyncDriver {
  constructor(
    private readonly run: ScriptRun,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** Takes the run to its end. `begin` gives the first stretch of it, once the promises among `args` have their values. */
  async drive(begin: (args: unknown[]) => Value | Pause, args: unknown[] = []): Promise<[unknown]> {
    const { run, signal } = this;
    try {
      for (const promise of args.filter(isPromise)) markHandled(promise);
      for (const [index, arg] of args.entries())
        if (isPromise(arg)) args[index] = this.take(await settlement(run, arg, signal));
      let state = this.resume(() => begin(args));
      while (Pause.is(state)) {
        const pause = state;
        const promise = pause.wait?.promise;
        const settled = promise ? await settlement(run, promise, signal) : null;
        // A promise that is already settled gives the event loop no turn.
        if (run.isOverdue || performance.now() > run.yieldAt!) {
          await nextTurn();
          run.becomeAsync();
        }
        state = this.resume(() => this.proceed(pause, settled));
      }
      if (run.closings !== null) await this.finishClosing();
      return [run.finish(state)];
    } catch (thrown) {
      // The first error wins.
      if (run.closings !== null) await this.finishClosing().catch(() => {});
      return [run.fail(thrown)];
    }
  }

  /** Waits for the iterators and resources that the run has closed. */
  private async finishClosing(): Promise<void> {
    const { run, signal } = this;
    const all = await settlement(run, Promise.allSettled(run.closings!.splice(0)), signal);
    for (const settled of this.take(all) as Settled[]) this.take(settled);
  }

  /** While the run waits, the host may call its functions, which cannot suspend it. */
  private resume(go: () => Value | Pause): Value | Pause {
    this.run.canSuspend = true;
    try {
      return go();
    } catch (thrown) {
      if (Pause.is(thrown)) return thrown;
      throw thrown;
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
      if (wait?.promise) run.charge(WAIT_STEPS);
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
