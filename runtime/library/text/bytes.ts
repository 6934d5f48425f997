// Text as bytes. An array of bytes is a list of integers from -128 to 127.
import { Bytes } from '../../budget/budget.js';
import { ArrayList, type List } from '../../collections/list.js';
import { failure } from '../../errors/fault.js';
import { quote } from '../../errors/wording.js';
import type { Run } from '../../values/value.js';

/** Setting up the platform's encoder or decoder. */
const CODER_STEPS = 30;

interface Charset {
  readonly encode: (text: string) => Uint8Array;
  readonly decode: (bytes: Uint8Array) => string;
}

function singleByte(end: number): Charset {
  return {
    encode: (text) =>
      Uint8Array.from(text, (character) => (character.charCodeAt(0) < end ? character : '?').charCodeAt(0)),
    decode: (bytes) => Array.from(bytes, (byte) => String.fromCharCode(byte < end ? byte : 0xfffd)).join(''),
  };
}

const UTF_8: Charset = {
  encode: (text) => new TextEncoder().encode(text.replace(/\p{Cs}/gu, '?')),
  decode: (bytes) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes),
};

function charsetNamed(run: Run, name: string): Charset {
  run.scan(name);
  run.charge(CODER_STEPS);
  if (/^utf-?8$/i.test(name)) return UTF_8;
  if (/^(?:iso[-_]?8859[-_]1|latin1)$/i.test(name)) return singleByte(0x100);
  if (/^(?:us-)?ascii$/i.test(name)) return singleByte(0x80);
  throw failure(`the charset must be UTF-8, ISO-8859-1 or US-ASCII, not ${quote(name)}`);
}

export function listOfBytes(run: Run, bytes: Uint8Array): ArrayList {
  run.allocate(Bytes.List);
  run.allocateItems(bytes.length);
  return ArrayList.of(Array.from(new Int8Array(bytes)));
}

/** The host's bytes have no sign, so 128 to 255 will do too. */
export function bytesOf(run: Run, list: List): Uint8Array {
  run.charge(CODER_STEPS + list.size(run) * 2);
  return Uint8Array.from(list.toArray(run), (item) => {
    if (typeof item !== 'number' || (item | 0) !== item || item < -128 || item > 255)
      throw failure('an item is no byte');
    return item;
  });
}

export function encode(run: Run, text: string, charset = 'UTF-8'): ArrayList {
  run.touch(text);
  run.charge(text.length * 4);
  return listOfBytes(run, charsetNamed(run, charset).encode(text));
}

export function decode(run: Run, list: List, charset = 'UTF-8'): string {
  run.allocateText(list.size(run));
  return charsetNamed(run, charset).decode(bytesOf(run, list));
}
