// A compiled script as plain data: what the compiler makes, the container stores and the VM links.
import type { Value } from '../../runtime/values/value.js';
import type { Features, Restriction } from '../features.js';
import type { Source } from '../source.js';
import type { Op } from './opcodes.js';

/** Register n is n, and constant n is ~n. */
export type Operand = number;

export const NO_OPERANDS: readonly Operand[] = [];

/** The opcode table says which fields an opcode uses; the others are 0. */
export interface Instruction {
  readonly op: Op;
  readonly a: Operand;
  readonly b: Operand;
  readonly c: Operand;
  readonly list: readonly Operand[];
  readonly flags: number;
  /** The index of an instruction. */
  target: number;
  /** An offset into the source. */
  readonly position: number;
}

/** Stored in saved programs. None of them catches a limit or a cancellation. */
export const enum HandlerKind {
  /** Any error, which the register receives. */
  Catch,
  /** Any error. The register receives null, as with the kinds below. */
  Swallow,
  /** A null operand. */
  Forgive,
  /** Any error under the option `silent`, which logs it. */
  Silence,
}

export const HANDLER_KIND_NAMES = [
  'Catch',
  'Swallow',
  'Forgive',
  'Silence',
] as const satisfies readonly (keyof typeof HandlerKind)[];

/** An error in the instructions from `start` up to, but not including, `end` resumes at `target`. */
export interface Handler {
  readonly kind: HandlerKind;
  readonly start: number;
  readonly end: number;
  readonly target: number;
  readonly register: number;
}

/** A register of the enclosing routine, and the register of this one that starts each call with its copy. */
export interface Capture {
  readonly from: number;
  readonly to: number;
}

/** The top level of a script, or a function. */
export interface Routine {
  readonly name: string;
  /** The names of the first registers. The parameters come first. */
  readonly locals: readonly string[];
  readonly parameterCount: number;
  readonly registerCount: number;
  readonly captures: readonly Capture[];
  readonly code: readonly Instruction[];
  /** Inner ones first. */
  readonly handlers: readonly Handler[];
}

export interface Pragma {
  readonly key: string;
  readonly value: Value;
}

/** One name in the path of a variable, and the least `collectMode` under which the path goes on to it. */
export interface PathSegment {
  readonly name: string;
  readonly mode: number;
}

export const PROGRAM_KINDS = ['script', 'unified', 'template'] as const;
export const ESCAPINGS = ['none', 'html', 'custom'] as const;
export const SCOPINGS = ['default', 'lexical', 'lexicalShade'] as const;

export interface Program {
  readonly kind: (typeof PROGRAM_KINDS)[number];
  /** How a template treats the values that it interpolates. */
  readonly escaping: (typeof ESCAPINGS)[number];
  /** The option that the features under which it was compiled turn on. */
  readonly scoping: (typeof SCOPINGS)[number];
  /** The features that its source used. Loading adds those that its code shows. */
  readonly features: readonly Restriction[];
  /** Null, booleans, numbers of every kind, strings and patterns. */
  readonly constants: readonly Value[];
  /** The top level comes first, and each function after the routine that creates it. */
  readonly routines: readonly Routine[];
  readonly pragmas: readonly Pragma[];
  readonly variables: readonly (readonly PathSegment[])[];
  readonly source: Source;
  /** Never stored: the features that it was compiled or loaded under, which also hold for any text that it compiles as it runs. */
  readonly compiledUnder?: Features;
}

export function scopingOf({ lexical, lexicalShade }: Features): Program['scoping'] {
  return lexicalShade ? 'lexicalShade' : lexical ? 'lexical' : 'default';
}

/** A template's writer is its first parameter. */
export const WRITER_NAME = '$jexl';

export const OPTIONS_PRAGMA = 'jexl.options';
export const IMPORT_PRAGMA = 'jexl.import';
export const NAMESPACE_PRAGMA = 'jexl.namespace.';
export const MODULE_PRAGMA = 'jexl.module.';

export function featuresOfPragma(key: string): Restriction[] {
  if (key === IMPORT_PRAGMA) return ['pragma', 'importPragma'];
  return key.startsWith(NAMESPACE_PRAGMA) || key.startsWith(MODULE_PRAGMA) ? ['pragma', 'namespacePragma'] : ['pragma'];
}

/** The steps that an instruction costs by itself. */
export function weightOf({ list }: Instruction): number {
  return 1 + list.length;
}
