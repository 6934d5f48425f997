// The option `returns`.
import { quote } from '../../../runtime/errors/wording.js';
import { spell } from '../types/spell.js';
import { ANY, isAny, isCollection, isNull, isNumber, mayBeNull, type Shape, STRAY, type Type } from '../types/type.js';
import type { Result, Walk } from './walk.js';

/** Recursive schemas have no end, and wide ones branch, so only so many pairs of shapes are looked into. */
const MOST_PAIRS = 200;

export function checkResults(walk: Walk, results: readonly Result[], wanted: Type): void {
  const { library, settings, findings } = walk;
  if (library.operators.isOverridden('controlReturn')) return;
  const misfits = results.filter(({ type }) => !mayOverlap(walk, type, wanted));
  const alwaysFails = misfits.length === results.length && !(settings.silent && mayBeNull(wanted));
  for (const { site, type } of misfits)
    findings.add(alwaysFails ? 'error' : 'warning', 'result', site, explain(walk, type, wanted));
}

/** Whether some value of the type, in the host's form, fits what is wanted. */
export function mayOverlap(walk: Walk, type: Type, wanted: Type, budget = { pairs: MOST_PAIRS }): boolean {
  if (isAny(type) || isAny(wanted)) return true;
  return type.some((shape) => wanted.some((other) => mayFit(walk, shape, other, budget)));
}

function mayFit(walk: Walk, shape: Shape, wanted: Shape, budget: { pairs: number }): boolean {
  const { changes } = walk;
  if (shape.kind === 'object') return !isNull(wanted) && !isNumber(wanted) && wanted.kind !== 'boolean';
  if (isNumber(shape) && isNumber(wanted)) {
    const numbers = shape.values?.map((value) => Number(value));
    if (wanted.values !== undefined) return numbers?.some((number) => wanted.values!.includes(number)) ?? true;
    return wanted.kind !== 'integer' || (numbers?.some(Number.isInteger) ?? true);
  }
  if (isCollection(shape) && isCollection(wanted))
    return (
      !changes.isFilled(shape) ||
      --budget.pairs < 0 ||
      mayOverlap(walk, changes.itemsOf(shape), wanted.item?.() ?? ANY, budget)
    );
  // To JavaScript, a date is an object too.
  if (wanted.kind === 'map' && shape.kind !== 'map')
    return wanted.fields?.isOpen === true && /date|pattern|set/.test(shape.kind);
  if (shape.kind !== wanted.kind) return false;
  if (shape.kind === 'map') return fitsFields(walk, shape, wanted, budget);
  if (shape.values === undefined || wanted.values === undefined) return true;
  const admitted = new Set(wanted.values);
  return shape.values.some((value) => admitted.has(value));
}

function fitsFields(walk: Walk, shape: Shape, wanted: Shape, budget: { pairs: number }): boolean {
  return --budget.pairs < 0 || misfitField(walk, shape, wanted, budget) === undefined;
}

/** Only a literal is held to the fields, since what the data has beyond its schema is not known. */
function misfitField(walk: Walk, shape: Shape, wanted: Shape, budget: { pairs: number }): string | undefined {
  const { changes } = walk;
  const { fields } = shape;
  if (fields === undefined || wanted.fields === undefined || shape.origin !== 'source' || changes.affects(shape))
    return undefined;
  const isMisfit = (name: string): boolean => {
    const [given, needed] = [fields.get(name), wanted.fields!.get(name)];
    return (
      !changes.isAssigned(name) &&
      (needed === undefined || !mayOverlap(walk, given?.type ?? STRAY, needed.type, budget))
    );
  };
  return fields.names.all.find(isMisfit) ?? wanted.fields.names.all.find(isMisfit);
}

function explain(walk: Walk, type: Type, wanted: Type): string {
  const map = wanted.find(({ fields }) => fields !== undefined);
  const name = map && misfitField(walk, type[0], map, { pairs: MOST_PAIRS });
  if (name === undefined) return `the result must be ${spell(wanted)}, not ${spell(type)}`;
  const [given, needed] = [type[0], map!].map(({ fields }) => fields!.get(name)?.type);
  if (needed === undefined) return `the result must not have ${quote(name)}`;
  return `the result's ${quote(name)} must be ${spell(needed)}, ${given ? `not ${spell(given)}` : 'but is missing'}`;
}
