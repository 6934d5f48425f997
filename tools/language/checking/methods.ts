// `owner.name(…)`
import type { Literal } from '../../../compiler/syntax/tree.js';
import { Access } from '../../../runtime/classes/lookup.js';
import { nearestName, suggesting } from '../../../runtime/errors/suggest.js';
import { alternatives, quote } from '../../../runtime/errors/wording.js';
import { refusal } from '../../../vm/operations/missing.js';
import { witnessesOfKind } from '../engine/witnesses.js';
import { spellKinds } from '../types/spell.js';
import { ANY, isAny, isNumber, type Shape, STRAY, type Type } from '../types/type.js';
import { either } from '../types/union.js';
import { applyCallee, type CallSite } from './arguments.js';
import { walkArguments } from './calls.js';
import type { Target } from './overloads.js';
import type { Walk } from './walk.js';

/** What a call may find besides the rows: nothing, something if no row fits, or something in their place. */
const enum Rival {
  None,
  Behind,
  Ahead,
}

interface MethodCall extends Omit<CallSite, 'misfit'> {
  readonly site: Literal;
}

/** `owner` is without its null. `isHidden` says whether a run gives null for a method that is not there. */
export function typeOfMethod(walk: Walk, owner: Type, { site, receiver, args }: MethodCall, isHidden: boolean): Type {
  const { library, changes } = walk;
  const name = `${site.value as string | number}`;
  if (isAny(owner)) {
    if (!library.functions.has(name) || library.members.callsFunctions) changes.noteCall(name, ANY);
    walk.observe?.(site, { owner: ANY, callee: library.functions.get(name) }, walk);
    return walkArguments(walk, args);
  }
  const targets: Target[] = [];
  let rival = Rival.None;
  for (const shape of owner) {
    const extension = library.extensionsOf(shape.kind).get(name);
    const callee = extension ?? library.methodsOf(shape).get(name);
    if (callee !== undefined) targets.push({ callee, self: [shape] });
    if (extension !== undefined) continue;
    changes.noteCall(name, [shape]);
    const found = rivalOn(walk, shape, name, args.length);
    rival = Math.max(rival, found === Rival.Behind && callee === undefined ? Rival.Ahead : found);
  }
  walk.observe?.(site, { owner, callee: targets[0]?.callee }, walk);
  if (targets.length === 0 && rival === Rival.None && walk.wantsProblems) reportUnknown(walk, owner, site, args.length);
  if (targets.length === 0 || rival === Rival.Ahead) return walkArguments(walk, args);
  const misfit = rival === Rival.Behind ? 'passes' : isHidden ? 'hidden' : 'fails';
  const type = applyCallee(walk, targets, { site, receiver, args, misfit });
  return isHidden && (targets.length < owner.length || owner.some(isNumber)) ? either(type, STRAY) : type;
}

/** The host's own methods, a function that a map holds, an alias of the sandbox's, or an operator by its name. */
function rivalOn({ library, changes, settings }: Walk, shape: Shape, name: string, count: number): Rival {
  const { members } = library;
  if (members.finder.overrides.isOverridden('getMethod')) return Rival.Ahead;
  if (shape.kind === 'map' && (members.callsFunctions || shape.origin !== 'schema')) {
    const { fields } = shape;
    const isOpen = fields === undefined || changes.affects(shape) || changes.isAssigned(name);
    const held = isOpen ? changes.itemsOf(shape) : fields.get(name)?.type;
    if (held?.some(({ kind }) => kind === 'any' || kind === 'function'))
      return fields?.names.has(name) ? Rival.Ahead : Rival.Behind;
  }
  const classes = library.classesOf(shape.kind);
  if (classes.some(({ guard }) => (guard.translate('execute', name) ?? name) !== name)) return Rival.Ahead;
  // Of the classes of integers, one may have the method and another not.
  if (library.hasOperator(name, count + 1)) return classes.length > 1 ? Rival.Ahead : Rival.Behind;
  return settings.contextMethods || classes.some(({ host }) => host?.declared(name)) ? Rival.Behind : Rival.None;
}

function reportUnknown(walk: Walk, owner: Type, site: Literal, count: number): void {
  const { library } = walk;
  const { members, operators } = library.environment;
  const name = `${site.value as string | number}`;
  const [{ kind, javaClass }] = owner;
  const [witness] = witnessesOfKind(kind);
  const what = `this ${spellKinds(owner)}`;
  const missing = `${what} has no method ${quote(name)}`;
  const fn = library.functions.get(name);
  const receivers = fn?.overloads.flatMap(({ row: { receiver } }) => (receiver ? fn.spellType(receiver) : [])) ?? [];
  if (receivers.length > 0)
    return walk.unknown('function', site, `${missing}: it is for ${alternatives([...new Set(receivers)])}`);
  const advice = operators.dialect.advise?.(name);
  const absence = advice ? undefined : members.absenceOfMethod(javaClass ?? witness, name, count);
  if (absence !== undefined) return walk.unknown('function', site, absence);
  if (!members.isDirect && members.refuses(witness, name, Access.Call))
    return walk.unknown('function', site, refusal(`the method ${quote(name)} of ${what}`));
  const meant = advice ? undefined : nearestName(name, methodNames(walk, owner));
  walk.unknown('function', site, missing + (advice ?? suggesting(meant)), meant);
}

function* methodNames({ library }: Walk, owner: Type): Iterable<string> {
  const tables = new Set(owner.flatMap((shape) => [library.extensionsOf(shape.kind), library.methodsOf(shape)]));
  for (const table of tables) yield* table.keys();
}
