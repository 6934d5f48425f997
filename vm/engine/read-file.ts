import { misuse } from '../../runtime/errors/exception.js';
import { printable } from '../../runtime/errors/wording.js';

/** The bytes of a file, or of a `file:`, `http:`, `https:` or `data:` URL. In a browser, a path is fetched too. */
export async function readBytes(place: string | URL): Promise<Uint8Array> {
  try {
    const target = typeof place === 'string' && /^(?:https?|file|data):/i.test(place) ? new URL(place) : place;
    // Asked for, not imported, so that a bundler for browsers sees nothing of Node.
    const files = globalThis.process?.getBuiltinModule?.('node:fs/promises');
    if (files !== undefined && (typeof target === 'string' || target.protocol === 'file:'))
      return await files.readFile(target);
    const response = await fetch(target);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (cause) {
    throw misuse(printable(`cannot read ${String(place)}: ${(cause as Error).message}`), { cause });
  }
}
