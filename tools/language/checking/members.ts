// The type of `owner.key` and `owner[key]`.
import { literalNode } from '../../../compiler/syntax/build.js';
import { printKey, printValue } from '../../../compiler/syntax/print-literals.js';
import type { Index, Literal, Property } from '../../../compiler/syntax/tree.js';
import { isMapProperty } from '../../../runtime/classes/value-class.js';
import { nearestName, suggesting } from '../../../runtime/errors/suggest.js';
import { quote } from '../../../runtime/errors/wording.js';
import { isNumeric } from '../../../runtime/numbers/convert.js';
import type { Value } from '../../../runtime/values/value.js';
import { refusal } from '../../../vm/operations/missing.js';
import { propertiesOfClass } from '../engine/properties.js';
import { spellKinds } from '../types/spell.js';
import {
  ABSENT,
  ANY,
  type Field,
  isAny,
  isNull,
  isNumber,
  orAny,
  type Shape,
  STRAY,
  TEXT,
  type Type,
  UNKNOWN_FIELD,
} from '../types/type.js';
import { either, union } from '../types/union.js';
import type { Walk } from './walk.js';

/** What stands before a key, if it is a short path, by which a message can call the owner. */
const PATH = /^([\w$.]{1,60})\??[.[]$/;

/** The field as the maps among the shapes have it. */
export function fieldOf(type: Type, name: string): Field | undefined {
  return joined(
    type.some(({ fields }) => fields === undefined) ? type.filter(({ fields }) => fields) : type,
    ({ fields }) => fields!.get(name),
  );
}

export function nearestField(type: Type, name: string): string | undefined {
  for (const { fields } of type) {
    const meant = fields?.names.nearest(name);
    if (meant !== undefined) return meant;
  }
  return undefined;
}

/** A field that only some maps of a union have is optional. */
function joined(owner: Type, find: (shape: Shape) => Field | undefined): Field | undefined {
  if (owner.length === 1) return find(owner[0]);
  const found = owner.map(find);
  if (!found.some(Boolean)) return undefined;
  const type = union(found.map((field, index) => field?.type ?? (owner[index].kind === 'map' ? ABSENT : STRAY)));
  return { type, description: found.find((field) => field?.description)?.description ?? '' };
}

/** `owner` is without its null, and its source begins at `start`. */
export function typeOfMember(walk: Walk, owner: Type, step: Property | Index, start: number): Type {
  const { key } = step;
  const { hasOwnProperties } = walk.library;
  if (key.type !== 'literal') {
    const type = step.type === 'index' ? walk.expression(key) : walk.perhaps(() => walk.expression(key), true);
    return hasOwnProperties ? ANY : orAny(union(owner.map((shape) => anyMemberOf(walk, shape, type))));
  }
  const member = isAny(owner)
    ? UNKNOWN_FIELD
    : joined(owner, (shape) => memberOf(walk, shape, key.value, step.type === 'property'));
  walk.observe?.(key, { owner, type: member?.type, description: member?.description }, walk);
  if (member === undefined && !hasOwnProperties && walk.wantsProblems) reportUnknown(walk, owner, step, key, start);
  return orAny(member?.type ?? ANY);
}

/** Under a key that is computed. */
function anyMemberOf(walk: Walk, shape: Shape, key: Type): Type {
  const isIndex = key.every((part) => isNumber(part) || isNull(part));
  return shape.kind === 'map' || (shape.kind === 'list' && isIndex) ? either(walk.changes.itemsOf(shape), STRAY) : ANY;
}

function memberOf(walk: Walk, shape: Shape, key: Value, isDotted: boolean): Field | undefined {
  const { library, changes, settings } = walk;
  const { kind } = shape;
  if (kind === 'map')
    return typeof key === 'string' || typeof key === 'number' ? entryOf(walk, shape, key, isDotted) : UNKNOWN_FIELD;
  if (kind === 'list' && isNumeric(key)) {
    const isInPlace = typeof key === 'number' && !changes.affects(shape) && !changes.affects(shape, 'order');
    return ifThere((isInPlace ? shape.places?.[key]?.() : undefined) ?? changes.itemsOf(shape));
  }
  if (kind === 'text' && isNumeric(key) && settings.isNullAbsence) return ifThere(TEXT);
  // A class with `get(key)` answers any key, and a sandbox may give a property another name.
  const mayHaveOthers = kind === 'object' || library.classesOf(kind).some(({ guard }) => guard.isSandboxed);
  const property = typeof key === 'string' ? propertiesOfClass(library, shape).get(key) : undefined;
  return property ?? (mayHaveOthers ? UNKNOWN_FIELD : undefined);
}

function ifThere(type: Type, description = ''): Field {
  return { type: either(orAny(type), STRAY), description };
}

function entryOf(walk: Walk, shape: Shape, key: string | number, isDotted: boolean): Field | undefined {
  const { changes, library } = walk;
  const name = String(key);
  const readAs = library.keyFor(name);
  if (readAs === undefined) return undefined;
  const isJavas = isDotted && isMapProperty(name) && library.environment.operators.dialect.key === undefined;
  if (changes.affects(shape) || changes.mayCreate(name) || isJavas || readAs !== name) return UNKNOWN_FIELD;
  const field = shape.fields === undefined ? ifThere(changes.itemsOf(shape)) : shape.fields.get(name);
  if (field === undefined) return undefined;
  if (changes.isAssigned(name)) return ifThere(ANY, field.description);
  // In Java the key 1 is not the key '1'.
  return typeof key === 'number' || changes.affects(shape, 'order') ? ifThere(field.type, field.description) : field;
}

function reportUnknown(walk: Walk, owner: Type, step: Property | Index, key: Literal, start: number): void {
  const { library, findings } = walk;
  const { value: name } = key;
  const path = owner.some(({ fields }) => fields) && PATH.exec(findings.source.text!.slice(start, key.at));
  const what = path ? path[1] : `this ${spellKinds(owner)}`;
  if (typeof name !== 'string') return walk.unknown('property', key, `${what} has no index ${findings.excerpt(key)}`);
  if (owner.some(({ kind }) => kind === 'map') && library.keyFor(name) === undefined)
    return walk.unknown('property', key, refusal(`the property ${quote(name)} of ${what}`));
  const propertiesOf = (shape: Shape): string[] =>
    shape.kind === 'map' ? [] : [...propertiesOfClass(library, shape).keys()];
  const meant = nearestField(owner, name) ?? nearestName(name, owner.flatMap(propertiesOf));
  const fix = meant && (step.type === 'index' ? printValue(meant) : printKey(literalNode(meant, 0)));
  const hint = suggesting(meant) || adviceOn(walk, owner, name);
  walk.unknown('property', key, `${what} has no property ${quote(name)}${hint}`, fix);
}

function adviceOn({ library, changes }: Walk, owner: Type, name: string): string {
  if (name === 'length' || name === 'size') return '; write size(…)';
  if (owner.some((shape) => shape.kind === 'list' && fieldOf(changes.itemsOf(shape), name)))
    return ', but its items do';
  const hasMethod = (shape: Shape): boolean => shape.kind !== 'map' && library.methodOf(shape, name) !== undefined;
  return owner.some(hasMethod) ? `; write ${name}(…)` : '';
}
