// The accounts of one `run` of a set: its matches and errors, and what its rules use of the limits for the whole.
import { Meter } from '../../runtime/budget/meter.js';
import { JexlException } from '../../runtime/errors/exception.js';
import { toException, toFault } from '../../runtime/errors/fault.js';
import { DEFAULT_LIMITS, type JexlLimits, type LimitName } from '../../runtime/errors/limits.js';
import { withLimits } from '../engine/options.js';
import type { JexlScript } from '../engine/script.js';
import type { Prober } from './event.js';
import type { Rule } from './rule.js';
import { Trial } from './trial.js';
import type { RuleMatch, RuleSetResult } from './types.js';

type Allowance = { -readonly [Name in LimitName]?: number };

const UNLIMITED = Object.fromEntries(
  Object.keys(DEFAULT_LIMITS).map((name) => [name, Infinity]),
) as Required<Allowance>;

export class Tally implements Prober {
  private readonly matches: RuleMatch[] = [];
  private readonly errors: RuleSetResult['errors'] = [];
  private readonly meter: Meter;
  private readonly limited: readonly LimitName[];
  /** The script that is running, and those of its limits that the whole has lowered. */
  private trial: Trial | null = null;
  private allowance: Allowance | undefined;

  constructor(
    private readonly context: object,
    limits: Partial<JexlLimits> | undefined,
    private readonly signal: AbortSignal | undefined,
  ) {
    const whole = withLimits(UNLIMITED, limits);
    this.meter = new Meter(whole);
    this.limited = (Object.keys(limits ?? {}) as LimitName[]).filter((name) => whole[name] !== Infinity);
    if (signal !== undefined) this.meter.watch(signal);
    this.settle();
  }

  get result(): RuleSetResult {
    const { matches, errors, meter } = this;
    this.settle();
    return { matches, errors, steps: meter.steps, memory: meter.memory };
  }

  probe(script: JexlScript): unknown {
    try {
      return this.begin(script).valueOrFailure();
    } catch (thrown) {
      this.settle(thrown);
      return undefined;
    } finally {
      this.settle();
    }
  }

  try(rule: Rule): void {
    try {
      const trial = this.begin(rule.when);
      if (!trial.isTrue(trial.value())) return;
      this.matches.push({ id: rule.id, value: rule.then === null ? null : this.begin(rule.then).value() });
    } catch (thrown) {
      this.fail(rule, thrown);
    }
  }

  async tryAsync(rule: Rule): Promise<void> {
    try {
      const trial = this.begin(rule.when);
      if (!trial.isTrue((await trial.valueAsync())[0])) return;
      const [value] = rule.then === null ? [null] : await this.begin(rule.then).valueAsync();
      this.matches.push({ id: rule.id, value });
    } catch (thrown) {
      this.fail(rule, thrown);
    }
  }

  private begin(script: JexlScript): Trial {
    this.settle();
    this.allowance = this.limited.length === 0 ? undefined : this.allowanceUnder(script.executable.environment.limits);
    return (this.trial = new Trial(script, this.context, { limits: this.allowance, signal: this.signal }));
  }

  private allowanceUnder(own: JexlLimits): Allowance {
    const { meter } = this;
    const allowance: Allowance = {};
    for (const name of this.limited) {
      const used = name === 'steps' || name === 'memory' ? meter[name] : 0;
      const left = name === 'time' ? Math.max(meter.timeLeft, 0) : meter.limits[name] - used;
      if (left <= own[name]) allowance[name] = left;
    }
    return allowance;
  }

  private fail({ id }: Rule, thrown: unknown): void {
    this.settle(thrown);
    if (!(thrown instanceof JexlException)) throw thrown;
    this.errors.push({ id, error: thrown });
  }

  /** Books what the last script used, and throws if the whole must end. */
  private settle(failure?: unknown): void {
    const { meter, trial, allowance } = this;
    this.trial = null;
    try {
      if (trial !== null) {
        meter.charge(trial.steps);
        meter.allocate(trial.memory);
      }
      const limit = failure instanceof JexlException ? failure.limit : undefined;
      if (limit !== undefined && allowance?.[limit] !== undefined) throw meter.exceeded(limit);
      if (meter.watched) meter.checkpoint();
    } catch (fault) {
      throw toException(toFault(fault), { steps: meter.steps, memory: meter.memory });
    }
  }
}
