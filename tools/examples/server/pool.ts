import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { problem, type Reply } from './reply.js';
import type { Task } from './worker.js';

const DEFAULTS = {
  worker: new URL('worker.js', import.meta.url),
  threads: availableParallelism(),
  mostWaiting: 256,
  /** Well past `limits.time`: it is for work that the engine cannot see, such as a host function that never returns. */
  deadline: (): AbortSignal => AbortSignal.timeout(5000),
};

/** Runs each task on a worker thread, and replaces a worker that misses its task's deadline. */
export class Pool {
  private readonly options: typeof DEFAULTS;
  private readonly workers: Piscina<Task, Reply>;
  /** Tasks wait here and not in piscina, so that a deadline starts with the work, and a queue alone ends no worker. */
  private readonly waiting: (() => void)[] = [];
  private running = 0;

  constructor(options: Partial<typeof DEFAULTS> = {}) {
    const { worker, threads } = (this.options = { ...DEFAULTS, ...options });
    this.workers = new Piscina({ filename: worker.href, minThreads: threads, maxThreads: threads });
  }

  async run(task: Task): Promise<Reply> {
    const { threads, mostWaiting, deadline } = this.options;
    if (this.running < threads) this.running++;
    else if (this.waiting.length < mostWaiting) await new Promise<void>((resolve) => this.waiting.push(resolve));
    else return { ...problem(503, 'the server is busy'), headers: { 'retry-after': '1' } };
    const signal = deadline();
    try {
      return await this.workers.run(task, { signal });
    } catch (thrown) {
      if (signal.aborted) return problem(504, 'the evaluation did not end in time');
      throw thrown;
    } finally {
      this.passOnThread();
    }
  }

  close(): Promise<void> {
    return this.workers.destroy();
  }

  private passOnThread(): void {
    const next = this.waiting.shift();
    if (next === undefined) this.running--;
    else next();
  }
}
