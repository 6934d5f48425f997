import { getSystemErrorMap } from 'node:util';
import { JexlException } from '../../runtime/errors/exception.js';
import { printable } from '../../runtime/errors/wording.js';

/** The exit codes. */
export const enum Status {
  Success = 0,
  Run = 1,
  Usage = 2,
  Compile = 3,
  Limit = 4,
  File = 5,
}

/** What the command reports instead of a result. Its message is safe to print. */
export class CommandError extends Error {
  constructor(
    readonly status: Status,
    message: string,
    readonly exception?: JexlException,
  ) {
    super(message);
  }
}

export function usageError(detail: string): CommandError {
  return new CommandError(Status.Usage, `error: ${printable(detail)}`);
}

/** `action` is like "read x.json". */
export function fileError(action: string, cause: unknown): CommandError {
  const { errno = 0, message } = cause as NodeJS.ErrnoException;
  const reason = getSystemErrorMap().get(errno)?.[1] ?? message;
  return new CommandError(Status.File, `error: ${printable(`cannot ${action}: ${reason}`)}`);
}

/** Anything else that was thrown is a defect of the command, and is thrown on. */
export function toCommandError(thrown: unknown, status?: Status): CommandError {
  if (thrown instanceof CommandError) return thrown;
  if (!(thrown instanceof JexlException)) throw thrown;
  const message = namingFlags(thrown);
  return new CommandError(status ?? statusOf(thrown), thrown.info.line > 0 ? message : `error: ${message}`, thrown);
}

/** The engine's messages name its options. */
function namingFlags({ kind, limit, message }: JexlException): string {
  if (kind === 'feature') return message.replace("(feature 'fatArrow')", "(feature 'fatArrow', which --rules has)");
  return limit === undefined ? message : message.replace(`(limits.${limit})`, `(${limitFlag(limit)})`);
}

/** Gives a `JexlException` from `action` this status, whatever its kind. */
export function failingAs<T>(status: Status, action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    throw toCommandError(thrown, status);
  }
}

/** Makes an error that has no place of its own say where it arose. */
export function placed(place: string, { status, message, exception }: CommandError): CommandError {
  return new CommandError(status, `${printable(place)}: ${message}`, exception);
}

/** Adds the name of its file to an error of the language tools, which know only the line and the column. */
export function inFile(name: string, error: CommandError): CommandError {
  const { status, message, exception } = error;
  if (!exception?.info.line) return placed(name, error);
  return new CommandError(status, `${printable(name)}:${message}`, exception);
}

export function errorAsData({ exception, message }: CommandError): object {
  if (exception === undefined) return { kind: 'file', line: 0, column: 0, message: message.replace(/^error: /, '') };
  const { kind, info, detail } = exception;
  return { kind, line: info.line, column: info.column, message: detail };
}

export function limitFlag(limit: string): string {
  return `--max-${limit.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

function statusOf({ kind, info }: JexlException): Status {
  if (kind === 'limit') return Status.Limit;
  if (kind === 'syntax' || kind === 'feature' || kind === 'bytecode') return Status.Compile;
  return kind === 'host' && info.line === 0 ? Status.Usage : Status.Run;
}
