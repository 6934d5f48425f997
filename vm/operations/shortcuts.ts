// The standard operators on integers, doubles, short strings and lists, where nearly every script spends its time.
// Each function gives undefined for what it leaves to the full rules in runtime/arithmetic.
import { SHORT_TEXT } from '../../runtime/budget/budget.js';
import { ArrayList } from '../../runtime/collections/list.js';
import { Range } from '../../runtime/collections/range.js';
import { isPromise } from '../../runtime/host/promises.js';
import { unboxed, WholeDouble } from '../../runtime/numbers/boxes.js';
import { isPlainArray } from '../../runtime/values/kinds.js';
import type { Run, Value } from '../../runtime/values/value.js';

export type Shortcut = (run: Run, b: Value, c: Value) => Value | undefined;

const { isSafeInteger } = Number;

/** NaN for anything but an integer or a double. */
function numberOf(value: Value): number {
  return typeof value === 'number' ? value + 0 : value instanceof WholeDouble ? value.value : NaN;
}

/** NaN also for -0.0, which JEXL puts below 0. */
export function rankOf(value: Value): number {
  const number = unboxed(value);
  return typeof number === 'number' ? number : NaN;
}

/** Gives `result` the kind that its operands call for. */
function kinded(run: Run, result: number, b: Value, c: Value): Value | undefined {
  // Adding zero turns -0, which no integer is, into 0.
  if (isSafeInteger(b) && isSafeInteger(c)) return isSafeInteger(result) ? result + 0 : undefined;
  if (isSafeInteger(result)) return run.settings.hasWholeDoubles ? new WholeDouble(result) : result + 0;
  return Number.isNaN(result) ? undefined : result;
}

export const add: Shortcut = (run, b, c) => {
  if (typeof b !== 'string') return kinded(run, numberOf(b) + numberOf(c), b, c);
  if (typeof c === 'string') return run.join(b, c);
  // Lenient arithmetic reads the string as a number if it can.
  return isSafeInteger(c) && run.settings.strictArithmetic ? run.join(b, `${c as number}`) : undefined;
};

export const subtract: Shortcut = (run, b, c) => kinded(run, numberOf(b) - numberOf(c), b, c);
export const multiply: Shortcut = (run, b, c) => kinded(run, numberOf(b) * numberOf(c), b, c);

export const divide: Shortcut = (run, b, c) => {
  const dividend = numberOf(b);
  const divisor = numberOf(c);
  if (divisor === 0) return undefined;
  if (!isSafeInteger(b) || !isSafeInteger(c)) return kinded(run, dividend / divisor, b, c);
  const rest = dividend % divisor;
  if (rest !== 0 && run.settings.division === 'real') return kinded(run, dividend / divisor, b, 0.5);
  // Taking off the remainder first keeps a large quotient from rounding up.
  return (dividend - rest) / divisor + 0;
};

export const mod: Shortcut = (_run, b, c) =>
  isSafeInteger(b) && isSafeInteger(c) && c !== 0 ? ((b as number) % (c as number)) + 0 : undefined;

export const increment: Shortcut = (run, b) => kinded(run, numberOf(b) + 1, b, 1);
export const decrement: Shortcut = (run, b) => kinded(run, numberOf(b) - 1, b, 1);
export const negate: Shortcut = (run, b) => kinded(run, -numberOf(b), b, 1);

/** Looking one up is much quicker than `**`. */
const POWERS_OF_TWO = Float64Array.from({ length: 64 }, (_, exponent) => 2 ** exponent);
const WORD = 2 ** 32;

function onIntegers(operate: (b: number, c: number) => number): Shortcut {
  return (_run, b, c) => {
    const result = isSafeInteger(b) && isSafeInteger(c) ? operate(b as number, c as number) : NaN;
    return isSafeInteger(result) ? result + 0 : undefined;
  };
}

/** JavaScript's bit operators take 32 bits at a time. */
function bitwise(operate: (b: number, c: number) => number): Shortcut {
  const wide = onIntegers((b, c) => operate(Math.floor(b / WORD), Math.floor(c / WORD)) * WORD + (operate(b, c) >>> 0));
  return (run, b, c) =>
    typeof b === 'number' && typeof c === 'number' && (b | 0) === b && (c | 0) === c ? operate(b, c) : wide(run, b, c);
}

