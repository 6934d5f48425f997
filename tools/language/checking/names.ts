// What a name stands for: a local, or a variable of the context.
import { antishLength } from '../../../compiler/emit/null-rules.js';
import { printName, printValue } from '../../../compiler/syntax/print-literals.js';
import type { Chain, Expression, Literal, Name, Property } from '../../../compiler/syntax/tree.js';
import { nearestName, suggesting } from '../../../runtime/errors/suggest.js';
import { quote } from '../../../runtime/errors/wording.js';
import { remember } from '../engine/library.js';
import { ANY, type Field, type Fields, mayBeNull, quiet, type Type, UNKNOWN_FIELD } from '../types/type.js';
import { either } from '../types/union.js';
import type { Reference } from './guards.js';
import { fieldOf, nearestField } from './members.js';
import type { Walk } from './walk.js';

/** What the first names of a chain give, and how many of its steps are part of the variable's name. */
export interface Start {
  readonly type: Type;
  readonly reference?: Reference;
  readonly steps: number;
}

const LITERALS: ReadonlyMap<string, string> = new Map([
  ...['null', 'none', 'nil', 'undefined'].map((word) => [word, 'null'] as const),
  ...['true', 'false'].map((word) => [word, word] as const),
]);
const LONGEST_ANTISH_NAME = 16;
const MOST_LOCALS_COMPARED = 64;
const DOTTED_ROOTS = new WeakMap<Fields, ReadonlySet<string>>();

export function typeOfName(walk: Walk, node: Name): Type {
  const { type, reference } = startAt(walk, node);
  if (reference !== undefined) walk.guards.references.set(node, reference);
  return type;
}

export function startAt(walk: Walk, node: Name, chain?: Chain): Start {
  const start = chain !== undefined && node.local === null ? startAtLongName(walk, node, chain) : undefined;
  if (start !== undefined) return start;
  const variable = node.meaning === 'ended' ? undefined : variableOf(walk, node);
  if (node.local === null && mayBeNull(variable?.type ?? ANY)) walk.unsureReads++;
  if (variable === undefined) {
    if (walk.wantsProblems) reportUnknown(walk, node);
    walk.observe?.(node, {}, walk);
    return { type: ANY, steps: 0 };
  }
  const { path, description } = variable;
  const type = path === undefined ? variable.type : walk.guards.narrowed(path, variable.type);
  walk.observe?.(node, { type, description }, walk);
  return { type, reference: path === undefined ? undefined : { path, type }, steps: 0 };
}

interface Variable extends Field {
  /** Unless it is assigned to again. */
  readonly path?: string;
}

/** Undefined if there is no such variable. */
export function variableOf(walk: Walk, node: Name): Variable | undefined {
  const { name, local, meaning } = node;
  const assigned = walk.variables.assignedTo(node);
  if (local !== null) {
    const declared = walk.variables.declarationOf(local);
    if (meaning !== 'local' || declared === undefined) return UNKNOWN_FIELD;
    return { type: assigned ?? declared.type, description: '', path: assigned ? undefined : `${declared.id}:${name}` };
  }
  const field = contextField(walk, name);
  if (assigned !== undefined)
    return { type: either(quiet(field?.type ?? []), assigned), description: field?.description ?? '' };
  return field && { type: field.type, description: field.description, path: name };
}

function contextField({ context }: Walk, name: string): Field | undefined {
  return context.some(({ fields }) => fields !== undefined) ? fieldOf(context, name) : UNKNOWN_FIELD;
}

/** `a.b.c` may be one variable. */
function startAtLongName(walk: Walk, root: Name, chain: Chain): Start | undefined {
  if (!startsLongNames(walk, root.name)) return undefined;
  const length = Math.min(antishLength(chain.steps), LONGEST_ANTISH_NAME);
  const keys = chain.steps.slice(0, length).map((step) => (step as Property).key as Literal);
  const names = [root.name];
  for (const { value } of keys) names.push(`${names.at(-1)}.${value as string}`);
  const isListed = (name: string): boolean => walk.context.some(({ fields }) => fields?.get(name) !== undefined);
  const steps = names.findLastIndex(isListed);
  if (steps === 0) return undefined;
  const site = walk.findings.between(root, keys[(steps < 0 ? length : steps) - 1] ?? root);
  const isAssigned = walk.variables.assignedTo(root) !== undefined;
  if (steps < 0 && !isAssigned && chain.steps[length]?.type !== 'method') {
    const meant = nearestField(walk.context, names[length]);
    walk.unknown('variable', site, `there is no variable ${quote(names[length])}${suggesting(meant)}`, meant);
  }
  // Of several, a run takes the shortest that has a value.
  const field =
    steps < 0 || isAssigned || names.findIndex(isListed) < steps ? UNKNOWN_FIELD : fieldOf(walk.context, names[steps])!;
  walk.observe?.(site, field, walk);
  const path = names[steps] ?? '';
  const type = walk.guards.narrowed(path, field.type);
  return { type, reference: { path, type }, steps: steps < 0 ? length : steps };
}

export function startsLongNames({ settings, context }: Walk, name: string): boolean {
  return settings.antish && context.some(({ fields }) => fields !== undefined && dottedRootsOf(fields).has(name));
}

function dottedRootsOf(fields: Fields): ReadonlySet<string> {
  const rootsOf = (name: string): string[] => (name.includes('.') ? name.split('.', 1) : []);
  return remember(DOTTED_ROOTS, fields, () => new Set(fields.names.all.flatMap(rootsOf)));
}

export function localNames({ variables }: Walk): string[] {
  return variables.visible.slice(-MOST_LOCALS_COMPARED).map(({ name }) => name);
}

/** JavaScript's `{ total: 1 }`, where there is no such variable. */
export function reportsBareKey(walk: Walk, key: Expression): boolean {
  if (key.type !== 'name' || variableOf(walk, key) !== undefined) return false;
  walk.unknown('variable', key, `there is no variable ${quote(key.name)}; a key needs quotes`, printValue(key.name));
  return true;
}

function reportUnknown(walk: Walk, node: Name): void {
  const { name, meaning } = node;
  if (meaning === 'ended')
    return walk.unknown('variable', node, `${quote(name)} is not declared here: its block has ended`);
  const meant =
    nearestName(name, localNames(walk)) ?? nearestField(walk.context, name) ?? LITERALS.get(name.toLowerCase());
  const fix = meant !== undefined && isSpellable(meant) ? printName(meant) : undefined;
  walk.unknown('variable', node, `there is no variable ${quote(name)}${suggesting(meant)}`, fix);
}

/** Whether a script can write a variable of that name. */
export function isSpellable(name: string): boolean {
  return /^[A-Za-z_$][\w$@ '"\\]*(?:\.[\w$@]+)*$/.test(name);
}
