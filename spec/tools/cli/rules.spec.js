import { expect } from 'chai';
import { success, useFolder } from './support.js';

describe('jexl --rules', () => {
  const { jexl } = useFolder({
    'total.jexl': 'lines.sum(l => l.price) / 4',
    'order.json': '{"lines": [{"price": 2.0}, {"price": 4}]}',
    'note.txt': '${7 / 2} at ${hour(0)}',
  });

  it('compiles, checks, lists and runs a rule', async () => {
    for (const command of ['compile', 'check', 'disasm'])
      expect((await jexl([command, 'total.jexl', '--rules', '--time-zone', 'Asia/Tokyo'])).status, command).to.equal(0);
    expect(await jexl(['run', 'total.jxb', '--rules', '--context', 'order.json'])).to.deep.equal(success('1.5\n'));
  });

  it('is suggested for an arrow function', async () => {
    expect((await jexl(['check', 'total.jexl'])).stderr).to.include('--rules');
  });

  it('renders a template in a zone', async () => {
    expect(await jexl(['render', 'note.txt', '--rules', '--time-zone', 'Asia/Tokyo'])).to.deep.equal(
      success('3.5 at 9'),
    );
  });

  it('forgives only unknown variables under --no-strict', async () => {
    expect(await jexl(['eval', 'ghost', '--rules', '--no-strict'])).to.deep.equal(success('null\n'));
    expect((await jexl(['eval', 'ghost + 1', '--rules', '--no-strict'])).stderr).to.include('??');
  });

  it('refuses an unknown zone, and integer division', async () => {
    expect((await jexl(['eval', '1', '--time-zone', 'Mars/Base'])).stderr).to.include('time zone');
    expect((await jexl(['eval', '1', '--rules', '--division', 'integer'])).stderr).to.include('trunc');
  });
});
