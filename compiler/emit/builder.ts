import type { Value } from '../../runtime/values/value.js';
import { constantKey } from '../bytecode/constants.js';
import { Op } from '../bytecode/opcodes.js';
import { type HandlerKind, NO_OPERANDS, type Operand, type Routine } from '../bytecode/program.js';
import type { Call, Chain, Expression, Lambda, Local, Statement } from '../syntax/tree.js';
import { CodeLog } from './code-log.js';

/** Where the value of a statement goes: a register, or one of these. */
export type Destination = number;
export const DISCARD = -1;
export const RETURN = -2;

/** A place in the code, which jumps and handlers may refer to before it is known. */
export class Label {
  index = -1;
  /** The places in the log that must say its index. */
  readonly users: number[] = [];
}

export type ExitKind = 'break' | 'continue' | 'return';

/** Code that must run before control leaves a region, such as a `finally` block. */
export interface Epilogue {
  readonly entry: Label;
  /** Says why the region was left: 0 normally, and else 1 + an index into `reasons`. */
  readonly reasonRegister: number;
  /** The value being returned, or the error. */
  readonly valueRegister: number;
  readonly reasons: (ExitKind | 'throw')[];
}

/** A loop, a switch or an epilogue around the code being emitted. */
export type Enclosure = { readonly break: Label; readonly continue?: Label } | Epilogue;

export type NewBuilder = (program: ProgramParts, locals: readonly Local[]) => Builder;

/** The constants and routines of the program being emitted. */
export class ProgramParts {
  readonly constants: Value[] = [];
  readonly routines: Routine[] = [];
  readonly log = new CodeLog();
  private readonly indexes = new Map<unknown, number>();

  constructor(
    /** Captured locals live in cells: the feature `referenceCapture`. */
    readonly usesCells: boolean,
    /** Interpolated values are escaped, and so become text even where they stand alone. */
    readonly escapes: boolean,
    /** Called for each routine, in the order of their numbers. */
    readonly newBuilder: NewBuilder,
  ) {}

  constant(value: Value): Operand {
    const key = constantKey(value);
    let index = this.indexes.get(key);
    if (index === undefined) this.indexes.set(key, (index = this.constants.push(value) - 1));
    return ~index;
  }
}

export interface Fields {
  readonly a?: Operand;
  readonly b?: Operand;
  readonly c?: Operand;
  readonly list?: readonly Operand[];
  readonly flags?: number;
  readonly to?: Label;
}

/** The code of one routine as it grows. Its locals take the first registers, and temporaries are a stack above them. */
export abstract class Builder {
  /** The number of instructions so far. */
  length = 0;
  readonly enclosures: Enclosure[] = [];
  /** The first free register. Set it back to release the temporaries taken since. */
  top: number;
  registerCount: number;
  /** Functions and switches emitted so far. An expression without any is cheap to emit twice. */
  bodyCount = 0;

  constructor(
    readonly program: ProgramParts,
    readonly locals: readonly Local[],
  ) {
    this.top = this.registerCount = locals.length;
  }

  /** Evaluates `node` into `register`, which is written last unless it is a temporary. `flags` are for a variable's read. */
  abstract into(node: Expression, register: number, flags?: number): void;
  /** Evaluates `node`, into a new temporary unless it is a constant or a local that can be read in place. */
  abstract value(node: Expression, flags?: number): Operand;
  /** Jumps to `label` if the truth of `node` is `when`. `flags` has Predicate for the condition of `?`, and Operand inside `&&` and `||`. */
  abstract branch(node: Expression, when: boolean, label: Label, flags?: number): void;
  /** `flags` say when a function that is not there gives null. */
  abstract call(node: Call, register: number, flags: number): void;
  abstract statement(node: Statement, destination: Destination): void;
  /** Emits a routine of its own, and returns its number. */
  abstract routine(node: Lambda): number;
  /** Hears that the root of a chain and its first `count` steps have given `owner`. */
  advance?(chain: Chain, count: number, owner: Operand): void;

  emit(op: Op, position: number, fields: Fields): void {
    const { a = 0, b = 0, c = 0, list = NO_OPERANDS, flags = 0, to } = fields;
    const place = this.program.log.addInstruction({ op, a, b, c, list, flags, target: to?.index ?? 0, position });
    to?.users.push(place);
    this.length++;
  }

  move(register: number, operand: Operand, position: number): void {
    if (register !== operand) this.emit(Op.Move, position, { a: register, b: operand });
  }

  jump(to: Label, position: number): void {
    this.emit(Op.Jump, position, { to });
  }

  /** Puts a value where a statement's value goes. */
  deliver(destination: Destination, operand: Operand, position: number): void {
    if (destination === RETURN) this.emit(Op.Return, position, { b: operand });
    else if (destination !== DISCARD) this.move(destination, operand, position);
  }

  place(label: Label): Label {
    label.index = this.length;
    for (const place of label.users) this.program.log.set(place, label.index);
    return label;
  }

  /** Sends errors in the code from `start` up to here to `label`, with what the handler gives in `register`. */
  handle(kind: HandlerKind, start: number, label: Label, register: number): void {
    if (start < this.length) label.users.push(this.program.log.addHandler(kind, start, this.length, register));
  }

  constant(value: Value): Operand {
    return this.program.constant(value);
  }

  temporary(): number {
    this.registerCount = Math.max(this.registerCount, this.top + 1);
    return this.top++;
  }

  /** Somewhere for the steps on the way to a value for `register`: a local must keep its value until the last. */
  scratch(register: number): number {
    return register >= this.locals.length ? register : this.temporary();
  }

  values(nodes: readonly Expression[]): Operand[] {
    return nodes.map((node) => this.value(node));
  }

  isCell(local: Local): boolean {
    return this.program.usesCells && (local.isCaptured || local.original !== null);
  }
}
