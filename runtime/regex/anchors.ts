// Java's anchors, each as the JavaScript assertion that holds at the same places.
import type { Budget } from '../budget/budget.js';

const BREAK = String.raw`[\n\r\x85\u2028\u2029]`;
const NOT_INSIDE_CRLF = String.raw`(?!(?<=\r)\n)`;

// Java's \b knows all letters and digits, although its \w does not.
const WORD = String.raw`[\p{L}\p{Nd}\p{Mn}_]`;
const BOUNDARY = `(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD})`;

export const ANCHORS = {
  start: '^',
  end: '$',
  lineStart: `(?<=^|${BREAK})${NOT_INSIDE_CRLF}(?!$)`,
  lineEnd: `(?=$|${NOT_INSIDE_CRLF}${BREAK})`,
  lastLineEnd: String.raw`(?=$|\r\n$|${NOT_INSIDE_CRLF}${BREAK}$)`,
  unixLineStart: String.raw`(?<=^|\n)(?!$)`,
  unixLineEnd: String.raw`(?=$|\n)`,
  unixLastLineEnd: String.raw`(?=\n?$)`,
  boundary: `(?=${BOUNDARY})`,
  notBoundary: `(?!${BOUNDARY})`,
} as const;

export type Anchor = keyof typeof ANCHORS;

const STEPS_PER_ASSERTION = 4;

/** Tests a pattern's anchors, all at once. */
export class AnchorSet {
  private readonly assertions: readonly RegExp[];
  private readonly boundaryBit: number;
  private readonly notBoundaryBit: number;

  constructor(anchors: readonly Anchor[]) {
    const bitOf = (anchor: Anchor): number => (anchors.includes(anchor) ? 1 << anchors.indexOf(anchor) : 0);
    this.assertions = anchors.map((anchor) => new RegExp(ANCHORS[anchor], 'uy'));
    this.boundaryBit = bitOf('boundary');
    this.notBoundaryBit = bitOf('notBoundary');
  }

  /** The nth bit says whether the nth anchor holds at `index`. */
  bitsAt(budget: Budget, text: string, index: number): number {
    const { assertions } = this;
    if (assertions.length === 0 || index > text.length) return 0;
    if (index > 0 && index < text.length) {
      const before = text.charCodeAt(index - 1);
      const after = text.charCodeAt(index);
      // In most text, no line starts or ends and no Unicode table is needed.
      if (isPrintableAscii(before) && isPrintableAscii(after))
        return isAsciiWord(before) === isAsciiWord(after) ? this.notBoundaryBit : this.boundaryBit;
      if (splitsPair(text, index)) return this.notBoundaryBit;
    }
    budget.charge(assertions.length * STEPS_PER_ASSERTION);
    return assertions.reduce((bits, assertion, i) => {
      assertion.lastIndex = index;
      return assertion.test(text) ? bits | (1 << i) : bits;
    }, 0);
  }
}

function isPrintableAscii(unit: number): boolean {
  return unit >= 0x20 && unit < 0x7f;
}

function isAsciiWord(unit: number): boolean {
  const lowerCase = unit | 0x20;
  return (lowerCase >= 0x61 && lowerCase <= 0x7a) || (unit >= 0x30 && unit <= 0x39) || unit === 0x5f;
}

/** Whether `index` is between the halves of a surrogate pair, where a RegExp with the flag `u` cannot start. */
export function splitsPair(text: string, index: number): boolean {
  return index > 0 && text.codePointAt(index - 1)! > 0xffff;
}
