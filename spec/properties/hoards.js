// Scripts that build, keep and hand over much: long texts, and many lists and maps.
import { chosen } from './property.js';

/** `s` is a long text, `t` one that grows, `i` the count of passes, and `last` the value of the pass before. */
const TEXTS = ['s + i', 'i + s', '`${s}${i}`', "(t += 'ab')", '(t = i + t)', 's + s', 's.concat(t)', "'k' + i", 's'];
const READINGS = ['substring(1)', 'toUpperCase()', 'trim()', "split('b')", "replace('a', 'bb')", 'toCharArray()'];
const KEYS = [
  'i',
  "'' + i",
  "'' + (i * 1000)",
  "'1023'",
  "'' + (5000 - i)",
  "'k' + i",
  's + i',
  'i * 1.0',
  '[i]',
  'i * 4294967296h',
];
const SCALARS = ['i', 'i * 0.5', 'i * 1.0', 'i * 1.5b', '1 .. i', '~/a/', 'i * 9007199254740993h', 'last'];

function value(c, depth) {
  const inner = () => value(c, depth - 1);
  const text = () => c.pick(TEXTS);
  if (depth === 0)
    return c.oneOf(
      text,
      text,
      () => c.pick(SCALARS),
      () => `(${text()}).${c.pick(READINGS)}`,
    );
  return c.oneOf(
    inner,
    inner,
    () => `[${inner()}]`,
    () => `[${inner()}, ${inner()}, ...]`,
    () => `{'a': ${inner()}, 'b': ${inner()}}`,
    () => `{(${c.pick(KEYS)}): ${inner()}}`,
    () => `{${inner()}, 0}`,
    () => `(x -> () -> x)(${inner()})`,
    () => `[${inner()}].${c.pick(['iterator()', 'subList(0, 1)'])}`,
    () => `{'a': ${inner()}}.${c.pick(['values()', 'entrySet()', 'keySet()'])}`,
    () => `new('java.lang.StringBuilder').append(${text()})`,
    () => `echo(${inner()})`,
  );
}

/** Something to do with `v`. `own` and `table` are the script's; the others are the host's. */
function action(c) {
  const [list, map, key] = [c.pick(['own', 'xs']), c.pick(['table', 'o', 'm']), c.pick(KEYS)];
  return c.pick([
    `${list}.add(v)`,
    `${list}.add(0, v)`,
    `${list}[0] = v`,
    `${list}[0] = v; ${list}.add(0, '')`,
    `${list}.add(${list}.size() / 2, v)`,
    `${list}.addAll([v, v]); ${list}.remove(0)`,
    `${map}[${key}] = v`,
    `${map}[${key}] = ''; ${map}[${key}] = v`,
    `${map}[${key}] = v; if (i % 3 > 0) ${map}.remove(${key})`,
    `${map}.text = v; ${list}.add(${map}.text)`,
    `for (let x : ${map}) break`,
    `size(${map})`,
    'set.add(v)',
    'keep(v)',
    'variable = v',
    'bean.text = v; bean.field = v',
    "v =$ 'b'",
    "v =^ 'b'",
    'v == last',
    "'' + v",
    'math:abs(v)',
    'throw v',
  ]);
}

const ENDINGS = [
  'null',
  'own',
  '[own, table, last]',
  'throw own',
  'own.iterator()',
  'let f = () -> [own, table]; f',
  'while (true);',
];
const SEQUELS = [undefined, 'left()', "for (let x : left) x =^ 'b'", 'for (let x : left) keep(x)', "'' + [xs, o, m]"];

/** Jobs for ../limits/footprint.js. */
export const HOARDS = chosen(40, (c) => {
  const [unit, length] = [c.pick(['a', '€']), c.pick([5000, 10, 200, 17_000, 200_000])];
  const actions = [action(c), ...c.upTo(2, () => action(c))].map((code) => `try { ${code}; } catch (let e) { }`);
  const source = `let s = '${unit}'.repeat(${length}); let t = s; let last = null; let own = ['', ...]; let table = {:};
    for (let i : 1 .. ${c.pick([2000, 100, 20_000, 200_000])}) {
      let v = ${value(c, 2)};
      ${actions.join(' ')}
      last = v;
    }
    weigh(); ${c.pick(ENDINGS)}`;
  const [jit, method] = c.pick([
    [false, 'run'],
    ['always', 'run'],
    [false, 'runAsync'],
  ]);
  return {
    source,
    sequel: c.pick(SEQUELS),
    jit,
    method,
    inTree: c.oneIn(6),
    limits: { steps: 2_000_000, memory: 16_000_000 },
  };
});
