// `name(…)`, and the call of a value.
import type { Call, Expression, Name } from '../../../compiler/syntax/tree.js';
import { nearestName, suggesting } from '../../../runtime/errors/suggest.js';
import { quote } from '../../../runtime/errors/wording.js';
import { isLenient } from '../../../vm/operations/missing.js';
import { spell } from '../types/spell.js';
import { ANY, isAny, NEVER, type Type } from '../types/type.js';
import { union } from '../types/union.js';
import { applyCallee, type CallSite } from './arguments.js';
import { localNames, variableOf } from './names.js';
import type { Walk } from './walk.js';

/** For a call of which nothing is known. */
export function walkArguments(walk: Walk, args: readonly Expression[]): Type {
  walk.changes.noteEscape(args.map((arg) => walk.expression(arg)));
  return ANY;
}

export function typeOfInvocation(walk: Walk, callee: Type, args: readonly Expression[]): Type {
  const types = args.map((arg) => walk.expression(arg));
  if (callee.length > 0 && callee.every(({ kind, item }) => kind === 'function' && item !== undefined))
    return union(callee.map(({ item }) => item!()));
  walk.changes.noteEscape(types);
  return ANY;
}

/** A function in a variable comes first, then one of the namespace without a prefix, the libraries', and an operator. */
export function typeOfCall(walk: Walk, { callee: site, args }: Call): Type {
  const { library, settings } = walk;
  const { name, local } = site;
  const variable = variableOf(walk, site);
  const held = variable?.type ?? NEVER;
  const hosts = library.topLevelFunctions.get(name);
  const callee = hosts ?? library.functions.get(name);
  const mayHoldFunction =
    held === ANY ? local !== null || library.members.callsFunctions : held.some(({ kind }) => kind === 'function');
  const isHeld = mayHoldFunction && (local !== null || callee === undefined);
  walk.observe?.(site, isHeld ? variable! : { callee }, walk);
  if (mayHoldFunction) return typeOfInvocation(walk, held, args);
  const isRivalled = settings.contextMethods || (library.hasOwnMethods && library.environment.namespaces.has(''));
  if (isRivalled) return walkArguments(walk, args);
  if (callee !== undefined) {
    const hasFallback = hosts !== undefined && (library.functions.has(name) || library.hasOperator(name, args.length));
    return applyCallee(walk, [{ callee }], { site, args, misfit: hasFallback ? 'passes' : misfitOf(walk) });
  }
  if (walk.wantsProblems && !library.hasOperator(name, args.length)) reportUnknown(walk, site, held);
  return walkArguments(walk, args);
}

/** For a function or a constructor. */
export function misfitOf({ settings }: Walk): CallSite['misfit'] {
  return isLenient(settings) ? 'hidden' : 'fails';
}

function reportUnknown(walk: Walk, site: Name, held: Type): void {
  const { functions, topLevelFunctions, environment } = walk.library;
  const { name } = site;
  const advice = environment.operators.dialect.advise?.(name);
  const meant = advice
    ? undefined
    : nearestName(name, [...functions.keys(), ...topLevelFunctions.keys(), ...localNames(walk)]);
  const message = isAny(held)
    ? `there is no function ${quote(name)}`
    : `${quote(name)} is ${spell(held)}, not a function`;
  walk.unknown('function', site, message + (advice ?? suggesting(meant)), meant);
}
