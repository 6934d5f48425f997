// The warning `never-equal`.
import { printValue } from '../../../compiler/syntax/print-literals.js';
import type { Expression } from '../../../compiler/syntax/tree.js';
import { suggesting } from '../../../runtime/errors/suggest.js';
import type { Value } from '../../../runtime/values/value.js';
import { type Equality, mayEqual } from '../engine/equality.js';
import { remember } from '../engine/library.js';
import { Names } from '../types/names.js';
import { spell } from '../types/spell.js';
import { exactly, isCollection, isNull, type Type, withoutNull } from '../types/type.js';
import { union } from '../types/union.js';
import type { Site } from './findings.js';
import { unwrapped } from './guards.js';
import type { Walk } from './walk.js';

export interface Operand {
  readonly site: Site;
  readonly type: Type;
}

const NAMES = new WeakMap<readonly Value[], Names>();

/** `subject` is what a message calls the first, if not its source. */
export function checkEquality(walk: Walk, name: Equality, a: Operand, b: Operand, subject = ''): void {
  walk.observe?.(a.site, { expected: b.type }, walk);
  walk.observe?.(b.site, { expected: a.type }, walk);
  if (
    !walk.wantsProblems ||
    (isWritten(a.type) && isWritten(b.type)) ||
    mayEqual(walk.library.operators, name, a.type, b.type)
  )
    return;
  const { findings } = walk;
  const [field, value] = isWritten(a.type) && subject === '' ? [b, a] : [a, b];
  const { site } = value;
  const text = 'type' in site && site.type === 'literal' && typeof site.value === 'string' ? site.value : undefined;
  const values = field.type.find(({ kind }) => kind === 'text')?.values;
  const meant = text && values && remember(NAMES, values, () => new Names(values as string[])).nearest(text);
  const message = `${subject}${findings.excerpt(field.site)} is ${spell(field.type)}, and never equals ${findings.excerpt(site)}`;
  walk.warn('never-equal', site, message + suggesting(meant || undefined), meant ? printValue(meant) : undefined);
}

/** `status =~ ['new', 'paid']`, and `'gift' =~ tags`. `node` is the container, if it stands by itself. */
export function checkMembership(walk: Walk, sought: Operand, container: Operand, node?: Expression): void {
  const written = node && unwrapped(node);
  if (written?.type === 'collection' && written.form !== 'map') {
    for (const item of written.items) {
      if (item.type === 'literal' && !sought.type.some(isCollection))
        checkEquality(walk, 'equals', sought, { site: item, type: exactly(item.value, 'source') });
    }
    return;
  }
  const shapes = withoutNull(container.type);
  if (shapes.length === 0 || !shapes.every(isCollection) || sought.type.some(isCollection)) return;
  const type = union(shapes.map((shape) => walk.changes.itemsOf(shape)));
  checkEquality(walk, 'equals', { site: container.site, type }, sought, 'an item of ');
}

function isWritten(type: Type): boolean {
  return type.every((shape) => shape.origin === 'source' || isNull(shape));
}
