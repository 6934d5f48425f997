/* global location */
import { deflateSync, inflateSync } from 'node:zlib';
import { expect } from 'chai';
import { usePlayground } from './driver.js';

const STATE = {
  engine: 'java',
  view: 'source',
  form: 'script',
  source: "'é😀' + n / 2",
  rules: [{ id: '<i>', when: 'n > 1', then: 'n' }],
  context: '{"n": 7}',
  limits: { steps: 1000, memory: 1024, depth: 10, time: null },
  tool: 'limits',
  search: 'trim',
};

const hashOf = (json) => `#1.${deflateSync(json).toString('base64url')}`;
const linkTo = (changes) => hashOf(JSON.stringify({ ...STATE, ...changes }));
const stateIn = (link) => JSON.parse(inflateSync(Buffer.from(link.split('#1.')[1], 'base64url')));

describe("the playground's links", () => {
  const open = usePlayground();

  it('carry the whole state, in and out', async () => {
    const visit = await open({ permissions: ['clipboard-read', 'clipboard-write'] }, linkTo({}));
    expect(await visit.result()).to.equal('"é😀3"');
    await visit.write('Context', '{"n": 9}');
    await visit.button('Copy link').click();
    await visit.button('Copied ✓').waitFor();
    const copied = await visit.page.evaluate(() => navigator.clipboard.readText());
    expect(stateIn(copied)).to.deep.equal({ ...STATE, context: '{"n": 9}' });
  });

  it('outlast a reload, and an example by Back', async () => {
    const visit = await open();
    const { page } = visit;
    await visit.run('6 * 7');
    while (!page.url().includes('#') || stateIn(page.url()).source !== '6 * 7')
      await page.waitForEvent('framenavigated');
    await page.reload();
    expect(await visit.result()).to.equal('42');
    const mine = page.url();
    await visit.button('Typos').click();
    await page.waitForURL((url) => url.href !== mine);
    await page.goBack();
    await page.locator('#result', { hasText: /^42$/ }).waitFor();
  });

  it('leave the page as it is when an unsound one is pasted', async () => {
    const visit = await open({}, linkTo({}));
    await visit.page.evaluate(() => (location.hash = '1.oops'));
    await visit.page.getByRole('alert').getByText('damaged').waitFor();
    expect(await visit.result()).to.equal('"é😀3"');
  });

  it('are refused for a state that could not be opened again', async () => {
    const visit = await open();
    await visit.run('1', `{"a": "${'x'.repeat(500_000)}"}`);
    await visit.button('Copy link').click();
    await visit.page.getByRole('alert').getByText('more than 500 kB').waitFor();
    expect(visit.page.url()).to.not.include('#');
  });

  for (const [what, hash, cause] of [
    ['a foreign one', '#<b>', 'did not make it'],
    ['one cut short', linkTo({}).slice(0, -3), 'damaged'],
    ['one that is no base64', '#1.%%', 'damaged'],
    ['one that holds no JSON', hashOf('{'), 'damaged'],
    ['one that holds null', hashOf('null'), "'rules'"],
    ['one that inflates to 20 MB', hashOf(' '.repeat(2e7)), 'more than 500 kB'],
    ['an unknown engine', linkTo({ engine: '__proto__' }), "'engine'"],
    ['a source that is no text', linkTo({ source: {} }), "'source'"],
    ['no limit on memory', linkTo({ limits: { ...STATE.limits, memory: null } }), "'memory'"],
    ['too many rules', linkTo({ rules: Array(51).fill(STATE.rules[0]) }), "'rules'"],
  ]) {
    it(`say what is wrong with ${what}, and open the first example`, async () => {
      const visit = await open({}, hash);
      expect(await visit.page.getByRole('alert').textContent())
        .to.include('This link cannot be opened')
        .and.include(cause);
      expect(await visit.result()).to.equal('true');
    });
  }
});
