import { checkHeap, Scales } from '../limits/footprint.js';
import { HOARDS } from './hoards.js';
import { IS_FUZZING, property } from './property.js';

/** Twenty times what a step stands for, and as long for 100 bytes. Collecting garbage is part of the time. */
const NANOSECONDS_PER_STEP = 1000;
const NANOSECONDS_PER_BYTE = 10;
const SLACK_MILLISECONDS = 250;
const TRIES = 3;
const DEADLINE_MILLISECONDS = 30_000;

function isSlow({ milliseconds, steps, memory }) {
  return milliseconds > SLACK_MILLISECONDS + (steps * NANOSECONDS_PER_STEP + memory * NANOSECONDS_PER_BYTE) / 1e6;
}

describe('generated scripts that hoard', () => {
  const scales = new Scales();
  after(() => scales.close());

  property('take heap, and under `make fuzz` time, in proportion to their charge', 2, [HOARDS], async (job) => {
    const weigh = () => scales.weigh(job, IS_FUZZING ? AbortSignal.timeout(DEADLINE_MILLISECONDS) : undefined);
    let footprint = await weigh();
    checkHeap(footprint);
    for (let tries = 1; IS_FUZZING && isSlow(footprint); tries++) {
      if (tries === TRIES) throw new Error(`it is too slow for its charge: ${JSON.stringify(footprint)}`);
      footprint = await weigh();
    }
  });
});
