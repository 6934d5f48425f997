import { expect } from 'chai';
import { JexlEngine, JexlPermissions, JexlSandbox, Uberspect } from 'jexl-vm';
import { Account, itGives, NO_METHOD, NO_PROPERTY, outcome, SUM } from './support.js';

/** A record of a foreign library: its fields are numbered, and only its schema knows their names. */
class Row {
  static SCHEMA = ['id', 'total'];
  constructor(...cells) {
    this.cells = cells;
  }
}

const columnOf = (object, key) => (object instanceof Row ? Row.SCHEMA.indexOf(key) : -1);

const rowResolver = {
  getPropertyGet(object, key) {
    const column = columnOf(object, key);
    return column < 0 ? undefined : { invoke: (row) => row.cells[column], isCacheable: true };
  },
  getPropertySet(object, key) {
    const column = columnOf(object, key);
    return column < 0 ? undefined : { invoke: (row, value) => (row.cells[column] = value), isCacheable: true };
  },
};

class RowUberspect extends Uberspect {
  getPropertyGet(object, key) {
    if (key === 'answer') return { invoke: () => 42 };
    return super.getPropertyGet(object, key) ?? rowResolver.getPropertyGet(object, key);
  }
  getPropertySet(object, key, value) {
    return rowResolver.getPropertySet(object, key) ?? super.getPropertySet(object, key, value);
  }
  getMethod(object, name, args) {
    if (name === 'size' && Array.isArray(object)) return { invoke: (list) => `${list.length} items` };
    if (name === 'max' && object === Math) return { invoke: () => 'mine' };
    if (name === 'never') return { invoke: () => Uberspect.TRY_FAILED };
    return super.getMethod(object, name, args);
  }
  getConstructor(type, args) {
    return type === 'row' ? { invoke: (...cells) => new Row(...cells) } : super.getConstructor(type, args);
  }
  getIterator(object) {
    if (object instanceof Row) return { invoke: (row) => row.cells };
    return object instanceof Set ? undefined : super.getIterator(object);
  }
}

/** Goes through `super` for everything, but wraps what that gives. */
class WrappingUberspect extends Uberspect {}
for (const question of ['getPropertyGet', 'getPropertySet', 'getMethod', 'getConstructor', 'getIterator']) {
  WrappingUberspect.prototype[question] = function (...args) {
    const found = Uberspect.prototype[question].apply(this, args);
    return found && { invoke: (...given) => found.invoke(...given) };
  };
}

const createContext = () => ({ row: new Row(1, 20), a: new Account(), m: { answer: 1, empty: 'mine' }, xs: [1, 2] });

