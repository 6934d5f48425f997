import { expect } from 'chai';
import { JexlEngine } from 'jexl-vm';
import { itGives, NO_METHOD, NO_PROPERTY } from '../../members/support.js';

const FAILS = { error: 'method' };

// The conformance cases cover the common methods. These are their neighbours, and the edges.
const CASES = [
  ['[l.remove(1.0), l.remove(1h), l]', [false, false, [1, 2, 3]]],
  ['l.removeAll(l); s.removeAll(s); [l, s]', [[], new Set()]],
  [
    'var copy = l.clone(); copy.add(4); [l, copy.toArray()]',
    [
      [1, 2, 3],
      [1, 2, 3, 4],
    ],
  ],
  [
    'var outer = l.subList(0, 2); outer.subList(1, 2).add(9); [outer, l]',
    [
      [1, 2, 9],
      [1, 2, 9, 3],
    ],
  ],
  ['var view = l.subList(0, 2); view.retainAll({2}); view[0] = 5; l', [5, 3]],
  ['var view = l.subList(0, 2); l.add(4); view.size()', FAILS],
  ['l.add(l); m.put(1, m); [l.toString(), m.toString()]', ['[1, 2, 3, (this Collection)]', '{a=1, b=2, 1=(this Map)}']],
  ['[l.hashCode(), s.hashCode(), m.hashCode(), m.entrySet().hashCode()]', [30817, 6, 192, 192]],
  ['[x -> x, ...].hashCode()', FAILS],
  [
    "[m.remove('a', 2), m.remove('a', 1), m.replace('b', 1, 5), m.replace('b', 2, 6), m]",
    [false, true, false, true, { b: 6 }],
  ],
  ['[m.values().remove(2), m.values() == m.values(), m.values().equals([1, ...]), m]', [true, true, false, { a: 1 }]],
  ["m.entrySet().removeAll({'a': 1, 'b': 3}.entrySet()); m", { b: 2 }],
  ["m.keySet().retainAll({'a'}); m", { a: 1 }],
  ['var e = m.entrySet().iterator().next(); m.a = 5; var now = e.value; m.clear(); [now, e.value]', [5, 5]],
  ["var it = m.keySet().iterator(); it.next(); m.remove('b'); it.next()", FAILS],
  ['var it = s.iterator(); it.next(); s.add(9); it.next()', FAILS],
  [
    "[l.of(1, 2), l.copyOf(s), s.of(1), m.of('k', 1), m.entry('k', 1).key]",
    [[1, 2], [1, 2, 3], new Set([1]), { k: 1 }, 'k'],
  ],
  ...['l.of(null)', 's.of(1, 1)', 'm.of(1, 1, 1, 2)', "l.of(1).remove('x')", 'm.of(1, 2).clear()'].map((s) => [
    s,
    FAILS,
  ]),
  ['g = l.of(1); g.add(2)', FAILS],
  ['g = s.of(1); g.add(2)', FAILS],
  ['var fixed = l.of(1); fixed[0] = 2', NO_PROPERTY],
  ['m.of(1)', NO_METHOD],
];

describe('the collection library', () => {
  describe("on the host's collections", () => {
    itGives(CASES, () => ({ l: [1, 2, 3], s: new Set([1, 2, 3]), m: { a: 1, b: 2 } }));
  });

  describe("on a script's own", () => {
    const declarations = "var l = [1, 2, 3, ...]; var s = {1, 2, 3}; var m = {'a': 1, 'b': 2};";
    itGives(CASES.map(([source, expected]) => [`${declarations} ${source}`, expected]));
  });

  describe('takes steps in proportion to the size', () => {
    const HONEST = {
      'filling an object while asking about it': (n) =>
        `for (var i : 1..${n}) if (object.isEmpty() || !object.containsKey('k' + i)) object['k' + i] = object.size()`,
      'filling an object with integer keys': (n) => `for (var i : 1..${n}) object[i] = object.size()`,
      'filling an object with digits as keys': (n) => `for (var i : 1..${n}) object['' + i] = object.size()`,
      'filling a Set with pairs': (n) => `for (var i : 1..${n}) set.add([i, i, ...])`,
      'returning a set of pairs': (n) => `var s = {}; for (var i : 1..${n}) s.add([i, i, ...]); s`,
      'removing a list from a set': (n) => `set.addAll(1..${n}); set.removeAll(new('java.util.ArrayList', set))`,
      'emptying a list': (n) => `new('java.util.ArrayList', 1..${n}).removeAll(1..${n})`,
    };
    for (const [name, source] of Object.entries(HONEST)) {
      it(name, () => {
        const steps = (n) =>
          new JexlEngine().createScript(source(n)).run({ context: { object: {}, set: new Set() } }).steps;
        expect(steps(20_000)).to.be.below(2.5 * steps(10_000));
      });
    }
  });
});
