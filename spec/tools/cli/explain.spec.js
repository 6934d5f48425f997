import { expect } from 'chai';
import { success, useFolder } from './support.js';

const RULE = 'order.total > 100 && vip';
const WORDS = 'The result is false.\norder.total > 100 is false, because order.total is 80.\n';

describe('jexl explain', () => {
  const { jexl } = useFolder({
    'rule.jexl': RULE,
    'rule.txt': RULE,
    'order.json': '{"order": {"total": 80.0, "id": 9007199254740993, "note": "\\u001b[2J"}, "vip": true}',
  });
  const explain = (args, input) => jexl(['explain', ...args, '--context', 'order.json'], input);

  it('takes a source, a file, bytecode or the standard input', async () => {
    await jexl(['compile', 'rule.jexl']);
    for (const operand of [RULE, 'rule.jexl', 'rule.txt', 'rule.jxb', '-'])
      expect(await explain([operand], RULE), operand).to.deep.equal(success(WORDS));
  });

  it("takes the engine's flags", async () => {
    const { stdout } = await explain(['-hour(0) < 0', '--rules', '--time-zone', 'Asia/Tokyo']);
    expect(stdout).to.include('because -hour(0) is -9');
  });

  it('never explains an expression as two statements', async () => {
    const source = 'switch (1) { default -> 2 } + 1';
    expect((await explain([source, '--expression'])).stderr).to.include('put the expression in parentheses');
    expect((await explain([`(${source})`, '--expression'])).stdout).to.include('The result is 3.');
  });

  it('shows data as text', async () => {
    const { stdout } = await explain(['empty order']);
    expect(stdout).to.include("{total: 80, id: 9007199254740993, note: '\\u001b[2J'}");
  });

  it('gives every part as JSON', async () => {
    const { value, root, reasons } = JSON.parse((await explain([RULE, '--json'])).stdout);
    expect([value, reasons]).to.deep.equal([false, [root.parts[0]]]);
    expect(root.parts[1]).to.deep.equal({ text: 'vip', from: 21, to: 24, skipped: true, parts: [] });
  });

  it('explains each record', async () => {
    const { stderr, ...rest } = await jexl(['explain', 'ok', '--each', '-', '--keep-going'], '{}\n{"ok": true}');
    expect(stderr).to.match(/^<stdin>:1: <explain>:1:1: variable 'ok' is undefined/);
    expect(rest).to.deep.equal({ status: 1, stdout: '<stdin>:2: The result is true.\nok is true.\n' });
  });

  it('reports a failure with its operands, in either form', async () => {
    const { status, stderr } = await explain(['order.total / 0', '--rules']);
    expect(stderr).to.match(/^<explain>:1:13: .*\nIn order.total \/ 0, order.total is 80.\n$/s);
    const asJson = await explain(['order.total / 0', '--rules', '--json']);
    expect([status, asJson.status, JSON.parse(asJson.stdout).error.kind]).to.deep.equal([1, 1, 'operator']);
  });

  for (const [args, status, message] of [
    [['1 +'], 3, '<explain>:1:4: expected a value'],
    [['while (true);', '--max-steps', '99'], 4, '(--max-steps)'],
    [['gone.jexl'], 5, 'cannot read gone.jexl'],
    [['x -> x > 1'], 2, 'has parameters'],
  ]) {
    it(`says: ${message}`, async () => {
      const outcome = await explain(args);
      expect(outcome.stderr).to.include(message);
      expect(outcome).to.include({ status, stdout: '' });
    });
  }

  it('needs the source of bytecode', async () => {
    await jexl(['compile', 'rule.jexl', '--strip', '-o', 'stripped.jxb']);
    expect((await explain(['stripped.jxb'])).stderr).to.include('--strip');
  });
});
