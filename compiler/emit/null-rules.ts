// When a null in a chain of accesses ends it quietly, and when it is an error. JEXL decides by the steps around it.
import { Flag } from '../bytecode/opcodes.js';
import type { Chain, Step } from '../syntax/tree.js';

const enum Quiet {
  Never,
  IfSafe,
  Always,
}

/** How a step treats a null that the element before it gave. */
function toleranceOf(step: Step | undefined): Quiet {
  if (step === undefined || step.type === 'invocation') return Quiet.Never;
  return step.isSafe ? Quiet.Always : Quiet.IfSafe;
}

/** Consecutive indexes count as one element: this is the index of the step after the element at `index`. */
function elementEnd(steps: readonly Step[], index: number): number {
  let end = index + 1;
  if (steps[index].type === 'index') while (steps[end]?.type === 'index') end++;
  return end;
}

/** Whether the element that starts at step `index` may fail to give a value. */
function mayLack(steps: readonly Step[], index: number): Quiet {
  const step = steps[index];
  const own = step.type === 'method' || (step.type === 'index' && step.isSafe) ? toleranceOf(step) : Quiet.Never;
  return Math.max(own, toleranceOf(steps[elementEnd(steps, index)]));
}

function skipFlags(quiet: Quiet): number {
  return [0, Flag.SkipNullIfSafe, Flag.SkipNull][quiet];
}

/** The flags of the step at `index` for an owner that an earlier step found to be null. */
export function flagsForNullOwner({ steps }: Chain, index: number): number {
  const step = steps[index];
  const previous = steps[index - 1] as Step | undefined;
  if (step.type === 'index' && previous?.type === 'index') return step.isSafe ? Flag.SkipNull : 0;
  return skipFlags(Math.max(toleranceOf(step), previous?.type === 'method' ? toleranceOf(previous) : Quiet.Never));
}

/** The number of steps at the start of a chain that could be part of an antish name. */
export function antishLength(steps: readonly Step[]): number {
  const length = steps.findIndex((step) => step.type !== 'property' || step.isSafe || step.key.type !== 'literal');
  return length < 0 ? steps.length : length;
}

/** The flags for a chain whose variable is null or undefined, as are all the antish names that start with it. */
export function flagsForNullVariable({ steps }: Chain): number {
  const length = antishLength(steps);
  const stop = steps[length] as Step | undefined;
  const quiet = stop === undefined || stop.type === 'property' ? toleranceOf(steps[0]) : mayLack(steps, length);
  const quietWithoutAntish = steps[0].type === 'property' && steps[0].isSafe ? Quiet.Always : mayLack(steps, 0);
  return Flag.Variable | skipFlags(quiet) | [0, Flag.SkipRootIfSafe, Flag.SkipRoot][quietWithoutAntish];
}
