// Scripts that strain the VM itself. Those for the library stand beside its tests.
const repeat = (count, make, separator = '') => Array.from({ length: count }, (_, i) => make(i)).join(separator);
const forever = (action, setup = '') => `${setup}; var i = 0; while (true) { i += 1; ${action} }`;
const quietly = (action, setup) => forever(`try { ${action} } catch (e) { }`, setup);

const LOCALS = repeat(5000, (i) => `var v${i} = 0.5 + n;`);
const LONG = "var s = 'a'.repeat(1000000)";
const NAME = 'n'.repeat(100_000);
const SHARED = 'var a = [1]; for (var i : 1 .. 100) a = [a, a]';
const DEEP = 'var a = []; for (var i : 1 .. 100000) a = [a]';
const DOWN = (bottom) => `function f(n) { if (n == 0) { ${bottom} } return f(n - 1); }`;

const FILL = (action, count = 130_000) => `for (var n : 1 .. ${count}) ${action}`;

/** What the scripts below find in their context. */
class Bean {
  static ORIGIN = 0;
  equals(other) {
    return other === this;
  }
  hashCode() {
    return 1;
  }
  get bad() {
    throw new Error('the getter failed');
  }
  iterator() {
    return { hasNext: () => true, next: () => 1 };
  }
}

export function newContext() {
  return {
    bean: new Bean(),
    o: { n: 1 },
    xs: [1, 2, 3],
    hm: new Map(),
    hs: new Set(),
    abs: Math.abs,
    parseFloat,
    echo: (value) => value,
    call: (fn) => fn(),
    swallow(fn) {
      try {
        return fn();
      } catch {
        return null;
      }
    },
    fail() {
      throw new Error('the host failed');
    },
    ones: { [Symbol.iterator]: () => ({ next: () => ({ value: 1 }), return: () => ({}) }) },
    endless: {
      *iterator() {
        for (;;) yield 1;
      },
    }.iterator(),
  };
}

/**
 * Name → what must end in a `limit` error under the default limits: a script, or `{ script, options }`, `{ rule }` or
 * `{ template, escape }`.
 */
