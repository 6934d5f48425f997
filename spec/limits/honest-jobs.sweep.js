import { deepStrictEqual } from 'node:assert';
import { JOBS, newContext } from './honest-jobs.js';
import { ASYNC, GENERATED, INTERPRETED } from './modes.js';

describe('an honest job on 100,000 rows fits the default limits, with one outcome in each mode', () => {
  for (const [name, source] of Object.entries(JOBS)) {
    it(name, async () => {
      const run = (mode) => mode.run(source, newContext(100_000));
      const interpreted = await run(INTERPRETED);
      deepStrictEqual(await run(GENERATED), interpreted);
      // After each turn of the event loop the census looks again, which takes steps.
      deepStrictEqual((await run(ASYNC)).value, interpreted.value);
    });
  }
});
