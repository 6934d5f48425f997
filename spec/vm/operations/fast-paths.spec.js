import { expect } from 'chai';
import { JexlEngine } from 'jexl-vm';

const EDGES = [0, 1, 7, 31, 32, 52, 63, 64, 2 ** 31 - 1, 2 ** 31, 2 ** 32 + 5, 2 ** 52 + 1, 2 ** 53 - 1];
const INTEGERS = [...EDGES, ...EDGES.slice(1).map((n) => -n)];

const BIT_OPERATORS = {
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
  '>>>': (a, b) => BigInt.asUintN(64, a) >> (b & 63n),
};

function hostForm(long) {
  return Number.isSafeInteger(Number(long)) ? Number(long) : long;
}

for (const jit of [false, 'always']) {
  describe(`fast paths (jit: ${jit})`, () => {
    const jexl = new JexlEngine({ jit });
    const evaluate = (source, context) => jexl.createScript(source).execute(context);

    for (const [operator, operate] of Object.entries(BIT_OPERATORS)) {
      it(`give ${operator} on 64 bits`, () => {
        for (const a of INTEGERS) {
          for (const b of INTEGERS) {
            const expected = hostForm(BigInt.asIntN(64, operate(BigInt(a), BigInt(b))));
            expect(evaluate(`a ${operator} b`, { a, b }), `${a} ${operator} ${b}`).to.equal(expected);
          }
        }
      });
    }

    it('call the method of each receiver that one call meets', () => {
      const source =
        'var r = [...]; for (var c : [[7, 8, ...], {7}, {7: 1, 8: 1, 9: 1}, xs, [7, ...]]) r.add(c.size()); r';
      expect(evaluate(source, { xs: [] })).to.deep.equal([2, 1, 3, 0, 1]);
    });

    it('call a module before the namespace of its name, also after a run in which it was null', () => {
      const engine = new JexlEngine({ jit, namespaces: { m: { f: () => 'namespace' } } });
      const script = engine.createScript("#pragma jexl.module.m 'lib'\nm:f()");
      const results = [null, { f: () => 'module' }].map((lib) => script.execute({ lib }));
      expect(results).to.eql(['namespace', 'module']);
    });

    it('call a top-level function with an antish name more than once', () => {
      const script = new JexlEngine({ jit, namespaces: { '': { 'a.b': () => 7 } } }).createScript('a.b()');
      expect([1, 2].map((held) => script.execute({ 'a.b': held }))).to.eql([7, 7]);
    });

    it("tell an integer from a double in the host's list", () => {
      expect(evaluate('[2 =~ xs, 2.0 =~ xs, 3 =~ xs]', { xs: [2] })).to.deep.equal([true, false, false]);
      expect(evaluate('xs[0] = 2.0; [2 =~ xs, 2.0 =~ xs, xs[0] / 4]', { xs: [0] })).to.deep.equal([false, true, 0.5]);
    });

    it('tell an integer from a double as a key and as a case', () => {
      expect(evaluate("var m = {1: 'integer', 1.0: 'double'}; [m[1], m[1.0], m[2]]")).to.eql([
        'integer',
        'double',
        null,
      ]);
      const cases = "switch (x) { case 1 -> 'integer'; case '1' -> 'string'; default -> 'other'; }";
      expect([1, '1', 1.5, 1n].map((x) => evaluate(cases, { x }))).to.eql(['integer', 'string', 'other', 'other']);
    });

    it('work through a proxy that refuses to read what it lacks', () => {
      const get = (target, key) => (Object.hasOwn(target, key) ? target[key] : expect.fail(`${String(key)} was read`));
      const strict = (data) => new Proxy(data, { get });
      const script = jexl.createExpression("a + o.b + o['c'] + size(o.inner)");
      for (let run = 0; run < 3; run++)
        expect(script.evaluate(strict({ a: 1, o: strict({ b: 2, c: 3, inner: strict({}) }) }))).to.equal(6);
    });

    it("convert what they find in the host's arrays and objects", () => {
      const context = { xs: [undefined, 5n, Promise.resolve(1)], o: { big: 5n, none: undefined } };
      expect(evaluate("[xs[0], xs[1] + 1h, o['big'] + 1h, o['none'], o.missing]", context)).to.eql([
        null,
        6n,
        6n,
        null,
        null,
      ]);
      expect(() => evaluate('xs[2]', context)).to.throw('promise');
    });
  });
}
