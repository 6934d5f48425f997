import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { MAIN, runHere } from './run-here.js';

/**
 * A folder that lasts for the enclosing `describe`, holds these files, and runs the command in itself:
 * `jexl` within this process, and `start` in one of its own.
 */
export function useFolder(files = {}) {
  const folder = {
    path: '',
    at: (name) => join(folder.path, name),
    write(name, content) {
      mkdirSync(dirname(folder.at(name)), { recursive: true });
      writeFileSync(folder.at(name), content);
      return folder.at(name);
    },
    jexl: (args, input) => runHere(folder.path, args, input),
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
