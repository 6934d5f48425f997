import { Decimal, double } from 'jexl-vm';
import { fails, itGives } from './support.js';

class Account {
  balance = 5;
}

const newContext = () => ({
  order: { total: 120, tags: ['gift'], at: '2025-01-31T22:15:30Z' },
  none: null,
  marked: double(4),
  account: new Account(),
  bigints: [42n],
  idSet: new Set([42n, 7, Decimal.from('1.50')]),
  byId: new Map([
    [1, 'one'],
    ['2', 'two'],
  ]),
  tank: { empty: true },
  date: new Date('2025-01-31T22:15:30Z'),
});

describe('the rule engine', () => {
  const holds = (title, cases, options) => describe(title, () => itGives(cases, newContext, options));

  holds('has one kind of number', [
    [
      "'%.9f %.2e %.1f %g'.formatted(1.5e-7, 1.5e-7, 1.5e22, 2e21)",
      '0.000000150 1.50e-07 15000000000000000000000.0 2.00000e+21',
    ],
    ["'%.2f %.2f %.1e %d'.formatted(2.5 * 2, 0, -120, 5.0)", '5.00 0.00 -1.2e+02 5'],
    [
      "['' + marked, '' + 2.5 * 2, '' + (5).doubleValue(), '' + 100b / 0.1b, '' + 1e21]",
      ['4', '5', '5', '1000', '1e+21'],
    ],
    ['[1 =~ [1b], 2.5 =~ [2.50b], 1 === 1h, 0.1 == 0.1b, [1, [2]] == [1b, [2h]]]', Array(5).fill(true)],
    ['[42 =~ bigints, 42 =~ idSet, 7h =~ idSet, idSet.has(1.5), idSet.includes(8)]', [true, true, true, true, false]],
    ['[9007199254740993 == 9007199254740993b, 9007199254740993 =~ [9007199254740992]]', [true, false]],
    ["switch (1b) { case 1 -> 'one'; default -> 'other' }", 'one'],
    [
      "[byId['1'], byId[2], byId[1b], {1: 'a'}['1'], {'1': 'a'}[1], {'1': 'a'}[2]]",
      ['one', 'two', 'one', 'a', 'a', null],
    ],
    ["let counts = {'1': 0, '2': 0}; counts[1] += 1; counts.2 = 5; counts", { 1: 1, 2: 5 }],
    ["let names = {:}; names[1] = 'a'; names['1'] = 'b'; [names[1], size(names)]", ['b', 1]],
    ['[20.5 =~ (10..20), 15.5 =~ (10..20), (1..3).includes(2.5)]', [false, true, false]],
    ['[(1..9007199254740994).includes(9007199254740993), 2 =~ (1b..3.0), 2 =~ (0..1e18)]', [true, true, true]],
    ...['0.7 =~ (0.5..0.9)', '5 =~ (0..18446744073709551616)'].map((rule) => [rule, fails('operator', 'between(')]),
    [
      'let most = 9223372036854775807; let least = -most - 1; [-least, ++most, --least]',
      [2n ** 63n, 2n ** 63n, -(2n ** 63n) - 1n],
    ],
    ["let yes = true; [+yes, -yes, +false, '' + 1.5b * yes]", [1, -1, 0, '1.5']],
    ["['' + 0.0001 * 1b, 1e23 * 1b == 1e23]", ['0.0001', true]],
    ['NaN + 1.5b', fails('operator', 'NaN')],
    ["['12345678901234567890.12' == 12345678901234567890.12b, 0.1b < '0.10000000000000000001']", [true, true]],
    ['[-7h % 2, 7h / 2, -0.0]', [-1, 3.5, 0]],
    [
      "['12.5' > 10, '10' * '2', '5' == 5, '' == 0, 'no' == true, 'true' == true]",
      [true, 20, true, false, false, true],
    ],
    ['[sqrt(-1) < 1, sqrt(-1) >= 1, sqrt(-1) == sqrt(-1), NaN === NaN]', Array(4).fill(false)],
    ["`${'012'}`", '012'],
    ["`${'12'}`", '12'],
  ]);

  holds('is quiet about absent data', [
    ['[none > 1, none <= none, !none, none =~ [null], none =^ none]', [false, false, true, false, false]],
    ["let x = null; [x > 1, !x, x =$ 'a', x.a, x || 2]", [false, true, false, null, 2]],
    ['[none[0][1], order.a[0][1].b.c(), order.tags[-1], order.tags[none], order.tags[0][9]]', Array(5).fill(null)],
    ['[ghost.a ?? 1, ghost ?: 2, empty(ghost.a), size(ghost ?? []), size(none)]', [1, 2, true, 0, 0]],
    ['[byId.size, idSet.size, idSet.length, order.size]', [2, 3, 3, null]],
    ['[tank.empty, order.empty]', [true, null]],
  ]);

  holds('is loud about a mistake', [
    ...['ordr.total > 5', 'ordr?.total', 'ordr[0]', 'size(ordr)', 'ordr ? 1 : 2', 'ordr.a ? 1 : 2', 'let a = ordr'].map(
      (rule) => [rule, fails('variable', "did you mean 'order'?")],
    ),
    ...[
      'none + 1',
      '-none',
      'let x = null; x * 2',
      "let s = ''; s += none",
      '(none * 2) ?? 0',
      'none * 2 > 1 ? 1 : 2',
    ].map((rule) => [rule, fails('operator', '??')]),
    ...['order[ordr] ? 1 : 2', 'order[ordr.a].b ? 1 : 2', 'order[order[ordr]] ? 1 : 2'].map((rule) => [
      rule,
      fails('variable', "did you mean 'order'?"),
    ]),
    ["[order[ghost] ?? 1, order[ghost] ?: 2, order[ghost ?? 'nothing'] ? 0 : 3]", [1, 2, 3]],
    ['empty(1 / 0)', fails('operator', 'zero')],
    ["order.tags?.includs('a').length", fails('method', "did you mean 'includes'?")],
    ['Math.round(order.total) ?? 0', fails('method', 'write round(')],
    ['JSON.stringify(order)', fails('method', 'write toJson(')],
    ["contains('hello', 'ell')", fails('method', 'includes')],
    ['order.tags.lenght', fails('property', "did you mean 'length'?")],
    ['order.tags.count', fails('property', 'write count(')],
    ['order.tags.forEach(t => t)', fails('method', 'write map(')],
    ['order.tags.map(t => ({name: t}))', fails('variable', 'a key needs quotes')],
    ['IF(true, 1, 2)', fails('method', 'write test ? a : b')],
    ['order.total = 5', fails('feature', "write '=='")],
    ['new Date()', fails('feature', 'now()')],
    ['[1] + [2]', fails('operator', 'concat')],
    ["[1] < 'a'", fails('operator', 'no order')],
    ['(255).toString(16)', fails('method', "no method 'toString'")],
    ["'%s!'.format('a')", fails('method', "no method 'format'")],
    ["'abc' =^ ~/[a-z]/", fails('operator', 'it takes text')],
    ["'abc' =$ order", fails('operator', 'it takes text')],
    ['size(5)', fails('operator', 'no size')],
  ]);

  holds(
    'forgives only unknown variables when it is not strict',
    [
      ['[ghost, ghost.a.b, size(ghost), ghost > 1]', [null, null, 0, false]],
      ['rond(1)', fails('method', 'round')],
      ['Math.round(1)', fails('method', 'round(')],
      ['order.tags.lenght', fails('property')],
      ['switch (1) { case 2 -> 3 }', fails('operator')],
    ],
    { strict: false },
  );

  holds('compares and shifts dates', [
    [
      "[date == order.at, date == 'soon', date - order.at, order.at - date, 1000 + date > date]",
      [true, false, 0, 0, true],
    ],
    ["date > 'soon'", fails('operator', 'pattern')],
    ['date > 2024', fails('operator', 'no order')],
    ['date + date', fails('operator', 'not a number')],
  ]);

  holds(
    "has a date's own getters in its time zone",
    [
      ['[date.getMonth(), date.getDate(), date.getDay(), date.getHours(), date.getMinutes()]', [1, 1, 6, 4, 0]],
      ['[date.getTimezoneOffset(), date.getUTCHours()]', [-345, 22]],
      ['date.month', fails('property', 'write month(')],
      ['date.day ?? 0', fails('property', 'write day(')],
    ],
    { timeZone: 'Asia/Kathmandu' },
  );

  holds('makes nothing of an instance of a class', [
    ...[
      "'' + account",
      '`a${account}`',
      "account == 'a'",
      'account > 1',
      'account * 2',
      'empty(account)',
      "account =~ 'a'",
    ].map((rule) => [rule, fails('operator', "'convert'")]),
    ['text(account)', fails('method', "'convert'")],
    ['account.balance ?? 0', fails('property', 'permissions')],
    ['[account != null, typeOf(account)]', [true, 'object']],
  ]);
});
