// What scripts find in host code that was ported from Java: its contexts, scripts and classes.
import { expect } from 'chai';
import { JexlEngine, JexlPermissions, JexlSandbox, MapContext, ObjectContext, UnifiedJEXL } from 'jexl-vm';
import { failure, ROUTES } from './support.js';

class Point {
  static ORIGIN = 0;
  static SEEN = [];
  static _key = 1;
  static of = (x) => new Point(x);
  constructor(x) {
    this.x = x;
  }
  equals(other) {
    return other instanceof Point && other.x === this.x;
  }
  hashCode() {
    return this.x;
  }
  get bad() {
    throw new Error('boom');
  }
  getWorse() {
    throw new Error('boom');
  }
}

class Helpers extends MapContext {
  twice(x) {
    return 2 * x;
  }
  length() {
    return 'mine';
  }
  hashCode(x) {
    return `mine ${x}`;
  }
  getEngineOptions() {
    return {};
  }
}

for (const [route, create] of Object.entries(ROUTES)) {
  const run = (source, context, options) => create({ safe: false, ...options }, source).execute(context);

  describe(`the option contextMethods, ${route}`, () => {
    const helped = (source, options) => run(source, new Helpers({ v: 5 }), { contextMethods: true, ...options });

    it('makes methods functions, which extend values but replace none of their methods', () => {
      expect(helped("[twice(2), v.twice(), 'abc'.length(), length('abc')]")).to.eql([4, 10, 3, 'mine']);
      expect(helped("set('w', 1); [w, get('v'), has('x'), 'v'.has()]")).to.eql([1, 5, false, true]);
      expect(helped('twice = x -> 0; twice(1)')).to.equal(0);
      expect(helped('twice(1)', { namespaces: { '': { twice: () => 0 } } })).to.equal(2);
    });

    it('is off by default, and offers neither hooks nor the methods of a Map', () => {
      failure(() => run('twice(2)', new Helpers()), 'method');
      for (const source of ['getEngineOptions()', 'v.clear()', 'constructor()'])
        failure(() => helped(source), 'method');
      failure(() => run('clear()', new Map(), { contextMethods: true }), 'method');
      failure(() => run('getObject()', new ObjectContext({}), { contextMethods: true }), 'method');
    });

    it('obeys the permissions, the features and readOnly', () => {
      for (const source of ['twice(2)', "get('v')"])
        failure(() => helped(source, { permissions: JexlPermissions.SECURE }), 'method');
      failure(() => helped('v.twice()', { permissions: JexlPermissions.RESTRICTED.deny(Helpers, 'twice') }), 'method');
      failure(
        () => helped("'a'.length()", { permissions: JexlPermissions.parse('String { length(); }') }),
        'method',
        'refuse',
      );
      for (const source of ["set('v', 1)", "'v'.set(1)", 'clear()']) {
        failure(() => helped(source, { readOnly: true }), 'method', 'readOnly');
        failure(() => helped(source, { features: { sideEffectGlobal: false } }), 'feature', 'sideEffectGlobal');
      }
    });
  });

  describe(`a host's class, ${route}`, () => {
    const points = () => ({ Point, RegExp, a: new Point(1), b: new Point(1), c: new Point(2), list: [new Point(1)] });
    const classes = { Point, RegExp };

    it('offers its statics if it is registered', () => {
      expect(run("[Point.ORIGIN, Point['ORIGIN'], Point.of(3).x, a.ORIGIN, a.of(4).x]", points(), { classes })).to.eql([
        0, 0, 3, 0, 4,
      ]);
      for (const source of ['Point.ORIGIN', 'a.ORIGIN']) failure(() => run(source, points()), 'property');
      for (const source of ['Point.of(3)', 'a.of(3)']) failure(() => run(source, points()), 'method');
    });

    it('offers nothing else of a function, and no static to change', () => {
      for (const source of [
        'Point.name',
        'Point.prototype',
        'Point.of',
        'Point._key',
        'a.name',
        'RegExp.input',
        'Point.ORIGIN = 1',
        'a.ORIGIN = 1',
      ])
        failure(() => run(source, points(), { classes }), 'property');
      for (const source of ['Point.call(a)', 'a.bind()']) failure(() => run(source, points(), { classes }), 'method');
      failure(() => run('Point.SEEN.add(1)', points(), { classes, readOnly: true }), 'method', 'readOnly');
    });

    it('has its statics under the rules and the sandbox', () => {
      const sandbox = new JexlSandbox();
      sandbox.block(Point);
      for (const policy of [{ sandbox }, { permissions: JexlPermissions.RESTRICTED.deny(Point, 'of', 'ORIGIN') }]) {
        for (const owner of ['Point', 'a']) {
          failure(() => run(`${owner}.ORIGIN`, points(), { classes, ...policy }), 'property');
          failure(() => run(`${owner}.of(1)`, points(), { classes, ...policy }), 'method');
        }
      }
    });

    it('serves collections with its equals and hashCode', () => {
      const source = '[a =~ list, c =~ [b], size({a, b, c}), {a: 1}[b], [c, b].indexOf(a), [a] == [b]]';
      expect(run(source, points())).to.eql([true, false, 2, 1, 1, true]);
      expect(run(source, points(), { permissions: JexlPermissions.SECURE })).to.eql([false, false, 3, null, -1, false]);
    });

    it('is walked by its iterator(), or by its hasNext and next', () => {
      class Steps {
        items = [{ done: true, id: 1 }, 2];
        hasNext() {
          return this.items.length > 0;
        }
        next() {
          return this.items.shift();
        }
      }
      const iterable = (make) =>
        new (class {
          iterator() {
            return make();
          }
        })();
      const walk = (o, options) => run('let all = [...]; for (let x : o) all.add(x); all', { o }, options);
      for (const o of [new Steps(), iterable(() => new Steps()), iterable(() => new Steps().items.values())]) {
        expect(walk(o, { permissions: JexlPermissions.SECURE })).to.eql([]);
        expect(walk(o)).to.eql(new Steps().items);
      }
      expect(() => walk(iterable(() => 1))).to.throw('must give an iterator');
    });

    it('may have a getter that throws, where a property may be missing', () => {
      expect(run("[a.bad ?? 1, a.worse ?: 2, a?.bad, a['bad'] ?? 3, a.bad.x ?? 4]", points())).to.eql([
        1,
        2,
        null,
        3,
        4,
      ]);
      for (const source of ['a.bad', '(a.bad + 1) ?? 1', 'a.getWorse() ?? 1'])
        failure(() => run(source, points()), 'host', 'boom');
    });
  });

  it(`a caught error has Java's getters, ${route}`, () => {
    const source =
      'try {\n  zz } catch (let e) { [e.detail, e.cause, e.info.line, e.getInfo().getColumn(), e.localizedMessage] }';
    expect(run(source)).to.eql(['zz', null, 2, 3, "variable 'zz' is undefined"]);
  });
}

