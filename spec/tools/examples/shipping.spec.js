import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';

const RUN = fileURLToPath(new URL('../../../dist/tools/examples/shipping/run.js', import.meta.url));

describe('the shipping example', () => {
  it('prints the quote and the steps used', () => {
    const output = execFileSync(process.execPath, [RUN], { encoding: 'utf8' });
    expect(JSON.parse(/^\{.*^\}/ms.exec(output)[0])).to.deep.equal({
      order: 'A-1042',
      zone: 'europe',
      kilograms: 4,
      quotes: { road: '10.50', express: '20.60' },
      carrier: 'road',
      total: '242.50',
    });
    expect(output).to.match(/^Steps used: [1-9]\d+$/m);
  });
});
