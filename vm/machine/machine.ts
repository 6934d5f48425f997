// The VM's data model. A program is linked to one engine before it runs: each instruction becomes an object that holds
// its constants, its successors, its cost and its caches, and knows the operation that carries it out.
import type { Op } from '../../compiler/bytecode/opcodes.js';
import type { HandlerKind, Operand, Program, Routine } from '../../compiler/bytecode/program.js';
import type { Features } from '../../compiler/features.js';
import type { Cursor } from '../../runtime/collections/cursor.js';
import type { Variables } from '../../runtime/context/variables.js';
import type { Fault } from '../../runtime/errors/fault.js';
import type { JexlLimits } from '../../runtime/errors/limits.js';
import type { JexlLogger } from '../../runtime/errors/logger.js';
import type { Members } from '../../runtime/members/members.js';
import type { Instances } from '../../runtime/run/basic-run.js';
import { Callable } from '../../runtime/values/callable.js';
import type { PlainObject } from '../../runtime/values/kinds.js';
import type { Settings } from '../../runtime/values/settings.js';
import type { Operators, Run, Value } from '../../runtime/values/value.js';
import type { Tiering } from './heat.js';

/** What an engine's runs share. Its setters replace the fields that are not readonly. */
export interface Environment {
  settings: Settings;
  members: Members;
  namespaces: ReadonlyMap<string, object>;
  debug: boolean;
  readonly limits: JexlLimits;
  readonly operators: Operators;
  readonly logger: JexlLogger;
  readonly instances: Instances;
  /** What each function that was handed to the host stands for. */
  readonly exported: WeakMap<object, Value>;
  readonly tiering: Tiering;
  /** An engine without a parser has none. */
  compileExpression: CompileExpression | null;
}

/** Compiles an expression while a script runs, and links it to that run's environment. */
type CompileExpression = (
  environment: Environment,
  source: string,
  parameters: readonly string[],
  features?: Features,
) => LinkedProgram;

/** One run of a script. */
export interface Execution extends Run {
  readonly environment: Environment;
  /** As the host gave it. */
  readonly context: object;
  /** Whether the context is a plain object, which has nothing to say but its variables. */
  readonly isPlain: boolean;
  /** The context, if its own properties can be read as they stand; else NO_DATA. */
  readonly data: PlainObject;
  readonly variables: Variables;
  /** Whether a promise may suspend the run here: it is async, and no host code is on the stack. */
  canSuspend: boolean;
  /** An async run owes the event loop a turn. */
  readonly isOverdue: boolean;
  /** Where a template's text goes, and how its values are escaped. */
  readonly output: Output | null;
  /** The loops over the host's iterators that may still be open, innermost last. */
  loops: OpenLoop[] | null;
  /** The map in which a key was last missed, and that key, for the error about a null operand. */
  missedIn: Value;
  missedKey: Value;
  /** Takes what closing something gave. If it is a promise, an async run waits for it before it ends. */
  awaitLater(closing: unknown): void;
  /** Calls a script's function to its end, on the JavaScript stack. */
  invoke(closure: Closure, args: readonly Value[]): Value;
  /** Lets host code run part of the script, and gives it any error as an exception. */
  callBack(action: () => Value): unknown;
  /** Logs an error that the option `silent` hides. */
  warn(fault: Fault): void;
}

export interface OpenLoop {
  readonly cursor: Cursor;
  /** Its Iterate. */
  readonly start: LinkedInstruction;
  readonly depth: number;
}

export interface Output {
  /** All that was written, unless it went to a writer. */
  readonly text: string;
  write(run: Run, text: string): void;
  escape(run: Run, text: string): string;
}

export const NO_DATA: PlainObject = Object.freeze({});

/** How the interpreter, or generated code, calls the operation of an instruction that has no fast path there. */
export const enum Shape {
  /** a = perform(b, c); but undefined goes to the handler that forgives a null operand, without an error. */
  Compute,
  /** The same; but undefined means "skip". */
  Access,
  /** a = perform(b, c, list), which may also be a ScriptCall or "skip". */
  Invoke,
  /** perform(b, c, list), for its effect. */
  Effect,
  /** Jumps if perform(b, c), unless the instruction is Negated. Undefined is as for Compute. */
  Branch,
  /** Each tier has code of its own. */
  Control,
}

