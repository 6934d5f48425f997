import JSBI from 'jsbi';

/** An integer of any size. It is a `number` whenever that is safe, so small values never reach JSBI. */
export type Whole = number | JSBI;

const MAX_SAFE = JSBI.BigInt(Number.MAX_SAFE_INTEGER);
const MIN_SAFE = JSBI.BigInt(Number.MIN_SAFE_INTEGER);

function widen(value: Whole): JSBI {
  return typeof value === 'number' ? JSBI.BigInt(value) : value;
}

function narrow(value: JSBI): Whole {
  return JSBI.lessThanOrEqual(value, MAX_SAFE) && JSBI.greaterThanOrEqual(value, MIN_SAFE)
    ? JSBI.toNumber(value)
    : value;
}

/** Reads decimal digits with an optional minus sign, or digits after `0x` or `0o`. */
export function parse(text: string): Whole {
  const value = Number(text);
  return Number.isSafeInteger(value) ? value + 0 : narrow(JSBI.BigInt(text));
}

export function fromBigInt(value: bigint): Whole {
  return parse(value.toString());
}

export function toBigInt(value: Whole): bigint {
  return BigInt(typeof value === 'number' ? value : value.toString());
}

/** The value of a JSBI number from the host, which may come from another copy of that library. */
export function fromForeign(value: unknown[]): Whole | undefined {
  return '__digit' in value && 'sign' in value ? parse(value.toString()) : undefined;
}

export function add(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b)) return a + b;
  return narrow(JSBI.add(widen(a), widen(b)));
}

export function subtract(a: Whole, b: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a - b)) return a - b;
  return narrow(JSBI.subtract(widen(a), widen(b)));
}

export function compare(a: Whole, b: Whole): -1 | 0 | 1 {
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : a > b ? 1 : 0;
  return JSBI.LT(a, b) ? -1 : JSBI.GT(a, b) ? 1 : 0;
}

/** The nearest double. */
export function toNumber(value: Whole): number {
  return typeof value === 'number' ? value : JSBI.toNumber(value);
}

export function fitsLong(value: Whole): boolean {
  return typeof value === 'number' || JSBI.equal(JSBI.asIntN(64, value), value);
}

/** At least the number of decimal digits and at most a few more, in constant time. */
export function digitBound(value: Whole): number {
  return typeof value === 'number' ? 16 : Math.ceil((value as unknown as unknown[]).length * 30 * Math.log10(2));
}

export function hash(value: JSBI): number {
  let result = 0;
  for (const digit of value as unknown as number[]) result = (Math.imul(result, 31) + digit) | 0;
  return result;
}
