import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { FLOORS } from '../../tools/floors.js';

describe('the architecture page', () => {
  it('shows the floors that the linter holds, in their order', () => {
    const page = readFileSync(new URL('../../docs/architecture.md', import.meta.url), 'utf8');
    const table = /^\| Floors.*?\n\n/ms.exec(page)[0];
    const cells = Array.from(table.matchAll(/^\| (`.*?`) \|/gm), (match) => match[1]);
    expect(cells.join(', ').replaceAll('`', '').split(', ')).to.deep.equal(Object.keys(FLOORS));
  });
});
