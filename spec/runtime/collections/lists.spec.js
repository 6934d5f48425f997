import { expect } from 'chai';
import fc from 'fast-check';
import { viewOf } from '../../../dist/runtime/collections/views.js';
import { WholeDouble } from '../../../dist/runtime/numbers/boxes.js';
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
