import type { JsonSchema } from '../../../vm/rules/schemas.js';

export interface LanguageOptions {
  /** Describes the context. Without it, variables may be anything. */
  readonly schema?: JsonSchema;
}

export interface CheckOptions {
  readonly returns?: JsonSchema;
  readonly parameters?: readonly string[];
  readonly expression?: boolean;
}

export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  readonly from: number;
  readonly to: number;
  readonly line: number;
  readonly column: number;
  /** What to put in the place of `from` to `to`. */
  readonly fix?: string;
}

export interface Completion {
  readonly label: string;
  readonly kind: 'variable' | 'local' | 'property' | 'function' | 'method' | 'keyword' | 'value';
  readonly detail: string;
  readonly description: string;
}

export interface Completions {
  readonly from: number;
  readonly to: number;
  readonly options: Completion[];
}

export interface Description {
  readonly from: number;
  readonly to: number;
  readonly type: string;
  readonly description: string;
}
