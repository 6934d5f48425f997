import type { LimitName } from '../run/limits.js';
import { printable } from './wording.js';

/** What went wrong. Each kind has a subclass of {@link JexlException}. */
export type JexlErrorKind =
  | 'syntax'
  | 'feature'
  | 'variable'
  | 'property'
  | 'method'
  | 'operator'
  | 'annotation'
  | 'throw'
  | 'host'
  | 'limit'
  | 'cancel'
  | 'bytecode';

/** A place in a script. Line and column are 0 for an error that has no place. */
export interface JexlInfo {
  /** What the host called the script; empty if nothing. */
  readonly name: string;
  /** Counts from 1. */
  readonly line: number;
  /** Counts from 1, in UTF-16 code units. */
  readonly column: number;
}

/** One call in a script's own call stack. */
export interface JexlStackFrame extends JexlInfo {
  /** The function's name; empty for the script's top level and for a lambda without one. */
  readonly function: string;
}

/** What an error concerns; which of these are set depends on its kind. */
export interface ErrorSubject {
  readonly variable?: string;
  readonly property?: string;
  readonly method?: string;
  readonly limit?: LimitName;
  readonly value?: unknown;
  readonly cause?: unknown;
}

export interface ErrorReport extends ErrorSubject {
  readonly info?: JexlInfo;
  /** The source line and a caret under it. */
  readonly excerpt?: string;
  readonly scriptStack?: readonly JexlStackFrame[];
  /** The host line that created the script. */
  readonly createdAt?: string;
}

const NOWHERE: JexlInfo = Object.freeze({ name: '', line: 0, column: 0 });
const MOST_FRAMES_SHOWN = 8;

/** Everything that the engine throws. */
export class JexlException extends Error {
  /** Kind `syntax`: the source is not JEXL. */
  declare static readonly Parsing: typeof ParsingException;
  /** Kind `feature`: the source uses what the features forbid. */
  declare static readonly Feature: typeof FeatureException;
  /** Kind `variable`: a variable is undefined, or null where a value is needed. */
  declare static readonly Variable: typeof VariableException;
  /** Kind `property`: a property cannot be read or written. */
  declare static readonly Property: typeof PropertyException;
  /** Kind `method`: a method, function or class is missing, or fails. */
  declare static readonly Method: typeof MethodException;
  /** Kind `operator`: an operator cannot take its operands. */
  declare static readonly Operator: typeof OperatorException;
  /** Kind `annotation`: an annotation's processor fails. */
  declare static readonly Annotation: typeof AnnotationException;
  /** Kind `throw`: the script threw a value and did not catch it. */
  declare static readonly Throw: typeof ThrowException;
  /** Kind `host`: host code threw, or used the API wrongly. */
  declare static readonly Host: typeof HostException;
  /** Kind `limit`: a limit was reached. */
  declare static readonly Limit: typeof LimitException;
  /** Kind `cancel`: the run was cancelled. */
  declare static readonly Cancel: typeof CancelException;
  /** Kind `bytecode`: stored bytes cannot be loaded. */
  declare static readonly Bytecode: typeof BytecodeException;

  /** What went wrong. */
  readonly kind: JexlErrorKind;
  /** Where it happened. */
  readonly info: JexlInfo;
  /** The cause alone, without the place and the source line that `message` adds. */
  readonly detail: string;
  /** The script's own calls, innermost first. */
  readonly scriptStack: readonly JexlStackFrame[];
  /** The variable at fault, in a `variable` error. */
  declare readonly variable?: string;
  /** The property at fault, in a `property` error. */
  declare readonly property?: string;
  /** The method, function or class at fault, in a `method` error. */
  declare readonly method?: string;
  /** The limit that was reached, in a `limit` error. */
  declare readonly limit?: LimitName;
  /** What the script threw, in a `throw` error. */
  declare readonly value?: unknown;

  constructor(kind: JexlErrorKind, detail: string, report: ErrorReport = {}) {
    super(composeMessage(detail, report), 'cause' in report ? { cause: report.cause } : undefined);
    this.kind = kind;
    this.info = report.info ?? NOWHERE;
    this.detail = detail;
    this.scriptStack = report.scriptStack ?? [];
    for (const key of ['variable', 'property', 'method', 'limit', 'value'] as const) {
      if (report[key] !== undefined) Object.assign(this, { [key]: report[key] });
    }
  }
}
JexlException.prototype.name = 'JexlException';

class ParsingException extends JexlException {
  declare readonly kind: 'syntax';
}
class FeatureException extends JexlException {
  declare readonly kind: 'feature';
}
class VariableException extends JexlException {
  declare readonly kind: 'variable';
}
class PropertyException extends JexlException {
  declare readonly kind: 'property';
}
class MethodException extends JexlException {
  declare readonly kind: 'method';
}
class OperatorException extends JexlException {
  declare readonly kind: 'operator';
}
class AnnotationException extends JexlException {
  declare readonly kind: 'annotation';
}
class ThrowException extends JexlException {
  declare readonly kind: 'throw';
}
class HostException extends JexlException {
  declare readonly kind: 'host';
}
class LimitException extends JexlException {
  declare readonly kind: 'limit';
  declare readonly limit: LimitName;
}
class CancelException extends JexlException {
  declare readonly kind: 'cancel';
}
class BytecodeException extends JexlException {
  declare readonly kind: 'bytecode';
}

const SUBCLASSES: Record<JexlErrorKind, typeof JexlException> = {
  syntax: ParsingException,
  feature: FeatureException,
  variable: VariableException,
  property: PropertyException,
  method: MethodException,
  operator: OperatorException,
  annotation: AnnotationException,
  throw: ThrowException,
  host: HostException,
  limit: LimitException,
  cancel: CancelException,
  bytecode: BytecodeException,
};
for (const [kind, subclass] of Object.entries(SUBCLASSES)) {
  const name = kind === 'syntax' ? 'Parsing' : kind[0].toUpperCase() + kind.slice(1);
  Object.defineProperty(JexlException, name, { value: subclass, enumerable: true });
}

export function createException(kind: JexlErrorKind, detail: string, report?: ErrorReport): JexlException {
  return new SUBCLASSES[kind](kind, detail, report);
}

/** A mistake in the host's own use of the API, such as a wrong option. */
export function misuse(detail: string, report?: ErrorReport): JexlException {
  return createException('host', detail, report);
}

function composeMessage(detail: string, { info, excerpt, scriptStack = [], createdAt }: ErrorReport): string {
  const lines = [info && info.line > 0 ? `${describePlace(info)}: ${detail}` : detail];
  if (excerpt !== undefined) lines.push(excerpt);
  if (scriptStack.length > 1) {
    for (const frame of scriptStack.slice(0, MOST_FRAMES_SHOWN)) {
      lines.push(`  in ${printable(frame.function) || '<script>'} at ${describePlace(frame)}`);
    }
    if (scriptStack.length > MOST_FRAMES_SHOWN) lines.push('  …');
  }
  if (createdAt !== undefined) lines.push(`  script created at ${createdAt}`);
  return lines.join('\n');
}

function describePlace({ name, line, column }: JexlInfo): string {
  return `${name === '' ? '' : `${printable(name)}:`}${line}:${column}`;
}
