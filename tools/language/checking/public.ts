import type { JsonSchema } from '../../../vm/rules/schemas.js';

/** A schema of a library that has the Standard JSON Schema interface, such as zod 4. */
export interface StandardJsonSchema {
  readonly '~standard': {
    readonly vendor: string;
    readonly jsonSchema: {
      readonly output: (options: {
        readonly target: string;
        readonly libraryOptions?: Record<string, unknown>;
      }) => Record<string, unknown>;
    };
  };
}

/** It is read once, so later changes to it may go unseen. */
export type Schema = JsonSchema | StandardJsonSchema;

export interface LanguageOptions {
  /** Describes the context. Without it, variables may be anything. */
  readonly schema?: Schema;
}

export interface CheckOptions {
  /** What the result must be. */
  readonly returns?: Schema;
  /** The names of the script's parameters, which may be anything. */
  readonly parameters?: readonly string[];
  /** Whether statements are refused, as by `createExpression`. Default false. */
  readonly expression?: boolean;
}

export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly code:
    | 'syntax'
    | 'feature'
    | 'unknown-variable'
    | 'unknown-property'
    | 'unknown-function'
    | 'unknown-class'
    | 'argument'
    | 'operand'
    | 'result'
    | 'maybe-null'
    | 'never-equal'
    | 'integer-division'
    | 'assignment-as-test';
  readonly message: string;
  readonly from: number;
  readonly to: number;
  /** Of `from`, counted from 1. */
  readonly line: number;
  readonly column: number;
  /** What to put in the place of `from` to `to`. */
  readonly fix?: string;
}

export interface Completion {
  /** The text to insert, with quotes if it needs them. */
  readonly label: string;
  readonly kind: 'variable' | 'local' | 'property' | 'function' | 'method' | 'namespace' | 'keyword' | 'value';
  /** The type, or the signatures of a function, one on each line. */
  readonly detail: string;
  readonly description: string;
}

/** Any of the options may take the place of `from` to `to`. They are not filtered by what stands there. */
export interface Completions {
  readonly from: number;
  readonly to: number;
  readonly options: Completion[];
}

export interface Description {
  readonly from: number;
  readonly to: number;
  /** As the `detail` of a completion. */
  readonly type: string;
  readonly description: string;
}
