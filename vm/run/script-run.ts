import { STANDARD_OPERATORS } from '../../runtime/arithmetic/standard.js';
import { Bytes } from '../../runtime/budget/budget.js';
import { ArrayList } from '../../runtime/collections/list.js';
import { type Variables, variablesOf } from '../../runtime/context/variables.js';
import { createException, type JexlException } from '../../runtime/errors/exception.js';
import { Fault, originalFault, toException, toFault } from '../../runtime/errors/fault.js';
import type { JexlLimits } from '../../runtime/errors/limits.js';
import { auditCensus, noteHostCall } from '../../runtime/host/census.js';
import { arrival, isPromise, markHandled, refusePromise, settled } from '../../runtime/host/promises.js';
import { WholeDouble } from '../../runtime/numbers/boxes.js';
import { BasicRun } from '../../runtime/run/basic-run.js';
import { lend, settleStrayKeys, takeBack } from '../../runtime/run/convert.js';
import { isPlainPrototype, type PlainObject } from '../../runtime/values/kinds.js';
import { isSimple } from '../../runtime/values/ready.js';
import type { Settings } from '../../runtime/values/settings.js';
import type { HostNotes, Value } from '../../runtime/values/value.js';
import { interpret } from '../interpreter/dispatch.js';
import { enter, passArguments } from '../interpreter/frame.js';
import {
  Closure,
  DEEPEST_NATIVE_CALL,
  type Environment,
  type Execution,
  type LinkedProgram,
  NO_DATA,
  type OpenLoop,
  type Output,
} from '../machine/machine.js';
import { abandonLoops, leaveLoops } from '../operations/loops.js';
import { refusal } from '../operations/missing.js';
import { reportOf, suggestionOf } from './report.js';
import { guardThen } from './thenable.js';

/** Making an exception for host code in the middle of a run, and logging one. */
export const EXCEPTION_STEPS = 1500;
const CALLBACK_STEPS = 8;
/** Of work between turns of the event loop. It leaves room for the last slice of steps within 5 ms. */
export const TURN_MILLISECONDS = 2;
/** Each takes about a four-hundredth of the JavaScript stack, and V8 can abort when that is nearly full. */
const DEEPEST_CALLBACK = 100;

/** One run of a script: its budget, its context, and the border between it and host code. */
export class ScriptRun extends BasicRun implements Execution {
  readonly environment: Environment;
  isPlain = false;
  data = NO_DATA;
  canSuspend = false;
  isOverdue = false;
  output: Output | null = null;
  /** When an async run next owes the event loop a turn. */
  yieldAt: number | null = null;
  loops: OpenLoop[] | null = null;
  missedIn: Value = null;
  missedKey: Value = null;
  /** The promises that an async run must see settled before it ends. */
  closings: PromiseLike<unknown>[] | null = null;
  private adapter: Variables | null = null;

  constructor(
    public program: LinkedProgram,
    public context: object,
    limits: JexlLimits,
    settings: Settings,
    prototype = Object.getPrototypeOf(context) as object | null,
  ) {
    super(limits, settings, program.environment.operators);
    this.environment = program.environment;
    this.useContext(context, prototype);
  }

  get variables(): Variables {
    return (this.adapter ??= variablesOf(this.context, this.environment.members));
  }

  invoke(closure: Closure, args: readonly Value[]): Value {
    const { native, parameterCount } = closure.routine;
    const { canSuspend, depth } = this;
    this.canSuspend = false;
    try {
      if (native === null || depth >= DEEPEST_NATIVE_CALL)
        return interpret(this, passArguments(enter(this, closure, null), args));
      // Spreading takes longer than a short function does.
      if (parameterCount <= 3) return native(this, closure, args[0], args[1], args[2]);
      return native(this, closure, ...args.slice(0, parameterCount));
    } finally {
      this.canSuspend = canSuspend;
      this.depth = depth;
    }
  }

  /** From now on it may wait, and owes the event loop a turn every so often. */
  becomeAsync(): void {
    this.watched = this.canSuspend = true;
    this.isOverdue = false;
    this.yieldAt = performance.now() + TURN_MILLISECONDS;
  }

  callBack(action: () => Value): unknown {
    const { canSuspend, depth } = this;
    const callbacks = this.local(Callbacks);
    this.canSuspend = false;
    try {
      if (++callbacks.open > DEEPEST_CALLBACK) throw this.end(tooManyCallbacks());
      noteHostCall(this);
      this.charge(CALLBACK_STEPS);
      return this.toHost(action());
    } catch (thrown) {
      throw this.exceptionInCallback(thrown);
    } finally {
      callbacks.open--;
      this.canSuspend = canSuspend;
      this.depth = depth;
    }
  }

