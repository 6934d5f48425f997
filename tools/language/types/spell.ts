// A type in the words of the reference pages: `list<text> | null`.
import { printValue } from '../../../compiler/syntax/print-literals.js';
import { printable, shorten } from '../../../runtime/errors/wording.js';
import { simpleName } from '../../../runtime/permissions/names.js';
import { ANY, isAny, isNull, isNumber, type Shape, STRAY, type Type } from './type.js';

const DEEPEST = 2;
const MOST_VALUES = 6;
const LONGEST_VALUE = 40;

export function spell(type: Type, depth = 0): string {
  if (isAny(type)) return 'any';
  if (type.length === 1 && !isNull(type[0])) return spellShape(type[0], depth);
  const isOfNumbers = type.filter((shape) => isNumber(shape) && !isEnum(shape)).length > 1;
  const words = new Set<string>();
  for (const shape of type) {
    if (!isNull(shape)) words.add(isOfNumbers && isNumber(shape) ? 'number' : spellShape(shape, depth));
  }
  if (words.size === 0 || type.some((shape) => isNull(shape) && shape !== STRAY[0])) words.add('null');
  return [...words].join(' | ');
}

/** Without the items of collections. */
export function spellKinds(type: Type): string {
  return spell(type, DEEPEST);
}

function isEnum({ values, origin }: Shape): boolean {
  return values !== undefined && origin === 'schema';
}

function spellShape(shape: Shape, depth: number): string {
  const { kind, values, item, javaClass, isDate } = shape;
  if (isEnum(shape)) {
    const shown = values!.slice(0, MOST_VALUES).map((value) => printable(shorten(printValue(value), LONGEST_VALUE)));
    return shown.join(' | ') + (values!.length > MOST_VALUES ? ' | …' : '');
  }
  if (javaClass !== undefined) return simpleName(javaClass.name);
  if (kind !== 'list' && kind !== 'set') return isDate ? 'date' : kind;
  const items = depth < DEEPEST ? (item?.() ?? ANY) : ANY;
  return isAny(items) ? kind : `${kind}<${spell(items, depth + 1)}>`;
}
