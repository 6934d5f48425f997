// Java 17 does not always print the shortest digits that identify a double, as JavaScript does. It differs for
// whole numbers from 2^53 to 2^63, for powers of two, and where the shortest lie just between two doubles.

const PLAIN_STEPS = 12;
const EXPONENT_STEPS = 32;
const CHECKED_STEPS = 200;

/** No double from here on has a short decimal just between it and its neighbour. */
const LAST_TIE = 1e40;
const LEAST_NORMAL = 2 ** -1022;

/** Prints a double as Java does: always with a point, and with an exponent from 1e7 up and below 1e-3. */
export function printDouble(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const size = Math.abs(value);
  if (isPlain(size)) return Number.isInteger(value) ? `${value}.0` : String(value);
  const [digits, exponent] = exponential(size).split('e');
  return `${value < 0 ? '-' : ''}${digits.replace(/(?<=\.\d+?)0+$/, '')}E${Number(exponent)}`;
}

/** What {@link printDouble} costs. */
export function stepsToPrint(value: number): number {
  const size = Math.abs(value);
  if (size === 0 || isPlain(size)) return PLAIN_STEPS;
  return needsCheck(size) ? CHECKED_STEPS : EXPONENT_STEPS;
}

/** Whether a double of this size prints without an exponent. */
export function isPlain(size: number): boolean {
  return size >= 1e-3 && size < 1e7;
}

function needsCheck(size: number): boolean {
  return (size >= 2 ** 53 && size < LAST_TIE) || (size >= LEAST_NORMAL && size === 2 ** Math.round(Math.log2(size)));
}

/** With at least one digit after the point. Where none would do, that is the nearest: 4.9e-324. */
function exponential(size: number): string {
  const shortest = size.toExponential();
  const places = Math.max(shortest.indexOf('e') - 2, 1);
  const needed = needsCheck(size) ? checkedPlaces(size, places) : places;
  return needed === places && shortest[1] === '.' ? shortest : size.toExponential(needed);
}

function checkedPlaces(size: number, least: number): number {
  let binaryExponent = Math.round(Math.log2(size));
  if (2 ** binaryExponent > size) binaryExponent--;
  const [exact, exponent] = size.toExponential(28).split('e');
  if (binaryExponent >= 53 && binaryExponent < 63) {
    // All digits of the integer, but for the last one from 2^58 on, and the last two from 2^61.
    return Number(exponent) - (binaryExponent >= 61 ? 2 : binaryExponent >= 58 ? 1 : 0);
  }
  // The digits must be nearer than half the gap to the next double; below a power of two, that gap is half as wide.
  const fraction = size / 2 ** binaryExponent;
  const halfGap = 2 ** (fraction === 1 ? -54 : -53) / fraction;
  const tolerance = Number(exact) * halfGap * (1 - 1e-9);
  const identifies = (places: number): boolean => roundingError(exact.slice(places + 2)) / 10 ** places < tolerance;
  return identifies(least) ? least : identifies(15) ? 15 : 16;
}

/** How far the fraction with these digits is from 0 or 1. Subtracting it from 1 would lose what follows many nines. */
function roundingError(digits: string): number {
  return Number(`0.${digits < '5' ? digits : digits.replace(/\d/g, (digit) => String(9 - Number(digit)))}`);
}
