// Rollup plugins for the CommonJS copy of the package.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ENTRIES } from './entries.js';

const PACKAGES = fileURLToPath(new URL('../../node_modules', import.meta.url));

/** Both formats share one set of declarations, since TypeScript tells two copies of a class apart. */
export const sharedDeclarations = {
  name: 'shared-declarations',
  generateBundle() {
    for (const { name, declarations } of ENTRIES) {
      const path = posix.relative('dist/bundle', declarations).replace(/d\.ts$/, 'js');
      const source = `// @ts-ignore Under node16 this looks like requiring an ES module, but only its types are used.
export * from '${path}';\n`;
      this.emitFile({ type: 'asset', fileName: `${name}.d.cts`, source });
    }
  },
};

/** Copies in, with its licence, each dependency that has no CommonJS of its own. The others stay outside. */
export function inlineEsmOnly(isDependency) {
  const inlined = new Set();
  return {
    name: 'inline-esm-only',
    resolveId(id) {
      if (!isDependency(id)) return null;
      const folder = join(PACKAGES, /^(?:@[^/]+\/)?[^/]+/.exec(id)[0]);
      const { type, exports = {} } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
      if (type !== 'module' || JSON.stringify(exports).includes('"require"')) return false;
      inlined.add(folder);
      return fileURLToPath(import.meta.resolve(id));
    },
    banner: ({ moduleIds }) =>
      [...inlined]
        .filter((folder) => moduleIds.some((id) => id.startsWith(join(folder, '/'))))
        .map((folder) => `/*!\n${licenceIn(folder)}*/`)
        .join('\n'),
  };
}

export function licenceIn(folder) {
  const name = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  return readFileSync(join(folder, name), 'utf8');
}
