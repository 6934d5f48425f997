import { expect } from 'chai';
import { JexlEngine, JexlPermissions } from 'jexl-vm';
import { createRuleEngine } from 'jexl-vm/rules';

class Line {
  n = 4;
}

const newContext = () => ({
  xs: [1, 2, 3],
  mixed: [{ n: 1 }, new Line(), null, 2n, 'x'.repeat(200), [5]],
  late: [1, Promise.resolve(2)],
  owner: { sum: () => 'own' },
  floor: () => 'mine',
  half: 2.5,
  none: null,
});

function outcomeOf(jexl, source) {
  const script = jexl.createScript(source);
  // The second run takes the quick way in.
  const [first, second] = [1, 2].map(() => {
    try {
      return script.run({ context: newContext(), limits: { steps: 20_000 } });
    } catch ({ kind, detail, steps, memory }) {
      return { value: `${kind} error`, detail, steps, memory };
    }
  });
  expect(second).to.deep.equal(first);
  return first;
}

function agree(newEngine, cases) {
  for (const [source, value] of Object.entries(cases)) {
    it(source, () => {
      const [interpreted, generated] = [false, 'always'].map((jit) => outcomeOf(newEngine({ jit }), source));
      expect(generated).to.deep.equal(interpreted);
      expect(generated.value).to.deep.equal(value);
    });
  }
}

describe("both tiers call the standard library's functions alike", () => {
  agree((options) => createRuleEngine({ ...options, permissions: JexlPermissions.RESTRICTED }), {
    'xs.filter(x => x > 1).map((x, i) => x * i)': [0, 3],
    '[xs.some(x => x > 2), xs.every(x => x > 2), xs.find(x => x > 1), xs.findIndex(x => x > 5)]': [true, false, 2, -1],
    'xs.filter(x => x - 2)': [1, 3],
    'xs.reduce((sum, x, i) => sum + x * i)': 9,
    'sum(xs, x => x * 2) + count(xs, x => x > 1)': 14,
    'xs.map(x => xs.sum(y => x * y))': [6, 12, 18],
    'mixed.map(x => x == null)': [false, false, true, false, false, false],
    'xs.map(x => { let seen; let was = seen; seen = x; was })': [null, null, null],
    'let own = [1, 2, 3, ...]; own.map(x => { own.clear(); x })': [1],
    'let own = [1, 2, ...]; own.map(x => { own.add(0); x })': [1, 2],
    "try { xs.map(x => { if (x == 2) throw 'two'; x }) } catch (let e) { e.value }": 'two',
    "xs.sum(x => 'text')": 'method error',
    'xs.map(x => { while (true); })': 'limit error',
    'let deep = (n) => xs.map(x => deep(n + 1)); deep(0)': 'limit error',
    'late.sum(x => x)': 'host error',
    '[owner.sum(), floor(half), round(half), none.sum(x => x)]': ['own', 'mine', 3, null],
    '[xs.length, mixed[4].length, xs.map(x => x).length, {"length": 7}.length, owner.length]': [3, 200, 3, 7, null],
    '[owner.absent > 1, 1 <= none, half > 1 && owner.absent, owner.absent || none]': [false, false, null, null],
    'let own = [1, 2, ...]; own.reduce((sum, x) => sum + x, 10) + own.max(x => -x) + [].sum(x => 1)': 12,
    '[(1..3).map(x => x * 2), {1}.some(x => x == 1), [none].find(x => true), [].reduce((a, b) => 1)]': [
      [2, 4, 6],
      true,
      null,
      null,
    ],
    '(true ? xs : xs).map(half > 1 ? x => 1 : x => 2)': [1, 1, 1],
    'xs.map(x => x.floor(0)).sort((a, b) => b - a)': [3, 2, 1],
    '[!none, none ? 1 : 2, !owner.absent, owner.absent && true]': [true, 2, true, null],
  });
});

describe("both tiers call Java's methods alike", () => {
  agree((options) => new JexlEngine({ ...options, namespaces: { math: 'java.lang.Math' } }), {
    "[math:floor(half) / 4, math:max(1, 2), 'a'.concat('b')]": [0.5, 2, 'ab'],
    "'a'.concat(none)": 'method error',
  });
});
