// Work that JavaScript does unseen, and that a run must pay for in steps.
import { expect } from 'chai';
import { PathNode } from 'jexl-vm';
import { inEachMode } from './modes.js';

describe('names too long to be hashed', () => {
  const write = 'out[s + i] = 1';
  for (const [name, [action, newContext = () => ({})]] of Object.entries({
    'a plain object': [write, () => ({ out: {} })],
    'a Map': [write, () => ({ out: new Map() })],
    'a Set': ['out.add(s + i)', () => ({ out: new Set() })],
    'a folder of nodes': [write, () => new PathNode('root').add('out').parent],
    'a map that is the result': ['map[s + i] = 1'],
    'a set that is the result': ['set.add(s + i)'],
    'maps of one key each': ['list.add({s + i: 1})'],
  })) {
    inEachMode(`pay for their rivals in ${name}`, async (mode) => {
      const source = `let s = 'a'.repeat(length); let map = {:}; let set = {}; let list = [...];
        for (let i : 100 .. 159) ${action}; [map, set, list]`;
      const stepsFor = async (length) => (await mode.run(`let length = ${length}; ${source}`, newContext())).steps;
      // V8 hashes up to 16,383 characters. Each longer name is compared with all before it.
      expect((await stepsFor(16_400)) - (await stepsFor(16_300))).to.be.above(((60 * 59) / 2) * (16_400 / 64) * 0.9);
    });
  }
});

describe("what scripts removed from a host's Map or Set", () => {
  const COUNT = 4000;
  const numbers = (from) => Array.from({ length: COUNT - from }, (_, i) => from + i);

  for (const [name, create] of Object.entries({
    Map: (keys) => new Map(keys.map((key) => [key, 1])),
    Set: (keys) => new Set(keys),
  })) {
    inEachMode(`makes each walk of the ${name} dearer, in a later run of another engine too`, async (mode) => {
      const [worn, fresh] = [create(numbers(0)), create(numbers(COUNT / 2))];
      await mode.run(`for (let i : 0 .. ${COUNT / 2 - 1}) c.remove(i)`, { c: worn });
      expect(worn).to.deep.equal(fresh);
      const stepsFor = async (c) => (await mode.run('for (let x : c) break;', { c })).steps;
      expect((await stepsFor(worn)) - (await stepsFor(fresh))).to.be.at.least(COUNT / 2 / 16);
    });

    inEachMode(`makes each search for a key that came and went in the ${name} dearer`, async (mode) => {
      const c = create(numbers(0));
      await mode.run(`for (let i : 1 .. 500) { ${name === 'Map' ? 'c[-1] = 1' : 'c.add(-1)'}; c.remove(-1); }`, { c });
      const stepsFor = async (key) => (await mode.run('key =~ c', { c, key })).steps;
      expect((await stepsFor(-1)) - (await stepsFor(-2))).to.be.at.least(250);
    });
  }
});

describe("a host's array as a queue", () => {
  inEachMode('pays for moving its items', async (mode) => {
    const stepsFor = async (length) => (await mode.run('xs.remove(0)', { xs: Array(length).fill(1) })).steps;
    expect((await stepsFor(32_001)) - (await stepsFor(1))).to.be.closeTo(1000, 1);
  });
});
