// Holding a call's arguments against the rows of what it calls.
import type { Expression } from '../../../compiler/syntax/tree.js';
import { alternatives, printable, quote } from '../../../runtime/errors/wording.js';
import type { Parameter } from '../../../runtime/library/method.js';
import type { Callee } from '../engine/callee.js';
import { resolve } from '../engine/row-types.js';
import { spell } from '../types/spell.js';
import {
  ANY,
  isAny,
  isNull,
  mayBeAbsent,
  mayBeNull,
  NULL,
  orAny,
  plain,
  STRAY,
  type Type,
  withoutNull,
} from '../types/type.js';
import { union } from '../types/union.js';
import { callbackIn, checkWithoutCallback, walkCallbacks } from './callbacks.js';
import { checkMembership, type Operand } from './comparisons.js';
import type { Site } from './findings.js';
import { unwrapped } from './guards.js';
import {
  bind,
  type Candidate,
  candidatesOf,
  isFunction,
  misfitIn,
  parameterAt,
  takesNull,
  type Target,
} from './overloads.js';
import { mayOverlap } from './results.js';
import { checkSpelling } from './spellings.js';
import type { Walk } from './walk.js';

export interface CallSite {
  /** The name. */
  readonly site: Site;
  /** What stands before the dot, if that is a node of its own. */
  readonly receiver?: Expression;
  readonly args: readonly Expression[];
  /** What a run does if no row fits: it fails, gives null, or may find something else to call. */
  readonly misfit: 'fails' | 'hidden' | 'passes';
}

export function applyCallee(walk: Walk, targets: readonly Target[], call: CallSite): Type {
  const { args, misfit } = call;
  const [{ callee }] = targets;
  // A callback is walked last, when the rows have said what it is given.
  const types = args.map((arg) => (unwrapped(arg).type === 'lambda' ? plain('function') : walk.expression(arg)));
  const candidates = candidatesOf(targets, args.length);
  const fitting = candidates.filter((candidate) => misfitIn(walk, candidate, types) < 0);
  const result = walkCallbacks(walk, fitting.length > 0 ? fitting : candidates, args, types);
  if (callee.overloads.length === 0 || callee.declaration !== undefined) walk.changes.noteEscape(types);
  if (callee.overloads.length === 0) return ANY;
  // A function gives null for a first argument that is null, whatever the others are.
  const passesNull = candidates.some(isFunction) && args.length > 0 && mayBeNull(types[0]);
  if (fitting.length === 0) {
    if (passesNull && types[0].every(isNull)) return NULL;
    const alwaysFails = !passesNull && candidates.every((candidate) => misfitIn(walk, candidate, types, true) >= 0);
    const [index, message] = explainMisfit(walk, callee, candidates, types);
    // To Java this is one more method that is not there, and a run gives null for it.
    if (misfit === 'hidden' && alwaysFails) walk.unknown('function', args[index] ?? call.site, message);
    else if (misfit !== 'passes') walk.misfit('argument', args[index] ?? call.site, message, alwaysFails);
    return ANY;
  }
  checkArguments(walk, fitting, call, types);
  if (fitting.length === 1) checkWithoutCallback(walk, fitting[0], call.site, types);
  if (misfit === 'passes' && types.some((type) => type.length > 1 || isAny(type))) return ANY;
  const gives = fitting.map((candidate) =>
    orAny(callee.declaration?.returns ?? resolve(candidate.overload.row.gives, bind(walk, candidate, types, result))),
  );
  if (passesNull && !takesNull(walk, fitting, 0)) gives.push(isAny(types[0]) ? STRAY : types[0].filter(isNull));
  if (misfit === 'hidden' && args.length > 0) gives.push(STRAY);
  return union(gives);
}

/** What there is to note about a call that fits. */
function checkArguments(walk: Walk, fitting: readonly Candidate[], call: CallSite, types: readonly Type[]): void {
  const { site, receiver, args, misfit } = call;
  const [first] = fitting;
  const { callee, overload } = first;
  const start = isFunction(first) ? 1 : 0;
  const readsAll =
    misfit === 'fails' && !types.some(mayBeNull) && fitting.every((other) => other.overload.row === overload.row);
  if (!overload.isMethod && overload.owner !== '' && args.length > 0) walk.changes.noteCall(callee.name, types[0]);
  args.forEach((arg, index) => {
    const { name, spelling } = parameterAt(first, index);
    const operand = { site: arg, type: types[index] };
    const expected = callee.declaration?.parameters.get(name);
    if (expected !== undefined) checkDeclared(walk, callee, name, operand, expected);
    if (spelling !== undefined) checkSpelling(walk, callee.name, spelling, operand, readsAll);
    if (index >= start && mayBeAbsent(types[index]) && misfit !== 'passes' && !takesNull(walk, fitting, index))
      walk.needValue(arg, types[index], `${printable(callee.name)}()`);
  });
  if ((callee.name === 'includes' || callee.name === 'contains') && callee.declaration === undefined && start in args) {
    const type = start === 0 ? union(fitting.map(({ self }) => self ?? ANY)) : types[0];
    const node = start === 0 ? receiver : args[0];
    checkMembership(walk, { site: args[start], type: types[start] }, { site: node ?? site, type }, node);
  }
}

/** A run holds the argument of a host's function only to the `type` of its schema. */
function checkDeclared(walk: Walk, callee: Callee, name: string, { site, type }: Operand, expected: Type): void {
  walk.observe?.(site, { expected }, walk);
  if (!walk.wantsProblems || mayOverlap(walk, withoutNull(type), expected)) return;
  const found = walk.findings.excerpt(site);
  walk.warn('argument', site, `${printable(callee.name)}(): ${quote(name)} should be ${spell(expected)}, not ${found}`);
}

/** The argument at which the rows that got furthest stopped, or -1 if none takes so many; and the message. */
function explainMisfit(
  walk: Walk,
  callee: Callee,
  candidates: readonly Candidate[],
  types: readonly Type[],
): [number, string] {
  const listed = (words: string[]): string => printable(alternatives([...new Set(words)]));
  if (candidates.length === 0) {
    const usage = listed(callee.overloads.map((overload) => callee.usageOf(overload)));
    const count = `${types.length} argument${types.length === 1 ? '' : 's'}`;
    return [-1, `${printable(callee.name)}() does not take ${count}: write ${usage}`];
  }
  const stops = candidates.map((candidate) => misfitIn(walk, candidate, types));
  const index = Math.max(...stops);
  const closest = candidates.filter((_, place) => stops[place] === index);
  const usage = listed(closest.map(({ overload }) => callee.usageOf(overload)));
  const wordsFor = (parameter: Parameter): string =>
    callbackIn(parameter.type) ? 'a function' : callee.spellType(parameter);
  const expected = listed(closest.map((candidate) => wordsFor(parameterAt(candidate, index))));
  return [
    index,
    `${usage}: ${quote(parameterAt(closest[0], index).name)} must be ${expected}, not ${spell(types[index])}`,
  ];
}
