// Holding a call's arguments against the rows of what it calls.
import type { Expression } from '../../../compiler/syntax/tree.js';
import { alternatives, printable, quote } from '../../../runtime/errors/wording.js';
import type { Parameter } from '../../../runtime/library/method.js';
import type { Type as RowType } from '../../../runtime/library/types.js';
import type { Callee, Overload } from '../engine/callee.js';
import { type Bindings, mayPass, resolve } from '../engine/row-types.js';
import { spell } from '../types/spell.js';
import {
  ANY,
  isAny,
  isNull,
  mayBeAbsent,
  mayBeNull,
  NULL,
  plain,
  STRAY,
  type Type,
  union,
  withoutNull,
} from '../types/type.js';
import { checkMembership } from './comparisons.js';
import type { Site } from './findings.js';
import { unwrapped } from './guards.js';
import { mayOverlap } from './results.js';
import type { Walk } from './walk.js';

export interface Target {
  readonly callee: Callee;
  /** What stands before the dot. */
  readonly self?: Type;
}

export interface CallSite {
  /** The name. */
  readonly site: Site;
  readonly args: readonly Expression[];
  /** What a run does if no row fits: it fails, gives null, or may find something else to call. */
  readonly misfit: 'fails' | 'hidden' | 'passes';
}

interface Candidate extends Target {
  readonly overload: Overload;
}

export function applyCallee(walk: Walk, targets: readonly Target[], call: CallSite): Type {
  const { args } = call;
  const [{ callee }] = targets;
  // A callback is walked last, when the rows have said what it is given.
  const types = args.map((arg) => (unwrapped(arg).type === 'lambda' ? plain('function') : walk.expression(arg)));
  const counted: Candidate[] = [];
  for (const { callee, self } of targets) {
    for (const overload of callee.overloads)
      if (takesCount(overload, args.length)) counted.push({ callee, self, overload });
  }
  const fitting = counted.filter(({ overload }) => misfitIn(walk, overload, types) < 0);
  const result = walkCallbacks(walk, fitting.length > 0 ? fitting : counted, args, types);
  if (callee.overloads.length === 0 || callee.declaration !== undefined) walk.changes.noteEscape(types);
  if (callee.overloads.length === 0) return ANY;
  // A function gives null for a first argument that is null, whatever the others are.
  const passesNull = args.length > 0 && mayBeNull(types[0]) && counted.some(({ overload }) => isFunction(overload));
  if (fitting.length === 0) {
    if (passesNull && types[0].every(isNull)) return NULL;
    if (call.misfit !== 'passes') reportMisfit(walk, callee, counted, call, types, passesNull);
    return ANY;
  }
  checkArguments(walk, fitting, call, types);
  const gives = fitting.map(
    (candidate) =>
      callee.declaration?.returns ?? resolve(candidate.overload.row.gives, bind(walk, candidate, types, result)),
  );
  if (gives.some(isAny) || (call.misfit === 'passes' && types.some((type) => type.length > 1 || isAny(type))))
    return ANY;
  if (passesNull && !fitting.some(({ overload }) => mayPass(walk.library, overload.parameters[0], NULL[0])))
    gives.push(isAny(types[0]) ? STRAY : types[0].filter(isNull));
  else if (call.misfit === 'hidden' && args.length > 0) gives.push(STRAY);
  return union(gives);
}

function isFunction({ row, isMethod }: Overload): boolean {
  return row.receiver !== undefined && !isMethod;
}

function takesCount({ parameters }: Overload, count: number): boolean {
  if (count < parameters.length) return parameters[count].form !== 'required';
  return count === parameters.length || parameters.at(-1)?.form === 'rest';
}

function parameterAt({ parameters }: Overload, index: number): Parameter {
  return parameters[Math.min(index, parameters.length - 1)];
}

/** The first argument that cannot fit, or -1. Its null counts only if it can be nothing else, or if `countsNull`. */
function misfitIn({ library }: Walk, overload: Overload, types: readonly Type[], countsNull = false): number {
  return types.findIndex((type, index) => {
    const shapes = countsNull || type.every(isNull) ? type : withoutNull(type);
    return !shapes.some((shape) => mayPass(library, parameterAt(overload, index), shape));
  });
}

function bind(walk: Walk, { overload, self }: Candidate, types: readonly Type[], result?: Type): Bindings {
  const { library, changes } = walk;
  const { takes, receiver } = overload.row;
  const own = isFunction(overload) ? types.slice(1) : types;
  const args =
    takes.at(-1)?.form === 'rest' ? [...own.slice(0, takes.length - 1), union(own.slice(takes.length - 1))] : own;
  const first =
    receiver === undefined || isAny(types[0] ?? ANY)
      ? types[0]
      : types[0].filter((shape) => mayPass(library, receiver, shape));
  const bound = overload.isMethod ? self! : (first ?? ANY);
  return {
    library,
    self: withoutNull(bound).length === 0 && receiver === undefined ? ANY : bound,
    args,
    result,
    itemsOf: (shape) => changes.itemsOf(shape),
  };
}

