import { createException, misuse } from '../../runtime/errors/exception.js';
import { excess } from '../../runtime/errors/excess.js';
import type { JexlLimits } from '../../runtime/errors/limits.js';
import { printable, quote } from '../../runtime/errors/wording.js';
import { CHARSET, concatenate, decodeText, markedEncoding } from './decode-text.js';

/** What CRLF takes in UTF-16. No character, and no byte-order mark, takes more. */
const BYTES_PER_CHARACTER = 4;
const MEDIA_PARAMETER = /;\s*([^\s;=]+)\s*=\s*(?:"([^"]*)"|([^\s;,]*))/g;

interface Reading {
  /** What errors in the text call it. */
  readonly name: string;
  readonly limits: JexlLimits;
  /** The one that the host chose, if it did. */
  readonly charset: string | undefined;
  readonly signal: AbortSignal | undefined;
}

interface Content {
  /** Undefined if there are too many. */
  readonly bytes: Uint8Array | undefined;
  readonly declaredCharset?: string;
}

/**
 * The text of a file, or of a `file:`, `http:`, `https:` or `data:` URL. In a browser, a path is fetched too.
 * Its encoding is the first there is of a byte-order mark, the host's charset, the reply's charset and UTF-8.
 * It stops reading once the bytes are more than a source within `limits.sourceLength` could be.
 */
export async function readSource(place: string | URL, { name, limits, charset, signal }: Reading): Promise<string> {
  const unreadable = (reason: string): string => printable(`cannot read ${String(place)}: ${reason}`);
  const most = (limits.sourceLength + 1) * BYTES_PER_CHARACTER;
  const { bytes, declaredCharset } = await contentAt(place, most, signal).catch((cause: Error) => {
    if (signal?.aborted) throw createException('cancel', unreadable('it was cancelled'), { cause: signal.reason });
    // A failed fetch keeps its reason one level down.
    throw misuse(unreadable((cause.cause as Error | undefined)?.message || cause.message), { cause });
  });
  if (bytes === undefined) throw excess('sourceLength', limits, { info: { name: String(place), line: 1, column: 1 } });
  const encoding = charset ?? declaredCharset ?? 'utf-8';
  if (markedEncoding(bytes) === undefined && !CHARSET.accepts(encoding))
    throw misuse(unreadable(`its charset ${quote(encoding)} is unknown: name its encoding with the option 'charset'`));
  return decodeText(bytes, encoding, name);
}

/** All the chunks in one; undefined as soon as they come to more than `most` bytes. */
export async function gather(
  chunks: AsyncIterable<Uint8Array>,
  most: number,
  signal?: AbortSignal,
): Promise<Uint8Array | undefined> {
  const gathered: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    if (signal?.aborted) throw signal.reason;
    if ((length += chunk.length) > most) return undefined;
    gathered.push(chunk);
  }
  return concatenate(gathered);
}

async function contentAt(place: string | URL, most: number, signal: AbortSignal | undefined): Promise<Content> {
  if (signal?.aborted) throw signal.reason;
  const target = typeof place === 'string' && /^(?:https?|file|data):/i.test(place) ? new URL(place) : place;
  // Asked for, not imported, so that a bundler for browsers sees nothing of Node.
  const files = globalThis.process?.getBuiltinModule?.('node:fs');
  if (files !== undefined && (typeof target === 'string' || target.protocol === 'file:'))
    return { bytes: await gather(files.createReadStream(target), most, signal) };
  const response = await fetch(target, { signal });
  return { bytes: await gather(chunksOf(response), most), declaredCharset: charsetOf(response) };
}

/** Not every browser can iterate over a body. */
async function* chunksOf({ ok, status, body }: Response): AsyncGenerator<Uint8Array> {
  const reader = body?.getReader();
  try {
    if (!ok) throw new Error(`the server answered ${status}`);
    if (reader === undefined) return;
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader?.cancel();
  }
}

function charsetOf({ headers }: Response): string | undefined {
  const parameters = [...(headers.get('content-type') ?? '').matchAll(MEDIA_PARAMETER)];
  const [, , quoted, bare] = parameters.find(([, key]) => key.toLowerCase() === 'charset') ?? [];
  const charset = quoted ?? bare ?? '';
  // A `data:` URL without a type claims ASCII, which a decoder takes for windows-1252. UTF-8 holds it as well.
  return /^(?:(?:us-)?ascii)?$/i.test(charset) ? undefined : charset;
}
