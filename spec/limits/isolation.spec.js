import { expect } from 'chai';
import { JexlEngine, JexlException } from 'jexl-vm';
import { inChild } from './child.js';

/** Uses a host object in each way, and gives the ways after which something still holds it. */
async function findSurvivors({ JexlEngine, MapContext, ObjectContext, UnifiedJEXL }, jit) {
  class Order {
    total = 1;
    add(n) {
      return this.total + n;
    }
    *[Symbol.iterator]() {
      yield 1;
    }
  }
  class PerRun {
    constructor(context) {
      this.context = context;
    }
    f() {}
  }
  const never = new Promise(() => {});
  const jexl = new JexlEngine({ jit, namespaces: { ns: { f() {} }, per: PerRun }, logger: { warn() {} } });
  const kept = [jexl, never];
  const script = (source) => kept[kept.push(jexl.createScript(source, 'arg')) - 1];
  const sources = `x.total | x.add(1) | x['total'] = 2.0 | for (var i : x); | ns:f(x) | per:f() | [x, {x}, {x: x}] | f()
    | x == x | '' + x | x.nope | throw x | (() -> x) | try { fail(); } catch (e) { e } | while (x.total > 0);`;
  const ways = {
    argument: (x) => script('arg.total').execute({}, x),
    'repeated runs': (x) => [script('x.total')].map((s) => [1, 2, 3].map(() => s.evaluate({ x }))),
    'plain context': (x) => script('total').execute(Object.setPrototypeOf(x, Object.prototype)),
    MapContext: (x) => script('x.total').execute(new MapContext({ x })),
    ObjectContext: (x) => script('add(total)').execute(new ObjectContext(x)),
    getProperty: (x) => jexl.getProperty(x, 'total'),
    silent: (x) => script('x.nope()[0]').run({ context: { x }, options: { silent: true } }),
    template: (x) => kept[kept.push(new UnifiedJEXL(jexl).createTemplate('${x.total}')) - 1].render({ x }),
    async: (x) => script('later.total').executeAsync({ later: Promise.resolve(x) }),
    'abandoned wait': (x) => script('never').runAsync({ context: { x, never }, limits: { time: 20 } }),
  };
  for (const source of sources.split(/\s\|\s/)) {
    const fail = (cause) => () => {
      throw new Error('failed', { cause });
    };
    ways[source] = (x) => script(source).run({ context: { x, f: () => x, fail: fail(x) }, limits: { steps: 1000 } });
  }
  const use = async (way, order) => (await (async () => void (await way(order)))().catch(() => {}), new WeakRef(order));
  const references = [];
  for (const [name, way] of Object.entries(ways)) references.push([name, await use(way, new Order())]);
  await use(() => {}, {});
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setImmediate(resolve));
    globalThis.gc();
  }
  return kept.length > 0 && references.flatMap(([name, reference]) => (reference.deref() === undefined ? [] : name));
}

