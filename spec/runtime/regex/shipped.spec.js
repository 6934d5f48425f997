// The bundles hold a trimmed copy of re2js, which the tests of internals never meet.
import { createRequire } from 'node:module';
import { expect } from 'chai';
import * as esm from 'jexl-vm';

const commonjs = createRequire(import.meta.url)('../../../dist/bundle/index.cjs');
const r = String.raw;

for (const [format, { JexlEngine }] of Object.entries({ esm, commonjs })) {
  describe(`patterns that need re2js, in the ${format} bundle`, () => {
    for (const [pattern, text, marked] of [
      [r`\b(a+)+b`, 'aab caab', '<aab> caab'],
      [r`\b(?:cat|cow|dog)s?\b`, 'cats, a dogma, a cow', '<cats>, a dogma, a <cow>'],
      [r`(?m)^(?:\w+ ?)*$`, 'a b\n!', '<a b>\n!'],
      [r`(?:\p{IsGreek}+)+\p{Lu}{1,3}?`, 'αβCD 😀', '<αβC>D 😀'],
    ]) {
      it(pattern, () => {
        const script = new JexlEngine().createScript("text.replaceAll(pattern, '<$0>')");
        expect(script.execute({ pattern, text })).to.equal(marked);
      });
    }
  });
}
