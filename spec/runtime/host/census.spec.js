import { expect } from 'chai';
import fc from 'fast-check';
import { ASYNC, inEachMode, MODES } from '../../limits/modes.js';

const SIZE = 2000;
const largeObject = (size = SIZE) => Object.fromEntries(Array.from({ length: size }, (_, i) => [`k${i}`, 0]));
const largeMap = (size = SIZE) => new Map(Array.from({ length: size }, (_, i) => [[i], i]));

/** Enough passes that looking again after each has cost more than the census will bear. */
const patiently = (look, rest) => `for (let i : 1 .. 200) { ${look}; log(i); } ${rest}`;

describe("what a run knows about a host's large container", () => {
  it('follows any mix of changes by the script and by the host, while it still looks each time', async () => {
    const STEPS = {
      "o['n' + ?] = 1": (model, n) => model.add(`n${n}`),
      "o.remove('n' + ?)": (model, n) => model.delete(`n${n}`),
      "add('n' + ?)": (model, n) => model.add(`n${n}`),
      "drop('n' + ?)": (model, n) => model.delete(`n${n}`),
      'log(?)': () => {},
    };
    const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(3)), { maxLength: 20, size: 'max' });
    const property = fc.asyncProperty(steps, fc.constantFrom(...MODES), async (chosen, mode) => {
      const o = largeObject(70);
      const model = new Set(Object.keys(o));
      const context = { o, add: (key) => (o[key] = 1), drop: (key) => delete o[key], log() {} };
      const source = chosen.map(([code, n]) => `${code.replace('?', n)}; sizes.add(size(o));`).join(' ');
      const sizes = chosen.map(([code, n]) => (STEPS[code](model, n), model.size));
      expect(await mode.value(`let sizes = [...]; size(o); ${source} sizes`, context)).to.deep.equal(sizes);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  inEachMode('finds a key that the host put in the place of another', async (mode) => {
    const m = largeMap(100);
    const swap = () => m.delete(m.keys().next().value) && m.set(['new'], 7).size;
    expect(await mode.value("[m[[0]], swap(), m[[0]], m[['new']]]", { m, swap })).to.deep.equal([0, 100, null, 7]);
  });

  it('looks again after a wait', async () => {
    const o = largeObject(100);
    const later = new Promise(setImmediate).then(() => (o.extra = 1));
    expect(await ASYNC.value('[size(o), later, size(o)]', { o, later })).to.deep.equal([100, 1, 101]);
  });

  inEachMode('stops looking each time after a function that has long changed nothing', async (mode) => {
    const stepsFor = async (rest) => (await mode.run(patiently('size(o)', rest), { o: largeObject(), log() {} })).steps;
    expect((await stepsFor('for (let i : 1 .. 500) { size(o); log(i); }')) - (await stepsFor(''))).to.be.below(50_000);
  });

  inEachMode('still looks after another function', async (mode) => {
    const o = largeObject();
    const context = { o, log() {}, add: () => (o.extra = 1) };
    expect(await mode.value(patiently('size(o)', 'add(); size(o)'), context)).to.equal(SIZE + 1);
  });

  inEachMode('keeps looking after a function that it has seen make a change', async (mode) => {
    const o = largeObject();
    const log = (i) => (i === 5 || i === 199) && (o[`extra${i}`] = 1);
    expect(await mode.value(patiently('size(o)', 'size(o)'), { o, log })).to.equal(SIZE + 2);
  });

  for (const [when, rest] of Object.entries({
    'at the end of the run': 'size(o)',
    'at a later sample': 'while (true) { size(o); log(0); }',
    'even if the script catches the error': 'try { while (true) { size(o); log(0); } } catch (let e) { } 0',
  })) {
    inEachMode(`fails ${when}, rather than give a result that rests on a change that it missed`, async (mode) => {
      const o = largeObject();
      const context = { o, log: (i) => i === 199 && (o.extra = 1) };
      expect((await mode.error(patiently('size(o)', rest), context)).detail).to.contain('host code changed the keys');
    });
  }
});