  awaitLater(closing: unknown): void {
    if (!isPromise(closing)) return;
    markHandled(closing);
    if (this.yieldAt !== null) (this.closings ??= []).push(closing);
  }

  warn(fault: Fault): void {
    this.charge(EXCEPTION_STEPS);
    // Suggestions are slow, so only a run's first warning has one.
    const suggestion = this.local(Warnings).count++ === 0 ? suggestionOf(fault) : '';
    const exception = createException(fault.kind, fault.detail + suggestion, reportOf(this, fault));
    this.environment.logger.warn(exception.message, exception);
  }

  /** Whether `finish` would have nothing to do. */
  endsAtOnce(result: Value): boolean {
    const isQuiet = !this.watched && this.notes === null && !this.isReachable;
    return isQuiet && this.operators.controlReturn === STANDARD_OPERATORS.controlReturn && isSimple(result);
  }

  /** The run's result, from what its top level gave. */
  protected conclude(result: Value): Value {
    this.canSuspend = false;
    if (this.watched) this.checkpoint();
    const { operators, output } = this;
    const given = output !== null && this.program.definition.kind === 'template' ? output.text : result;
    const returned = operators === STANDARD_OPERATORS ? given : operators.controlReturn(this, given);
    if (this.loops !== null) leaveLoops(this, 0, null);
    if (this.notes !== null) auditCensus(this);
    return returned;
  }

  /** The host form of the run's result. */
  finish(result: Value): unknown {
    const returned = this.conclude(result);
    this.isOver = true;
    const value = this.toHost(returned);
    if (this.notes !== null) this.settle();
    return value;
  }

  /** Whether the host could still reach it: through a function that it gave out, which is among its locals, or an iterator. */
  private get isReachable(): boolean {
    return this.locals !== null || this.loops !== null || !this.environment.members.isDirect;
  }

  /** After `finish`, lets go of the context and says whether the run may `restart`. */
  retire(): boolean {
    if (this.isReachable) return false;
    this.context = this.data = NO_DATA;
    this.adapter = this.missedIn = this.missedKey = this.yieldAt = null;
    this.forgetTexts();
    return true;
  }

  /** Becomes a new run in the same engine. */
  restart(program: LinkedProgram, context: object, prototype: object | null, limits: JexlLimits): void {
    this.renew(limits);
    this.program = program;
    this.isOver = this.isOverdue = false;
    this.useContext(context, prototype);
  }

  /** Throws what ended the run as an exception, or gives null where the options `silent` and `cancellable` say so. */
  fail(thrown: unknown): null {
    this.canSuspend = false;
    abandonLoops(this, 0, null);
    const fault = this.faultOf(thrown);
    let exception: JexlException;
    // Made here, since V8 spends most of a failure on the frames of its stack trace.
    try {
      if (this.notes !== null && !fault.isFatal) this.settle();
      exception = createException(fault.kind, fault.detail + suggestionOf(fault), reportOf(this, fault));
    } catch (again) {
      exception = this.exceptionFor(again);
    }
    this.isOver = true;
    this.notes = null;
    const { cancellable, silent } = this.settings;
    if (exception.kind === 'limit' || (exception.kind === 'cancel' ? cancellable : !silent)) throw exception;
    if (exception.kind !== 'cancel') this.environment.logger.warn(exception.message, exception);
    return null;
  }

  override checkpoint(): void {
    super.checkpoint();
    if (this.yieldAt !== null && !this.isOverdue && performance.now() > this.yieldAt) this.isOverdue = true;
    // With no fuel, the next jump backwards comes here too, and finds the run overdue.
    if (this.isOverdue) this.grant(0);
  }

  override refuel(): void {
    super.refuel();
    if (this.isOverdue && this.canSuspend) this.grant(0);
  }

  override takeNotes(): HostNotes {
    // The context's own properties no longer say everything.
    this.data = NO_DATA;
    return super.takeNotes();
  }

  override toHost(value: Value): unknown {
    if (isSimple(value)) return value;
    if (typeof value === 'function' && !this.environment.members.mayHandOn(value))
      throw new Fault('method', `${refusal('this function')}, so a script cannot hand it on`, { method: '' });
    if (value instanceof ArrayList) return value.toHost(this);
    if (value instanceof WholeDouble) return value.value;
    return value instanceof Closure ? this.export(value) : super.toHost(value);
  }

