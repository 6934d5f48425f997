// The language tools in the page; and so, the parts of jexl-vm/codemirror that need a DOM.
import { expect } from 'chai';
import { usePlayground } from './driver.js';

const CONTEXT = '{"order": {"total": 120, "lines": [{"price": 2}, {"price": 7}]}, "vip": false, "name": "Ada"}';

describe("the playground's language tools", () => {
  const open = usePlayground();

  async function openWith(source) {
    const visit = await open();
    await visit.run(source, CONTEXT);
    return visit;
  }

  it('completes the fields of the context, as it changes', async () => {
    const visit = await openWith('');
    const { page } = visit;
    await page.keyboard.type('order.');
    await page.getByRole('option', { name: 'lines' }).click();
    await page.keyboard.type('.sum(l => l.pr');
    await page.getByRole('option', { name: 'price' }).click();
    expect(await visit.result()).to.equal('9');
    await visit.run('', '{"parcel": 5}');
    await page.keyboard.press('Control+Space');
    await page.getByRole('option', { name: 'parcel' }).click();
    expect(await visit.result()).to.equal('5');
  });

  it('describes what is hovered, or at the cursor on F1', async () => {
    const { page } = await openWith('round(order.total) + name');
    await page.locator('#source .token-key').hover();
    await page.locator('.cm-jexl-help', { hasText: /number|integer/ }).waitFor();
    await page.mouse.move(0, 0);
    await page.keyboard.press('Home');
    await page.keyboard.press('F1');
    await page.locator('.cm-jexl-help', { hasText: 'digits' }).waitFor();
    await page.keyboard.press('End');
    await page.locator('.cm-jexl-help').waitFor({ state: 'detached' });
  });

  for (const [how, fix] of Object.entries({
    'the result': (page) => page.locator('#result').getByRole('button', { name: 'Change to total' }).click(),
    'its tooltip': async (page) => {
      await page.locator('#source .cm-lintRange-error').hover();
      await page.locator('.cm-diagnosticAction').click();
    },
    'the keyboard': async (page) => {
      await page.keyboard.press('F8');
      await page.keyboard.press('ControlOrMeta+.');
    },
  })) {
    it(`fixes a misspelt field from ${how}`, async () => {
      const visit = await openWith('order.totl > 100');
      expect(await visit.result()).to.equal('false');
      expect(await visit.texts('#source .cm-lintRange-error')).to.deep.equal(['totl']);
      await fix(visit.page);
      expect(await visit.result()).to.equal('true');
      expect(await visit.texts('#source .cm-lintRange-error, #result .problems')).to.deep.equal([]);
    });
  }

  for (const [source, expected] of [
    [
      'vip || order.total > 100 || size(name) > 9',
      { vip: '✗ false', 'order.total > 100': '✓ true · 120', 'size(name) > 9': '– skipped' },
    ],
    ["!vip && !(name == 'Bo' || name)", { '!vip': '✓ true', "name == 'Bo'": '✗ false · "Ada"', name: '✓ "Ada"' }],
    ['order.lines.some(l => l.price > 5)', { 'order.lines.some(l => l.price > 5)': '✓ true' }],
    ['order.lines.count(l => l.price > 5)', { 'l.price > 5': '✓ true · 7 (last of 2)' }],
    ['if (vip) { 1 } else { order.total }', { vip: '✗ false' }],
    ['order.total > 1 && 1 / 0 > 1', { 'order.total > 1': '✓ true · 120' }],
    ['order.coupon || name', { 'order.coupon': '✗ null', name: '✓ "Ada"' }],
    ['order.total * 2', {}],
  ]) {
    it(`draws the tests of ${source}`, async () => {
      const visit = await openWith(source);
      expect(await visit.texts('#source .test')).to.deep.equal(Object.keys(expected));
      expect(
        await visit.page.$$eval('#source [data-badge]', (tests) => tests.map(({ dataset }) => dataset.badge)),
      ).to.deep.equal(Object.values(expected));
    });
  }

  it('gives a test of several lines one badge', async () => {
    const visit = await openWith('order.total\n  > 1');
    expect(await visit.texts('#source .test')).to.deep.equal(['order.total', '  > 1']);
    expect(await visit.texts('#source [data-badge]')).to.deep.equal(['  > 1']);
  });

  it('gives the reasons in words', async () => {
    const visit = await openWith('order.total > 200 && vip');
    expect(await visit.page.locator('.reasons').textContent())
      .to.include('order.total is 120')
      .and.not.include('vip');
  });

  it('gives the operands of what failed', async () => {
    const visit = await openWith('[2, 0].map(n => order.total / n)');
    expect(await visit.texts('.reasons li')).to.deep.equal([
      'In order.total / n the last of 2 times, order.total is 120 and n is 0.',
    ]);
  });

  it('explains an expression that starts with a switch, unless a script would read it otherwise', async () => {
    const visit = await open();
    expect(await visit.run('switch (n) { default -> 2 } * n > 9', '{"n": 5}', 'Expression')).to.equal('true');
    expect(await visit.texts('.reasons li')).to.have.length(1);
    expect(await visit.run('switch (n) { default -> 2 } + n > 6', '{"n": 5}', 'Expression')).to.equal('true');
    expect(await visit.texts('.reasons li, .test')).to.deep.equal([]);
  });

  it('keeps the help from covering the completions on a phone', async () => {
    const visit = await open({ viewport: { width: 375, height: 700 } });
    await visit.write('Source', 'customer.name.');
    await visit.page.keyboard.type('t');
    const help = visit.page.locator('.cm-completionInfo[class*=narrow]');
    await help.waitFor({ state: 'attached' });
    expect(await help.isVisible()).to.equal(false);
  });

  it('shows only true in green', async () => {
    for (const [source, count] of [
      ['order.total > 1', 1],
      ['order.none && true', 0],
    ])
      expect(await (await openWith(source)).page.locator('#result .passed').count()).to.equal(count);
  });

  it("searches the chosen engine's functions, by name first and by meaning", async () => {
    const visit = await open();
    const search = async (words) => {
      await visit.page.getByRole('searchbox').fill(words);
      return visit.texts('#functions .signature:first-child b');
    };
    expect(await search('')).to.include.members(['filter', 'round', 'formatDate']);
    expect((await search('ROUND'))[0]).to.equal('round');
    expect(await search('json')).to.have.members(['parseJson', 'toJson']);
    expect(await search('no such thing (')).to.deep.equal([]);
    await visit.pick("Java's JEXL");
    expect(await search('sqrt')).to.include('math:sqrt');
    expect(await search('upper')).to.include('text.toUpperCase');
  });
});
