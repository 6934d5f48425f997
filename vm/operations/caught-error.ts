import type { JexlErrorKind } from '../../runtime/errors/exception.js';
import type { Fault } from '../../runtime/errors/fault.js';
import { CONSTANT, type JavaClass, method, type Overload } from '../../runtime/library/method.js';
import { Builtin, type Run, type Value } from '../../runtime/values/value.js';

/** What `catch (e)` binds. It shows plain data only: never the host's own error object. */
export class CaughtError extends Builtin {
  constructor(readonly fault: Fault) {
    super();
  }

  get kind(): string {
    return 'error';
  }

  get javaClass(): JavaClass<CaughtError> {
    return CLASSES[this.fault.kind] ?? ANY_ERROR;
  }

  print(): string {
    return this.fault.detail;
  }

  toHost(run: Run): unknown {
    const { kind, detail, subject } = this.fault;
    run.charge(8);
    if (kind !== 'throw') return { kind, message: detail };
    return { kind, message: detail, value: run.descend(() => run.toHost(subject.value as Value)) };
  }
}

function getter(read: (fault: Fault) => Value | undefined): Overload<CaughtError> {
  return method([], { cost: CONSTANT, call: (_run, self: CaughtError) => read(self.fault) ?? null });
}

function errorClass(name: string, methods: Record<string, Overload<CaughtError>>): JavaClass<CaughtError> {
  const common = { getMessage: getter(({ detail }) => detail), getKind: getter(({ kind }) => kind) };
  return { name, isInstance: (value) => value instanceof CaughtError, methods: { ...common, ...methods } };
}

const ANY_ERROR = errorClass('JexlException', {});

const CLASSES: Partial<Record<JexlErrorKind, JavaClass<CaughtError>>> = {
  throw: errorClass('JexlException.Throw', { getValue: getter(({ subject }) => subject.value as Value) }),
  variable: errorClass('JexlException.Variable', {
    getVariable: getter(({ subject }) => subject.variable),
    isUndefined: getter(({ subject }) => subject.isUndefined === true),
  }),
  property: errorClass('JexlException.Property', {
    getProperty: getter(({ subject }) => subject.property),
    isUndefined: getter(() => true),
  }),
  method: errorClass('JexlException.Method', { getMethod: getter(({ subject }) => subject.method) }),
};
