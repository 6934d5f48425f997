import { forgetCensus } from '../../runtime/host/census.js';
import type { Value } from '../../runtime/values/value.js';
import { interpret, Pause } from '../interpreter/dispatch.js';
import { complete, type Frame } from '../interpreter/frame.js';
import { unwind } from '../interpreter/unwind.js';
import { Suspension } from '../operations/promises.js';
import type { ScriptRun } from './script-run.js';

/** Milliseconds of work between turns of the event loop. It leaves room for the last slice of steps within 5 ms. */
const TURN = 2;
/** Pausing and resuming. */
const WAIT_STEPS = 100;
/** A longer delay overflows `setTimeout`. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Runs a script from `entry` to its end. The value is wrapped, lest it be taken for a promise. */
export async function interpretAsync(run: ScriptRun, entry: Frame, signal: AbortSignal | undefined): Promise<[Value]> {
  run.watched = true;
  run.yieldAt = performance.now() + TURN;
  let state = resume(run, () => interpret(run, entry));
  while (state instanceof Pause) {
    const { frame, suspension } = state;
    const settled = suspension && (await settlement(run, suspension.promise, signal));
    // A promise that is already settled gives the event loop no turn.
    if (performance.now() > run.yieldAt) await nextTurn(run);
    state = resume(run, () => proceed(run, frame, suspension, settled));
  }
  return [state];
}

/** While the run waits, the host may call its functions, which cannot suspend it. */
function resume(run: ScriptRun, go: () => Value | Pause): Value | Pause {
  run.canSuspend = true;
  try {
    return go();
  } finally {
    run.canSuspend = false;
  }
}

function proceed(run: ScriptRun, frame: Frame, suspension: Suspension | null, settled: Settled | null): Value | Pause {
  let next: Frame | null = frame;
  try {
    // The host has had its turn, and may have changed its containers.
    forgetCensus(run);
    run.refuel();
    if (suspension !== null && settled !== null) {
      run.charge(WAIT_STEPS);
      if (settled.status === 'rejected') throw settled.reason;
      next = complete(run, frame, suspension.proceed(run.fromHost(settled.value)));
    }
  } catch (thrown) {
    if (thrown instanceof Suspension) return new Pause(frame, thrown);
    next = unwind(run, frame, thrown);
  }
  return next === null ? null : interpret(run, next);
}

type Settled = PromiseSettledResult<unknown>;

/** What the promise comes to; or null once the run is cancelled or out of time, which its next checkpoint finds. */
function settlement(
  run: ScriptRun,
  promise: PromiseLike<unknown>,
  signal: AbortSignal | undefined,
): Promise<Settled | null> {
  return new Promise((resolve) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const listener: Listener = { hear: end };
    function end(settled: Settled | null): void {
      listener.hear = null;
      clearTimeout(timer);
      signal?.removeEventListener('abort', giveUp);
      resolve(settled);
    }
    function giveUp(): void {
      end(null);
    }
    // A timer may fire a little early, so each one looks at the clock.
    function watchClock(): void {
      const { timeLeft } = run;
      if (timeLeft < 0 || signal?.aborted) giveUp();
      else if (timeLeft !== Infinity) timer = setTimeout(watchClock, Math.min(timeLeft + 1, LONGEST_DELAY));
    }
    signal?.addEventListener('abort', giveUp);
    watchClock();
    listen(promise, listener);
  });
}

interface Listener {
  hear: ((settled: Settled) => void) | null;
}

/** A promise holds its callbacks for as long as it lives. These hold only the listener, which can let go of the run. */
function listen(promise: PromiseLike<unknown>, listener: Listener): void {
  Promise.resolve(promise).then(
    (value) => listener.hear?.({ status: 'fulfilled', value }),
    (reason: unknown) => listener.hear?.({ status: 'rejected', reason }),
  );
}

async function nextTurn(run: ScriptRun): Promise<void> {
  await new Promise<void>((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    // In a browser, setTimeout would wait 4 ms each time.
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => resolve(port1.close()));
    port1.start();
    port2.postMessage(null);
  });
  run.isOverdue = false;
  run.yieldAt = performance.now() + TURN;
}
