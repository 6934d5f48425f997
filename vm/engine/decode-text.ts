import { createException } from '../../runtime/errors/exception.js';
import { printable } from '../../runtime/errors/wording.js';
import type { OptionRule } from '../../runtime/run/check-options.js';

export const CHARSET: OptionRule = {
  expected: "the name of a charset, such as 'utf-8' or 'windows-1252'",
  accepts(value) {
    try {
      return typeof value === 'string' && new TextDecoder(value).encoding !== '';
    } catch {
      return false;
    }
  },
};

function markedCharset([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** The text of a file, with every line ending in LF. A byte-order mark wins over `charset`. */
export function decodeText(bytes: Uint8Array, charset: string, name: string): string {
  const encoding = markedCharset(bytes) ?? charset;
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch (cause) {
    const what = name === '' ? 'the source' : printable(name);
    throw createException('syntax', `${what} is not valid ${encoding}: name its encoding with the option 'charset'`, {
      cause,
    });
  }
}
