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

/** A rule does not compile, or failed. Bytes that do not load are the server's own fault. */
export function rejection({ kind, detail, info, limit }: JexlException): Reply {
  const error = { kind, message: detail, line: info.line, column: info.column, limit };
  return reply(kind === 'bytecode' ? 500 : 422, { error });
}
