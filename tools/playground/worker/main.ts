// The worker: whatever a user wrote runs here, where the page can end it.
import type { Job } from '../shared/messages.js';
import { answer } from './answer.js';

addEventListener('message', ({ data: job }: MessageEvent<Job>) => {
  for (const reply of answer(job)) postMessage(reply);
});
