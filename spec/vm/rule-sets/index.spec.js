// Which rules the index passes over. That it never passes over a match is the job of spec/properties/rule-sets.spec.js.
import { expect } from 'chai';
import { JexlArithmetic, JexlEngine, MapContext } from 'jexl-vm';
import { createRuleEngine, RuleSet } from 'jexl-vm/rules';

const COUNT = 32;

/** The ids of the rules that run, of `COUNT` that each start by failing. A `#` in the source is the id. */
function tried(jexl, source, context) {
  const rules = Array.from({ length: COUNT }, (_, id) => ({ id, when: `1 / 0 && (${source.replaceAll('#', id)})` }));
  const set = RuleSet.load(jexl, new RuleSet(jexl, rules).toBytes({ source: false }));
  return set.run({ context }).errors.map(({ id }) => id);
}

for (const [name, jexl] of Object.entries({
  "Java's engine": new JexlEngine(),
  'the rule engine': createRuleEngine(),
})) {
  describe(`the index, in ${name}`, () => {
    for (const [source, event, expected] of [
      ['n == #', { n: 7 }, [7]],
      ['-# === n', { n: -7 }, [7]],
      ["a.b.c == 'k#'", { a: { b: { c: 'k7' } } }, [7]],
      ["a.b == 'k#'", { 'a.b': 'k7' }, [7]],
      ["a?.b['x-y'][0] == #", { a: { b: { 'x-y': [7] } } }, [7]],
      ["s =~ ['k#', 'k#0']", { s: 'k30' }, [3, 30]],
      ['n =~ {#, 100}', { n: 7 }, [7]],
      ['n > #', { n: 1.5 }, [0, 1]],
      ['(n ?? 0) >= #.5', { n: 2 }, [0, 1]],
      ['(a.n ?? 2) >= #.5', { a: {} }, [0, 1]],
      ['n * 2 == #', { n: 3.5 }, [7]],
      ['1 + (n ?? 3) - 2 == #', {}, [2]],
      ['n >= #0 && flag && n < #7', { n: 75, flag: true }, [7]],
      ['n =~ (#0 .. #5)', { n: 73 }, [7]],
      ["s =^ 'k#'", { s: 'k31x' }, [3, 31]],
      ["day <= '2025-#'", { day: '2025-85' }, [9]],
      ["n == # || s == 'k#'", { n: 7, s: 'k9' }, [7, 9]],
      ["n * 2 > 0 && (s =^ 'x#-' && flag || n > #0 && n < #7)", { n: 75, s: 'x9-', flag: true }, [7, 9]],
      ["s == 'same' && n == #", { n: 7, s: 'same' }, [7]],
      ["n < 99 && s != 'k' && flag", { n: 1, s: 'k', flag: true }, []],
      ['n == #', {}, []],
      ['n > #', { n: null }, []],
      ["a.b.c =^ 'k#'", {}, []],
      ["a.b.c =~ ['k#']", { a: {} }, []],
      ["n == # && s == 'k#'", { n: '7', s: 'k7' }, [7]],
    ]) {
      it(`runs only ${JSON.stringify(expected)} of ${source} on ${JSON.stringify(event)}`, () => {
        expect(tried(jexl, source, event)).to.deep.equal(expected);
      });
    }

    it('reads any kind of context, and instances', () => {
      const event = { a: new Map([['b', 7]]) };
      expect(tried(jexl, 'a.b == #', new MapContext(event))).to.deep.equal([7]);
      expect(tried(jexl, 'a.b == #', new Map(Object.entries(event)))).to.deep.equal([7]);
    });

    it('runs every rule on a value that may be coerced', () => {
      expect(tried(jexl, 'n == #', { n: '7' })).to.have.length(COUNT);
    });
  });
}

describe('the index', () => {
  it('stands aside only for an operator that it relies on', () => {
    const overriding = (name) => {
      const arithmetic = Object.assign(new JexlArithmetic(), { [name]: () => true });
      return tried(new JexlEngine({ arithmetic }), 'n == #', { n: 7 });
    };
    expect(overriding('equals')).to.have.length(COUNT);
    expect(overriding('multiply')).to.deep.equal([7]);
  });

  it('reads each field once, and runs no rule that is nothing but its tests', () => {
    const rules = Array.from({ length: COUNT }, (_, id) => ({ id, when: `n > ${id} && n != 99` }));
    const set = new RuleSet(new JexlEngine(), rules).with([{ id: 'new', when: 'n < 5' }]);
    let reads = 0;
    const event = Object.defineProperty({}, 'n', { get: () => (reads++, 1.5) });
    expect(set.matches(event)).to.deep.equal([0, 1, 'new']);
    expect(reads).to.equal(1);
  });

  it('takes rules of any length', () => {
    const terms = (count, term) => Array.from({ length: count }, (_, i) => term(i));
    const set = new RuleSet(new JexlEngine(), [
      { id: 'any', when: terms(1200, (i) => `n == ${i}`).join(' || ') },
      { id: 'all', when: [...terms(60, (i) => `n != ${i + 100}`), 'n < 9'].join(' && ') },
      { id: 'pairs', when: terms(60, (i) => `(n > ${i} || n < ${i + 1})`).join(' && ') },
    ]);
    expect(set.matches({ n: 1199 })).to.deep.equal(['any', 'pairs']);
    expect(set.matches({ n: -1 })).to.deep.equal(['all', 'pairs']);
  });
});
