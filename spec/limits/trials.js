import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const CHILD = fileURLToPath(new URL('trial.js', import.meta.url));

/**
 * Runs the suite 'runaways' or 'inputs' in a process with a 512 MB heap, and gives the result of each trial.
 * One that takes the process down has the ending 'crash'.
 */
export async function runTrials(request) {
  const flags = ['--max-old-space-size=512', '--expose-gc'];
  const child = spawn(process.execPath, [...flags, CHILD, JSON.stringify(request)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = new Promise((resolve) => child.on('close', resolve));
  const results = new Map();
  for await (const line of createInterface({ input: child.stdout })) {
    const result = JSON.parse(line);
    results.set(result.name, { ending: 'crash', ...result });
  }
  if ((await closed) !== 0) results.set('', { name: 'the process', ending: 'crash' });
  return [...results.values()];
}
