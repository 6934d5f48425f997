import { expect } from 'chai';
import { success, useFolder } from './support.js';

const ORDER = {
  type: 'object',
  properties: { total: { type: 'number' }, tip: { type: 'number' } },
  required: ['total'],
};

describe('jexl check', () => {
  const { jexl, write } = useFolder({
    'schema.json': JSON.stringify({ type: 'object', properties: { order: ORDER }, required: ['order'] }),
    'sample.json': '{"order": {"total": 80.0}}',
    'samples.json': '[{"order": {"total": 1}}, {"order": {"total": 9007199254740993, "tip": 1}}]',
    'samples.jsonl': '{"order": {"total": 1}}\n\n{"order": {"total": 2, "tip": 1}}\n',
    'typos.jexl': 'order.totl > 1 &&\n  ordr.total > 2',
    'tip.jexl': 'order.tip + 1',
    'rules.csv': 'id,when,then\na,order.total > 1,order.totl\nb,(,1\nc,ordr,order.tip + 1',
  });
  const check = (source, ...flags) => jexl(['check', '-', ...flags], source);
  const heads = (stderr) => stderr.match(/^\S.*?:\d+:\d+/gm);

  for (const flags of [
    ['--schema', 'schema.json'],
    ['--sample', 'sample.json'],
    ['--sample', 'samples.json'],
    ['--sample', 'samples.jsonl'],
  ]) {
    it(`reports every problem under ${flags.join(' ')}`, async () => {
      const { stderr, ...rest } = await jexl(['check', 'typos.jexl', ...flags]);
      expect(heads(stderr)).to.deep.equal(['typos.jexl:1:7', 'typos.jexl:2:3']);
      expect(stderr).to.include("'total'?\n  order.totl > 1 &&\n        ^\n");
      expect(rest).to.deep.equal({ status: 3, stdout: '' });
    });
  }

  it('takes JSON Lines as a sample, under any name', async () => {
    const { stderr } = await jexl(['check', 'typos.jexl', '--sample', '-'], '{"a": 1}\n\n{"orders": 2}\n');
    expect(stderr).to.include("did you mean 'orders'?");
  });

  it('finds a method that does not exist, without a schema', async () => {
    for (const [source, ...flags] of [["'a'.toUppercase()"], ['math:abz(1)'], ['[1].summ()', '--rules']])
      expect(await check(source, ...flags), source).to.include({ status: 3, stdout: '' });
  });

  it('leaves to the host its namespaces, and the names that it is said to provide', async () => {
    const source = "tax:rate(1) + fee(order.total) + new('my.Money') + new my.Money()";
    expect(heads((await check(source, '--schema', 'schema.json')).stderr)).to.have.length(3);
    expect(await check(source, '--schema', 'schema.json', '--provided', 'fee,my.Money')).to.include({ status: 0 });
  });

  it('passes a file that has only warnings', async () => {
    const { stderr, ...rest } = await jexl(['check', 'tip.jexl', '--rules', '--schema', 'schema.json']);
    expect(stderr).to.match(/^warning: tip\.jexl:1:\d+: /);
    expect(rest).to.deep.equal({ status: 0, stdout: 'tip.jexl: ok\n  variables: order.tip\n' });
  });

  it('knows the parameters, and the options of the engine', async () => {
    expect(await check('a', '--params', 'a', '--schema', 'schema.json')).to.deep.equal(
      success('<stdin>: ok\n  parameters: a\n'),
    );
    expect((await check('7 / 2')).stderr).to.include('warning');
    expect((await check('7 / 2', '--division', 'real')).stderr).to.equal('');
  });

  it('checks each when and then, beside the rows that do not compile', async () => {
    const args = ['check', 'rules.csv', '--rules', '--schema', 'schema.json'];
    const { status, stderr } = await jexl(args);
    expect(heads(stderr).map((head) => head.replace(/:\d+:\d+$/, ''))).to.deep.equal([
      "rules.csv: row 3: rule 'b' (when)",
      "rules.csv: row 2: rule 'a' (then)",
      "rules.csv: row 4: rule 'c' (when)",
      "warning: rules.csv: row 4: rule 'c' (then)",
    ]);
    const [{ rows, problems }] = JSON.parse((await jexl([...args, '--json'])).stdout);
    expect([status, rows.map(({ id }) => id)]).to.deep.equal([3, ['b', 'a', 'c']]);
    expect(problems[0]).to.include({ row: 2, id: 'a', part: 'then', code: 'unknown-property', fix: 'total' });
  });

  it('gives the first error and all problems as JSON', async () => {
    const { stdout, ...rest } = await jexl(['check', '--json', 'typos.jexl', '--schema', 'schema.json']);
    const [{ ok, error, problems }] = JSON.parse(stdout);
    expect(error).to.include({ kind: 'unknown-property', line: 1, column: 7 });
    expect([ok, problems.length, rest]).to.deep.equal([false, 2, { status: 3, stderr: '' }]);
  });

  it('checks the source in bytecode, and says when there is none', async () => {
    write('stored.csv', 'id,when\na,ordr');
    await jexl(['compile', 'typos.jexl', 'stored.csv']);
    const { stderr } = await jexl(['check', 'typos.jxb', 'stored.jxb', '--schema', 'schema.json']);
    expect(heads(stderr)).to.deep.equal(['typos.jxb:1:7', 'typos.jxb:2:3', "stored.jxb: rule 'a' (when):1:1"]);
    await jexl(['compile', 'typos.jexl', '--strip']);
    expect((await jexl(['check', 'typos.jxb', '--schema', 'schema.json'])).stderr).to.include('--strip');
    expect((await jexl(['check', 'typos.jxb'])).status).to.equal(0);
  });

  it("spells out what a terminal would obey, in a source and in a schema's names", async () => {
    write('escape.json', '{"order": {"tot\\u001bl": 1}}');
    const { stderr } = await check("order.totl + '\x1b[2J'", '--sample', 'escape.json');
    expect(stderr).to.include('\\u001b[2J').and.not.include('\x1b');
  });

  for (const [flag, content, message] of [
    ['--schema', '{"type": ', 'wrong.json:1:10: malformed JSON'],
    ['--schema', '5', 'wrong.json: '],
    ['--schema', '{"order": {}}', 'give it as --sample'],
    ['--schema', '{"type": "track", "properties": {"total": 5}}', 'it describes no variables'],
    ['--schema', '{"$ref": "order.json"}', 'it describes no variables'],
    ['--schema', '{"type": "array", "items": {"properties": {"order": {}}}}', 'it describes no variables'],
    ['--sample', '[1]', 'expected a JSON object'],
  ]) {
    it(`refuses ${flag} ${content}`, async () => {
      write('wrong.json', content);
      const { status, stderr } = await check('1', flag, 'wrong.json');
      expect(stderr).to.include(message);
      expect(status).to.equal(5);
    });
  }
});
