import { once } from 'node:events';
import { printable } from '../../runtime/errors/wording.js';
import { fileError, type Status, toCommandError } from './failure.js';

const RED = '\x1b[31m';
const YELLOW = '\x1b[33m';
const PLAIN = '\x1b[0m';

/** Ends the process when its output fails: quietly if the reader has just gone, as `head` does. */
export function watchOutput(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    process.exit(error.code === 'EPIPE' ? 0 : report(fileError('write the output', error)));
  });
  process.stderr.on('error', () => undefined);
}

/** Waits while the reader is behind. A terminal gets no control characters but line breaks and tabs. */
export async function print(output: string | Uint8Array): Promise<void> {
  const { stdout } = process;
  const safe = stdout.isTTY && typeof output === 'string' ? printableLines(output) : output;
  if (!stdout.write(safe)) await once(stdout, 'drain');
}

/** Shows an error on standard error, and gives its exit code. */
export function report(thrown: unknown): Status {
  const { message, status } = toCommandError(thrown);
  complain(message);
  return status;
}

export function complain(message: string): void {
  note(paint(message, RED));
}

export function warn(message: string): void {
  note(paint(`warning: ${message}`, YELLOW));
}

export function note(line: string): void {
  process.stderr.write(`${line}\n`);
}

/** Colours the first line. */
function paint(message: string, colour: string): string {
  const { NO_COLOR = '', TERM } = process.env;
  const text = printableLines(message);
  return process.stderr.isTTY && NO_COLOR === '' && TERM !== 'dumb' ? text.replace(/.*/, `${colour}$&${PLAIN}`) : text;
}

function printableLines(text: string): string {
  return text.replace(/[^\n\t]+/g, printable);
}
