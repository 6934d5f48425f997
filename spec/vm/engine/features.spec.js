import { expect } from 'chai';
import { JexlEngine, JexlFeatures, UnifiedJEXL } from 'jexl-vm';
import { JexlLoader } from 'jexl-vm/load';
import { failure, run } from './support.js';

/** Each flag that forbids something, with a source that needs it. */
const NEEDS = {
  localVar: 'var a = 1',
  sideEffect: 'var a = 1; a += 1',
  sideEffectGlobal: 'g = 1',
  arrayReferenceExpr: 'g[g]',
  newInstance: "new('java.util.ArrayList')",
  loops: 'while (g) { }',
  lambda: 'f(function() { 1 })',
  methodCall: 'g.size()',
  structuredLiteral: '[1]',
  pragma: '#pragma a 1',
  namespacePragma: '#pragma jexl.namespace.m java.lang.Math',
  importPragma: '#pragma jexl.import java.util',
  pragmaAnywhere: '1;\n#pragma a 1',
  annotation: '@a { 1; }',
  thinArrow: 'f(x -> x)',
  fatArrow: 'f(x => x)',
};

const asTemplate = (source) => `${source.replace(/^/gm, '$$$$ ')}\n`;

function refusedBy(features) {
  const jexl = new JexlEngine({ features });
  return Object.keys(NEEDS).filter((flag) => {
    try {
      return !jexl.createScript(NEEDS[flag]);
    } catch (error) {
      return error.kind === 'feature';
    }
  });
}

describe('JexlFeatures', () => {
  for (const [flag, source] of Object.entries(NEEDS)) {
    it(`enforces ${flag} in scripts, templates and stored bytes`, () => {
      const [on, off] = [true, false].map((value) => new JexlEngine({ features: { [flag]: value } }));
      const bytes = on.createScript(source).toBytes();
      new UnifiedJEXL(on).createTemplate(asTemplate(source));
      for (const attempt of [
        () => off.createScript(source),
        () => on.createScript(source, { features: new JexlFeatures()[flag](false) }),
        () => new UnifiedJEXL(off).createTemplate(asTemplate(source)),
        () => new JexlLoader({ features: { [flag]: false } }).load(bytes),
      ]) {
        failure(attempt, 'feature', `'${flag}'`);
      }
    });
  }

  it('reaches placeholders, also those compiled while running', () => {
    const unified = new UnifiedJEXL(new JexlEngine({ features: { methodCall: false } }));
    failure(() => unified.parse('#{a.size()}'), 'feature');
    failure(() => unified.createTemplate('${a.size()}'), 'feature');
    failure(() => unified.parse('#{${code}}').evaluate({ code: "'a'.size()" }), 'feature');
  });

  it("leaves a template's own output alone", () => {
    const unified = new UnifiedJEXL(new JexlEngine({ features: JexlFeatures.createNone() }));
    expect(unified.createTemplate('${a} #{b}').prepare({ a: 1 }).render({ b: 2 })).to.equal('1 2');
  });

  for (const [features, source, byDefault, changed] of [
    [{ comparatorNames: false }, 'var eq = 1; eq', 'syntax', 1],
    [{ register: true }, '#0 ?? 1', 'syntax', 1],
    [{ lexical: true }, 'var a = 1; var a = 2', 2, 'syntax'],
    [{ lexicalShade: true }, '{ var a = 1; } a', 1, 'syntax'],
    [{ constCapture: true }, 'var t = 0; var f = () -> ++t; f()', 1, 'feature'],
    [{ referenceCapture: true }, 'var t = 0; var f = () -> ++t; f(); t', 0, 1],
    [{ ambiguousStatement: true }, '1 2', 'syntax', 2],
    [{ namespaceIdentifier: true }, 'false ? a : add(1, 2)', 'syntax', 3],
    [{ reservedNames: ['taken'] }, 'var taken = 1', 1, 'feature'],
    [{ script: false }, '1; 2', 2, 2],
  ]) {
    it(`reads ${source} under ${JSON.stringify(features)}`, () => {
      for (const [options, expected] of [
        [{}, byDefault],
        [{ features }, changed],
      ]) {
        if (typeof expected === 'string') failure(() => run(source, {}, options), expected);
        else expect(run(source, {}, options)).to.equal(expected);
      }
    });
  }

  it('ignores a second template prefix on request', () => {
    const unified = new UnifiedJEXL(new JexlEngine({ features: { ignoreTemplatePrefix: true } }));
    expect(unified.createTemplate('$$ var a = 1; $$ var b = 2;\n${a + b}').render()).to.equal('3');
  });

  for (const [preset, refused, isLexical] of [
    ['createDefault', ['fatArrow'], false],
    ['createAll', [], true],
    ['createNone', Object.keys(NEEDS), false],
    ['createScript', ['pragmaAnywhere', 'fatArrow'], true],
    [
      'createSecure',
      [
        'sideEffectGlobal',
        'newInstance',
        'pragma',
        'namespacePragma',
        'importPragma',
        'pragmaAnywhere',
        'annotation',
        'fatArrow',
      ],
      true,
    ],
  ]) {
    it(`has the preset ${preset}`, () => {
      const features = JexlFeatures[preset]();
      expect(refusedBy(features)).to.eql(refused);
      expect([features.isLexical(), features.isLexicalShade()]).to.eql([isLexical, isLexical]);
    });
  }

  it('is fluent, and is copied by an engine', () => {
    const features = new JexlFeatures().loops(false).reservedNames(new Set(['a']));
    const jexl = new JexlEngine({ features });
    expect([features.loops(), features.supportsLoops(), features.supportsLambda()]).to.eql([false, false, true]);
    expect([features.getReservedNames(), features.isReservedName('a')]).to.eql([['a'], true]);
    features.loops(true);
    failure(() => jexl.createScript(NEEDS.loops), 'feature');
  });
});
