// What the page and its worker say to each other: one `Job`, answered by `Prepared` and then by `Ended`.
import type { JexlLimits } from 'jexl-vm';
import type { Problem } from 'jexl-vm/language';
import type { JsonSchema } from 'jexl-vm/rules';
import type { EngineName } from './engines.js';

export type Form = 'script' | 'expression' | 'template';

export type Limits = Pick<JexlLimits, 'steps' | 'memory' | 'depth' | 'time'>;

export interface Rule {
  readonly id: string;
  readonly when: string;
  readonly then: string;
}

export interface Job {
  readonly engine: EngineName;
  /** Whether the source runs, or the rules. */
  readonly view: 'source' | 'rules';
  readonly form: Form;
  readonly source: string;
  readonly rules: readonly Rule[];
  /** JSON text. */
  readonly context: string;
  readonly limits: Limits;
}

export interface Failure {
  readonly title: string;
  /** The cause alone. */
  readonly detail: string;
  /** The cause with its place. */
  readonly message: string;
  /** Counted from 1; 0 if the failure has no place. */
  readonly line: number;
  readonly column: number;
  readonly limit?: keyof JexlLimits;
}

export interface Compiled {
  readonly listing: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

export interface Usage {
  readonly steps: number;
  readonly memory: number;
}

/** How one test of the source came out. */
export interface Verdict {
  readonly from: number;
  readonly to: number;
  readonly result: 'passed' | 'failed' | 'skipped';
  /** Its value, and those that it compared. */
  readonly values: string;
}

export interface SourceOutcome {
  readonly view: 'source';
  readonly problems: readonly Problem[];
  readonly failure?: Failure;
  readonly value?: string;
  readonly usage?: Usage;
  readonly verdicts?: readonly Verdict[];
  /** A sentence for each. */
  readonly reasons?: readonly string[];
}

export interface RuleOutcome {
  readonly id: string;
  readonly problems: Readonly<Record<'when' | 'then', readonly Problem[]>>;
  readonly error?: string;
  /** Only a rule that matches has one. */
  readonly value?: string;
}

export interface RulesOutcome {
  readonly view: 'rules';
  readonly rules: readonly RuleOutcome[];
  /** Absent if the rules did not run. */
  readonly usage?: Usage;
}

/** Comes before the run, so that a script which never ends still has its bytecode and its completions. */
export interface Prepared {
  readonly type: 'prepared';
  readonly compiled?: Compiled;
  /** Of the context, unless that is malformed. */
  readonly schema?: JsonSchema;
}

export interface Ended {
  readonly type: 'ended';
  readonly outcome: SourceOutcome | RulesOutcome;
  readonly contextFailure?: Failure;
}

export type Reply = Prepared | Ended;
