import { once } from 'node:events';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { success, useFolder } from './support.js';

describe('jexl eval, run and render', () => {
  const { jexl, start } = useFolder({
    'data.json': '{"x": 3, "count": 1.0}',
    'bad.json': '{\n  "x": 3,,\n}',
    'mes règles/é.jexl': '\ufeff\r\n(a, b) -> [a, b]\r\n',
    'list.txt': '$$ for (var i : 1..x)\n${i}\n',
    'huge.jexl': ' '.repeat(100_000),
  });

  for (const [args, output] of [
    [['eval', '--context', 'data.json', '-count + x'], '2.0'],
    [['eval', '--context', 'data.json', '--', '--x'], '2'],
    [['eval', '-a', '--params', 'a', '-1.5'], '1.5'],
    [['eval', "{'a': [1]}", '--pretty'], '{\n  "a": [\n    1\n  ]\n}'],
    [['eval', 'ghost + 1', '--no-strict'], '1'],
    [['eval', '1 / 0', '--no-strict-arithmetic'], '0.0'],
    [['eval', '[2b / 3, 1 && 2]', '--precision', '3', '--rounding', 'DOWN', '--boolean-logical'], '[0.666,true]'],
    [['eval', "'ab' =~ 'a(?=b)b'", '--regex', 'native', '--max-steps', 'none', '--max-memory', '1MiB'], 'true'],
    [['run', 'mes règles/é.jexl', '007', '1.0'], '["007",1.0]'],
    [['render', 'list.txt', '--context', 'data.json'], '1\n2\n3'],
  ]) {
    it(`${args.join(' ')} prints its result`, async () =>
      expect(await jexl(args)).to.deep.equal(success(`${output}\n`)));
  }

  for (const [args, status, message] of [
    [['eval', "throw 'no'"], 1, '<eval>:1:1: '],
    [['eval', 'ghost.x', '--no-safe'], 1, 'ghost'],
    [[], 2, 'Usage: jexl'],
    [['eval', '1', '--contxt', 'x'], 2, 'Did you mean --context?'],
    [['eval', '1', '+', '2'], 2, 'too many arguments'],
    [['eval', '1', '--max-steps', 'lots'], 2, 'Expected a whole number'],
    [['eval', '1', '--without', 'lops'], 2, 'lops'],
    [['eval', 'a', '--params', 'a', '[1,'], 2, '<argument 1>:1:4: malformed JSON'],
    [['run', '-', '--context', '-'], 2, "only one input can be '-'"],
    [['eval', '1 +'], 3, '<eval>:1:4: expected a value'],
    [['eval', 'var a = 1', '--expression'], 3, 'an expression cannot hold statements'],
    [['eval', 'a = 1', '--features', 'secure'], 3, '<eval>:1:'],
    [['eval', 'while (false) {}', '--without', 'loops'], 3, 'loops'],
    [['eval', 'function f() { f() } f()', '--max-depth', '5'], 4, 'more than 5 deep (--max-depth)'],
    [['run', 'huge.jexl', '--max-source-length', '10'], 4, 'huge.jexl:1:1: the source is longer than 10 characters'],
    [['run', 'missing.jexl'], 5, 'error: cannot read missing.jexl: no such file or directory\n'],
    [['eval', 'x', '--context', 'bad.json'], 5, 'bad.json:2:10: malformed JSON'],
  ]) {
    it(`${args.join(' ')} exits with ${status}`, async () => {
      const { stderr, ...rest } = await jexl(args);
      expect(stderr).to.include(message);
      expect(rest).to.deep.equal({ status, stdout: '' });
    });
  }

  it('ends a process of its own with that status', async () => {
    const child = start(['eval', '1 +']);
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    expect(stderr).to.include('expected a value');
    expect(status).to.equal(3);
  });

  it('prints warnings and statistics to standard error', async () => {
    const { stderr, ...rest } = await jexl(['eval', '1 / 0', '--silent', '--stats']);
    expect(rest).to.deep.equal({ status: 0, stdout: 'null\n' });
    expect(stderr).to.match(/^warning: <eval>:1:3: .*\nruns: 1, steps: \d+, memory: \d+ bytes, time: [\d.]+ ms\n$/s);
  });

  it("spells out the terminal escapes in users' text", async () => {
    for (const args of [['eval', "throw '\x1b[2J'"], ['run', '\x1b[2J'], ['\x1b[2J']])
      expect((await jexl(args)).stderr)
        .to.include('\\u001b[2J')
        .and.not.include('\x1b');
  });

  describe('--each', () => {
    it('puts each record before the context', async () => {
      const input = '{"count": 2}\r\n\r\n\ufeff{"x": 0.5}';
      expect(await jexl(['eval', 'x *= count', '--each', '-', '--context', 'data.json'], input)).to.deep.equal(
        success('6\n0.5\n'),
      );
    });

    for (const [record, status, message] of [
      ['{"n": }', 5, '<stdin>:3:7: malformed JSON'],
      ['[1]', 5, '<stdin>:3:1: expected a JSON object'],
      ['{"n": "\xe9"}', 5, '<stdin>:3:8: the bytes here are not valid utf-8'],
      ['{"n": 0}', 1, '<stdin>:3: <eval>:1:3: '],
    ]) {
      it(`names the line of ${record}, after the results before it`, async () => {
        const input = Buffer.from(`{"n": 2}\n\n${record}\n{"n": 3}\n`, 'latin1');
        const { stderr, ...rest } = await jexl(['eval', '6 / n', '--each', '-'], input);
        expect(stderr).to.include(message);
        expect(rest).to.deep.equal({ status, stdout: '3\n' });
      });
    }

    it('answers a record before the next arrives', async () => {
      const child = start(['eval', 'n + 1', '--each', '-']);
      child.stdin.write('{"n": 1}\n');
      expect(String(await once(child.stdout, 'data'))).to.equal('2\n');
      child.stdin.end();
      await once(child, 'close');
    });

    it('writes more than its heap holds', async () => {
      const child = start(['eval', "'x'.repeat(n)", '--each', '-'], ['--max-old-space-size=32']);
      child.stdin.end('{"n": 49997}\n'.repeat(2000));
      let length = 0;
      for await (const chunk of child.stdout) length += chunk.length;
      expect(length).to.equal(100_000_000);
    });

    it('ends quietly when its reader goes, though its input is endless', async () => {
      const child = start(['eval', 'n', '--each', '-']);
      const records = new Readable({ read: () => records.push('{"n": 1}\n'.repeat(1000)) });
      records.pipe(child.stdin).on('error', () => records.destroy());
      child.stdout.once('data', () => child.stdout.destroy());
      expect(await Promise.all([text(child.stderr), once(child, 'exit')])).to.deep.equal(['', [0, null]]);
    });
  });
});
