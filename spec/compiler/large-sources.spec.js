import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { JexlEngine, UnifiedJEXL } from 'jexl-vm';
import { errorOf } from '../language/support.js';
import { HOSTILE_SOURCES } from '../limits/hostile-inputs.js';

const jexl = new JexlEngine();
const series = (count, item, separator = '') => Array.from({ length: count }, (_, i) => item(i)).join(separator);

describe('limits.nesting', () => {
  for (const [opening, closing] of [
    ['(', ')'],
    ['[', ']'],
    ['{', '}'],
    ["{'k': ", '}'],
    ['{ 1; ', '}'],
    ['f(', ')'],
    ['ns:f(', ')'],
    ['a.f(', ')'],
    ['a[', ']'],
    ['new A(', ')'],
    ['- ', ''],
    ['size ', ''],
    ['a = ', ''],
    ['a ? ', ' : 2'],
    ['x -> ', ''],
    ['a + x -> ', ''],
    ['function () {', '}'],
    ['if (a) ', ''],
    ['if (a) 1; else { ', '}'],
    ['while (a) ', ''],
    ['for (x : a) ', ''],
    ['do ', ' while (a)'],
    ['try {', '}'],
    ['@a ', ''],
    ['switch (a) { default -> ', '}'],
    ['switch (a) { default: ', '}'],
  ]) {
    const nest = (depth) => `${opening.repeat(depth)}1${closing.repeat(depth)}`;
    it(`counts ${nest(2)}`, () => {
      expect(() => jexl.createScript(nest(90))).to.not.throw();
      for (const depth of [201, 9000]) {
        const error = errorOf(() => jexl.createScript(nest(depth)));
        expect([error.kind, error.limit, error.info?.line]).to.deep.equal(['limit', 'nesting', 1]);
      }
    });
  }

  it('counts placeholders inside placeholders', () => {
    const nest = (depth) => (depth === 0 ? '1' : `\`\${${nest(depth - 1).replace(/[\\`]/g, '\\$&')}}\``);
    const shallow = new JexlEngine({ limits: { nesting: 4 } });
    expect(shallow.createScript(nest(4)).execute()).to.equal(1);
    expect(errorOf(() => shallow.createScript(nest(5))).limit).to.equal('nesting');
  });

  it('places an error behind the escapes of nested placeholders', () => {
    const source = '`\\t${ \\u0060\\\\t${ 1 +\\t) }\\u0060 }`';
    expect(errorOf(() => jexl.createScript(source)).info.column).to.equal(source.indexOf(')') + 1);
  });

  it('counts the locals that nested functions pass down', () => {
    const source = (count) => {
      const names = series(count, (i) => `v${i}`, ',');
      return `let ${names}; ${'() -> '.repeat(190)}[${names}]`;
    };
    expect(() => jexl.createScript(source(100))).to.not.throw();
    expect(errorOf(() => jexl.createScript(source(15_000))).limit).to.equal('nesting');
  });

  it('still gives a limit error when it is off and the stack runs out', () => {
    const unlimited = new JexlEngine({ limits: { nesting: Infinity } });
    expect(errorOf(() => unlimited.createScript(`${'- '.repeat(50_000)}1`)).limit).to.equal('nesting');
  });
});

describe('a source of the default length compiles in a heap of 64 MB', () => {
  const child = `
    import { readFileSync } from 'node:fs';
    import { JexlEngine } from '${import.meta.resolve('jexl-vm')}';
    new JexlEngine().createScript(readFileSync(0, 'utf8'));`;

  for (const name of [
    'ternaries in the test of a loop',
    'annotations around every exit',
    'functions of functions',
    'all the captures allowed',
    'a sum in deep placeholders',
  ]) {
    it(name, () => {
      const input = HOSTILE_SOURCES[name](262_144).script;
      execFileSync(process.execPath, ['--max-old-space-size=64', '--input-type=module', '-e', child], { input });
    });
  }
});

describe('a long flat chain is not nesting', () => {
  const N = 8000;
  const loop = { n: N - 1 };
  loop.a = loop;

  for (const [name, source, value] of [
    ['+', series(N, () => '1', ' + '), N],
    ['mixed operators', series(N, () => '2 * 3 - 5', ' + '), N],
    ['||', series(N, (i) => `n == ${i}`, ' || '), true],
    ['&& inside ||', series(N, (i) => `n > 0 && n == ${i}`, ' || '), true],
    ['else if', series(N, (i) => `if (n == ${i}) ${i};`, ' else '), N - 1],
    ['? :', `${series(N, (i) => `n == ${i} ? ${i} : `)}0`, N - 1],
    ['assignments in ? :', `var v; ${series(N, (i) => `n == ${i} ? v = ${i} : `)}0`, N - 1],
    ['?:', `${'0 ?: '.repeat(N)}n`, N - 1],
    ['??', `${'none ?? '.repeat(N)}n`, N - 1],
    ['properties', `a${'.a'.repeat(N)}.n`, N - 1],
    ['safe properties', `a${'?.a'.repeat(N)}.n`, N - 1],
    ['indexes', `a${"['a']".repeat(N)}.n`, N - 1],
    ['methods', `' a'${'.trim()'.repeat(N)}`, 'a'],
    ['calls', `function f() { f } (f)${'()'.repeat(N)} == f`, true],
    ['arrow cases', `switch (n) { ${series(N, (i) => `case ${i} -> ${i};`)} }`, N - 1],
    ['colon cases', `switch (0) { ${series(N, (i) => `case ${i}: ${i};`)} }`, N - 1],
    ['labels', `switch (n) { case ${series(N, String, ', ')} -> 1 }`, 1],
    ['declarators', `let ${series(N, (i) => `v${i} = ${i}`, ', ')}; v${N - 1}`, N - 1],
    ['statements', `var s = 0\n${'s += 1\n'.repeat(N)}`, N],
    ['blocks', `${'{ let v = 1; }'.repeat(N)} 2`, 2],
    ['functions', series(N, (i) => `function f${i}() { ${i} }`) + 'f7()', 7],
    ['parameters', `((${series(N, (i) => `p${i}`, ',')}) -> p${N - 1})(${series(N, String, ',')})`, N - 1],
    ['items', `size([${series(20_000, String, ',')}])`, 20_000],
    ['entries', `size({${series(N, (i) => `${i}: n`, ',')}})`, N],
    ['resources', `try (${series(N, (i) => `let r${i} = 1`, ';')}) { r7 }`, 1],
    ['placeholders', `size(\`${'${n} '.repeat(N)}\`)`, 5 * N],
    ['pragmas', `${series(N, (i) => `#pragma p${i} 1\n`)}2`, 2],
  ]) {
    it(name, () => expect(jexl.load(jexl.createScript(source).toBytes()).execute(loop)).to.equal(value));
  }

  it('template lines', () => {
    const template = new UnifiedJEXL(jexl).createTemplate('$$ if (n)\na${n}\n'.repeat(N));
    expect(template.render({ n: 1 })).to.equal('a1\n'.repeat(N));
  });
});
