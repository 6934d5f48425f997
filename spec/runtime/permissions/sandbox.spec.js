import { expect } from 'chai';
import { JexlEngine, JexlSandbox } from 'jexl-vm';
import { Account, Bag, itGives, NO_METHOD, NO_PROPERTY, Savings, SUM } from '../members/support.js';

const createContext = () => ({
  a: new Account(),
  s: new Savings(),
  bag: new Bag(),
  user: { name: 'Ada', password: 'hunter2', greet: () => 'hi' },
  xs: [1, 2],
});

function describeSandbox(title, allowByDefault, configure, cases) {
  const sandbox = new JexlSandbox(allowByDefault);
  configure(sandbox);
  describe(title, () => itGives(cases, createContext, { sandbox, classes: { Account }, namespaces: { math: Math } }));
}

const all = (expected, ...sources) => sources.map((source) => [source, expected]);

describe('JexlSandbox', () => {
  describeSandbox(
    'with allow lists',
    true,
    (sandbox) => {
      sandbox.allow(Account).read('owner', 'onChange').write('balance').execute('deposit');
      sandbox.allow(Account).read().alias('label', 'title');
      sandbox.allow('Savings').read('rate').write('rate').execute('close');
    },
    [
      ["a.balance = 1; [a.owner, a.title, a['title'], a.deposit(1)]", ['Ada', "Ada's", "Ada's", 2]],
      ['[s.rate, s.owner, s.close(), bag.secret]', [2.5, 'Ada', 'closed', 'hunter2']],
      ...all(NO_PROPERTY, 'a.secret', 'a.label', "a.owner = 'x'", 's.secret', 'a.onChange'),
      ...all(NO_METHOD, 'a.close()', 'a.getSecret()', "a.onChange('x')", "new('Account')"),
      [SUM('a'), 0],
      ["'' + a", 'Account'],
    ],
  );

  describeSandbox(
    'with block lists',
    true,
    (sandbox) => {
      sandbox.block(Account).read('secret').write('owner').execute('close', 'isOpen');
      sandbox.block(Savings).read('rate').write('rate').execute('deposit');
      sandbox.block(Bag).read('secret');
    },
    [
      ["a.balance = 1; [a.owner, a.deposit(1), new('Account').label, bag.colour]", ['Ada', 2, "Ada's", 'red']],
      ...all(NO_PROPERTY, 'a.secret', 'a.Secret', 's.secret', 's.rate', "a.owner = 'x'", 'a.open', 'bag.colour = 1'),
      ...all(NO_PROPERTY, "bag['secret']", "bag[['secret']]", "bag[new('java.lang.StringBuilder', 'secret')]"),
      ...all(NO_METHOD, 'a.close()', 's.close()', 's.deposit(1)', 'a.getSecret()', "bag.get('secret')"),
      [SUM('a'), 3],
    ],
  );

  describeSandbox(
    'on data and the library',
    true,
    (sandbox) => {
      sandbox.block(Object).read('password').execute('greet');
      sandbox.permissions(Array, true, false, true).execute('size');
      sandbox.block('java.lang.String').execute('repeat');
      sandbox.block(Math).execute('abs');
      sandbox.block('java.util.HashSet');
    },
    [
      ["[user.name, xs[0], xs.size(), 'a'.length(), math:max(1, 2), a.owner]", ['Ada', 1, 2, 1, 2, 'Ada']],
      ...all(NO_PROPERTY, 'user.password', "{'password': 1}['password']", "user.name = 'x'", 'xs[0] = 1'),
      ...all(NO_METHOD, 'user.greet()', 'xs.clear()', "'a'.repeat(2)", 'math:abs(1)', "new('java.util.HashSet')"),
      [SUM('xs'), 0],
    ],
  );

  describeSandbox('that blocks by default', false, (sandbox) => sandbox.allow(Savings), [
    ['[s.rate, s.owner]', [2.5, 'Ada']],
    ...all(NO_PROPERTY, 'a.owner', 'user.name', 'xs[0]'),
    ...all(NO_METHOD, "'a'.length()", 'math:abs(1)', "new('Account')"),
    [SUM('1..3'), 6],
    [SUM('a'), 0],
    ['try { throw 1 } catch (e) { e.value }', 1],
  ]);

  it('is copied by the engine', () => {
    const sandbox = new JexlSandbox();
    const permissions = sandbox.allow(Account).read('owner');
    const engine = new JexlEngine({ sandbox });
    permissions.read('secret');
    expect(() => engine.getProperty(new Account(), 'secret')).to.throw('secret');
    expect(engine.getProperty(new Account(), 'owner')).to.equal('Ada');
  });

  it('refuses unfit arguments', () => {
    expect(() => new JexlSandbox('yes')).to.throw("a sandbox's default must be true or false");
    expect(() => new JexlSandbox().allow(undefined)).to.throw("a sandbox's class must be");
    expect(() => new JexlSandbox().allow(Account).read(['owner'])).to.throw("a member's name must be a string");
    expect(() => new JexlSandbox().block(Account).read().alias('a', 'b')).to.throw('needs an allow list');
  });
});