describe('Uberspect', () => {
  describe('with overrides', () => {
    itGives(
      [
        ["row.total += 1; [row.id, row['total'], row.cells]", [1, 21, [1, 21]]],
        ['row.nope', NO_PROPERTY],
        ["[m.answer, m['answer'], {:}.answer, xs.answer, 'text'.answer, a.answer]", [42, 42, 42, 42, 42, 42]],
        ['[xs.size(), [1, ...].size(), math:max(1, 2), math:min(1, 2)]', ['2 items', '1 items', 'mine', 1]],
        ['a.never()', NO_METHOD],
        ["[new('row', 5, 6).total, new('java.util.ArrayList')]", [6, []]],
        [SUM('row'), 21],
        [SUM('{1, 2}'), 0],
        [SUM('xs'), 3],
        ['a._id', NO_PROPERTY],
      ],
      createContext,
      { uberspect: new RowUberspect(), namespaces: { math: Math } },
    );
  });

  describe('that wraps what super finds', () => {
    itGives(
      [
        ["[m.empty, m['empty'], a.owner, xs[1], 'abc'.length()]", [false, 'mine', 'Ada', 2, 3]],
        [
          "var l = new('java.util.ArrayList'); l.add(1.0); m.x = 3.0; [l.get(0) / 2, l[0] / 2, m.x / 2]",
          [0.5, 0.5, 1.5],
        ],
        [SUM('1..4'), 10],
        [SUM("{'a': 1, 'b': 2}.values()"), 3],
        ["xs.get('0')", NO_METHOD],
        ['xs.get(5)', { error: 'method' }],
        ['xs[5]', NO_PROPERTY],
        ['math:abs(-2)', 2],
      ],
      createContext,
      { uberspect: new WrappingUberspect(), namespaces: { math: Math } },
    );
  });

  it('sees only host forms', () => {
    const seen = [];
    class Spy extends Uberspect {
      getMethod(object, name, args) {
        seen.push(object, args);
        return super.getMethod(object, name, args);
      }
    }
    outcome("[1.0, {'a': 2h}, ...].contains({2.0})", {}, { uberspect: new Spy() });
    expect(seen).to.deep.equal([[1, { a: 2n }], [new Set([2])]]);
  });

  it('is asked once for what it marks cacheable, at the same cost in steps', () => {
    let questions = 0;
    class Counting extends Uberspect {
      getPropertyGet(object, key) {
        questions++;
        return rowResolver.getPropertyGet(object, key);
      }
    }
    const script = new JexlEngine({ uberspect: new Counting() }).createExpression('row.total');
    const [first, second] = [new Row(1, 2), new Row(3, 4)].map((row) => script.run({ context: { row } }));
    expect([first.value, second.value, questions, second.steps]).to.deep.equal([2, 4, 1, first.steps]);
  });

  it('cannot open what no script may reach, or what a rule or the sandbox denies', () => {
    class Careless extends Uberspect {
      getPropertyGet(_object, key) {
        return { invoke: (object) => object[key] };
      }
    }
    const sandbox = new JexlSandbox();
    sandbox.block(Account).read('owner');
    const options = { uberspect: new Careless(), permissions: JexlPermissions.parse('Account { secret; }'), sandbox };
    const context = { a: new Account(), f: () => 1, g: globalThis, m: {} };
    const sources = ['a.constructor', "a[['__proto__']]", 'a.secret', 'a.owner', 'f.name', 'g.process'];
    for (const source of sources) expect(outcome(source, context, options), source).to.deep.equal(NO_PROPERTY);
    expect(outcome("[a._id, m.constructor, m['__proto__']]", context, options)).to.deep.equal([7, null, null]);
  });

  it("answers the host outside a run, under its engine's permissions", () => {
    const uberspect = new JexlEngine().getUberspect();
    const account = new Account();
    uberspect.getPropertySet(account, 'owner', 'Bo').invoke(account, 'Bo');
    expect(uberspect.getPropertyGet(account, 'owner').invoke(account)).to.equal('Bo');
    expect(uberspect.getPropertyGet(account, '_id')).to.equal(undefined);
    expect(uberspect.getMethod([5], 'get', [0]).invoke([6], 0)).to.equal(6);
    expect(uberspect.getConstructor('java.util.HashSet', [[1]]).invoke([1, 1])).to.deep.equal(new Set([1]));
    expect([...uberspect.getIterator({ a: 1 }).invoke({ b: 2 })]).to.deep.equal([2]);
  });

  it('reports misuse', () => {
    class Wrong extends Uberspect {
      getPropertyGet() {
        return 1;
      }
    }
    const script = new JexlEngine({ uberspect: new Wrong() }).createExpression('m.a');
    expect(() => script.evaluate({ m: {} })).to.throw('getPropertyGet must return an object with an invoke method');
    expect(() => new Uberspect().getIterator([])).to.throw('only once an engine has been given it');
  });
});

describe('strategy', () => {
  describe("'map'", () => itGives([['[m.empty, xs.empty]', ['mine', false]]], createContext, { strategy: 'map' }));

  describe("with the host's resolver", () => {
    itGives(
      [
        ['row.total = 5; [row.total, m.empty, a.owner]', [5, 'mine', 'Ada']],
        ['a.label', NO_PROPERTY],
        ['xs[0]', NO_PROPERTY],
      ],
      createContext,
      { strategy: [rowResolver, 'map', 'field'] },
    );
  });

  it('refuses an unknown resolver', () => {
    expect(() => new JexlEngine({ strategy: ['feld'] })).to.throw(/'strategy' must be .*'field'/);
  });
});
