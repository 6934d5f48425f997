// Which rows a call may mean, and what their types stand for in it.
import { accepts } from '../../../runtime/library/invoker.js';
import type { Parameter } from '../../../runtime/library/method.js';
import type { Callee, Overload } from '../engine/callee.js';
import { type Bindings, mayPass } from '../engine/row-types.js';
import { ANY, isAny, isNull, NULL, type Type, withoutNull } from '../types/type.js';
import { union } from '../types/union.js';
import type { Walk } from './walk.js';

export interface Target {
  readonly callee: Callee;
  /** What stands before the dot. */
  readonly self?: Type;
}

export interface Candidate extends Target {
  readonly overload: Overload;
}

/** Those that take so many arguments. */
export function candidatesOf(targets: readonly Target[], count: number): Candidate[] {
  const candidates: Candidate[] = [];
  for (const { callee, self } of targets) {
    for (const overload of callee.overloads) {
      if (accepts({ takes: overload.parameters }, count)) candidates.push({ callee, self, overload });
    }
  }
  return candidates;
}

/** Whether its first argument is its receiver. */
export function isFunction({ overload }: Candidate): boolean {
  return overload.row.receiver !== undefined && !overload.isMethod;
}

export function parameterAt({ overload: { parameters } }: Candidate, index: number): Parameter {
  return parameters[Math.min(index, parameters.length - 1)];
}

export function takesNull({ library }: Walk, candidates: readonly Candidate[], index: number): boolean {
  return candidates.some((candidate) => mayPass(library, parameterAt(candidate, index), NULL[0]));
}

/** The first argument that cannot fit, or -1. Its null counts only if it can be nothing else, or if `countsNull`. */
export function misfitIn({ library }: Walk, candidate: Candidate, types: readonly Type[], countsNull = false): number {
  return types.findIndex((type, index) => {
    const shapes = countsNull || type.every(isNull) ? type : withoutNull(type);
    return !shapes.some((shape) => mayPass(library, parameterAt(candidate, index), shape));
  });
}

export function bind(
  { library, changes }: Walk,
  candidate: Candidate,
  types: readonly Type[],
  result?: Type,
): Bindings {
  const { takes, receiver } = candidate.overload.row;
  let self = candidate.overload.isMethod ? candidate.self! : (types[0] ?? ANY);
  let args = types;
  if (isFunction(candidate)) {
    if (!isAny(self)) self = self.filter((shape) => mayPass(library, receiver!, shape));
    args = args.slice(1);
  }
  const last = takes.length - 1;
  if (takes[last]?.form === 'rest') args = [...args.slice(0, last), union(args.slice(last))];
  return { library, self, args, result, itemsOf: (shape) => changes.itemsOf(shape) };
}
