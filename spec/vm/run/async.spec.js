import { getEventListeners } from 'node:events';
import { setImmediate as turn } from 'node:timers/promises';
import { expect } from 'chai';
import { JexlEngine, JexlException, MapContext, UnifiedJEXL } from 'jexl-vm';

const later = (value) => turn().then(() => value);
const never = () => new Promise(() => {});
const reject = () => turn().then(() => Promise.reject(new Error('no row')));

class Repository {
  get first() {
    return later({ id: 1, next: later({ id: 2 }) });
  }
  getCount() {
    return later(4);
  }
  find(id) {
    return later({ id });
  }
}

class Thenable {
  then(resolve) {
    resolve(7);
  }
}

class LazyContext extends MapContext {
  get(name) {
    return later(super.get(name));
  }
}

const jexl = new JexlEngine({ namespaces: { db: { later }, '': { top: later } }, logger: { warn() {} } });

function newContext() {
  const data = {
    n: later(5),
    nil: later(null),
    o: { p: later({ q: later(3) }) },
    xs: [later(1)],
    'a.b': later({ c: 8 }),
  };
  const objects = { m: new Map([['k', later(6)]]), repo: new Repository(), thenable: new Thenable() };
  return { ...data, ...objects, later, never, reject, fn: later((x) => x + 1), call: (fn) => fn() };
}

const run = (source, request) => jexl.createScript(source).runAsync({ context: newContext(), ...request });
const valueOf = async (source, request) => (await run(source, request)).value;
const errorOf = (source, request) => run(source, request).then(expect.fail, (thrown) => thrown);

const WAITS = {
  'later(1) + later(2)': 3,
  'db:later(2) * top(3)': 6,
  'n + 1': 6,
  'nil ?? 2': 2,
  'nil.x.y': null,
  'o.p.q + 1': 4,
  "o['p']['q']": 3,
  'var v = o; v.p.q': 3,
  'a.b.c': 8,
  'xs[0] + m.k': 7,
  'xs.get(0) + 1': 2,
  'repo.first.next.id': 2,
  'repo.count + 1': 5,
  'repo.find(9).id': 9,
  'fn(1)': 2,
  'thenable + 1': 8,
  'n += 1; n': 6,
  'o.p.q++; o.p.q': 4,
  'let n = n + 1; n': 6,
  '`${later(1)}-${n}`': '1-5',
  'var s = 0; for (var i : later([1, 2, 3])) s += later(i); s': 6,
  'function f(k) { k == 0 ? (later(0)) : (f(k - 1) + later(k)) } f(300)': 45_150,
  'try { return later(1); } finally { later(2); }': 1,
  'size(later([1, 2]))': 2,
};

