import { JexlException } from '../../runtime/errors/exception.js';
import type { JexlLogger } from '../../runtime/errors/logger.js';
import type { JexlScript } from '../engine/script.js';
import type { Prober } from './event.js';
import { labelOf, type Rule } from './rule.js';
import { holds, Trial } from './trial.js';
import type { RuleMatch } from './types.js';

/** Tries rules on one event for `matches` and `first`, which keep no accounts, and give errors to the logger. */
export class Inquiry implements Prober {
  constructor(
    private readonly context: object,
    private readonly logger: JexlLogger,
  ) {}

  probe(script: JexlScript): unknown {
    try {
      return new Trial(script, this.context).valueOrFailure();
    } catch {
      return undefined;
    }
  }

  holds(rule: Rule): boolean {
    try {
      return holds(rule.when, rule.trustsBooleans, this.context);
    } catch (thrown) {
      this.log(rule, thrown);
      return false;
    }
  }

  /** For a rule that holds; null if its `then` fails. */
  matchOf(rule: Rule): RuleMatch | null {
    try {
      return { id: rule.id, value: rule.then === null ? null : new Trial(rule.then, this.context).value() };
    } catch (thrown) {
      this.log(rule, thrown);
      return null;
    }
  }

  private log({ id }: Rule, thrown: unknown): void {
    if (!(thrown instanceof JexlException)) throw thrown;
    const { message } = thrown;
    const label = labelOf(id);
    this.logger.warn(message.startsWith(`${label} `) ? message : `${label}: ${message}`, thrown);
  }
}
