import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { Decimal } from 'jexl-vm';
import { createRuleEngine } from 'jexl-vm/rules';
import { STANDARD_FUNCTIONS } from '../../../../dist/runtime/library/standard/index.js';
import { currentPage, PAGE } from '../../../../tools/docs/functions.js';
import { fails, itGives } from '../../../vm/rules/support.js';
import { RUNAWAYS } from './runaways.js';

describe('the standard library', () => {
  describe('at the edges', () =>
    itGives([
      ['[[].sort((a, b) => a - b), [5, null, 3, 4].sort((a, b) => a - b)]', [[], [3, 4, 5, null]]],
      ['[[].reduce((a, b) => a + b), [7].reduce((a, b, i) => [a, b, i], null)]', [null, [null, 7, 0]]],
      ['let xs = [1, 2, ...]; xs.map(x => xs.add(x)).length', 2],
      ['let xs = [1, 2, ...]; xs.map(x => { xs.clear(); x })', [1]],
      [
        'let xs = [2, 1]; [xs.sort(), xs.reverse(), xs]',
        [
          [1, 2],
          [1, 2],
          [2, 1],
        ],
      ],
      ['[(1..2000000000).find(n => n > 2), {3, 1}.map(n => n), {3, 1}.last()]', [3, [3, 1], 1]],
      ['[3, 1, 3].filter((n, index, all) => all.indexOf(n) == index)', [3, 1]],
      ['{3, 1}.map((n, index, all) => n / all.sum())', [0.75, 0.25]],
      ['[1, 2, 3].groupBy(n => n > 1)', { false: [1], true: [2, 3] }],
      ['[[1].union(null), [1].intersection(null), merge({:}, null), [1, 1b, 1.0].unique()]', [[1], [], {}, [1]]],
      [
        "[max(null, null), max(3), min('b', 'a'), max(null, x => x), clamp(5, null, 3), between(1, null, 3)]",
        [null, 3, 'a', null, 3, false],
      ],
      ['[3, NaN, null, 1, 2, NaN, 0].sort()', [0, 1, 2, 3, NaN, NaN, null]],
      ['[max(1, NaN), max(NaN, 1), min(1, NaN, 0), [1, NaN, 3].max()]', Array(4).fill(NaN)],
      ['[[NaN, 2, 1].minBy(n => n), [1, NaN, 2].maxBy(n => n), [NaN].minBy(n => n)]', [1, 2, null]],
      ['[round(1250.5, -2), round(-0.4), round(0.000015, 5), round(25000000.455, 2)]', [1300, 0, 0.00002, 25000000.46]],
      [
        '[pow(2, 64), pow(2, -1), pow(1.1b, 2), pow(2b, -2)]',
        [2n ** 64n, 0.5, Decimal.from('1.21'), Decimal.from('0.25')],
      ],
      [
        "[toFixed(0.000001, 8), toFixed(-0.001, 2), number('9007199254740993')]",
        ['0.00000100', '0.00', 9007199254740993n],
      ],
      ["['a.b'.replace('.', '$&'), 'ab'.replace(~/(?<x>a)/, '[$<x>$&1$$$2$0]')]", ['a$&b', '[aa1$$2$0]b']],
      ["'ab'.replace(~/(a)/, '$01$02$')", 'a$02$b'],
      ['toJson([date(0), 1.10b, {1}, {1: 2}, sqrt(-1)])', '["1970-01-01T00:00:00.000Z",1.10,[1],{"1":2},null]'],
      [`parseJson('{"__proto__": [9007199254740993]}').entries()`, [['__proto__', [9007199254740993n]]]],
      ["date('31.1.2025 9:30 PM', 'd.M.yyyy h:mm a').formatDate('hh:mm, mm:ss.SSS')", '09:30, 30:00.000'],
      [
        "[date('2025-01-15', 'Asia/Tokyo'), plus(0, 1.5, 'hours')]",
        [new Date('2025-01-14T15:00Z'), new Date(5_400_000)],
      ],
    ]));

  describe("on the host's odd values", () =>
    itGives(
      [
        ['toJson([invalid])', '[null]'],
        ['[1].map(double)', fails('method', "not one of the host's functions")],
      ],
      () => ({ invalid: new Date(NaN), double: (n) => 2 * n }),
    ));

  describe('names the function, the argument and what it takes', () =>
    itGives([
      ["round('1.5')", fails('method', "round(number, digits?): 'number' must be a number, not text")],
      ['(1.5).round(0.5)', fails('method', "'digits' must be a whole number, not 0.5")],
      ['round(null, 1, 2)', fails('method', 'round() does not take 3 arguments: write round(number, digits?)')],
      ['(5).includes(1)', fails('method', 'must be a list or text, not 5')],
      ['[1].keys()', fails('method', "'map' must be a map, not a list")],
      ['[1].filter(true)', fails('method', "'test' must be a function")],
      ['[2, 1].sort((a, b) => a > b)', fails('method', 'sort(): the function must give a number')],
      ["['1'].sum(x => x)", fails('method', 'sum(): text is not a number')],
      ['[1].map(x => x / 0)', fails('operator', 'zero')],
      ['fromEntries([1])', fails('method', '[key, value]')],
      ['clamp(1, 3, 2)', fails('method', "'low' is above 'high'")],
      ['toJson(x => x)', fails('method', 'a function')],
      ["plus(0, 1.5, 'days')", fails('method', 'whole number')],
      ["date('2025-01', 'yyyy-MM')", fails('method', 'a day')],
      ["formatDate(0, 'YYYY-MM-DD')", fails('method', 'write yyyy')],
      ["formatDate(0, 'yyyy-mm-dd')", fails('method', 'write MM for the month')],
      ["formatDate(0, 'dd/MM HH:MM')", fails('method', 'write mm for the minutes')],
      ["formatDate(0, 'HH:mm:SS')", fails('method', 'write ss for the seconds')],
      ["formatDate(0, 'h:mm A')", fails('method', 'write a for AM or PM')],
      ["date('2025-01-31 09:30', 'yyyy-MM-dd hh:mm')", fails('method', 'write HH for the hour')],
    ]));

  describe('in an async run', () => {
    const jexl = createRuleEngine({ functions: { later: async (value) => value } });
    const run = (rule, context) => jexl.createScript(rule).executeAsync(context);

    for (const call of [
      'filter(x => F(x > 1))',
      'flatMap(x => F([x, x]))',
      'sum(x => F(x))',
      'find(x => F(x < 3))',
      'sortBy(x => F(-x))',
      'sort((a, b) => F(a - b))',
      'reduce((a, b) => F(a * b))',
      'groupBy(x => F(x % 2))',
      'avg()',
      'join()',
      'toJson()',
    ]) {
      it(`waits for the items and the callbacks of ${call}`, async () => {
        const expected = await run(`[3, 1, 2].${call.replace('F', '')}`);
        const xs = [Promise.resolve(3), 1, Promise.resolve(2)];
        expect(await run(`xs.${call.replace('F', 'later')}`, { xs })).to.deep.equal(expected);
      });
    }

    it('waits for a promise in what a callback gave', async () => {
      expect(await run('[1, 2].flatMap(x => inner)', { inner: [Promise.resolve(7)] })).to.deep.equal([7, 7]);
    });
  });

  it('fits a pipeline over 100,000 records in the default limits, at a cost in proportion', () => {
    const rule = createRuleEngine().createExpression('lines.filter(l => l.n > 0).map(l => l.n * l.price).sum()');
    const [small, large] = [10_000, 100_000].map((length) =>
      rule.run({ context: { lines: Array.from({ length }, () => ({ n: 2, price: 1.25 })) } }),
    );
    expect(large.value).to.equal(250_000);
    for (const measure of ['steps', 'memory']) expect(large[measure]).to.be.at.most(10 * small[measure]);
  });

  it('has a runaway for each function', () => {
    const rules = Object.values(RUNAWAYS)
      .map(({ rule }) => rule)
      .join();
    expect(STANDARD_FUNCTIONS.map(({ name }) => name).filter((name) => !RegExp(`\\b${name}\\(`).test(rules))).to.be
      .empty;
  });

  it('is all on the reference page (run node tools/docs/functions.js)', () => {
    expect(readFileSync(PAGE, 'utf8')).to.equal(currentPage());
  });
});
