import { expect } from 'chai';
import { JexlEngine, JexlException, JexlFeatures } from 'jexl-vm';
import { RESTRICTION_NAMES } from '../../../dist/compiler/features.js';
import { decode, encode } from '../../../dist/compiler/bytecode/codec.js';
import { DEFAULT_LIMITS } from '../../../dist/runtime/errors/limits.js';
import { bytesOf, Flag, instruction, Op } from './craft.js';

const permissive = new JexlEngine({ features: { fatArrow: true } });
const compiled = (source) => permissive.createScript(source, 'p').toBytes();
const load = (bytes, features) => new JexlEngine({ features }).load(bytes);

/** Bytes that claim to use no feature. */
function lying(source) {
  return encode({ ...decode(compiled(source), DEFAULT_LIMITS), features: [] }, true);
}

/** What the code shows. */
const EVIDENT = {
  localVar: ['var x = 1'],
  sideEffect: ['x = 1', 'p.x = 1', 'p[0] = 1', 'p++', '--p', 'p += 1'],
  sideEffectGlobal: ['x = 1', 'x.y = 1', 'x.y.z += 1'],
  arrayReferenceExpr: ['p[i]', 'p[i] = 1'],
  newInstance: ["new('A')"],
  loops: ['while (p);', 'do { } while (p < 1)', 'for (;;) { }', 'for (p : xs) break;'],
  lambda: ['f(x -> x)'],
  methodCall: ['p.f()'],
  structuredLiteral: ['[p]', 'f({p})', 'f({p: 1})', '1 .. p', 'p =~ [1, 2]'],
  pragma: ['#pragma a 1\n1'],
  namespacePragma: ['#pragma jexl.namespace.m java.lang.Math\n1', "#pragma jexl.module.m '1'\n1"],
  importPragma: ['#pragma jexl.import java.util\n1'],
  annotation: ['@a 1'],
};

/** What is only a matter of spelling. */
const DECLARED = { pragmaAnywhere: ['1;\n#pragma a 1\n'], thinArrow: ['f(x -> x)'], fatArrow: ['f(x => x)'] };

describe("the loading engine's features", () => {
  it('are all tried here', () => expect(Object.keys({ ...EVIDENT, ...DECLARED })).to.have.members(RESTRICTION_NAMES));

  for (const [feature, sources] of Object.entries({ ...EVIDENT, ...DECLARED })) {
    it(`refuse ${feature}${feature in EVIDENT ? ', even if the bytes deny it' : ''}`, () => {
      for (const source of sources) {
        for (const bytes of feature in EVIDENT ? [compiled(source), lying(source)] : [compiled(source)]) {
          load(bytes, { [feature]: true });
          expect(() => load(bytes, { [feature]: false }), source).to.throw(JexlException.Feature, `'${feature}'`);
        }
      }
    });
  }

  const RULES = [
    ['var x = 1; var x = 2', { lexical: true }, "'lexical'"],
    ['var x = 1; f(() -> x = 2)', { constCapture: true }, "'constCapture'"],
    ['var x = 1', { reservedNames: ['x'] }, "'x' is a reserved name"],
    ['f(x -> 1)', { reservedNames: ['x'] }, "'x' is a reserved name"],
  ];
  for (const [source, features, message] of RULES) {
    it(`refuse ${source} under ${JSON.stringify(features)}`, () => {
      expect(() => load(lying(source), features)).to.throw(JexlException.Feature, message);
    });
  }

  it("let a reserved name be the host's parameter, also when it is captured", () => {
    expect(load(compiled('(() -> p)()'), { reservedNames: ['p'] }).execute({}, 4)).to.equal(4);
  });

  it('accept what they would compile', () => {
    const bytes = compiled("p > 1 && a.b['c'] == `x${p}` ? (f(p)) : 0");
    expect(load(bytes, JexlFeatures.createNone()).execute({ a: { b: { c: 'x2' } }, f: (n) => -n }, 2)).to.equal(-2);
  });

  it('end a local with its block if they are lexicalShade', () => {
    const bytes = compiled('if (p) { var x = 1; } x');
    expect(load(bytes).execute({}, true)).to.equal(1);
    expect(() => load(bytes, { lexicalShade: true }).execute({}, true)).to.throw(JexlException, 'its block has ended');
  });

  it('keep crafted code from assigning through the name of an antish function', () => {
    const code = [
      instruction(Op.GetPath, { list: [~0], flags: Flag.Prefix, target: 3 }),
      instruction(Op.CheckOwner, { c: ~1, target: 3 }),
      instruction(Op.SetProperty, { a: ~0, c: ~1 }),
      instruction(Op.Return),
    ];
    const context = { 'user.role': 'guest' };
    const bytes = bytesOf({ constants: ['user', 'role'], code });
    expect(() => load(bytes, { sideEffectGlobal: false }).execute(context)).to.throw(JexlException);
    expect(context).to.deep.equal({ 'user.role': 'guest' });
  });
});