/** The full meaning of an instruction. A fast path gives the same result for the same steps, for some operands. */
export type Perform = (run: Execution, instruction: LinkedInstruction, b: Value, c: Value, list: Value[]) => Outcome;

export type Outcome = Value | ScriptCall | undefined;

export const NO_FAST_PATH = -1 as Op;

export interface LinkedInstruction {
  readonly op: Op;
  /** Its opcode if a tier may take a fast path for it, and else NO_FAST_PATH. */
  readonly fastPath: Op;
  readonly shape: Shape;
  readonly a: Operand;
  /** Negative for a constant, or if there is no such operand; `constantB` then has its value. */
  readonly b: Operand;
  readonly c: Operand;
  readonly constantB: Value;
  readonly constantC: Value;
  /** The same for fast paths; but where one can use a whole double without its box, that number, and `hasDouble`. */
  readonly bareB: Value;
  readonly bareC: Value;
  readonly hasDouble: boolean;
  readonly list: readonly Operand[];
  /** The list's values, where they are constants, and else null. */
  readonly constants: readonly Value[];
  readonly flags: number;
  readonly isNegated: boolean;
  /** A Jump out of a `for` loop over a collection, or a Return inside one. */
  leavesLoop: boolean;
  next: LinkedInstruction;
  target: LinkedInstruction;
  /** The steps that its jump pays for: those of the instructions that it spans, unless it leads forwards. */
  cost: number;
  readonly perform: Perform;
  /** Whatever its operation wants to remember. It never changes the steps. */
  cache: object | null;
  readonly routine: LinkedRoutine;
  readonly index: number;
}

/** Its offset into the source. */
export function positionOf({ routine, index }: LinkedInstruction): number {
  return routine.definition.code[index].position;
}

export interface LinkedHandler {
  readonly kind: HandlerKind;
  readonly start: number;
  readonly end: number;
  readonly target: LinkedInstruction;
  readonly register: number;
}

/** Generated code calls on the JavaScript stack. Deeper than this, calls go on in the interpreter, which does not. */
export const DEEPEST_NATIVE_CALL = 128;

/** How much of a program becomes generated code. That bounds the time it takes, which no run pays for. */
export const MOST_GENERATED_STEPS = 2000;

/** A routine with more registers stays in the interpreter, and its frames count as memory. */
export const MOST_FREE_REGISTERS = 200;

/** Generated code for a routine. */
export type Native = (run: Execution, closure: Closure | null, ...args: Value[]) => Value;

export interface LinkedRoutine {
  readonly definition: Routine;
  readonly program: LinkedProgram;
  readonly code: LinkedInstruction[];
  readonly handlers: LinkedHandler[];
  readonly parameterCount: number;
  readonly registerCount: number;
  /** The steps that a call pays for beforehand: every instruction once. */
  cost: number;
  /** The routine that creates it. */
  parent: LinkedRoutine | null;
  native: Native | null;
  /** The same for async runs. */
  pausable: Native | null;
}

export interface LinkedProgram {
  readonly definition: Program;
  readonly environment: Environment;
  readonly routines: LinkedRoutine[];
  /** The packages of its `jexl.import` pragmas. */
  readonly imports: readonly string[];
  /** The values of its `jexl.namespace` pragmas, by prefix. */
  readonly namespaces: ReadonlyMap<string, Value>;
  /** The prefixes of its `jexl.module` pragmas. */
  readonly modules: ReadonlySet<string>;
  /** The host's line that created it, under the option `debug`. */
  readonly createdAt: string | undefined;
}

/** A script's function, with the values that it captured. */
export class Closure extends Callable {
  constructor(
    readonly routine: LinkedRoutine,
    readonly captured: Value[],
  ) {
    super();
  }

  call(run: Run, args: readonly Value[]): Value {
    return (run as Execution).invoke(this, args);
  }

  toHost(run: Run): unknown {
    return run.toHost(this);
  }

  override get survivesHost(): boolean {
    return true;
  }
}

/** An operation found a script's function to call. The tier makes the call, so that the interpreter needs no stack. */
export class ScriptCall {
  constructor(
    readonly closure: Closure,
    readonly args: readonly Value[],
  ) {}
}
