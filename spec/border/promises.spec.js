import { expect } from 'chai';
import { JexlArithmetic, PathNode, UnifiedJEXL } from 'jexl-vm';
import { ASYNC, GENERATED, INTERPRETED } from '../limits/modes.js';

/** The same data with `hold` around each of its values. */
function newContext(hold) {
  class Bean {
    get total() {
      return hold(5);
    }
    size() {
      return hold(2);
    }
    isEmpty() {
      return hold(true);
    }
    contains() {
      return hold(true);
    }
    toString() {
      return hold('bean');
    }
  }
  return {
    n: hold(2),
    xs: [hold(3), hold(1), 2],
    words: [hold('a'), 'b'],
    nested: [hold([hold(1)])],
    o: { a: hold(1), b: hold(null), c: 3 },
    tools: { next: hold((x) => x + 1) },
    m: new Map([['a', hold(1)]]),
    set: new Set([hold(1), hold(2)]),
    items: [hold(4), hold(5)].values(),
    bean: new Bean(),
    echo: (value) => hold(value),
  };
}

/** Each gives the same whether or not the data is held in promises. */
const USES =
  `n + 1 | '' + n | \`\${n}\` | -o.a | o.a == 1 | o.b ?? 7 | o.b ? 1 : 2 | empty(o.b) | size(nested[0]) | !o.a
  | xs[0] * xs.1 | xs.get(0) | m.get('a') + 1 | m.getOrDefault('a', 0) + 1 | o.a += 1 | xs[0]++ | nested[0][0]
  | let t = 0; for (let x : xs) t += x; t | let t = 0; for (let x : m) t += x; t | let t = 0; for (let x : set) t += x; t
  | let t = 0; for (let x : items) t += x; t | let t = 0; for (let e : m.entrySet()) t += e.value; t
  | let i = xs.iterator(); i.next() + i.next() | '' + xs | \`=\${nested}\` | '' + m | '' + set | xs.toString()
  | xs == [3, 1, 2] | m == {'a': 1} | 1 =~ xs | [1, 3] =~ xs | xs.contains(3) | xs.indexOf(1) | m.containsValue(1)
  | ''.join('-', words) | '%s'.formatted(xs) | let a = [...]; a.addAll(xs); a | let a = {:}; a.putAll(m); a.a + 1
  | let a = {0}; a.addAll(xs); a | xs.remove(0) + 1 | m.remove('a') + 1 | m.put('a', 5) + 1
  | xs.set(0, 9) + 1 | xs.subList(0, 2).get(1) + 1 | {xs: 1}[[3, 1, 2]] | m.values().contains(1)
  | echo([m.values(), [1.0]]) | echo({'v': m.values(), 'w': 1})
  | switch (o.a) { case 1: 'one'; default: 'other'; } | math:abs(xs[0]) | bean.total + 1 | size(bean) | empty(bean)
  | 1 =~ bean | 'a ' + bean | echo(1) + echo(2) | 1 .. n | tools.next(1)`
    .split(/\s+\|\s/)
    .map((source) => source.trim());

const OPTIONS = { safe: false, namespaces: { math: 'java.lang.Math' } };
const promised = () => newContext((value) => Promise.resolve(value));

describe('a promise, wherever a script meets it', () => {
  for (const source of USES) {
    it(`is waited for, or else is an error: ${source}`, async () => {
      const plain = newContext((value) => value);
      expect(await ASYNC.value(source, promised(), OPTIONS)).to.deep.equal(await ASYNC.value(source, plain, OPTIONS));
      for (const mode of [INTERPRETED, GENERATED])
        expect((await mode.error(source, promised(), OPTIONS)).detail).to.contain('promise');
    });
  }

  it('is waited for as an argument, in a tree of nodes, in a template and from an operator', async () => {
    const jexl = ASYNC.engine();
    expect(await jexl.createScript('a + 1', 'a').executeAsync({}, Promise.resolve(1))).to.equal(2);
    const root = new PathNode('root');
    root.add('folder').add('leaf', Promise.resolve(2));
    expect(await ASYNC.value('leaf * folder.leaf', root)).to.equal(4);
    expect(await new UnifiedJEXL(jexl).createTemplate('${n} ${xs}').renderAsync(promised())).to.equal('2 [3, 1, 2]');
    class Remote extends JexlArithmetic {
      async add(left, right) {
        return super.add(left, right);
      }
    }
    expect(await ASYNC.value('(1 + 2) * 2', {}, { arithmetic: new Remote() })).to.equal(6);
  });

  it("is an error as the host's argument to a script's function", async () => {
    const context = { call: (fn) => fn(Promise.resolve(false)) };
    for (const mode of [INTERPRETED, GENERATED, ASYNC])
      expect((await mode.error("call(x -> x ? 'y' : 'n')", context)).detail).to.contain('promise');
  });

  it('never makes a change happen twice', async () => {
    for (const source of ['log.addAll(xs)', 'for (let x : xs) log.add(x);']) {
      const context = { xs: [1, Promise.resolve(2), 3], log: [] };
      await ASYNC.run(source, context, OPTIONS);
      expect(context.log, source).to.deep.equal([1, 2, 3]);
    }
  });

  it('stays one in a result, as it does in a list of the host', async () => {
    const context = promised();
    expect((await ASYNC.value('m.values()', context))[0]).to.equal(context.m.get('a'));
  });

  it('gives its rejection to the script', async () => {
    const context = { xs: [Promise.reject(new Error('no row'))] };
    expect(await ASYNC.value("try { '' + xs } catch (e) { e.message }", context)).to.contain('no row');
  });
});

describe('async runs', () => {
  const never = () => {};
  for (const [host, replacements] of Object.entries({
    'without MessageChannel': [[globalThis, { MessageChannel: undefined, setImmediate: undefined }]],
    'with nothing but setTimeout': [
      [globalThis, { MessageChannel: undefined }],
      [process, { getBuiltinModule: undefined }],
    ],
    'under fake timers': [[globalThis, { setTimeout: never, setImmediate: never, setInterval: never }]],
  })) {
    it(`let the event loop turn ${host}`, async () => {
      let hadTurn = false;
      setImmediate(() => (hadTurn = true));
      const originals = replacements.map(([owner, values]) => [
        owner,
        Object.fromEntries(Object.keys(values).map((key) => [key, owner[key]])),
      ]);
      try {
        for (const [owner, values] of replacements) Object.assign(owner, values);
        expect(await ASYNC.value('while (!hadTurn()); true', { hadTurn: () => hadTurn })).to.equal(true);
      } finally {
        for (const [owner, values] of originals) Object.assign(owner, values);
      }
    });
  }

  it('share one signal without a warning, and all end when it aborts', async () => {
    const warnings = [];
    const listen = (warning) => warnings.push(warning.name);
    process.on('warning', listen);
    const controller = new AbortController();
    const start = (source) => ASYNC.error(source, { never: new Promise(() => {}) }, {}, { signal: controller.signal });
    const runs = [...Array.from({ length: 30 }, () => start('never')), start('while (true);')];
    await new Promise(setImmediate);
    controller.abort();
    const kinds = new Set((await Promise.all(runs)).map(({ kind }) => kind));
    process.off('warning', listen);
    expect([[...kinds], warnings]).to.deep.equal([['cancel'], []]);
  });
});
