import { setImmediate as turn } from 'node:timers/promises';
import { expect } from 'chai';
import { JexlException } from 'jexl-vm';
import { GENERATED, INTERPRETED } from '../../limits/modes.js';

/** Enough runs for generated code to meet warm caches, and for a script to take its shortest way in. */
const ROUNDS = 3;

async function outcomeOf(script, method, request) {
  try {
    const { value, steps } = await script[method](request);
    return { value, steps };
  } catch (error) {
    if (!(error instanceof JexlException)) throw error;
    return { kind: error.kind, limit: error.limit, detail: error.detail, steps: error.steps };
  }
}

/** Makes the requests in turn of one script on each tier. Gives their outcomes, which never differ. */
async function onBothTiers(source, method, ...newRequests) {
  const rounds = [];
  for (const mode of [INTERPRETED, GENERATED]) {
    const script = mode.engine().createScript(source);
    for (let round = 1; round <= ROUNDS; round++) {
      const outcomes = [];
      for (const newRequest of newRequests) outcomes.push(await outcomeOf(script, method, newRequest()));
      rounds.push(outcomes);
      expect(outcomes, `${mode.name}, round ${round}`).to.deep.equal(rounds[0]);
    }
  }
  return rounds[0];
}

const later = (value) => turn().then(() => value);
const fail = () => {
  throw new Error('no row');
};

describe('a whole double that a loop has made', () => {
  // It leaves the double 3.0 in d, and the integer 3 in n.
  const LOOP = 'var d = 0; var n = 0; for (var i = 0; i < 6; ++i) { d = d + 0.5; n = n + i % 2; }';
  const USES = {
    '[d / 2, n / 2, 7 / d, 7 / n, -d / 2]': [1.5, 1, 7 / 3, 2, -1.5],
    '[(d * n) / 2, (d - n + 1) / 2, (d % 2) / 2]': [4.5, 0.5, 0.5],
    "[d + '', 'x' + d, `${d} ${n}`, d.toString()]": ['3.0', 'x3.0', '3.0 3', '3.0'],
    "var s = 'x'; [s + d, d + s, s + n]": ['x3.0', '3.0x', 'x3'],
    'var e = d; d = n; [e / 2, d / 2]': [1.5, 1],
    'd = size([1, 2, 3]); d / 2': 1,
    'd++; n++; `${d} ${n}`': '4.0 4',
    '[(d ?? 0) / 2, (d > 1 ? d : n) / 2, (d > 9 ? d : n) / 2]': [1.5, 1.5, 1],
    'function half(x) { x / 2 } [half(d), half(n), half(d)]': [1.5, 1, 1.5],
    'function twice(x) { x + x } [twice(d) / 4, twice(n) / 4]': [1.5, 1],
    'var f = () -> d / 2; d = n; f()': 1.5,
    "var list = [d, n]; var map = {'d': d}; [list[0] / 2, list[1] / 2, map.d / 2]": [1.5, 1, 1.5],
    '[typeOf(d), d]': ['number', 3],
    'for (d : []) {} d / 2': 1.5,
    'for (d : [5]) {} d / 2': 2,
    "var s = ''; for (var k : 1 .. 4) { s += n + ' '; n = k % 2 == 1 ? d * k : k; } s": '3 3.0 2 9.0 ',
    'try { d = fail(); } catch (e) { } d / 2': 1.5,
    'try { d = n / 0; } catch (e) { } d / 2': 1.5,
    'try { n = n * 1.0; d = 3; fail(); } catch (e) { } [n / 2, d / 2]': [1.5, 1],
    'try { throw d; } catch (e) { e.value / 2 }': 1.5,
    'function f(x) { try { return x * 1.0; } finally { x = 0; } } f(n) / 2': 1.5,
  };
  const request = () => ({ context: { fail, typeOf: (value) => typeof value } });

  for (const [use, value] of Object.entries(USES)) {
    it(`keeps its kind in ${use}`, async () => {
      const [outcome] = await onBothTiers(`${LOOP} ${use}`, 'run', request);
      expect(outcome).to.deep.include({ value });
    });
  }

  it('is refused as a divisor when it is zero', async () => {
    const [outcome] = await onBothTiers(`${LOOP} n / (d - 3)`, 'run', request);
    expect(outcome.kind).to.equal('operator');
  });
});

