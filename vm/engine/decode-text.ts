// The one place where bytes become text: scripts, templates, and the command's JSON.
import type { OptionRule } from '../../runtime/errors/check-options.js';
import { createException, type JexlException } from '../../runtime/errors/exception.js';

export const CHARSET: OptionRule = {
  expected: "the name of a charset, such as 'utf-8' or 'windows-1252'",
  accepts(value) {
    try {
      return typeof value === 'string' && createDecoder(value).encoding !== '';
    } catch {
      return false;
    }
  },
};

/** Longer marks come before those that they start with. */
const MARKS: readonly (readonly [encoding: string, ...bytes: number[]])[] = [
  ['utf-32', 0xff, 0xfe, 0, 0],
  ['utf-32', 0, 0, 0xfe, 0xff],
  ['utf-8', 0xef, 0xbb, 0xbf],
  ['utf-16le', 0xff, 0xfe],
  ['utf-16be', 0xfe, 0xff],
];
const LONGEST_MARK = 4;
const SAMPLE_BYTES = 1024;
/** Bounds the search for a bad byte, which goes a byte at a time. */
const SLICE_BYTES = 16_384;
/** Also what keeps Node 20 off a short cut that reads windows-1252 as Latin-1. */
const STREAM = { stream: true };

type Decoder = InstanceType<typeof TextDecoder>;

/** The bytes of a Uint8Array or an ArrayBuffer. It goes by their tags, since `instanceof` misses another realm's. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  const tag = Object.prototype.toString.call(value);
  if (tag === '[object ArrayBuffer]') return new Uint8Array(value as ArrayBuffer);
  return tag === '[object Uint8Array]' && ArrayBuffer.isView(value) ? (value as Uint8Array) : undefined;
}

/** The encoding that a byte-order mark at their start declares. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  return MARKS.find(([, ...mark]) => mark.every((byte, i) => bytes[i] === byte))?.[0];
}

/** The text of a file, with every line ending in LF. A byte-order mark wins over `charset`. */
export function decodeText(bytes: Uint8Array, charset: string, name: string, option?: string): string {
  return [...new ChunkDecoder(charset, name, option).decode(bytes, true)].join('');
}

/** Does what {@link decodeText} does to a file that comes in chunks. */
export class ChunkDecoder {
  private head: Uint8Array = new Uint8Array(0);
  /** The second follows a slice behind, so that it can go over one that the first refused. */
  private decoders: readonly [Decoder, Decoder] | null = null;
  private isMarked = false;
  private isAfterReturn = false;
  private line = 1;
  private column = 1;

  constructor(
    private readonly charset: string,
    private readonly name: string,
    /** What messages call the place where the user names a charset. */
    private readonly option = "the option 'charset'",
  ) {}

  /** Gives all the text that precedes a bad byte before it throws. */
  *decode(chunk: Uint8Array, isLast: boolean): Generator<string> {
    const bytes = this.head.length === 0 ? chunk : concatenate([this.head, chunk]);
    const isTooShort = this.decoders === null && bytes.length < LONGEST_MARK && !isLast;
    this.head = bytes.slice(0, isTooShort ? bytes.length : 0);
    if (isTooShort) return;
    const [leader, follower] = (this.decoders ??= this.decodersFor(bytes));
    for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
      const slice = bytes.subarray(start, start + SLICE_BYTES);
      if (attempt(() => leader.decode(slice, STREAM)) === undefined) {
        yield this.advance(textBeforeError(follower, slice));
        throw this.invalid(leader);
      }
      yield this.advance(follower.decode(slice, STREAM));
    }
    if (isLast && attempt(() => leader.decode()) === undefined) throw this.invalid(leader);
  }

  private decodersFor(bytes: Uint8Array): [Decoder, Decoder] {
    const marked = markedEncoding(bytes);
    if (marked === 'utf-32') throw this.error('UTF-32 cannot be read: save the file as UTF-8');
    this.isMarked = marked !== undefined;
    const encoding = marked ?? (/16[lb]e$/i.test(this.charset) ? undefined : unmarkedUtf16(bytes)) ?? this.charset;
    return [createDecoder(encoding), createDecoder(encoding)];
  }

  /** Ends each line in LF, and keeps track of the place. */
  private advance(raw: string): string {
    if (raw === '') return raw;
    const text = (this.isAfterReturn && raw[0] === '\n' ? raw.slice(1) : raw).replace(/\r\n?/g, '\n');
    this.isAfterReturn = raw.endsWith('\r');
    const lines = text.split('\n');
    this.line += lines.length - 1;
    this.column = (lines.length === 1 ? this.column : 1) + lines[lines.length - 1].length;
    return text;
  }

  private invalid({ encoding }: Decoder): JexlException {
    const advice = this.isMarked
      ? `, which the file's byte-order mark declares: save it again, or remove the mark and use ${this.option}`
      : `: name the file's encoding, such as windows-1252, with ${this.option}`;
    return this.error(`the bytes here are not valid ${encoding}${advice}`);
  }

  private error(detail: string): JexlException {
    const { name, line, column } = this;
    return createException('syntax', detail, { info: { name, line, column } });
  }
}

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** Jest's jsdom environment hides the global class. */
function createDecoder(encoding: string): Decoder {
  const Type = globalThis.TextDecoder ?? globalThis.process.getBuiltinModule('node:util').TextDecoder;
  return new Type(encoding, { fatal: true });
}

/** No other charset has zero bytes in text. UTF-16 has one in each space, digit and sign, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const [few, many] = [Math.min(...zeros), Math.max(...zeros)];
  if (many <= few * 4 || many < sample.length / 32) return undefined;
  return many === zeros[1] ? 'utf-16le' : 'utf-16be';
}

function textBeforeError(decoder: Decoder, bytes: Uint8Array): string {
  let text = '';
  attempt(() => bytes.forEach((_, i) => (text += decoder.decode(bytes.subarray(i, i + 1), STREAM))));
  return text;
}

/** Undefined where a decoder refuses its bytes. */
function attempt<T>(decode: () => T): T | undefined {
  try {
    return decode();
  } catch {
    return undefined;
  }
}
