// Runs the ```jexl blocks of the language's pages. An example is the lines up to a `// → value`, which is a JEXL literal,
// or up to a `// throws kind`. Its context is the page's ```json block.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { JexlEngine } from 'jexl-vm';
import { createRuleEngine } from 'jexl-vm/rules';
import { KEYWORDS } from '../../dist/compiler/syntax/lexer.js';
import { errorOf } from '../language/support.js';

const EXAMPLE = /(?<source>.*?)\/\/ (?:→ (?<value>[^\n]+)|throws (?<kind>\w+))\n/gs;

const jexl = new JexlEngine();
const rules = createRuleEngine();
const read = (page) => readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
const blocksOf = (text, language) =>
  Array.from(text.matchAll(RegExp(`^\`{3}${language}\n(.*?)^\`{3}`, 'gms')), (m) => m[1]);
const quotedIn = (text) => Array.from(text.matchAll(/`([^`]+)`/g), ([, word]) => word);

for (const page of ['language.md', 'library.md', 'rules.md', 'functions.md']) {
  describe(`the examples of docs/${page}`, () => {
    const text = read(page);
    const [context = '{}'] = blocksOf(text, 'json');
    const engine = ['rules.md', 'functions.md'].includes(page) ? rules : jexl;
    const run = (source) => engine.createScript(source).execute(JSON.parse(context));

    for (const block of blocksOf(text, 'jexl')) {
      for (const { groups } of block.matchAll(EXAMPLE)) {
        const { source, value, kind } = groups;
        it(source.trim().replace(/\s+/g, ' '), () => {
          if (kind === undefined) expect(run(source)).to.deep.equal(run(value));
          else expect(errorOf(() => run(source)).kind).to.equal(kind);
        });
      }
    }

    it('all end with a result', () => {
      expect(blocksOf(text, 'jexl').join('').replace(EXAMPLE, '')).to.equal('');
    });
  });
}

describe('docs/language.md', () => {
  it('lists the reserved words', () => {
    const [, words] = /These words are reserved.*?\n\n(.*?)\n\n/s.exec(read('language.md'));
    expect(quotedIn(words)).to.have.members(KEYWORDS);
  });
});
