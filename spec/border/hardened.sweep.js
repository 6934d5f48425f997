import { expect } from 'chai';
import { inChild } from '../limits/child.js';

/** The value or the kind of error of each script, on both tiers and in an async run. */
async function outcomes({ JexlEngine }, sources) {
  class Order {
    total = 1;
    double() {
      return 2;
    }
  }
  const newContext = () => ({
    ...{ xs: [1], d: new Date(5), e: new Error('x'), t: new TypeError('x'), p: /a/, m: new Map(), o: {}, f() {} },
    ...{ set: new Set(), bytes: new Uint8Array(1), items: [1].values(), order: new Order(), compile: Function },
  });
  const results = [];
  for (const [jit, method] of [
    [false, 'execute'],
    ['always', 'execute'],
    [false, 'executeAsync'],
  ]) {
    const jexl = new JexlEngine({ jit, safe: false, namespaces: { math: Math } });
    for (const source of sources) {
      const run = async () => jexl.createScript(source)[method](newContext());
      results.push([source, await run().catch(({ kind, message }) => `${kind ?? message} error`)]);
    }
  }
  return results;
}

describe('a hardened realm', () => {
  const SHUT =
    `xs.concat(xs) | xs.copyWithin(0, 0) | xs.push(1) | d.setUTCFullYear(1999) | e.message | e.stack | t.stack | p.exec('a')
    | m.entries() | set.values() | bytes.fill(1) | items.toString.name | order.hasOwnProperty('total')
    | order.constructor | f.call(null) | f.bind(null) | compile('return 1') | math:abs([1]) | items.next()`.split(
      /\s+\|\s/,
    );
  const OPEN = `xs.add(2); xs | d.getTime() | 'a' =~ p | order.total + order.double() | math:abs(-1) | o.toString
    | o.toString = 1; o['constructor'] = 2; o | {'valueOf': 1, 'hasOwnProperty': 2} | [{'toString': 1}, {'toString': 2}]
    | 1.5b * 2 + 9007199254740993h + '' | 'a1'.replaceAll('[0-9]', 'b') | try { 1 / 0 } catch (e) { e.message }
    | for (let x : items) return x;`.split(/\s+\|\s/);
  const SES = `import ${JSON.stringify(import.meta.resolve('ses'))}; lockdown({ errorTrapping: 'none' });`;

  let expected;
  before(async () => (expected = await outcomes(await import('jexl-vm'), [...SHUT, ...OPEN])));

  it('is compared with one in which the first scripts fail, and the others do not', () => {
    const failing = expected
      .filter(([, value]) => typeof value === 'string' && value.endsWith(' error'))
      .map(([source]) => source);
    expect([...new Set(failing)]).to.deep.equal(SHUT);
  });

  for (const [name, flags] of Object.entries({
    'frozen intrinsics': ['--frozen-intrinsics', '--no-warnings'],
    SES: ['--import', `data:text/javascript,${encodeURIComponent(SES)}`],
  })) {
    it(`opens nothing and shuts nothing: ${name}`, async () => {
      expect(await inChild(flags, outcomes, [...SHUT, ...OPEN])).to.deep.equal(expected);
    });
  }
});
