// The package ships as a few large modules: Node imports them several times faster than the compiler's hundreds of
// small ones, and V8 treats what is imported within a module as constant. Their dependencies stay outside,
// but for the part of re2js that is used.
import { rmSync } from 'node:fs';
import { inlineEsmOnly, sharedDeclarations } from './tools/package/commonjs.js';
import { dropHelp } from './tools/package/drop-help.js';
import { ENTRIES } from './tools/package/entries.js';
import { trimRe2js } from './tools/package/trim-re2js.js';

const input = Object.fromEntries(ENTRIES.map(({ name, module }) => [name, module]));
const isDependency = (id) => !/^(?:\.|\/|[A-Za-z]:|dist\/)/.test(id);

function output(format, extension) {
  const names = `[name].${extension}`;
  // The VM and its runtime stay in one module, though some entries need only the runtime.
  const manualChunks = { machine: [input.load] };
  return {
    dir: 'dist/bundle',
    format,
    entryFileNames: names,
    chunkFileNames: names,
    hoistTransitiveImports: false,
    manualChunks,
  };
}

// A chunk left from an earlier build would be packed.
rmSync('dist/bundle', { recursive: true, force: true });

export default [
  {
    input: { ...input, cli: 'dist/tools/cli/main.js' },
    external: (id) => isDependency(id) && id !== 're2js',
    plugins: [dropHelp, trimRe2js],
    // For browsers jsbi names a build in ES5, which is a quarter larger than its module.
    output: { ...output('es', 'js'), paths: { jsbi: 'jsbi/dist/jsbi.mjs' } },
  },
  {
    input,
    plugins: [dropHelp, trimRe2js, inlineEsmOnly(isDependency), sharedDeclarations],
    output: output('cjs', 'cjs'),
  },
];
