import { expect } from 'chai';
import JSBI from 'jsbi';
import { EntrySet, KeySet, Values } from '../../../dist/runtime/collections/map-views.js';
import { viewOf } from '../../../dist/runtime/collections/views.js';
import { settleStrayKeys } from '../../../dist/runtime/run/convert.js';
import { BigInteger, WholeDouble } from '../../../dist/runtime/numbers/boxes.js';
import { listOf, mapOf, newRun, setOf } from '../collections/support.js';

const TWO = new WholeDouble(2);

describe('the boundary with the host', () => {
  const LEAVING = {
    'a whole double': [() => TWO, 2],
    'a big integer': [() => new BigInteger(3), 3n],
    'nested lists': [() => listOf(TWO, listOf(TWO)), [2, [2]]],
    'a map of strings': [(run) => mapOf(run, ['a', TWO]), { a: 2 }],
    'a map with other keys': [(run) => mapOf(run, [1, TWO]), new Map([[1, 2]])],
    'a map keyed by a whole double': [(run) => mapOf(run, [TWO, 'v']), new Map([[2, 'v']])],
    'a set': [(run) => setOf(run, TWO, listOf(1)), new Set([2, [1]])],
    'a key set': [(run) => new KeySet(mapOf(run, ['a', 1])), new Set(['a'])],
    values: [(run) => new Values(mapOf(run, ['a', TWO])), [2]],
    entries: [(run) => new EntrySet(mapOf(run, ['a', TWO])), new Set([{ key: 'a', value: 2 }])],
  };
  for (const [name, [create, expected]] of Object.entries(LEAVING)) {
    it(`hands over ${name}`, () => {
      const run = newRun();
      expect(run.toHost(create(run))).to.deep.equal(expected);
    });
  }

  it('takes in undefined, symbols, bigints and JSBI numbers', () => {
    const run = newRun();
    const raws = [undefined, Symbol('s'), 5n, 10n ** 20n, JSBI.BigInt('-100000000000000000000')];
    expect(raws.map((raw) => run.toHost(run.fromHost(raw)))).to.deep.equal([null, null, 5n, 10n ** 20n, -(10n ** 20n)]);
  });

  it('converts a shared or cyclic value once', () => {
    const run = newRun();
    const map = mapOf(run);
    const list = listOf(map, map);
    map.table.set(run, 'list', list);
    const array = run.toHost(list);
    expect(array[0]).to.equal(array[1]);
    expect(array[0].list).to.equal(array);
  });

  it('converts a map that contains itself under any key', () => {
    const run = newRun();
    const map = mapOf(run, [TWO, 'v']);
    map.table.set(run, 'self', map);
    const copy = run.toHost(map);
    expect(copy.get(2)).to.equal('v');
    expect(copy.get('self')).to.equal(copy);
  });

  it("shows the host a set's whole doubles at once, and the script only their own kind", () => {
    const run = newRun();
    const set = setOf(run, TWO);
    const host = run.toHost(set);
    set.add(run, new WholeDouble(3));
    set.remove(run, TWO);
    expect([...host]).to.deep.equal([3]);
    expect([set.contains(run, 3), set.size(run), run.print(set)]).to.deep.equal([false, 1, '[3.0]']);
  });

  it('keeps __proto__ as a key', () => {
    const run = newRun();
    const object = run.toHost(mapOf(run, ['__proto__', mapOf(run, ['admin', true])]));
    expect(Object.getPrototypeOf(object)).to.equal(Object.prototype);
    expect(Object.keys(object)).to.deep.equal(['__proto__']);
  });

  it("keeps the kind of a whole double in a host's slot, until the host writes there", () => {
    const run = newRun();
    const object = {};
    const { table } = viewOf(object);
    table.set(run, 'x', TWO);
    expect([object.x, table.get(run, 'x')]).to.deep.equal([2, TWO]);
    object.x = 3;
    expect(table.get(run, 'x')).to.equal(3);
  });

  it("files other keys in a host's plain object as text when the run ends", () => {
    const run = newRun();
    const object = { a: 1 };
    viewOf(object).table.set(run, 7, 'seven');
    expect([...settleStrayKeys(run).get(object)]).to.deep.equal([
      ['a', 1],
      [7, 'seven'],
    ]);
    expect(object).to.deep.equal({ a: 1, 7: 'seven' });
  });
});
