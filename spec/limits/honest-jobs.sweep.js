import { deepStrictEqual } from 'node:assert';
import { JOBS, newContext } from './honest-jobs.js';
import { MODES } from './modes.js';

describe('an honest job on 100,000 rows fits the default limits, with one outcome in each mode', () => {
  for (const [name, source] of Object.entries(JOBS)) {
    it(name, async () => {
      const [first, ...others] = await Promise.all(MODES.map((mode) => mode.run(source, newContext(100_000))));
      for (const other of others) deepStrictEqual(other, first);
    });
  }
});
