import { crc32 } from 'node:zlib';
import { expect } from 'chai';
import { JexlEngine, JexlException } from 'jexl-vm';
import { HEADER_SIZE, seal } from '../../../dist/compiler/bytecode/envelope.js';

const jexl = new JexlEngine();
const BYTES = jexl.createScript("var s = 0.5; for (var x : xs) s += x; 'é' + s", 'xs').toBytes();

const sealed = (...body) => seal(Uint8Array.from([...Array(HEADER_SIZE).fill(0), ...body]));

function expectRefusal(bytes, message) {
  expect(() => jexl.load(bytes)).to.throw(JexlException.Bytecode, message);
}

describe('the container', () => {
  it('starts with the magic number, the format, the length and the CRC-32', () => {
    const header = Buffer.from(BYTES);
    expect([...BYTES.subarray(0, 6)]).to.deep.equal([0x89, 0x4a, 0x58, 0x4c, 1, 0]);
    expect(header.readUInt32LE(6)).to.equal(BYTES.length);
    expect(header.readUInt32LE(10)).to.equal(crc32(BYTES.subarray(HEADER_SIZE)));
  });

  it('is refused as truncated wherever it is cut', () => {
    for (let length = 0; length < BYTES.length; length++) expectRefusal(BYTES.subarray(0, length), 'is truncated');
  });

  it('is refused as damaged whichever bit of its checksum or content flips', () => {
    for (let bit = 10 * 8; bit < BYTES.length * 8; bit++)
      expectRefusal(BYTES.with(bit >> 3, BYTES[bit >> 3] ^ (1 << (bit & 7))), 'its checksum does not match');
  });

  const REFUSALS = [
    ['source text', new TextEncoder().encode('1 + 2'), 'this is not jexl-vm bytecode'],
    ['a PNG file', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10), 'this is not jexl-vm bytecode'],
    ['a newer format', BYTES.with(4, 2), 'the newer format version 2, and this jexl-vm reads 1'],
    ['format 0', BYTES.with(4, 0), 'is damaged: there is no format version 0'],
    ['bytes after the end', Uint8Array.of(...BYTES, 13, 10), 'is damaged: 2 bytes follow its end'],
    ['a string', 'bytes', "must be a Uint8Array, not 'bytes'"],
    ['an empty body', sealed(), 'it ends in the middle of a field'],
    ['a false count', sealed(0xff, 0x7f), 'a list runs past the end'],
    ['a number of 32 bits', sealed(0x80, 0x80, 0x80, 0x80, 0x08), 'a number is too large'],
    ['an unknown kind of program', sealed(0, 9), 'unknown kind of program 9'],
    ['an unknown feature', sealed(0, 0, 0, 0, 1, 99), 'unknown feature 99'],
    ['an unknown opcode', sealed(0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0xff, 1), 'unknown opcode 255'],
    ['a text outside the block', sealed(0, 0, 0, 0, 0, 0, 1, 5), 'a text runs past the end'],
    ['a field too many', seal(Uint8Array.of(...BYTES, 0)), 'something follows the last field'],
  ];
  for (const [what, bytes, message] of REFUSALS) it(`refuses ${what}`, () => expectRefusal(bytes, message));

  it('loads from a Buffer, an ArrayBuffer and a view into a larger array', () => {
    for (const input of [Buffer.from(BYTES), BYTES.slice().buffer, Uint8Array.of(7, ...BYTES, 7).subarray(1, -1)])
      expect(jexl.load(input).execute({}, [1, 2])).to.equal('é3.5');
  });

  it('is copied, so that a later change to it reaches nothing', () => {
    const bytes = BYTES.slice();
    const script = jexl.load(bytes);
    bytes.fill(0);
    expect(script.execute({}, [1])).to.equal('é1.5');
  });

  it('is the same for the same source, in any engine, and after running and loading', () => {
    const source = "var f = x -> x * 1.5 + NaN; {'a': f(2), 'b': `${1h}`}";
    const bytes = jexl.createScript(source).toBytes();
    const other = new JexlEngine({ strict: false, safe: false, jit: 'always', debug: true }).createScript(source);
    other.execute();
    expect(other.toBytes()).to.deep.equal(bytes);
    expect(jexl.load(bytes).toBytes()).to.deep.equal(bytes);
  });

  it('keeps positions, but no text, when it is stripped', () => {
    const bytes = jexl.createScript('1; // secret\n  missing', { name: 'rule' }).toBytes({ source: false });
    expect(Buffer.from(bytes).includes('secret')).to.equal(false);
    expect(() => jexl.load(bytes).execute()).to.throw(/^rule:2:3: variable 'missing' is undefined$/);
  });
});
