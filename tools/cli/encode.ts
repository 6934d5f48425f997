// From text back to bytes, in the manner of the file that it came from.
import { decodeText } from '../../vm/engine/decode-text.js';

type Encode = (text: string) => Buffer;

const MARKS = ['', '\ufeff'];
const ENDINGS = ['\n', '\r\n', '\r'];
const UNICODE: readonly Encode[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];

/**
 * The new text in the encoding, with the byte-order mark and with the line endings that turn the old text into its
 * bytes. Undefined if none do, or if the result would not be read back as the new text.
 */
export function encodeLike(bytes: Uint8Array, oldText: string, newText: string, charset: string): Buffer | undefined {
  for (const encode of [...UNICODE, singleBytes(charset)]) {
    for (const mark of MARKS) {
      for (const ending of ENDINGS) {
        const write: Encode = (text) => encode(mark + text.replaceAll('\n', ending));
        if (write(oldText).equals(bytes)) return read(write(newText), charset) === newText ? write(newText) : undefined;
      }
    }
  }
  return undefined;
}

/** JavaScript can only decode a code page, so this asks what each byte means. */
function singleBytes(charset: string): Encode {
  const bytes = new Map<string | undefined, number>();
  for (let byte = 0x80; byte <= 0xff; byte++) bytes.set(read(Uint8Array.of(byte), charset), byte);
  return (text) => Buffer.from(Array.from(text, (character) => bytes.get(character) ?? character.charCodeAt(0)));
}

function read(bytes: Uint8Array, charset: string): string | undefined {
  try {
    return decodeText(bytes, charset, '');
  } catch {
    return undefined;
  }
}
