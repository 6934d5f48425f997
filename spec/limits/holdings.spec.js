// The charges alone. holdings.sweep.js weighs the real heap.
import { expect } from 'chai';
import { newHost, ROPES } from './holdings.js';
import { inEachMode } from './modes.js';

const limits = { memory: 4_000_000 };

describe('a run pays in full for', () => {
  for (const [name, { source, sequel, inTree }] of Object.entries(ROPES)) {
    inEachMode(name, async (mode) => {
      const { context, namespaces } = newHost(
        inTree,
        () => {},
        () => {},
      );
      const jexl = mode.engine({ limits, namespaces });
      const run = async (text, left) => jexl.createScript(text, 'left')[mode.method]({ context, args: [left] });
      const last = sequel === undefined ? run(source) : run(sequel, (await run(source)).value);
      expect((await last.catch((error) => error)).limit).to.equal('memory');
    });
  }

  inEachMode("the indexes below one that it writes to a host's object", async (mode) => {
    const memoryFor = async (key) => (await mode.run('o[key] = 1', { o: {}, key })).memory;
    expect((await memoryFor('1023')) - (await memoryFor('k023'))).to.be.above(1023 * 8);
  });

  inEachMode('each handle that it gives to the host', async (mode) => {
    const { memory } = await mode.run('let r = 1 .. 2; for (let i : 1 .. 100) keep(r)', { keep() {} });
    expect(memory).to.be.at.least(100 * 32);
  });
});

describe('a function that a run returned', () => {
  inEachMode("pays for that run's ropes when it reads them, or gives them out", async (mode) => {
    const ropes = "let s = 'a'.repeat(100000); let a = [...]; for (let i : 1 .. 300) a.add(s + i);";
    for (const body of ["for (let r : a) r =^ 'b';", 'a']) {
      const fn = await mode.value(`${ropes} let f = () -> { ${body} }; f`, {}, { limits });
      expect(fn).to.throw('limits.memory');
    }
  });
});
