import { misuse } from '../errors/exception.js';
import { quote } from '../errors/wording.js';
import * as whole from './whole.js';

const DECIMAL_TEXT = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** An exact decimal number that keeps its scale, like Java's `BigDecimal`: `1.10` is not `1.1`. */
export class Decimal {
  /** @internal */
  constructor(
    /** @internal */
    readonly unscaled: whole.Whole,
    /** The number of digits after the point; negative for `1E+3`. */
    readonly scale: number,
  ) {}

  /** Reads text such as `'1.10'` or `'1e-3'`. A number is read as JavaScript prints it. */
  static from(value: string | number | bigint): Decimal {
    const decimal = parseDecimal(String(value));
    if (decimal === undefined) throw misuse(`${quote(String(value))} is not a decimal number`);
    return decimal;
  }

  /** Whether both the value and the scale are the same. */
  equals(other: Decimal): boolean {
    return this.scale === other.scale && whole.compare(this.unscaled, other.unscaled) === 0;
  }

  /** As Java prints it, with an exponent if the scale is negative or the value is below 1e-6. */
  toString(): string {
    const text = this.unscaled.toString();
    const sign = text.startsWith('-') ? '-' : '';
    const digits = text.slice(sign.length);
    const exponent = digits.length - 1 - this.scale;
    if (this.scale === 0) return text;
    if (this.scale > 0 && exponent >= -6) {
      const padded = digits.padStart(this.scale + 1, '0');
      return `${sign}${padded.slice(0, -this.scale)}.${padded.slice(-this.scale)}`;
    }
    return `${sign}${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}E${exponent < 0 ? '' : '+'}${exponent}`;
  }
}

export function parseDecimal(text: string): Decimal | undefined {
  const match = DECIMAL_TEXT.exec(text);
  if (match === null) return undefined;
  const [, sign, integer, fraction = '', exponent = '0'] = match;
  const scale = fraction.length - Number(exponent);
  if (scale !== (scale | 0)) return undefined;
  return new Decimal(whole.parse(`${sign === '-' ? '-' : ''}${integer}${fraction}`), scale);
}