export const and = bitwise((b, c) => b & c);
export const or = bitwise((b, c) => b | c);
export const xor = bitwise((b, c) => b ^ c);
export const shiftLeft = onIntegers((b, c) => b * POWERS_OF_TWO[c & 63]);
export const shiftRight = onIntegers((b, c) => Math.floor(b / POWERS_OF_TWO[c & 63]));
export const shiftRightUnsigned: Shortcut = (run, b, c) => (numberOf(b) >= 0 ? shiftRight(run, b, c) : undefined);

/** With NaN, which JEXL orders in its own way, neither the test nor its opposite holds. */
function decided(holds: boolean, fails: boolean): boolean | undefined {
  return holds || (fails ? false : undefined);
}

function isAbsent(run: Run, b: Value, c: Value): boolean {
  return (b === null || c === null) && run.settings.isNullAbsence;
}

export const lessThan: Shortcut = (run, b, c) =>
  decided(rankOf(b) < rankOf(c), rankOf(b) >= rankOf(c) || isAbsent(run, b, c));
export const lessThanOrEqual: Shortcut = (run, b, c) =>
  decided(rankOf(b) <= rankOf(c), rankOf(b) > rankOf(c) || isAbsent(run, b, c));
export const greaterThan: Shortcut = (run, b, c) => lessThan(run, c, b);
export const greaterThanOrEqual: Shortcut = (run, b, c) => lessThanOrEqual(run, c, b);

export const equals: Shortcut = (_run, b, c) => {
  if (typeof b === 'string' && typeof c === 'string')
    return b.length <= SHORT_TEXT || c.length <= SHORT_TEXT ? b === c : undefined;
  if (b === null || c === null || (typeof b === 'boolean' && typeof c === 'boolean')) return b === c;
  const difference = rankOf(b) - rankOf(c);
  return Number.isNaN(difference) ? undefined : difference === 0;
};

export const not: Shortcut = (run, b) =>
  typeof b === 'boolean' || (b === null && run.settings.isNullAbsence) ? !b : undefined;

export const size: Shortcut = (_run, b) =>
  typeof b === 'string' || isPlainArray(b) ? b.length : b instanceof ArrayList ? b.size() : undefined;

export const empty: Shortcut = (run, b) => {
  const length = b === null ? 0 : size(run, b, null);
  return length === undefined ? undefined : length === 0;
};

export function isShortText(value: Value): value is string {
  return typeof value === 'string' && value.length <= SHORT_TEXT;
}

export const startsWith: Shortcut = (_run, b, c) => (isShortText(b) && isShortText(c) ? b.startsWith(c) : undefined);
export const endsWith: Shortcut = (_run, b, c) => (isShortText(b) && isShortText(c) ? b.endsWith(c) : undefined);

export const createRange: Shortcut = (run, b, c) => {
  if (!isSafeInteger(b) || !isSafeInteger(c)) return undefined;
  run.charge(Range.STEPS);
  return new Range((b as number) + 0, (c as number) + 0);
};

/** Whether `===` finds this value among others exactly where Java's equality does. */
export function isComparableAsIs(value: Value): boolean {
  return isShortText(value) || isSafeInteger(value);
}

/** The whole of a list is paid for, which a long one would make dear for an early find. */
const LONGEST_SEARCHED = 64;

export const isIn: Shortcut = (run, b, c) => {
  // A note may say that one of the host's whole numbers is a double.
  if (!isPlainArray(c) || c.length > LONGEST_SEARCHED || !isComparableAsIs(b) || run.notes !== null) return undefined;
  run.charge(c.length >> 2);
  // An instance may be a promise of the item; or, in a dialect, another kind of it.
  return c.includes(b) || (c.some(run.settings.hasWholeDoubles ? isPromise : isBoxed) ? undefined : false);
};

function isBoxed(raw: unknown): boolean {
  return typeof raw === 'object' || typeof raw === 'bigint';
}
