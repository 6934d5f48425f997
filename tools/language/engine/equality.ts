// Whether a value of one type can equal one of another, by the engine's own coercions.
import type { Run, Value } from '../../../runtime/values/value.js';
import { isAny, isNull, isNumber, type Shape, type Type } from '../types/type.js';
import { attempt, type OperatorTrials } from './operators.js';
import { witnessesOf } from './witnesses.js';

export type Equality = 'equals' | 'strictEquals';

const MOST_COMPARED = 64;

/** Null is left aside. */
export function mayEqual(trials: OperatorTrials, name: Equality, a: Type, b: Type): boolean {
  if (isAny(a) || isAny(b) || a.every(isNull) || b.every(isNull)) return true;
  const seconds = distinct(b);
  return distinct(a).some((first) => seconds.some((second) => mayMeet(trials, name, first, second)));
}

/** The shapes of a kind stand together, and here one will do for all. */
function distinct(type: Type): Type {
  return type.filter((shape, index) => !isNull(shape) && shape.kind !== type[index - 1]?.kind);
}

function mayMeet(trials: OperatorTrials, name: Equality, a: Shape, b: Shape): boolean {
  if (a.kind === 'object' || b.kind === 'object' || trials.isOverridden(name)) return true;
  if (a.values === undefined || b.values === undefined) {
    const [open, other] = a.values === undefined ? [a, b] : [b, a];
    if (a.kind === b.kind) return true;
    if (isNumber(a) && isNumber(b) && (open.kind !== 'integer' || other.values === undefined)) return true;
  } else if (a.kind === b.kind) {
    const [few, many] = a.values.length < b.values.length ? [a.values, b.values] : [b.values, a.values];
    if (few.length > MOST_COMPARED || few.some((value) => many.includes(value))) return true;
    if (a.kind === 'text') return false;
  }
  if (Math.max(a.values?.length ?? 0, b.values?.length ?? 0) > MOST_COMPARED) return true;
  const run = trials.newRun();
  const seconds = rivalsOf(run, b, a);
  return rivalsOf(run, a, b).some((x) => seconds.some((y) => attempt(run, name, x, y) !== false));
}

/** The values of a shape that are likeliest to equal one of `other`: its witnesses, and the other's in its own kind. */
function rivalsOf(run: Run, shape: Shape, other: Shape): readonly Value[] {
  if (shape.values !== undefined) return shape.values;
  const converted = witnessesOf(other).flatMap((value): Value[] => {
    const text = attempt(run, 'toString', value, null);
    if (typeof text !== 'string') return [];
    if (shape.kind === 'text') return shape.isDate ? [] : [text];
    if (shape.kind === 'date') return Number.isNaN(Date.parse(text)) ? [] : [new Date(text)];
    const isFit =
      shape.kind === 'integer' ? Number.isInteger(Number(text)) : isNumber(shape) && !Number.isNaN(Number(text));
    return isFit ? [Number(text)] : [];
  });
  return [...converted, ...witnessesOf(shape).slice(0, 2)];
}
