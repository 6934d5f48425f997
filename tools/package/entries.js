// The entries of the package. The bundles, package.json and every check of the package follow from this list:
// after a change to it, run `make record`.

/** `mostBytes` bounds what a bundler makes of it for browsers: with its dependencies, minified and gzipped. */
export const ENTRIES = [
  entry('jexl-vm', 'vm/index.ts', { mostBytes: 215_000 }),
  entry('jexl-vm/load', 'vm/load.ts', { mostBytes: 175_000 }),
  entry('jexl-vm/java', 'vm/java.ts'),
  entry('jexl-vm/rules', 'vm/rules/index.ts'),
  entry('jexl-vm/language', 'tools/language/index.ts'),
  entry('jexl-vm/codemirror', 'tools/codemirror/index.ts', { needsPeers: true }),
];

function entry(specifier, source, { mostBytes, needsPeers = false } = {}) {
  const subpath = specifier.replace('jexl-vm', '.');
  return {
    specifier,
    subpath,
    mostBytes,
    /** Whether it imports the optional peer dependencies. */
    needsPeers,
    /** Of its files in dist/bundle. */
    name: subpath === '.' ? 'index' : subpath.slice(2),
    module: `dist/${source.replace(/ts$/, 'js')}`,
    declarations: `dist/${source.replace(/ts$/, 'd.ts')}`,
  };
}
