import { expect } from 'chai';
import { runTrials } from './trials.js';

describe('in a process with a 512 MB heap', function () {
  // Nothing here is timed; but work that no limit bounds, or that is quadratic, does not end within this.
  this.timeout(900_000);

  it('every runaway script ends in a limit error, the same on both tiers', async () => {
    const filter = process.env.RUNAWAYS;
    const tiers = await Promise.all([false, 'always'].map((jit) => runTrials({ suite: 'runaways', jit, filter })));
    const [interpreted, generated] = tiers.map((all) => all.map(({ name, ending, detail }) => [name, ending, detail]));
    expect(interpreted).to.not.be.empty;
    expect(interpreted.filter(([, ending]) => ending !== 'limit')).to.deep.equal([]);
    expect(generated).to.deep.equal(interpreted);
  });

  it('every hostile source and bytecode of the greatest length is accepted or refused', async () => {
    const results = await runTrials({ suite: 'inputs', jit: 'always', length: 262_144 });
    expect(results).to.not.be.empty;
    expect(results.filter(({ ending }) => !['syntax', 'bytecode', 'limit'].includes(ending))).to.deep.equal([]);
  });
});
