import { randomUUID } from 'node:crypto';
import { readdir, readFile, rename, unlink, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';

const EXTENSION = '.jxb';

/** Such a name cannot leave the folder, and means one file whether or not the file system tells cases apart. */
export function isRuleName(name: string): boolean {
  return /^[a-z0-9][a-z0-9_-]{0,63}$/.test(name);
}

/** The bytecode of each rule, as a file in one folder. Names must have passed {@link isRuleName}. */
export class RuleStore {
  constructor(private readonly folder: string) {}

  async names(): Promise<string[]> {
    const files = await readdir(this.folder);
    return files.flatMap((file) => (file.endsWith(EXTENSION) ? basename(file, EXTENSION) : [])).sort();
  }

  read(name: string): Promise<Uint8Array | undefined> {
    return readFile(this.pathOf(name)).catch(ignoreMissing);
  }

  /** By renaming a finished file, so that a request never reads half a rule. */
  async write(name: string, bytes: Uint8Array): Promise<void> {
    const draft = join(this.folder, `${randomUUID()}.draft`);
    await writeFile(draft, bytes);
    await rename(draft, this.pathOf(name));
  }

  /** Whether there was such a rule. */
  async delete(name: string): Promise<boolean> {
    return (await unlink(this.pathOf(name)).then(() => true, ignoreMissing)) ?? false;
  }

  private pathOf(name: string): string {
    return join(this.folder, name + EXTENSION);
  }
}

function ignoreMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}
