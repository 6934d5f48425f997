import { existsSync } from 'node:fs';
import { expect } from 'chai';
import { success, useFolder } from './support.js';

const ROWS = [
  ['id', 'when', 'then'],
  ['süd', 'land =~ ["PT", "ES"] && total > 10', 'total * 0.5'],
  ['007', 'total > 100', ''],
  ['rest', 'true', "'a;b'"],
];
const MATCHES = '[{"id":"süd","value":12.5},{"id":"rest","value":"a;b"}]\n';

function tableOf(delimiter, rows = ROWS) {
  const spelt = (cell) => (/[",;\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((cells) => `${cells.map(spelt).join(delimiter)}\r\n`).join('');
}

const SAVED = {
  'plain.csv': tableOf(','),
  'semicolons.CSV': `\ufeffsep=;\r\n${tableOf(';')}`,
  'unicode.txt': Buffer.from(`\ufeff${tableOf('\t')}`, 'utf16le'),
  'titled.csv': tableOf(',', [
    ['Offers; 2025, "final"'],
    [],
    ['', ' Id ', 'WHEN', 'Then'],
    ...ROWS.slice(1).flatMap((row) => [
      ['', ''],
      ['note', ...row],
    ]),
  ]),
  'reordered.tsv': tableOf(
    '\t',
    ROWS.map((row) => row.toReversed().map((cell) => cell.replace(/^true$/, 'TRUE'))),
  ),
  'typed.csv': 'id, when, then\nsüd, land == "PT", total * 0.5\nrest, true, \'a;b\'',
  'spaced.csv': `id, when, then\n"never", "total > 100", 1\nsüd, "land =~ ['PT', 'ES']", "total * 0.5"\nrest, "PT" == land, 'a;b'`,
  'list.json': JSON.stringify(ROWS.slice(1).map(([id, when, then]) => ({ id, when, then }))),
};

describe('jexl match', () => {
  const folder = useFolder({
    ...SAVED,
    'order.json': '{"land": "PT", "total": 25}',
    'legacy.csv': Buffer.from(tableOf(';'), 'latin1'),
    'bad.csv': 'Title\n\nid,when,then\na,1 +,2 *\nb,true\nb,true\n,true\nc,\nd,x =~ [1,2],3\ne,true,2025-01-31\n',
  });
  const match = (...args) => folder.jexl(['match', ...args, '--context', 'order.json']);

  for (const name of Object.keys(SAVED)) {
    it(`reads ${name}, and its bytecode`, async () => {
      expect(await match(name)).to.deep.equal(success(MATCHES));
      expect(await folder.jexl(['compile', name, '-o', 'stored'])).to.deep.equal(success(''));
      expect(await match('stored')).to.deep.equal(success(MATCHES));
    });
  }

  it('asks for the charset of a legacy file', async () => {
    expect((await match('legacy.csv')).stderr).to.include('--charset');
    expect(await match('legacy.csv', '--charset', 'windows-1252')).to.deep.equal(success(MATCHES));
  });

  it('gives the first match for each record', async () => {
    const result = await folder.jexl(['match', 'plain.csv', '--first', '--each', '-'], '{"total": 200}\n{}\n');
    expect(result).to.deep.equal(success('{"id":"007","value":null}\n{"id":"rest","value":"a;b"}\n'));
  });

  it('takes numbers and truth values in JSON, and dates from the rule engine', async () => {
    const rules = `{"rules": [{"id": 1, "when": true, "then": 0.5}, {"id": 2, "when": "1", "then": "date('2025-01-31')"}]}`;
    const expected = '[{"id":1,"value":0.5},{"id":2,"value":"2025-01-31T00:00:00.000Z"}]\n';
    expect(await folder.jexl(['match', '-', '--rules'], rules)).to.deep.equal(success(expected));
  });

  it('warns of a rule that fails, with its record, and goes on', async () => {
    folder.write('failing.csv', 'id,when\na\x1b,1 / n > 0\nb,true');
    const { status, stdout, stderr } = await folder.jexl(['match', 'failing.csv', '--each', '-'], '\n{"n": 0}');
    expect([status, stdout]).to.deep.equal([0, '[{"id":"b","value":null}]\n']);
    expect(stderr).to.include("warning: <stdin>:2: rule 'a\\u001b' (when):1:3:");
    const first = await folder.jexl(['match', 'failing.csv', '--first', '--each', '-'], '\n{"n": 0}');
    expect(first.stderr).to.equal(stderr);
  });

  it('refuses a key that is nearly then', async () => {
    const { stderr } = await folder.jexl(['match', '-'], JSON.stringify([{ id: 'a', when: 'true', Then: '1' }]));
    expect(stderr).to.include("it has the key 'Then'; did you mean 'then'?");
  });

  for (const [when, then, message] of [
    ['"total > 100"', '1', 'its when, "total > 100", is only text'],
    ["'total > 100'", '1', 'is only text'],
    ['true', '010', 'its then, 010, would be an octal number'],
    ...['2025-01-31', '3/4/25', '03.04.2025', '555-1234'].map((then) => ['true', then, 'would be arithmetic']),
  ]) {
    it(`refuses to misread ${when} and ${then}, in a table or in JSON`, async () => {
      for (const file of [tableOf(',', [ROWS[0], ['a', when, then]]), JSON.stringify([{ id: 'a', when, then }])]) {
        const { status, stderr } = await folder.jexl(['match', '-'], file);
        expect([status, stderr.includes(message)], stderr).to.deep.equal([3, true]);
      }
    });
  }

  it('takes what only looks like those', async () => {
    const table = `id,when,then\na,'a' < 'b',10 - 2\nb,"a" < "b",0.5\nc,true,'010'\nd,true,8/2`;
    const { stdout } = await folder.jexl(['match', '-'], table);
    expect(JSON.parse(stdout).map(({ value }) => value)).to.deep.equal([8, 0.5, '010', 4]);
  });

  it('says that records are JSON Lines', async () => {
    for (const records of ['[{"total": 1}]', '{\n  "total": 1\n}']) {
      const { status, stderr } = await folder.jexl(['match', 'plain.csv', '--each', '-'], records);
      expect([status, stderr.split('\n').at(-2)]).to.deep.equal([5, 'JSON Lines has one whole object on each line.']);
    }
  });

  it('reports all bad rows at once, by row and id', async () => {
    for (const command of ['match', 'check', 'compile']) {
      const { status, stderr } = await folder.jexl([command, 'bad.csv']);
      expect(status).to.equal(3);
      expect(stderr.match(/^bad\.csv: row \d+: (?:rule '\w'|it has no id)(?: \(\w+\)|: \w+ \w+ \w+)?/gm)).to.deep.equal(
        [
          "bad.csv: row 4: rule 'a' (when)",
          "bad.csv: row 4: rule 'a' (then)",
          "bad.csv: row 6: rule 'b': row 5 has",
          'bad.csv: row 7: it has no id',
          "bad.csv: row 8: rule 'c': it has no",
          "bad.csv: row 9: rule 'd': it has more",
          "bad.csv: row 10: rule 'e'",
        ],
      );
    }
    expect(existsSync(folder.at('bad.jxb'))).to.equal(false);
    const [{ rows }] = JSON.parse((await folder.jexl(['check', '--json', 'bad.csv'])).stdout);
    expect(rows[0]).to.include({ row: 4, id: 'a', kind: 'syntax', line: 1 });
  });

  for (const [text, message] of [
    ['name,rule\na,true', 'no row is a header'],
    ['id,when,When\na,true,false', "two columns called 'when'"],
    ['id,when,than\na,true,1', "the column 'than'; did you mean 'then'?"],
    ['id,when\na,true\nb,"true\nc,true', 'row 3: a quote that opens a cell is not closed'],
    ['{"id": 1}', 'expected a JSON array of rules'],
  ]) {
    it(`says: ${message}`, async () => {
      const { status, stderr } = await folder.jexl(['match', '-'], text);
      expect(status).to.equal(5);
      expect(stderr).to.include(message);
    });
  }

  it('lists what rules use, and does not run them as a script', async () => {
    expect(await folder.jexl(['check', 'plain.csv'])).to.deep.equal(
      success('plain.csv: ok\n  rules: 3\n  variables: land, total\n'),
    );
    await folder.jexl(['compile', 'plain.csv']);
    expect((await folder.jexl(['check', 'plain.jxb'])).stdout).to.include('rules: 3');
    expect((await folder.jexl(['run', 'plain.jxb'])).stderr).to.include('jexl match');
    for (const name of ['plain.csv', 'list.json', 'plain.jxb'])
      expect((await folder.jexl(['explain', name])).stderr).to.include('holds rules');
  });
});
