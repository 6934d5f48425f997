// Where Apache Commons JEXL 3.7.0 is plainly wrong, a script gets what its author would expect. See docs/java.md.
import { expect } from 'chai';
import { Decimal, JexlEngine, UnifiedJEXL } from 'jexl-vm';
import { errorOf } from './support.js';

const run = (source, options, context = {}) => new JexlEngine(options).createScript(source).execute(context);
const unified = (options) => new UnifiedJEXL(new JexlEngine(options));

describe('where the Java engine is plainly wrong', () => {
  for (const [source, value] of [
    ['`9999999999`', 9999999999],
    ['let i = 0; `${i++},${i}`', '0,1'],
    ["'a cat' =~ ~/.*\\bcat/", true],
    ['if (false); else 2', 2],
    ['var s = 0; for (let i : 1..3) if (i == 3) break; else s += i; s', 3],
    ['if (false) return; else 2', 2],
    ['for (var i = 0; i < 3; i++); i', 3],
    ["var s = ''; for (let i : 1..2) { switch (i) { case 1: continue; default: s += 'd'; } s += i; } s", 'd2'],
    ['(x -> [x, x])(1)[1]', 1],
    ['var xs = [1]; xs?[9]', null],
    ["var m = {'a': null}; m['a']?['b']", null],
    ['var f = x -> 1; var g = x -> 2; [f == g, f == f]', [false, true]],
  ]) {
    it(`${source} is ${JSON.stringify(value)}`, () => expect(run(source)).to.deep.equal(value));
  }

  for (const [source, kind, features] of [
    ['~/(/', 'syntax'],
    ['1 + a = 2', 'syntax'],
    ['throw', 'syntax'],
    ['switch (1) { case a: 2 }', 'syntax'],
    ['const c = 1; for (c : [2]) c', 'syntax'],
    ['for (e : xs) e', 'feature', { sideEffectGlobal: false }],
    ['function f() {}', 'feature', { reservedNames: ['f'] }],
    ['var a = 1; () -> { for (a : [2]) a }', 'feature', { constCapture: true }],
  ]) {
    it(`${source} is refused with a ${kind} error`, () => {
      expect(errorOf(() => new JexlEngine({ features }).createScript(source)).kind).to.equal(kind);
    });
  }

  for (const [source, kind] of [
    ["try { return 1 } finally { throw 'y' }", 'throw'],
    ['var a = 1; a += null', 'operator'],
  ]) {
    it(`${source} throws`, () => expect(errorOf(() => run(source)).kind).to.equal(kind));
  }

  it('keeps a negative decimal a decimal', () => {
    expect(run('-1.10b')).to.be.instanceOf(Decimal);
    expect(String(run('-1.10b'))).to.equal('-1.10');
  });

  it('lets ?. pass an undefined variable whatever the options', () => {
    expect(run('a?.b', { safe: false, antish: false })).to.equal(null);
  });

  it('lets no function overwrite a shared constant', () => {
    const source = 'const a = 1; var f = () -> { var a = 2; a }; [f(), a]';
    expect(run(source, { features: { referenceCapture: true } })).to.deep.equal([2, 1]);
  });

  it('applies #pragma jexl.options to its own script alone', () => {
    const jexl = new JexlEngine();
    expect(jexl.createScript("#pragma jexl.options '-strict'\nghost").execute()).to.equal(null);
    expect(errorOf(() => jexl.createScript('ghost').execute()).kind).to.equal('variable');
  });

  it('holds a template to the features', () => {
    const templates = unified({ features: { loops: false } });
    expect(errorOf(() => templates.createTemplate('$$ for (let x : xs)\n${x}')).kind).to.equal('feature');
  });

  it('leaves the backslashes of an interpolated value', () => {
    const context = { v: 'a\\\\b\\$', n: 1 };
    const expression = unified().parse('${v} #{n}');
    expect(expression.evaluate(context)).to.equal('a\\\\b\\$ 1');
    expect(expression.prepare(context).evaluate(context)).to.equal('a\\\\b\\$ 1');
  });

  it('allows back quotes and named functions in a template', () => {
    const template = unified().createTemplate('$$ function f(x) { `<${x}>` }\n${f(1)} ${`b${2}`}');
    expect(template.render()).to.equal('<1> b2');
  });

  it('gives a JexlException for adding to a list inside its loop', () => {
    const error = errorOf(() => run('for (let x : xs) xs.add(x)', {}, { xs: [1, 2] }));
    expect(error.kind).to.not.equal('limit');
    expect(error.message).to.contain('changed');
  });
});
