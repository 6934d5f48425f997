import { Scales } from './footprint.js';
import { checkHolding, HOLDINGS } from './holdings.js';
import { inEachMode } from './modes.js';

describe('what a run leaves behind under the default limits takes no more heap than it paid for', () => {
  let scales;
  before(() => (scales = new Scales()));
  after(() => scales.close());

  for (const [name, holding] of Object.entries(HOLDINGS))
    inEachMode(name, ({ jit, method }) => checkHolding(scales, { ...holding, jit, method }));
});
