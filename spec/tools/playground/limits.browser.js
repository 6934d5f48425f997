import { expect } from 'chai';
import { createRuleEngine } from 'jexl-vm/rules';
import { usePlayground } from './driver.js';

const share = (visit, name) => visit.page.locator(`#${name}-meter`).evaluate((meter) => meter.value);

describe("the playground's limits", () => {
  const openPage = usePlayground();

  async function open() {
    const visit = await openPage();
    await visit.pick('Limits');
    return visit;
  }

  async function startRunaway() {
    const visit = await open();
    await visit.choose('Limit of steps', 'no limit');
    await visit.button('Runaway').click();
    await visit.page.getByText('Running…').waitFor();
    return visit;
  }

  it('shows the steps and memory that the engine counts in Node', async () => {
    const source = "let s = ''; for (let i : 1..5) s += i; s";
    const { steps, memory } = createRuleEngine().createScript(source).run();
    const visit = await open();
    await visit.choose('Limit of steps', '1,000');
    await visit.choose('Limit of memory', '1 KiB');
    expect(await visit.run(source)).to.equal('"12345"');
    expect(await visit.texts('#steps-used, #memory-used')).to.deep.equal([`${steps}`, `${memory} bytes`]);
    expect(await share(visit, 'steps')).to.be.closeTo(steps / 1000, 1e-9);
    expect(await share(visit, 'memory')).to.be.closeTo(memory / 1024, 1e-9);
  });

  for (const [name, choice, source, message] of [
    ['Limit of steps', '100', 'for (let i : 1..500) {}', 'more than 100 steps'],
    ['Limit of memory', '1 KiB', "'x'.repeat(5000)", 'more than 1024 bytes'],
    ['Depth limit', '10', 'function f(n) { n == 0 ? 0 : f(n - 1) } f(50)', 'more than 10 deep'],
  ]) {
    it(`runs again when a limit changes: ${message}`, async () => {
      const visit = await open();
      expect(await visit.run(source)).to.not.include('error');
      await visit.choose(name, choice);
      expect(await visit.result()).to.include(message);
    });
  }

  it('ends a runaway at the time limit', async () => {
    const visit = await startRunaway();
    await visit.choose('Time limit', '10 ms');
    expect(await visit.result()).to.include('more than 10 ms');
  });

  it('stays alive under a runaway without limits, and stops it', async () => {
    const visit = await startRunaway();
    await visit.pick('Bytecode');
    await visit.page.locator('#bytecode .cm-line', { hasText: 'while (true)' }).first().click();
    expect(await visit.texts('#source .linked')).to.deep.equal(['  while (true) turns++;']);
    const [worker] = visit.page.workers();
    await Promise.all([worker.waitForEvent('close'), visit.button('Stop').click()]);
    expect(await visit.result()).to.equal('Stopped.');
    await visit.button('Run').click();
    await visit.page.keyboard.press('Escape');
    expect(await visit.result()).to.equal('Stopped.');
  });

  it('drops a runaway when its source is edited', async () => {
    const visit = await startRunaway();
    await visit.write('Source', '6 * 7');
    expect(await visit.result()).to.equal('42');
  });

  it('keeps the memory and the depth limited, so that no runaway can exhaust the page', async () => {
    const visit = await open();
    expect(await visit.texts('#memory-limit option, #depth-limit option')).to.not.include('no limit');
    await visit.choose('Limit of steps', 'no limit');
    expect(await visit.run('function f() { 1 + f() } f()')).to.include('limits.depth');
    expect(await visit.run("let s = 'x'; while (true) s += s")).to.include('limits.memory');
    expect(await share(visit, 'memory')).to.equal(1);
  });

  it('abridges a long result, a cyclic one and an endless one', async () => {
    const visit = await open();
    expect(await visit.run("'x'.repeat(1000000)")).to.match(/^"x{19999}…$/);
    expect(await visit.run('let a = [...]; a.add(a); a')).to.match(/^\[\n {2}\[\n[^]*…$/);
    expect(await visit.run('1..9999999999')).to.equal('1..9999999999');
  });
});
