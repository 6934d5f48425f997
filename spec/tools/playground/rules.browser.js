import { readFile } from 'node:fs/promises';
import { expect } from 'chai';
import { createRuleLoader, RuleSet } from 'jexl-vm/rules';
import { usePlayground } from './driver.js';

const NONE = '– no match';
const EVENT = { customer: { name: 'Bo', tier: 'gold' }, order: { country: 'PT', lines: [] } };

describe("the playground's rule set", () => {
  const openPage = usePlayground();

  async function open() {
    const visit = await openPage();
    await visit.pick('Rule set');
    return visit;
  }

  async function statuses(visit) {
    await visit.result();
    return visit.texts('#rules .status');
  }

  it('lights up as the event is edited', async () => {
    const visit = await open();
    expect(await statuses(visit)).to.deep.equal([NONE, '✓ "Thanks, Ada"', NONE, '✓ 6.45', NONE]);
    await visit.write('Context', JSON.stringify(EVENT));
    expect(await statuses(visit)).to.deep.equal(['✓ "15% off"', NONE, NONE, NONE, '✓ 4.95']);
    expect(await visit.result())
      .to.include('2 of 5 match')
      .and.include('gold → "15% off"');
    await visit.write('Context', '{');
    expect(await statuses(visit)).to.deep.equal(Array(5).fill('– not run'));
  });

  it('shows the error of each row, and runs the others', async () => {
    const visit = await open();
    await visit.write('When', '1 +', 0);
    await visit.write('Then', "throw '<b id=made>'", 1);
    await visit.write('When', 'while (true) {}', 2);
    await visit.editor('Id').nth(4).fill('coupon');
    expect(await statuses(visit)).to.deep.equal(['! error', '! error', '! error', '✓ 6.45', '! error']);
    expect((await visit.texts('#rules .failure')).join('\n')).to.match(
      /^.+\n.*<b id=made>.*\n.*steps.*\n.*has this id$/,
    );
    expect(await visit.page.locator('#made').count()).to.equal(0);
  });

  it('adds, fixes and removes a rule', async () => {
    const visit = await open();
    await visit.button('Add a rule').click();
    await visit.page.keyboard.insertText("customer.nme == 'Ada'");
    expect((await statuses(visit))[5]).to.equal(NONE);
    await visit.button('Change to name').click();
    expect((await statuses(visit))[5]).to.equal('✓ null');
    await visit.button('Remove the rule').first().click();
    expect(await statuses(visit)).to.deep.equal(['✓ "Thanks, Ada"', NONE, '✓ 6.45', NONE, '✓ null']);
  });

  it('downloads a set that a loader runs', async () => {
    const visit = await open();
    await visit.pick('Bytecode');
    await visit.result();
    const [download] = await Promise.all([visit.page.waitForEvent('download'), visit.button('Download').click()]);
    const set = RuleSet.load(createRuleLoader(), await readFile(await download.path()));
    expect(set.matches(EVENT)).to.deep.equal(['gold', 'abroad']);
  });
});
