// Serves the built playground on loopback, at $PORT or else at any free port.
import { readdir, readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { POLICY } from './policy.js';

const FOLDER = join(import.meta.dirname, 'dist');
const HOST = '127.0.0.1';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
// A worker takes its policy from its own response, not from the page that starts it.
const HEADERS = { 'Content-Security-Policy': POLICY, 'X-Content-Type-Options': 'nosniff', 'Cache-Control': 'no-cache' };

function fail(message) {
  console.error(`playground: ${message}`);
  process.exit(1);
}

async function answer({ method, url }) {
  if (method !== 'GET' && method !== 'HEAD') return [405, { Allow: 'GET, HEAD' }, ''];
  const name = url.split('?')[0].slice(1) || 'index.html';
  // Only a name that the folder lists is opened, so that no path leads out of it.
  if (!(await readdir(FOLDER)).includes(name)) return [404, { 'Content-Type': 'text/plain' }, 'Not found\n'];
  return [200, { 'Content-Type': `${TYPES[extname(name)]}; charset=utf-8` }, await readFile(join(FOLDER, name))];
}

const port = process.env.PORT || '0';
if (!/^\d+$/.test(port) || Number(port) > 65535) fail(`PORT must be a number up to 65535, not '${port}'`);
await readdir(FOLDER).catch(() => fail('it is not built: run `make playground`'));

const server = createServer(async (request, response) => {
  // The folder is gone for a moment while it is built again.
  const [status, headers, body] = await answer(request).catch(() => [503, {}, '']);
  response.writeHead(status, { ...HEADERS, ...headers }).end(body);
});
server.on('error', (error) => fail(`cannot listen on port ${port} (${error.code}): set PORT to another`));
server.listen(Number(port), HOST, () => {
  console.log(`The playground is at http://${HOST}:${server.address().port}/ (Ctrl+C ends it)`);
});
