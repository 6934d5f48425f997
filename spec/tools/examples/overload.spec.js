import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect } from 'chai';
import { Pool } from '../../../dist/tools/examples/server/pool.js';
import { listenerFor } from '../../../dist/tools/examples/server/routes.js';
import { Rules } from '../../../dist/tools/examples/server/rules.js';
import { RuleStore } from '../../../dist/tools/examples/server/store.js';
import { useFolder } from '../cli/support.js';

describe('the example server at its bounds', () => {
  const folder = useFolder();
  const deadlines = [];
  let pool, server, stalls;
  before(async () => {
    stalls = new BroadcastChannel('stalled');
    pool = new Pool({
      worker: new URL('stalling-worker.js', import.meta.url),
      threads: 1,
      mostWaiting: 2,
      deadline() {
        deadlines.push(new AbortController());
        return deadlines.at(-1).signal;
      },
    });
    server = createServer(listenerFor(new Rules(new RuleStore(folder.path), pool)));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await ask('PUT', '/answer', '42');
  });
  after(() => {
    stalls.close();
    server.close().closeAllConnections();
    return pool.close();
  });

  const ask = (method, path, body) => fetch(`http://127.0.0.1:${server.address().port}/rules${path}`, { method, body });
  const evaluate = (body) => ask('POST', '/answer/evaluate', body);
  const statusesOf = async (requests) => (await Promise.all(requests)).map(({ status }) => status);

  it('answers 503 while a worker stalls, then 504 at its deadline, and serves those that waited', async () => {
    const stalled = evaluate('stall');
    await once(stalls, 'message');
    const others = [evaluate(), evaluate(), evaluate()];
    const refused = await Promise.race(others);
    expect([refused.status, refused.headers.get('retry-after')]).to.deep.equal([503, '1']);
    expect(deadlines, 'the deadlines that have started').to.have.length(1);

    deadlines[0].abort();
    expect((await stalled).status).to.equal(504);
    expect(await statusesOf(others)).to.have.members([200, 200, 503]);
    expect(await (await evaluate()).json()).to.include({ value: 42 });
  });

  it('answers 507 to a new rule past the thousandth, even if saves overlap', async () => {
    for (let count = 1; count < 999; count++) folder.write(`${count}.jxb`, '');
    const saves = ['/a', '/b', '/c'].map((path) => ask('PUT', path, '1'));
    expect(await statusesOf(saves)).to.have.members([201, 507, 507]);
    expect((await ask('PUT', '/answer', '43')).status).to.equal(200);
    await ask('DELETE', '/1');
    expect((await ask('PUT', '/d', '1')).status).to.equal(201);
  });
});
