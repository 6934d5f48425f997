import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileError } from '../failure.js';
import { report } from '../output.js';

export const HISTORY_SIZE = 1000;

/** Lines typed earlier may hold secrets. */
const OWNER_ONLY = { mode: 0o600 };

/** The lines of earlier sessions, in a file that several sessions may add to at once. */
export class History {
  /** An empty path is no file. */
  constructor(private path = process.env.JEXL_HISTORY ?? join(homedir(), '.jexl_history')) {}

  /** The latest first. */
  load(): string[] {
    let lines: string[] = [];
    this.withFile(() => {
      const all = readFileSync(this.path, 'utf8').split('\n').filter(Boolean);
      lines = all.slice(-HISTORY_SIZE);
      if (all.length > 2 * HISTORY_SIZE) writeFileSync(this.path, `${lines.join('\n')}\n`);
    });
    return lines.reverse();
  }

  add(line: string): void {
    if (line.trim() !== '') this.withFile(() => appendFileSync(this.path, `${line}\n`, OWNER_ONLY));
  }

  /** A file that cannot be used is reported once, and the session goes on without it. */
  private withFile(action: () => void): void {
    if (this.path === '') return;
    try {
      appendFileSync(this.path, '', OWNER_ONLY);
      action();
    } catch (cause) {
      report(fileError(`keep the history in ${this.path}`, cause));
      this.path = '';
    }
  }
}
