// Runs the command within this process, since starting one costs far more than most of its commands do.
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const MODULE = new URL('../../../dist/bundle/cli.js', import.meta.url);
export const MAIN = fileURLToPath(MODULE);

let runs = 0;

/** Gives its exit code and output. It borrows `process`, so runs must not overlap. */
export async function runHere(folder, args, input = '') {
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  const [output, errors] = [text(stdout), text(stderr)];
  const argv = [process.execPath, MAIN, ...args];
  const restore = lendProcess(folder, { argv, stdin: Readable.from(Buffer.from(input)), stdout, stderr });
  try {
    // A new URL evaluates the command's module afresh, but not the engine's.
    await import(`${MODULE}?${runs++}`);
    stdout.end();
    stderr.end();
    return { status: process.exitCode, stdout: await output, stderr: await errors };
  } finally {
    restore();
  }
}

function lendProcess(folder, properties) {
  const [home, { exitCode }] = [process.cwd(), process];
  const originals = Object.keys(properties).map((name) => [name, Object.getOwnPropertyDescriptor(process, name)]);
  for (const [name, value] of Object.entries(properties)) Object.defineProperty(process, name, { value });
  process.chdir(folder);
  return () => {
    process.chdir(home);
    process.exitCode = exitCode;
    Object.defineProperties(process, Object.fromEntries(originals));
  };
}
