import type { Operand } from '../../compiler/bytecode/program.js';
import type { Value } from '../../runtime/values/value.js';
import type { Execution, LinkedInstruction } from '../machine/machine.js';
import { type Bindings, type Code, commas, js } from './code.js';

/** An operand in generated code, with its value if that is a constant. */
export interface Term {
  readonly code: Code;
  readonly constant: Value | undefined;
}

export function register(number: number): Code {
  return js`r${number}`;
}

/**
 * One instruction as its translation sees it. Generated code has these names in scope: `run`; the registers `r0`…;
 * `at`, the index of the instruction for any error; `depth`; and `x`, `y` and `n`, free for each instruction's own use.
 */
export class Site {
  readonly a: Code;
  readonly b: Term;
  readonly c: Term;
  readonly list: readonly Term[];

  constructor(
    readonly instruction: LinkedInstruction,
    readonly bindings: Bindings,
    /** The run for which the code is generated, as a sample of those to come. */
    readonly sample: Execution,
  ) {
    const { a, b, c, constantB, constantC, list, constants } = instruction;
    this.a = register(a);
    this.b = this.term(b, constantB);
    this.c = this.term(c, constantC);
    this.list = list.map((operand, index) => this.term(operand, constants[index]));
  }

  /** Refers to one of the engine's own functions, classes or objects, or to a constant. */
  use(value: unknown): Code {
    return this.bindings.of(value);
  }

  get self(): Code {
    return this.use(this.instruction);
  }

  get values(): Code {
    return js`[${commas(this.list.map(({ code }) => code))}]`;
  }

  /** Calls the instruction's operation. */
  get performed(): Code {
    const { instruction, self, b, c } = this;
    return js`${this.use(instruction.perform)}(run, ${self}, ${b.code}, ${c.code}, ${this.values})`;
  }

  /** Goes to the target, paying for a jump backwards. */
  get jump(): Code {
    const { index, target, cost } = this.instruction;
    if (target.index > index) return js`break b${target.index};`;
    return js`{ if ((run.fuel -= ${cost}) < 0) run.refuel(); continue l${target.index}; }`;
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

  private term(operand: Operand, constant: Value): Term {
    if (operand >= 0) return { code: register(operand), constant: undefined };
    return { code: constant === null ? js`null` : this.use(constant), constant };
  }
}
