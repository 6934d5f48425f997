import { expect } from 'chai';
import { JexlEngine, JexlException } from '../../../dist/vm/index.js';
import { ByteReader, ByteWriter } from '../../../dist/compiler/bytecode/bytes.js';
import { readConstant } from '../../../dist/compiler/bytecode/constant-codec.js';
import { DEFAULT_LIMITS } from '../../../dist/runtime/errors/limits.js';

const ConstantTag = { Long: 7, BigInteger: 8, Decimal: 9, Pattern: 10 };

const jexl = new JexlEngine();
const reloaded = (source) => jexl.load(jexl.createScript(source).toBytes({ source: false }));

function read(tag, text) {
  const writer = new ByteWriter();
  writer.unsigned(tag);
  writer.text(text);
  return readConstant(new ByteReader(writer.finish(0), 0, () => {}), DEFAULT_LIMITS);
}

describe('stored constants', () => {
  const TEXTS = {
    127: '127',
    128: '128',
    2147483647: '2147483647',
    2147483648: '2147483648',
    '-1': '-1',
    '9007199254740993': '9007199254740993',
    '9223372036854775807': '9223372036854775807',
    '123456789012345678901234567890h': '123456789012345678901234567890',
    0.1: '0.1',
    '2.0': '2.0',
    '-0.0': '-0.0',
    '4.9e-324': '4.9E-324',
    '1.7976931348623157e308': '1.7976931348623157E308',
    NaN: 'NaN',
    '1.10b': '1.10',
    '0.000b': '0.000',
    '1e-400b': '1E-400',
    '1.0e5b': '1.0E+5',
    "'\\u0000é😀'": '\0é😀',
    "'\\ud800'": '\ud800',
    '~/a\\/[\\d]/': 'a/[\\d]',
  };
  for (const [literal, text] of Object.entries(TEXTS)) {
    it(`keep the exact value of ${literal}`, () => {
      expect(reloaded(`\`=\${${literal}}\``).execute()).to.equal(`=${text}`);
      expect(reloaded(literal).execute()).to.deep.equal(jexl.createScript(literal).execute());
    });
  }

  it('keep equal numbers of different kinds apart', () => {
    expect(reloaded("'' + [3 / 2, 3.0 / 2, 3h / 2, 3.00b / 2, '3' + 2]").execute()).to.equal('[1, 1.5, 1, 1.50, 32]');
    expect(reloaded('[3, 3h]').execute()).to.deep.equal([3, 3n]);
  });

  it('may be more than 65,536, and longer than that', () => {
    const roomy = new JexlEngine({ limits: { sourceLength: 1_000_000 } });
    const numbers = Array.from({ length: 70_000 }, (_, i) => i);
    const bytes = roomy.createScript(`['${'é'.repeat(70_000)}'.length(), ${numbers}]`).toBytes();
    expect(roomy.load(bytes).execute()).to.deep.equal([70_000, ...numbers]);
  });

  const REFUSALS = [
    ['an unknown kind', 99, '', 'Bytecode', 'unknown kind of constant 99'],
    ['an integer with letters', ConstantTag.Long, '0x10', 'Bytecode', 'other characters than digits'],
    ['an empty big integer', ConstantTag.BigInteger, '', 'Bytecode', 'other characters than digits'],
    ['a decimal that is none', ConstantTag.Decimal, '1.2.3', 'Bytecode', 'a decimal is not a number'],
    ['a broken pattern', ConstantTag.Pattern, '(', 'Bytecode', 'a pattern that cannot run'],
    ['a long integer', ConstantTag.BigInteger, '7'.repeat(10_001), 'Limit', 'limits.digits'],
    ['a long decimal', ConstantTag.Decimal, `7.${'7'.repeat(10_000)}`, 'Limit', 'limits.digits'],
    ['a large exponent', ConstantTag.Decimal, '1E+10001', 'Limit', 'limits.digits'],
  ];
  for (const [what, tag, text, type, message] of REFUSALS)
    it(`refuse ${what}`, () => expect(() => read(tag, text)).to.throw(JexlException[type], message));
});
