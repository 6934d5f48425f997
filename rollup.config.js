// The package ships as a few large modules: Node imports them several times faster than the compiler's hundreds of
// small ones, and V8 treats what is imported within a module as constant. Their dependencies stay outside.
import { rmSync } from 'node:fs';
import { inlineEsmOnly, sharedDeclarations } from './tools/package/commonjs.js';
import { dropHelp } from './tools/package/drop-help.js';
import { ENTRIES } from './tools/package/entries.js';

const input = Object.fromEntries(ENTRIES.map(({ name, module }) => [name, module]));
const isDependency = (id) => !/^(?:\.|\/|[A-Za-z]:|dist\/)/.test(id);

function output(format, extension) {
  const names = `[name].${extension}`;
  return { dir: 'dist/bundle', format, entryFileNames: names, chunkFileNames: names, hoistTransitiveImports: false };
}

// A chunk left from an earlier build would be packed.
rmSync('dist/bundle', { recursive: true, force: true });

export default [
  {
    input: { ...input, cli: 'dist/tools/cli/main.js' },
    external: isDependency,
    plugins: [dropHelp],
    output: output('es', 'js'),
  },
  { input, plugins: [dropHelp, inlineEsmOnly(isDependency), sharedDeclarations], output: output('cjs', 'cjs') },
];
