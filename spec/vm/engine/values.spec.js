import { expect } from 'chai';
import JSBI from 'jsbi';
import { Decimal, double, JexlArithmetic, MapContext } from 'jexl-vm';
import { failure, ROUTES } from './support.js';

class Holder {
  field = null;
  #bean = null;
  constructor(field = null) {
    this.field = field;
  }
  getBean() {
    return this.#bean;
  }
  setBean(value) {
    this.#bean = value;
  }
  keep(value) {
    this.field = value;
  }
}

/** Each source with its host form. */
const HOST_FORMS = [
  ['null', null],
  ['2', 2],
  ['2.0', 2],
  ['9007199254740993', 9007199254740993n],
  ['3h', 3n],
  ['1.10b', Decimal.from('1.10')],
  ['[1.0, [2h]]', [1, [2n]]],
  ["{'a': {'b': 1.0}}", { a: { b: 1 } }],
  ['{1.0: [2.0]}', new Map([[1, [2]]])],
  ['{1.0, 3h}', new Set([1, 3n])],
];

/** Each way in which a value `V` reaches host code, and where the host finds it. */
const EXITS = {
  'return V': ({ result }) => result,
  'take(V)': ({ taken }) => taken,
  'ns:take(V)': ({ taken }) => taken,
  'x = V': ({ context }) => context.x,
  'data.x = V': ({ context }) => context.data.x,
  "map['x'] = V": ({ context }) => context.map.get('x'),
  'list.add(V)': ({ context }) => context.list[0],
  'set.add(V)': ({ context }) => [...context.set][0],
  'holder.field = V': ({ context }) => context.holder.field,
  'holder.bean = V': ({ context }) => context.holder.getBean(),
  'holder.keep(V)': ({ context }) => context.holder.field,
  "new('Holder', V)": ({ result }) => result.field,
  'callBack(() -> { return V })': ({ taken }) => taken,
  'return () -> { return V }': ({ result }) => result(),
  'var l = [0]; x = l; l[0] = V; 0': ({ context }) => context.x[0],
  'var m = {:}; take(m); m.k = V; 0': ({ taken }) => taken.k,
  'throw V': ({ result }) => result.value,
};

