import { expect } from 'chai';
import { JexlEngine, JexlException, MapContext, UnifiedJEXL } from 'jexl-vm';

const repeat = (count, make, separator) => Array.from({ length: count }, (_, i) => make(i)).join(separator);
const DOWN = 'function f(n) { n == 1 ? 1 : 1 + f(n - 1) }';

function expectLimit(action, limit) {
  expect(action).to.throw(JexlException.Limit, `limits.${limit}`).with.property('limit', limit);
}

for (const jit of [false, 'always']) {
  const engine = (options) => new JexlEngine({ jit, logger: { warn() {} }, ...options });
  const evaluate = (source, limits, context) => engine({ limits }).createScript(source).execute(context);

  describe(`each limit, on both sides (jit: ${jit})`, () => {
    for (const limit of ['steps', 'memory']) {
      it(`${limit}: a run gets by on what it reports, and not on less`, () => {
        const script = engine().createScript('var xs = [...]; for (var i : 1 .. 5000) xs.add(`n${i}`); size(xs)');
        const used = script.run()[limit];
        expect(script.run({ limits: { [limit]: used } })).to.include({ value: 5000, [limit]: used });
        expectLimit(() => script.run({ limits: { [limit]: used - 1 } }), limit);
      });
    }

    it('depth: 1,000 calls by default', () => {
      expect(evaluate(`${DOWN} f(1000)`)).to.equal(1000);
      expectLimit(() => evaluate(`${DOWN} f(1001)`), 'depth');
    });

    it('depth: calls through the host count', () => {
      const source = (n) => `function f(n) { n == 1 ? 1 : 1 + call(f, n - 1) } f(${n})`;
      const context = { call: (fn, n) => fn(n) };
      expect(evaluate(source(20), { depth: 20 }, context)).to.equal(20);
      expectLimit(() => evaluate(source(21), { depth: 20 }, context), 'depth');
    });

    it('depth: at most 100 calls go through the host, which keeps the JavaScript stack from running out', () => {
      const source = (n) => `function f(n) { n == 0 ? 0 : 1 + call(f, n - 1) } f(${n})`;
      const context = { call: (fn, n) => fn(n) };
      expect(evaluate(source(100), {}, context)).to.equal(100);
      expect(() => evaluate(source(101), {}, context))
        .to.throw(JexlException.Limit)
        .with.property('limit', 'depth');
    });

    it('depth: without it, calls need no JavaScript stack', () => {
      expect(evaluate(`${DOWN} f(100000)`, { depth: Infinity })).to.equal(100_000);
    });

    it('time', () => {
      expect(evaluate('var n = 0; while (n < 100000) n++; n', { time: 3_600_000 })).to.equal(100_000);
      expectLimit(() => evaluate('while (true);', { time: 5, steps: Infinity }), 'time');
    });

    it('digits', () => {
      expect(evaluate('99999h * 10001h', { digits: 10 })).to.equal(1_000_089_999n);
      expect(evaluate('(10h).pow(99)', { digits: 100 })).to.equal(10n ** 99n);
      expectLimit(() => evaluate('(10h).pow(110)', { digits: 100 }), 'digits');
      expect(evaluate(`${'9'.repeat(100)}h`, { digits: 100 })).to.equal(10n ** 100n - 1n);
      expectLimit(() => evaluate(`${'9'.repeat(101)}h`, { digits: 100 }), 'digits');
    });

    it('sourceLength', () => {
      expect(evaluate('1'.padEnd(262_144))).to.equal(1);
      expectLimit(() => evaluate('1'.padEnd(262_145)), 'sourceLength');
    });

    it('nesting', () => {
      const nested = (depth) => `${'('.repeat(depth)}1${')'.repeat(depth)}`;
      expect(evaluate(nested(200))).to.equal(1);
      expectLimit(() => evaluate(nested(201)), 'nesting');
    });

    it('Infinity turns one off', () => {
      const source = 'var n = 0; while (n < 6000000) n++; n';
      expectLimit(() => evaluate(source), 'steps');
      expect(evaluate(source, { steps: Infinity })).to.equal(6_000_000);
    });
  });

  describe(`a script cannot catch, silence or outlive (jit: ${jit})`, () => {
    const ENDINGS = {
      steps: ['while (true);', { steps: 20_000 }],
      memory: ["'a'.repeat(100000000);"],
      depth: ['function down() { down() } down();'],
      time: ['while (true);', { time: 3, steps: Infinity }],
      digits: ['(7h).pow(100000);'],
      cancel: ['abort();'],
    };
    const ROUTES = [
      'try { f(); } catch (e) { after(); }',
      'try { f(); } finally { after(); }',
      'try { f(); } finally { return 1; }',
      'try (let r = resource) { f(); }',
      'f() ?: after()',
      'f() ?? after()',
      '[f][0]().x ? 1 : 2',
      'size(f())',
      'empty(f())',
      '`${f()}`',
      '@swallow f();',
      '@silent f();',
      "#pragma jexl.options '+silent -strict -cancellable'\nf()",
      'swallow(f)',
      'swallow(() -> swallow(f))',
      'try { replace(f); } catch (e) { after(); }',
      'retry(f)',
      'ns:swallow(f)',
      'trap.action = f; trap.value',
      'trap.action = f; trap.value = 1',
    ];

    function swallow(fn) {
      try {
        return fn();
      } catch {
        return 'swallowed';
      }
    }
    class Swallowing extends MapContext {
      processAnnotation = (_name, _args, statement) => swallow(statement);
    }
    class Trap {
      action = null;
      get value() {
        return swallow(this.action);
      }
      set value(_) {
        swallow(this.action);
      }
    }

    for (const [ending, [body, limits]] of Object.entries(ENDINGS)) {
      it(ending, async () => {
        for (const silent of [false, true]) {
          const jexl = engine({ silent, namespaces: { ns: { swallow } } });
          for (const route of ROUTES) {
            const script = jexl.createScript(`var f = () -> { ${body} };\n${route};\nafter()`);
            for (const method of ['run', 'runAsync']) {
              const controller = new AbortController();
              const calls = [];
              const variables = {
                swallow,
                replace(fn) {
                  throw new Error(swallow(fn));
                },
                retry: (fn) => [swallow(fn), swallow(fn)],
                abort: () => controller.abort(),
                after: () => calls.push('after'),
                resource: { close() {} },
                trap: new Trap(),
              };
              const context = route.startsWith('@') ? new Swallowing(variables) : variables;
              const request = { context, limits, signal: ending === 'cancel' ? controller.signal : undefined };
              const error = await (async () => script[method](request))().catch((thrown) => thrown);
              expect([error.limit ?? error.kind, calls], `${method}: ${route}`).to.deep.equal([ending, []]);
            }
          }
        }
      });
    }

    it('a limit, through a function that it left with the host', () => {
      const context = {};
      expectLimit(() => evaluate('later = () -> 1; while (true);', { steps: 1000 }, context), 'steps');
      expectLimit(context.later, 'steps');
    });

    it('its limits, in a function that it returned', () => {
      const count = evaluate('var f = n -> { var i = 0; while (i < n) i++; i }; f', { steps: 1000 });
      for (let round = 0; round < 20; round++) expect(count(100)).to.equal(100);
      expectLimit(() => count(1000), 'steps');
    });
  });

  describe(`a pragma cannot loosen (jit: ${jit})`, () => {
    it('a limit', () => {
      const pragmas = "#pragma jexl.limits.steps 99999\n#pragma jexl.options '-steps -limits'\n";
      expectLimit(() => evaluate(`${pragmas}for (var i : 1 .. 1000);`, { steps: 500 }), 'steps');
    });

    it('a feature', () => {
      const script = engine({ features: { lexicalShade: true } }).createScript(
        "#pragma jexl.options '-lexical -lexicalShade'\nfresh = 1",
      );
      expect(() => script.execute({})).to.throw(JexlException.Variable);
    });

    it("the engine's features, or the script's own, by compiling text", () => {
      const source = "#pragma jexl.module.m 'stolen = 1'\n1";
      const features = { sideEffectGlobal: false };
      for (const script of [engine({ features }).createScript(source), engine().createScript(source, { features })])
        expect(() => script.execute({})).to.throw(JexlException.Feature, 'sideEffectGlobal');
      const template = new UnifiedJEXL(engine()).createTemplate("#{${'stolen = 1'}}", { features });
      expect(() => template.render({})).to.throw(JexlException.Feature, 'sideEffectGlobal');
    });

    it('the classes that it may use', () => {
      for (const name of ['process', 'Function', 'java.lang.Runtime'])
        expect(() => evaluate(`#pragma jexl.namespace.p ${name}\np:name()`)).to.throw(JexlException.Method);
    });

    it('the options of later scripts', () => {
      const jexl = engine();
      expect(jexl.createScript("#pragma jexl.options '-strict'\nmissing").execute()).to.equal(null);
      expect(() => jexl.createScript('missing').execute()).to.throw(JexlException.Variable);
    });
  });

  describe(`an honest large script runs under the default limits (jit: ${jit})`, () => {
    const appending = (name, declaration = '') =>
      `${declaration} ${name} = ''; for (var i : 1 .. 200000) ${name} += 'ab'; ${name}.length()`;
    const SCRIPTS = {
      'appending to a local': [appending('s', 'var'), 400_000],
      'appending to a variable of the context': [appending('s'), 400_000],
      'appending to a property': [appending('o.s'), 400_000],
      '5,000 terms joined by ||': [repeat(5000, (i) => `n == ${5998 - i}`, ' || '), true],
      '1,000 else if branches': [repeat(1000, (i) => `if (n == ${i}) { ${-i}; }`, ' else '), -999],
      '3,000 locals': [`${repeat(3000, (i) => `var v${i} = n + ${i};`, '\n')} v0 + v2999`, 4997],
      'a literal of 20,000 items': [`[${repeat(20_000, (i) => i * 2, ', ')}][19999]`, 39_998],
    };
    for (const [name, [source, value]] of Object.entries(SCRIPTS)) {
      it(name, () => {
        const jexl = engine();
        expect(jexl.load(jexl.createScript(source).toBytes()).execute({ n: 999, o: {} })).to.equal(value);
      });
    }
  });
}
