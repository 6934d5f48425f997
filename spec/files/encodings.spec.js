import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import fc from 'fast-check';
import { JexlEngine, JexlException, UnifiedJEXL } from 'jexl-vm';
import { ChunkDecoder } from '../../dist/vm/engine/decode-text.js';

const SCRIPT = "\n// Größe\nvar s = `é\n€ 𝄞`\n\ns + '!'\n";
const TEMPLATE = '$$ var n = 2;\nПривет, ${n}\n\n';

const utf8 = (text) => Buffer.from(text);
const little = (text) => Buffer.from(text, 'utf16le');
const big = (text) => little(text).swap16();
const latin = (text) => Buffer.from(text, 'latin1');

const FORMS = Object.entries({ 'UTF-8': utf8, 'UTF-16LE': little, 'UTF-16BE': big }).flatMap(([encoding, encode]) =>
  ['', '\ufeff'].flatMap((mark) =>
    Object.entries({ LF: '\n', CRLF: '\r\n', CR: '\r' }).map(([ends, end]) => ({
      name: `${encoding} with ${ends}${mark && ' and a byte-order mark'}`,
      save: (text) => encode(mark + text.replaceAll('\n', end)),
    })),
  ),
);

describe('files as people save them', () => {
  const jexl = new JexlEngine();

  for (const { name, save } of FORMS) {
    it(`reads ${name}`, () => {
      expect(jexl.createScript(save(SCRIPT)).execute()).to.equal('é\n€ 𝄞!');
      expect(new UnifiedJEXL(jexl).createTemplate(save(TEMPLATE)).render()).to.equal('Привет, 2\n\n');
    });
  }

  it('gives the same text however the bytes are cut into chunks', () => {
    const property = fc.property(fc.constantFrom(...FORMS), fc.integer({ min: 1, max: 9 }), ({ save }, size) => {
      const [bytes, decoder] = [save(SCRIPT), new ChunkDecoder('utf-8', '')];
      const texts = [];
      for (let at = 0; at < bytes.length; at += size)
        texts.push(...decoder.decode(bytes.subarray(at, at + size), at + size >= bytes.length));
      expect(texts.join('')).to.equal(SCRIPT);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  for (const [charset, bytes, expected] of [
    ['windows-1252', latin("'\x80\x85\x93\x94\x96\x99\x9f\xe9'"), '€…“”–™Ÿé'],
    ['windows-1251', latin("'\xc4\xe0'"), 'Да'],
    ['shift_jis', latin("'\x93\xfa\x96\x7b'"), '日本'],
    ['windows-1252', utf8("\ufeff'é'"), 'é'],
    ['utf-16', big("'é'"), 'é'],
    ['utf-8', utf8("'\ufffd'"), '\ufffd'],
  ]) {
    it(`reads ${expected} under the charset ${charset}`, () =>
      expect(new JexlEngine({ charset }).createScript(bytes).execute()).to.equal(expected));
  }

  for (const [what, bytes, place, encoding] of [
    ['a legacy code page', latin("1;\r\n\r\n'caf\xe9 noir'"), '3:5', 'utf-8'],
    ['a character cut short', utf8("1;\r'€").subarray(0, -1), '2:2', 'utf-8'],
    ['a bad byte far in', Buffer.concat([utf8('//é\ufffd\n'.repeat(9999)), latin('\xff')]), '10000:1', 'utf-8'],
    ['half a surrogate pair', little("\ufeff1;\n'\ud800'"), '2:2', 'utf-16le'],
  ]) {
    it(`names the option and the place of ${what}`, () => {
      expect(() => jexl.createScript(bytes, { name: 'a.jexl' }))
        .to.throw(JexlException, `a.jexl:${place}: the bytes here are not valid ${encoding}`)
        .with.property('message')
        .that.includes("the option 'charset'");
    });
  }

  for (const bytes of ['Uint8Array.of(0, 52, 50).subarray(1)', 'Uint8Array.of(52, 50).buffer']) {
    it(`reads ${bytes} of another realm`, () => {
      expect(jexl.createScript(runInNewContext(bytes)).execute()).to.equal(42);
      expect(new UnifiedJEXL(jexl).createTemplate(runInNewContext(bytes)).render()).to.equal('42');
    });
  }

  it('refuses other typed arrays', () => {
    expect(() => jexl.createScript(Uint16Array.of(52, 50))).to.throw(JexlException, 'must be a string or a Uint8Array');
  });

  it('refuses UTF-32 by name', () => {
    expect(() => jexl.createScript(Uint8Array.of(0xff, 0xfe, 0, 0, 0x31, 0, 0, 0))).to.throw(JexlException, 'UTF-32');
  });
});
