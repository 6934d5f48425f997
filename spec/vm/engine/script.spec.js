import { expect } from 'chai';
import { Decimal, JexlEngine, JexlException, JexlScript } from 'jexl-vm';
import { failure, recordingLogger, ROUTES } from './support.js';

describe('a script', () => {
  const jexl = new JexlEngine();
  const SOURCE =
    "#pragma a.b 1.5b\n#pragma tag 'x'\n#pragma tag 'y'\nvar v = p + m['k'].n; let w = x -> x + q; ns:f(w(v)) + g(z[v])";
  const compiled = jexl.createScript(SOURCE, 'p', 'q');

  for (const [origin, script, text] of [
    ['compiled', compiled, SOURCE],
    ['loaded', jexl.load(compiled.toBytes()), SOURCE],
    ['loaded without its source', jexl.load(compiled.toBytes({ source: false })), null],
  ]) {
    it(`describes itself when ${origin}`, () => {
      expect(script).to.be.instanceOf(JexlScript);
      expect(script.getSourceText()).to.equal(text);
      expect(script.getParameters()).to.eql(['p', 'q']);
      expect(script.getLocalVariables()).to.eql(['v', 'w']);
      expect(script.getPragmas()).to.eql({ 'a.b': Decimal.from('1.5'), tag: new Set(['x', 'y']) });
      expect(script.getVariables()).to.eql([['m', 'k', 'n'], ['z']]);
      expect(script.getFunctions()).to.have.members(['ns:f', 'g']);
      expect(script.curry(1).getUnboundParameters()).to.eql(['q']);
      expect(script.disassemble()).to.contain('CallNamespace');
    });
  }

  it('cannot be changed through what it gives', () => {
    compiled.getParameters().pop();
    compiled.getVariables()[0].pop();
    compiled.getPragmas().tag.clear();
    compiled.toBytes().fill(0);
    expect([compiled.getParameters().length, compiled.getVariables()[0].length, compiled.getPragmas().tag.size]).to.eql(
      [2, 3, 2],
    );
    expect(jexl.load(compiled.toBytes()).getSourceText()).to.equal(SOURCE);
  });

  for (const [options, expected] of [
    [{}, [['a', 'b'], ['c']]],
    [{ collectAll: false }, [['a'], ['c']]],
    [{ collectMode: 0 }, [['a'], ['c']]],
    [
      { collectMode: 2 },
      [
        ['a', 'b'],
        ['c', 'true'],
      ],
    ],
  ]) {
    it(`collects variables as ${JSON.stringify(options)} says`, () => {
      for (const compile of Object.values(ROUTES))
        expect(compile(options, "a['b'] + c[true]").getVariables()).to.eql(expected);
    });
  }

  for (const [route, compile] of Object.entries(ROUTES)) {
    describe(`that is ${route}`, () => {
      it('is curried', async () => {
        const script = compile({}, '[a, b, c]', 'a', 'b', 'c');
        const curried = script.curry(1).curry(2);
        expect([curried.execute(null, 3), curried.run({ args: [3, 4] }).value]).to.eql([
          [1, 2, 3],
          [1, 2, 3],
        ]);
        expect([await curried.evaluateAsync(), await curried.executeAsync({}, 3)]).to.eql([
          [1, 2, null],
          [1, 2, 3],
        ]);
        expect(script.evaluate()).to.eql([null, null, null]);
      });

      it('has options and limits for one run', async () => {
        const logger = recordingLogger();
        const script = compile({ logger }, 'x / 3b');
        const valueWith = (options, context) => script.run({ options, context }).value;
        expect(valueWith({ silent: true })).to.equal(null);
        expect(String(valueWith({ strict: false, strictArithmetic: false }))).to.equal('0');
        expect(String(valueWith({ mathContext: { precision: 3 } }, { x: 1 }))).to.equal('0.333');
        expect((await script.runAsync({ options: { silent: true } })).value).to.equal(null);
        failure(() => script.run({ context: { x: 1 }, limits: { steps: 1 } }), 'limit');
        failure(() => script.execute(), 'variable');
      });

      it('runs inside itself', () => {
        const script = compile({}, 'var mine = n; n == 0 ? 0 : again(n - 1) + mine', 'n');
        const context = { again: (n) => script.execute(context, n) };
        expect(script.execute(context, 4)).to.equal(10);
      });
    });
  }
});