type CallbackType = Extract<RowType, { callback: unknown }>;

function callbackIn(type: RowType): CallbackType | undefined {
  if (typeof type === 'string') return undefined;
  return 'callback' in type ? type : 'either' in type ? type.either.map(callbackIn).find(Boolean) : undefined;
}

/** Gives the type of the callback's result, if there is a callback. */
function walkCallbacks(
  walk: Walk,
  candidates: readonly Candidate[],
  args: readonly Expression[],
  types: readonly Type[],
): Type | undefined {
  let result: Type | undefined;
  args.forEach((arg, index) => {
    const node = unwrapped(arg);
    const takers = candidates.flatMap((candidate) => {
      const callback = callbackIn(parameterAt(candidate.overload, index).type);
      return callback === undefined ? [] : { callback, bindings: bind(walk, candidate, types) };
    });
    if (takers.length === 0) return void (node.type === 'lambda' && walk.expression(node));
    const [{ callback, bindings }] = takers;
    if (node.type !== 'lambda')
      return void (result = union(withoutNull(types[index]).map(({ item }) => item?.() ?? ANY)));
    const given = callback.callback.map((_, place) =>
      union(takers.map((taker) => resolve(taker.callback.callback[place] ?? 'any', taker.bindings))),
    );
    // It is sure to be called only with each item of a list that has some.
    const isEach = callback.callback[0] === 'item' && callback.callback[1] !== 'item';
    const isCalled =
      isEach &&
      takers.every(
        ({ bindings }) => bindings.self.length > 0 && bindings.self.every((shape) => walk.changes.isFilled(shape)),
      );
    result = walk.lambda(
      node,
      given.map((type) => (isAny(type) ? ANY : type)),
      isCalled,
    );
    const wanted = resolve(callback.gives, bindings);
    if (!result.every(isNull) && !mayOverlap(walk, withoutNull(result), wanted))
      walk.misfit(
        'argument',
        node,
        `this function must give ${spell(wanted)}, not ${spell(result)}`,
        isCalled && !mayBeNull(result),
      );
  });
  return result;
}

/** The warnings about a call that fits. */
function checkArguments(
  walk: Walk,
  fitting: readonly Candidate[],
  { site, args, misfit }: CallSite,
  types: readonly Type[],
): void {
  const [{ callee, overload, self }] = fitting;
  if (!overload.isMethod && overload.owner !== '' && args.length > 0) walk.changes.noteCall(callee.name, types[0]);
  args.forEach((arg, index) => {
    const { name } = parameterAt(overload, index);
    const expected = walk.observe && callee.declaration?.parameters.get(name);
    if (expected) walk.observe(arg, { expected }, walk);
    if (!mayBeAbsent(types[index]) || misfit === 'passes' || (index === 0 && isFunction(overload))) return;
    if (!fitting.some(({ overload }) => mayPass(walk.library, parameterAt(overload, index), NULL[0])))
      walk.needValue(arg, types[index], `${printable(callee.name)}()`);
  });
  const sought = isFunction(overload) ? 1 : 0;
  if (/^(?:includes|contains)$/.test(callee.name) && callee.declaration === undefined && sought in args) {
    const container =
      sought === 0
        ? { site, type: union(fitting.map((candidate) => candidate.self ?? self ?? ANY)) }
        : { site: args[0], type: types[0] };
    checkMembership(walk, { site: args[sought], type: types[sought] }, container);
  }
}

function reportMisfit(
  walk: Walk,
  callee: Callee,
  counted: readonly Candidate[],
  call: CallSite,
  types: readonly Type[],
  passesNull: boolean,
): void {
  const { site, args, misfit } = call;
  const misfits = counted.map(({ overload }) => ({ overload, index: misfitIn(walk, overload, types) }));
  const index = Math.max(...misfits.map((candidate) => candidate.index));
  const closest = misfits.filter((candidate) => candidate.index === index).map(({ overload }) => overload);
  const usage = printable(
    alternatives([
      ...new Set((closest.length > 0 ? closest : callee.overloads).map((overload) => callee.usageOf(overload))),
    ]),
  );
  const parameters = closest.map((overload) => parameterAt(overload, index));
  const expected = alternatives([...new Set(parameters.map((parameter) => callee.spellType(parameter)))]);
  const message =
    closest.length === 0
      ? `${printable(callee.name)}() does not take ${args.length} argument${args.length === 1 ? '' : 's'}: write ${usage}`
      : `${usage}: ${quote(parameters[0].name)} must be ${expected}, not ${spell(types[index])}`;
  const alwaysFails = !passesNull && counted.every(({ overload }) => misfitIn(walk, overload, types, true) >= 0);
  // To Java this is one more method that is not there, and a run gives null for it.
  if (misfit === 'hidden' && alwaysFails) walk.unknown('function', args[index] ?? site, message);
  else walk.misfit('argument', args[index] ?? site, message, alwaysFails);
}
