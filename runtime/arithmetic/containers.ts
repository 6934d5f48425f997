// The operators that look into strings and collections, or make them.
import { Bytes } from '../budget/budget.js';
import { Collection } from '../collections/collection.js';
import { JexlMap, JexlSet, newTable } from '../collections/keyed.js';
import { ArrayList } from '../collections/list.js';
import { Range } from '../collections/range.js';
import { viewOf } from '../collections/views.js';
import { refusePromise } from '../host/promises.js';
import { isNumeric } from '../numbers/convert.js';
import { keep } from '../numbers/cost.js';
import { matchesWhole } from '../regex/pattern.js';
import { kindOf } from '../values/kinds.js';
import { isCharSequence, textOf } from '../values/string-builder.js';
import type { Binary, Run, Value } from '../values/value.js';
import { toBoolean } from './coercions.js';
import { ask, askNumber, isHostInstance } from './duck-typing.js';
import { checkOperands } from './strictness.js';

const ITERATION_STEPS = 4;

/** What is no container contains just what it equals. */
export function contains(run: Run, container: Value, value: Value): boolean {
  if (container === null || value === null) return container === value;
  if (isCharSequence(container) || kindOf(container) === 'pattern') {
    const pattern = isCharSequence(container) ? textOf(run, container) : container;
    return matchesWhole(run, pattern, run.print(value)) === true;
  }
  const view = viewOf(container);
  const sought = viewOf(value);
  if (view instanceof Collection) {
    return sought instanceof Collection ? view.containsAll(run, sought) : view.contains(run, value);
  }
  if (view instanceof JexlMap) {
    const hasKey = (key: Value): boolean => view.table.get(run, key) !== undefined;
    return sought instanceof JexlMap ? !sought.some(run, (key) => !hasKey(key)) : hasKey(value);
  }
  return (
    ask(run, container, 'contains', [value]) ??
    yields(run, container, value) ??
    run.operators.equals(run, value, container)
  );
}

/** Whether a host's iterable has `value` among its items; undefined for anything else, and for one that is withheld. */
function yields(run: Run, iterable: Value, value: Value): boolean | undefined {
  if (!isHostInstance(iterable) || !(Symbol.iterator in iterable) || !run.mayWalk(iterable)) return undefined;
  for (const item of iterable as Iterable<unknown>) {
    run.charge(ITERATION_STEPS);
    if (run.watched) run.checkpoint();
    refusePromise(item);
    if (run.equal(value, run.fromHost(item))) return true;
  }
  return false;
}

/** What is no text starts and ends with just what it equals. Only a variable that is null is refused, by the VM. */
function affix(name: 'startsWith' | 'endsWith'): Binary<boolean> {
  return (run, a, b) => {
    if (a === null || b === null) return a === b;
    if (!isCharSequence(a)) return ask(run, a, name, [b]) ?? run.operators.equals(run, a, b);
    const part = run.operators.toString(run, b);
    const text = textOf(run, a);
    run.scan(part);
    return run.ending(text, name === 'endsWith' ? part.length : text.length)[name](part);
  };
}

export const startsWith = affix('startsWith');
export const endsWith = affix('endsWith');

export function empty(run: Run, value: Value): boolean {
  if (value === null) return true;
  if (isCharSequence(value)) return value.length === 0;
  if (isNumeric(value)) return !toBoolean(run, value);
  const view = viewOf(value);
  if (view instanceof Collection) return view.isEmpty(run);
  if (view instanceof JexlMap) return view.table.isEmpty(run);
  return ask(run, value, 'isEmpty', []) ?? false;
}

export function size(run: Run, value: Value): Value {
  if (isCharSequence(value)) return value.length;
  const view = viewOf(value);
  if (view instanceof Collection) return view.size(run);
  if (view instanceof JexlMap) return view.table.size(run);
  return askNumber(run, value, 'size', []) ?? 0;
}

export function createRange(run: Run, first: Value, last: Value): Value {
  checkOperands(run, 'createRange', first, last);
  run.charge(Range.STEPS);
  const { toLong } = run.operators;
  return new Range(keep(run, toLong(run, first ?? 0)), keep(run, toLong(run, last ?? 0)));
}

export function arrayBuilder(run: Run, items: Value[]): Value {
  run.allocate(Bytes.List + items.length * Bytes.Item);
  return ArrayList.of(items);
}

export function setBuilder(run: Run, items: Value[]): Value {
  const table = newTable(run);
  for (const item of items) table.set(run, item, true);
  return new JexlSet(table);
}

export function mapBuilder(run: Run, keysAndValues: Value[]): Value {
  const table = newTable(run);
  for (let i = 0; i < keysAndValues.length; i += 2) table.set(run, keysAndValues[i], keysAndValues[i + 1]);
  return new JexlMap(table);
}
