import { expect } from 'chai';
import { JOBS, newContext } from './honest-jobs.js';
import { MODES } from './modes.js';

/** The default limits, shared among the rows that honest-jobs.sweep.js really runs. */
const MOST_FOR_A_ROW = { steps: 10_000_000 / 100_000, memory: 2 ** 26 / 100_000 };

describe('an honest job', () => {
  // The census pays off only in a larger job, and has tests of its own.
  const jobs = Object.entries(JOBS).filter(([name]) => !name.endsWith('between host calls'));
  jobs.forEach(([name, source], index) => {
    it(`costs little for a row, and no more among more: ${name}`, async () => {
      const mode = MODES[index % MODES.length];
      const [few, many] = [await mode.run(source, newContext(200)), await mode.run(source, newContext(1000))];
      for (const [limit, most] of Object.entries(MOST_FOR_A_ROW))
        expect(many[limit] / 1000, limit).to.be.at.most(Math.min(most, (few[limit] / 200) * 1.2));
    });
  });
});
