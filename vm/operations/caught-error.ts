import { Bytes } from '../../runtime/budget/budget.js';
import type { JexlErrorKind } from '../../runtime/errors/exception.js';
import type { Fault } from '../../runtime/errors/fault.js';
import { CONSTANT, type Definition, type JavaClass, method, type Methods } from '../../runtime/library/method.js';
import { nullable, type Type } from '../../runtime/library/types.js';
import { Builtin, type Run, type Value } from '../../runtime/values/value.js';
import { type LinkedInstruction, positionOf } from '../machine/machine.js';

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
    run.allocate(Bytes.List);
    if (kind !== 'throw') return { kind, message: detail };
    return { kind, message: detail, value: run.descend(() => run.toHost(subject.value as Value)) };
  }
}

const PLACE_STEPS = 20;

/** Java's `JexlInfo`, without the script's name, which may be a path of the host's. */
class Place extends Builtin {
  readonly line: number;
  readonly column: number;

  constructor(instruction: LinkedInstruction) {
    super();
    const { source } = instruction.routine.program.definition;
    ({ line: this.line, column: this.column } = source.locate(positionOf(instruction)));
  }

  get kind(): string {
    return 'place';
  }

  get javaClass(): JavaClass<Place> {
    return PLACE;
  }

  print(): string {
    return `${this.line}:${this.column}`;
  }

  toHost(run: Run): unknown {
    run.allocate(Bytes.Object);
    return { line: this.line, column: this.column };
  }
}

const PLACE: JavaClass<Place> = {
  name: 'JexlInfo',
  isInstance: (value) => value instanceof Place,
  methods: {
    getLine: method({ gives: 'integer', help: 'Its line, from 1.', cost: CONSTANT, call: (_, { line }) => line }),
    getColumn: method({
      gives: 'integer',
      help: 'Its column, from 1.',
      cost: CONSTANT,
      call: (_, { column }) => column,
    }),
  },
};

function getter(gives: Type, read: (fault: Fault) => Value | undefined): Definition<CaughtError> {
  return { gives, cost: CONSTANT, call: (_run, self) => read(self.fault) ?? null };
}

function errorClass(name: string, methods: Methods<CaughtError>): JavaClass<CaughtError> {
  const common: Methods<CaughtError> = {
    getMessage: method({ ...getter('text', ({ detail }) => detail), help: 'What went wrong, without the position.' }),
    getLocalizedMessage: method({ ...getter('text', ({ detail }) => detail), help: 'The same as `getMessage`.' }),
    getDetail: method({
      ...getter('text', ({ subject, detail }) => subject.variable ?? subject.property ?? subject.method ?? detail),
      help: 'The name that the error is about, or else its message.',
    }),
    getCause: method({ ...getter('null', () => null), help: "Always null: the host's own error is not for scripts." }),
    getInfo: method({
      gives: { class: PLACE.name },
      help: 'Where it happened.',
      cost: (run, { fault }) => run.charge(PLACE_STEPS + fault.trace.length),
      call: (run, { fault }) => (
        run.allocate(Bytes.Object),
        new Place(fault.trace[0].instruction as LinkedInstruction)
      ),
    }),
    getKind: method({ ...getter('text', ({ kind }) => kind), help: 'The kind of error, such as `variable`.' }),
  };
  return { name, isInstance: (value) => value instanceof CaughtError, methods: { ...common, ...methods } };
}

const ANY_ERROR = errorClass('JexlException', {});

const CLASSES: Partial<Record<JexlErrorKind, JavaClass<CaughtError>>> = {
  throw: errorClass('JexlException.Throw', {
    getValue: method({ ...getter('any', ({ subject }) => subject.value as Value), help: 'What the script threw.' }),
  }),
  variable: errorClass('JexlException.Variable', {
    getVariable: method({
      ...getter(nullable('text'), ({ subject }) => subject.variable),
      help: "The variable's name.",
    }),
    isUndefined: method({
      ...getter('boolean', ({ subject }) => subject.isUndefined === true),
      help: 'Whether the variable is unknown, rather than null.',
    }),
  }),
  property: errorClass('JexlException.Property', {
    getProperty: method({
      ...getter(nullable('text'), ({ subject }) => subject.property),
      help: "The property's name.",
    }),
    isUndefined: method({ ...getter('boolean', () => true), help: 'Always true for a property.' }),
  }),
  method: errorClass('JexlException.Method', {
    getMethod: method({ ...getter(nullable('text'), ({ subject }) => subject.method), help: "The method's name." }),
  }),
};
