// An offset is the number of seconds by which a clock is ahead of UTC.

const LARGEST_OFFSET = 18 * 3600;
const OFFSET = /^([+-])(?:(\d)|(\d\d)(?:(:?)([0-5]\d)(?:\4([0-5]\d))?)?)$/;

export function isOffset(seconds: number): boolean {
  return Math.abs(seconds) <= LARGEST_OFFSET;
}

export function padded(value: number, width: number): string {
  return String(value).padStart(width, '0');
}

/** The hours, minutes and seconds: at least `least` of them, and at most `most`. */
export function signedOffset(offset: number, separator: string, least: number, most: number): string {
  const size = Math.abs(offset);
  const parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60].slice(0, most);
  while (parts.length > least && parts.at(-1) === 0) parts.pop();
  return (offset < 0 ? '-' : '+') + parts.map((part) => padded(part, 2)).join(separator);
}

/** `Z` or `+05:30`. */
export function printOffset(offset: number): string {
  return offset === 0 ? 'Z' : signedOffset(offset, ':', 2, 3);
}

/** Reads `Z`, `+5`, `+05`, `+0530` or `+05:30`, the last two also with seconds. */
export function parseOffset(text: string): number | undefined {
  if (text === 'Z') return 0;
  const match = OFFSET.exec(text);
  if (match === null) return undefined;
  const [, sign, hour, hours = hour, , minutes = 0, seconds = 0] = match;
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  if (!isOffset(size)) return undefined;
  return sign === '-' ? 0 - size : size;
}
