import { fork } from 'node:child_process';
import { once } from 'node:events';

/** What no charge stands for: a linked program, its generated code, and what V8 compiles meanwhile. */
const SLACK_BYTES = 600_000;
const BYTES_PER_CHARGED_BYTE = 2;

/** Runs scripts in a process of its own, and says what they really cost. See footprint-child.js. */
export class Scales {
  #child = fork(new URL('footprint-child.js', import.meta.url), {
    execArgv: ['--expose-gc', '--max-old-space-size=512'],
  });
  #death = once(this.#child, 'exit').then(() => [{ crash: 'the process died' }]);

  async weigh(job) {
    this.#child.send(job);
    const [footprint] = await Promise.race([once(this.#child, 'message'), this.#death]);
    if (footprint.crash !== undefined) throw new Error(footprint.crash);
    return footprint;
  }

  close() {
    this.#child.kill();
  }
}

export function checkHeap({ heap, memory }) {
  if (heap > memory * BYTES_PER_CHARGED_BYTE + SLACK_BYTES)
    throw new Error(`it holds ${heap} bytes, but was charged for ${memory}`);
}
