// What an entry costs a browser. `make size` prints that, and what takes the room.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { ENTRIES } from './entries.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const PARTS_SHOWN = 12;

/** All of a module and its dependencies, as a minified script that sets the global `jexl`. */
export async function bundleForBrowsers(specifier, resolveDir) {
  const { outputFiles, metafile, warnings } = await build({
    stdin: { contents: `export * from '${specifier}';`, resolveDir },
    absWorkingDir: resolveDir,
    bundle: true,
    minify: true,
    platform: 'browser',
    globalName: 'jexl',
    write: false,
    metafile: true,
  });
  const [{ text, contents }] = outputFiles;
  const [{ inputs }] = Object.values(metafile.outputs);
  return { text, warnings, inputs, minified: contents.length, gzipped: gzipSync(contents).length };
}

const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

/** The minified bytes of each dependency and source folder, largest first. */
function partsOf(inputs) {
  const parts = new Map();
  for (const [path, { bytesInOutput }] of Object.entries(inputs)) {
    const [, part = path] = /(?:node_modules|dist)\/((?<=dist\/)[^/]+\/[^/]+|(?:@[^/]+\/)?[^/]+)/.exec(path) ?? [];
    parts.set(part, (parts.get(part) ?? 0) + bytesInOutput);
  }
  return [...parts].sort(([, a], [, b]) => b - a);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const { specifier, module, mostBytes } of ENTRIES) {
    const { minified, gzipped } = await bundleForBrowsers(specifier, ROOT);
    const bound = mostBytes === undefined ? '' : ` of at most ${kilobytes(mostBytes)}`;
    console.log(`${specifier}: ${kilobytes(minified)} minified, ${kilobytes(gzipped)} gzipped${bound}`);
    // The shipped modules no longer tell the source folders apart.
    const { inputs } = await bundleForBrowsers(`./${module}`, ROOT);
    for (const [part, bytes] of partsOf(inputs).slice(0, PARTS_SHOWN))
      console.log(`${kilobytes(bytes).padStart(12)}  ${part}`);
  }
}
