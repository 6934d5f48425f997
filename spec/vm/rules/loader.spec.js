import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { build } from 'esbuild';

async function bundledFor(name) {
  const resolveDir = fileURLToPath(new URL('../../..', import.meta.url));
  const stdin = { contents: `export { ${name} } from 'jexl-vm/rules';`, resolveDir };
  const { metafile } = await build({ stdin, bundle: true, format: 'esm', write: false, metafile: true });
  const [{ inputs }] = Object.values(metafile.outputs);
  return Object.keys(inputs)
    .filter((path) => inputs[path].bytesInOutput > 0)
    .join('\n');
}

describe('createRuleLoader', () => {
  it('is bundled without the parser', async () => {
    expect(await bundledFor('createRuleEngine')).to.include('nearley');
    expect(await bundledFor('createRuleLoader')).to.not.match(/nearley|moo/);
  });
});