for (const [route, compile] of Object.entries(ROUTES)) {
  const run = (source, context, options) => compile(options, source).execute(context);

  describe(`values, in a script that is ${route},`, () => {
    for (const [exit, find] of Object.entries(EXITS)) {
      it(`reach the host in host form through ${exit}`, () => {
        for (const [source, expected] of HOST_FORMS) {
          const seen = {};
          const take = (value) => void (seen.taken = value);
          seen.context = {
            take,
            callBack: (fn) => take(fn()),
            data: {},
            map: new Map(),
            list: [],
            set: new Set(),
            holder: new Holder(),
          };
          const attempt = () =>
            run(exit.replace('V', source), seen.context, { namespaces: { ns: { take } }, classes: { Holder } });
          seen.result = exit.startsWith('throw') ? failure(attempt, 'throw') : attempt();
          expect(find(seen), source).to.eql(expected);
        }
      });
    }

    it("reach a host's context and its annotation processor in host form", () => {
      for (const [source, expected] of HOST_FORMS) {
        const seen = [];
        const context = Object.assign(new MapContext(), {
          set: (name, value) => seen.push(value),
          processAnnotation: (name, args, statement) => seen.push(args[0], statement()),
        });
        run(`@a(${source}) x = ${source}`, context);
        expect(seen).to.eql([expected, expected, expected]);
      }
    });

    for (const slot of ['x', 'data.t', 'list[0]', "map['k']", 'holder.field', 'holder.bean']) {
      it(`keep their kind in ${slot}, within one run`, () => {
        const context = { data: {}, list: [0], map: new Map(), holder: new Holder() };
        expect(run(`${slot} = 10.0; ${slot} / 4`, context)).to.equal(2.5);
        expect(run(`${slot} / 4`, context)).to.equal(2);
      });
    }

    for (const [source, v, expected] of [
      ['v == null', undefined, true],
      ['v / 2', 5, 2],
      ['v / 2', 5.5, 2.75],
      ['v / 2', double(5), 2.5],
      ['v + 1', Number.MAX_SAFE_INTEGER, 2n ** 53n],
      ['v.pow(64)', 2n, 2n ** 64n],
      ['v', JSBI.BigInt(2), 2n],
      ['v + 2', Decimal.from('1.10'), Decimal.from('3.10')],
      ['v[1] + size(v)', Int32Array.of(1, 2), 4],
      ['v[1]', new Map([[1, 'one']]), 'one'],
      ['2 =~ v', new Set([2]), true],
      [
        'var s = 0; for (n : v) s += n; s',
        { [Symbol.iterator]: () => [1, 2].values(), __proto__: Holder.prototype },
        3,
      ],
      ["'abc' =~ v", /a.c/, true],
      ['v(2)', (n) => n * 2, 4],
      ['v.getTime()', new Date(5), 5],
    ]) {
      it(`come from the host for ${source}`, () => expect(run(source, { v })).to.eql(expected));
    }

    it("are the host's own objects, used in place", () => {
      for (const v of [{}, [], new Map(), new Set(), new Holder(), new Date(), () => 1])
        expect(run('v', { v })).to.equal(v);
    });

    it('leave as an iterable for a range, and as a pattern that can come back', () => {
      expect([...run('1..3')]).to.eql([1, 2, 3]);
      expect(run("'ab' =~ pattern", { pattern: run('~/a./') })).to.equal(true);
    });

    it('leave as a function that runs under the same limits', () => {
      const count = run('return n -> { var i = 0; while (i < n) i++; i }', {}, { limits: { steps: 1000 } });
      expect([count(100), count(100), count(100), count(100)]).to.eql([100, 100, 100, 100]);
      failure(() => count(1000), 'limit');
    });

    it('divide as reals if the arithmetic says so', () => {
      expect(run('a / b', { a: 10, b: 4 }, { arithmetic: new JexlArithmetic({ division: 'real' }) })).to.equal(2.5);
    });
  });

  describe(`an overridden operator, in a script that is ${route},`, () => {
    function overriding(method, result) {
      class Arithmetic extends JexlArithmetic {
        [method]() {
          return result;
        }
      }
      return { arithmetic: new Arithmetic() };
    }
    /** Constants, locals and variables of the context each have fast paths of their own. */
    function results(options, form, a, b) {
      const [textA, textB] = [a, b].map((value) => JSON.stringify(value));
      const operands = [
        [textA, textB],
        ['a', textB],
        [textA, 'b'],
        ['a', 'b'],
        ['g.a', 'g.b'],
        ['ga', 'gb'],
      ];
      return operands.map(([left, right]) => {
        const source = form.replaceAll('A', left).replaceAll('B', right);
        return compile(options, source, 'a', 'b').execute({ g: { a, b }, ga: a, gb: b }, a, b);
      });
    }

    for (const [method, form, a = 6, b = 3] of [
      ['add', 'A + B'],
      ['add', 'A + B', 'x', 'y'],
      ['add', 'A + B', 0.5, 1.5],
      ['add', 'var n = A; n += B'],
      ['subtract', 'A - B'],
      ['multiply', 'A * B'],
      ['divide', 'A / B'],
      ['mod', 'A % B'],
      ['and', 'A & B'],
      ['or', 'A | B'],
      ['xor', 'A ^ B'],
      ['shiftLeft', 'A << B'],
      ['shiftRight', 'A >> B'],
      ['shiftRightUnsigned', 'A >>> B'],
      ['createRange', 'A .. B'],
      ['negate', '-A'],
      ['positivize', '+A'],
      ['complement', '~A'],
      ['not', '!A', true],
      ['increment', 'var n = A; ++n'],
      ['decrement', 'var n = A; n--; n'],
      ['size', 'size(A)', [1]],
      ['size', 'size(A)', 'text'],
      ['selfAdd', 'var n = A; n += B'],
      ['arrayGet', 'var l = A; l[B]', [1], 0],
      ['propertyGet', 'var m = A; m.k', { k: 1 }],
      ['controlReturn', 'A'],
    ]) {
      it(`wins as ${method} in ${form}, for ${JSON.stringify(a)}`, () => {
        expect(results(overriding(method, 42), form, a, b)).to.eql(Array(6).fill(42));
      });
    }

    for (const [method, test, a = 6, b = 3] of [
      ['equals', 'A == B'],
      ['equals', 'A == B', 'x', 'y'],
      ['equals', '!(A != B)'],
      ['equals', 'A == null'],
      ['strictEquals', 'A === B'],
      ['lessThan', 'A < B'],
      ['lessThanOrEqual', 'A <= B'],
      ['greaterThan', 'B > A'],
      ['greaterThanOrEqual', 'B >= A'],
      ['contains', 'A =~ [1, 2]'],
      ['contains', 'A =~ B', 6, [1]],
      ['startsWith', 'A =^ B', 'x', 'y'],
      ['endsWith', 'A =$ B', 'x', 'y'],
      ['empty', 'empty(A)', 'x'],
    ]) {
      it(`wins as ${method} in ${test}, as a value and as a condition`, () => {
        for (const form of [test, `if (${test}) true; else false`, `${test} ? true : false`, `${test} && true`]) {
          expect(results(overriding(method, true), form, a, b), form).to.eql(Array(6).fill(true));
        }
      });
    }

    for (const [method, result, form] of [
      ['testPredicate', true, 'if (A) 1; else 2'],
      ['testPredicate', true, 'A ? 1 : 2'],
      ['testPredicate', true, 'while (A) return 1; 2'],
      ['testPredicate', true, 'if (B < 0) 1; else 2'],
      ['toBoolean', true, 'A && 1'],
      ['compare', -1, 'B < 0 ? 1 : 2'],
    ]) {
      it(`wins as ${method} in ${form}`, () => {
        expect(results(overriding(method, result), form, false, 3)).to.eql(Array(6).fill(1));
      });
    }
  });
}
