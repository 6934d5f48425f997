// A loop that is left early closes the host's iterator that it opened. Only such loops are kept track of.
import { resume } from '../../runtime/host/call.js';
import { refusePromise } from '../../runtime/host/promises.js';
import { HostCursor } from '../../runtime/members/find-iterator.js';
import type { Execution, LinkedInstruction, Perform } from '../machine/machine.js';

/** Null, and whatever cannot be walked, has no items. */
export const iterate: Perform = (run, instruction, value) => {
  const items = value === null ? null : (run.operators.forEach?.(run, value) ?? value);
  if (items !== value) refusePromise(items);
  const cursor = items === null ? null : run.environment.members.iterate(run, items);
  if (cursor instanceof HostCursor && cursor !== items) {
    leaveLoops(run, run.depth, instruction);
    (run.loops ??= []).push({ cursor, start: instruction, depth: run.depth });
  }
  return cursor;
};

/** Closes the loops that are left when the call at `depth` goes on at `target`, or returns. */
export function leaveLoops(run: Execution, depth: number, target: LinkedInstruction | null): void {
  const { loops } = run;
  for (let loop = loops?.at(-1); loop !== undefined && loop.depth >= depth; loop = loops!.at(-1)) {
    if (loop.depth === depth && target !== null && isInside(loop.start, target.index)) return;
    loops!.pop();
    run.awaitLater(loop.cursor.close());
    resume(run);
  }
}

/** The same while an error unwinds. As in JavaScript, that error wins over one in closing. */
export function abandonLoops(run: Execution, depth: number, target: LinkedInstruction | null): void {
  while (run.loops !== null) {
    try {
      return leaveLoops(run, depth, target);
    } catch {
      // The next one.
    }
  }
}

/** An Iterate is followed by the test that skips its loop. */
export function isInside({ index: start, next }: LinkedInstruction, index: number): boolean {
  return index > start && index < next.target.index;
}
