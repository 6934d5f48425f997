// Hostile scripts, each of which must end in a limit error under the default limits.

const forever = (setup, body) => `${setup} while (true) { ${body} }`;

const LIST = "var l = new('java.util.ArrayList', 1..200000);";
const SET = "var s = new('java.util.HashSet', 1..100000);";
const MAP = 'var m = {:}; for (var i : 1..100000) m[i] = i;';
/** Assigning to a global hands a collection to the host, after which it is used in place. */
const OBJECT = "g = {:}; var m = g; for (var i : 1..100000) m['k' + i] = i;";
const HUGE = '1..2000000000';

/** Values that are small in memory, but have no end or 2^60 leaves. */
const AWKWARD = {
  'a cyclic list': (name) => `var ${name} = [...]; ${name}.add([${name}, ...]);`,
  'a cyclic map': (name) => `var ${name} = {:}; ${name}.k = {'k': ${name}};`,
  'a deep list': (name) => `var ${name} = [...]; for (var i : 1..100000) ${name} = [${name}, ...];`,
  'a shared list': (name) => `var ${name} = [1, ...]; for (var i : 1..60) ${name} = [${name}, ${name}, ...];`,
  'a shared map': (name) => `var ${name} = {:}; for (var i : 1..60) ${name} = {'a': ${name}, 'b': ${name}};`,
};

const WALKS = {
  comparing: 'a.equals(b)',
  'searching for': '[a, ...].contains(b)',
  hashing: '({a}).size()',
  'hashCode of': 'a.hashCode()',
  printing: 'a.toString()',
};

