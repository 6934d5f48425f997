// One routine as JavaScript statements: its registers are locals, and its jumps are native control flow.
import { Op } from '../../compiler/bytecode/opcodes.js';
import { Fault } from '../../runtime/errors/fault.js';
import { asDouble, unboxed } from '../../runtime/numbers/boxes.js';
import { newClosure, newFrame } from '../interpreter/frame.js';
import { isPausing, pauseIn } from '../interpreter/pause.js';
import { catches, leaves, noticed } from '../interpreter/unwind.js';
import { type Execution, type LinkedInstruction, type LinkedRoutine, NO_DATA, Shape } from '../machine/machine.js';
import { leaveLoops } from '../operations/loops.js';
import { INLINE_ACCESSES, nextItem } from './accesses.js';
import { INLINE_CALLS, invocation } from './calls.js';
import { type Code, commas, js, lines, NOTHING } from './code.js';
import { boxedBefore, heedsMarks, markedRegisters, resultRegister } from './doubles.js';
import { INLINE_OPERATORS } from './operators.js';
import { boxed, mark, register, Site, type Variant } from './site.js';
import { type Region, regionsOf } from './structure.js';

/** These work on a frame's registers as a whole, which generated code does not have. */
const NEEDS_FRAME: ReadonlySet<Op> = new Set([Op.Annotate, Op.EndAnnotation, Op.Evaluate]);

/** How a routine ends, which differs between a call and a whole run. */
export interface Endings {
  /** Whether the result goes to the host, for which a double needs no box. */
  readonly isForHost: boolean;
  /** Takes the Pause of a run that must wait. */
  readonly pause: (pause: Code) => Code;
  /** Takes the arguments of `escapes`, for what no handler took. */
  readonly failure: (args: Code) => Code;
}

/** Undefined if the routine must stay in the interpreter. */
export function plan(routine: LinkedRoutine): Region[] | undefined {
  return routine.code.some(({ op }) => NEEDS_FRAME.has(op)) ? undefined : regionsOf(routine);
}

/** Registers that start as null, as parameters or as declarations. */
export function nullRegisters(from: number, to: number): Code[] {
  return Array.from({ length: to - from }, (_, index) => js`${register(from + index)} = null`);
}

/** Null if the option `silent` takes what was thrown at an instruction; else the fault that goes on. */
export function escapes(
  run: Execution,
  thrown: unknown,
  routine: LinkedRoutine,
  at: number,
  depth: number,
): Fault | null {
  return leaves(run, noticed(run, thrown, routine.code[at], depth), routine);
}

function rethrow(run: Execution, thrown: unknown, routine: LinkedRoutine, at: number, depth: number): null {
  const fault = escapes(run, thrown, routine, at, depth);
  if (fault === null) return null;
  if (routine.parent !== null) run.depth = depth - 1;
  throw fault;
}

/** The statements of a routine whose errors and pauses go to a caller. */
export function callBody(routine: LinkedRoutine, regions: readonly Region[], variant: Variant, checked?: Code): Code {
  const endings: Endings = {
    isForHost: false,
    pause: (pause) => js`throw ${pause};`,
    failure: (args) => js`x = ${variant.bindings.of(rethrow)}(${args});`,
  };
  return new Translation(routine, variant, endings).statements(regions, checked);
}

export class Translation {
  private readonly marked: readonly ReadonlySet<number>[];
  private readonly everMarked: ReadonlySet<number>;

  constructor(
    private readonly routine: LinkedRoutine,
    private readonly variant: Variant,
    private readonly endings: Endings,
  ) {
    this.marked = markedRegisters(routine);
    this.everMarked = new Set(this.marked.flatMap((registers) => [...registers]));
  }

  /** Statements that leave its value in `x`. They need `run`, `depth`, `closure` if it captures, `x` and the parameters. */
  statements(regions: readonly Region[], checked = this.variant.bindings.of(NO_DATA)): Code {
    const { routine, variant, endings } = this;
    const { parameterCount, registerCount, definition, code } = routine;
    const { bindings, start } = variant;
    const marks = [...this.everMarked].map((number) => js`${mark(number)} = false`);
    const captures = definition.captures.map(({ to }, index) => js`${register(to)} = closure.captured[${index}];`);
    return js`let ${commas([js`at = 0, y, z, n, checked = ${checked}`, ...nullRegisters(parameterCount, registerCount), ...marks])};
      ${lines(captures)}
      done: try {
        ${routine.parent === null ? NOTHING : new Site(code[0], variant, new Set()).yieldAt(0)}
        ${this.body(regions)}
      } catch (thrown) {
        ${start === undefined ? NOTHING : js`run ??= ${start};`}
        ${this.onWait(() => endings.pause(this.pause))}
        ${endings.failure(js`run, thrown, ${bindings.of(routine)}, at, depth`)}
      }`;
  }

  private get place(): Code {
    return js`${this.variant.bindings.of(this.routine.code)}[at]`;
  }

  private get fault(): Code {
    return js`${this.variant.bindings.of(noticed)}(run, thrown, ${this.place}, depth)`;
  }

