import type { Operand } from '../../compiler/bytecode/program.js';
import type { Fold } from '../../runtime/library/method.js';
import { asDouble } from '../../runtime/numbers/boxes.js';
import type { Value } from '../../runtime/values/value.js';
import { TURN } from '../interpreter/pause.js';
import { type Environment, type LinkedInstruction, type LinkedRoutine, Shape } from '../machine/machine.js';
import { forgiverOf } from '../operations/null-operands.js';
import type { ScriptRun } from '../run/script-run.js';
import { type Bindings, type Code, commas, js, NOTHING } from './code.js';

/** An operand in generated code, with its value if that is a constant. */
export interface Term {
  readonly code: Code;
  readonly constant: Value | undefined;
  /** For a register that may hold a double without its box, the variable that says whether it does. */
  readonly mark: Code | undefined;
}

/** What a routine is generated for. */
export interface Variant {
  readonly bindings: Bindings;
  /** The run for which the code is generated, as a sample of those to come. */
  readonly sample: ScriptRun;
  /** For async runs: where it must wait, it hands its registers to the interpreter. */
  readonly pauses: boolean;
  /** Starts the run, if that is put off until an operation needs one. Until then `run` is null. */
  readonly start?: Code;
  /** The name of a function that folds a list with this routine, if there can be one. */
  readonly loopOf?: (fold: Fold, routine: LinkedRoutine) => Code | undefined;
}

const LONGEST_INLINED = 4;

export function register(number: number): Code {
  return js`r${number}`;
}

export function mark(number: number): Code {
  return js`w${number}`;
}

/** The value of a term, in its box if it needs one. */
export function boxed({ code, mark }: Term, bindings: Bindings): Code {
  return mark === undefined ? code : js`(${mark} ? ${bindings.of(asDouble)}(${code}) : ${code})`;
}

/**
 * One instruction as its translation sees it. Generated code has these names in scope: `run`; the registers `r0`… and
 * their marks `w0`…; `at`, the index of the instruction for any error; `depth`; `checked`, the last object that a
 * path found to be plain data since any call; and `x`, `y`, `z` and `n`, free for each instruction's own use.
 */
export class Site {
  readonly a: Code;
  readonly b: Term;
  readonly c: Term;
  readonly list: readonly Term[];

  constructor(
    readonly instruction: LinkedInstruction,
    readonly variant: Variant,
    /** The registers that may be marked as it starts. */
    private readonly marked: ReadonlySet<number>,
  ) {
    const { a, b, c, constantB, constantC, list, constants } = instruction;
    this.a = register(a);
    this.b = this.term(b, constantB);
    this.c = this.term(c, constantC);
    this.list = list.map((operand, index) => this.term(operand, constants[index]));
  }

  /** Refers to one of the engine's own functions, classes or objects, or to a constant. */
  use(value: unknown): Code {
    return this.variant.bindings.of(value);
  }

  get environment(): Environment {
    return this.instruction.routine.program.environment;
  }

  /** A short function is left without the paths that seldom pay, so that V8 may inline it. */
  get isInLongRoutine(): boolean {
    return this.instruction.routine.code.length > LONGEST_INLINED;
  }

  get self(): Code {
    return this.use(this.instruction);
  }

  get run(): Code {
    const { start } = this.variant;
    return start === undefined ? js`run` : js`(run ??= ${start})`;
  }

  /** A condition on the run that holds for one that has not started. */
  ofRun(condition: Code): Code {
    return this.variant.start === undefined ? condition : js`(run === null || ${condition})`;
  }

  /** Whether what the host's containers hold is all there is to know about them. */
  get hasNoNotes(): Code {
    return this.ofRun(js`run.notes === null`);
  }

  get settings(): Code {
    return this.variant.start === undefined ? js`run.settings` : js`(run ?? ${this.use(this.environment)}).settings`;
  }

  /** The context, if its own properties can be read as they stand; else NO_DATA. */
  get data(): Code {
    return this.variant.start === undefined ? js`run.data` : js`(run === null ? context : run.data)`;
  }

  get values(): Code {
    return js`[${commas(this.list.map(({ code }) => code))}]`;
  }

  /** Calls the instruction's operation. */
  get performed(): Code {
    const { instruction, run, self, variant } = this;
    const [b, c] = [this.b, this.c].map((term) => boxed(term, variant.bindings));
    const hasList = instruction.shape === Shape.Invoke || instruction.shape === Shape.Effect;
    return js`${this.use(instruction.perform)}(${run}, ${self}, ${b}, ${c}${hasList ? js`, ${this.values}` : NOTHING})`;
  }

  /** Goes to the target, paying for a jump backwards. */
  get jump(): Code {
    const { index, target, cost } = this.instruction;
    if (target.index > index) return js`break b${target.index};`;
    return js`{ if ((run.fuel -= ${cost}) < 0) { run.refuel(); ${this.yieldAt(target.index)} } continue l${target.index}; }`;
  }

  /** Gives the event loop its turn if that is due. The interpreter then goes on at `index`. */
  yieldAt(index: number): Code {
    if (!this.variant.pauses) return NOTHING;
    return js`if (run?.isOverdue) { at = ${index}; throw ${this.use(TURN)}; }`;
  }

  jumpIf(condition: Code): Code {
    return js`if (${this.instruction.isNegated ? js`!` : js``}(${condition})) ${this.jump}`;
  }

  assign(value: Code): Code {
    return js`${this.a} = ${this.instruction.isNegated ? js`!` : js``}(${value});`;
  }

  /** For an outcome that may be "skip". */
  assignOrSkip(outcome: Code): Code {
    return js`if ((x = ${outcome}) === undefined) { ${this.a} = null; ${this.jump} } ${this.a} = x;`;
  }

  /** Assigns the value of an instruction of the shape Compute, or acts on that of a Branch. */
  private conclude(value: Code): Code {
    return this.instruction.shape === Shape.Branch ? this.jumpIf(value) : this.assign(value);
  }

  /** The same, for a value that may read the mark of the register that it replaces. */
  concluding(value: Code): Code {
    return js`${this.conclude(value)} ${this.unmark()}`;
  }

  /** The same for what its operation gives, which may be that a null operand is forgiven. */
  get slowly(): Code {
    const forgiver = forgiverOf(this.instruction);
    if (forgiver === undefined) return this.concluding(this.performed);
    const forgiven = js`${this.unmark(forgiver.register)} ${register(forgiver.register)} = null; break b${forgiver.target.index};`;
    return js`if ((x = ${this.performed}) === undefined) { ${forgiven} } ${this.unmark()} ${this.conclude(js`x`)}`;
  }

  /** Goes with a new value for a register: by default, that of the instruction's result. */
  unmark(number = this.instruction.shape === Shape.Branch ? -1 : this.instruction.a): Code {
    return this.marked.has(number) ? js`${mark(number)} = false;` : NOTHING;
  }

  private term(operand: Operand, constant: Value): Term {
    if (operand < 0) return { code: constant === null ? js`null` : this.use(constant), constant, mark: undefined };
    return { code: register(operand), constant: undefined, mark: this.marked.has(operand) ? mark(operand) : undefined };
  }
}
