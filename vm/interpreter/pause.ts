import type { Pending } from '../../runtime/host/promises.js';
import type { Execution } from '../machine/machine.js';
import { isWait, Suspension } from '../operations/promises.js';
import type { Frame } from './frame.js';

/** An async run stopped in `frame`: for a promise, or else to give the event loop a turn. */
export class Pause {
  /** While it passes out through generated code, the frame that still lacks its caller. */
  #outermost: Frame;

  constructor(
    readonly frame: Frame,
    readonly wait: Suspension | Pending | null,
  ) {
    this.#outermost = frame;
  }

  /** Unlike `instanceof`, it asks nothing of what host code may throw. */
  static is(value: unknown): value is Pause {
    return typeof value === 'object' && value !== null && #outermost in value;
  }

  calledFrom(caller: Frame): this {
    this.#outermost.caller = caller;
    this.#outermost = caller;
    return this;
  }
}

/** What generated code throws to give the event loop a turn. */
export const TURN = new Suspension(null, () => undefined);

/** Whether what was thrown in generated code asks to go on later, in the interpreter. */
export function isPausing(run: Execution, thrown: unknown): boolean {
  return isWait(run, thrown) || Pause.is(thrown);
}

/** Adds the frame of one more call in generated code to the pause that `thrown` is, or starts. */
export function pauseIn(frame: Frame, thrown: Pause | Suspension | Pending): Pause {
  return thrown instanceof Pause ? thrown.calledFrom(frame) : new Pause(frame, thrown === TURN ? null : thrown);
}
