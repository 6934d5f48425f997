// Files, and standard input under the name '-'.
import { createReadStream } from 'node:fs';
import { ChunkDecoder, concatenate, decodeText } from '../../vm/engine/decode-text.js';
import { failingAs, fileError, Status, toCommandError, usageError } from './failure.js';

export const STANDARD_STREAM = '-';

const CHARSET_FLAG = '--charset';

/** Of a JSON file, or of one line: an endless input must not take all memory. */
const LARGEST_DATA = 256 * 1024 * 1024;
const TOO_LARGE = 'is larger than 256 MiB';

export function nameOf(path: string): string {
  return path === STANDARD_STREAM ? '<stdin>' : path;
}

export function checkOneStandardInput(paths: readonly (string | undefined)[]): void {
  if (paths.filter((path) => path === STANDARD_STREAM).length > 1)
    throw usageError("only one input can be '-', the standard input");
}

async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* path === STANDARD_STREAM ? process.stdin : createReadStream(path);
  } catch (cause) {
    throw fileError(`read ${nameOf(path)}`, cause);
  }
}

/** Undefined as soon as there are more than `most` allows, which hears the first that arrive. */
export async function readBytes(path: string, most: (head: Uint8Array) => number): Promise<Uint8Array | undefined> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunksOf(path)) {
    chunks.push(chunk);
    if ((length += chunk.length) > most(chunks[0])) return undefined;
  }
  return concatenate(chunks);
}

export function decode(bytes: Uint8Array, path: string, charset: string): string {
  return failingAs(Status.File, () => decodeText(bytes, charset, nameOf(path), CHARSET_FLAG));
}

export async function readText(path: string, charset: string): Promise<string> {
  const bytes = await readBytes(path, () => LARGEST_DATA);
  if (bytes === undefined) throw fileError(`read ${nameOf(path)}`, new Error(`it ${TOO_LARGE}`));
  return decode(bytes, path, charset);
}

/** The lines, in batches of those that have arrived. Nothing is read until the next batch is asked for. */
export async function* linesOf(path: string, charset: string): AsyncGenerator<string[]> {
  let unfinished = '';
  for await (const text of textsOf(path, charset)) {
    const lines = text.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop()!;
    if (unfinished.length > LARGEST_DATA) throw fileError(`read ${nameOf(path)}`, new Error(`a line ${TOO_LARGE}`));
    yield lines;
  }
  yield [unfinished];
}

async function* textsOf(path: string, charset: string): AsyncGenerator<string> {
  const decoder = new ChunkDecoder(charset, nameOf(path), CHARSET_FLAG);
  try {
    for await (const chunk of chunksOf(path)) yield* decoder.decode(chunk, false);
    yield* decoder.decode(new Uint8Array(0), true);
  } catch (thrown) {
    throw toCommandError(thrown, Status.File);
  }
}
