import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { MAIN } from './run-here.js';
import { useFolder } from './support.js';

const PRELUDE = 'exec 2>&1; jexl() { "$NODE" "$MAIN" "$@"; }; ';

// The examples build on one another, so they run in order and in one folder.
function examplesOf(page) {
  const folder = useFolder();
  const manual = readFileSync(new URL(`../../../${page}`, import.meta.url), 'utf8');
  for (const [, block] of manual.matchAll(/^```console\n(.*?)^```/gms)) {
    for (const [, command, output] of block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      it(command, () => {
        const options = { cwd: folder.path, env: { ...process.env, NODE: process.execPath, MAIN }, encoding: 'utf8' };
        expect(spawnSync('sh', ['-c', PRELUDE + command], options).stdout).to.equal(output);
      });
    }
  }
}

for (const page of ['docs/cli.md', 'docs/rule-sets.md']) describe(page, () => examplesOf(page));
