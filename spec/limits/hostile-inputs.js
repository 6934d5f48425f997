// Sources and bytes that are made to be slow to compile or load. Each takes the length that it should have.
import { bytesOf, instruction, Op, routine } from '../compiler/bytecode/craft.js';

/** `unit`, a text or a function of a number, as often as fits between `before` and `after`. */
function filled(unit, before = '', after = '') {
  return (length) => {
    let text = before;
    for (let i = 0; ; i++) {
      const next = typeof unit === 'string' ? unit : unit(i);
      if (text.length + next.length + after.length > length) return text + after;
      text += next;
    }
  };
}

const halves = (first, second) => (length) => first(length / 2) + second(length / 2);
const script = (make) => (length) => ({ script: make(length) });
const template = (make) => (length) => ({ template: make(length) });
const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([k, v]) => [k, change(v)]));
const many = (count, make) => Array.from({ length: Math.floor(count) }, (_, i) => make(i));

const LOCALS = filled((i) => `var v${i};`);

/** Different names, as short as can be. None is a keyword, since those start in lower case. */
function shortName(i) {
  const characters = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ_$abcdefghijklmnopqrstuvwxyz0123456789';
  let name = characters[i % 28];
  for (let rest = Math.floor(i / 28); rest > 0; rest >>= 6) name += characters[rest & 63];
  return name === 'NaN' ? 'nan' : name;
}

/** Each level of back quotes spells those of the levels inside it as escapes. */
function insidePlaceholders(depth, make) {
  let wrapped = 'X';
  for (let i = 0; i < depth; i++) wrapped = `\`\${${wrapped.replaceAll('\\', '\\u005c').replaceAll('`', '\\u0060')}}\``;
  return (length) => wrapped.replace('X', make(length - wrapped.length));
}

/** Integers that all fall into one bucket of a Map, found by running V8's hash backwards. */
function* collidingIntegers() {
  const unshift = (hash, bits) =>
    many(32 / bits + 1, (i) => i * bits).reduce((x, by) => (by < 32 ? x ^ (hash >>> by) : x), 0);
  const inverse = (odd) => many(5, () => odd).reduce((x) => Math.imul(x, 2 - Math.imul(odd, x)), odd);
  for (let i = 0; ; i++) {
    const mixed = Math.imul(unshift(Math.imul(unshift(i << 14, 16), inverse(2057)), 4), inverse(5));
    const integer = Math.imul(unshift(mixed, 12) + 1, inverse(32767));
    if (integer >= 0) yield integer;
  }
}

