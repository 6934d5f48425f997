// One `%…` of a format string, and Java's rules for which flags go with which conversion.
import { failure, type Fault } from '../../errors/fault.js';
import { quote } from '../../errors/wording.js';

/** Every part is bounded, so reading a specifier takes constant time. */
const SYNTAX = /%(?:(\d{1,10})\$)?([-#+ 0,(<]{0,8})([1-9]\d{0,9})?(?:\.(\d{1,10}))?([tT]?[a-zA-Z%])/y;

const LARGEST_NUMBER = 2 ** 31 - 1;

/** The flags that each conversion takes, with `w` for a width, `.` for a precision and `^` for an upper-case form. */
const CONVERSIONS: Readonly<Record<string, string>> = {
  s: '<-w.^',
  b: '<-w.^',
  c: '<-w^',
  d: '<-+ 0,(w',
  o: '<-#+ 0(w',
  x: '<-#+ 0(w^',
  e: '<-#+ 0(w.^',
  f: '<-#+ 0,(w.',
  g: '<-+ 0,(w.^',
  t: '<-w^',
  '%': '-w',
  n: '',
};

export class Specifier {
  readonly text: string;
  /** The argument that `n$` names, from 1. */
  readonly position: number | undefined;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
  readonly isUpperCase: boolean;
  private readonly flags: string;

  /** Reads the specifier whose `%` is at `index`. */
  constructor(format: string, index: number) {
    SYNTAX.lastIndex = index;
    const match = SYNTAX.exec(format);
    if (match === null) throw failure(`the '%' at index ${index} starts no format specifier: write '%%' for the sign`);
    const [text, position, flags, width, precision, [letter]] = match;
    this.text = text;
    this.position = this.readNumber(position);
    this.flags = flags;
    this.width = this.readNumber(width) ?? 0;
    this.precision = this.readNumber(precision);
    this.conversion = letter.toLowerCase();
    this.isUpperCase = letter !== this.conversion;
    this.check();
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  refuse(reason: string): Fault {
    return failure(`${quote(this.text)} ${reason}`);
  }

  private readNumber(digits: string | undefined): number | undefined {
    if (digits === undefined) return undefined;
    if (Number(digits) > LARGEST_NUMBER) throw this.refuse('has a number that is too large');
    return Number(digits);
  }

  private check(): void {
    const allowed = CONVERSIONS[this.conversion] as string | undefined;
    if (allowed === undefined || (this.isUpperCase && !allowed.includes('^')))
      throw this.refuse('has an unknown conversion');
    for (let i = 0; i < this.flags.length; i++) {
      const flag = this.flags[i];
      if (!allowed.includes(flag)) throw this.refuse(`cannot have the flag '${flag}'`);
      if (this.flags.indexOf(flag) < i) throw this.refuse(`has the flag '${flag}' twice`);
    }
    if (this.position === 0) throw this.refuse('names argument 0, but they count from 1');
    if (this.width > 0 && !allowed.includes('w')) throw this.refuse('cannot have a width');
    if (this.precision !== undefined && !allowed.includes('.')) throw this.refuse('cannot have a precision');
    if (this.width === 0 && (this.has('-') || this.has('0'))) throw this.refuse('needs a width');
    if ((this.has('+') && this.has(' ')) || (this.has('-') && this.has('0')))
      throw this.refuse('has flags that exclude each other');
  }
}
