import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { currentPage, PAGE } from '../../tools/docs/bytecode.js';

describe('docs/bytecode.md', () => {
  it('is up to date with the opcode table (run node tools/docs/bytecode.js)', () => {
    expect(readFileSync(PAGE, 'utf8')).to.equal(currentPage());
  });
});
