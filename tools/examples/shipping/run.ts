// The whole life of a script: it is compiled, saved, loaded by an engine that has no parser, and run on data.
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { JexlEngine } from 'jexl-vm';
import { JexlLoader } from 'jexl-vm/load';

// This file runs from dist/, and its data stays beside the source.
const examples = new URL('../../../../tools/examples/shipping/', import.meta.url);
const folder = await mkdtemp(join(tmpdir(), 'jexl-'));
const saved = join(folder, 'shipping.jxb');

try {
  const script = await new JexlEngine().readScript(new URL('shipping.jexl', examples), { name: 'shipping.jexl' });
  const bytes = script.toBytes({ source: false });
  await writeFile(saved, bytes);
  console.log(`Compiled shipping.jexl to ${bytes.length} bytes, and saved them.`);

  const loaded = new JexlLoader({ limits: { steps: 10_000 } }).load(await readFile(saved));
  const context = JSON.parse(await readFile(new URL('order.json', examples), 'utf8')) as object;
  const { value, steps } = loaded.run({ context });
  console.log('Loaded them, and ran them on order.json:');
  console.log(JSON.stringify(value, null, 2));
  console.log(`Steps used: ${steps}`);
} finally {
  await rm(folder, { recursive: true });
}
