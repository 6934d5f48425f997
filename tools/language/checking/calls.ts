// Finding what a call calls.
import type { Call, Expression, Literal, Method } from '../../../compiler/syntax/tree.js';
import { Access } from '../../../runtime/classes/lookup.js';
import { nearestName, suggesting } from '../../../runtime/errors/suggest.js';
import { quote } from '../../../runtime/errors/wording.js';
import { refusal } from '../../../vm/operations/missing.js';
import type { Callee } from '../engine/callee.js';
import { witnessesOfKind } from '../engine/witnesses.js';
import { spell } from '../types/spell.js';
import { ANY, either, isAny, type Shape, STRAY, type Type, union } from '../types/type.js';
import { applyCallee, type Target } from './arguments.js';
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

export function typeOfCall(walk: Walk, node: Call): Type {
  const { library, settings } = walk;
  const { callee: site, args } = node;
  const { name, local } = site;
  const variable = variableOf(walk, site);
  const held = variable?.type ?? [];
  const isUnknown = variable !== undefined && isAny(held);
  if (
    held.some(({ kind }) => kind === 'function') ||
    (isUnknown && (local !== null || library.members.callsFunctions))
  ) {
    const top = local === null ? topLevelFunctions(walk).get(name) : undefined;
    walk.observe?.(site, top ? { callee: top } : { type: held, description: variable!.description }, walk);
    return typeOfInvocation(walk, held, args);
  }
  const namespace = library.environment.namespaces.get('');
  const callee = (namespace && topLevelFunctions(walk).get(name)) ?? library.functions.get(name);
  walk.observe?.(site, { callee }, walk);
  const isRivalled = settings.contextMethods || (namespace !== undefined && library.hasOwnMethods);
  if (isRivalled || (callee === undefined && library.hasOperator(name, args.length))) return walkArguments(walk, args);
  if (callee !== undefined) {
    const hasFallback =
      namespace !== undefined &&
      ((library.functions.has(name) && callee !== library.functions.get(name)) ||
        library.hasOperator(name, args.length));
    return applyCallee(walk, [{ callee }], { site, args, misfit: hasFallback ? 'passes' : 'fails' });
  }
  const known = [...library.functions.keys(), ...localNames(walk), ...topLevelFunctions(walk).keys()];
  const advice = library.environment.operators.dialect.advise?.(name);
  const meant = advice === undefined ? nearestName(name, known) : undefined;
  const message =
    variable === undefined || isUnknown
      ? `there is no function ${quote(name)}`
      : `${quote(name)} is ${spell(held)}, not a function`;
  walk.unknown('function', site, message + (advice ?? suggesting(meant)), meant);
  return walkArguments(walk, args);
}

export function topLevelFunctions({ library }: Pick<Walk, 'library'>): ReadonlyMap<string, Callee> {
  const namespace = library.environment.namespaces.get('');
  return namespace === undefined ? new Map() : library.functionsIn(namespace);
}

/** `owner` is without its null. `isHidden` says whether a run gives null for a method that is not there. */
export function typeOfMethod(walk: Walk, owner: Type, step: Method, isHidden: boolean): Type {
  const { library, changes } = walk;
  const { args } = step;
  const site = step.key as Literal;
  const name = String(site.value as string);
  if (isAny(owner)) {
    if (!library.functions.has(name) || library.members.callsFunctions || name === 'sort') changes.noteCall(name, ANY);
    walk.observe?.(site, { owner: ANY, callee: library.functions.get(name) }, walk);
    return walkArguments(walk, args);
  }
  const targets: Target[] = [];
  let [isMissed, mayBeOther, isUnknown] = [false, library.hasOwnMethods, library.hasOwnMethods];
  for (const shape of owner) {
    const extension = library.extensionsOf(shape.kind).get(name);
    const callee = extension ?? library.methodsOf(shape).get(name);
    if (extension === undefined && callee !== undefined) changes.noteCall(name, [shape]);
    const hasOther = extension === undefined && hasOtherMethod(walk, shape, name, args.length);
    mayBeOther ||= hasOther;
    isUnknown ||= hasOther && (callee === undefined || (shape.fields?.get(name) !== undefined && !shape.fields.isOpen));
    isMissed ||= callee === undefined;
    if (callee !== undefined) targets.push({ callee, self: [shape] });
  }
  walk.observe?.(site, { owner, callee: targets[0]?.callee }, walk);
  if (targets.length === 0 && !mayBeOther) reportUnknown(walk, owner, site, name);
  if (targets.length === 0 || (isUnknown && !library.hasOwnMethods)) return walkArguments(walk, args);
  const type = applyCallee(walk, targets, {
    site,
    args,
    misfit: mayBeOther ? 'passes' : isHidden ? 'hidden' : 'fails',
  });
  return isUnknown && library.members.finder.overrides.isOverridden('getMethod')
    ? ANY
    : isMissed
      ? either(type, STRAY)
      : type;
}

/** Besides the rows: a function that a map holds, JavaScript's own method, an alias of the sandbox's, or an operator. */
function hasOtherMethod({ library, changes }: Walk, shape: Shape, name: string, count: number): boolean {
  if (library.hasOperator(name, count + 1)) return true;
  if (shape.kind === 'map' && (library.members.callsFunctions || shape.origin !== 'schema')) {
    const isChanged = changes.affects(shape) || changes.mayCreate(name) !== undefined;
    const held = isChanged ? ANY : shape.fields === undefined ? changes.itemsOf(shape) : shape.fields.get(name)?.type;
    if (held?.some(({ kind }) => kind === 'any' || kind === 'function')) return true;
  }
  return library
    .classesOf(shape.kind)
    .some(
      ({ host, guard }) => host?.declared(name) !== undefined || (guard.translate('execute', name) ?? name) !== name,
    );
}

function reportUnknown(walk: Walk, owner: Type, site: Literal, name: string): void {
  const { library } = walk;
  const { members, operators } = library.environment;
  const what = `this ${spell(owner, 2)}`;
  const [{ kind, javaClass }] = owner;
  const [witness] = witnessesOfKind(kind);
  const absence = members.absenceOfMethod(javaClass ?? witness, name, -1);
  if (absence !== undefined) return walk.unknown('function', site, absence);
  const fn = library.functions.get(name);
  if (fn !== undefined)
    return walk.unknown(
      'function',
      site,
      `${what} has no method ${quote(name)}: that is ${fn.signatures.split('\n').join(' or ')}`,
    );
  if (!members.isDirect && members.refuses(witness, name, Access.Call))
    return walk.unknown('function', site, refusal(`the method ${quote(name)} of ${what}`));
  const advice = operators.dialect.advise?.(name);
  const kinds = [...new Map(owner.map((shape) => [shape.javaClass ?? shape.kind, shape])).values()];
  const known = kinds.flatMap((shape) => [
    ...library.extensionsOf(shape.kind).keys(),
    ...library.methodsOf(shape).keys(),
  ]);
  const meant = advice === undefined ? nearestName(name, known) : undefined;
  walk.unknown('function', site, `${what} has no method ${quote(name)}${advice ?? suggesting(meant)}`, meant);
}
