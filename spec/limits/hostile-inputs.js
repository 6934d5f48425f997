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
};

const TEMPLATES = {
  'template placeholders': filled('${a}'),
  'open template placeholders': filled('${'),
  'nested template placeholders': filled('#{${a}}'),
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

/** Name → a function from a length to `{ script }`, `{ template }` or `{ bytes }`. */
export const HOSTILE_INPUTS = {
  ...mapValues(SCRIPTS, script),
  ...mapValues(TEMPLATES, template),
  ...mapValues(PROGRAMS, (make) => (length) => ({ bytes: bytesOf(make(length / 2)) })),
};