const SCRIPTS = {
  'open brackets': filled('('),
  'open braces': filled('{'),
  'prefix operators': filled('!', '', 'a'),
  'a sum': filled('1+', '', '1'),
  'mixed operators': filled('a*b+c&&', '', '1'),
  assignments: filled('a=', '', '1'),
  ternaries: filled('a?b:', '', '1'),
  defaults: filled('a??', '', '1'),
  arrows: filled('a->', '', '1'),
  'else if': filled('if(a)1;else ', '', '2'),
  'a path': filled('.a', 'a'),
  indexes: filled('?[a]', 'a'),
  calls: filled('.f()', 'a'),
  statements: filled('a;'),
  lines: filled('a\n'),
  'nested blocks': filled(`${'{'.repeat(90)}a;${'}'.repeat(90)}`),
  'nested sets': filled(`${'{'.repeat(90)}a${'}'.repeat(90)};`),
  'a long set in braces': filled('a,', '{'.repeat(90), `a${'}'.repeat(90)}`),
  'a long list in brackets': filled('a,', `${'('.repeat(90)}[`, `a]${')'.repeat(90)}`),
  parameters: filled((i) => `p${i},`, '(', 'p)->1'),
  locals: LOCALS,
  variables: filled((i) => `v${i}.a;`),
  'locals, then blocks': halves(LOCALS, filled('{let a;}')),
  'locals, then functions': halves(LOCALS, filled('x->v1;')),
  'captures through deep functions': halves(
    LOCALS,
    filled((i) => `v${i % 6000},`, `${'x->'.repeat(90)}[`, '1]'),
  ),
  'exits through finally blocks': filled('break;', `for(;;)${'try{'.repeat(60)}`, '}finally{a;}'.repeat(60)),
  'nested finally blocks': filled('a;', 'try{return;}finally{'.repeat(60), '}'.repeat(60)),
  cases: filled((i) => `case ${i}:`, 'switch(a){', '1;}'),
  annotations: filled('@a ', '', '1'),
  pragmas: filled((i) => `#pragma jexl.import p${i}\n`),
  digits: filled('9'),
  'big numbers': filled((i) => `${i + 1}${'7'.repeat(9000)}h;`),
  'big exponents': filled((i) => `${i}e9999b;`),
  patterns: filled((i) => `~/(\\pL{99}){9}${i}/;`),
  'patterns that fold case': filled((i) => `~/(?iu)[ -\\x{10fff0}]${i}/;`),
  'a long pattern': filled('(a|b)', '~/', '/'),
  'an open string': filled('\\\\', "'"),
  'open comments': filled('/* '),
  placeholders: filled('${a}', '`', '`'),
  'open placeholders': filled('${', '`', '`'),
  'an error at the end': filled('a+', '', ')'),
  'an error after many statements': filled('a;', '', ')'),
  'an error after many names': filled('a,', '(', 'a)'),
  'a sum of variables': filled('a+', '', 'a'),
  'a sum of products': filled('a*a+', '', 'a'),
  'every precedence': filled('a|a^a&a<a+a*', '', 'a'),
  'the test of a loop': filled('a+', 'while(', 'a);'),
  'prefixes in the test of a loop': filled(`${'~'.repeat(90)}a+`, 'while(', 'a);'),
  'indexes in the test of a loop': filled('[a]', 'while(a', ');'),
  'defaults in the test of a loop': filled('1??', 'while(', 'a);'),
  'a list': filled('1,', '[', ']'),
  'a list of variables': filled('a,', '[', ']'),
  'a map': filled('a:a,', '{', '}'),
  'small lists': filled('[a],', '[', ']'),
  'nested lists': filled(`${'['.repeat(90)}a${']'.repeat(90)};`),
  'nested groups': filled(`${'('.repeat(90)}a${')'.repeat(90)};`),
  'empty statements': filled(';'),
  'small sets': filled('{a};'),
  'small calls': filled('f(a);'),
  'calls of calls': filled('()', '(f)'),
  'short paths': filled('a.a;'),
  'assignments to members': filled('a.a++;'),
  'short assignments': filled('a=a;'),
  conjunctions: filled('a&&', '', 'a'),
  'nested conjunctions': filled('a<a&&', 'a<a&&('.repeat(190), `a<a${')'.repeat(190)}`),
  functions: filled('a->a;'),
  'functions of functions': filled(`${'a->'.repeat(90)}a;`),
  'variables in deep functions': filled('a,', `${'x->'.repeat(190)}[`, ']'),
  'different variables in deep functions': filled((i) => `${shortName(i)},`, `${'x->'.repeat(190)}[`, ']'),
  'locals in deep functions': filled((i) => `${shortName(i)},`, `${'x->'.repeat(190)}{var `, 'a}'),
  'locals in deep conditions': filled((i) => `${shortName(i)},`, `${'if(a)'.repeat(190)}var `, 'a'),
  'all the captures allowed': (length) => {
    const names = many(length / 200, shortName);
    return filled('a+', `var ${names};${'x->'.repeat(190)}[${names}];`, 'a')(length);
  },
  'short variables': filled((i) => `${shortName(i)};`),
  'short parameters': filled((i) => `${shortName(i)},`, '(', 'p)->1'),
  resources: filled('a;', 'try(', '){}'),
  'exits from deep annotations': filled('return;', `${'@a '.repeat(190)}{`, '}'),
  'exits from deep loops': filled('return 1;', `${'for(;;)'.repeat(190)}{`, '}'),
  'many annotations': filled('@a;'),
  'annotations around an exit': filled(`${'@a'.repeat(190)} return;`),
  'annotations around every exit': filled(`${'@a'.repeat(190)}{break;continue;return}`, 'for(;;){', '}'),
  'annotated blocks around every exit': filled(
    `${'@a{'.repeat(90)}break;continue;return${'}'.repeat(90)}`,
    'for(;;){',
    '}',
  ),
  'many finally blocks': filled('try{return}finally{}'),
  'numbers that collide': (length) => {
    const integers = collidingIntegers();
    return filled(() => `${integers.next().value},`, '[', ']')(length);
  },
  'long hexadecimal numbers': filled((i) => `0x${i + 1}${'f'.repeat(8000)};`),
  'long decimals': filled((i) => `${i + 1}.${'7'.repeat(9000)}b;`),
  'short decimals': filled('1b;'),
  'short patterns': filled('~/a/;'),
  'empty placeholders': filled('${}', '`', '`'),
  'short back-quoted texts': filled('``+', '', '1'),
  'negated classes': filled((i) => `~/[^\\pL&&[^\\pN]]${i}/;`),
  'one pattern of classes': filled('[^\\pL]', '~/(?iu)', '/'),
  'one pattern of letters': filled('a', '~/', '/'),
  'declarations in functions': filled('a->{var b};'),
  'empty functions': filled('()->1;'),
  prefixes: filled(`${'~'.repeat(190)}a;`),
  'chained assignments': filled(`${'a='.repeat(190)}a;`),
  'compound assignments to members': filled(`${'a.a+='.repeat(190)}a;`),
  'ternaries in the test of a loop': filled('a?a:', 'while(', 'a);'),
  'paths in the test of a loop': filled('a.a+', 'while(', 'a);'),
  'assigning placeholders': filled('${a=a}', '`', '`'),
  escapes: filled('\\n', '`', '`'),
  'a sum in deep placeholders': insidePlaceholders(100, filled('a+', '', 'a')),
  'sets in deep placeholders': insidePlaceholders(100, filled('{},', '[', ']')),
};

