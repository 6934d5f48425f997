// Jest, node:vm and frames make their values in another realm; a project may hold two copies of the package.
import { createContext, runInContext, runInThisContext } from 'node:vm';
import { expect } from 'chai';
import { Decimal, JexlEngine, JexlException, JexlPermissions } from 'jexl-vm';
import * as other from '../../dist/vm/index.js';
import { ASYNC, inEachMode } from '../limits/modes.js';

const REALM = createContext();
const DATA = `({
  early: new Date(9), late: new Date(86400000 * 3), twin: new Date(9), pattern: /a+b/i, xs: [1, [2]], o: { a: { b: 1 } },
  m: new Map([['a', 1]]), set: new Set([1]), bytes: new Uint8Array([1, 2]), error: new TypeError('bad'),
  items: (function* () { yield 1; })(), math: Math,
  point: new (class Point { x = 1; norm() { return 2; } })(),
  fail() { throw new RangeError('too far'); },
  overflow: function overflow() { overflow(); },
})`;

const USES =
  `early < late | early == twin | early.getTime() | '' + early | {early: 1}[twin] | early instanceof 'java.util.Date'
  | 'AAb' =~ pattern | '' + pattern | xs == [1, [2]] | xs.add(3); '' + xs | xs[1][0] | size(xs) | o.a.b | o.c = 2.0; '' + o
  | o.keySet() | m.a | m.put('b', 2); '' + m | 1 =~ set | set == {1} | bytes[1] | size(bytes) | point.x + point.norm()
  | for (let x : items) return x; | error.message | try { fail() } catch (e) { e.message } | overflow()
  | o.toString | o.hasOwnProperty('a') | o.constructor | o.__proto__ | toString | valueOf() | xs.concat(xs) | xs.length
  | early.setTime(1) | early.toISOString() | error.stack | m.entries() | pattern.exec('ab') | pattern.lastIndex
  | point.hasOwnProperty('x') | fail.call(null) | fail.name | math.abs(-1) | items.throw(1) | bytes.buffer
  | o['__proto__'] = {'x': 1}; [o.x, size(o)] | o.valueOf = 1; size(o)`.split(/\s+\|\s/);

const outcomeOf = (mode, source, context) =>
  mode.value(source, context).then(
    (value) => ({ value }),
    ({ kind, detail }) => ({ kind, detail }),
  );

describe('a value of another realm', () => {
  for (const source of USES) {
    inEachMode(`acts as one of this realm: ${source}`, async (mode) => {
      const own = await outcomeOf(mode, source, runInThisContext(DATA));
      expect(own.kind).to.not.equal('syntax');
      expect(await outcomeOf(mode, source, runInContext(DATA, REALM))).to.deep.equal(own);
    });
  }

  inEachMode('is data to the secure permissions, and may be the context', async (mode) => {
    const options = { permissions: JexlPermissions.SECURE };
    const source = '[o.a.b, xs[0], m.a, early.getTime(), size(set)]';
    expect(await mode.value(source, runInContext(DATA, REALM), options)).to.deep.equal([1, 1, 1, 9, 1]);
    expect(await mode.value('a', runInContext("new Map([['a', 1]])", REALM), options)).to.equal(1);
  });

  inEachMode("gives no way to that realm's compiler", async (mode) => {
    const context = runInContext('({ compile: Function, run: eval, root: globalThis })', REALM);
    for (const source of ["compile('return 1')", "run('1')", "root.eval('1')", "new(compile, 'return 1')"])
      expect((await mode.error(source, context, { safe: false })).kind, source).to.be.oneOf(['method', 'property']);
  });

  it('is waited for if it is a promise, or an async iterable', async () => {
    const context = runInContext(
      '({ n: Promise.resolve(1), xs: [Promise.resolve(2)], pages: (async function* () { yield 4; })() })',
      REALM,
    );
    expect(await ASYNC.value('let t = n; for (let x : xs) t += x; for (let x : pages) t += x; t', context)).to.equal(7);
  });

  it('serves as a source, as bytecode and as options', () => {
    const jexl = new JexlEngine(
      runInContext('({ limits: { steps: 100 }, imports: [], namespaces: new Map() })', REALM),
    );
    const foreign = (bytes) => runInContext(`new Uint8Array([${bytes}])`, REALM);
    const [text, code] = [foreign([52, 50]), foreign(jexl.createScript('42').toBytes())];
    const scripts = [jexl.createScript(text), jexl.createScript(text.buffer), jexl.load(code), jexl.load(code.buffer)];
    expect(scripts.map((script) => script.execute())).to.deep.equal([42, 42, 42, 42]);
  });
});

describe('a value of a second copy of the package', () => {
  inEachMode('is a decimal or a double, wherever it comes from', async (mode) => {
    expect(other.Decimal).to.not.equal(Decimal);
    const [price, ten] = [other.Decimal.from('1.10'), other.double(10)];
    const context = { price, ten, o: { price, ten }, xs: [price, ten], get: () => ten };
    const source = "'' + [price + 2, o.price * 2, xs[0] == 1.10b, ten / 4, o.ten / 4, xs[1] / 4, get() / 4, xs]";
    expect(await mode.value(source, context)).to.equal('[3.10, 2.20, true, 2.5, 2.5, 2.5, 2.5, [1.10, 10.0]]');
  });

  it('is an instance of JexlException, and of its own subclass only', () => {
    const thrown = (() => {
      try {
        new other.JexlEngine().createScript('missing').execute();
      } catch (error) {
        return error;
      }
    })();
    const types = [JexlException, JexlException.Variable, JexlException.Limit, class extends JexlException {}];
    expect(types.map((type) => thrown instanceof type)).to.deep.equal([true, true, false, false]);
  });

  inEachMode('ends the run if it is a limit', async (mode) => {
    const inner = new other.JexlEngine({ limits: { steps: 10 } }).createScript('while (true);');
    const context = { inner: () => inner.execute() };
    expect((await mode.error('try { inner() } catch (e) { 0 }', context)).limit).to.equal('steps');
  });
});
