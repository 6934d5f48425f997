import { expect } from 'chai';
import { refusalOf, toolsFor } from './support.js';

describe('long chains', function () {
  this.timeout(120_000);
  const { language } = toolsFor();

  it('are formatted', () => {
    for (const link of ['+b', '&&b', '?b:c', '.b()', ';b', '/**/'])
      expect(language.format(`a${link.repeat(10_000)}`).length).to.be.above(10_000);
    expect(language.format(`${'if (a) b; else '.repeat(10_000)}c`).split('\n')).to.have.length(10_001);
  });

  it('stay flat in the tree, if they are runs', () => {
    for (const source of [
      `a${'+a'.repeat(10_000)}`,
      `a${'??a'.repeat(10_000)}`,
      `${'if (a) b; else '.repeat(10_000)}c`,
    ])
      expect(language.print(JSON.parse(JSON.stringify(language.parse(source))))).to.have.length.above(source.length);
  });

  it('are refused if their tree would be too deep to walk', () => {
    for (const link of ['.a', '+a-a', '?a:a']) {
      expect(refusalOf(() => language.parse(`a${link.repeat(10_000)}`))).to.include({
        kind: 'limit',
        limit: 'nesting',
      });
      const source = `a${link.repeat(link === '+a-a' ? 499 : 999)}`;
      expect(language.print(language.parse(source))).to.equal(language.format(source));
    }
  });

  it('are renamed, up to the length that the engine allows', () => {
    expect(language.rename(`a${'+a'.repeat(10_000)}`, 'a', 'b')).to.equal(`b${'+b'.repeat(10_000)}`);
    expect(refusalOf(() => language.rename(`a${'+a'.repeat(10_000)}`, 'a', 'b'.repeat(100))).limit).to.equal(
      'sourceLength',
    );
  });
});
