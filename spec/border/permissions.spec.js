import { expect } from 'chai';
import { JexlPermissions, JexlSandbox } from 'jexl-vm';
import { inEachMode } from '../limits/modes.js';

const { RESTRICTED, SECURE } = JexlPermissions;

class Account {
  owner = 'ann';
  secret = 'key';
  _id = 7;
  getPin() {
    return 1234;
  }
  close() {
    return 'closed';
  }
}
class Savings extends Account {}
class Other {
  secret = 'none';
}
// As a minifier leaves them.
for (const type of [Account, Savings, Other]) Object.defineProperty(type, 'name', { value: 'e' });

const USES = {
  owner: 'a.owner',
  secret: "a['secret']",
  _id: 'a._id',
  pin: 'a.pin',
  getPin: 'a.getPin()',
  close: 'a.close()',
  heir: 'savings.secret',
  other: 'other.secret',
  new: "new('Made')",
};

describe('rules by class', () => {
  for (const [title, permissions, expected] of [
    ['none', RESTRICTED, 'owner secret pin getPin close heir other new'],
    ['deny a class', RESTRICTED.deny(Account), 'other'],
    ['deny members', RESTRICTED.deny(Account, 'secret', 'pin'), 'owner close other new'],
    ['deny new', RESTRICTED.deny(Account, 'constructor'), 'owner secret pin getPin close heir other'],
    ['deny a subclass', RESTRICTED.deny(Savings), 'owner secret pin getPin close other new'],
    ['allow a class', SECURE.allow(Account), 'owner secret pin getPin close new'],
    ['allow members', SECURE.allow(Account, 'owner', '_id', 'pin'), 'owner _id pin getPin'],
    ['the later wins', SECURE.allow(Account).deny(Account, 'secret'), 'owner pin getPin close new'],
    ['the nearer wins', RESTRICTED.allow(Savings, 'secret').deny(Account), 'heir other'],
    ['a class wins over a name', RESTRICTED.deny(Account, 'secret').compose('+e { secret; }'), 'heir other'],
  ]) {
    inEachMode(`${title}: leaves ${expected}`, async (mode) => {
      const context = { a: new Account(), savings: new Savings(), other: new Other() };
      const options = { permissions, classes: { Made: Account }, safe: false };
      const open = [];
      for (const [name, source] of Object.entries(USES)) {
        await mode.run(source, context, options).then(
          () => open.push(name),
          ({ detail }) => expect(detail, source).to.contain('permissions refuse'),
        );
      }
      expect(open.join(' ')).to.equal(expected);
    });
  }

  inEachMode("reach a namespace, and the platform's classes", async (mode) => {
    const tools = { safe: () => 1, risky: () => 2 };
    const permissions = RESTRICTED.deny(tools, 'risky').allow(URL, 'host').deny(Map, 'clear');
    const options = { permissions, namespaces: { tools }, safe: false };
    const context = { url: new URL('https://example.org/a'), m: new Map([['a', 1]]) };
    expect(await mode.value('[tools:safe(), url.host, m.a]', context, options)).to.deep.equal([1, 'example.org', 1]);
    for (const source of ['tools:risky()', 'url.pathname', 'm.clear()'])
      expect((await mode.error(source, context, options)).detail, source).to.contain('permissions refuse');
  });

  inEachMode('say that they refuse a static function of a namespace', async (mode) => {
    class Bank {
      static open() {}
      close() {}
    }
    const options = { permissions: RESTRICTED.deny(Bank, 'open'), namespaces: { bank: Bank }, safe: false };
    expect((await mode.error('bank:open()', {}, options)).detail).to.contain('permissions refuse');
  });

  it('refuse what is no class, or no name', () => {
    expect(() => RESTRICTED.deny('Account')).to.throw('a class');
    expect(() => RESTRICTED.deny(undefined)).to.throw('a class');
    expect(() => RESTRICTED.allow(Account, 1)).to.throw("a member's name");
  });
});

describe('a member that is refused', () => {
  const sandbox = new JexlSandbox();
  sandbox.block(Account);
  for (const [by, options] of Object.entries({ 'the preset': { permissions: SECURE }, 'a sandbox': { sandbox } })) {
    inEachMode(`is told from one that does not exist, under ${by}`, async (mode) => {
      const detailOf = async (source) =>
        (await mode.error(source, { a: new Account() }, { ...options, safe: false })).detail;
      for (const source of ['a.owner', "a.owner = 'bob'", 'a.pin', 'a.close()'])
        expect(await detailOf(source), source).to.contain('permissions refuse');
      for (const source of ['a.ownre', 'a.clsoe()']) expect(await detailOf(source), source).to.match(/has no [^;]*$/);
    });
  }
});
