// JavaScript's own functions turn an argument into text or a number, however large it is, and check nothing.
import { Bytes } from '../budget/budget.js';
import { Fault } from '../errors/fault.js';
import { doubleValue, isNumeric } from '../numbers/convert.js';
import { chargeReading } from '../numbers/parse.js';
import { nameOfFunction, sortOf } from '../platform/intrinsics.js';
import { isPlainObject, type PlainObject } from '../values/kinds.js';
import { Builtin, type Run, type Value } from '../values/value.js';

const STEPS_PER_ITEM = 4;

/** The arguments for a host's function, with any coercion paid for; undefined if they do not fit. */
export function admitArguments(run: Run, fn: object, args: readonly Value[]): readonly Value[] | undefined {
  const sort = sortOf(fn);
  if (sort === 'math') {
    const numbers = args.map((arg) => numberFor(run, arg));
    return numbers.every((number) => number !== undefined) ? numbers : undefined;
  }
  if (sort !== 'native') return args;
  const name = nameOfFunction(fn);
  if (name === 'isArray' || name === 'is') return args;
  for (const arg of args) payForCoercion(run, run.toHost(arg), name === 'stringify', []);
  return args;
}

function numberFor(run: Run, value: Value): number | undefined {
  if (typeof value === 'number') return value;
  if (isNumeric(value)) return doubleValue(run, value);
  if (typeof value !== 'string') return undefined;
  chargeReading(run, value);
  return value.trim() === '' || Number.isNaN(Number(value)) ? undefined : Number(value);
}

/** Pays as for printing, in which what is held many times comes out as often. Only JSON looks into objects. */
function payForCoercion(run: Run, raw: unknown, isJson: boolean, holders: unknown[]): void {
  if (typeof raw === 'string') return holders.length === 0 ? run.scan(raw) : run.allocateText(raw.length);
  if (holders.includes(raw)) return;
  const items = Array.isArray(raw) ? raw : isJson && isPlainObject(raw) ? jsonParts(run, raw) : [];
  if (items.length === 0) return;
  run.charge(items.length * STEPS_PER_ITEM);
  run.allocate(items.length * Bytes.Field);
  holders.push(raw);
  run.descend(() => items.forEach((item) => payForCoercion(run, item, isJson, holders)));
  holders.pop();
}

function jsonParts(run: Run, object: PlainObject): unknown[] {
  if (typeof object.toJSON === 'function' && run.fromHost(object.toJSON) instanceof Builtin)
    throw new Fault('method', "a script's function cannot serve as 'toJSON'", { method: 'stringify' });
  return Object.entries(object).flat();
}
