import { Fault } from '../errors/fault.js';
import { describeExcess, type JexlLimits, type LimitName } from '../errors/limits.js';

/** Steps handed out at a time. Between slices the budget looks at the clock and the signal. */
export const SLICE = 8192;

/** Values nested deeper are refused: walking them would need the JavaScript stack, and a cycle has no end. */
const DEEPEST_VALUE = 200;

/** Estimated sizes in bytes. */
export const enum Bytes {
  Character = 2,
  /** A string's header, or a small object. */
  Object = 32,
  /** A list item, with room for the list to grow and for the number that it may box. */
  Item = 24,
  /** A value that has its room already, with the number that it may box. */
  Field = 16,
  /** An entry of a map or set. */
  Entry = 64,
  /** An empty list. */
  List = 96,
  /** A map that shares its keys with others, without its values. */
  Record = 128,
  /** An empty map or set. */
  Table = 288,
}

function firstSlice({ steps }: JexlLimits): number {
  return steps < SLICE ? steps : SLICE;
}

/** What one run has used, and the only place that enforces a limit. Charge before the work. */
export class Meter {
  /** Steps left in the current slice. Hot code subtracts from it directly, and calls `refuel` below zero. */
  fuel: number;
  memory = 0;
  depth = 0;
  /** Set once a limit or cancellation has ended the run, so that swallowing the error gains nothing. */
  fatal: Fault | null = null;
  /** Whether host calls must be followed by `checkpoint`. */
  watched = false;

  private granted: number;
  private deadline: number | null = null;
  private signal: AbortSignal | null = null;
  private valueDepth = 0;

  constructor(public limits: JexlLimits) {
    this.fuel = this.granted = firstSlice(limits);
    if (limits.time !== Infinity) this.startClock();
  }

  get steps(): number {
    return this.granted - this.fuel;
  }

  /** Milliseconds until the time limit. */
  get timeLeft(): number {
    return this.deadline === null ? Infinity : this.deadline - performance.now();
  }

  watch(signal: AbortSignal): void {
    this.signal = signal;
    this.watched = true;
  }

  /** Pays for work. One step stands for up to about 50 ns of it. */
  charge(steps: number): void {
    if (steps <= this.fuel) {
      this.fuel -= Math.ceil(steps);
    } else {
      // Kept out of `fuel`, which must stay a small integer whatever the amount.
      this.granted += Math.ceil(steps);
      this.refuel();
    }
  }

  /** Like `charge`, for a small whole number. */
  pay(steps: number): void {
    if ((this.fuel -= steps) < 0) this.refuel();
  }

  /** Pays for a call of a script's function, and gives its depth. */
  enterCall(steps: number): number {
    const depth = ++this.depth;
    if (depth > this.limits.depth) throw this.exceeded('depth');
    if ((this.fuel -= steps) < 0) this.refuel();
    return depth;
  }

  refuel(): void {
    const used = this.steps;
    if (!(used <= this.limits.steps)) throw this.exceeded('steps');
    this.checkpoint();
    this.grant(Math.min(SLICE, this.limits.steps - used));
  }

  /** Ends the run if it is cancelled, out of time, or was ended already. */
  checkpoint(): void {
    if (this.fatal !== null) throw this.fatal;
    if (this.signal?.aborted)
      throw this.end(new Fault('cancel', 'the run was cancelled', { cause: this.signal.reason }));
    if (this.timeLeft < 0) throw this.exceeded('time');
  }

  allocate(bytes: number): void {
    if (!((this.memory += bytes) <= this.limits.memory)) throw this.exceeded('memory');
  }

  /** Pays for making `count` list items. */
  allocateItems(count: number): void {
    this.allocate(count * Bytes.Item);
    this.charge(count);
  }

  checkDigits(digits: number): void {
    if (!(digits <= this.limits.digits)) throw this.exceeded('digits');
  }

  /** Runs `walk`, which goes one level down into a value. */
  descend<T>(walk: () => T): T {
    if (this.valueDepth >= DEEPEST_VALUE) {
      const detail = `a value contains itself, or nests more than ${DEEPEST_VALUE} deep`;
      throw this.end(new Fault('limit', detail, { limit: 'depth' }));
    }
    this.charge(4);
    this.valueDepth++;
    try {
      return walk();
    } finally {
      this.valueDepth--;
    }
  }

  exceeded(limit: LimitName): Fault {
    return this.end(new Fault('limit', describeExcess(limit, this.limits), { limit }));
  }

  /** Ends the run for good, and returns the first reason that it was given. */
  end(fault: Fault): Fault {
    this.watched = true;
    this.grant(0);
    return (this.fatal ??= fault);
  }

  private startClock(): void {
    this.deadline = performance.now() + this.limits.time;
    this.watched = true;
  }

  /** Forgets what was used. Only for a run that ended well. */
  protected renew(limits: JexlLimits): void {
    this.limits = limits;
    this.fuel = this.granted = firstSlice(limits);
    this.memory = this.depth = 0;
    this.watched = false;
    this.deadline = null;
    if (limits.time !== Infinity) this.startClock();
  }

  protected grant(fuel: number): void {
    this.granted = this.steps + fuel;
    this.fuel = fuel | 0;
  }
}
