// The type of `owner.key` and `owner[key]`.
import { printKey, printValue } from '../../../compiler/syntax/print-literals.js';
import type { Index, Literal, Property } from '../../../compiler/syntax/tree.js';
import { isMapProperty } from '../../../runtime/classes/value-class.js';
import { nearestName, suggesting } from '../../../runtime/errors/suggest.js';
import { quote } from '../../../runtime/errors/wording.js';
import { isNumeric } from '../../../runtime/numbers/convert.js';
import { refusal } from '../../../vm/operations/missing.js';
import { propertiesOfClass } from '../engine/properties.js';
import { spell } from '../types/spell.js';
import {
  ABSENT,
  ANY,
  either,
  type Field,
  isAny,
  isNull,
  isNumber,
  type Shape,
  STRAY,
  TEXT,
  type Type,
  union,
} from '../types/type.js';
import type { Walk } from './walk.js';

const UNKNOWN: Field = { type: ANY, description: '' };

/** The field as the maps among the shapes have it. */
export function fieldOf(type: Type, name: string): Field | undefined {
  if (type.length === 1) return type[0].fields?.get(name);
  return joined(type.filter(({ fields }) => fields !== undefined).map(({ fields }) => fields!.get(name)));
}

export function nearestField(type: Type, name: string): string | undefined {
  for (const { fields } of type) {
    const meant = fields?.names.nearest(name);
    if (meant !== undefined) return meant;
  }
  return undefined;
}

/** A field that only some of a union have is optional. */
function joined(fields: (Field | undefined)[]): Field | undefined {
  if (fields.length === 1 || fields.every((field) => field === undefined)) return fields[0];
  const description = fields.find((field) => field?.description)?.description ?? '';
  return { type: union(fields.map((field) => field?.type ?? ABSENT)), description };
}

/** `owner` is without its null. */
export function typeOfMember(walk: Walk, owner: Type, step: Property | Index): Type {
  const { key } = step;
  if (key.type !== 'literal') {
    const type = step.type === 'index' ? walk.expression(key) : walk.perhaps(() => walk.expression(key), true);
    return isAny(owner) || walk.library.hasOwnProperties
      ? ANY
      : union(owner.map((shape) => anyMemberOf(walk, shape, type)));
  }
  const found = isAny(owner) ? [UNKNOWN] : owner.map((shape) => memberOf(walk, shape, key, step.type === 'property'));
  // Where one of a union is no map, as with a date or its text, what it lacks is no optional field.
  const member = joined(
    found.map(
      (field, index) =>
        field ?? (found.some(Boolean) && !owner[index].fields ? { type: STRAY, description: '' } : undefined),
    ),
  );
  walk.observe?.(key, { ...member, owner }, walk);
  if (member === undefined && !walk.library.hasOwnProperties) reportUnknown(walk, owner, step, key);
  return member === undefined || isAny(member.type) ? ANY : member.type;
}

/** Under a key that is computed. */
function anyMemberOf(walk: Walk, shape: Shape, key: Type): Type {
  const isIndex = key.every((part) => isNumber(part) || isNull(part));
  if (shape.kind === 'map' || (shape.kind === 'list' && isIndex)) return either(walk.changes.itemsOf(shape), STRAY);
  return ANY;
}

function memberOf(walk: Walk, shape: Shape, { value: key }: Literal, isDotted: boolean): Field | undefined {
  const { library, changes } = walk;
  if (shape.kind === 'map')
    return typeof key === 'string' || typeof key === 'number' ? entryOf(walk, shape, key, isDotted) : UNKNOWN;
  if (shape.kind === 'list' && isNumeric(key)) {
    const isInPlace = typeof key === 'number' && !changes.affects(shape) && !changes.affects(shape, 'order');
    const type = (isInPlace ? shape.places?.[key]?.() : undefined) ?? changes.itemsOf(shape);
    return { type: isAny(type) ? ANY : either(type, STRAY), description: '' };
  }
  if (typeof key === 'string')
    return propertiesOfClass(library, shape).get(key) ?? (hasAnyKey(walk, shape) ? UNKNOWN : undefined);
  return shape.kind === 'text' && walk.settings.isNullAbsence
    ? { type: either(TEXT, STRAY), description: '' }
    : hasAnyKey(walk, shape)
      ? UNKNOWN
      : undefined;
}

/** A class with `get(key)` answers any key, and a sandbox may give a property another name. */
function hasAnyKey({ library }: Walk, shape: Shape): boolean {
  return shape.kind === 'object' || library.classesOf(shape.kind).some(({ guard }) => guard.isSandboxed);
}

function entryOf(walk: Walk, shape: Shape, key: string | number, isDotted: boolean): Field | undefined {
  const { changes, library } = walk;
  const name = String(key);
  if (isRefused(walk, name)) return undefined;
  const [{ guard }] = library.classesOf('map');
  const isJavas = isDotted && isMapProperty(name) && library.environment.operators.dialect.key === undefined;
  if (changes.affects(shape) || changes.mayCreate(name) || isJavas || guard.translate('read', name) !== name)
    return UNKNOWN;
  const field =
    shape.fields === undefined
      ? { type: either(changes.itemsOf(shape), STRAY), description: '' }
      : shape.fields.get(name);
  if (field === undefined) return undefined;
  if (changes.mayCreate(name) !== undefined) return { ...field, type: ANY };
  // In Java the key 1 is not the key '1'.
  return typeof key === 'number' || changes.affects(shape, 'order')
    ? { ...field, type: either(field.type, STRAY) }
    : field;
}

export function isRefused({ library }: Walk, key: string): boolean {
  const [{ guard }] = library.classesOf('map');
  return !library.members.isDirect && (guard.translate('read', key) === undefined || guard.deniesKey(key));
}

function reportUnknown(walk: Walk, owner: Type, step: Property | Index, key: Literal): void {
  const what = `this ${spell(owner, 2)}`;
  if (typeof key.value !== 'string')
    return walk.unknown('property', key, `${what} has no index ${walk.findings.excerpt(key)}`);
  const name = key.value;
  if (owner.some(({ kind }) => kind === 'map') && isRefused(walk, name))
    return walk.unknown('property', key, refusal(`the property ${quote(name)} of ${what}`));
  const others = owner.flatMap((shape) =>
    shape.kind === 'map' ? [] : [...propertiesOfClass(walk.library, shape).keys()],
  );
  const meant = nearestField(owner, name) ?? nearestName(name, others);
  const fix = meant && (step.type === 'index' ? printValue(meant) : printKey({ ...key, value: meant }));
  walk.unknown(
    'property',
    key,
    `${what} has no property ${quote(name)}${suggesting(meant) || adviceOn(walk, owner, name)}`,
    fix,
  );
}

function adviceOn({ library, changes }: Walk, owner: Type, name: string): string {
  if (name === 'length' || name === 'size') return '; write size(…)';
  if (owner.some((shape) => shape.kind === 'list' && fieldOf(changes.itemsOf(shape), name)))
    return ', but its items do';
  const isMethod = owner.some(
    (shape) => library.extensionsOf(shape.kind).has(name) || library.methodsOf(shape).has(name),
  );
  return isMethod && !owner.some(({ fields }) => fields) ? `; write ${name}(…)` : '';
}
