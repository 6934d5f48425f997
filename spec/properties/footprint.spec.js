import { checkHeap, Scales } from '../limits/footprint.js';
import { HOARDS } from './hoards.js';
import { IS_FUZZING, property } from './property.js';

/** Ten times what a step stands for, and as long for 100 bytes. Collecting garbage is part of the time. */
const NANOSECONDS_PER_STEP = 500;
const NANOSECONDS_PER_BYTE = 5;
const SLACK_MILLISECONDS = 250;
const TRIES = 3;

function isSlow({ milliseconds, steps, memory }) {
  return milliseconds > SLACK_MILLISECONDS + (steps * NANOSECONDS_PER_STEP + memory * NANOSECONDS_PER_BYTE) / 1e6;
}

describe('generated scripts that hoard', () => {
  let scales;
  before(() => (scales = new Scales()));
  after(() => scales.close());

  property('take heap, and under `make fuzz` time, in proportion to their charge', 6, [HOARDS], async (job) => {
    let footprint = await scales.weigh(job);
    checkHeap(footprint);
    for (let tries = 1; IS_FUZZING && isSlow(footprint); tries++) {
      if (tries === TRIES) throw new Error(`it is too slow for its charge: ${JSON.stringify(footprint)}`);
      footprint = await scales.weigh(job);
    }
  });
});
