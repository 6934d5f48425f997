// Where the host's own Uberspect and resolvers meet the engine. They see nothing but host forms.
import type { Action, Lookup } from '../classes/lookup.js';
import type { Cursor } from '../collections/cursor.js';
import { describeArgument } from '../errors/check-options.js';
import { misuse } from '../errors/exception.js';
import { Fault, originalFault, toException } from '../errors/fault.js';
import { afterHost, hostForms } from '../host/call.js';
import type { Run, Value } from '../values/value.js';
import { hostCursor, hostItems } from './find-iterator.js';
import { type DefaultAnswers, type Executor, type Question, QUESTIONS, Uberspect } from './uberspect.js';

type AnyExecutor = Executor<unknown[]>;

/** An Uberspect, or a resolver that answers some of its questions. */
type Advisor = Partial<Record<Question, (...args: never[]) => unknown>>;

/** The engine's own lookup to the answer, for any subject and key. */
export type DefaultLookup = (question: Question) => Lookup;

/** Asking converts values and allocates, whether or not a cached answer then saves the call. */
const ASKING_STEPS = 12;

/** What the host is being asked about, so that values which it hands back unchanged keep their kind. */
interface Inquiry {
  readonly run: Run;
  readonly question: Question;
  /** The engine's own answer to this very question. */
  readonly fallback: Lookup;
  /** The subject, the key, and then the arguments. */
  readonly values: readonly Value[];
  readonly raws: readonly unknown[];
  /** What `super` answered. If the override returns it as it is, no value needs converting. */
  ownAnswer?: { readonly executor: AnyExecutor; readonly action: Action };
  lastResult?: { readonly raw: unknown; readonly value: Value };
}

export class Overrides implements DefaultAnswers {
  private inquiry: Inquiry | null = null;

  /** `newRun` serves the host when it asks outside any script. */
  constructor(
    private readonly uberspect: Uberspect,
    private readonly defaultLookup: DefaultLookup,
    private readonly newRun: () => Run,
  ) {
    uberspect.defaults = this;
  }

  get isAnyOverridden(): boolean {
    return QUESTIONS.some((question) => this.isOverridden(question));
  }

  isOverridden(question: Question): boolean {
    return this.uberspect[question] !== Uberspect.prototype[question];
  }

  /** `fallback`, unless the Uberspect overrides the question. */
  around(question: Question, fallback: Lookup): Lookup {
    return this.isOverridden(question) ? this.asking(question, false, fallback) : fallback;
  }

  /** `mayCache` is whether the lookup serves only one name; `fallback` is what `super` answers. */
  asking(question: Question, mayCache: boolean, fallback: Lookup, advisor: Advisor = this.uberspect): Lookup {
    let cached: AnyExecutor | undefined;
    return (run, subject, key, args) => {
      run.charge(ASKING_STEPS);
      const values = [subject, key, ...args];
      const inquiry: Inquiry = { run, question, fallback, values, raws: hostForms(run, values) };
      const executor = cached ?? this.during(inquiry, () => ask(advisor, question, inquiry.raws));
      if (executor === undefined) return undefined;
      if (executor === inquiry.ownAnswer?.executor) return inquiry.ownAnswer.action;
      if (mayCache && executor.isCacheable === true) cached = executor;
      return () => this.execute(executor, inquiry);
    };
  }

  answer(question: Question, subject: unknown, key: unknown, args: readonly unknown[]): AnyExecutor | undefined {
    const { inquiry } = this;
    const raws = [subject, key, ...args];
    const isSame =
      inquiry?.question === question &&
      raws.length === inquiry.raws.length &&
      raws.every((raw, i) => Object.is(raw, inquiry.raws[i]));
    const lookup = isSame ? inquiry.fallback : this.defaultLookup(question);
    const action = this.forHost(raws, (run, [object, name, ...values]) => lookup(run, object, name, values));
    if (action === undefined) return undefined;
    const invoke = (...given: unknown[]): unknown => {
      const [receiver, ...rest] = question === 'getConstructor' ? [subject, ...given] : given;
      return this.forHost([receiver, key, ...rest], (run, [object, name, ...values]) => {
        const chosen = Object.is(receiver, subject) ? action : this.defaultLookup(question)(run, object, name, values);
        return this.hostResult(run, question, chosen?.(run, object, name, values));
      });
    };
    const executor = { invoke };
    if (isSame) inquiry.ownAnswer = { executor, action };
    return executor;
  }

  private execute(executor: AnyExecutor, inquiry: Inquiry): Value | undefined {
    const { run, question, raws } = inquiry;
    const [subject, , ...args] = raws;
    const raw = this.during(inquiry, () =>
      question === 'getConstructor' ? executor.invoke(...args) : executor.invoke(subject, ...args),
    );
    if (raw === Uberspect.TRY_FAILED) return undefined;
    if (question === 'getIterator') return hostCursor(run, raw);
    const value = afterHost(run, raw);
    const { lastResult } = inquiry;
    return lastResult !== undefined && Object.is(lastResult.raw, raw) ? lastResult.value : value;
  }

  private hostResult(run: Run, question: Question, value: Value | undefined): unknown {
    if (value === undefined) return Uberspect.TRY_FAILED;
    if (question === 'getIterator') return hostItems(run, value as Cursor);
    const raw = run.toHost(value);
    if (this.inquiry !== null) this.inquiry.lastResult = { raw, value };
    return raw;
  }

  /** Runs host code that may call back. */
  private during<T>(inquiry: Inquiry, work: () => T): T {
    const outer = this.inquiry;
    const { defaults } = this.uberspect;
    this.inquiry = inquiry;
    this.uberspect.defaults = this;
    try {
      return work();
    } catch (thrown) {
      throw originalFault(thrown) ?? thrown;
    } finally {
      this.inquiry = outer;
      this.uberspect.defaults = defaults;
    }
  }

  /** Runs engine code that the host called. */
  private forHost<T>(raws: readonly unknown[], work: (run: Run, values: Value[]) => T): T {
    const { inquiry } = this;
    const run = inquiry?.run ?? this.newRun();
    try {
      const isKnown = (raw: unknown, i: number): boolean =>
        i < (inquiry?.raws.length ?? 0) && Object.is(raw, inquiry!.raws[i]);
      return work(
        run,
        raws.map((raw, i) => (isKnown(raw, i) ? inquiry!.values[i] : run.fromHost(raw))),
      );
    } catch (thrown) {
      throw thrown instanceof Fault ? toException(thrown) : thrown;
    }
  }
}

function ask(
  advisor: Advisor,
  question: Question,
  [subject, key, ...args]: readonly unknown[],
): AnyExecutor | undefined {
  const parameters = {
    getPropertyGet: [subject, key],
    getPropertySet: [subject, key, args[0]],
    getMethod: [subject, key, args],
    getConstructor: [subject, args],
    getIterator: [subject],
  }[question];
  const answer = advisor[question]?.(...(parameters as never[])) as Partial<AnyExecutor> | null | undefined;
  if (answer === undefined || answer === null) return undefined;
  if (typeof answer.invoke === 'function') return answer as AnyExecutor;
  throw misuse(
    `${question} must return an object with an invoke method, or undefined, not ${describeArgument(answer)}`,
  );
}
