// What must be true of an event for a rule to match. Unless it is known to say all, it can only rule a match out.
import type { Field, Reading } from './field.js';

export type Key = string | number | boolean;
export type Bound = string | number;
export type KeyType = 'string' | 'number' | 'boolean';

export const enum Form {
  Among,
  Except,
  Between,
  All,
  Any,
}

/** The field is one of some constants, which are all of one type; or is none of them. */
export interface Among {
  readonly form: Form.Among | Form.Except;
  readonly field: Field;
  readonly type: KeyType;
  readonly keys: readonly Key[];
}

/** The field lies between two numbers or two texts, or at either. At an end, only running the rule tells. */
export interface Between {
  readonly form: Form.Between;
  readonly field: Field;
  readonly type: KeyType;
  readonly low: Bound;
  readonly high: Bound;
}

export interface Group {
  readonly form: Form.All | Form.Any;
  readonly parts: readonly Condition[];
  /** Its keys and ranges, with repeats: parts may be shared, so this is the work of walking it. */
  readonly size: number;
  readonly depth: number;
}

export type Test = Among | Between;
export type Condition = Test | Group;

export function isTest(condition: Condition): condition is Test {
  return condition.form !== Form.All && condition.form !== Form.Any;
}

export function among(field: Field, keys: readonly Key[], form: Among['form'] = Form.Among): Among {
  return { form, field, type: typeof keys[0] as KeyType, keys };
}

export function between(field: Field, low: Bound, high: Bound): Between {
  return { form: Form.Between, field, type: typeof low as KeyType, low, high };
}

export function sizeOf(condition: Condition): number {
  if (!isTest(condition)) return condition.size;
  return condition.form === Form.Between ? 1 : condition.keys.length;
}

export function group(form: Group['form'], parts: readonly Condition[]): Group {
  let size = 0;
  let depth = 0;
  for (const part of parts) {
    size += sizeOf(part);
    if (!isTest(part)) depth = Math.max(depth, part.depth);
  }
  return { form, parts, size, depth: depth + 1 };
}

/** Two thresholds on one field become a range. */
export function allOf(conditions: readonly Condition[]): Condition {
  if (conditions.length === 1) return conditions[0];
  const parts: Condition[] = [];
  for (const next of conditions) {
    const index = next.form === Form.Between ? parts.findIndex((part) => isRangeLike(part, next)) : -1;
    if (index < 0) parts.push(next);
    else parts[index] = overlap(parts[index] as Between, next as Between);
  }
  return parts.length === 1 ? parts[0] : group(Form.All, parts.slice());
}

function isRangeLike(condition: Condition, { field, type }: Between): boolean {
  return condition.form === Form.Between && condition.field === field && condition.type === type;
}

function overlap(a: Between, b: Between): Between {
  return between(a.field, a.low > b.low ? a.low : b.low, a.high < b.high ? a.high : b.high);
}

/** Spelt out, since `typeof` is quick only beside a literal. */
export function isOfType(reading: Reading, type: KeyType): reading is Key {
  if (typeof reading === 'string') return type === 'string';
  return typeof reading === 'number' ? type === 'number' : typeof reading === 'boolean' && type === 'boolean';
}