export const RUNAWAYS = {
  'List.add': forever('var l = [...];', 'l.add(1)'),
  'List.add at the front': forever(LIST, 'l.add(0, [...]); l.remove(1)'),
  'List.addAll of itself': forever('var l = [1, ...];', 'l.addAll(l)'),
  'List.addAll of a range': `[...].addAll(${HUGE})`,
  'List.addAll at the front': forever(LIST, 'l.addAll(0, 1..2)'),
  'List.clear of a view': forever(LIST, 'l.subList(0, 1).clear(); l.add(1)'),
  'List.clone': forever(LIST, 'l.clone()'),
  'List.contains': forever(LIST, 'l.contains(0)'),
  'List.contains of long text': forever(
    "var t = 'x'.repeat(1000000); var l = [...]; for (var i : 1..1000) l.add(t); var u = t.substring(1) + 'y';",
    'l.contains(u)',
  ),
  'List.containsAll': `${LIST} l.containsAll(l)`,
  'List.copyOf': `[...].copyOf(${HUGE})`,
  'List.equals': forever(`${LIST} var k = l.clone();`, 'l.equals(k)'),
  'List.hashCode': forever(LIST, 'l.hashCode()'),
  'List.indexOf': forever(LIST, 'l.indexOf(0)'),
  'List.lastIndexOf': forever(LIST, 'l.lastIndexOf(0)'),
  'List.of': forever('var l = [...];', 'l = l.of(l, l, l, l)'),
  'List.remove by index': forever(LIST, 'l.add(l.remove(0))'),
  'List.remove by value': forever(LIST, "l.remove('x')"),
  'List.removeAll': `${LIST} l.removeAll(l)`,
  'List.retainAll': forever(LIST, `l.retainAll(${HUGE})`),
  'List.subList of views': forever('var l = [1, ...];', 'l = l.subList(0, l.size()); l.add(1)'),
  'List.toArray': forever(LIST, 'l.toArray()'),
  'List.toString': forever(LIST, 'l.toString()'),
  'Iterator.remove': forever(LIST, 'var it = l.iterator(); it.next(); it.remove(); l.add(1)'),
  'iterators kept': forever('var s = {1}; var all = [...];', 'all.add(s.iterator())'),
  'new ArrayList': `new('java.util.ArrayList', ${HUGE})`,
  'new HashSet': `new('java.util.HashSet', ${HUGE})`,
  'new HashMap': forever(MAP, "new('java.util.HashMap', m)"),
  'Set.add of colliding lists': forever('var s = {}; var i = 0;', 's.add([i, -31 * i++, ...])'),
  'Set.add and remove': forever(SET, 's.add(0); s.remove(0)'),
  'reading a key that was often deleted': forever(`${MAP} for (var i : 1..1000) { m.k = 1; m.remove('k') }`, 'm.k'),
  'Set.addAll': forever(SET, 's.addAll(s)'),
  'Set.clear': forever('var s = {};', 's.add(1); s.clear()'),
  'Set.containsAll': forever(SET, 's.containsAll(s)'),
  'Set.copyOf': forever(SET, 's.copyOf(s)'),
  'Set.equals': forever(`${SET} var t = s.clone();`, 's.equals(t)'),
  'Set.iterator over gaps': forever(`${SET} s.removeAll(1..49000);`, 's.iterator()'),
  'Set.removeAll': forever(SET, 's.removeAll(-100000..0)'),
  'Set.retainAll': `${LIST} ${SET} s.retainAll(l)`,
  'Set.toString': forever(SET, 's.toString()'),
  'Map.containsValue': forever(MAP, 'm.containsValue(0)'),
  'Map.copyOf': forever(MAP, 'm.copyOf(m)'),
  'Map.entrySet': forever(MAP, 'for (var e : m.entrySet()) e.value = e.key'),
  'Map.equals': forever(`${MAP} var n = m.clone();`, 'm.equals(n)'),
  'Map.get of a long key': forever("var m = {:}; var k = 'x'.repeat(1000000);", 'm.get(k)'),
  'Map.keySet': forever(MAP, 'm.keySet().toArray()'),
  'Map.put': forever('var m = {:}; var i = 0;', 'm.put(i++, i)'),
  'Map.putAll': forever(MAP, 'm.putAll(m)'),
  'Map.toString': forever(MAP, 'm.toString()'),
  'Map.values': forever(MAP, 'm.values().remove(0)'),

  "walking a host's object": forever(OBJECT, 'm.keySet().iterator()'),
  "printing a host's object": forever(OBJECT, 'm.toString()'),
  "adding and deleting in a host's object": forever(OBJECT, 'm.x = 1; m.remove("x")'),
  "index keys in a host's object": forever('g = {:}; var m = g; var i = 0;', "m['' + 7919 * i++] = 1"),
  "long keys in a host's object": forever("g = {:}; var k = 'x'.repeat(20000); var i = 1000;", 'g[k + i++] = 1'),
  "other keys in a host's object": forever('g = {:}; var m = g; var i = 0;', 'm[i++] = 1; h = m'),
  "colliding lists in a host's set": forever('g = {}; var i = 0;', 'g.add([i, -31 * i++, ...])'),
  "adding and deleting in a host's set": forever(`${SET} g = s;`, 's.add(0); s.remove(0)'),
  "adding and deleting a double in a host's set": forever(`${SET} g = s;`, 's.add(0.0); s.remove(0.0)'),
  "big integers with the same low bits in a host's set": forever(
    'g = {}; var n = 0h;',
    'g.add(n += 18446744073709551616h)',
  ),
  "whole doubles in a host's list": forever('g = [...];', 'g.add(0, 1.0)'),
  'made-up property names': forever('var i = 0; g = [1, ...]; var l = g;', "l['p' + i++] ?? 0"),
  'long property names': forever("var k = 'x'.repeat(1000000);", "'text'[k] ?? 0"),
  'made-up class names': forever('var i = 0;', "i instanceof 'C' + i++"),

  ...Object.fromEntries(
    Object.entries(AWKWARD).flatMap(([value, create]) =>
      Object.entries(WALKS).map(([walk, source]) => [`${walk} ${value}`, `${create('a')} ${create('b')} ${source}`]),
    ),
  ),
  'handing over a deep list': `${AWKWARD['a deep list']('a')} a`,
  'handing over shared views': 'var a = [1, ...]; for (var i : 1..60) a = [a, a, ...].subList(0, 2); a',
};
