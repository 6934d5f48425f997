// How an async run waits: for a promise, or for the event loop to take a turn.
import type { Meter } from '../../runtime/budget/meter.js';

/** A longer delay overflows `setTimeout`. */
const LONGEST_DELAY = 2 ** 31 - 1;

export type Settled = PromiseSettledResult<unknown>;

/** What the promise comes to; or null once the run is cancelled or out of time, which its next checkpoint finds. */
export function settlement(
  run: Meter,
  promise: PromiseLike<unknown>,
  signal: AbortSignal | undefined,
): Promise<Settled | null> {
  return new Promise((resolve) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const listener: Listener = { hear: end };
    const audience = signal && audienceOf(signal);
    function end(settled: Settled | null): void {
      listener.hear = null;
      clearTimeout(timer);
      audience?.leave(listener);
      resolve(settled);
    }
    // A timer may fire a little early, so each one looks at the clock.
    function watchClock(): void {
      const { timeLeft } = run;
      if (timeLeft < 0 || signal?.aborted) end(null);
      else if (timeLeft !== Infinity) timer = setTimeout(watchClock, Math.min(timeLeft + 1, LONGEST_DELAY));
    }
    audience?.join(listener);
    watchClock();
    listen(promise, listener);
  });
}

interface Listener {
  hear: ((settled: Settled | null) => void) | null;
}

/** A promise holds its callbacks for as long as it lives. These hold only the listener, which can let go of the run. */
function listen(promise: PromiseLike<unknown>, listener: Listener): void {
  new Promise((resolve) => resolve(promise)).then(
    (value) => listener.hear?.({ status: 'fulfilled', value }),
    (reason: unknown) => listener.hear?.({ status: 'rejected', reason }),
  );
}

/** All who wait on one signal, behind one event listener: Node warns of a leak at eleven. */
class Audience {
  private readonly listeners = new Set<Listener>();

  constructor(private readonly signal: AbortSignal) {}

  join(listener: Listener): void {
    if (this.listeners.add(listener).size === 1) this.signal.addEventListener('abort', this.tell);
  }

  leave(listener: Listener): void {
    this.listeners.delete(listener);
    if (this.listeners.size === 0) this.signal.removeEventListener('abort', this.tell);
  }

  private readonly tell = (): void => this.listeners.forEach((listener) => listener.hear?.(null));
}

const AUDIENCES = new WeakMap<AbortSignal, Audience>();

function audienceOf(signal: AbortSignal): Audience {
  if (!AUDIENCES.has(signal)) AUDIENCES.set(signal, new Audience(signal));
  return AUDIENCES.get(signal)!;
}

/** As it was before a test could install a fake one. */
const setRealTimeout = globalThis.setTimeout;

/** A message is never held back by fake timers, nor by the 4 ms that a browser adds to a timeout. */
export function nextTurn(): Promise<void> {
  // Asked for, not imported, so that a bundler for browsers sees nothing of Node.
  const Channel =
    globalThis.MessageChannel ?? globalThis.process?.getBuiltinModule?.('node:worker_threads').MessageChannel;
  return new Promise((resolve) => {
    if (Channel === undefined) return void setRealTimeout(resolve);
    const { port1, port2 } = new Channel();
    port1.addEventListener('message', () => resolve(port1.close()));
    port1.start();
    port2.postMessage(null);
  });
}
