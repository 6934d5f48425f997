import { expect } from 'chai';
import { JexlEngine } from 'jexl-vm';
import { inEachMode, MODES } from '../limits/modes.js';

const newContext = () => ({
  o: { price: 1, gone: null, line: { count: 2 } },
  xs: [null, { price: 1 }],
  m: new Map([['price', 1]]),
  nothing: () => null,
});

describe('a null operand', () => {
  for (const [source, ending] of Object.entries({
    'o.prcie * 2': "o.prcie; did you mean 'price'?",
    '2 * o.prcie': "o.prcie; did you mean 'price'?",
    '-o.line.cuont': "o.line.cuont; did you mean 'count'?",
    "o['prcie'] < 2": "o['prcie']; did you mean 'price'?",
    'm.prcie + 1': "m.prcie; did you mean 'price'?",
    'xs[1].prcie / 2': "xs[1].prcie; did you mean 'price'?",
    "let r = {'price': 1}; r.prcie % 2": "r.prcie; did you mean 'price'?",
    'o.prcie && true': "o.prcie; did you mean 'price'?",
    'o.gone * 2': 'null: o.gone',
    'o.unlike * 2': 'null: o.unlike',
    'xs[0] * 2': 'null: xs[0]',
    'let i = 0; xs[i] * 2': 'null: xs[i]',
    'nothing() * 2': 'null: nothing(…)',
    '(true ? o.gone : o.price) * 2': 'an operand is null',
  })) {
    inEachMode(`is named: ${source}`, async (mode) => {
      const { kind, detail } = await mode.error(source, newContext());
      expect([kind, detail.slice(-ending.length)]).to.deep.equal(['operator', ending]);
    });
  }
});

describe('a failed run', () => {
  const WORK = "let a = [...]; for (let i : 1 .. 100) a.add('n' + i);";

  for (const ending of ["throw 'x'", 'missing', 'a.nope()', '1 / 0', 'fail()']) {
    it(`says what it used, the same in each mode: ${ending}`, async () => {
      const fail = () => expect.fail('the host failed');
      const work = await MODES[0].run(`${WORK} 0`);
      const errors = await Promise.all(MODES.map((mode) => mode.error(`${WORK} ${ending}`, { fail }, { safe: false })));
      const [used, ...others] = errors.map(({ steps, memory }) => ({ steps, memory }));
      expect(others).to.deep.equal([used, used]);
      expect(used.steps).to.be.within(work.steps, work.steps + 2000);
      expect(used.memory).to.be.within(work.memory, work.memory + 1000);
    });
  }

  inEachMode('has used a limit that it reached, and no more', async (mode) => {
    const limits = { steps: 5000, memory: 5000 };
    expect((await mode.error('while (true);', {}, { limits })).steps).to.equal(5000);
    expect((await mode.error("'a'.repeat(1000000)", {}, { limits })).memory).to.equal(5000);
  });

  it('is not what an error in compiling reports', () => {
    expect(() => new JexlEngine().createScript('1 +'))
      .to.throw()
      .that.includes({ steps: 0, memory: 0 });
  });
});
