import { stat } from 'node:fs/promises';
import { dirname, join, parse, sep } from 'node:path';
import { createEngine } from '../engine.js';
import { Status, usageError } from '../failure.js';
import type { Flags } from '../flags.js';
import { checkOneStandardInput, STANDARD_STREAM } from '../input.js';
import { print, report } from '../output.js';
import { readScriptOrRules } from '../rules/read.js';
import { realPathOf, save } from '../save.js';

const EXTENSION = '.jxb';

/** Writes nothing unless every file compiles. */
export async function compile(paths: readonly string[], flags: Flags): Promise<Status> {
  checkOneStandardInput(paths);
  const targets = await targetsOf(paths, flags.output);
  await checkTargets(paths, targets);
  const engine = createEngine(flags);
  const compiled: Uint8Array[] = [];
  let status = Status.Success;
  for (const path of paths) {
    try {
      compiled.push((await readScriptOrRules(engine, path, flags)).toBytes({ source: !flags.strip }));
    } catch (thrown) {
      const failed = report(thrown);
      status ||= failed;
    }
  }
  if (status !== Status.Success) return status;
  for (const [index, target] of targets.entries()) {
    if (target === STANDARD_STREAM) await print(compiled[index]);
    else await save(target, compiled[index]);
  }
  return status;
}

async function targetsOf(paths: readonly string[], output: string | undefined): Promise<string[]> {
  if (output === STANDARD_STREAM && paths.length > 1) throw usageError("'-o -' takes the bytecode of only one file");
  if (output !== undefined && paths.length === 1 && !(await isFolder(output))) return [output];
  if (paths.includes(STANDARD_STREAM)) throw usageError('name a file for the bytecode of the standard input with -o');
  return paths.map((path) => join(output ?? dirname(path), parse(path).name + EXTENSION));
}

async function isFolder(path: string): Promise<boolean> {
  if (path === STANDARD_STREAM) return false;
  return path.endsWith('/') || path.endsWith(sep) || (await stat(path).catch(() => null))?.isDirectory() === true;
}

async function checkTargets(paths: readonly string[], targets: readonly string[]): Promise<void> {
  const sources = new Set(await Promise.all(paths.map(realPathOf)));
  const taken = new Set<string>();
  for (const target of targets) {
    if (target === STANDARD_STREAM) {
      if (process.stdout.isTTY) throw usageError('bytecode is not for a terminal: redirect it, or name a file with -o');
      continue;
    }
    const place = await realPathOf(target);
    if (sources.has(place)) throw usageError(`the bytecode would replace the input ${target}: name another with -o`);
    if (taken.has(place)) throw usageError(`two files would be compiled to ${target}`);
    taken.add(place);
  }
}
