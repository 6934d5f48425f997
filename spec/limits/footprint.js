import { fork } from 'node:child_process';
import { once } from 'node:events';

const CHILD = new URL('footprint-child.js', import.meta.url);

/** What no charge stands for: a linked program, its generated code, and what V8 compiles meanwhile. */
const SLACK_BYTES = 1_500_000;
const BYTES_PER_CHARGED_BYTE = 2;

/** Runs scripts in a process of its own, and says what they really cost. See footprint-child.js. */
export class Scales {
  #child = null;

  /** With a `signal`, it gives up on a job when that aborts. */
  async weigh(job, signal) {
    const child = (this.#child ??= fork(CHILD, { execArgv: ['--expose-gc', '--max-old-space-size=512'] }));
    const died = () => child.emit('message', { crash: 'the process died' });
    child.once('exit', died).send(job);
    const [footprint] = await once(child, 'message', { signal }).catch(() => [{ crash: 'the job did not end' }]);
    child.off('exit', died);
    if (footprint.crash === undefined) return footprint;
    this.close();
    throw new Error(footprint.crash);
  }

  close() {
    this.#child?.kill();
    this.#child = null;
  }
}

export function checkHeap({ heap, memory }) {
  if (heap > memory * BYTES_PER_CHARGED_BYTE + SLACK_BYTES)
    throw new Error(`it holds ${heap} bytes, but was charged for ${memory}`);
}