  /** The way back to the interpreter: this call's frame joins those of its callees. */
  private get pause(): Code {
    const { bindings } = this.variant;
    const values = Array.from({ length: this.routine.registerCount }, (_, number) =>
      boxed(
        { code: register(number), constant: undefined, mark: this.everMarked.has(number) ? mark(number) : undefined },
        bindings,
      ),
    );
    return js`${bindings.of(pauseIn)}(${bindings.of(newFrame)}([${commas(values)}], ${this.place}, null, depth), thrown)`;
  }

  private onWait(action: () => Code): Code {
    const { pauses, bindings } = this.variant;
    return pauses ? js`if (${bindings.of(isPausing)}(run, thrown)) { ${action()} }` : NOTHING;
  }

  private body(regions: readonly Region[]): Code {
    const parts: Code[] = [];
    const open: Region[] = [];
    let next = 0;
    for (const instruction of this.routine.code) {
      const { index } = instruction;
      for (; regions[next]?.start === index; next++) parts.push(opening(open[open.push(regions[next]) - 1]));
      parts.push(js`at = ${index}; ${this.instruction(instruction)}`);
      while (open[open.length - 1]?.end === index + 1) parts.push(this.closing(open.pop()!));
    }
    return lines(parts);
  }

  private closing(region: Region): Code {
    if (region.type !== 'try') return region.type === 'loop' ? js`break; }` : js`}`;
    const { bindings, start } = this.variant;
    const { handler } = region;
    return js`} catch (thrown) {
      ${start === undefined ? NOTHING : js`run ??= ${start};`}
      ${this.onWait(() => js`throw thrown;`)}
      x = ${bindings.of(catches)}(run, ${this.fault}, ${bindings.of(handler)}, ${bindings.of(this.routine)});
      if (x instanceof ${bindings.of(Fault)}) throw x;
      ${register(handler.register)} = x;
      ${this.everMarked.has(handler.register) ? js`${mark(handler.register)} = false;` : NOTHING}
      break b${handler.target.index};
    }`;
  }

  private instruction(instruction: LinkedInstruction): Code {
    const { variant } = this;
    const marked = new Set(this.marked[instruction.index]);
    if (heedsMarks(instruction)) return this.statement(new Site(instruction, variant, marked));
    const before = boxedBefore(instruction, marked).map((number) => {
      marked.delete(number);
      return js`if (${mark(number)}) { ${register(number)} = ${variant.bindings.of(asDouble)}(${register(number)}); ${mark(number)} = false; }`;
    });
    const result = resultRegister(instruction) ?? -1;
    const unmark = marked.delete(result) ? js`${mark(result)} = false;` : NOTHING;
    const site = new Site(instruction, variant, marked);
    // Host calls may take long, and need no loop to be many.
    const turn =
      instruction.shape === Shape.Invoke
        ? js`checked = ${site.use(NO_DATA)}; ${site.yieldAt(instruction.index)}`
        : NOTHING;
    return js`${turn} ${lines(before)} ${unmark} ${this.statement(site)}`;
  }

  private statement(site: Site): Code {
    const { fastPath, shape } = site.instruction;
    const inline = (INLINE_OPERATORS[fastPath] ?? INLINE_ACCESSES[fastPath] ?? INLINE_CALLS[fastPath])?.(site);
    if (inline !== undefined) return inline;
    switch (shape) {
      case Shape.Compute:
      case Shape.Branch:
        return site.slowly;
      case Shape.Access:
        return site.assignOrSkip(site.performed);
      case Shape.Invoke:
        return invocation(site);
      case Shape.Effect:
        return js`${site.performed};`;
      case Shape.Control:
        return this.control(site);
    }
  }

  private control(site: Site): Code {
    const { a, b, instruction } = site;
    switch (instruction.op) {
      case Op.Move:
        return move(site);
      case Op.CheckOwner:
        return js`if (${b.code} === null) { ${site.assignOrSkip(site.performed)} }`;
      case Op.Jump:
        return js`${leaving(site, site.use(instruction.target))} ${site.jump}`;
      case Op.JumpIfNotNull:
        return site.jumpIf(js`${b.code} !== null`);
      case Op.Next:
        return js`${nextItem(site)} if (x !== undefined) ${a} = x; ${site.jumpIf(js`x !== undefined`)}`;
      case Op.Closure: {
        const routine = this.routine.program.routines[instruction.constantB as number];
        const captured = commas(routine.definition.captures.map(({ from }) => register(from)));
        return site.assign(js`${site.use(newClosure)}(${site.run}, ${site.use(routine)}, [${captured}])`);
      }
      default: {
        const result = this.endings.isForHost ? b.code : boxed(b, this.variant.bindings);
        return js`${leaving(site, js`null`)} x = ${result}; break done;`;
      }
    }
  }
}

function move(site: Site): Code {
  const { a, b, instruction } = site;
  const number = unboxed(b.constant);
  if (number !== b.constant) return js`${a} = ${site.use(number)}; ${mark(instruction.a)} = true;`;
  return js`${a} = ${b.code}; ${b.mark === undefined ? site.unmark() : js`${mark(instruction.a)} = ${b.mark};`}`;
}

function leaving(site: Site, target: Code): Code {
  if (!site.instruction.leavesLoop) return NOTHING;
  return js`if (run?.loops) ${site.use(leaveLoops)}(run, depth, ${target});`;
}

function opening({ type, start, end }: Region): Code {
  return type === 'try' ? js`try {` : type === 'loop' ? js`l${start}: for (;;) {` : js`b${end}: {`;
}
