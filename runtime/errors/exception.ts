import { brand, brandOf } from '../platform/realms.js';
import type { LimitName } from './limits.js';
import { printable } from './wording.js';

// prettier-ignore
const KINDS = [
  'syntax', 'feature', 'variable', 'property', 'method', 'operator', 'annotation', 'throw', 'host', 'limit', 'cancel', 'bytecode',
] as const;

/** What went wrong. Each kind has a subclass of {@link JexlException}. */
export type JexlErrorKind = (typeof KINDS)[number];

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
  readonly steps?: number;
  readonly memory?: number;
}

const NOWHERE: JexlInfo = Object.freeze({ name: '', line: 0, column: 0 });
const MOST_FRAMES_SHOWN = 8;

/** What every error of the engine has. */
class Exception extends Error {
  /** What went wrong. Testing it narrows the type of the error. */
  readonly kind: JexlErrorKind;
  /** Where it happened. */
  readonly info: JexlInfo;
  /** The cause alone, without the place and the source line that `message` adds. */
  readonly detail: string;
  /** The script's own calls, innermost first. */
  readonly scriptStack: readonly JexlStackFrame[];
  /** The steps that the run had used; 0 if there was no run. */
  readonly steps: number;
  /** The estimated bytes that the run had allocated; 0 if there was no run. */
  readonly memory: number;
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
    this.steps = report.steps ?? 0;
    this.memory = report.memory ?? 0;
    if (report.variable !== undefined) this.variable = report.variable;
    if (report.property !== undefined) this.property = report.property;
    if (report.method !== undefined) this.method = report.method;
    if (report.limit !== undefined) this.limit = report.limit;
    if (report.value !== undefined) this.value = report.value;
  }
}

interface Subjects {
  variable: { readonly variable: string };
  property: { readonly property: string };
  method: { readonly method: string };
  limit: { readonly limit: LimitName };
}

/** Everything that the engine throws, or the errors of some kinds. */
export type JexlException<Kind extends JexlErrorKind = JexlErrorKind> = Kind extends unknown
  ? Exception & { readonly kind: Kind } & (Kind extends keyof Subjects ? Subjects[Kind] : unknown)
  : never;

interface ExceptionClass<Kind extends JexlErrorKind> {
  new <Given extends Kind>(kind: Given, detail: string, report?: ErrorReport): JexlException<Given>;
  new (kind: JexlErrorKind, detail: string, report?: ErrorReport): Exception;
  readonly prototype: JexlException<Kind>;
}

interface Subclasses {
  /** The source is not JEXL. */
  readonly Parsing: ExceptionClass<'syntax'>;
  /** The source uses what the features forbid. */
  readonly Feature: ExceptionClass<'feature'>;
  /** A variable is undefined, or null where a value is needed. */
  readonly Variable: ExceptionClass<'variable'>;
  /** A property cannot be read or written. */
  readonly Property: ExceptionClass<'property'>;
  /** A method, function or class is missing, or fails. */
  readonly Method: ExceptionClass<'method'>;
  /** An operator cannot take its operands. */
  readonly Operator: ExceptionClass<'operator'>;
  /** An annotation's processor fails. */
  readonly Annotation: ExceptionClass<'annotation'>;
  /** The script threw a value and did not catch it. */
  readonly Throw: ExceptionClass<'throw'>;
  /** Host code threw, or used the API wrongly. */
  readonly Host: ExceptionClass<'host'>;
  /** A limit was reached. */
  readonly Limit: ExceptionClass<'limit'>;
  /** The run was cancelled. */
  readonly Cancel: ExceptionClass<'cancel'>;
  /** Stored bytes cannot be loaded. */
  readonly Bytecode: ExceptionClass<'bytecode'>;
}

/** Everything that the engine throws. Each kind has a subclass. */
export const JexlException = Exception as unknown as ExceptionClass<JexlErrorKind> & Subclasses;

/** Names a class, and lets `instanceof` find the errors of another copy of this package too. */
function publish(type: typeof Exception, name: string, kind?: JexlErrorKind): typeof Exception {
  function hasInstance(this: unknown, value: unknown): boolean {
    if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
    const isOurs = this === type && typeof value === 'object' && value !== null && brandOf(value) === 'exception';
    return isOurs && (kind === undefined || kind === (value as Exception).kind);
  }
  return Object.defineProperties(type, { name: { value: name }, [Symbol.hasInstance]: { value: hasInstance } });
}

publish(Exception, 'JexlException');
brand(Exception, 'exception');
Object.defineProperty(Exception.prototype, 'name', { value: 'JexlException', writable: true, configurable: true });

const SUBCLASSES = new Map(
  KINDS.map((kind) => {
    const name = kind === 'syntax' ? 'Parsing' : kind[0].toUpperCase() + kind.slice(1);
    const subclass = publish(class extends Exception {}, `${name}Exception`, kind);
    Object.defineProperty(Exception, name, { value: subclass, enumerable: true });
    return [kind, subclass];
  }),
);

export function createException(kind: JexlErrorKind, detail: string, report?: ErrorReport): JexlException {
  return new (SUBCLASSES.get(kind)!)(kind, detail, report) as JexlException;
}

/** A mistake in the host's own use of the API, such as a wrong option. */
export function misuse(detail: string, report?: ErrorReport): JexlException {
  return createException('host', detail, report);
}

function composeMessage(detail: string, { info, excerpt, scriptStack = [], createdAt }: ErrorReport): string {
  // V8 joins these pieces only if the message is read.
  let message = info && info.line > 0 ? `${describePlace(info)}: ${detail}` : detail;
  if (excerpt !== undefined) message += `\n${excerpt}`;
  if (scriptStack.length > 1) {
    for (const frame of scriptStack.slice(0, MOST_FRAMES_SHOWN)) {
      message += `\n  in ${printable(frame.function) || '<script>'} at ${describePlace(frame)}`;
    }
    if (scriptStack.length > MOST_FRAMES_SHOWN) message += '\n  …';
  }
  return createdAt === undefined ? message : `${message}\n  script created at ${createdAt}`;
}

function describePlace({ name, line, column }: JexlInfo): string {
  return `${name === '' ? '' : `${printable(name)}:`}${line}:${column}`;
}