  override fromHost(raw: unknown): Value {
    if (isSimple(raw)) return raw;
    return typeof raw === 'function' ? takeBack(this, this.environment.exported.get(raw) ?? raw) : super.fromHost(raw);
  }

  override read(container: object, key: unknown, raw: unknown): Value {
    return this.notes === null && isSimple(raw) ? raw : super.read(container, key, raw);
  }

  override write(container: object, key: unknown, value: Value): unknown {
    const raw = super.write(container, key, value);
    if (key !== 'then' || typeof raw !== 'function') return raw;
    this.allocate(Bytes.List);
    const guard = guardThen(raw as () => unknown);
    this.environment.exported.set(guard, value);
    return guard;
  }

  override printObject(object: object): string {
    return this.environment.members.printObject(this, object);
  }

  override callMethod(object: object, name: string, args: readonly Value[], mayWait = true): Value | undefined {
    refusePromise(object);
    const arrived = arrival(this, object, name);
    const result = arrived === undefined ? this.environment.members.call(this, object, name, args) : arrived;
    // One instruction may compare an object with many others, and the answers could not be told apart.
    if (name === 'compareTo' || !mayWait) refusePromise(result);
    return result && settled(this, object, name, result);
  }

  override mayWalk(object: object): boolean {
    return this.environment.members.mayWalk(object);
  }

  override shared<T extends object>(type: new () => T): T {
    return this.environment.instances.of(type);
  }

  private useContext(context: object, prototype: object | null): void {
    this.context = context;
    // The fast paths know the names of one Object.prototype.
    const isData = prototype === Object.prototype || prototype === null;
    this.isPlain = isData || isPlainPrototype(prototype);
    if (isData) this.data = context as PlainObject;
  }

  private faultOf(thrown: unknown): Fault {
    return this.fatal ?? originalFault(thrown) ?? toFault(thrown);
  }

  /** What host code gets from a script's function. Should it let that through, the fault goes on as itself. */
  private exceptionInCallback(thrown: unknown): JexlException {
    const fault = this.faultOf(thrown);
    try {
      this.charge(EXCEPTION_STEPS);
      return toException(fault, reportOf(this, fault));
    } catch (again) {
      return this.exceptionFor(again);
    }
  }

  /** Wording an error can itself reach a limit, which then is the error. */
  private exceptionFor(again: unknown): JexlException {
    const fault = this.faultOf(again);
    return createException(fault.kind, fault.detail, reportOf(this, fault));
  }

  /** A variable whose plain object was given keys that are not strings gets a Map with all its entries. */
  private settle(): void {
    const replacements = settleStrayKeys(this);
    if (replacements.size > 0) {
      const { variables } = this;
      for (const name of [...variables.names(this)]) {
        const replacement = replacements.get(variables.read(this, name) as object);
        if (replacement !== undefined) variables.write(this, name, replacement);
      }
    }
    this.notes = null;
  }

  private export(closure: Closure): unknown {
    const { functions } = this.local(Exports);
    let exported = functions.get(closure);
    if (exported === undefined) {
      this.allocate(Bytes.Table);
      this.charge(CALLBACK_STEPS * 4);
      functions.set(closure, (exported = (...args: unknown[]) => this.callFromHost(closure, args)));
      this.environment.exported.set(exported, closure);
      lend(this, closure);
    }
    return exported;
  }

  /** Once the run is over, its function starts a run of its own; but none outlives a limit. */
  private callFromHost(closure: Closure, args: readonly unknown[]): unknown {
    const run =
      this.isOver && this.fatal === null ? new ScriptRun(this.program, this.context, this.limits, this.settings) : this;
    const call = (): Value =>
      run.invoke(
        takeBack(run, closure),
        args.map((arg) => (refusePromise(arg), run.fromHost(arg))),
      );
    if (run === this) return this.callBack(call);
    try {
      return run.finish(call());
    } catch (thrown) {
      return run.fail(thrown);
    }
  }
}

/** The functions that a run has handed to the host, so that each has one identity there. */
class Exports {
  readonly functions = new Map<Closure, object>();
}

class Callbacks {
  open = 0;
}

function tooManyCallbacks(): Fault {
  return new Fault('limit', `calls through host code nest more than ${DEEPEST_CALLBACK} deep`, { limit: 'depth' });
}

class Warnings {
  count = 0;
}
