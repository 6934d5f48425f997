// Writing files.
import { randomUUID } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { access, chmod, chown, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { fileError } from './failure.js';

export function realPathOf(path: string): Promise<string> {
  return realpath(path).catch(() => resolve(path));
}

/** For what the command has made. */
export async function save(target: string, bytes: Uint8Array): Promise<void> {
  try {
    const existing = await stat(target).catch(() => null);
    // A device or a pipe must be written to, not replaced.
    if (existing !== null && !existing.isFile()) await writeFile(target, bytes);
    else await replace(await realPathOf(target), bytes, existing?.mode);
  } catch (cause) {
    throw fileError(`write ${target}`, cause);
  }
}

/** For a user's own file, of which nothing but the bytes may change. */
export async function rewrite(target: string, bytes: Uint8Array): Promise<void> {
  try {
    const path = await realpath(target);
    const existing = await stat(path);
    if (!existing.isFile()) throw new Error('it is no regular file');
    if (existing.nlink > 1) throw new Error('it has other hard links, which would keep the old text');
    // Renaming would not mind, and `access` lets root pass.
    if ((existing.mode & 0o222) === 0) throw new Error('it is read-only');
    await access(path, constants.W_OK);
    await replace(path, bytes, existing.mode, existing);
  } catch (cause) {
    throw fileError(`write ${target}`, cause);
  }
}

/** By renaming a finished file, so that a reader finds the old bytes or the new ones, never a part. */
async function replace(path: string, bytes: Uint8Array, mode: number | undefined, owner?: Stats): Promise<void> {
  const draft = join(dirname(path), `.jexl-${randomUUID()}`);
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(draft, bytes, { mode, flush: true });
    if (owner !== undefined) await chown(draft, owner.uid, owner.gid);
    // The umask has had its say in the mode of a new file.
    if (mode !== undefined) await chmod(draft, mode);
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}
