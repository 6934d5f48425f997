import { expect } from 'chai';
import {
  JexlArithmetic,
  JexlBuilder,
  JexlEngine,
  JexlFeatures,
  JexlPermissions,
  JexlSandbox,
  JexlScript,
  MapContext,
  ObjectContext,
  Uberspect,
  UnifiedJEXL,
} from 'jexl-vm';
import { JexlLoader } from 'jexl-vm/load';
import { failure, recordingLogger, ROUTES, run } from './support.js';

class Point {
  constructor(x = 0, y = 0) {
    Object.assign(this, { x, y });
  }
  plus(n) {
    return this.x + n;
  }
}

describe('the engine', () => {
  it('compiles, stores, loads and runs', () => {
    const jexl = new JexlEngine({ namespaces: { math: Math }, limits: { steps: 100_000 } });
    const rule = jexl.createExpression('order.total > 100 ? math:round(order.total) : 0');
    expect(rule.evaluate({ order: { total: 120.6 } })).to.equal(121);
    const script = jexl.createScript('var s = 0; for (var x : xs) s += x; s', 'xs');
    expect(script.execute({}, [1, 2, 3])).to.equal(6);
    const result = jexl.load(script.toBytes()).run({ args: [[4, 5]] });
    expect(result).to.have.keys('value', 'steps', 'memory').and.include({ value: 9 });
    expect(jexl).to.be.instanceOf(JexlLoader);
  });

  it('refuses statements in an expression, and takes bytes for text', () => {
    const jexl = new JexlEngine({ charset: 'latin1' });
    failure(() => jexl.createExpression('var a = 1'), 'syntax');
    expect(jexl.createScript(Uint8Array.of(0x27, 0xe9, 0x27)).execute()).to.equal('é');
  });

  describe('options', () => {
    const outcome = (source, options) => {
      try {
        return run(source, { 'a.b': 1, nil: null }, options);
      } catch (error) {
        return `${error.kind} error`;
      }
    };
    for (const [options, source, byDefault, changed] of [
      [{ strict: false }, '[missing, nope(), new("Nope")]', 'variable error', [null, null, null]],
      [{ strict: false }, 'nil + 1', 'variable error', 1],
      [{ strict: false, arithmetic: new JexlArithmetic() }, '1 / 0', 'operator error', 'operator error'],
      [{ safe: false }, 'nil.x', null, 'variable error'],
      [{ antish: false }, 'a.b ?? 0', 1, 0],
      [{ lexical: true }, 'var x = 1; var x = 2', 2, 'variable error'],
      [{ lexicalShade: true }, '{ var x = 1; } x', 1, 'variable error'],
      [{ strictInterpolation: true }, '`${1}`', 1, '1'],
      [{ booleanLogical: true }, "0 || 'b'", 'b', true],
      [{ constCapture: true }, 'var t = 0; var f = () -> ++t; f()', 1, 'variable error'],
      [{ limits: { steps: 50 } }, 'for (i : 1..99) i', 99, 'limit error'],
    ]) {
      it(`${JSON.stringify(options)} changes ${source}`, () => {
        expect([outcome(source), outcome(source, options)]).to.eql([byDefault, changed]);
      });
    }

    it('cancellable decides whether a cancelled run throws', () => {
      const cancelled = (options) => new JexlEngine(options).createScript('1').run({ signal: AbortSignal.abort() });
      failure(() => cancelled(), 'cancel');
      expect(cancelled({ cancellable: false }).value).to.equal(null);
    });

    for (const [route, compile] of Object.entries(ROUTES)) {
      for (const source of ['missing', 'nope()', "new('Nope')", "'a'.nope"]) {
        it(`silent and strict decide about ${source}, ${route}`, () => {
          const logger = recordingLogger();
          const attempt = (silent, strict) => compile({ silent, strict, logger }, source).execute();
          const { kind } = failure(
            () => attempt(false, true),
            source === 'missing' ? 'variable' : /\(/.test(source) ? 'method' : 'property',
          );
          expect([attempt(false, false), attempt(true, false), logger.errors]).to.eql([null, null, []]);
          expect(attempt(true, true)).to.equal(null);
          expect(logger.errors.map((error) => error.kind)).to.eql([kind]);
        });
      }
    }

    it('silent logs to the console by default, and hides no syntax error', () => {
      const { warn } = console;
      const lines = [];
      console.warn = (format, line) => lines.push(line);
      try {
        expect(run('missing', {}, { silent: true })).to.equal(null);
      } finally {
        console.warn = warn;
      }
      expect(lines.join()).to.contain("'missing' is undefined");
      failure(() => run('1 +', {}, { silent: true }), 'syntax');
    });

    it('debug names the host line that created a script or a template', () => {
      const jexl = new JexlEngine({ debug: true });
      const unified = new UnifiedJEXL(jexl);
      const scripts = () => [
        jexl.createScript('x'),
        jexl.createScript('x'),
        jexl.createExpression('x'),
        jexl.load(jexl.createScript('x').toBytes()),
        unified.parse('${x}'),
        unified.createTemplate('${x}'),
        unified.createTemplate('${x}'),
      ];
      const lines = scripts().map(
        (script) => /engine\.spec\.js:(\d+)/.exec(failure(() => script.evaluate(), 'variable').message)[1],
      );
      expect(new Set(lines).size).to.equal(7);
      jexl.setDebug(false);
      expect(failure(() => scripts()[0].evaluate(), 'variable').message).not.to.contain('created at');
    });

    it('classes and imports serve new, instanceof and pragmas', () => {
      for (const classes of [{ 'geo.Point': Point }, (name) => (name === 'geo.Point' ? Point : undefined)]) {
        expect(run("new('geo.Point', 1, 2)", {}, { classes })).to.eql(new Point(1, 2));
        expect(run("new Point(3) instanceof 'Point'", {}, { classes, imports: ['geo'] })).to.equal(true);
        expect(run('#pragma jexl.import geo\nnew Point(3).x', {}, { classes })).to.equal(3);
        failure(() => run('new Point(3)', {}, { classes }), 'method', 'Point');
      }
      expect(run('#pragma jexl.namespace.m Maths\nm:abs(-1)', {}, { classes: { Maths: Math } })).to.equal(1);
    });
  });

  describe('the setters of JEXL 2', () => {
    for (const jit of [false, 'always']) {
      it(`reach scripts that have run already, with jit ${jit}`, () => {
        const logger = recordingLogger();
        const jexl = new JexlEngine({ jit, logger, namespaces: { ns: { f: () => 1 } }, classes: { P: Point } });
        const [missing, call, make] = ['x + 1', 'ns:f()', "new('P')"].map((source) => jexl.createScript(source));
        failure(() => missing.execute({}), 'variable');
        expect([call.execute({}), call.execute({}), make.execute({})]).to.eql([1, 1, new Point()]);

        jexl.setSilent(true);
        expect([missing.execute({}), jexl.isSilent(), logger.errors.length]).to.eql([null, true, 1]);
        jexl.setSilent(false);
        jexl.setLenient(true);
        expect([missing.execute({}), jexl.isLenient(), jexl.isStrict()]).to.eql([1, true, false]);
        expect(jexl.getArithmetic().isStrict()).to.equal(false);
        jexl.setStrict(true);
        failure(() => missing.execute({}), 'variable');

        const ns = { f: () => 2 };
        jexl.setFunctions(new Map([['ns', ns]]));
        expect([call.execute({}), jexl.getFunctions()]).to.eql([2, { ns }]);
        jexl.setFunctions(null);
        failure(() => call.execute({}), 'method', "namespace 'ns'");

        class Other {}
        jexl.setClassLoader({ P: Other });
        expect(make.execute({})).to.be.instanceOf(Other);
        jexl.setDebug(true);
        expect(jexl.isDebug()).to.equal(true);
      });
    }

    it('come with the getters and the statics', () => {
      const [arithmetic, uberspect] = [new JexlArithmetic(), new Uberspect()];
      const jexl = new JexlEngine({ arithmetic, uberspect });
      expect(jexl.getArithmetic()).to.equal(arithmetic);
      expect(jexl.getUberspect()).to.equal(uberspect);
      expect(jexl.getVariables(jexl.createScript('a.b'))).to.eql([['a', 'b']]);
      expect([' a \n', null].map(JexlEngine.cleanExpression)).to.eql(['a', null]);
      expect(run('x ?? 1', JexlEngine.EMPTY_CONTEXT)).to.equal(1);
      failure(() => run('x = 1', JexlEngine.EMPTY_CONTEXT), 'variable', "'x'");
    });
  });

  for (const Engine of [JexlEngine, JexlLoader]) {
    describe(`${Engine.name} without a script`, () => {
      const jexl = new Engine({ classes: { Point } });
      const bean = () => ({ a: { b: [new Point(1)], 'c d': 2 }, nil: null });

      it('gets properties', () => {
        const paths = ['a.b[0].x', "['a'].b.0.x", 'a["c d"]', "a.'c d'", 'nil.x', 'nil?[0]', 'a.none'];
        expect(paths.map((path) => jexl.getProperty(bean(), path))).to.eql([1, 1, 2, 2, null, null, null]);
        expect(jexl.getProperty(new MapContext({ i: 0 }), bean(), 'a.b[i].x')).to.equal(1);
        failure(() => jexl.getProperty(bean(), 'a.b[0].z'), 'property', "'z'");
        failure(() => jexl.getProperty(new Point(), 'constructor'), 'property');
        for (const path of ['', 'a..b', 'a b', 'a[']) failure(() => jexl.getProperty(bean(), path), 'syntax');
      });

      it('sets properties', () => {
        const target = bean();
        jexl.setProperty(target, 'a.b[0].x', 5);
        jexl.setProperty({ key: 'e' }, target, 'a[key]', undefined);
        expect(target.a).to.eql({ b: [new Point(5)], 'c d': 2, e: null });
        failure(() => jexl.setProperty(target, 'nil.x', 1), 'property');
      });

      it('invokes methods and constructors', () => {
        expect(jexl.invokeMethod(new Point(1), 'plus', 2)).to.equal(3);
        expect(jexl.invokeMethod('abc', 'substring', 1)).to.equal('bc');
        expect([jexl.newInstance('Point', 1), jexl.newInstance(Point, 2)]).to.eql([new Point(1), new Point(2)]);
        expect(jexl.newInstance('java.util.ArrayList')).to.eql([]);
        failure(() => jexl.invokeMethod(new Point(), 'minus'), 'method', "'minus'");
        failure(() => jexl.newInstance('Line'), 'method', "'Line'");
      });
    });
  }

  it('computes an index in a path only if it has a parser', () => {
    expect(new JexlEngine().getProperty({ i: 0 }, [1, 2], '[i + 1]')).to.equal(2);
    failure(() => new JexlLoader().getProperty({ i: 0 }, [1, 2], '[i + 1]'), 'feature', 'jexl-vm/load');
  });

  describe('the cache', () => {
    it('takes no expression for a script, whatever its text', () => {
      const jexl = new JexlEngine();
      jexl.createScript('+ 1');
      for (const source of ['\nscript\n+ 1', 'script\n+ 1'])
        expect(jexl.createExpression(source).evaluate({ script: 2 })).to.equal(3);
    });

    const isKept = (jexl, source = 'a') => jexl.createScript(source) === jexl.createScript(source);

    it('keeps short sources, by all that shapes them', () => {
      const jexl = new JexlEngine();
      expect([isKept(jexl, 'a'.padEnd(1024)), isKept(jexl, 'a'.padEnd(1025))]).to.eql([true, false]);
      expect([{ cache: 0 }, { cacheThreshold: 0 }].map((options) => isKept(new JexlEngine(options)))).to.eql([
        false,
        false,
      ]);
      const variants = [[], ['a'], ['b', 'a'], [{ name: 'n' }], [{ line: 2 }], [{ features: { loops: false } }]];
      const scripts = [jexl.createExpression('a'), ...variants.map((rest) => jexl.createScript('a', ...rest))];
      expect(new Set(scripts).size).to.equal(7);
    });

    it('drops the least recently used, and can be cleared and resized', () => {
      const jexl = new JexlEngine({ cache: 2 });
      const [a, b] = ['a', 'b', 'a', 'c'].map((source) => jexl.createScript(source));
      expect([jexl.createScript('a') === a, jexl.createScript('b') === b]).to.eql([true, false]);
      jexl.clearCache();
      expect(jexl.createScript('a')).not.to.equal(a);
      jexl.setCache(0);
      expect([isKept(jexl), a.execute({ a: 1 })]).to.eql([false, 1]);
    });

    it("can be the host's own, and never serves another engine's script", () => {
      const [shared, sizes] = [new Map(), []];
      const cacheFactory = (size) => (sizes.push(size), shared);
      const [lenient, strict] = [false, true].map((strict) => new JexlEngine({ strict, cache: 7, cacheFactory }));
      expect([isKept(lenient), shared.size, sizes]).to.eql([true, 1, [7]]);
      failure(() => strict.createScript('a').execute(), 'variable');
    });
  });

  it('is extended with defaults and a script class', () => {
    class Rule extends JexlScript {
      holds(context) {
        return this.evaluate(context) === true;
      }
    }
    class Rules extends JexlEngine {
      constructor(options) {
        super({ strict: false, ...options });
      }
      newScript(init) {
        return new Rule(init);
      }
    }
    const rules = new Rules();
    const rule = rules.createExpression('x == null');
    const all = [rule, rule.curry(), rules.createScript('true'), rules.load(rule.toBytes())];
    expect(all.map((each) => each.holds({}))).to.eql([true, true, true, true]);
  });

  describe('bad input', () => {
    const jexl = new JexlEngine();
    const script = jexl.createScript('1');
    const withOptions = (options) => () => new JexlEngine(options);
    for (const [action, text] of [
      [withOptions({ stirct: true }), "unknown engine option 'stirct'; did you mean 'strict'?"],
      [withOptions(null), 'must be an object'],
      [withOptions({ strict: 'yes' }), "'strict' must be true or false, not 'yes'"],
      [withOptions({ limits: { step: 1 } }), "did you mean 'steps'"],
      [withOptions({ limits: { steps: -1 } }), "'steps'"],
      [withOptions({ features: { loop: false } }), "did you mean 'loops'"],
      [withOptions({ namespaces: { m: 5 } }), "the namespace 'm'"],
      [withOptions({ classes: { P: 'Point' } }), "the class 'P'"],
      [withOptions({ classes: new Map() }), "'classes'"],
      ...[
        'arithmetic',
        'uberspect',
        'strategy',
        'permissions',
        'sandbox',
        'imports',
        'regex',
        'jit',
        'cache',
        'cacheThreshold',
        'cacheFactory',
        'charset',
        'logger',
        'collectMode',
      ].map((name) => [withOptions({ [name]: 'bad' }), `option '${name}'`]),
      [() => new JexlEngine({ cacheFactory: () => 1 }).createScript('1'), "'cacheFactory'"],
      [() => jexl.createScript(), 'the source must be a string or a Uint8Array, not undefined'],
      [() => jexl.createExpression(5), 'not 5'],
      [() => jexl.createExpression('a', 'a'), 'the script options must be an object'],
      [() => jexl.createScript('a', 1), "'parameters'"],
      [() => jexl.createScript('a', 'a', 'a'), "'a' is named twice"],
      [() => jexl.createScript('a', { params: [] }), "'params'"],
      [() => jexl.createScript('a', { line: 0 }), "'line'"],
      [() => jexl.getProperty({}), 'the path'],
      [() => jexl.invokeMethod({}, 1), "the method's name"],
      [() => jexl.newInstance(null), 'the class'],
      [() => jexl.getVariables('a'), 'a JexlScript'],
      [() => jexl.setSilent(1), "'silent'"],
      [() => jexl.setCache(-1), "'cache'"],
      [() => jexl.setFunctions(5), 'the namespaces'],
      [() => jexl.setClassLoader(5), "'classes'"],
      [() => script.evaluate('x'), "the context must be an object, not 'x'"],
      [() => script.execute([1]), 'not an array'],
      [() => script.run({ contxt: {} }), "did you mean 'context'"],
      [() => script.run({ args: 1 }), "'args'"],
      [() => script.run({ signal: true }), "'signal'"],
      [() => script.run({ options: { silnet: true } }), "did you mean 'silent'"],
      [() => script.toBytes({ sorce: false }), "did you mean 'source'"],
      [() => new JexlScript('1'), 'createScript'],
      [() => new MapContext(5), 'the variables'],
      [() => new ObjectContext(null), 'ObjectContext'],
      [() => new JexlBuilder().cache('big'), "the option 'cache'"],
      [() => new JexlBuilder().stackOverflow(1.5), "'depth'"],
      [() => JexlBuilder.setDefaultPermissions('all'), "'permissions'"],
      [() => new JexlFeatures().loops(0), "the feature 'loops'"],
      [() => new JexlFeatures().reservedNames('name'), "'reservedNames'"],
    ]) {
      it(`is refused at once: ${text}`, () => void failure(action, 'host', text));
    }

    it('is refused by load and readScript', async () => {
      failure(() => jexl.load('text'), 'bytecode', 'Uint8Array');
      const error = await jexl.readScript(new URL('no-such.jexl', import.meta.url)).catch((thrown) => thrown);
      failure(() => { throw error; }, 'host', 'no-such.jexl'); // prettier-ignore
    });
  });
});

describe('JexlBuilder', () => {
  const VALUES = {
    strict: [true, false],
    silent: [false, true],
    safe: [true, false],
    antish: [true, false],
    lexical: [false, true],
    lexicalShade: [false, true],
    strictInterpolation: [false, true],
    booleanLogical: [false, true],
    cancellable: [true, false],
    collectAll: [true, false],
    collectMode: [1, 2],
    debug: [false, true],
    arithmetic: [undefined, new JexlArithmetic()],
    uberspect: [undefined, new Uberspect()],
    strategy: [undefined, 'map'],
    permissions: [JexlPermissions.RESTRICTED, JexlPermissions.SECURE],
    sandbox: [undefined, new JexlSandbox()],
    features: [undefined, { loops: false }],
    namespaces: [undefined, { math: Math }],
    classes: [undefined, { Point }],
    loader: [undefined, { Point }],
    imports: [undefined, ['java.util']],
    regex: ['linear', 'native'],
    jit: [true, 'always'],
    cache: [512, 8],
    cacheThreshold: [1024, 8],
    cacheFactory: [undefined, () => new Map()],
    charset: ['utf-8', 'latin1'],
    logger: [undefined, console],
    stackOverflow: [1000, 5],
  };
  for (const [name, [initial, value]] of Object.entries(VALUES)) {
    it(`reads and sets ${name}`, () => {
      const builder = new JexlBuilder();
      expect(builder[name]()).to.equal(initial);
      expect(builder[name](value)).to.equal(builder);
      expect(builder[name]()).to.equal(value);
      expect(builder.create().createScript('1 + 1').execute()).to.equal(2);
    });
  }

  it('adds up limits', () => {
    const builder = new JexlBuilder().stackOverflow(5).limits({ steps: 900 });
    expect(builder.limits()).to.include({ depth: 5, steps: 900 });
    const script = builder.create().createScript('function f() { f() } f()');
    expect(failure(() => script.execute(), 'limit').limit).to.equal('depth');
  });

  it('has options that can be changed, until an engine is made', () => {
    const builder = new JexlBuilder();
    Object.assign(builder.options(), { strict: false, collectAll: false });
    const jexl = builder.create();
    builder.strict(true);
    expect([jexl.isStrict(), jexl.createScript("a['b']").getVariables()]).to.eql([false, [['a']]]);
  });

  it('starts with the default permissions', () => {
    JexlBuilder.setDefaultPermissions(JexlPermissions.SECURE);
    const secure = new JexlBuilder().create();
    JexlBuilder.setDefaultPermissions(null);
    failure(() => secure.getProperty(new Point(), 'x'), 'property');
    expect(new JexlBuilder().create().getProperty(new Point(), 'x')).to.equal(0);
  });
});