it('a getter that throws is forgiven once its script is hot, too', () => {
  const script = new JexlEngine().createScript('for (let i : 1 .. 20); a.bad ?? 1');
  for (let i = 0; i < 100; i++) expect(script.execute({ a: new Point(1) })).to.equal(1);
});

for (const jit of [false, 'always']) {
  describe(`a script in the context, with jit: ${jit}`, () => {
    const jexl = new JexlEngine({ jit, safe: false });
    const script = (...source) => jexl.createScript(...source);
    const run = (source, context) => script(source).execute(context);

    it("is a function of the caller's context", async () => {
      const f = script('x * 2 + v', 'x');
      const context = { v: 5, f, m: { f }, g: script('(a, b) -> a - b').curry(10), w: script('v = 9') };
      expect(run('let v = 0; [f(21), m.f(1), g(3), w(), f(0)]', context)).to.eql([47, 7, 7, 9, 9]);
      expect(await script('f(1)').executeAsync({ f, v: Promise.resolve(1) })).to.equal(3);
    });

    it('is a module, and keeps its pragmas to itself', () => {
      const lib = script("{'times': x -> x * v}");
      const inner = script("#pragma jexl.options '-strict'\n#pragma jexl.module.M '{:}'\nnone");
      const source = "#pragma jexl.module.M 'lib'\n";
      expect(run(`${source} [inner(), M:times(2)]`, { lib, inner, v: 3 })).to.eql([null, 6]);
      failure(() => run('inner(); none', { inner }), 'variable');
    });

    it("runs on the caller's budget", () => {
      for (const source of ['while (true);', 'f()', "#pragma jexl.module.M 'f'\n1"])
        failure(
          () => script('try { f() } catch (e) {}').run({ context: { f: script(source) }, limits: { steps: 1e5 } }),
          'limit',
        );
    });

    it('obeys readOnly and the permissions', () => {
      const under = (options, source) => {
        const engine = new JexlEngine({ jit, ...options });
        return engine.createScript('f()').execute({ f: engine.createScript(source) });
      };
      failure(() => under({ readOnly: true }, 'v = 1'), 'variable', 'readOnly');
      failure(() => under({ permissions: JexlPermissions.SECURE }, '1'), 'method');
    });

    it("keeps the permissions of another engine, on the caller's budget and under its readOnly", () => {
      const other = new JexlEngine({ jit, permissions: JexlPermissions.SECURE, namespaces: { n: { one: () => 1 } } });
      expect(run('f(2)', { f: other.createScript('x + v + n:one()', 'x'), v: 3 })).to.equal(6);
      failure(() => run('f()', { f: other.createScript('p.x'), p: new Point(1) }), 'host', 'refuse');
      const reader = new JexlEngine({ jit, readOnly: true }).createScript('f()');
      failure(() => reader.execute({ f: other.createScript('v = 1') }), 'host', 'readOnly');
      const looping = { f: other.createScript('for (let i : 1 .. 100);') };
      const error = failure(
        () => script('for (let i : 1 .. 100) f()').run({ context: looping, limits: { steps: 1e4 } }),
        'limit',
      );
      expect(error.detail).to.contain('10000 steps');
      failure(() => run('f()', { f: new JexlEngine().createScript('g()'), g: script('f()') }), 'limit');
      const t = other.createJxltEngine().createTemplate('${v}');
      expect(
        new UnifiedJEXL(jexl, { escape: 'html' }).createTemplate('a${jexl:include(t)}').render({ t, v: '<' }),
      ).to.equal('a&lt;');
    });

    it('is included, if it is a template', async () => {
      const [plain, html] = [undefined, 'html'].map((escape) => new UnifiedJEXL(jexl, { escape }));
      const t = plain.createTemplate('b${q}${v}\n$$ q = 1', 'q');
      const page = 'a\n$$ jexl:include(t, 1)\n[${jexl:include(t, 2)}]';
      expect(plain.createTemplate(page).render({ t, v: '<' })).to.equal('a\nb1<\n[b2<\n]');
      expect(await html.createTemplate(page).renderAsync({ t, v: Promise.resolve('<') })).to.equal(
        'a\nb1&lt;\n[b2&lt;\n]',
      );
      failure(() => plain.createTemplate(page).render({ t: html.createTemplate('') }), 'method', "'escape'");
      failure(() => plain.createTemplate(page).render({ t: 'text' }), 'method', 'needs a template');
      const self = plain.createTemplate(page);
      failure(() => self.render({ t: self }), 'limit');
      failure(() => run('jexl:include(t)', { t }), 'method', 'no namespace');
    });
  });
}
