// Java's anchors, each as the JavaScript assertion that holds at the same places.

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

export type AnchorTest = (text: string, index: number) => boolean;

export function testFor(anchor: Anchor): AnchorTest {
  const assertion = new RegExp(ANCHORS[anchor], 'uy');
  return (text, index) => {
    if (splitsPair(text, index)) return anchor === 'notBoundary';
    assertion.lastIndex = index;
    return assertion.test(text);
  };
}

/** Whether `index` is between the halves of a surrogate pair, where a RegExp with the flag `u` cannot start. */
export function splitsPair(text: string, index: number): boolean {
  return index > 0 && text.codePointAt(index - 1)! > 0xffff;
}
