// What surrounds a stored program or rule set, in little-endian order:
//
//   0   magic      89 4A 58, then 4C for a program or 53 for a rule set
//   4   format     16 bits
//   6   length     32 bits, of the whole
//   10  checksum   32 bits, the CRC-32 of all that follows
//   14  the contents: for a program, see codec.ts
import { createException, type JexlException } from '../../runtime/errors/exception.js';

export const FORMAT = 1;
export const HEADER_SIZE = 14;

/** The last byte of the magic number. */
export const enum Contents {
  Program = 0x4c,
  RuleSet = 0x53,
}

const MAGIC = [0x89, 0x4a, 0x58];
const CONTENTS_AT = 3;
const FORMAT_AT = 4;
const LENGTH_AT = 6;
const CHECKSUM_AT = 10;

/** Four tables in one: what a byte does to the sum when none, one, two or three more follow it. */
const CRC_TABLE = Int32Array.from({ length: 4 * 256 }, (_, index) => {
  let crc = index & 0xff;
  for (let bits = 8 + 8 * (index >> 8); bits > 0; bits--) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function checksumOf(bytes: Uint8Array): number {
  const table = CRC_TABLE;
  let crc = -1;
  let i = HEADER_SIZE;
  for (; i + 4 <= bytes.length; i += 4) {
    crc ^= readWord(bytes, i);
    crc =
      table[768 + (crc & 0xff)] ^
      table[512 + ((crc >> 8) & 0xff)] ^
      table[256 + ((crc >> 16) & 0xff)] ^
      table[crc >>> 24];
  }
  for (; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Fills in the header. */
export function seal(bytes: Uint8Array, contents = Contents.Program): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  bytes.set([...MAGIC, contents]);
  view.setUint16(FORMAT_AT, FORMAT, true);
  view.setUint32(LENGTH_AT, bytes.length, true);
  view.setUint32(CHECKSUM_AT, checksumOf(bytes), true);
  return bytes;
}

export function hasMagic(bytes: Uint8Array, contents = Contents.Program): boolean {
  const isOurs = bytes.length > 0 && MAGIC.every((byte, i) => i >= bytes.length || bytes[i] === byte);
  const found: Contents = bytes[CONTENTS_AT] ?? contents;
  return isOurs && found === contents;
}

/** Tells foreign, newer, truncated and damaged bytes apart. */
export function checkSeal(bytes: Uint8Array, contents = Contents.Program): void {
  if (bytes.length > 0 && !hasMagic(bytes, contents)) throw refusal(describeStranger(bytes));
  if (bytes.length < HEADER_SIZE) throw refusal(`the bytecode is truncated: it has only ${bytes.length} bytes`);
  const format = bytes[FORMAT_AT] | (bytes[FORMAT_AT + 1] << 8);
  if (format > FORMAT)
    throw refusal(`the bytecode has the newer format version ${format}, and this jexl-vm reads ${FORMAT}: upgrade it`);
  const length = readWord(bytes, LENGTH_AT);
  if (bytes.length < length) throw refusal(`the bytecode is truncated: it has ${bytes.length} of its ${length} bytes`);
  if (bytes.length > length) throw refusal(`the bytecode is damaged: ${bytes.length - length} bytes follow its end`);
  if (format !== FORMAT) throw refusal(`the bytecode is damaged: there is no format version ${format}`);
  if (readWord(bytes, CHECKSUM_AT) !== checksumOf(bytes))
    throw refusal('the bytecode is damaged: its checksum does not match');
}

function describeStranger(bytes: Uint8Array): string {
  if (hasMagic(bytes, Contents.RuleSet)) return 'the bytecode holds a rule set, not a script: use RuleSet.load';
  if (hasMagic(bytes, Contents.Program)) return 'the bytecode holds a script, not a rule set';
  return 'this is not jexl-vm bytecode: the magic number is missing';
}

function readWord(bytes: Uint8Array, at: number): number {
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0;
}

function refusal(detail: string): JexlException {
  return createException('bytecode', detail);
}
