import { readFile } from 'node:fs/promises';
import { expect } from 'chai';
import { JexlEngine } from 'jexl-vm';
import { usePlayground } from './driver.js';

const UNDERLINED = ':is(#source, #context) .cm-lintRange-error';

describe('the playground', () => {
  const open = usePlayground();

  it('opens with a rule and its result', async () => {
    expect(await (await open()).result()).to.equal('true');
  });

  it('runs each example', async () => {
    const visit = await open();
    const results = {
      Money:
        '{\n  "net": 64.50,\n  "tax": 12.26,\n  "total": 76.76,\n  "decimals": 0.3,\n  "doubles": 0.30000000000000004\n}',
      Loops: '"15 primes: [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47]"',
      Template: 'Hello Ada,\n\n- The kettle arrives on Monday\n- The tea arrives soon\n',
      Runaway: 'the script needs more than 10000000 steps',
      Discounts: '2 of 5 match',
      Typos: 'false',
      Shipping: 'true',
    };
    expect(await visit.texts('#examples button')).to.have.members(Object.keys(results));
    for (const [title, result] of Object.entries(results)) {
      await visit.button(title).click();
      expect(await visit.result()).to.include(result);
      expect(await visit.texts('[aria-pressed=true]')).to.deep.equal([title]);
    }
  });

  it('gives back by undo the text that an example replaced', async () => {
    const visit = await open();
    await visit.run('6 * 7');
    await visit.button('Shipping').click();
    await visit.editor('Source').press('ControlOrMeta+Z');
    expect(await visit.result()).to.equal('42');
  });

  it('switches between the engines', async () => {
    const visit = await open();
    expect(await visit.run('7 / 2')).to.equal('3.5');
    await visit.pick("Java's JEXL");
    expect(await visit.result()).to.equal('3');
    expect(await visit.run('math:sqrt(6.25)')).to.equal('2.5');
  });

  it("keeps the kinds of the context's numbers", async () => {
    const visit = await open();
    await visit.pick("Java's JEXL");
    const result = await visit.run('[a / 2, b / 2, c + 2]', '{"a": 1.0, "b": 1, "c": 9007199254740993}');
    expect(result.replace(/\s/g, '')).to.equal('[0.5,0,9007199254740995]');
  });

  it('shows every kind of value', async () => {
    const result = await (await open()).run("[date('2025-01-02'), {1: {:}}, {2}, [], 1.10b, 1..3, x => x]");
    expect(result.replace(/\s/g, '')).to.equal('["2025-01-02T00:00:00.000Z",{1:{}},[2],[],1.10,1..3,function]');
  });

  it('formats a source that compiles', async () => {
    const visit = await open();
    await visit.run('1+  2');
    await visit.button('Format').click();
    expect(await visit.texts('#source .cm-line')).to.deep.equal(['1 + 2']);
    await visit.run('1+');
    expect(await visit.button('Format').isDisabled()).to.equal(true);
  });

  it('takes a long source, and refuses one past the limit', async () => {
    const visit = await open();
    expect(await visit.run(`let n = 0;${'n += 1;\n'.repeat(2000)}n`)).to.equal('2000');
    expect(await visit.run(`'${'x'.repeat(270_000)}'`)).to.include('limits.sourceLength');
  });

  it('keeps the badges out of a source that is typed over', async () => {
    const visit = await open();
    await visit.editor('Source').press('ControlOrMeta+A');
    await visit.page.keyboard.type('1 < 2');
    expect(await visit.result()).to.equal('true');
    await visit.page.keyboard.type('0 ? 3 : 4');
    expect(await visit.result()).to.equal('3');
    expect(await visit.texts('#source .cm-line')).to.deep.equal(['1 < 20 ? 3 : 4']);
  });

  it('takes empty editors', async () => {
    expect(await (await open()).run('', '')).to.equal('null');
  });

  it('colours what the lexer finds', async () => {
    const visit = await open();
    const coloured = (colour) => visit.texts(`#source .token-${colour}`);
    await visit.run("## if\nvar a = m.size + 1.10b; /* 2 */ 'x' =~ ~/y/ and `n${3}`");
    expect(await coloured('comment')).to.deep.equal(['## if', '/* 2 */']);
    expect(await coloured('keyword')).to.deep.equal(['var', 'and']);
    expect(await coloured('key')).to.deep.equal(['size']);
    expect(await coloured('number')).to.deep.equal(['1.10b', '3']);
    expect(await coloured('string')).to.deep.equal(["'x'", '~/y/', '`n', '`']);
    await visit.run("'unclosed\nreturn 1");
    expect(await coloured('keyword')).to.deep.equal(['return']);
    await visit.run('$$ if (true) {\nfor ${null}\n$$ }', '{}', 'Template');
    expect(await coloured('keyword')).to.deep.equal(['if', 'true', 'null']);
  });

  for (const [source, form, title, underlined] of [
    ['1 +\n  * 2', 'Script', 'Syntax error', '*'],
    ['1 / 0', 'Script', 'Operator error', '/'],
    ["'😀' + missing", 'Script', 'Variable error', 'missing'],
    ['while (a) b', 'Expression', 'error', 'while'],
    ['text\nand ${1 + nope}', 'Template', 'Variable error', 'nope'],
  ]) {
    it(`underlines ${underlined} in ${JSON.stringify(source)}`, async () => {
      const visit = await open();
      expect(await visit.run(source, '{}', form)).to.include(title);
      expect(await visit.texts(UNDERLINED)).to.deep.equal([underlined]);
    });
  }

  it('underlines in both editors at once, until each is mended', async () => {
    const visit = await open();
    expect(await visit.run('a + ) 1', '{\n"a": oops }')).to.match(/Syntax error\n1:5: [^]*Error in the context\n2:6: /);
    expect(await visit.texts(UNDERLINED)).to.deep.equal([')', 'oops']);
    await visit.write('Source', 'a');
    await visit.page.keyboard.type(' + 1');
    await visit.result();
    expect(await visit.texts(UNDERLINED)).to.deep.equal(['oops']);
    await visit.write('Context', '[1]');
    expect(await visit.result()).to.include('expected a JSON object');
    await visit.write('Context', '{"a": 2}');
    expect(await visit.result()).to.equal('3');
    expect(await visit.texts(UNDERLINED)).to.deep.equal([]);
  });

  it('links source lines and instructions, both ways', async () => {
    const visit = await open();
    await visit.pick("Java's JEXL");
    await visit.pick('Bytecode');
    const linked = async (id) => (await visit.texts(`#${id} .linked`)).join('\n');
    await visit.run('let x = a;\n// nothing\nx * 777', '{"a": 1}');
    expect(await linked('bytecode')).to.match(/^ {2}; 3\| x \* 777\n.*777/);
    await visit.page.locator('#source .cm-line', { hasText: 'nothing' }).click();
    expect(await linked('bytecode')).to.equal('');
    await visit.page.locator('#bytecode .cm-line', { hasText: "'a'" }).click();
    expect(await linked('source')).to.equal('let x = a;');
    expect(await linked('bytecode'))
      .to.include("'a'")
      .and.not.include('777');
    await visit.page.keyboard.press('Enter');
    await visit.page.keyboard.type('a = 2; ');
    expect(await visit.result()).to.equal('1554');
  });

  it('downloads the bytes that the engine makes in Node', async () => {
    const visit = await open();
    await visit.pick("Java's JEXL");
    await visit.pick('Bytecode');
    await visit.run('a * 2');
    const [download] = await Promise.all([visit.page.waitForEvent('download'), visit.button('Download').click()]);
    const bytes = new Uint8Array(await readFile(await download.path()));
    const jexl = new JexlEngine();
    expect(download.suggestedFilename()).to.equal('script.jxb');
    expect(bytes).to.deep.equal(jexl.createScript('a * 2').toBytes());
    expect(jexl.load(bytes).execute({ a: 21 })).to.equal(42);
    await visit.run('a *');
    expect(await visit.button('Download').isDisabled()).to.equal(true);
  });

  it('shows markup as text', async () => {
    const visit = await open();
    const markup = '<b id=made>&amp;</b>';
    for (const [source, context, form] of [
      [`'${markup}'`, '{}', 'Script'],
      [`throw '${markup}'`, '{}', 'Script'],
      ['${a}', `{"a": "${markup}"}`, 'Template'],
      ['1', `{"${markup}": 1, "${markup}": 2}`, 'Script'],
      ["a == 'x' || a", `{"a": "${markup}"}`, 'Script'],
    ]) {
      expect(await visit.run(source, context, form)).to.include(markup);
      expect(await visit.page.locator('#made').count()).to.equal(0);
    }
  });
});
