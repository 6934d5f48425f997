import type { Scaled } from './decimal-math.js';
import * as short from './short.js';
import * as whole from './whole.js';

const DECIMAL_TEXT = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** A decimal whose digits are still text, so that its size can be judged before the work of reading them. */
export interface DecimalText {
  readonly sign: string;
  /** Without leading zeros. */
  readonly digits: string;
  readonly scale: number;
}

export function splitDecimal(text: string): DecimalText | undefined {
  const match = DECIMAL_TEXT.exec(text);
  if (match === null) return undefined;
  const [, sign, integer, fraction = '', exponent = '0'] = match;
  return { sign, digits: (integer + fraction).replace(/^0+/, '') || '0', scale: fraction.length - Number(exponent) };
}

export function readDigits({ sign, digits, scale }: DecimalText): Scaled {
  return { unscaled: whole.parse(sign + digits), scale };
}

/** As Java prints it, with an exponent if the scale is negative or the value is below 1e-6. */
export function printDecimal(value: Scaled): string {
  const [sign, digits] = signAndDigits(value);
  const exponent = digits.length - 1 - value.scale;
  if (value.scale >= 0 && exponent >= -6) return sign + placePoint(digits, value.scale);
  return `${sign}${placePoint(digits, digits.length - 1)}E${exponent < 0 ? '' : '+'}${exponent}`;
}

export function printPlain(value: Scaled): string {
  const [sign, digits] = signAndDigits(value);
  if (value.scale >= 0) return sign + placePoint(digits, value.scale);
  return digits === '0' ? digits : sign + digits + '0'.repeat(-value.scale);
}

export function signAndDigits({ unscaled }: Scaled): [sign: string, digits: string] {
  const sign = whole.sign(unscaled) < 0 ? '-' : '';
  if (typeof unscaled !== 'number' && short.fits(unscaled)) return [sign, short.digitsOf(unscaled)];
  return [sign, unscaled.toString().slice(sign.length)];
}

function placePoint(digits: string, scale: number): string {
  if (scale === 0) return digits;
  const padded = digits.padStart(scale + 1, '0');
  return `${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}
