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

/** Consecutive indexes count as one element. This is the end of the element at `index`, in a direction. */
function edgeOf(steps: readonly Step[], index: number, direction: 1 | -1): number {
  let edge = index;
  if (steps[index].type === 'index') while (steps[edge + direction]?.type === 'index') edge += direction;
  return edge;
}

/** Whether the element that holds step `index` may fail to give a value. */
function mayLack(steps: readonly Step[], index: number): Quiet {
  const step = steps[index];
  const last = edgeOf(steps, index, 1);
  const isSafeIndex = (other: Step): boolean => other.type === 'index' && other.isSafe;
  if (step.type === 'index' && steps.slice(edgeOf(steps, index, -1), last + 1).some(isSafeIndex)) return Quiet.Always;
  return Math.max(step.type === 'method' ? toleranceOf(step) : Quiet.Never, toleranceOf(steps[last + 1]));
}

function skipFlags(quiet: Quiet): number {
  return [0, Flag.SkipNullIfSafe, Flag.SkipNull][quiet];
}

/** The flags of the step at `index` for an owner that an earlier step found to be null. */
export function flagsForNullOwner({ steps }: Chain, index: number): number {
  const step = steps[index];
  const previous = steps[index - 1] as Step | undefined;
  if (step.type === 'index' && previous?.type === 'index') return step.isSafe ? Flag.SkipNull : 0;
  return skipFlags(previous === undefined ? toleranceOf(step) : mayLack(steps, index - 1));
}

/** The flags of the call at `index`, or at -1 for the root, for a method or function that is not there. */
export function flagsForMissingCallee({ steps }: Chain, index: number): number {
  return [0, Flag.OptionalIfSafe, Flag.Optional][index < 0 ? toleranceOf(steps[0]) : mayLack(steps, index)];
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
  const callsItem = length > 0 && stop?.type === 'index' && steps[edgeOf(steps, length, 1) + 1]?.type === 'invocation';
  const endsAsName = stop === undefined || stop.type === 'property' || callsItem;
  const quiet = endsAsName ? toleranceOf(steps[0]) : mayLack(steps, length);
  const quietWithoutAntish = steps[0].type === 'property' && steps[0].isSafe ? Quiet.Always : mayLack(steps, 0);
  return Flag.Variable | skipFlags(quiet) | [0, Flag.SkipRootIfSafe, Flag.SkipRoot][quietWithoutAntish];
}
