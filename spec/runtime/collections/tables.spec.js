import { expect } from 'chai';
import fc from 'fast-check';
import { KeySet } from '../../../dist/runtime/collections/map-views.js';
import { viewOf } from '../../../dist/runtime/collections/views.js';
import { callHost } from '../../../dist/runtime/host/call.js';
import { BigInteger, WholeDouble } from '../../../dist/runtime/numbers/boxes.js';
import { faultOf, listOf, mapOf, newRun } from './support.js';

const LONG_TEXT = 'x'.repeat(200);

/** Each makes a fresh key, equal to its own kind and to no other. */
const KEYS = [
  ...['a', 'b', '1', '10', '2', '', '__proto__', 'constructor', LONG_TEXT, 1, 2, 2.5, NaN, 2 ** 40, true, null].map(
    (key) => () => key,
  ),
  () => new WholeDouble(1),
  () => new BigInteger(1),
  () => listOf(1, 2),
  () => listOf(new WholeDouble(1), 2),
  () => new Date(5),
];

const CHANGES = fc.array(
  fc.record({
    change: fc.constantFrom('set', 'set', 'set', 'set', 'delete', 'delete', 'hand over'),
    key: fc.nat(KEYS.length - 1),
    value: fc.nat(3),
  }),
  { maxLength: 40, size: 'max' },
);

const manyPairs = () => Array.from({ length: 100 }, (_, i) => [`k${i}`, 0]);

describe('the tables of maps', () => {
  const MAPS = {
    "a script's map": (run) => mapOf(run),
    'a plain object': () => viewOf({}),
    'a Map': () => viewOf(new Map()),
    'a large plain object': () => viewOf(Object.fromEntries(manyPairs())),
    'a large Map': () => viewOf(new Map(manyPairs())),
  };
  for (const [name, create] of Object.entries(MAPS)) {
    it(`keep the keys, order and kinds that Java would, in ${name}`, () => {
      const property = fc.property(CHANGES, (changes) => {
        const run = newRun();
        const map = create(run);
        const before = map.table.size(run);
        const model = new Map();
        for (const { change, key, value } of changes) {
          if (change === 'hand over') run.toHost(map);
          else if (change === 'delete') expect(map.table.delete(run, KEYS[key]())).to.equal(model.delete(key));
          else map.table.set(run, KEYS[key](), model.set(key, new WholeDouble(value)).get(key));
          expect(map.table.size(run)).to.equal(before + model.size);
        }
        const keys = new KeySet(map).toArray(run).slice(before);
        expect(keys.map((key) => KEYS.findIndex((make) => run.equal(make(), key)))).to.deep.equal([...model.keys()]);
        KEYS.forEach((make, i) => expect(map.table.get(run, make())).to.deep.equal(model.get(i)));
      });
      fc.assert(property, { seed: 1, numRuns: 200 });
    });
  }

  it('keep the value of a key that has changed since it was put', () => {
    const run = newRun();
    const key = listOf(1);
    const map = mapOf(run, [key, 'v']);
    key.add(run, 2);
    expect(run.print(map)).to.equal('{[1, 2]=v}');
  });

  it('keep their order, and a walk under way, when one key comes and goes many times', () => {
    const run = newRun();
    const map = mapOf(run, ...manyPairs());
    const keys = new KeySet(map);
    const cursor = keys.cursor(run);
    for (let i = 0; i < 200; i++) {
      map.table.set(run, 'passing', 1);
      map.table.delete(run, 'passing');
    }
    expect([cursor.next(run), cursor.next(run)]).to.deep.equal(['k0', 'k1']);
    expect(keys.toArray(run)).to.deep.equal(manyPairs().map(([key]) => key));
  });

  it("take a host's undefined key for null", () => {
    expect(viewOf(new Map([[undefined, 1]])).table.get(newRun(), null)).to.equal(1);
  });

  it('count again once host code has run', () => {
    const run = newRun();
    const object = Object.fromEntries(manyPairs());
    const { table } = viewOf(object);
    expect(table.size(run)).to.equal(100);
    callHost(run, () => (object.extra = 1), undefined, []);
    expect(table.size(run)).to.equal(101);
  });

  it('refuse to change a frozen object', () => {
    const run = newRun();
    const { table } = viewOf(Object.freeze({ a: 1 }));
    const changes = [
      () => table.set(run, 'a', 2),
      () => table.set(run, 'b', 2),
      () => table.set(run, 7, 2),
      () => table.delete(run, 'a'),
      () => table.clear(run),
    ];
    for (const change of changes) expect(faultOf(change)).to.equal('this map cannot be changed');
    expect(table.size(run)).to.equal(1);
  });
});
