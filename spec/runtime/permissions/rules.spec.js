import { expect } from 'chai';
import { EventEmitter } from 'node:events';
import { JexlPermissions } from 'jexl-vm';
import { Account, Bag, itGives, NO_METHOD, NO_PROPERTY, Savings, SUM } from '../members/support.js';

class Job extends EventEmitter {}

const createContext = () => ({
  a: new Account(),
  s: new Savings(),
  bag: new Bag(),
  job: new Job(),
  url: new URL('https://example.com/path'),
  user: { name: 'Ada', password: 'hunter2' },
  xs: [1],
});

function describeRules(rules, cases, base = JexlPermissions.RESTRICTED) {
  const options = { classes: { Account, 'com.acme.Savings': Savings }, namespaces: { math: Math } };
  describe(rules.join(' '), () => itGives(cases, createContext, { ...options, permissions: base.compose(...rules) }));
}

describe('permission rules', () => {
  describeRules(
    ['Account { secret; close(); onChange(); } # and the careless one\nBag { secret; }'],
    [
      ['[a.owner, a.deposit(1), bag.colour]', ['Ada', 11, 'red']],
      ...['a.secret', "a['sec' + 'ret']", 'a.Secret', 'a.secret = 1', 's.secret', 'a.onChange'].map((s) => [
        s,
        NO_PROPERTY,
      ]),
      ...['bag.secret', "bag['secret']", "bag[['secret']]", "bag['secret'] = 1"].map((s) => [s, NO_PROPERTY]),
      ...['a.close()', 's.close()', 'a.getSecret()', "a.onChange('x')"].map((s) => [s, NO_METHOD]),
    ],
  );
  describeRules(
    ['-Account {}', '+Savings { rate; }'],
    [
      ['a.owner', NO_PROPERTY],
      ["new('Account')", NO_METHOD],
      ['#pragma jexl.namespace.bank com.acme.Savings\nbank:open()', NO_METHOD],
      [SUM('a'), 0],
      ["'' + a", 'Account'],
      ['s.rate', 2.5],
      ['s.owner', NO_PROPERTY],
    ],
  );
  describeRules(
    ['+Account { owner; }', '+Account { _id; }'],
    [
      ['[a.owner, a._id]', ['Ada', 7]],
      ['a.secret', NO_PROPERTY],
    ],
  );
  describeRules(
    ['Account { Account(); }'],
    [
      ["new('Account')", NO_METHOD],
      ['a.owner', 'Ada'],
    ],
  );
  describeRules(
    ['+URL {} +Bag {} +Job {} +Account { constructor; }'],
    [
      ['[url.pathname, bag.colour]', ['/path', 'red']],
      ['bag._id', NO_PROPERTY],
      ["job.emit('x')", NO_METHOD],
      ['a.constructor', NO_PROPERTY],
    ],
    JexlPermissions.SECURE,
  );
  describeRules(['Account { secret; }', '+Account { secret; }'], [['a.secret', 'hunter2']]);
  describeRules(['com.acme { Bag { colour; } }'], [['bag.colour', NO_PROPERTY]]);
  describeRules(['com.acme.*'], [['s.rate', 2.5]]);
  describeRules(
    [
      'java.lang { String { repeat(); } } java.math {} Math { abs(); } java.util.List { clear(); } Object { password; }',
    ],
    [
      ["['a'.length(), math:max(1, 2), xs[0], user.name]", [1, 2, 1, 'Ada']],
      ["'a'.repeat(2)", NO_METHOD],
      ["new('java.math.BigDecimal', '1')", NO_METHOD],
      ['math:abs(1)', NO_METHOD],
      ['xs.clear()', NO_METHOD],
      ['[...].clear()', NO_METHOD],
      ['user.password', NO_PROPERTY],
    ],
  );

  it('leave the permissions that they were added to as they were', () => {
    expect(JexlPermissions.parse('Account {}')).to.not.equal(JexlPermissions.RESTRICTED);
    expect(JexlPermissions.RESTRICTED.rules).to.deep.equal([]);
  });

  const MISTAKES = [
    ['Account', "at 1:8: expected '{', but found the end"],
    ['Account { secret }', "at 1:18: expected ';', but found '}'"],
    ['Account {\n  close(x); }', "at 2:9: expected ')', but found 'x'"],
    ['Account { secret;', "expected the name of a member, or '}', but found the end"],
    ['Account { a.b; }', 'expected the name of a member, without dots'],
    ['{}', 'expected the name of a class or package'],
    [7, 'a permission rule must be a string, not 7'],
  ];
  for (const [rule, message] of MISTAKES) {
    it(`refuse ${JSON.stringify(rule)}`, () => expect(() => JexlPermissions.parse(rule)).to.throw(message));
  }
});
