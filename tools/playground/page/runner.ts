import type { Job, Reply } from '../shared/messages.js';

/** Runs one job at a time in a worker. Ending the worker is what stops a script, whatever the script is doing. */
export class Runner {
  private worker: Worker | null = null;
  private busy = false;

  constructor(
    private readonly onReply: (reply: Reply) => void,
    private readonly onFailure: (reason: string) => void,
  ) {}

  get isBusy(): boolean {
    return this.busy;
  }

  run(job: Job): void {
    this.stop();
    this.busy = true;
    (this.worker ??= this.startWorker()).postMessage(job);
  }

  stop(): void {
    if (!this.busy) return;
    this.worker?.terminate();
    this.worker = null;
    this.busy = false;
  }

  private startWorker(): Worker {
    const worker = new Worker('worker.js', { type: 'module' });
    worker.addEventListener('message', ({ data: reply }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      this.busy = reply.type !== 'ended';
      this.onReply(reply);
    });
    worker.addEventListener('error', ({ message }) => {
      if (worker !== this.worker) return;
      this.stop();
      this.onFailure(message || 'Its worker could not be loaded. Is the server still running?');
    });
    return worker;
  }
}
