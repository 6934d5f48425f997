// Type-checks the playground, and bundles it into dist/ beside this file.
import { spawnSync } from 'node:child_process';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { POLICY } from './policy.js';

const here = import.meta.dirname;
const outdir = join(here, 'dist');

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
if (spawnSync(process.execPath, [tsc, '--project', here], { stdio: 'inherit' }).status !== 0) process.exit(1);

await rm(outdir, { recursive: true, force: true });
await build({
  absWorkingDir: here,
  entryPoints: { page: 'page/main.ts', worker: 'worker/main.ts', style: 'styles/main.css', icon: 'icon.svg' },
  loader: { '.svg': 'copy' },
  outdir,
  bundle: true,
  // The page checks and the worker runs with the same engine, which is then fetched once.
  splitting: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
});
const page = await readFile(join(here, 'index.html'), 'utf8');
await writeFile(join(outdir, 'index.html'), page.replace('%POLICY%', POLICY));