describe('an error', () => {
  const boom = new RangeError('boom');
  function explode() {
    throw boom;
  }

  for (const [kind, name, source, subject] of [
    ['syntax', 'Parsing', '1 +', {}],
    ['feature', 'Feature', 'x => x', {}],
    ['variable', 'Variable', 'missing', { variable: 'missing' }],
    ['property', 'Property', "'a'.nope", { property: 'nope' }],
    ['method', 'Method', 'nope()', { method: 'nope' }],
    ['operator', 'Operator', '1 / 0', {}],
    ['annotation', 'Annotation', '@a 1', { cause: boom }],
    ['throw', 'Throw', 'throw 2.0', { value: 2 }],
    ['host', 'Host', 'explode()', { cause: boom }],
    ['limit', 'Limit', 'while (true);', { limit: 'steps' }],
  ]) {
    it(`of kind ${kind} is a JexlException.${name}`, () => {
      class Context extends Map {
        processAnnotation = explode;
      }
      const jexl = new JexlEngine({ limits: { steps: 1e4 } });
      const error = failure(() => jexl.createScript(source).execute(new Context([['explode', explode]])), kind);
      expect(error).to.be.instanceOf(JexlException[name]).and.instanceOf(Error);
      for (const [key, value] of Object.entries(subject)) expect(error[key]).to.equal(value);
      expect(error.info.line).to.equal(1);
    });
  }

  it('of kind cancel or bytecode has its class too', () => {
    const jexl = new JexlEngine();
    expect(() => jexl.createScript('1').run({ signal: AbortSignal.abort() })).to.throw(JexlException.Cancel);
    expect(() => jexl.load(new Uint8Array(9))).to.throw(JexlException.Bytecode);
  });

  for (const [route, compile] of Object.entries(ROUTES)) {
    it(`has its place, a caret and the script's stack, ${route}`, () => {
      const script = compile({}, 'function f(n) {\n  n + oops\n}\nf(1)', { name: 'rule.jexl', line: 10 });
      const error = failure(
        () => script.execute(),
        'variable',
        "rule.jexl:11:7: variable 'oops' is undefined\n    n + oops\n        ^",
      );
      expect(error.info).to.eql({ name: 'rule.jexl', line: 11, column: 7 });
      expect(error.scriptStack.map((frame) => [frame.function, frame.line])).to.eql([
        ['f', 11],
        ['', 13],
      ]);
    });

    class Bomb {
      constructor(now) {
        if (now) explode();
      }
      get field() {
        return explode();
      }
      set field(value) {
        explode();
      }
      method = explode;
      toString = explode;
      [Symbol.iterator] = explode;
    }
    for (const source of [
      'explode()',
      'ns:explode()',
      'bomb.field',
      'bomb.field = 1',
      'bomb.method()',
      "'' + bomb",
      'for (x : bomb) x',
      "new('Bomb', true)",
      'lazy',
      'data.lazy',
    ]) {
      it(`from the host in ${source} has the position and the cause, ${route}`, () => {
        const lazily = (object) => Object.defineProperty(object, 'lazy', { get: explode });
        const script = compile({ namespaces: { ns: { explode } }, classes: { Bomb } }, `1;\n${source}`);
        const error = failure(
          () => script.execute(lazily({ explode, bomb: new Bomb(), data: lazily({}) })),
          'host',
          'boom',
        );
        expect(error.cause).to.equal(boom);
        expect(error.info.line).to.equal(2);
      });
    }
  }
});
