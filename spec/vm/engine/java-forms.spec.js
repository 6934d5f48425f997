// The forms in which host code from JEXL 2 and 3 calls the API.
import { expect } from 'chai';
import { JexlArithmetic, JexlBuilder, JexlEngine, JexlFeatures, UnifiedJEXL } from 'jexl-vm';
import { failure, recordingLogger } from './support.js';

describe("Java's forms", () => {
  const jexl = new JexlEngine();
  const info = jexl.createInfo('sum.jexl', 3, 0);

  it('of the engine', () => {
    const logger = recordingLogger();
    const arithmetic = new JexlArithmetic();
    const engine = new JexlEngine(null, arithmetic, { n: { one: () => 1 } }, logger);
    engine.setSilent(true);
    expect([engine.createExpression('n:one()').evaluate(), engine.createExpression('x').evaluate()]).to.eql([1, null]);
    expect([engine.getArithmetic(), logger.errors.length, engine.getCharset()]).to.eql([arithmetic, 1, 'utf-8']);
    failure(() => new JexlEngine(null, 'strict', null, null), 'host', "'arithmetic'");
  });

  it('of createScript and createExpression', () => {
    for (const script of [
      jexl.createScript('a + b', info, ['a']),
      jexl.createScript(info, 'a + b', 'a'),
      jexl.createScript(null, info, 'a + b', ['a']),
      jexl.createScript(new JexlFeatures(), info, 'a + b', 'a'),
    ]) {
      expect(script.callable({ b: 1 }, 2).call()).to.equal(3);
      expect(failure(() => script.execute({}, 2), 'variable').info).to.eql({ name: 'sum.jexl', line: 3, column: 5 });
    }
    expect(jexl.createScript(null, null, 'a + 1', 'a').execute({}, 2)).to.equal(3);
    expect(jexl.createScript(null, info, new TextEncoder().encode('3')).execute()).to.equal(3);
    expect(jexl.createScript('a', null, ['a']).getParameters()).to.eql(['a']);
    expect(jexl.createScript('a', info, null).getParameters()).to.eql([]);
    expect(failure(() => jexl.createExpression(info, '1 +'), 'syntax').info.name).to.equal('sum.jexl');
    failure(() => jexl.createScript(new JexlFeatures().loops(false), null, 'while (a);'), 'feature');
  });

  it('are refused where they could be misread', () => {
    failure(() => jexl.createScript(null, 'a'), 'host', 'the source must be');
    failure(() => jexl.createScript(new URL('file:///a.jexl'), 'a'), 'host', 'readScript');
    failure(() => jexl.createScript('a', { parameters: ['a'] }, 'b'), 'host', 'twice');
    failure(() => jexl.createJxltEngine().createTemplate('%', '% x = 1\n${x}'), 'host', '{ prefix }');
  });

  it("of the builder's values for off", () => {
    const builder = new JexlBuilder().cache(-1).cacheThreshold(-1).stackOverflow(5).stackOverflow(-1);
    expect([builder.cache(), builder.cacheThreshold(), builder.stackOverflow()]).to.eql([0, 1024, 1000]);
    expect(builder.namespaces({ a: {} }).namespaces(null).sandbox(null).namespaces()).to.equal(undefined);
    expect(builder.imports('a', 'b').imports()).to.eql(['a', 'b']);
    expect(builder.imports(new Set(['c'])).imports()).to.eql(['c']);
  });

  it('of the arithmetic', () => {
    const rounding = new JexlArithmetic(false, { precision: 5, rounding: 'HALF_UP' }, 2);
    expect([rounding.isStrict(), rounding.getMathContext().precision, rounding.getMathScale()]).to.eql([false, 5, 2]);
    const arithmetic = new JexlArithmetic(true, null, -(2 ** 31));
    expect(arithmetic.getMathScale()).to.equal(null);
    expect(['bitwiseAnd', 'bitwiseOr', 'bitwiseXor'].map((name) => arithmetic[name](6, 3))).to.eql([2, 7, 5]);
    expect([arithmetic.logicalNot(true), arithmetic.matches('ab', 'a.'), arithmetic.isEmpty([])]).to.eql([
      false,
      true,
      true,
    ]);
    failure(() => arithmetic.toLong(true, '7'), 'host', 'no flag');
    failure(() => arithmetic.size(5, 7), 'host', 'no default');
  });

  describe('of templates', () => {
    const jxlt = jexl.createJxltEngine();

    it('create them', () => {
      expect(new UnifiedJEXL(jexl, 32).createExpression(info, '${1 + 1}').evaluate()).to.equal(2);
      expect(jxlt.createTemplate(info, '${a}', 'a').render({}, 1)).to.equal('1');
      const original = jxlt.createExpression('${a}#{a}');
      expect(original.prepare({ a: 1 }).prepare({ a: 2 }).getSource()).to.equal(original);
    });

    it('prepare them with arguments', () => {
      const template = jxlt.createTemplate('$$ let c = 0\n${a}-#{a}-${b}-${v}-${c}', 'a', 'b');
      expect(template.prepare({ v: 5 }, 7).render({ v: 6 }, 8, 9)).to.equal('7-8-9-5-0');
      expect(template.prepare({ v: 5 }, 1, 2, 3).render({}, 8, 9)).to.equal('1-8-2-5-0');
      expect(template.curry(1).prepare({ v: 5 }, 2).render({}, 9)).to.equal('1-1-2-5-0');
    });

    it('give them a prefix of their own', () => {
      const text = '% if (v) {\n  % var k = 2\n$$ ${k}\n% }\n';
      expect(jxlt.createTemplate(text, { prefix: '%' }).render({ v: true })).to.equal('$$ 2\n');
      expect(new UnifiedJEXL(jexl, { prefix: '<?' }).createTemplate('<? var k = 2\nx <? ${k}').render()).to.equal(
        'x <? 2',
      );
      expect(['%', '!'].map((prefix) => jxlt.createTemplate('% 1', { prefix }).render())).to.eql(['', '% 1']);
    });

    it('give them signs of their own', () => {
      const signed = jexl.createJxltEngine(true, 8, '%', '@');
      const evaluate = (text) => signed.parse(text).evaluate({ v: 5 });
      expect(evaluate('%{v} @{v} ${v} #{v} \\%{v} \\${v} %{`${v}`}')).to.equal('5 5 ${v} #{v} %{v} \\${v} 5');
      expect(signed.parse('%{v} @{v} @{%{v}}').prepare({ v: 5 }).asString()).to.equal('5 %{v} %{5}');
      expect(signed.parse('%{v}').prepare({ v: 5 }).evaluate()).to.equal(5);
      for (const signs of [
        ['{', '#'],
        ['ab', '#'],
        ['#', '#'],
      ])
        failure(() => jexl.createJxltEngine(true, 8, ...signs), 'host', 'immediate');
    });

    it('never take a prepared value for code', () => {
      const template = new UnifiedJEXL(jexl, { prefix: '!!', immediate: '%' }).createTemplate('%{v}\n!%{v}');
      for (const v of ['!! x = 1', '! x = 1', 'a\n!! x = 1', '%{x} #{x} \\'])
        expect(template.prepare({ v }).render()).to.equal(`${v}\n!${v}`);
    });
  });
});