export const RUNAWAYS = {
  'an empty while': 'while (true);',
  'an empty do': 'do { } while (true)',
  'an empty for': 'for (;;) { }',
  'a continue': 'while (true) continue;',
  'a huge range': 'for (var i : 1 .. 9007199254740991) { }',
  'a range of longs': 'for (var i : 9007199254740993 .. 9223372036854775807) { }',
  "a host's endless iterator": 'for (var x : endless) { }',
  'short loops': forever('for (var x : xs) { } for (var y : o) { }'),
  'a long loop body': forever(repeat(10_000, () => 'i = i * 1.0;')),
  'a wide switch': forever(`switch (-1) { ${repeat(5000, (i) => `case ${i}: `)} i; default: i; }`),
  'a wide =~': forever(`i * 0.5 =~ [${repeat(10_000, (i) => i, ',')}]`),
  'a wide literal': forever(`[${repeat(10_000, () => 'i', ',')}]`),

  recursion: 'function f() { f() } f()',
  'recursion through finally': 'function f() { try { f(); } finally { f(); } } f()',
  'a tree of calls': 'function f(n) { n == 0 ? 0 : f(n - 1) + f(n - 1) } f(100)',
  'deep calls': forever('f(990)', DOWN('return 0;')),
  'calls with many arguments': forever(`f(${repeat(20_000, () => 'i', ',')})`, 'var f = () -> 1'),
  'big frames': `function f(n) { if (n < 0) { ${LOCALS} } f(n + 1) } f(0)`,
  'big frames, filled': `function f(n) { ${LOCALS} f(n + 1) } f(0)`,
  'big frames of doubles': `function f(n) { ${repeat(9000, (i) => `var v${i}=n*1.0;`)} f(n + 1) } f(0)`,
  'a chain of closures': forever('var g = f; f = () -> g', 'var f = null'),
  'closures that capture much': forever(
    `f = () -> [f, ${repeat(5000, (i) => `v${i}`, ',')}]`,
    `var f, n = 1; ${LOCALS}`,
  ),
  'a chain of lists': forever('a = [a]', 'var a'),
  'a chain of maps': forever("a = {'next': a}", 'var a'),
  'a chain of sets': forever('a = {() -> a}', 'var a'),
  'a list of ranges': forever('a.add(1 .. i)', 'var a = [...]'),
  'shared cells': {
    script: forever('f(f)', 'var f = x -> () -> x'),
    options: { features: { referenceCapture: true } },
  },

  'thrown values': quietly('throw i;'),
  'undefined variables': quietly('missing;'),
  'unknown properties': quietly('xs.nope;'),
  'unknown functions': quietly('nope(1);'),
  'unknown namespaces': quietly('no:pe(1);'),
  'unknown classes': quietly("new('no.such.Class');"),
  'unknown methods': forever('o.nope(i)'),
  'failing operators': quietly('xs * 2;'),
  "a host's errors": quietly('fail();'),
  'forgiven errors': forever('(o.nope + 1) ?? 0'),
  'swallowed errors': forever('size(1 / 0)'),
  'errors that are kept': forever('try { f(40); } catch (e) { a = [a, e]; }', `var a; ${DOWN('throw 1;')}`),
  'errors through deep calls': quietly('f(990);', DOWN('throw 1;')),
  'errors through shallow calls': quietly('f(100);', DOWN('throw 1;')),
  'errors through finally blocks': quietly(`${'try { '.repeat(60)}throw 1;${' } finally { i; }'.repeat(60)}`),
  'errors through handlers that decline': quietly(`${'(('.repeat(40)}xs * 2${') ?? 1)'.repeat(40)};`),
  'errors among many handlers': forever(repeat(8000, () => 'size(1 / 0);')),
  'errors about a long name': quietly(`${NAME};`),
  'errors about a long key': quietly('xs[s];', LONG),
  'errors about many arguments': quietly(`nope(${repeat(20_000, () => 'i', ',')});`),
  'closing resources': forever('try (let a = o; let b = xs) { }'),
  'silent errors': { script: forever('f()', 'var f = () -> missing'), options: { silent: true } },
  'silent errors in deep calls': { script: forever('f(100)', DOWN('missing;')), options: { silent: true } },
  'silent errors on a long line': { script: forever('f()', `var f = () -> ${NAME}`), options: { silent: true } },
  'a module pragma': "#pragma jexl.module.m '(() -> { while (true); })()'\n1",

  'doubling a string': "var s = 'ab'; while (true) s += s",
  'doubling by interpolation': "var s = 'ab'; while (true) s = `${s}${s}`",
  'appending to a local': forever("s += 'a'", "var s = ''"),
  'appending to a variable': forever("s += 'a'", "s = ''"),
  'appending to a property': forever("o.s += 'a'", "o.s = ''"),
  'interpolating numbers': forever('`${i}${i * 0.1}`'),
  'interpolating digits': forever('`${s}${i}`', "var s = '1'.repeat(100000)"),
  'interpolating a shared list': `${SHARED}; \`=\${a}\``,
  'comparing ropes': forever("(s + 'a') == (s + 'b')", LONG),
  'ordering ropes': forever("(s + 'a') < 'b'", LONG),
  'ropes as conditions': forever("if (s + 'a') { }", LONG),
  'ropes as keys': forever('m[s + i]', `${LONG}; var m = {:}`),
  'ropes as keys of a host object': forever('o[s + i]', LONG),
  'ropes as names of members': quietly('o.`${s}${i}`();', LONG),
  'ropes as names of classes': quietly('new(s + i);', LONG),
  'ropes in a switch': forever(`switch (s + 'a') { case '${NAME}a': 1; default: 2; }`, `var s = '${NAME}'`),
  'ropes among constants': forever(`s + 'a' =~ ['${NAME}b']`, `var s = '${NAME}'`),
  'ropes read and dropped': forever("a = [a, s + 'a']; a[1].charAt(0)", `var a; ${LONG}`),
  'a long antish name': forever(repeat(20_000, () => 'a', '.')),
  'an antish name with long parts': forever(repeat(20, () => 'a'.repeat(10_000), '.')),
  'antish variables': forever('a.b.c = i * 1.0; a.b.c'),
  'new properties': forever("o['k' + i] = i"),
  'doubles in properties': forever("o['k' + i] = 1.0"),

  'keys that look like indexes': forever("echo({'1023': 1})"),
  'indexes that the host keeps': forever("var m = {:}; xs.add(m); m['1023'] = 1"),
  'long keys of many objects': forever('xs.add({s + i: 1})', "var s = 'a'.repeat(16400)"),
  'long keys of sets for the host': forever(
    'var set = {}; for (var n : 1000 .. 1900) set.add(s + n); echo(set)',
    "var s = 'a'.repeat(16400)",
  ),
  "ropes in a host's list": forever('xs.add(s + i)', LONG),
  "ropes that move through a host's list": forever("xs[0] = s + i; xs.add(0, '')", LONG),
  'ropes for Math': quietly('a = [a, s + i]; abs(a[1]);', `var a; ${LONG}`),
  'a shared list for a native function': `${SHARED}; parseFloat(a)`,
  "gaps in a host's Map": forever('for (var x : hm) break;', `${FILL('hm[n] = 1;')} ${FILL('hm.remove(n)', 64_000)}`),
  "gaps in a host's Set": forever('for (var x : hs) break;', `${FILL('hs.add(n);')} ${FILL('hs.remove(n)', 64_000)}`),
  "one key that comes and goes in a host's Map": forever('hm[0] = 1; hm.remove(0)', FILL('hm[n] = 1')),
  "big keys with the same low bits in a host's Map": forever('hm[i * 18446744073709551616h] = 1'),
  'counting a large object between host calls': forever('echo(size(o))', FILL("o['k' + n] = 1", 50_000)),
  "list keys of a host's Map between host calls": forever('echo(hm[[i]])', FILL('hm[[n]] = 1', 20_000)),
  'a gap that moves to and fro': forever('a.add(0, 1); a.add(size(a) / 2, 1)', `var a = [...]; ${FILL('a.add(n)')}`),
  "a host's list as a queue": forever('xs.add(xs.remove(0))', FILL('xs.add(n)')),
  'looks at the end of two ropes': forever("s += 'a'; t += 'a'; s =$ 'b'; t =$ 'b'", `${LONG}; var t = s`),
  'a list that cannot be handed over': quietly(
    'echo(a);',
    `var a = [...]; ${FILL('a.add(1.0);')} var b = [1, ...]; a.add(b.subList(0, 1)); b.add(2)`,
  ),
  "loops that close a host's iterator": forever('for (var x : ones) break;'),

  'instances with one hash code': {
    script: forever('s.add(new Bean())', 'var s = {bean}'),
    options: { classes: { Bean } },
  },
  'statics through an instance': { script: forever('bean.ORIGIN'), options: { classes: { Bean } } },
  'a getter that throws': forever('bean.bad ?? 1'),
  "Java's iterator": 'for (var x : bean);',
  "a caught error's place": forever('e.info.line', 'var e; try { throw 1 } catch (var c) { e = c }'),
  'host calls': forever('echo(i)'),
  'lists for the host': forever('echo([i, [i]])'),
  'a long list for the host': forever('echo(a)', 'var a = [...]; for (var n : 1 .. 100000) a.add(1.0)'),
  'functions for the host': forever('echo(() -> i)'),
  callbacks: forever('call(f)', 'var f = () -> 1'),
  'recursion through the host': 'function f() { call(f) } f()',
  'a deep value at the end of the stack': `${DEEP}; function f(n) { n == 0 ? '' + a : (call(() -> f(n - 1))) } f(95)`,
  'errors through the host': forever('swallow(f)', 'var f = () -> missing'),
  'errors through the host, deeply': quietly('f(50);', 'function f(n) { n == 0 ? (missing) : (call(() -> f(n - 1))) }'),
  'limits that the host swallows': forever('swallow(f)', 'var f = () -> { while (true); }'),
  'a deep result': `${DEEP}; a`,
  'a deep thrown value': `${DEEP}; throw a`,
  'a deep chain of errors': 'var a; for (var i : 1 .. 20000) try { throw a; } catch (e) { a = e; } a',
  'a result of many ropes': `${LONG}; var a = [...]; for (var i : 1 .. 1000) a.add(s + i); '' + a`,

  'template text': { template: '$$ while (true) {\nsome text\n$$ }' },
  'template values': { template: `$$ ${LONG}; while (true) {\n\${s}\n$$ }` },
  "the template's writer": { template: "$$ while (true) $jexl.write('')" },
  'escaping short values': { template: "$$ while (true) {\n${'<'}\n$$ }", escape: 'html' },
  'escaping long values': { template: "$$ var s = '<'.repeat(100000); while (true) {\n${s}\n$$ }", escape: 'html' },
  'nested placeholders': { template: "$$ while (true) {\n#{${'1'}}\n$$ }" },
  'long nested placeholders': { template: "$$ var s = '1+'.repeat(2000) + 1; while (true) {\n#{${s}}\n$$ }" },
  'nested placeholders that fail': { template: "$$ while (true) try {\n#{${'1 +'}}\n$$ } catch (e) { }" },
  'nested placeholders with patterns': {
    template: "$$ var i = 0; while (true) {\n#{${'~/(\\\\pL{99}){9}' + i++ + '/'}}\n$$ }",
  },
};
