// The package in Chromium, bundled without shims: under a policy that forbids generated code, and under none.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect } from 'chai';
import { build } from 'esbuild';
import { POLICY } from '../../tools/playground/policy.js';
import { launchChromium } from '../tools/playground/chromium.js';
import { CASE_FILES, readCases } from './case-files.js';
import { MODES } from './check-case.js';

/** The most cases taken from a file, evenly spread. */
const SAMPLE_SIZE = 100;

const ENTRY = `
  import * as api from 'jexl-vm';
  import { checkCase } from './check-case.js';
  Object.assign(globalThis, { api, checkCase });
`;

function sampleOf(file) {
  const cases = readCases(file);
  const stride = Math.ceil(cases.length / SAMPLE_SIZE);
  return cases.filter((_, index) => index % stride === 0);
}

async function serveBundle() {
  const stdin = { contents: ENTRY, resolveDir: import.meta.dirname };
  const [bundle] = (await build({ stdin, bundle: true, format: 'esm', write: false })).outputFiles;
  const server = createServer(({ url }, response) => {
    if (url === '/bundle.js') return response.setHeader('Content-Type', 'text/javascript').end(bundle.contents);
    if (url === '/strict') response.setHeader('Content-Security-Policy', POLICY);
    response.setHeader('Content-Type', 'text/html').end('<script type="module" src="bundle.js"></script>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

// These functions run in the page. Each first waits for a timer: the debugger's own calls are exempt from the policy.

async function findFailures([json, modes]) {
  await new Promise((resolve) => setTimeout(resolve));
  const failures = [];
  for (const mode of modes) {
    for (const testCase of JSON.parse(json)) {
      const problem = await globalThis.checkCase(globalThis.api, testCase, mode);
      if (problem !== undefined) failures.push(`${mode}: ${JSON.stringify(testCase)}: ${problem}`);
    }
  }
  return failures;
}

async function countGenerating() {
  await new Promise((resolve) => setTimeout(resolve));
  const counts = { tried: 0, made: 0 };
  const original = Function;
  globalThis.Function = new Proxy(original, {
    construct(target, args) {
      counts.tried++;
      const made = new target(...args);
      counts.made++;
      return made;
    },
  });
  const jexl = new globalThis.api.JexlEngine({ jit: 'always' });
  const scripts = ['x + 1', 'x * 3', 'x - 2'].map((source) => jexl.createScript(source));
  const values = [...scripts, ...scripts].map((script) => script.execute({ x: 5 }));
  globalThis.Function = original;
  return { ...counts, values };
}

async function runAsynchronously() {
  await new Promise((resolve) => setTimeout(resolve));
  const jexl = new globalThis.api.JexlEngine({ limits: { steps: Infinity } });
  const later = (value) => new Promise((resolve) => setTimeout(resolve, 1, value));
  const awaited = await jexl.createScript('later(6) * later(7)').executeAsync({ later });
  // The timer fires only if the run lets the event loop turn.
  const endless = jexl.createScript('while (true) {}').runAsync({ signal: AbortSignal.timeout(20) });
  return [awaited, await endless.catch(({ kind }) => kind)];
}

describe('the package in a browser', () => {
  let server, browser;
  before(async () => {
    server = await serveBundle();
    browser = await launchChromium();
  });
  after(async () => {
    await browser?.close();
    server?.close();
  });

  for (const [title, path, generating, counts] of [
    ['without unsafe-eval', 'strict', 'tries once to generate code, then interprets', { tried: 1, made: 0 }],
    ['without a policy', 'free', 'generates code for each script', { tried: 3, made: 3 }],
  ]) {
    describe(title, () => {
      let page;
      before(async () => {
        page = await browser.newPage();
        await page.goto(`http://127.0.0.1:${server.address().port}/${path}`);
      });

      for (const file of CASE_FILES) {
        it(`agrees with a sample of ${file} in every mode`, async () => {
          expect(await page.evaluate(findFailures, [JSON.stringify(sampleOf(file)), MODES])).to.deep.equal([]);
        });
      }

      it(generating, async () => {
        expect(await page.evaluate(countGenerating)).to.deep.equal({ ...counts, values: [6, 15, 3, 6, 15, 3] });
      });

      it('waits for promises, and can be cancelled', async () => {
        expect(await page.evaluate(runAsynchronously)).to.deep.equal([42, 'cancel']);
      });
    });
  }
});
