import { expect } from 'chai';
import { runInNewContext } from 'node:vm';
import { JexlEngine } from 'jexl-vm';
import { Account, Bag, itGives, NO_METHOD, NO_PROPERTY, outcome, Savings, SUM } from './support.js';

class Bean {
  #size = 1;
  #attributes = new Map([['k', 'v']]);

  getSize() {
    return this.#size;
  }
  setSize(size) {
    this.#size = size;
  }
  getURL() {
    return 'url';
  }
  getAttribute(key) {
    return this.#attributes.get(key);
  }
  setAttribute(key, value) {
    this.#attributes.set(key, value);
  }
}

class Stack extends Array {
  name = 'stack';
  peek() {
    return this.at(-1);
  }
  isEmpty() {
    return 'its own';
  }
}

class Scores extends Map {
  get best() {
    return Math.max(...this.values());
  }
}

class Countdown {
  left = 3;
  next() {
    return { done: this.left === 0, value: this.left-- };
  }
}

describe('members', () => {
  describe('of instances', () => {
    itGives(
      [
        ["[a.owner, a['owner'], a.label, a.balance, a.open]", ['Ada', 'Ada', "Ada's", 10, true]],
        ['[s.owner, s.rate, s.deposit(5)]', ['Ada', 2.5, 15]],
        ["a.owner = 'Bo'; a.balance += 1; [a.label, a.balance]", ["Bo's", 11]],
        ['a.owner = 10.0; a.balance = 10.0; [a.owner / 4, a.balance / 4]', [2.5, 2.5]],
        ["a.onChange('x')", 'changed x'],
        ["'' + a", 'account of Ada'],
        ["'' + bean", 'Bean'],
        ['a.nope', NO_PROPERTY],
        ['a.nope = 1', NO_PROPERTY],
        ['a.deposit', NO_PROPERTY],
        ['a.deposit = 1', NO_PROPERTY],
        ['a.nope()', NO_METHOD],
        ['a.owner()', NO_METHOD],
        ['[bean.size, bean.Size, bean.URL]', [1, 1, 'url']],
        ['bean.size = 10.0; [bean.size / 4, bean.getSize()]', [2.5, 10]],
        ["bean.attribute['j'] = 2; [bean.attribute['k'], bean.attribute.j]", ['v', 2]],
        ["bag.size = 3; bag[1] = 'one'; [bag.size, bag['colour'], bag[1], bag.nope]", [3, 'red', 'one', null]],
        ['var all = [...]; for (var x : [a, s, bag, a]) all.add(x.owner); all', ['Ada', 'Ada', null, 'Ada']],
      ],
      () => ({ a: new Account(), s: new Savings(), bean: new Bean(), bag: new Bag() }),
    );

    it('reports a write to a read-only or frozen member', () => {
      const write = (source, a) => () => new JexlEngine().createScript(source).execute({ a });
      expect(write("a.label = 'x'", new Account())).to.throw("cannot set 'label': it is read-only");
      expect(write("a.owner = 'x'", Object.freeze(new Account()))).to.throw("cannot set 'owner': it is read-only");
      expect(write('a[0] = 2', Object.freeze([1]))).to.throw('this list cannot be changed');
      expect(write('a.b = 2', Object.freeze({ b: 1 }))).to.throw('this map cannot be changed');
    });

    it('follows a method that the host replaces', () => {
      class Clock {
        now() {
          return 1;
        }
      }
      const script = new JexlEngine().createExpression('clock.now()');
      expect(script.evaluate({ clock: new Clock() })).to.equal(1);
      Clock.prototype.now = () => 2;
      expect(script.evaluate({ clock: new Clock() })).to.equal(2);
    });

    it('charges the same steps whether or not a cache is warm', () => {
      const script = new JexlEngine().createScript("a.owner + a.deposit(1) + (a.nope ?? '') + bag.x + a.open");
      const steps = () => script.run({ context: { a: new Account(), bag: Object.assign(new Bag(), { x: 1 }) } }).steps;
      expect(steps()).to.equal(steps());
    });

    it('suggests only names that the script can see', () => {
      const read = (source) => () => new JexlEngine().createScript(source).execute({ a: new Account() });
      expect(read('a.ownr')).to.throw("did you mean 'owner'");
      expect(read('a.x_id')).to.throw(/^(?![^]*did you mean)/);
    });
  });

  describe("of the platform's data", () => {
    itGives(
      [
        ['[date.getTime(), date.time, date.getUTCFullYear(), date.UTCMonth]', [86_400_000, 86_400_000, 1970, 0]],
        ['date.setTime(0)', NO_METHOD],
        ['date.time = 0', NO_PROPERTY],
        ['bytes[0] = 9; [bytes[0], bytes.size(), bytes.contains(2)]', [9, 2, true]],
        ['[stack.peek(), stack.name, stack[0], stack.size(), stack.isEmpty()]', [2, 'stack', 1, 2, 'its own']],
        ['var all = [...]; for (var x : [list, stack, list]) all.add(x.isEmpty()); all', [false, 'its own', false]],
        ['stack.length', NO_PROPERTY],
        ['stack.pop()', NO_METHOD],
        ["scores.put('b', 9); [scores.best, scores.a, scores.size, scores.size()]", [9, 4, null, 2]],
        ['[far.list[0].n, far.map.k, far.set.size(), far.keySet().size()]', [1, 2, 1, 3]],
      ],
      () => ({
        date: new Date(86_400_000),
        bytes: Uint8Array.of(1, 2),
        list: [1],
        stack: Stack.of(1, 2),
        scores: new Scores([['a', 4]]),
        far: runInNewContext("({ list: [{ n: 1 }], map: new Map([['k', 2]]), set: new Set([1]) })"),
      }),
    );
  });

  describe('iteration', () => {
    function* naturals() {
      for (let n = 1; ; n++) yield n;
    }
    itGives(
      [
        [SUM('account'), 3],
        [SUM('countdown'), 6],
        [SUM('values'), 7],
        [SUM('literal'), 9],
        [SUM('bean'), 0],
        ['for (var n : naturals) if (n == 3) break; for (var n : naturals) return n', null],
        ['for (var n : naturals) {}', { error: 'limit' }],
      ],
      () => ({
        account: new Account(),
        countdown: new Countdown(),
        values: new Set([3, 4]).values(),
        literal: { [Symbol.iterator]: () => [4, 5].values() },
        bean: new Bean(),
        naturals: naturals(),
      }),
      { limits: { steps: 10_000 } },
    );
  });

  describe('resources', () => {
    it("closes a host's object, but calls no function of a script's map", () => {
      const log = [];
      class Lock {
        close() {
          log.push('close');
        }
      }
      class Lease {
        [Symbol.dispose]() {
          log.push('dispose');
        }
      }
      const source =
        "try (let a = lock) { 1 } try (let b = lease) { 2 } try (let c = {'close': () -> log.add('map')}) { 3 }";
      expect(outcome(source, { lock: new Lock(), lease: new Lease(), log })).to.equal(3);
      expect(log).to.deep.equal(['close', 'dispose']);
    });
  });

  describe('of classes and namespaces', () => {
    class Counter {
      count = 0;
      constructor(context) {
        this.context = context;
      }
      next() {
        return ++this.count;
      }
      static twice(n) {
        return 2 * n;
      }
    }
    class Tools {
      static half(n) {
        return n / 2;
      }
    }
    const namespaces = {
      math: Math,
      counter: Counter,
      tools: class extends Tools {},
      account: new Account(),
      format: new Intl.NumberFormat('en-US'),
      plain: {
        factor: 3,
        _hidden: () => 1,
        apply: Math.abs.bind(null),
        scale(n) {
          return this.factor * n;
        },
      },
    };
    itGives(
      [
        ['[math:max(1, 2), tools:half(5), plain:scale(2), plain:apply(-1)]', [2, 2.5, 6, 1]],
        ['[counter:next(), counter:next(), counter:twice(4)]', [1, 2, 8]],
        ['[account:isOpen(), format:format(1234)]', [true, '1,234']],
        ['plain:_hidden()', NO_METHOD],
        ['plain:toString()', NO_METHOD],
        ["tools:call(null, 'x')", NO_METHOD],
        ['counter:constructor()', NO_METHOD],
        ["[new('Account').owner, new com.acme.Savings().rate, new Savings().rate]", ['Ada', 2.5, 2.5]],
        ["new('Savings')", NO_METHOD],
        ["new('constructor')", NO_METHOD],
        ['new(type).owner', 'Ada'],
        [
          "[s instanceof 'Account', s instanceof 'Savings', s instanceof type, 1 instanceof type]",
          [true, true, true, false],
        ],
        ['#pragma jexl.namespace.bank Account\nbank:open().owner', 'Ada'],
      ],
      () => ({ s: new Savings(), type: Account }),
      { namespaces, classes: { Account, 'com.acme.Savings': Savings }, imports: ['com.acme'] },
    );

    it('asks a function for classes', () => {
      const known = { Account };
      const classes = (name) => known[name];
      expect(outcome("[new Account().owner, new('java.util.ArrayList')]", {}, { classes })).to.deep.equal(['Ada', []]);
      expect(outcome("new('constructor')", {}, { classes })).to.deep.equal(NO_METHOD);
    });

    it('refuses a class that is none', () => {
      expect(() => new JexlEngine({ classes: { Account: 1 } })).to.throw("the class 'Account' must be a class");
    });
  });
});
