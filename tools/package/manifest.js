// What package.json says of the entries: `make record` writes it.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ENTRIES } from './entries.js';

const FILE = new URL('../../package.json', import.meta.url);
export const MANIFEST = JSON.parse(readFileSync(FILE, 'utf8'));

/** The text of package.json, with the fields that follow from the entries up to date. */
export function manifestText() {
  const [main, ...others] = ENTRIES;
  const manifest = {
    ...MANIFEST,
    types: `./${main.declarations}`,
    typesVersions: { '*': Object.fromEntries(others.map(({ name, declarations }) => [name, [`./${declarations}`]])) },
    exports: {
      ...Object.fromEntries(ENTRIES.map((entry) => [entry.subpath, conditionsOf(entry)])),
      './package.json': './package.json',
    },
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

/**
 * Node (`module-sync`) and bundlers (`module`) can require the ES module, so a program that both imports and requires
 * the package gets one copy. The CommonJS copy is for loaders that cannot, such as Jest's. It is also for those who
 * require the peers: they get CodeMirror's CommonJS copy, which refuses extensions that were made with the other.
 */
function conditionsOf({ name, declarations, needsPeers }) {
  const file = (extension) => `./dist/bundle/${name}.${extension}`;
  const oneCopy = needsPeers ? {} : { 'module-sync': file('js'), module: file('js') };
  return {
    require: { types: file('d.cts'), ...oneCopy, default: file('cjs') },
    default: { types: `./${declarations}`, default: file('js') },
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(FILE, manifestText());