describe('an async run that stops inside calls and loops', () => {
  const STOPS = {
    'with loops open in each caller': [
      `function row(i) { var s = 0; for (var j : [1, 2, 3]) s += i == 2 && j == 2 ? (get(100)) : i * j; s }
       function table() { var s = 0; for (var i : 1 .. 3) s += row(i); s }
       var all = 0; for (var k = 0; k < 2; ++k) all += table(); all`,
      264,
    ],
    'with operands worked out already': [
      'function f(a, b, c) { `${a} ${b} ${c}` } function g(x) { f(x + 1, get(x) * 2, x + 3) } f(g(1), 0, g(2))',
      '2 2 4 0 3 4 5',
    ],
    'with whole doubles in each frame': [
      `function f(k) { var d = k * 1.0; var n = k * 1; var rest = k == 1 ? (get('')) : (f(k - 2)); \`\${d}/\${n} \${rest}\` }
       var t = 0.5; t = t + 2.5; f(5) + t / 2`,
      '5.0/5 3.0/3 1.0/1 1.5',
    ],
    'with a whole double where the answer goes': ['var d = 0.5; d = d * 6; d = get(3); d / 2', 1],
    'in a closure': ['function adder(k) { x -> get(x) + k } var f = adder(10); var g = adder(20); f(g(f(1)))', 41],
    'in a finally block that has a return to finish': [
      'function f(k) { try { return k * 1.0; } finally { get(0); } } var s = 0; for (var i : 1 .. 2) s += f(i); s / 2',
      1.5,
    ],
    'for a failure that an outer frame catches': [
      `var log = [...]; function f(k) { try { k == 0 ? (bad()) : (f(k - 1)) } finally { log.add(k); } }
       for (var i : 1 .. 2) try { f(i); } catch (e) { log.add(e.kind); } log`,
      [0, 1, 'host', 0, 1, 2, 'host'],
    ],
    'only to give the event loop a turn': [
      `function f(n) { var d = 0.0; for (var i = 0; i < n; ++i) d = d + 1; d }
       var s = 1; for (var k : 1 .. 3) s = s + f(100000); s / 2`,
      150_000.5,
    ],
  };
  const waiting = () => ({ context: { get: later, bad: () => turn().then(fail) } });
  const ready = () => ({ context: { get: (value) => value, bad: fail } });

  for (const [where, [source, value]] of Object.entries(STOPS)) {
    it(`goes on ${where}`, async () => {
      const outcomes = await onBothTiers(source, 'runAsync', waiting, ready);
      for (const outcome of outcomes) expect(outcome).to.deep.include({ value });
    });
  }

  it('calls the host once for each call in the script', async () => {
    const calls = [];
    const get = (value) => (calls.push(value), value === 4 ? later(value) : value);
    const source = 'function f(k) { get(k) + get(k + 1) } for (var i : [1, 3, 5]) f(i)';
    await GENERATED.engine().createScript(source).runAsync({ context: { get } });
    expect(calls).to.deep.equal([1, 2, 3, 4, 5, 6]);
  });

  it('still counts the calls that were open before it waited', async () => {
    const source = 'function f(k) { if (k == 10) get(0); k == 0 ? 0 : f(k - 1) + 1 } f(20)';
    const within = (depth) => () => ({ ...waiting(), limits: { depth } });
    const [enough, tooFew] = await onBothTiers(source, 'runAsync', within(25), within(15));
    expect([enough.value, tooFew.limit]).to.deep.equal([20, 'depth']);
  });
});

for (const method of ['run', 'runAsync']) {
  describe(`the limits of one ${method}`, () => {
    const SOURCE = "function f(k) { k == 0 ? '' : f(k - 1) + 'abcdefgh' } size(f(n))";
    const under = (limits) => () => ({ context: { n: 50 }, limits });

    it('hold for that run alone', async () => {
      const changes = [{ steps: 20 }, {}, { depth: 10 }, { steps: 1e6 }, { memory: 100 }, undefined, { steps: 1 }];
      const outcomes = await onBothTiers(SOURCE, method, ...changes.map(under));
      const endings = outcomes.map(({ value, limit }) => limit ?? value);
      expect(endings).to.deep.equal(['steps', 400, 'depth', 400, 'memory', 400, 'steps']);
    });

    for (const [source, value] of [
      [SOURCE, 400],
      ['n > 10 && n < 100 ? n * 2 : 0', 100],
    ]) {
      it(`allow just the steps that ${source} takes`, async () => {
        const [{ steps }] = await onBothTiers(source, method, under());
        const [enough, tooFew] = await onBothTiers(source, method, under({ steps }), under({ steps: steps - 1 }));
        expect(enough).to.deep.equal({ value, steps });
        expect(tooFew).to.include({ kind: 'limit', limit: 'steps' });
      });
    }

    it('are read again from an object that the host has changed', async () => {
      const limits = {};
      const changed = (steps) => () => under(Object.assign(limits, { steps }))();
      const [ample, scarce] = await onBothTiers(SOURCE, method, changed(1e6), changed(20));
      expect([ample.value, scarce.limit]).to.deep.equal([400, 'steps']);
    });

    const WRONG = [
      [{ steps: -1 }, "the limit 'steps' must be"],
      [{ steps: NaN }, "the limit 'steps' must be"],
      [{ steps: 100.5 }, "the limit 'steps' must be"],
      [{ steps: '100' }, "the limit 'steps' must be"],
      [{ memory: -1 }, "the limit 'memory' must be"],
      [{ depth: true }, "the limit 'depth' must be"],
      [{ time: NaN }, "the limit 'time' must be"],
      [{ steps: 100, step: 100 }, "unknown limit 'step'"],
      [100, "'limits' must be an object"],
    ];

    it('are refused by a warm script as by a new one, if they are wrong', async () => {
      for (const [limits, reason] of WRONG) {
        const [refused, next] = await onBothTiers('n * 2', method, under(limits), under({ steps: 100 }));
        expect(refused).to.include({ kind: 'host', steps: 0 });
        expect(refused.detail).to.include(reason);
        expect(next.value).to.equal(100);
      }
    });
  });
}
