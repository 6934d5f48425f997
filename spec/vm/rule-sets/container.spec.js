import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { JexlEngine, JexlException, JexlLoader, UnifiedJEXL } from 'jexl-vm';
import { createRuleEngine, RuleSet } from 'jexl-vm/rules';
import { ByteWriter } from '../../../dist/compiler/bytecode/bytes.js';
import { HEADER_SIZE, seal } from '../../../dist/compiler/bytecode/envelope.js';
import { matchesOf, SET_SAMPLES } from '../../formats/samples.js';

const RULE_SET = 0x53;
const jexl = new JexlEngine();
const loader = new JexlLoader();
const SCRIPT = jexl.createScript('true').toBytes();

/** A set that no engine stored. `write` gives its directory. */
function crafted(write, ...scripts) {
  const writer = new ByteWriter();
  write(writer);
  const directory = Buffer.from(writer.finish(HEADER_SIZE + 4));
  directory.writeUInt32LE(directory.length - HEADER_SIZE - 4, HEADER_SIZE);
  return seal(Uint8Array.from(Buffer.concat([directory, ...scripts])), RULE_SET);
}

function listing(...entries) {
  return (writer) =>
    writer.list(entries, ([id, ...sizes]) => {
      writer.unsigned(1);
      writer.double(id);
      for (const size of sizes) writer.unsigned(size);
    });
}

describe('a stored rule set', () => {
  const set = new RuleSet(jexl, [{ id: 'a', when: 'n > 1', then: 'for (let i : 1..n) {}; n' }]);
  const bytes = set.toBytes();

  for (const name of SET_SAMPLES) {
    it(`of format 1, ${name}, gives its matches, and is written back as it was read`, () => {
      const read = (extension) => readFileSync(new URL(`../../formats/1/sets/${name}.${extension}`, import.meta.url));
      for (const engine of [loader, createRuleEngine({ jit: 'always' })]) {
        const stored = RuleSet.load(engine, read('bin'));
        expect(matchesOf(stored)).to.equal(String(read('result')));
        expect(Buffer.from(stored.toBytes())).to.deep.equal(read('bin'));
      }
    });
  }

  it('shares nothing with the bytes that it came from', () => {
    const given = Buffer.from(bytes);
    const loaded = RuleSet.load(loader, given);
    given.fill(0);
    expect(loaded.first({ n: 2 })).to.deep.equal({ id: 'a', value: 2 });
  });

  it('loads from an ArrayBuffer, without its source, and takes more rules', () => {
    const stripped = set.toBytes({ source: false });
    expect(Buffer.from(stripped).includes('n > 1')).to.equal(false);
    const grown = RuleSet.load(jexl, stripped.buffer).with([{ id: 'b', when: 'n > 0' }]);
    expect(RuleSet.load(loader, grown.toBytes()).matches({ n: 2 })).to.deep.equal(['a', 'b']);
  });

  it("holds every rule to the loader's features and limits at once", () => {
    const load = (options) => () => RuleSet.load(new JexlLoader(options), bytes);
    expect(load({ features: { loops: false } })).to.throw(JexlException.Feature, "in rule 'a'");
    expect(load({ limits: { sourceLength: 10 } })).to.throw(JexlException.Limit, "in rule 'a'");
  });

  it('is refused if it is cut anywhere, or any byte is changed', () => {
    for (let at = 0; at < bytes.length; at++) {
      expect(() => RuleSet.load(loader, bytes.subarray(0, at))).to.throw(JexlException.Bytecode, 'truncated');
      expect(() => RuleSet.load(loader, bytes.with(at, bytes[at] ^ 4))).to.throw(JexlException.Bytecode);
    }
  });

  it('is not taken for a script', () => {
    expect(() => loader.load(bytes)).to.throw(JexlException.Bytecode, 'use RuleSet.load');
  });

  const template = new UnifiedJEXL(jexl).createTemplate('a').toBytes();
  const { length } = SCRIPT;
  const tooMany = (writer) => writer.list(new Array(250_001), () => writer.unsigned(0));
  for (const [what, make, message] of [
    ['a script', () => SCRIPT, 'holds a script, not a rule set'],
    ['text', () => 'id,when', 'must be a Uint8Array'],
    ['a header alone', () => seal(new Uint8Array(HEADER_SIZE), RULE_SET), 'no directory'],
    ['one id twice', () => crafted(listing([1, length, 0], [1, length, 0]), SCRIPT, SCRIPT), 'two rules have the id 1'],
    ['an id that is NaN', () => crafted(listing([NaN, length, 0]), SCRIPT), 'an id is not'],
    ['a rule without a when', () => crafted(listing([1, 0, length]), SCRIPT), 'in rule 1'],
    ['a script that is not listed', () => crafted(listing([1, length, 0]), SCRIPT, SCRIPT), 'does not fit'],
    ['a script that is not there', () => crafted(listing([1, length, length]), SCRIPT), 'does not fit'],
    ['a template', () => crafted(listing([1, length, template.length]), SCRIPT, template), 'it is a template'],
    ['too many rules', () => crafted(tooMany), 'at most 250000 rules'],
    ['too many bytes', () => new Uint8Array(2 ** 28 + 1), 'at most 268435456 bytes'],
  ]) {
    it(`is not ${what}`, () => expect(() => RuleSet.load(loader, make())).to.throw(JexlException, message));
  }
});