const TEMPLATES = {
  'template placeholders': filled('${a}'),
  'open template placeholders': filled('${'),
  'nested template placeholders': filled('#{${a}}'),
  'empty template placeholders': filled('${}'),
  'template placeholders between text': filled('${a} '),
  'short template lines': filled('$$\n\n'),
  'template lines': filled('$$ a;\nb\n'),
  'template locals, then placeholders': halves(
    filled((i) => `var v${i};`, '$$ ', '\n'),
    filled('${v1}'),
  ),
};

const RETURN = instruction(Op.Return);

const PROGRAMS = {
  'jumps to everywhere': (n) => ({
    code: [...many(n, (i) => instruction(Op.JumpIf, { target: (i * 7919) % n })), RETURN],
  }),
  'overlapping handlers': (n) => ({
    code: [...many(n, () => instruction(Op.Move)), RETURN],
    handlers: many(n, (start) => ({ kind: 0, start, end: n, target: n, register: 0 })),
  }),
  'many routines': (n) => ({
    code: [...many(n / 2, (i) => instruction(Op.Closure, { b: i + 1 })), RETURN],
    functions: many(n / 2, () => routine()),
  }),
  'a long name, used often': (n) => ({
    constants: ['1'.repeat(n)],
    code: [instruction(Op.GetPath, { list: many(n, () => ~0), target: 1 }), RETURN],
  }),
  'long names that are alike': (n) => ({ constants: many(n / 2500, (i) => `${'a'.repeat(17_000)}${1e6 + i}`) }),
  'many instructions': (n) => ({ code: Array(n * 8).fill(RETURN) }),
  'too many instructions': (n) => ({ code: Array(n * 16).fill(RETURN) }),
  'a huge frame': () => ({ registerCount: 2 ** 31 - 1 }),
  'many pragmas': (n) => ({ pragmas: many(n, (value) => ({ key: 'a', value })) }),
};

/** Name → a function from a length to `{ script }` or `{ template }`. */
export const HOSTILE_SOURCES = {
  ...mapValues(SCRIPTS, script),
  ...mapValues(TEMPLATES, template),
};

/** Name → a function from a length to `{ script }`, `{ template }` or `{ bytes }`. */
export const HOSTILE_INPUTS = {
  ...mapValues(SCRIPTS, script),
  ...mapValues(TEMPLATES, template),
  ...mapValues(PROGRAMS, (make) => (length) => ({ bytes: bytesOf(make(length / 2)) })),
};
