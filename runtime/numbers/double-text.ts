/** Prints a double as Java does: always with a point, and with an exponent from 1e7 up and below 1e-3. */
export function printDouble(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  const [digits, exponent] = value.toExponential().split('e');
  // Where one digit would do, Java still gives the nearest two: 4.9E-324.
  if (!digits.includes('.')) return value.toExponential(1).replace(/e\+?/, 'E');
  return `${digits}E${Number(exponent)}`;
}
