import { viewOf } from '../collections/views.js';
import { BigInteger, Long, WholeDouble } from '../numbers/boxes.js';
import { chargePass } from '../numbers/cost.js';
import { Decimal } from '../numbers/decimal.js';
import * as whole from '../numbers/whole.js';
import { isDate } from '../platform/realms.js';
import { kindOf } from '../values/kinds.js';
import { Builtin, type Run, type Value } from '../values/value.js';

/** Finding a host's method without an instruction's cache. */
const ASKING_STEPS = 12;

/** Java's `equals`: `1` is not `1.0`, NaN is NaN, and collections compare by content. */
export function equal(run: Run, a: Value, b: Value): boolean {
  if (typeof a === 'string') {
    if (typeof b !== 'string' || a.length !== b.length) return false;
    run.scan(a);
    run.touch(b);
    return a === b;
  }
  const { canonical } = run.operators.dialect;
  if (canonical !== undefined && a !== b) {
    a = canonical(run, a);
    b = canonical(run, b);
  }
  if (a === b) return true;
  if (typeof a === 'number') return Number.isNaN(a) && Number.isNaN(b);
  if (a === null || b === null || typeof a !== 'object') return false;
  if (typeof b !== 'object') return !(a instanceof Builtin) && askOwn(run, a, 'equals', [b]) === true;
  // Free, like `a === b`: the tiers differ in whether two doubles share a box.
  if (a instanceof WholeDouble) return b instanceof WholeDouble && Object.is(a.value, b.value);
  run.charge(2);
  if (a instanceof Long) return b instanceof Long && sameWhole(run, a.value, b.value);
  if (a instanceof BigInteger) return b instanceof BigInteger && sameWhole(run, a.value, b.value);
  if (a instanceof Decimal)
    return b instanceof Decimal && a.scale === b.scale && sameWhole(run, a.unscaled, b.unscaled);
  if (isDate(a)) return isDate(b) && a.getTime() === b.getTime();
  const view = viewOf(a);
  return view instanceof Builtin
    ? run.descend(() => view.equals(run, viewOf(b)))
    : askOwn(run, a, 'equals', [b]) === true;
}

/** What an instance of a host's class answers itself. One operation asks many objects, so it cannot wait for any. */
function askOwn(run: Run, object: object, name: string, args: readonly Value[]): Value | undefined {
  if (!(name in object) || kindOf(object) !== 'object') return undefined;
  run.charge(ASKING_STEPS);
  return run.callMethod(object, name, args, false);
}

function sameWhole(run: Run, a: whole.Whole, b: whole.Whole): boolean {
  chargePass(run, a);
  return whole.compare(a, b) === 0;
}

export function hash(run: Run, given: Value): number {
  const value = run.operators.dialect.canonical?.(run, given) ?? given;
  if (typeof value === 'string') return hashText(run, value);
  if (typeof value === 'number') return hashNumber(value);
  if (value === null || typeof value === 'boolean') return value ? 1231 : 1237;
  run.charge(2);
  if (value instanceof WholeDouble) return hashNumber(value.value);
  if (value instanceof Long || value instanceof BigInteger) return hashWhole(run, value.value);
  if (value instanceof Decimal) return mix(hashWhole(run, value.unscaled), value.scale);
  if (isDate(value)) return hashNumber(value.getTime());
  const view = viewOf(value);
  const own = view instanceof Builtin ? run.descend(() => view.hash(run)) : askOwn(run, value, 'hashCode', []);
  if (typeof own === 'number') return own | 0;
  return typeof own === 'string' || own instanceof BigInteger ? hash(run, own) : run.local(Identities).of(value);
}

/** Numbers objects in the order in which a run first hashes them, so that its steps do not vary. */
class Identities {
  private readonly numbers = new WeakMap<object, number>();
  private count = 0;

  of(object: object): number {
    if (!this.numbers.has(object)) this.numbers.set(object, ++this.count);
    return this.numbers.get(object)!;
  }
}

function hashText(run: Run, text: string): number {
  run.touch(text);
  run.charge(text.length >> 3);
  let result = 0;
  for (let i = 0; i < text.length; i++) result = (Math.imul(result, 31) + text.charCodeAt(i)) | 0;
  return result;
}

function hashNumber(value: number): number {
  return mix(value | 0, ((value / 2 ** 32) | 0) ^ ((value % 1) * 2 ** 31));
}

function hashWhole(run: Run, value: whole.Whole): number {
  if (typeof value === 'number') return hashNumber(value);
  chargePass(run, value);
  return whole.hash(value);
}

function mix(a: number, b: number): number {
  return (Math.imul(b, 0x9e3779b1) + a) | 0;
}
