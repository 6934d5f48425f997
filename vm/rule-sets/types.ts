// The public types of rule sets. They stand apart so that users' type checkers need not read the engine's own.
import type { JexlException } from '../../runtime/errors/exception.js';
import type { RunRequest } from '../engine/request.js';
import type { JexlScript } from '../engine/script.js';

/** The name of a rule. `1` and `'1'` are two. */
export type RuleId = string | number;

/** A rule, as source or compiled. A compiled script runs in the engine that made it. */
export interface RuleDefinition<Id extends RuleId = RuleId> {
  /** Unique in its set. */
  readonly id: Id;
  /** The rule matches an event for which this is true, as `if` would test it. */
  readonly when: string | JexlScript;
  /** The value of a match. Without it, that is null. */
  readonly then?: string | JexlScript | null;
}

/** What one run of a set can be given. The limits hold for all its rules together. */
export type RuleSetRequest = Pick<RunRequest, 'context' | 'limits' | 'signal'>;

/** A rule that holds. */
export interface RuleMatch<Id extends RuleId = RuleId> {
  /** The rule's. */
  readonly id: Id;
  /** What its `then` gave, or null. */
  readonly value: unknown;
}

/** The outcome of a run of a set, in the set's order, and what it used. */
export interface RuleSetResult<Id extends RuleId = RuleId> {
  /** The rules that hold. */
  readonly matches: RuleMatch<Id>[];
  /** The rules that failed, or reached one of the engine's limits. */
  readonly errors: { readonly id: Id; readonly error: JexlException }[];
  /** Of all the rules that ran. */
  readonly steps: number;
  /** Estimated bytes that they allocated. */
  readonly memory: number;
}