describe('an async run', () => {
  for (const [source, value] of Object.entries(WAITS))
    it(`waits in ${source}`, async () => expect(await valueOf(source)).to.equal(value));

  it('waits for the variables of a JexlContext', async () => {
    const context = new LazyContext({ x: 2, o: { y: 3 }, 'a.b': 4, f: (n) => n * 2 });
    expect(await valueOf('x + o.y + a.b + f(5)', { context })).to.equal(19);
  });

  it('waits in a template, and in a nested placeholder', async () => {
    const template = new UnifiedJEXL(jexl).createTemplate("${n} #{${later('o.p.q')}}");
    expect(await template.renderAsync(newContext())).to.equal('5 3');
  });

  it('sees what the host changed while it waited', async () => {
    const o = Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`k${i}`, i]));
    const grow = () => turn().then(() => void (o.extra = 1));
    expect(await valueOf('var n = size(o); grow(); size(o) - n', { context: { o, grow } })).to.equal(1);
  });

  it('lets the host call its functions while it waits', async () => {
    const context = { map: async (xs, fn) => (await later(xs)).map((x) => fn(x)) };
    expect(await valueOf('var k = 2; map([1, 2], x -> x * k)', { context })).to.deep.equal([2, 4]);
  });

  it('keeps apart from the many that run at the same time', async () => {
    const script = jexl.createScript('var s = 0; for (var i : 1 .. id % 7 + 1) s = later(s) + id; s');
    const ids = Array.from({ length: 200 }, (_, id) => id);
    const values = await Promise.all(ids.map((id) => script.evaluateAsync({ id, later })));
    expect(values).to.deep.equal(ids.map((id) => id * ((id % 7) + 1)));
  });

  describe('that meets a rejection', () => {
    it('lets the script catch it, at any depth', async () => {
      const source = 'function f(k) { k == 0 ? (reject()) : (f(k - 1)) } try { f(20); } catch (e) { e.message }';
      expect(await valueOf(source)).to.equal('host code failed: no row');
    });

    it('runs finally blocks, then fails with its place and cause', async () => {
      const context = { reject };
      const error = await errorOf('try {\n  reject();\n} finally { done = true; }', { context });
      expect([error.kind, error.info.line, error.cause.message, context.done]).to.deep.equal([
        'host',
        2,
        'no row',
        true,
      ]);
    });

    it('gives null under silent', async () => {
      expect(await valueOf('reject()', { options: { silent: true } })).to.equal(null);
    });
  });

  describe('lets the event loop turn', () => {
    const WORK = {
      'in a loop': 'while (true);',
      'in calls without a loop': 'function f(k) { k == 0 ? 0 : f(k - 1) + f(k - 1) } f(100)',
      'among errors': 'while (true) try { throw 1; } catch (e) { }',
      'between promises that are already settled': 'while (true) ready;',
      'between long library calls': `var s = 'a'.repeat(1000000); ${"s.indexOf('ab'); ".repeat(10_000)}`,
    };
    for (const [where, source] of Object.entries(WORK)) {
      // Only the third turn ends the work.
      it(where, async () => {
        const controller = new AbortController();
        const limits = { steps: Infinity, memory: Infinity };
        const error = errorOf(source, { context: { ready: Promise.resolve(1) }, limits, signal: controller.signal });
        for (let turns = 0; turns < 3; turns++) await turn();
        controller.abort();
        expect(await error).to.be.instanceOf(JexlException.Cancel);
      });
    }

    it('and counts the steps of a synchronous run', async () => {
      const source = 'var s = 0; for (var i : 1 .. 500000) s += i; s';
      expect(await run(source)).to.deep.equal(jexl.createScript(source).run());
    });
  });

  describe('that waits for ever', () => {
    const SOURCE = 'try { never(); } finally { never(); }';

    it('is cancelled by its signal, with the reason as the cause', async () => {
      const controller = new AbortController();
      const error = errorOf(SOURCE, { signal: controller.signal });
      await turn();
      controller.abort('gone');
      expect(await error).to.include({ kind: 'cancel', cause: 'gone' });
    });

    it('gives null instead if it is not cancellable', async () => {
      const controller = new AbortController();
      const value = valueOf(SOURCE, { signal: controller.signal, options: { cancellable: false } });
      controller.abort();
      expect(await value).to.equal(null);
    });

    it('ends at limits.time', async () => {
      expect(await errorOf(SOURCE, { limits: { time: 10 } })).to.include({ kind: 'limit', limit: 'time' });
    });
  });

  it('does not start if it is cancelled already', async () => {
    const context = {};
    expect(await errorOf('x = 1', { context, signal: AbortSignal.abort() })).to.include({ kind: 'cancel' });
    expect(context).to.deep.equal({});
  });

  it('leaves no listener or timer behind', async () => {
    const { signal } = new AbortController();
    const timers = () => process.getActiveResourcesInfo().filter((name) => name === 'Timeout').length;
    await turn();
    const before = timers();
    expect(await valueOf('later(1) + later(2)', { signal, limits: { time: 2 ** 40 } })).to.equal(3);
    expect([getEventListeners(signal, 'abort'), timers()]).to.deep.equal([[], before]);
  });

  it('cannot wait inside a function that the host calls', async () => {
    expect((await errorOf('call(() -> later(1))')).message).to.include(
      'not from inside a function that the host calls',
    );
  });
});

describe('a promise in a synchronous run', () => {
  for (const jit of [false, 'always']) {
    it(`is a clear error (jit: ${jit})`, () => {
      const engine = new JexlEngine({ jit, namespaces: jexl.getFunctions() });
      for (const source of [...Object.keys(WAITS).filter((text) => !text.startsWith('size')), 'reject()']) {
        const script = engine.createScript(source);
        expect(() => script.execute(newContext()), source).to.throw(JexlException.Host, 'use evaluateAsync');
      }
    });
  }
});
