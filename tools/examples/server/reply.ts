import type { JexlException } from 'jexl-vm/load';

/** An HTTP response, as data that can pass between threads. */
export interface Reply {
  readonly status: number;
  readonly json?: string;
  readonly headers?: Readonly<Record<string, string>>;
}

export function reply(status: number, body: unknown): Reply {
  return { status, json: JSON.stringify(body) };
}

export function problem(status: number, message: string): Reply {
  return reply(status, { error: { message } });
}

export interface Failure extends Pick<JexlException, 'kind' | 'message' | 'limit'> {
  /** Its name, where a request ran many. */
  readonly rule?: string;
  readonly line: number;
  readonly column: number;
}

export function failureOf({ kind, detail, info, limit }: JexlException, rule?: string): Failure {
  return { rule, kind, message: detail, line: info.line, column: info.column, limit };
}

/** A rule does not compile, or failed. Bytes that do not load are the server's own fault. */
export function rejection(exception: JexlException): Reply {
  return reply(exception.kind === 'bytecode' ? 500 : 422, { error: failureOf(exception) });
}
