// The worker: all that takes time in proportion to a user's text happens here, where the page can end it.
import type { Job } from '../messages.js';
import { answer } from './answer.js';

addEventListener('message', ({ data: job }: MessageEvent<Job>) => {
  for (const reply of answer(job)) postMessage(reply);
});
