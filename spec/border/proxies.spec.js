import { expect } from 'chai';
import { JexlException } from 'jexl-vm';
import { GENERATED, inEachMode, INTERPRETED, MODES } from '../limits/modes.js';

const TRAPS = Object.getOwnPropertyNames(Reflect);

/** A proxy that tells `hear` of each question first. */
function watched(target, hear) {
  const trap =
    (name) =>
    (...args) => (hear(name, args[1]), Reflect[name](...args));
  return new Proxy(target, Object.fromEntries(TRAPS.map((name) => [name, trap(name)])));
}

class Point {
  x = 1;
  norm() {
    return 2;
  }
}

/** A script, and what `p` stands for in it; without that, the context itself is the proxy. */
const USES = [
  ...['a', 'a + b.c', 'a = 2', 'fresh = 2', 'missing ?? 0', 'missing', 'f(1)', 'x.y.z ?? 0'].map((source) => [source]),
  ...`p | p.a | p.b.c | p['a'] | p.none | p.a = 2 | p.a += 1 | p.fresh = 2 | size(p) | '' + p | p == p | p.f(1) | p.a * p.none
    | for (let v : p); | p.containsKey('a') | throw p | [p] | f(p) | p ? 1 : 2 | let v = p; v.a + v.a`
    .split(/\s+\|\s/)
    .map((source) => [source, () => ({ a: 1, b: { c: 1 }, f: () => 1 })]),
  ...['p[0]', 'p[0] = 2', 'size(p)', 'p.add(1)', 'for (let v : p);', '1 =~ p', 'p.get(1)'].map((source) => [
    source,
    () => [1, 2],
  ]),
  ...['p.x', 'p.x = 2', 'p.norm()', 'p.none'].map((source) => [source, () => new Point()]),
  ['p(1)', () => () => 1],
];

function contextFor(newTarget, hear) {
  const data = { a: 1, b: { c: 1 }, f: () => 1 };
  return newTarget === undefined ? watched(data, hear) : { ...data, p: watched(newTarget(), hear) };
}

/** The questions that may give data or change it. Those about the prototype and the constructor only classify the value. */
async function questionsOf(script, mode, newTarget) {
  const asked = [];
  const hear = (trap, key) =>
    void (
      trap !== 'getPrototypeOf' &&
      key !== 'constructor' &&
      asked.push(`${trap} ${typeof key === 'object' ? '' : String(key)}`)
    );
  await (async () => script[mode.method]({ context: contextFor(newTarget, hear) }))().catch(() => {});
  return asked;
}

describe('a Proxy', () => {
  for (const [source, newTarget] of USES) {
    const what = newTarget === undefined ? 'the context' : newTarget().constructor.name;
    it(`is asked the same by both tiers, cold or warm: ${source} (${what})`, async () => {
      const rounds = [];
      for (const mode of [INTERPRETED, GENERATED]) {
        const script = mode.engine().createScript(source);
        rounds.push([await questionsOf(script, mode, newTarget), await questionsOf(script, mode, newTarget)]);
      }
      expect(rounds[1]).to.deep.equal(rounds[0]);
    });

    it(`gives a JexlException whichever question it refuses: ${source} (${what})`, async () => {
      for (const mode of MODES) {
        const script = mode.engine().createScript(source);
        for (let allowed = 0, isRefused = true; isRefused; allowed++) {
          let asked = 0;
          isRefused = false;
          const context = contextFor(newTarget, () => {
            if (asked++ < allowed) return;
            isRefused = true;
            throw new Error('refused');
          });
          try {
            // Wrapped, since `await` would ask a result for its `then`.
            await (mode.isAsync ? script.runAsync({ context }) : [script.execute(context)]);
          } catch (thrown) {
            expect(thrown, `${mode.name}, question ${allowed}`).to.be.instanceOf(JexlException);
          }
        }
      }
    });
  }

  inEachMode('gives a JexlException once revoked, as a context, a value, an argument or an error', async (mode) => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const fail = () => {
      throw proxy;
    };
    expect((await mode.error('a', proxy)).kind).to.equal('host');
    for (const source of ['p', 'p.a', "'' + [p]", 'fail()'])
      expect((await mode.error(source, { p: proxy, fail })).kind).to.equal('host');
    const script = mode.engine().createScript('a', 'a');
    const error = await (async () => script[mode.method]({ args: [proxy] }))().catch((thrown) => thrown);
    expect(error).to.be.instanceOf(JexlException.Host);
  });

  inEachMode('is not asked whether it has a key that it answers', async (mode) => {
    const o = new Proxy({}, { get: (_, key) => (key === 'a' ? 1 : undefined), has: () => expect.fail('has') });
    expect(await mode.value("o.a + o['a']", { o })).to.equal(2);
  });
});
