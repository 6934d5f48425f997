import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { JexlEngine, JexlPermissions, MapContext, ObjectContext } from 'jexl-vm';
import { failure, ROUTES } from './support.js';

class Account {
  balance = 5;
  result = null;
  _pin = 1;
  getOwner() {
    return 'ann';
  }
  deposit(amount) {
    return (this.balance += amount);
  }
}

class Scope {
  #own = new Map();
  constructor(outer) {
    this.outer = outer;
  }
  get(name) {
    return this.#own.has(name) ? this.#own.get(name) : this.outer.get(name);
  }
  set(name, value) {
    this.#own.set(name, value);
  }
  has(name) {
    return this.#own.has(name) || this.outer.has(name);
  }
}

const extended = (members, variables) => Object.assign(new MapContext(variables), members);

for (const [route, compile] of Object.entries(ROUTES)) {
  const run = (source, context, options) => compile(options, source).execute(context);

  describe(`a context, for a script that is ${route},`, () => {
    const account = () => new Account();
    for (const [kind, create, read] of [
      ['a plain object', () => ({ balance: 5 }), (context) => context.result],
      ['an object without a prototype', () => ({ __proto__: null, balance: 5 }), (context) => context.result],
      ['an object of another realm', () => runInNewContext('({ balance: 5 })'), (context) => context.result],
      ['a Map', () => new Map([['balance', 5]]), (context) => context.get('result')],
      ['a MapContext', () => new MapContext({ balance: 5 }), (context) => context.get('result')],
      ['an ObjectContext', () => new ObjectContext(account()), (context) => context.get('result')],
      ['an instance', account, (context) => context.result],
      ["the host's own", () => new Scope(new MapContext({ balance: 5 })), (context) => context.get('result')],
    ]) {
      it(`is ${kind}`, () => {
        const context = create();
        expect(run('result = balance * 1.0; result / 2', context)).to.equal(2.5);
        expect(read(context)).to.equal(5);
        for (const name of ['missing', 'toString', 'constructor']) failure(() => run(name, context), 'variable', name);
      });
    }

    it('is data if it is a plain object, whatever its keys', () => {
      const fail = () => expect.fail('it was called');
      const context = {
        get: fail,
        set: fail,
        has: fail,
        resolveNamespace: fail,
        processAnnotation: fail,
        processPragma: fail,
        getEngineOptions: fail,
        x: -1,
      };
      expect(run('#pragma p 1\n@a m:abs(x)', context, { namespaces: { m: Math } })).to.equal(1);
    });

    it('is a fresh one if there is none', () => {
      const script = compile({}, 'n = (n ?? 0) + 1');
      expect([script.execute(), script.execute(null), script.execute()]).to.eql([1, 1, 1]);
    });

    it("offers an object's methods as functions, as the engine permits", () => {
      const context = new ObjectContext(new JexlEngine(), account());
      expect(run('[deposit(2), balance, owner]', context)).to.eql([7, 7, 'ann']);
      failure(() => run('_pin', context), 'variable');
      failure(() => run('other = 1', context), 'variable', "'other'");
      failure(() => run('deposit(1)', context, { permissions: JexlPermissions.SECURE }), 'method');
      const plain = { balance: 1, deposit: Account.prototype.deposit };
      expect(run('deposit(2)', new ObjectContext(plain))).to.equal(3);
    });

    it('extends ObjectContext', () => {
      class WithFallback extends ObjectContext {
        get(name) {
          return super.has(name) ? super.get(name) : name;
        }
      }
      expect(run('[balance, other, deposit(1)]', new WithFallback(account()))).to.eql([5, 'other', 6]);
    });

    it('is asked only for what the script reads', () => {
      const asked = [];
      const context = extended({ get: (name) => (asked.push(name), name === 'a') });
      expect([run('a || b', context), asked]).to.eql([true, ['a']]);
    });

    it("resolves namespaces before the engine's", () => {
      const own = { ns: { f: () => 'own' }, '': { top: () => 'top' } };
      const namespaces = { ns: { f: () => 'engine' }, other: { f: () => 'other' } };
      const script = compile({ namespaces }, '[ns:f(), other:f()]');
      const context = extended({ resolveNamespace: (prefix) => own[prefix] });
      expect([script.execute({}), script.execute(context)]).to.eql([
        ['engine', 'other'],
        ['own', 'other'],
      ]);
      expect(run('top()', context)).to.equal('top');
    });

    it('hears of pragmas before the script runs', () => {
      const context = extended({ processPragma: (key, value) => context.set(key, value) });
      expect(run("#pragma a 2.0\n#pragma b 'x'\n[a, b]", context)).to.eql([2, 'x']);
    });

    it('gives options, which a run and then a pragma override', () => {
      const context = extended({ getEngineOptions: () => ({ strict: false }) });
      expect(run('missing', context)).to.equal(null);
      failure(() => compile({}, 'missing').run({ context, options: { strict: true } }), 'variable');
      failure(() => run("#pragma jexl.options '+strict'\nmissing", context), 'variable');
    });

    describe('processes annotations', () => {
      const PROCESSORS = {
        pass: (statement) => statement(),
        skip: () => 'skipped',
        times: (statement, count) => Array.from({ length: count }, statement),
        orElse(statement, fallback) {
          try {
            return statement();
          } catch (error) {
            return `${fallback} ${error.kind}`;
          }
        },
      };
      const context = () =>
        extended({ processAnnotation: (name, args, statement) => PROCESSORS[name](statement, ...args) });
      for (const [source, expected] of [
        ['@pass 1 + 1', 2],
        ['var n = 0; @skip n = 1; n', 0],
        ['var n = 0; @times(3) ++n', [1, 2, 3]],
        ['var n = 0; @times(2) @times(2) ++n; n', 4],
        ["@orElse('no') { 1 / 0; }", 'no operator'],
        ['var n = 0; for (i : 1..5) { @pass if (i == 3) break; n += i } n', 3],
        ['var n = 0; for (i : 1..5) { @pass @pass if (i == 3) continue; n += i } n', 12],
        ['function f() { @pass { return 1.0; } 2 } f() / 2', 0.5],
        ["@orElse('no') { return 7; } 8", 7],
        ["try { @pass throw 'up'; } catch (e) { e.value }", 'up'],
        ['var n = 0; for (i : 1..3) { try { @pass break; } finally { n += 1 } } n', 1],
      ]) {
        it(source, () => expect(run(source, context())).to.eql(expected));
      }

      it("tells the statement's errors from the processor's", () => {
        expect(failure(() => run('@pass {\n missing; }', context()), 'variable').info.line).to.equal(2);
        expect(failure(() => run('@unknown 1', context()), 'annotation', '@unknown').cause).to.be.instanceOf(TypeError);
      });

      it('or else leaves them out', () => expect(run('@any(1) 2', new MapContext())).to.equal(2));
    });
  });

  describe(`a namespace, for a script that is ${route},`, () => {
    it('is an object, or a class with statics', () => {
      class Text {
        static twice(text) {
          return text + text;
        }
      }
      const counter = { step: 2, next(n) { return n + this.step; } }; // prettier-ignore
      const namespaces = { Text, counter, account: new Account(), '': Math };
      expect(run("[Text:twice('a'), counter:next(1), account:deposit(1), abs(-1)]", {}, { namespaces })).to.eql([
        'aa',
        3,
        6,
        1,
      ]);
    });

    it('is a class that is constructed with the context, once per run, on first use', () => {
      const contexts = [];
      class Tally {
        count = 0;
        constructor(context) {
          contexts.push(context);
        }
        next() {
          return ++this.count;
        }
        static unit() {
          return 'kg';
        }
      }
      const script = compile({ namespaces: { t: Tally } }, 'used ? [t:next(), t:next(), t:unit()] : 0');
      const context = { used: true };
      expect([script.execute({ used: false }), contexts]).to.eql([0, []]);
      expect([script.execute(context), script.execute(context)]).to.eql([
        [1, 2, 'kg'],
        [1, 2, 'kg'],
      ]);
      expect(contexts).to.have.ordered.members([context, context]);
    });
  });
}

describe('MapContext', () => {
  it('uses a Map in place, and copies an object', () => {
    const [map, object] = [new Map(), {}];
    for (const variables of [map, object]) new MapContext(variables).set('a', 1);
    expect([map.size, object]).to.eql([1, {}]);
    new MapContext(map).clear();
    expect(map.size).to.equal(0);
  });
});
