import type { IncomingMessage, RequestListener } from 'node:http';
import { problem, type Reply } from './reply.js';
import type { Rules } from './rules.js';
import { isRuleName } from './store.js';

const LARGEST_BODY = 256 * 1024;

type Handler = (rules: Rules, name: string, body: Uint8Array) => Promise<Reply>;

const ROUTES: readonly (readonly [path: RegExp, methods: Readonly<Record<string, Handler>>])[] = [
  [/^\/rules$/, { GET: (rules) => rules.list() }],
  [
    /^\/rules\/([^/]*)$/,
    { PUT: (rules, name, body) => rules.save(name, body), DELETE: (rules, name) => rules.delete(name) },
  ],
  [/^\/rules\/([^/]*)\/evaluate$/, { POST: (rules, name, body) => rules.evaluate(name, body) }],
  [/^\/match$/, { POST: (rules, _, body) => rules.match(body) }],
];

export function listenerFor(rules: Rules): RequestListener {
  return (request, response) => {
    void answer(rules, request)
      .catch((error: unknown) => {
        // A client that hangs up is not the server's failure.
        if (error !== request.errored) console.error(error);
        return problem(500, 'the server failed');
      })
      .then(({ status, json, headers }) => {
        response.writeHead(status, json === undefined ? headers : { ...headers, 'content-type': 'application/json' });
        response.end(json && `${json}\n`);
      });
  };
}

async function answer(rules: Rules, request: IncomingMessage): Promise<Reply> {
  const [path] = request.url!.split('?');
  const route = ROUTES.find(([pattern]) => pattern.test(path));
  if (route === undefined) return problem(404, 'there is nothing here: see /rules');
  const [pattern, methods] = route;
  const handler = methods[request.method!];
  if (handler === undefined) {
    const allow = Object.keys(methods).join(', ');
    return { ...problem(405, `use ${allow}`), headers: { allow } };
  }
  const [, name] = pattern.exec(path)!;
  if (name !== undefined && !isRuleName(name))
    return problem(400, "a rule's name is up to 64 of a-z, 0-9, '_' and '-', and starts with a letter or a digit");
  const body = await readBody(request);
  return body === undefined
    ? problem(413, `the body is larger than ${LARGEST_BODY} bytes`)
    : handler(rules, name, body);
}

/** Undefined as soon as it is too large. The rest is dropped as it comes, so that the client can read the answer. */
function readBody(request: IncomingMessage): Promise<Uint8Array | undefined> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let length = 0;
    request.on('data', (chunk: Buffer) => {
      if ((length += chunk.length) > LARGEST_BODY) resolve(undefined);
      else chunks.push(chunk);
    });
    request.on('end', () => resolve(Buffer.concat(chunks))).on('error', reject);
  });
}
