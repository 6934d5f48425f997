// Rules in which the index could see more than is there. Each is tried on events that would show it.
import { expect } from 'chai';
import { double, JexlEngine } from 'jexl-vm';
import { RuleSet } from 'jexl-vm/rules';

const jexl = new JexlEngine({ logger: { warn() {} } });

describe('a rule set agrees with evaluating', () => {
  for (const [when, event, expected] of [
    ["(flag ? s : 'b') != 'a'", { flag: false, s: 'a' }, true],
    ["(flag ? o : null).s != 'a'", { flag: false, o: { s: 'a' } }, true],
    ["(s ?: 'b') == 'b'", { s: '' }, true],
    ['(n ?? 9) > 5', {}, true],
    ["o.s != 'a'", { o: {} }, true],
    ['ghost; n == 1', { n: 1 }, false],
    ["let unused = n < 'a'; n == 1", { n: 1 }, false],
    ["o.n > 1 || s == 'a'", { o: {}, s: 'a' }, false],
    ['try { o.n > 1 } catch (let e) { true }', { o: {} }, true],
    ['n =~ [5]', { n: double(5) }, false],
    ['n !~ [5]', { n: double(5) }, true],
    ['n === 5.0', { n: 5 }, false],
    ['n == 0', { n: double(-0) }, false],
    ['n =~ (1..5)', { n: 5.5 }, true],
    ['n =~ (1..5)', { n: 0.5 }, false],
    ['n > 5', { n: 5 }, false],
    ['n > 5', { n: '6' }, true],
    ['n < 5', { n: NaN }, true],
    ['n == 5', { n: 5n }, true],
    ['flag == true', { flag: 'yes' }, true],
    ["s =^ 'a'", { s: 'a\uffffb' }, true],
    ["s =^ '1'", { s: 12 }, false],
    ['o.n == 1', { o: null, 'o.n': 1 }, true],
    ['o.n == 1', { o: { n: 2 }, 'o.n': 1 }, false],
    ["o.'a.b' == 1 && o.a.b == 2", { o: { 'a.b': 1, a: { b: 2 } } }, true],
    ['o.n == 1', { o: new Proxy({}, { get: (_, key) => (key === 'n' ? 1 : undefined) }) }, true],
  ]) {
    it(`that ${when} is ${expected}`, () => {
      const script = jexl.createScript(when);
      const value = script.run({ context: event, options: { silent: true } }).value;
      expect(value === true, 'evaluated').to.equal(expected);
      expect(new RuleSet(jexl, [{ id: 1, when }]).matches(event)).to.deep.equal(expected ? [1] : []);
    });
  }

  it("that a getter's rejection is an error of its rule, and is not left unhandled", async () => {
    const unhandled = [];
    const note = (reason) => unhandled.push(reason);
    const failing = () => Object.defineProperty({}, 'n', { get: () => Promise.reject(new Error('no connection')) });
    const rules = ['n == 1', 'n.a == 1', 'o.n == 1', 'o.n.a == 1', 'o.n()'].map((when, id) => ({ id, when }));
    process.on('unhandledRejection', note);
    try {
      const { errors } = await new RuleSet(jexl, rules).runAsync({
        context: Object.assign(failing(), { o: failing() }),
      });
      await new Promise((resolve) => setImmediate(resolve));
      expect(errors.map(({ error }) => error.kind)).to.deep.equal(rules.map(() => 'host'));
      expect(unhandled).to.deep.equal([]);
    } finally {
      process.off('unhandledRejection', note);
    }
  });

  it('that a rule past the limits does not hold', () => {
    const tight = new JexlEngine({ limits: { steps: 2 }, logger: { warn() {} } });
    expect(new RuleSet(tight, [{ id: 1, when: 'n == 1' }]).matches({ n: 1 })).to.deep.equal([]);
  });

  it('that what Object.prototype has gained is no field', () => {
    const set = new RuleSet(jexl, [{ id: 1, when: 'o.gained == 1' }]);
    Object.defineProperty(Object.prototype, 'gained', { value: 1, configurable: true });
    try {
      expect(set.matches({ o: {} })).to.deep.equal([]);
    } finally {
      delete Object.prototype.gained;
    }
  });
});
