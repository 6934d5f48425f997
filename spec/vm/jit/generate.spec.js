import { expect } from 'chai';
import { JexlEngine, JexlException, UnifiedJEXL } from 'jexl-vm';
import { inChild } from '../../limits/child.js';

/** The sources that `action` hands to `Function`. */
function generatedBy(action) {
  const sources = [];
  const original = Function;
  globalThis.Function = new Proxy(original, {
    construct: (target, args) => (sources.push(args.join('\n')), Reflect.construct(target, args)),
  });
  try {
    action();
  } finally {
    globalThis.Function = original;
  }
  return sources;
}

const LOOP = 'var s = 0; for (var i : 1 .. n) s += i; s';

describe('generated code', () => {
  it('holds nothing that a script, a constant or a host has spelt', () => {
    function sourceFor(name, text, number) {
      const quoted = `'${text.replace(/[\\']/g, '\\$&').replaceAll('\n', '\\n')}'`;
      const source = `
        function ${name}f(${name}p) { return ${name}p + ${quoted} + ${number} + ${number}.5 + ${number}h; }
        var ${name}m = {${quoted}: ~/${name}/};
        try { ${name}v.${name}k.${quoted} = ${name}n:${name}g(${name}f(1), ${name}g(), ${name}m[${quoted}]); }
        finally { ${name}m.${quoted}; ${quoted}.${name}x(); \`${name}\${${name}v}\`; ${name}v =~ [${quoted}]; }
        switch (${name}v) { case ${quoted}: throw new(${quoted}); default: ${name}v == ${quoted}; }`;
      const functions = { [`${name}g`]: () => text };
      const jexl = new JexlEngine({ jit: 'always', namespaces: { [`${name}n`]: functions, '': functions } });
      const owner = {};
      const sources = generatedBy(() => {
        jexl.createScript(source, { name: text }).execute({ [`${name}v`]: { [`${name}k`]: owner } });
        new UnifiedJEXL(jexl).createTemplate(`${name} \${${name}g()}`, { name: text }).render();
      });
      expect([sources.length, owner]).to.deep.equal([2, { [text]: text }]);
      // Each program has a random serial number, and the names of properties are written as numbers.
      return sources.join().replace(/\/\/ \d+|(\\u[\da-f]{4})+/g, '');
    }
    const hostile = sourceFor('hostile$', '"\'`*/\n}); throw hostile; //\\', 987_654);
    expect(hostile).to.not.match(/hostile|987654/);
    expect(hostile).to.equal(sourceFor('tame', 'plain', 123));
  });

  const COUNTS = [
    ['never under jit: false', false, 50, 10_000, 0],
    ['not for a script that runs once, however long', true, 1, 100_000, 0],
    ['not for a few short runs', true, 5, 5, 0],
    ['once for a hot script', true, 50, 10_000, 1],
    ["at the first run under jit: 'always'", 'always', 1, 1, 1],
  ];
  for (const [when, jit, runs, n, count] of COUNTS) {
    it(`is made ${when}`, () => {
      const script = new JexlEngine({ jit }).createScript(LOOP);
      const sources = generatedBy(() => {
        for (let run = 0; run < runs; run++) expect(script.execute({ n })).to.equal((n * (n + 1)) / 2);
      });
      expect(sources).to.have.length(count);
    });
  }

  it('is made for the busiest of a crowd of short rules, and for long runs, but not for the rest', () => {
    const jexl = new JexlEngine({ cache: 0 });
    const crowd = Array.from({ length: 300 }, (_, i) => jexl.createExpression(`n > ${i} && n < 1000`));
    const [busy, long] = [jexl.createExpression('n + 1'), jexl.createScript(LOOP)];
    const sources = generatedBy(() => {
      for (let round = 0; round < 8000; round++) {
        for (const rule of crowd) rule.evaluate({ n: round });
        for (let n = 0; n < 20; n++) busy.evaluate({ n });
        if (round % 500 === 0) long.execute({ n: 1000 });
      }
    });
    expect(sources).to.have.length(2);
    expect([busy, long].map((script) => script.executable.main.native === null)).to.deep.equal([false, false]);
  });

  it('is bounded for a huge script', () => {
    const jexl = new JexlEngine({ jit: 'always' });
    const body = 'n += o.a.b.c.d.e.f.g ?? 1;'.repeat(50);
    for (const source of [body.repeat(40), `(() -> { ${body} })();`.repeat(40)]) {
      const context = { n: 0, o: {} };
      expect(generatedBy(() => jexl.createScript(source).execute(context)).join().length).to.be.below(1_000_000);
      expect(context.n).to.equal(2000);
    }
  });

  const CONTROL_FLOW = {
    'if (n > 5) 1; else if (n > 2) 2; else 3': 2,
    '(n > 1 && n < 2 || n == 3 ? (nil?.x) : 1) ?? (nil ?: 4)': 4,
    'var i = 0; while (i < 9 && i != n) i++; i': 3,
    'var i = 0; do { if (++i < n) continue; break; } while (true); i': 3,
    'var s = 0; for (var i = 0; i < n; i++) for (var j : 0 .. i) { if (j == 1) continue; s++; } s': 4,
    'var s = 0; for (;;) { for (;;) { if (++s % 2 == 0) break; } if (s > n) break; } s': 4,
    'var s = 0; switch (n) { case 3: s++; case 4: s++; break; default: s = 9; } s': 2,
    "switch (n) { case 1, 2 -> 'low'; default -> 'high'; }": 'high',
    'var s = 0; for (var i : 1 .. n) switch (i) { case 2: continue; default: s += i; } s': 4,
    'try { throw n; } catch (e) { e.value } finally { n; }': 3,
    'var s = 0; while (true) try { try { if (s > n) break; continue; } finally { s++; } } finally { s++; } s': 6,
    'for (var i : 1 .. n) try { missing; } catch (e) { if (i == 2) return i; }': 2,
    'try (let r = [n]) { r[0] }': 3,
    'size(1 / 0) + ((o.nope + 1) ?? 2)': 2,
    'function f(k) { if (k < 2) return k; f(k - 1) + f(k - 2) } f(n + 4)': 13,
    'var add = a -> b -> a + b; (add(n))(1)': 4,
    '`${o?.a?[0]?.b}-${o.size()}`': '-0',
  };
  for (const [source, value] of Object.entries(CONTROL_FLOW)) {
    it(`is made for every routine of ${source}`, () => {
      const script = new JexlEngine({ jit: 'always' }).createScript(source);
      expect(script.execute({ n: 3, nil: null, o: {} })).to.equal(value);
      expect(script.executable.main.program.routines.filter(({ native }) => native === null)).to.deep.equal([]);
    });
  }

  it('is tried once where the platform forbids it', async () => {
    function task({ JexlEngine }, source) {
      let attempts = 0;
      const construct = (target, args) => (attempts++, Reflect.construct(target, args));
      const jexl = new JexlEngine({ jit: 'always' });
      globalThis.Function = new Proxy(Function, { construct });
      return [[1, 2, 3].map((n) => jexl.createScript(`${source} + ${n}`).execute({ n })), attempts];
    }
    expect(await inChild(['--disallow-code-generation-from-strings'], task, LOOP)).to.deep.equal([[2, 5, 9], 1]);
  });

  for (const mode of ['delete', 'throw']) {
    it(`works under --disable-proto=${mode}`, async () => {
      function task({ JexlEngine }) {
        const script = new JexlEngine({ jit: 'always' }).createScript(
          'var v = o.a; [o.a.b, v.b, v._c ?? 0, v.__proto__ ?? 0]',
        );
        const instance = Object.assign(new (class Item {})(), { b: 3, _c: 4 });
        return [{ b: 1, _c: 2 }, instance].map((a) => script.execute({ o: { a } }));
      }
      expect((await inChild([`--disable-proto=${mode}`], task)).flat()).to.deep.equal([1, 1, 2, 0, 3, 3, 0, 0]);
    });
  }
});

for (const jit of [false, 'always']) {
  describe(`a polluted Object.prototype (jit: ${jit})`, () => {
    const jexl = new JexlEngine({ jit, namespaces: { ns: {}, '': {} } });

    function whilePolluted(value, action) {
      Object.defineProperty(Object.prototype, 'admin', { value, configurable: true, writable: true });
      try {
        return action();
      } finally {
        delete Object.prototype.admin;
      }
    }

    it('is not read, even by code that was made before', () => {
      const script = jexl.createScript(
        "var v = o; [admin ?? 0, o.admin ?? 0, v.admin ?? 0, v['admin'] ?? 0, own.admin]",
      );
      const read = () => script.execute({ o: {}, own: { admin: 1 } });
      expect([read(), whilePolluted(true, read)]).to.deep.equal(Array(2).fill([0, 0, 0, 0, 1]));
    });

    it('is not called', () => {
      for (const source of ['admin()', 'ns:admin()', 'o.admin()']) {
        const call = () => jexl.createScript(source).run({ context: { o: {} }, options: { safe: false } });
        expect(() => whilePolluted(() => true, call), source).to.throw(JexlException.Method);
      }
    });
  });
}
