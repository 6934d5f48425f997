import { misuse } from '../../runtime/errors/exception.js';
import { excess } from '../../runtime/errors/excess.js';
import { printable } from '../../runtime/errors/wording.js';
import type { JexlLimits } from '../../runtime/run/limits.js';
import { concatenate } from './decode-text.js';

/** What CRLF takes in UTF-16. No character, and no byte-order mark, takes more. */
const BYTES_PER_CHARACTER = 4;

/**
 * The bytes of a file, or of a `file:`, `http:`, `https:` or `data:` URL. In a browser, a path is fetched too.
 * It stops reading once they are more than a source within `limits.sourceLength` could be.
 */
export async function readBytes(place: string | URL, limits: JexlLimits): Promise<Uint8Array> {
  const most = (limits.sourceLength + 1) * BYTES_PER_CHARACTER;
  const bytes = await gather(chunksAt(place), most).catch((cause: Error) => {
    // A failed fetch keeps its reason one level down.
    const { message } = cause.cause instanceof Error && cause.cause.message !== '' ? cause.cause : cause;
    throw misuse(printable(`cannot read ${String(place)}: ${message}`), { cause });
  });
  if (bytes === undefined) throw excess('sourceLength', limits, { info: { name: String(place), line: 1, column: 1 } });
  return bytes;
}

/** All the chunks in one; undefined as soon as they come to more than `most` bytes. */
export async function gather(chunks: AsyncIterable<Uint8Array>, most: number): Promise<Uint8Array | undefined> {
  const gathered: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    if ((length += chunk.length) > most) return undefined;
    gathered.push(chunk);
  }
  return concatenate(gathered);
}

async function* chunksAt(place: string | URL): AsyncGenerator<Uint8Array> {
  const target = typeof place === 'string' && /^(?:https?|file|data):/i.test(place) ? new URL(place) : place;
  // Asked for, not imported, so that a bundler for browsers sees nothing of Node.
  const files = globalThis.process?.getBuiltinModule?.('node:fs');
  if (files !== undefined && (typeof target === 'string' || target.protocol === 'file:')) {
    yield* files.createReadStream(target);
  } else {
    yield* chunksOf(await fetch(target));
  }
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
