import { expect } from 'chai';
import fc from 'fast-check';
import { viewOf } from '../../../dist/runtime/collections/views.js';
import { WholeDouble } from '../../../dist/runtime/numbers/boxes.js';
import { inEachMode } from '../../limits/modes.js';
import { faultOf, listOf, newRun } from './support.js';

const ITEM = fc.oneof(
  fc.nat(3),
  fc.nat(3).map((value) => new WholeDouble(value)),
);
const SPLICES = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.array(ITEM, { maxLength: 3 }), fc.boolean()));

describe('lists', () => {
  it('keep the kinds of their items through any splice, before and after the host sees them', () => {
    const property = fc.property(SPLICES, (splices) => {
      const run = newRun();
      const list = listOf();
      const model = [];
      for (const [where, howMany, items, handOver] of splices) {
        const start = where % (model.length + 1);
        const count = howMany % (model.length - start + 1);
        model.splice(start, count, ...items);
        list.splice(run, start, count, items);
        if (handOver) expect(run.toHost(list)).to.deep.equal(model.map(Number));
        expect(list.toArray(run)).to.deep.equal(model);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('keep their items while a gap moves among them', () => {
    const place = fc.oneof(fc.nat(2), fc.nat(), fc.integer({ min: -3, max: -1 }));
    const change = fc.tuple(fc.constantFrom('splice', 'splice', 'splice', 'add', 'set'), place, fc.nat(4), fc.nat(4));
    const large = fc.tuple(fc.constant('splice'), place, fc.nat(400), fc.nat(400));
    const changes = fc.array(fc.oneof({ arbitrary: change, weight: 12 }, large), { maxLength: 60, size: 'max' });
    let gapped = 0;
    const property = fc.property(changes, (chosen) => {
      const run = newRun();
      let serial = 0;
      const fresh = (length) => Array.from({ length }, () => serial++);
      const model = fresh(150);
      const list = listOf(...model);
      for (const [how, where, howMany, added] of chosen) {
        const start = where < 0 ? Math.max(model.length + 1 + where, 0) : where % (model.length + 1);
        if (how === 'splice') {
          const [count, items] = [Math.min(howMany, model.length - start), fresh(added)];
          model.splice(start, count, ...items);
          list.splice(run, start, count, items);
        } else if (how === 'set' && start < model.length) {
          list.set(run, start, (model[start] = serial++));
        } else {
          list.add(run, (model[model.length] = serial++));
        }
        if (list.items.length > model.length) gapped++;
        expect(String(list.toArray(run))).to.equal(String(model));
      }
      expect(String(run.toHost(list))).to.equal(String(model));
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
    expect(gapped).to.be.above(1000);
  });

  inEachMode('show no gap to a script', async (mode) => {
    const source = `let a = [...]; a.addAll(1 .. 100); a.remove(0); a.remove(1); a[1] = 0; a[2] += 1;
      let sum = 0; for (let x : a) sum += x;
      [a[0], a[1], a.2, a[97], a[98] ?? 'none', size(a), sum, a.indexOf(100), 3 =~ a, '' + a.subList(0, 3)]`;
    expect(await mode.value(source)).to.deep.equal([2, 0, 6, 100, 'none', 98, 5043, 97, false, '[2, 0, 6]']);
  });

  it('write numbers to typed arrays', () => {
    const [floats, longs] = [new Float64Array(1), new BigInt64Array(1)];
    viewOf(floats).set(newRun(), 0, 2.5);
    viewOf(longs).set(newRun(), 0, 7);
    expect([floats[0], longs[0]]).to.deep.equal([2.5, 7n]);
  });

  const REFUSALS = [
    [Object.freeze([1]), (run, list) => list.set(run, 0, 2), 'this list cannot be changed'],
    [Object.seal([1]), (run, list) => list.add(run, 2), 'the size of this list is fixed'],
    [new Int32Array(1), (run, list) => list.add(run, 2), 'the size of this list is fixed'],
    [new Int32Array(1), (run, list) => list.set(run, 0, 'x'), 'this typed array cannot hold that string'],
    [new BigInt64Array(1), (run, list) => list.set(run, 0, 1.5), 'this typed array cannot hold that double'],
  ];
  for (const [array, change, detail] of REFUSALS) {
    it(`refuse a change to a ${array.constructor.name}: ${detail}`, () => {
      expect(faultOf(() => change(newRun(), viewOf(array)))).to.equal(detail);
    });
  }

  it("print a host's array that contains itself", () => {
    const array = [1];
    array.push(array);
    expect(newRun().print(array)).to.equal('[1, (this Collection)]');
  });
});
