import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { success, useFolder } from './support.js';

const UNTIDY = "// é €\nif(a>1){b='é'}\n";
const TIDY = "// é €\nif (a > 1) {\n  b = 'é';\n}\n";

describe('jexl format', () => {
  const { jexl, at, write } = useFolder({ 'untidy.jexl': UNTIDY, 'tidy.jexl': TIDY, 'bad.jexl': '1;\n(2 +' });

  it('prints a file, or the standard input', async () => {
    expect(await jexl(['format', 'untidy.jexl'])).to.deep.equal(success(TIDY));
    expect(await jexl(['format'], UNTIDY)).to.deep.equal(success(TIDY));
    expect(await jexl(['format', '-'], '')).to.deep.equal(success(''));
  });

  it('lists the files that it would change', async () => {
    write('windows.jexl', `\ufeff${TIDY.replaceAll('\n', '\r\n')}`);
    expect(await jexl(['format', '--check', 'tidy.jexl', 'windows.jexl'])).to.deep.equal(success(''));
    const outcome = await jexl(['format', '--check', 'untidy.jexl', 'tidy.jexl']);
    expect(outcome).to.deep.equal({ status: 1, stdout: 'untidy.jexl: not formatted\n', stderr: '' });
    expect(readFileSync(at('untidy.jexl'), 'utf8')).to.equal(UNTIDY);
  });

  const crlf = (text) => text.replaceAll('\n', '\r\n');
  for (const [manner, encode, ...flags] of [
    ['UTF-8', (text) => Buffer.from(text)],
    ['a byte-order mark and CRLF', (text) => Buffer.from(`\ufeff${crlf(text)}`)],
    ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16 and CRLF', (text) => Buffer.from(`\ufeff${crlf(text)}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['a code page', (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'), '--charset', 'windows-1252'],
  ]) {
    it(`keeps ${manner}`, async () => {
      write('one.jexl', encode(UNTIDY));
      expect(await jexl(['format', '--write', 'one.jexl', ...flags])).to.deep.equal(success('one.jexl: formatted\n'));
      expect(readFileSync(at('one.jexl'))).to.deep.equal(encode(TIDY));
    });
  }

  it('keeps the mode and a symbolic link, and leaves nothing behind', async () => {
    chmodSync(write('real/a.jexl', UNTIDY), 0o777);
    symlinkSync('real/a.jexl', at('link.jexl'));
    await jexl(['format', '--write', 'link.jexl']);
    expect(readFileSync(at('real/a.jexl'), 'utf8')).to.equal(TIDY);
    expect(statSync(at('real/a.jexl')).mode & 0o777).to.equal(0o777);
    expect(lstatSync(at('link.jexl')).isSymbolicLink()).to.equal(true);
    expect(readdirSync(at('real'))).to.deep.equal(['a.jexl']);
  });

  it('does not touch a file that is formatted', async () => {
    const { ino } = statSync(at('tidy.jexl'));
    expect(await jexl(['format', '--write', 'tidy.jexl'])).to.deep.equal(success(''));
    expect(statSync(at('tidy.jexl')).ino).to.equal(ino);
  });

  it('goes on after a file that does not compile', async () => {
    write('next.jexl', UNTIDY);
    const { stderr, ...rest } = await jexl(['format', '--write', 'bad.jexl', 'next.jexl']);
    expect(stderr).to.match(/^bad\.jexl:2:5: expected a value/);
    expect(rest).to.deep.equal({ status: 3, stdout: 'next.jexl: formatted\n' });
  });

  for (const [name, content, status, message, ...flags] of [
    ['mixed.jexl', 'a;\r\nb+1;\nc', 5, 'mixes line endings'],
    ['japanese.jexl', Buffer.from("'\x82\xa0'+1", 'latin1'), 5, 'encoding cannot be written', '--charset', 'shift_jis'],
    ['rules.json', '[{"id":1,"when":"a"}]', 2, 'holds rules'],
    ['stored.jxb', Buffer.from([0x89, 0x4a, 0x58, 0x4c, 1]), 2, 'is bytecode'],
  ]) {
    it(`leaves ${name} alone, and says why`, async () => {
      write(name, content);
      const outcome = await jexl(['format', '--write', name, ...flags]);
      expect(outcome.stderr).to.include(message);
      expect([outcome.status, readFileSync(at(name))]).to.deep.equal([status, Buffer.from(content)]);
    });
  }

  it('does not replace a read-only file', async () => {
    chmodSync(write('locked.jexl', UNTIDY), 0o444);
    expect((await jexl(['format', '--write', 'locked.jexl'])).stderr).to.include('read-only');
    expect(readFileSync(at('locked.jexl'), 'utf8')).to.equal(UNTIDY);
  });

  it('does not part a file from its hard links', async () => {
    linkSync(write('first.jexl', UNTIDY), at('second.jexl'));
    expect((await jexl(['format', '--write', 'first.jexl'])).stderr).to.include('hard links');
    expect(readFileSync(at('first.jexl'), 'utf8')).to.equal(UNTIDY);
  });

  for (const args of [['--write'], ['--write', '--check', 'tidy.jexl'], ['tidy.jexl', 'untidy.jexl']])
    it(`refuses ${args.join(' ')}`, async () => expect((await jexl(['format', ...args])).status).to.equal(2));
});
