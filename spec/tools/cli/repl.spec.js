import { expect } from 'chai';
import { JexlEngine } from '../../../dist/vm/index.js';
import { History } from '../../../dist/tools/cli/repl/history.js';
import { Session } from '../../../dist/tools/cli/repl/session.js';
import { useFolder } from './support.js';

describe('jexl repl', () => {
  const { jexl, at } = useFolder();
  const newSession = () => new Session(new JexlEngine(), { order: { total: 1, title: 'a' }, other: null });

  for (const [entries, expected] of [
    [['let a = 1.0, b', '[a / 2, b]'], '[0.5,null]'],
    [['var xs = [2.0, ...]', 'xs.add(3.0)', 'xs'], '[2.0,3.0]'],
    [['function fact(n) { n < 2 ? 1 : n * fact(n - 1) }', 'fact(20)'], '2432902008176640000'],
    [['var k = 1', 'const f = x -> x + k', 'k = 10', 'f(1)'], '11'],
    [['var m = {:}', "m[1] = 'a'", 'm[1]'], '"a"'],
    [['x -> x + 1'], '"function"'],
  ]) {
    it(`${entries.join(' ⏎ ')} gives ${expected}`, () => {
      const session = newSession();
      expect(entries.map((entry) => session.run(entry, 0).json).at(-1)).to.equal(expected);
    });
  }

  it('tells an unfinished entry from a wrong one', () => {
    const session = newSession();
    const unfinished = ['1 +\n', 'if (a) {\n', '[1,\n2 // more\n', '`a\n', '/* a\n', 'a.\n', 'do { 1 }\n'];
    const others = ['1\n', '1 + )\n', "'a\n", '\n', '{ 1 2\n'];
    expect([...unfinished, ...others].filter((text) => session.isUnfinished(text))).to.deep.equal(unfinished);
  });

  for (const [line, names, start] of [
    ['1 + ord', ['order'], 'ord'],
    ['whi', ['while'], 'whi'],
    ['order.ti', ['title'], 'ti'],
    ['order.title.toUp', ['toUpperCase'], 'toUp'],
    ['ghost.a.', [], ''],
  ]) {
    it(`completes ${line}`, () => expect(newSession().complete(line)).to.deep.equal([names, start]));
  }

  it('goes on after an error, and exits with its code if the input was piped', async () => {
    const { stderr, ...rest } = await jexl(['repl'], 'a = 1\nghost + 1\n// a comment\n.vars\n(a +\n');
    expect(rest).to.deep.equal({ status: 1, stdout: '1\na\n' });
    expect(stderr).to.include("'ghost'").and.include('<repl>:1:5: expected a value');
  });

  it('keeps a const from being assigned to, until it is declared again', async () => {
    const { stderr, stdout } = await jexl(['repl'], 'const a = 1\na = 2\na\nlet a = 3\na += 1\n');
    expect(stdout).to.equal('1\n1\n3\n4\n');
    expect(stderr).to.include("'a' is a constant");
  });

  it('forgets a declaration that failed', async () => {
    expect((await jexl(['repl'], 'const a = 1 / 0\na = 2\nlet b = 1 / 0\n.vars\n')).stdout).to.equal('2\na\n');
  });

  for (const flags of [['--features', 'secure'], ['--rules']]) {
    it(`keeps its variables under ${flags.join(' ')}, which refuses assignment to the context`, async () => {
      const entries = 'let a = 1\nlet n\nfunction f(x) { x + a }\na = 2\nb = 3\n[f(1), n]\n';
      const { stderr, stdout } = await jexl(['repl', ...flags], entries);
      expect(stdout).to.equal('1\nnull\n"function"\n2\n[3,null]\n');
      expect(stderr).to.include('sideEffectGlobal');
    });
  }

  it('refuses the features that it is to do without', async () => {
    expect((await jexl(['repl', '--without', 'localVar'], 'let a = 1\n')).stderr).to.include('localVar');
  });

  it('recalls the lines of earlier sessions, the latest first', () => {
    for (const line of ['1', ' ', '2']) new History(at('history')).add(line);
    expect(new History(at('history')).load()).to.deep.equal(['2', '1']);
  });
});
