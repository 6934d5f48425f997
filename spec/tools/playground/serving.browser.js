/* global document */
import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { POLICY } from '../../../tools/playground/policy.js';
import { findChromium } from './chromium.js';
import { SERVE, startServer, usePlayground } from './driver.js';

/** Runs in the page or the worker; from a timer, since the debugger's own calls are exempt from the policy. */
function tryGenerating() {
  return new Promise((resolve) => setTimeout(resolve)).then(() => new Function('return 1')()).catch(({ name }) => name);
}

describe("the playground's policy", () => {
  const open = usePlayground();

  it('forbids generated code in the page and in its worker', async () => {
    const { page, complaints } = await open();
    expect(complaints).to.deep.equal([]);
    expect(await page.locator('meta[http-equiv]').getAttribute('content')).to.equal(POLICY);
    expect(await page.evaluate(tryGenerating)).to.equal('EvalError');
    expect(await page.workers()[0].evaluate(tryGenerating)).to.equal('EvalError');
    complaints.length = 0;
  });

  it('forbids inline scripts', async () => {
    const { page, complaints } = await open();
    await page.evaluate(() => {
      document.body.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' }));
    });
    expect(await page.title()).to.equal('jexl-vm playground');
    expect(complaints.splice(0).join()).to.include('Content Security Policy');
  });

  it('says so when the worker cannot be loaded, and tries again', async () => {
    const visit = await open();
    await visit.page.route('**/worker.js', (route) => route.abort(), { times: 1 });
    await visit.page.reload();
    expect(await visit.result()).to.include('could not be loaded');
    await visit.button('Run').click();
    expect(await visit.result()).to.equal('true');
    visit.complaints.length = 0;
  });
});

describe("the playground's server", () => {
  let server;
  before(async () => (server = await startServer()));
  after(() => server?.stop());

  it('listens on loopback', () => {
    expect(server.address).to.match(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  });

  for (const [method, path, status] of [
    ['GET', '?from=here', 200],
    ['HEAD', 'worker.js', 200],
    ['GET', 'serve.js', 404],
    ['GET', '..%2Fserve.js', 404],
    ['GET', '%', 404],
    ['POST', '', 405],
  ]) {
    it(`answers ${method} /${path} with ${status} and the policy`, async () => {
      const response = await fetch(server.address + path, { method });
      expect([response.status, response.headers.get('content-security-policy')]).to.deep.equal([status, POLICY]);
    });
  }

  it('explains a port that is taken or malformed', () => {
    const serve = (PORT) => spawnSync(process.execPath, [SERVE], { env: { PORT }, encoding: 'utf8' });
    expect(serve(new URL(server.address).port).stderr).to.include('EADDRINUSE): set PORT to another');
    expect(serve('eighty')).to.include({
      status: 1,
      stderr: "playground: PORT must be a number up to 65535, not 'eighty'\n",
    });
  });
});

describe('finding Chromium', () => {
  it('prefers $CHROMIUM, and says what to do if there is none', () => {
    expect(findChromium({ CHROMIUM: process.execPath })).to.equal(process.execPath);
    expect(() => findChromium({ PATH: import.meta.dirname })).to.throw('install Chromium, or set CHROMIUM to its path');
  });
});
