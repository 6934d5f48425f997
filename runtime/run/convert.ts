// The boundary: every value that reaches host code, or comes from it, passes through here.
import { Bytes } from '../budget/budget.js';
import type { Debts } from '../budget/debts.js';
import { Cursor } from '../collections/cursor.js';
import { MapTable, ObjectTable } from '../collections/host-tables.js';
import { HostTable } from '../collections/in-place.js';
import { JexlMap, type Keyed, moveEntries } from '../collections/keyed.js';
import { viewOf } from '../collections/views.js';
import { Handle } from '../host/handle.js';
import { forgetSlot, noteSlot, recallSlot } from '../host/slot-notes.js';
import { asDouble, BigInteger, Long, WholeDouble } from '../numbers/boxes.js';
import { chargeConversion } from '../numbers/cost.js';
import { Decimal, isDecimal } from '../numbers/decimal.js';
import { readDecimal } from '../numbers/parse.js';
import * as whole from '../numbers/whole.js';
import { brandOf } from '../platform/realms.js';
import { isPlainObject } from '../values/kinds.js';
import { Builtin, type Run, type Value } from '../values/value.js';

export function fromHost(run: Run, raw: unknown): Value {
  switch (typeof raw) {
    case 'string':
      return run.borrow(raw);
    case 'boolean':
    case 'function':
    case 'number':
      return raw;
    case 'bigint':
      return fromBigInt(run, raw);
    case 'object':
      if (Array.isArray(raw)) return fromArray(run, raw);
      if (raw === null || raw instanceof Decimal || isPlainObject(raw)) return raw;
      if (raw instanceof WholeDouble) return inRunsKinds(run, raw);
      return raw instanceof Handle ? takeBack(run, Handle.open(raw)) : fromInstance(run, raw);
    default:
      return null;
  }
}

/** The numbers of another copy of this package become ours. */
function fromInstance(run: Run, raw: object): Value {
  if (brandOf(raw) === 'double') return inRunsKinds(run, asDouble(Number(raw)));
  if (isDecimal(raw)) return readDecimal(run, raw.toString());
  const { convert } = run.operators.dialect;
  return convert === undefined ? raw : convert(run, raw);
}

/** A whole double is an integer in a run that has none. */
export function inRunsKinds<T>(run: Run, value: T): T | number {
  return value instanceof WholeDouble && !run.settings.hasWholeDoubles ? value.value + 0 : value;
}

/** A function or a cursor that a run left behind may hold texts that are still to be paid for. */
const DEBTS = new WeakMap<Builtin, Debts>();

export function lend(run: Run, value: Builtin): void {
  DEBTS.set(value, run.debts);
}

export function takeBack<T extends Value>(run: Run, value: T): T {
  const debts = DEBTS.get(value as Builtin);
  if (debts !== undefined) run.poolDebts(debts);
  return value;
}

function fromBigInt(run: Run, raw: bigint): Value {
  const small = Number(raw);
  if (Number.isSafeInteger(small)) return new BigInteger(small);
  // Hexadecimal digits come in linear time, and bound the decimal ones.
  chargeConversion(run, raw.toString(16).length * Math.log10(16));
  return new BigInteger(whole.fromBigInt(raw));
}

/** JSBI's numbers are arrays. */
function fromArray(run: Run, raw: unknown[]): Value {
  if (raw.constructor === Array) return raw;
  const value = whole.fromForeign(raw);
  if (value === undefined) return raw;
  chargeConversion(run, whole.digitBound(value));
  return new BigInteger(value);
}

export function toHost(run: Run, value: Value): unknown {
  if (typeof value === 'string') run.touch(value);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Builtin) return builtinToHost(run, value);
  if (value instanceof WholeDouble) return value.value;
  if (value instanceof Long || value instanceof BigInteger) {
    if (typeof value.value !== 'number') chargeConversion(run, whole.digitBound(value.value));
    return whole.toBigInt(value.value);
  }
  return run.notes?.strayKeys.has(value) ? withStrayKeys(run, value) : value;
}

function builtinToHost(run: Run, value: Builtin): unknown {
  if (value instanceof Cursor) lend(run, value);
  const raw = value.toHost(run);
  if (raw instanceof Handle) run.allocate(Bytes.Object);
  return raw;
}

/** A plain object that was given keys other than strings leaves as a Map that has them all. */
function withStrayKeys(run: Run, container: object): unknown {
  const { table } = viewOf(container) as Keyed;
  if (!(table instanceof ObjectTable) || table.unfitKeys(run).length === 0) return container;
  const { copies } = run.local(Conversion);
  const known = copies.get(container);
  if (known !== undefined) return known;
  const isOutermost = copies.size === 0;
  const copy = new MapTable(new Map());
  run.allocate(Bytes.Table);
  copies.set(container, copy.host);
  try {
    return moveEntries(run, table, copy);
  } finally {
    if (isOutermost) copies.clear();
  }
}

/** The copies made for the value that is now leaving, so that what it shares or repeats is copied once. */
class Conversion {
  readonly copies = new Map<object, object>();
}

export function readSlot(run: Run, container: object, key: unknown, raw: unknown): Value {
  if (typeof raw === 'string')
    return (run.notes && recallSlot(run, container, key, raw)) ?? run.load(container, key, raw);
  return (run.notes === null ? undefined : recallSlot(run, container, key, raw)) ?? run.fromHost(raw);
}

export function writeSlot(run: Run, container: object, key: unknown, value: Value): unknown {
  if (typeof value === 'string') run.store(container, key, value);
  const raw = typeof value === 'string' ? value : run.toHost(value);
  if (raw === value || keepsKind(value, raw)) forgetSlot(run, container, key);
  else if (!run.isOver) noteSlot(run, container, key, { raw, value });
  return raw;
}

function keepsKind(value: Value, raw: unknown): boolean {
  const isCopy = value instanceof JexlMap && value.table.host !== raw;
  return value instanceof BigInteger || (value instanceof Builtin && value.survivesHost && !isCopy);
}

/** Ends a run's use of host containers. Returns the plain objects that were given keys other than strings. */
export function settleStrayKeys(run: Run): Map<object, unknown> {
  const replacements = new Map<object, unknown>();
  for (const container of run.notes?.strayKeys.keys() ?? []) {
    const { table } = viewOf(container) as Keyed;
    if (!(table instanceof HostTable)) continue;
    const complete = withStrayKeys(run, container);
    if (complete !== container) replacements.set(container, complete);
    table.settle(run);
  }
  return replacements;
}
