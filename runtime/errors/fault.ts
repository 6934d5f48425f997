import { isError } from '../platform/realms.js';
import {
  createException,
  type ErrorReport,
  type ErrorSubject,
  type JexlErrorKind,
  JexlException,
} from './exception.js';
import { printable, shorten } from './wording.js';

const LONGEST_HOST_MESSAGE = 300;
const STACK_OVERFLOWS = ['Maximum call stack size exceeded', 'too much recursion'];

export interface FaultSubject extends ErrorSubject {
  /** The variable does not exist, as opposed to being null. */
  readonly isUndefined?: boolean;
  /** A null operand, which `??`, `?:` and `?` forgive. */
  readonly isNullOperand?: boolean;
  /** A promise that the run could not wait for, which `size` and `empty` must not take for nothing. */
  readonly isPromise?: boolean;
  /** Words a guess at what was meant. It is slow, so it is asked only if the fault ends the run. */
  readonly suggest?: () => string;
}

/** A place that a fault passed while it unwound. */
export interface TraceEntry {
  readonly instruction: object;
  readonly depth: number;
}

/**
 * An error inside a run. It has no stack trace and no position, so that it is cheap to throw and catch;
 * it becomes a JexlException only when it reaches host code.
 */
export class Fault {
  readonly trace: TraceEntry[] = [];

  constructor(
    readonly kind: JexlErrorKind,
    readonly detail: string,
    readonly subject: FaultSubject = {},
  ) {}

  /** No script can catch or silence these. */
  get isFatal(): boolean {
    return this.kind === 'limit' || this.kind === 'cancel';
  }

  /** Names the operator or member in which a {@link failure} happened. */
  within(kind: JexlErrorKind, operation: string, subject?: FaultSubject): Fault {
    return new Fault(kind, `${operation}: ${this.detail}`, { ...this.subject, ...subject });
  }
}

/** A fault whose operator or member is not yet named. */
export class Failure extends Fault {}

/** An operation cannot be done. Whoever knows the operator or member adds it with {@link Fault.within}. */
export function failure(detail: string, subject?: FaultSubject): Fault {
  return new Failure('operator', detail, subject);
}

export function nullOperand(): Fault {
  return failure('an operand is null', { isNullOperand: true });
}

/** Lets a fault that passed through host code, as in `super.add(…)` or a callback, go on as itself. */
const faultsOfExceptions = new WeakMap<JexlException, Fault>();

export function toException(fault: Fault, report?: ErrorReport): JexlException {
  const exception = createException(fault.kind, fault.detail, { ...fault.subject, ...report });
  faultsOfExceptions.set(exception, fault);
  return exception;
}

/** Whatever was thrown inside a run, as a fault. */
export function toFault(thrown: unknown): Fault {
  try {
    return faultOf(thrown);
  } catch {
    // A Proxy can refuse every question.
    return new Fault('host', 'host code failed', { cause: thrown });
  }
}

function faultOf(thrown: unknown): Fault {
  if (thrown instanceof Fault) return thrown;
  if (thrown instanceof JexlException) {
    const { kind, detail, limit } = thrown;
    if (kind === 'limit' || kind === 'cancel') return new Fault(kind, detail, { limit, cause: thrown });
    return new Fault('host', `host code failed: ${detail}`, { cause: thrown });
  }
  if (isStackOverflow(thrown)) return new Fault('limit', 'the JavaScript stack ran out', { limit: 'depth' });
  return new Fault('host', `host code failed: ${describeThrown(thrown)}`, { cause: thrown });
}

/** The fault that `thrown` was made from, if it is an exception of ours. */
export function originalFault(thrown: unknown): Fault | undefined {
  return faultsOfExceptions.get(thrown as JexlException);
}

export function isStackOverflow(thrown: unknown): boolean {
  // V8 and JavaScriptCore throw a RangeError, SpiderMonkey an InternalError. No RegExp here: compiling one with so
  // little stack left would abort the process.
  const message: unknown = isError(thrown) ? thrown.message : undefined;
  return typeof message === 'string' && STACK_OVERFLOWS.some((start) => message.startsWith(start));
}

function describeThrown(thrown: unknown): string {
  const text: unknown = isError(thrown) ? thrown.message : thrown;
  return typeof text === 'string' ? printable(shorten(text, LONGEST_HOST_MESSAGE)) : `it threw a ${typeof text}`;
}

/** Runs host code outside any run. */
export function askHost<T>(question: () => T): T {
  try {
    return question();
  } catch (thrown) {
    throw toException(toFault(thrown));
  }
}
