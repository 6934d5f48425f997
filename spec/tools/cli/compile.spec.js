import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { JexlLoader } from 'jexl-vm/load';
import { success, useFolder } from './support.js';

describe('jexl compile, check and disasm', () => {
  const { jexl, at, write } = useFolder({
    'a.jexl': 'var secret = 2;\nsecret * order.total + tax:rate(n)',
    'b.jexl': '6 * 7',
    'other/b.jexl': '0',
    'bad.jexl': '1;\n(2 +',
    'page.html': '<b>${who}</b>',
  });
  const load = (name) => new JexlLoader().load(readFileSync(at(name)));

  it('compiles many files into a folder', async () => {
    expect(await jexl(['compile', 'a.jexl', 'b.jexl', '-o', 'out'])).to.deep.equal(success(''));
    expect(readdirSync(at('out'))).to.deep.equal(['a.jxb', 'b.jxb']);
    expect(load('out/b.jxb').execute()).to.equal(42);
    expect(load('out/b.jxb').getSourceText()).to.equal('6 * 7');
  });

  it('strips the source', async () => {
    expect(await jexl(['compile', '-', '--strip', '-o', 'stripped'], '6 * 7')).to.deep.equal(success(''));
    expect(load('stripped').getSourceText()).to.equal(null);
  });

  it('keeps the escaping of a template', async () => {
    await jexl(['compile', 'page.html', '--template', '--escape', 'html', '--params', 'who']);
    expect(await jexl(['render', 'page.jxb', '<'])).to.deep.equal(success('<b>&lt;</b>'));
    expect((await jexl(['render', 'page.jxb', '--escape', 'html'])).stderr).to.include('give --escape when compiling');
  });

  it('writes nothing if one file fails', async () => {
    write('bad.jxb', 'old');
    expect((await jexl(['compile', 'b.jexl', 'bad.jexl'])).status).to.equal(3);
    expect(readFileSync(at('bad.jxb'), 'utf8')).to.equal('old');
    expect(existsSync(at('b.jxb'))).to.equal(false);
  });

  for (const [args, status, message] of [
    [['b.jexl', '-o', './b.jexl'], 2, 'would replace the input'],
    [['b.jexl', 'other/b.jexl', '-o', 'both'], 2, 'two files would be compiled to'],
    [['b.jexl', '-o', 'a.jexl/b.jxb'], 5, 'cannot write a.jexl/b.jxb'],
  ]) {
    it(`refuses to compile ${args.join(' ')}`, async () => {
      const outcome = await jexl(['compile', ...args]);
      expect(outcome.stderr).to.include(message);
      expect(outcome.status).to.equal(status);
    });
  }

  it('names a file of damaged bytecode', async () => {
    write('cut.jxb', Uint8Array.of(0x89, 0x4a, 0x58, 0x4c, 1));
    const { status, stderr } = await jexl(['run', 'cut.jxb']);
    expect(stderr).to.match(/^cut\.jxb: error: the bytecode is truncated/);
    expect(status).to.equal(3);
  });

  it('disassembles with the source lines', async () => {
    expect((await jexl(['disasm', 'a.jexl'])).stdout).to.include('; 2| secret * order.total + tax:rate(n)\n');
  });

  it('checks every file', async () => {
    const { stderr, ...rest } = await jexl(['check', 'bad.jexl', 'b.jexl']);
    expect(stderr).to.match(/^bad\.jexl:2:5: expected a value/);
    expect(rest).to.deep.equal({ status: 3, stdout: 'b.jexl: ok\n' });
  });

  it('gives its findings as JSON', async () => {
    const { stdout, ...rest } = await jexl(['check', '--json', 'a.jexl', 'bad.jexl', 'gone.jexl']);
    const [good, bad, gone] = JSON.parse(stdout);
    expect(good).to.deep.equal({
      file: 'a.jexl',
      ok: true,
      parameters: [],
      variables: ['order.total', 'n'],
      functions: ['tax:rate'],
    });
    expect(bad).to.nested.include({ ok: false, 'error.kind': 'syntax', 'error.line': 2, 'error.column': 5 });
    expect(gone).to.nested.include({ file: 'gone.jexl', ok: false, 'error.kind': 'file' });
    expect(rest).to.deep.equal({ status: 3, stderr: '' });
  });
});
