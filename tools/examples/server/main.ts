// A server that takes rules from people whom it does not trust. README.md lists its routes.
import { mkdir } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { Pool } from './pool.js';
import { listenerFor } from './routes.js';
import { Rules } from './rules.js';
import { RuleStore } from './store.js';

const LOOPBACK = '127.0.0.1';
// This file runs from dist/, and the rules stay beside the source.
const DEFAULT_FOLDER = fileURLToPath(new URL('../../../../tools/examples/server/rules', import.meta.url));
const { PORT = '8080', RULES_FOLDER = DEFAULT_FOLDER } = process.env;

await mkdir(RULES_FOLDER, { recursive: true });
const rules = new Rules(new RuleStore(RULES_FOLDER), new Pool());
const server = createServer({ requestTimeout: 10_000 }, listenerFor(rules));
server.on('error', (error) => {
  console.error(`${error.message}: choose another port with PORT`);
  process.exit(1);
});
server.listen(Number(PORT), LOOPBACK, () => {
  console.log(`Listening on http://${LOOPBACK}:${(server.address() as AddressInfo).port}/rules`);
});
