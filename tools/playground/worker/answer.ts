import { JexlLanguage, schemaOf } from 'jexl-vm/language';
import { createEngine } from '../shared/engines.js';
import type { Job, Reply } from '../shared/messages.js';
import { readContext } from './context.js';
import { prepareRules } from './rules.js';
import { prepareSource } from './source.js';
import { attempt } from './task.js';

/** Reads the context, checks and compiles the source or the rules; and runs what is sound. */
export function* answer(job: Job): Generator<Reply> {
  // One moment for the run and for its explanation.
  const now = new Date();
  const jexl = createEngine(job.engine, { limits: job.limits, now: () => now });
  const { value: sample, failure } = attempt(() => readContext(job.context));
  const schema = sample && attempt(() => schemaOf(sample)).value;
  const prepare = job.view === 'source' ? prepareSource : prepareRules;
  const { compiled, finish } = prepare(job, jexl, new JexlLanguage(jexl, { schema }));
  yield { type: 'prepared', compiled, schema };
  const outcome = finish(failure ? undefined : () => readContext(job.context));
  yield { type: 'ended', outcome, contextFailure: failure && { ...failure, title: 'Error in the context' } };
}
