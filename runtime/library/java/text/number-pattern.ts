// The patterns of `DecimalFormat`, such as `#,##0.00;(#)`.
import { failure } from '../../../errors/fault.js';
import { quote } from '../../../errors/wording.js';
import type { Run } from '../../../values/value.js';

export const UNLIMITED = 2 ** 31 - 1;

/** Its names are those of Java's getters and setters. */
export interface NumberLayout {
  positivePrefix: string;
  positiveSuffix: string;
  negativePrefix: string;
  negativeSuffix: string;
  multiplier: number;
  minimumIntegerDigits: number;
  maximumIntegerDigits: number;
  minimumFractionDigits: number;
  maximumFractionDigits: number;
  groupingSize: number;
  groupingUsed: boolean;
  decimalSeparatorAlwaysShown: boolean;
  /** 0 for no exponent. */
  exponentDigits: number;
}

const CHARACTER_STEPS = 6;
const MULTIPLIERS: Readonly<Record<string, number | undefined>> = { '%': 100, '‰': 1000 };

/** One side of the `;`. */
interface Side {
  readonly affixes: [prefix: string, suffix: string];
  digits: string;
  multiplier: number;
}

export function parseNumberPattern(run: Run, pattern: string): NumberLayout {
  run.touch(pattern);
  run.charge(20 + pattern.length * CHARACTER_STEPS);
  run.allocateText(pattern.length * 2);
  const [positive, negative = positive] = sidesOf(pattern) ?? [];
  const digits = positive && layoutOfDigits(pattern === '' ? '#,##0.#' : positive.digits);
  if (positive === undefined || negative === undefined || digits === undefined)
    throw failure(`${quote(pattern)} is not a pattern of numbers`);
  const [positivePrefix, positiveSuffix] = positive.affixes;
  const isAlike = negative.affixes.every((affix, i) => affix === positive.affixes[i]);
  const [negativePrefix, negativeSuffix] = isAlike ? [`-${positivePrefix}`, positiveSuffix] : negative.affixes;
  const { multiplier } = positive;
  const layout = { ...digits, positivePrefix, positiveSuffix, negativePrefix, negativeSuffix, multiplier };
  return pattern === '' ? { ...layout, minimumIntegerDigits: 0, maximumFractionDigits: UNLIMITED } : layout;
}

/** Undefined if it is malformed. */
function sidesOf(pattern: string): Side[] | undefined {
  const sides: Side[] = [{ affixes: ['', ''], digits: '', multiplier: 1 }];
  let isQuoted = false;
  for (const [token] of pattern.matchAll(/''|[#0,.]+(?:E0*)?|[^]/g)) {
    const side = sides.at(-1)!;
    const hasDigits = side.digits !== '';
    if (token === "'") isQuoted = !isQuoted;
    else if (isQuoted || !/^[#0,.;]/.test(token)) {
      const multiplier = isQuoted ? undefined : MULTIPLIERS[token];
      if (multiplier !== undefined && side.multiplier !== 1) return undefined;
      side.multiplier = multiplier ?? side.multiplier;
      side.affixes[Number(hasDigits)] += token === "''" ? "'" : token;
    } else if (token !== ';') side.digits += token;
    else if (!hasDigits || sides.push({ affixes: ['', ''], digits: '', multiplier: 1 }) > 2) return undefined;
  }
  if (isQuoted) return undefined;
  return pattern.endsWith(';') ? sides.slice(0, 1) : sides;
}

function layoutOfDigits(digits: string): Omit<NumberLayout, `${string}fix` | 'multiplier'> | undefined {
  const match = /^([#0,]*)(?:(\.)(0*#*))?(?:E(0+))?$/.exec(digits);
  if (match === null) return undefined;
  const [, grouped, point, decimals = '', exponent = ''] = match;
  const hasPoint = point === '.';
  let [whole, fraction] = [grouped.replaceAll(',', ''), decimals];
  // A pattern with a point and no 0 shows one digit all the same.
  if (hasPoint && !(whole + fraction).includes('0')) {
    if (whole !== '') whole = `${whole.slice(1)}0`;
    else if (fraction !== '') fraction = `0${fraction.slice(1)}`;
  }
  if (!/^#*0*$/.test(whole) || grouped.endsWith(',') || (exponent !== '' && whole + fraction === '')) return undefined;
  const zeros = (part: string): number => part.replaceAll('#', '').length;
  const groupingSize = grouped.includes(',') ? grouped.length - 1 - grouped.lastIndexOf(',') : 0;
  return {
    minimumIntegerDigits: zeros(whole),
    maximumIntegerDigits: exponent === '' ? UNLIMITED : whole.length,
    minimumFractionDigits: zeros(fraction),
    maximumFractionDigits: fraction.length,
    groupingSize,
    groupingUsed: groupingSize > 0,
    decimalSeparatorAlwaysShown: hasPoint && (whole === '' || fraction === ''),
    exponentDigits: exponent.length,
  };
}
