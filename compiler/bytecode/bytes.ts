// The container's primitives. An unsigned number takes seven bits a byte, low bits first, so most operands are one byte.
// All text is gathered into one block, as UTF-16 code units in the same encoding: unlike UTF-8, that keeps lone surrogates.
import { createException, type JexlException } from '../../runtime/errors/exception.js';

const LARGEST = 2 ** 31 - 1;
const UNITS_AT_A_TIME = 4096;

const scratch = new DataView(new ArrayBuffer(8));

export function malformed(detail: string): JexlException {
  return createException('bytecode', `the bytecode is malformed: ${detail}`);
}

export class ByteWriter {
  private readonly bytes: number[] = [];
  private readonly units: number[] = [];

  unsigned(value: number): void {
    pushUnsigned(this.bytes, value);
  }

  double(value: number): void {
    // One NaN stands for all, so that the same source gives the same bytes.
    if (Number.isNaN(value)) scratch.setBigUint64(0, 0x7ff8n << 48n, true);
    else scratch.setFloat64(0, value, true);
    for (let i = 0; i < 8; i++) this.bytes.push(scratch.getUint8(i));
  }

  text(value: string): void {
    this.unsigned(value.length);
    for (let i = 0; i < value.length; i++) this.units.push(value.charCodeAt(i));
  }

  list<T>(items: readonly T[], write: (item: T) => void): void {
    this.unsigned(items.length);
    for (const item of items) write(item);
  }

  /** The text block and then the rest, after `headerSize` zeros. */
  finish(headerSize: number): Uint8Array {
    const block: number[] = [];
    pushUnsigned(block, this.units.length);
    for (const unit of this.units) pushUnsigned(block, unit);
    const result = new Uint8Array(headerSize + block.length + this.bytes.length);
    result.set(block, headerSize);
    result.set(this.bytes, headerSize + block.length);
    return result;
  }
}

function pushUnsigned(bytes: number[], value: number): void {
  for (; value >= 0x80; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value);
}

export class ByteReader {
  private readonly block: string;
  private blockOffset = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private offset: number,
    /** Hears how many items each list has before they are read, and may refuse them. */
    private readonly admit: (count: number) => void,
  ) {
    this.block = this.readBlock();
  }

  get isAtEnd(): boolean {
    return this.offset === this.bytes.length && this.blockOffset === this.block.length;
  }

  unsigned(): number {
    const first = this.byte();
    return first < 0x80 ? first : this.wide(first);
  }

  double(): number {
    for (let i = 0; i < 8; i++) scratch.setUint8(i, this.byte());
    return scratch.getFloat64(0, true);
  }

  text(): string {
    const start = this.blockOffset;
    this.blockOffset += this.unsigned();
    if (this.blockOffset > this.block.length) throw malformed('a text runs past the end');
    return this.block.slice(start, this.blockOffset);
  }

  /** A text that will be parsed, which is work like that of reading a list. */
  literal(): string {
    const text = this.text();
    this.admit(text.length * 2);
    return text;
  }

  /** One of `choices`, by its index. */
  choice<T>(choices: readonly T[], what: string): T {
    const index = this.unsigned();
    if (index >= choices.length) throw malformed(`unknown ${what} ${index}`);
    return choices[index];
  }

  /** Every item takes a byte or more, so a false count cannot make a reader allocate much. */
  private count(): number {
    const count = this.unsigned();
    if (count > this.bytes.length - this.offset) throw malformed('a list runs past the end');
    return count;
  }

  /** The number of items in the list that comes next. */
  listLength(): number {
    const count = this.count();
    this.admit(count);
    return count;
  }

  list<T>(read: (reader: ByteReader) => T): T[] {
    const items = new Array<T>(this.listLength());
    for (let i = 0; i < items.length; i++) items[i] = read(this);
    return items;
  }

  private byte(): number {
    if (this.offset >= this.bytes.length) throw malformed('it ends in the middle of a field');
    return this.bytes[this.offset++];
  }

  private wide(first: number): number {
    let value = first & 0x7f;
    for (let weight = 0x80; weight <= LARGEST; weight *= 0x80) {
      const byte = this.byte();
      value += (byte & 0x7f) * weight;
      if (byte < 0x80 && value <= LARGEST) return value | 0;
    }
    throw malformed('a number is too large');
  }

  private readBlock(): string {
    let block = '';
    for (let left = this.count(); left > 0; left -= UNITS_AT_A_TIME) {
      const units = new Array<number>(Math.min(left, UNITS_AT_A_TIME));
      for (let i = 0; i < units.length; i++) units[i] = this.unsigned();
      block += String.fromCharCode.apply(null, units);
    }
    return block;
  }
}
