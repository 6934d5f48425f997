import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const MAIN = fileURLToPath(new URL('../../../dist/bundle/cli.js', import.meta.url));

/** A folder that lasts for the enclosing `describe`, holds these files, and runs the command in itself. */
export function useFolder(files = {}) {
  const folder = {
    path: '',
    at: (name) => join(folder.path, name),
    write(name, content) {
      mkdirSync(dirname(folder.at(name)), { recursive: true });
      writeFileSync(folder.at(name), content);
      return folder.at(name);
    },
    jexl(args, input = '') {
      const options = { cwd: folder.path, input, encoding: 'utf8' };
      const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], options);
      return { status, stdout, stderr };
    },
    start: (args, nodeFlags = []) => spawn(process.execPath, [...nodeFlags, MAIN, ...args], { cwd: folder.path }),
  };
  before(() => {
    folder.path = mkdtempSync(join(tmpdir(), 'jexl-'));
    for (const [name, content] of Object.entries(files)) folder.write(name, content);
  });
  after(() => rmSync(folder.path, { recursive: true }));
  return folder;
}

export function success(stdout) {
  return { status: 0, stdout, stderr: '' };
}
