const NATURAL = /^(?:0|[1-9]\d*)$/;
const MOST_DIGITS = 10;

/** The integer that `text` spells without a sign or leading zeros. Like JEXL, it reads no more than ten digits. */
export function naturalInteger(text: string): number | undefined {
  return text.length <= MOST_DIGITS && text.charCodeAt(0) <= 57 && NATURAL.test(text) ? Number(text) : undefined;
}
