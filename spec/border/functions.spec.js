import { expect } from 'chai';
import { JexlPermissions } from 'jexl-vm';
import { inEachMode } from '../limits/modes.js';

const SHARED = 'let a = []; for (let i : 1 .. 40) a = [a, a]';
const NATIVE = {
  namespaces: { math: Math, json: JSON, '': { parseFloat, String, isNaN, encodeURI } },
  classes: { Date },
};
const FEW = { ...NATIVE, limits: { steps: 50_000, memory: 1_000_000 } };

describe("the functions of JavaScript's Math", () => {
  inEachMode('take numbers of any kind, and numeric text', async (mode) => {
    const source =
      "[math:abs(-2), math:abs(-2.5), math:abs(-2.5b), math:abs(-2h), math:abs(' -2e1 '), math:max(1, '3', 2.0)]";
    expect(await mode.value(source, {}, NATIVE)).to.deep.equal([2, 2.5, 2.5, 2, 20, 3]);
  });

  for (const argument of ['null', 'o.none', "''", "'two'", 'true', '[2]', 'o', 'when', "{'valueOf': () -> 2}"]) {
    inEachMode(`refuse ${argument}, by any route`, async (mode) => {
      const context = { o: { abs: Math.abs }, when: new Date(2), abs: Math.abs };
      for (const call of ['math:abs(x)', 'math:max(1, x)', 'abs(x)', 'o.abs(x)', 'let f = abs; f(x)']) {
        const error = await mode.error(`let x = ${argument}; ${call}`, context, { ...NATIVE, safe: false });
        expect(error.kind, call).to.equal('method');
      }
    });
  }

  inEachMode("lose the cents that Java's keep", async (mode) => {
    const cents = (math) => mode.value('math:floor(x * 100) / 100', { x: 12.345 }, { namespaces: { math } });
    expect([await cents('java.lang.Math'), await cents(Math)]).to.deep.equal([12.34, 12]);
  });
});

describe("JavaScript's other functions", () => {
  inEachMode('work on what is small', async (mode) => {
    const source = "[json:stringify({'a': [1, when]}), parseFloat('1.5x'), String([1, [2]]), new('Date', 5).getTime()]";
    const value = ['{"a":[1,"1970-01-01T00:00:00.000Z"]}', 1.5, '1,2', 5];
    expect(await mode.value(source, { when: new Date(0) }, NATIVE)).to.deep.equal(value);
  });

  for (const call of [
    'parseFloat(a)',
    'String(a)',
    'isNaN([a])',
    'encodeURI(a)',
    "new('Date', a)",
    'json:parse(a)',
    'json:stringify(a)',
    "json:stringify({'k': a})",
    "json:stringify(1, (key, value) -> key == '' ? (a) : value)",
  ]) {
    inEachMode(`pay for all that they would print: ${call}`, async (mode) => {
      expect((await mode.error(`${SHARED}; ${call}`, {}, FEW)).kind).to.equal('limit');
    });
  }

  inEachMode("refuse a script's toJSON, whose result nothing would pay for", async (mode) => {
    const source = "let a = []; for (let i : 1 .. 20) a = [a, a]; json:stringify([{'toJSON': () -> a}])";
    expect((await mode.error(source, {}, FEW)).detail).to.contain('toJSON');
    expect(await mode.value('json:stringify(o)', { o: { toJSON: () => 1 } }, FEW)).to.equal('1');
  });
});

describe('a function that the permissions refuse', () => {
  const ROUTES = `secret() | let f = secret; f() | o.secret() | xs[0]() | m.get('secret')()
    | ns:text({'toString': secret}) | ns:text({'valueOf': o.secret, 'toString': null}) | ns:json({'toJSON': xs[0]})
    | ns:call(secret) | ns:call(m.secret) | ns:json([[{'toJSON': secret}]]) | {'then': secret} | [secret] | secret
    | throw {'toString': secret} | o.toString = secret; ns:text(o) | o.putAll({'toJSON': secret}); ns:json(o)
    | let own = {:}; ns:json(own); own.toJSON = secret; ns:json(own) | toJSON = secret | ns:call(ns:call(() -> secret))
    | let own = [secret]; try { ns:first(own); } catch (e) { } ns:first(own)
    | let inner = [...]; let own = [inner, secret]; inner.add(own); try { ns:first(own); } catch (e) { } ns:second(inner[0])
    | let own = {'toJSON': secret}; try { ns:json(own); } catch (e) { } ns:json(own)`.split(/\s+\|\s/);
  const ns = { text: String.bind(null), json: (value) => JSON.stringify(value), call: (fn) => fn() };
  Object.assign(ns, { first: (list) => list[0](), second: (list) => list[1]() });

  for (const source of ROUTES) {
    inEachMode(`is not called through ${source}`, async (mode) => {
      let calls = 0;
      const secret = () => ++calls;
      const context = { secret, o: { secret }, xs: [secret], m: new Map([['secret', secret]]) };
      const options = { namespaces: { ns }, permissions: JexlPermissions.SECURE, safe: false };
      await mode.error(source, context, options);
      expect(calls).to.equal(0);
      const permitted = mode.run(source, context, { ...options, permissions: JexlPermissions.RESTRICTED });
      await permitted.catch(({ kind }) => expect(kind).to.equal('throw'));
    });
  }

  inEachMode('is any that compiles text, whatever the permissions', async (mode) => {
    const options = { namespaces: { ns }, permissions: JexlPermissions.UNRESTRICTED };
    for (const secret of [Function, eval, Reflect.get, Function.prototype.call])
      expect((await mode.error("{'valueOf': secret}", { secret }, options)).detail).to.contain('permissions refuse');
  });
});

describe('a collection that could not be handed to the host', () => {
  const STALE = 'let whole = [1, 2, ...]; let stale = whole.subList(0, 1); whole.add(3)';

  inEachMode('is as it was, and leaves in its host form at the next try', async (mode) => {
    const handOver = 'try { echo(own); } catch (e) { }';
    for (const [own, mend, value] of [
      ['[1.0, stale, [2]]', 'own[1] = own[0] / 2', [1, 0.5, [2]]],
      ["{'a': 1.0, 'b': stale, 'c': [2]}", 'own.b = own.a / 2', { a: 1, b: 0.5, c: [2] }],
    ]) {
      const source = `${STALE}; let own = ${own}; ${handOver} ${mend}; own`;
      expect(await mode.value(source, { echo: (given) => given })).to.deep.equal(value);
    }
  });
});