for (const jit of [false, 'always']) {
  describe(`a long-running host (jit: ${jit})`, () => {
    const jexl = new JexlEngine({ jit, limits: { steps: 50_000 } });

    it('gives each run its own literals, locals and variables', () => {
      const script = jexl.createScript(
        "var xs = [1, ...]; var m = {'n': 1}; xs.add(m.n++); g = (g ?? 0) + 1; [xs, m, g]",
      );
      for (let round = 0; round < 3; round++) {
        const result = script.execute();
        expect(result).to.deep.equal([[1, 1], { n: 2 }, 1]);
        result[0].push('changed by the host');
      }
    });

    it('can run a script from inside itself, with a budget of its own', () => {
      const script = jexl.createScript('var mine = n; n == 0 ? 0 : again(n - 1) + mine', 'n');
      const steps = [];
      const again = (n) => {
        const result = script.run({ context: { again }, args: [n] });
        steps.push(result.steps);
        return result.value;
      };
      expect(again(10)).to.equal(55);
      expect(new Set(steps.slice(1)).size).to.equal(1);
    });

    it('gives every evaluation of a script the whole of each limit', () => {
      const tight = new JexlEngine({ jit, limits: { steps: 2000, memory: 20_000, depth: 4 } });
      const script = tight.createScript(
        "function f(n) { n == 0 ? '' : f(n - 1) + word } var s = ''; for (var i : 1..n) s = f(2); size(s)",
      );
      const sizes = (n) => Array.from({ length: 50 }, () => script.evaluate({ n, word: 'x'.repeat(80) }));
      expect(sizes(20)).to.deep.equal(Array(50).fill(160));
      expect(() => sizes(200)).to.throw(JexlException.Limit);
      expect(sizes(20)).to.deep.equal(Array(50).fill(160));
    });

    it("keeps an evaluation's variables and kinds from the next, and from one that it starts", () => {
      const script = jexl.createScript('if (whole) x = 10.0; (depth > 0 ? inner() : 0) + x / 4');
      const inner = () => script.evaluate({ whole: false, depth: 0, x: 100 });
      const context = { whole: true, depth: 0, inner };
      for (let round = 0; round < 3; round++) {
        expect(script.evaluate(Object.assign(context, { whole: true, depth: 0 }))).to.equal(2.5);
        expect(script.evaluate(Object.assign(context, { whole: false, depth: 1 }))).to.equal(27);
      }
    });

    it('leaves each function that a script returns with the context of its own evaluation', () => {
      const script = jexl.createScript('var f = () -> name; f');
      const functions = ['a', 'b', 'c'].map((name) => script.evaluate({ name }));
      expect(functions.map((f) => f())).to.deep.equal(['a', 'b', 'c']);
    });

    it("charges a function from another run to the run that calls it, with that run's variables", () => {
      const spin = jexl.createScript('var f = () -> { while (go); 1 }; f').execute({ go: false });
      expect(() => jexl.createScript('spin()').run({ context: { spin, go: true }, limits: { steps: 100 } })).to.throw(
        'more than 100 steps',
      );
      expect(spin()).to.equal(1);
    });

    it('gets the same answers, for the same steps, after any failure', () => {
      const script = jexl.createScript("function f(n) { n == 0 ? (act()) : (f(n - 1)) } '' + [f(5), 'ab' =~ 'a.']");
      const healthy = () => script.run({ context: { act: () => 1 } });
      const expected = healthy();
      const overflow = () => overflow() + 1;
      const sources = ['1 +', 'missing', 'throw 1', 'while (true);', 'function f() { f() } f()', "'a' =~ '('"];
      const failures = [
        ...sources.map((source) => () => jexl.createScript(source).execute()),
        () => jexl.createScript("var a = [...]; a.add([a]); '' + a").execute(),
        () => jexl.load(new Uint8Array(20)),
        () => script.execute({ act: overflow }),
        () => script.execute({ act: async () => 1 }),
        () => script.run({ signal: AbortSignal.abort() }),
      ];
      for (const failure of failures) {
        expect(failure).to.throw(JexlException);
        expect(healthy()).to.deep.equal(expected);
      }
    });

    it('shows a script only plain data of a host error that it catches', () => {
      const error = Object.assign(new Error('no entry'), { secret: 'key', retry: () => 'called' });
      const fail = () => {
        throw error;
      };
      const caught = (use) => jexl.createScript(`try { fail(); } catch (e) { return ${use}; }`).execute({ fail });
      expect(caught('e')).to.deep.equal({ kind: 'host', message: 'host code failed: no entry' });
      for (const name of ['secret', 'stack', 'cause', 'fault', 'subject', 'constructor', 'value'])
        expect(caught(`e.${name} ?? 'hidden'`), name).to.equal('hidden');
      expect(caught('e.retry()')).to.equal(null);
    });

    it('is left holding no host object by a run or a cache', async () => {
      expect(await inChild(['--expose-gc'], findSurvivors, jit)).to.deep.equal([]);
    });
  });
}
