import { expect } from 'chai';
import { JexlEngine, JexlException, JexlLoader, PathNode, UnifiedJEXL } from 'jexl-vm';
import { createRuleEngine, RuleSet } from 'jexl-vm/rules';

const numbered = (...sources) => sources.map((when, id) => ({ id, when }));
const idsOf = (entries) => entries.map(({ id }) => id);
const ENDLESS = 'while (true) {}';

function failureOf(action) {
  try {
    action();
  } catch (thrown) {
    return thrown;
  }
  return expect.fail('nothing was thrown');
}

describe('a rule set', () => {
  const jexl = new JexlEngine({ limits: { steps: 1000 }, logger: { warn: (message) => warnings.push(message) } });
  let warnings;
  beforeEach(() => (warnings = []));

  const table = new RuleSet(jexl, [
    { id: 'gold', when: "tier == 'gold' && total > 100", then: 'total * 0.1' },
    { id: 7, when: 'total > 50' },
    { id: '7', when: jexl.createScript('total > least', 'least').curry(10), then: jexl.createExpression('[total]') },
  ]);

  it('gives ids, the first match, and every match, in its order', async () => {
    const context = { tier: 'gold', total: 125 };
    const matches = [
      { id: 'gold', value: 12.5 },
      { id: 7, value: null },
      { id: '7', value: [125] },
    ];
    expect(table.matches(context)).to.deep.equal(['gold', 7, '7']);
    expect(table.first(context)).to.deep.equal(matches[0]);
    expect(table.first({ total: 1 })).to.equal(null);
    expect(table.run({ context })).to.deep.include({ matches, errors: [] });
    expect(await table.runAsync({ context })).to.deep.equal(table.run({ context }));
    expect(new RuleSet(jexl, []).matches()).to.deep.equal([]);
  });

  it('tests a value as if would', () => {
    const set = new RuleSet(jexl, numbered('1', '0', "'a'", "''", "'false'", '[]', '0.0B', 'null'));
    expect(set.matches()).to.deep.equal([0, 2, 5]);
    expect(idsOf(set.run().errors)).to.deep.equal([7]);
    expect(new RuleSet(createRuleEngine(), numbered('null')).run().errors).to.deep.equal([]);
  });

  it('makes new sets, and stays as it was', () => {
    const context = { tier: 'gold', total: 125 };
    const changed = table.with([
      { id: 'new', when: 'true' },
      { id: 7, when: 'true', then: '1' },
    ]);
    expect(idsOf(changed.run({ context }).matches)).to.deep.equal(['gold', 7, '7', 'new']);
    expect(changed.without(['gold', 'unknown']).first(context)).to.deep.equal({ id: 7, value: 1 });
    expect([table.size, changed.size, changed.without([7]).size]).to.deep.equal([3, 4, 3]);
    expect(table.matches(context)).to.deep.equal(['gold', 7, '7']);
  });

  it('passes over a rule that fails, in its when or its then', () => {
    const set = new RuleSet(jexl, [
      { id: 'a', when: 'ghost + 1' },
      { id: 'b', when: jexl.createScript(ENDLESS) },
      { id: 'c', when: 'true', then: '1 / 0' },
      { id: 'd', when: 'true' },
    ]);
    const { matches, errors } = set.run();
    expect(idsOf(matches)).to.deep.equal(['d']);
    expect(errors.map(({ id, error }) => `${id} ${error.kind}`)).to.deep.equal(['a variable', 'b limit', 'c operator']);
    expect(warnings).to.deep.equal([]);
    expect(set.first().id).to.equal('d');
    expect(warnings.map((message) => message.split(':')[0])).to.deep.equal([
      "rule 'a' (when)",
      "rule 'b'",
      "rule 'c' (then)",
    ]);
    expect(set.matches()).to.deep.equal(['c', 'd']);
  });

  it('lets no rule change the context, whatever the engine allows', async () => {
    const writes = ['n = 2', 'o.x = 2', 'xs[0] = 2', 'xs.add(2)', "o.put('x', 2)", '(() -> { n = 2 })()'];
    const set = new RuleSet(jexl, [...numbered(...writes), { id: 'then', when: 'true', then: 'n = 2' }]);
    const context = { n: 1, o: { x: 1 }, xs: [1] };
    expect(set.matches(context)).to.deep.equal(['then']);
    expect(set.first(context)).to.equal(null);
    expect(set.run({ context }).errors).to.have.length(7);
    expect((await set.runAsync({ context })).errors).to.have.length(7);
    expect(context).to.deep.equal({ n: 1, o: { x: 1 }, xs: [1] });
    expect(jexl.createScript('n = 2').evaluate(context)).to.equal(2);
  });

  it('runs a script in the engine that made it', () => {
    const when = new JexlEngine({ strict: false }).createExpression('ghost == null');
    expect(new RuleSet(new JexlLoader(), [{ id: 1, when }]).matches()).to.deep.equal([1]);
  });

  it('reads a namespace', () => {
    const root = new PathNode('root');
    root.add('order').add('total', 5);
    expect(new RuleSet(jexl, numbered('order.total > 9', 'order.total == 5')).matches(root)).to.deep.equal([1]);
  });

  it('may be used again by the host while it reads an event', () => {
    const set = new RuleSet(jexl, numbered('a == 1 && b == 1', 'a == 2 && b == 2', 'b == 1 && a == 1'));
    const b = () => (expect(set.matches({ a: 2, b: 2 })).to.deep.equal([1]), 1);
    expect(set.matches(Object.defineProperty({ a: 1 }, 'b', { get: b }))).to.deep.equal([0, 2]);
  });

  describe('with limits for the whole', () => {
    const sources = ["'a'.repeat(n)", 'n * 2 > 1', "'b'.repeat(n)"];
    const set = new RuleSet(jexl, numbered(...sources));
    const context = { n: 100 };

    for (const limit of ['steps', 'memory']) {
      it(`counts the ${limit} of all its rules`, async () => {
        const used = sources.reduce((sum, source) => sum + jexl.createScript(source).run({ context })[limit], 0);
        expect(set.run({ context, limits: { [limit]: used } })[limit]).to.equal(used);
        const request = { context, limits: { [limit]: used - 1 } };
        expect(failureOf(() => set.run(request))).to.include({ kind: 'limit', limit });
        expect((await set.runAsync(request).catch((error) => error)).message).to.include(`${used - 1}`);
      });
    }

    it("keeps each rule to the engine's own", () => {
      const endless = new RuleSet(jexl, numbered(ENDLESS, ENDLESS, 'true'));
      expect(endless.run({ limits: { steps: 2500 } }).errors).to.have.length(2);
      expect(() => endless.run({ limits: { steps: 1500 } })).to.throw(JexlException.Limit, '1500');
    });

    it('throws for depth and time', () => {
      const wide = new JexlEngine({ limits: { steps: Infinity } });
      const deep = new RuleSet(wide, numbered('function f(n) { n < 9 ? f(n + 1) : true }; f(0)'));
      expect(failureOf(() => deep.run({ limits: { depth: 3 } })).limit).to.equal('depth');
      expect(failureOf(() => new RuleSet(wide, numbered(ENDLESS)).run({ limits: { time: 1 } })).limit).to.equal('time');
    });

    it('throws once it is cancelled, whatever the options', async () => {
      for (const options of [{}, { cancellable: false, silent: true }]) {
        const controller = new AbortController();
        const request = { context: { stop: () => controller.abort() }, signal: controller.signal };
        const stopping = new RuleSet(new JexlEngine(options), numbered('stop()'));
        expect(() => stopping.run(request)).to.throw(JexlException.Cancel);
        expect(await new RuleSet(jexl, []).runAsync(request).catch(({ kind }) => kind)).to.equal('cancel');
      }
    });
  });

  it('waits for promises in an async run, also for those of indexed fields', async () => {
    for (const silent of [false, true]) {
      const rules = [{ id: 1, when: "user.tier == 'gold' && n > 1", then: 'later()' }, ...numbered('n > 5')];
      const context = { user: Promise.resolve({ tier: 'gold' }), n: Promise.resolve(2), later: async () => 3 };
      const { matches } = await new RuleSet(new JexlEngine({ silent }), rules).runAsync({ context });
      expect(matches).to.deep.equal([{ id: 1, value: 3 }]);
    }
  });

  for (const [what, action, message] of [
    ['no engine', () => new RuleSet({}, []), 'the engine must be'],
    ['no array', () => new RuleSet(jexl, { id: 1 }), 'the rules must be an array'],
    ['no id', () => new RuleSet(jexl, [{ when: 'a' }]), 'the id of the rule at index 0'],
    ['one id twice', () => table.with([...numbered('a'), ...numbered('b')]), 'two rules have the id 0'],
    ['a blank when', () => new RuleSet(jexl, numbered(' ')), 'rule 0 (when) must be'],
    ['a template', () => new RuleSet(jexl, numbered(new UnifiedJEXL(jexl).createTemplate('a'))), 'no template'],
    ['bad syntax', () => table.with([{ id: 'x', when: 'a', then: '1 +' }]), "rule 'x' (then):1:"],
    ['source for a loader', () => new RuleSet(new JexlLoader(), numbered('a')), 'a loader has no parser'],
    ['an id for a list', () => table.without('gold'), 'an array of ids'],
    ['text for an event', () => table.matches('{}'), 'the context must be an object'],
    ['an event for a request', () => table.run({ total: 1 }), "unknown run option 'total'"],
    ['curried arguments to store', () => table.toBytes(), "rule '7' (when) has curried arguments"],
    ['too many rules', () => new RuleSet(jexl, new Array(250_001)), 'at most 250000 rules'],
  ]) {
    it(`refuses ${what}`, () => expect(action).to.throw(JexlException, message));
  }
});
