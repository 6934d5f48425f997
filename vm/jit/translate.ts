// One routine as one JavaScript function: its registers are locals, and its jumps are native control flow.
import { Op } from '../../compiler/bytecode/opcodes.js';
import { Cursor } from '../../runtime/collections/cursor.js';
import { Fault } from '../../runtime/errors/fault.js';
import { newClosure } from '../interpreter/frame.js';
import { catches, leaves, noticed } from '../interpreter/unwind.js';
import { type Execution, type LinkedRoutine, Shape } from '../machine/machine.js';
import { leaveLoops } from '../operations/loops.js';
import { forgiverOf } from '../operations/null-operands.js';
import { INLINE_ACCESSES } from './accesses.js';
import { INLINE_CALLS, invocation } from './calls.js';
import { type Bindings, type Code, commas, js, lines, NOTHING } from './code.js';
import { INLINE_VALUES } from './operators.js';
import { register, Site } from './site.js';
import { type Region, regionsOf } from './structure.js';

/** These work on a frame's registers as a whole, which generated code does not have. */
const NEEDS_FRAME: ReadonlySet<Op> = new Set([Op.Annotate, Op.EndAnnotation, Op.Evaluate]);

/**
 * Statements that pay for the routine and run it, and leave its value in `x`; or undefined if it must stay in the
 * interpreter. They need `run`, `depth`, `closure` if it captures, `x` and the parameters.
 */
export function translate(routine: LinkedRoutine, bindings: Bindings, sample: Execution): Code | undefined {
  const regions = routine.code.some(({ op }) => NEEDS_FRAME.has(op)) ? undefined : regionsOf(routine);
  return regions && new Translation(routine, bindings, sample).whole(regions);
}

/** Registers that start as null, as parameters or as declarations. */
export function nullRegisters(from: number, to: number): Code[] {
  return Array.from({ length: to - from }, (_, index) => js`${register(from + index)} = null`);
}

class Translation {
  constructor(
    private readonly routine: LinkedRoutine,
    private readonly bindings: Bindings,
    private readonly sample: Execution,
  ) {}

  whole(regions: readonly Region[]): Code {
    const { routine, bindings } = this;
    const { parameterCount, registerCount, cost, definition } = routine;
    const captures = definition.captures.map(({ to }, index) => js`${register(to)} = closure.captured[${index}];`);
    // An error in paying is the caller's, as it is when the interpreter cannot make the frame.
    return js`if ((run.fuel -= ${cost}) < 0) run.refuel();
      let ${commas([js`at = 0, y, n`, ...nullRegisters(parameterCount, registerCount)])};
      ${lines(captures)}
      done: try {
        ${this.body(regions)}
      } catch (thrown) {
        x = ${bindings.of(leaves)}(run, ${this.fault}, ${bindings.of(routine)});
        if (x !== null) { ${routine.parent === null ? NOTHING : js`run.depth = depth - 1;`} throw x; }
      }`;
  }

  private get fault(): Code {
    return js`${this.bindings.of(noticed)}(run, thrown, ${this.bindings.of(this.routine.code)}[at], depth)`;
  }

  private body(regions: readonly Region[]): Code {
    const parts: Code[] = [];
    const open: Region[] = [];
    let next = 0;
    for (const instruction of this.routine.code) {
      const { index } = instruction;
      for (; regions[next]?.start === index; next++) parts.push(opening(open[open.push(regions[next]) - 1]));
      parts.push(js`at = ${index}; ${this.statement(new Site(instruction, this.bindings, this.sample))}`);
      while (open[open.length - 1]?.end === index + 1) parts.push(this.closing(open.pop()!));
    }
    return lines(parts);
  }

  private closing(region: Region): Code {
    if (region.type !== 'try') return region.type === 'loop' ? js`break; }` : js`}`;
    const { bindings, routine } = this;
    const { handler } = region;
    return js`} catch (thrown) {
      x = ${bindings.of(catches)}(run, ${this.fault}, ${bindings.of(handler)}, ${bindings.of(routine)});
      if (x instanceof ${bindings.of(Fault)}) throw x;
      ${register(handler.register)} = x;
      break b${handler.target.index};
    }`;
  }

  private statement(site: Site): Code {
    const { fastPath, shape } = site.instruction;
    const inline = (INLINE_ACCESSES[fastPath] ?? INLINE_CALLS[fastPath])?.(site);
    if (inline !== undefined) return inline;
    switch (shape) {
      case Shape.Compute:
        return this.withValue(site, (value) => site.assign(value));
      case Shape.Branch:
        return this.withValue(site, (value) => site.jumpIf(value));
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

  private withValue(site: Site, use: (value: Code) => Code): Code {
    const value = INLINE_VALUES[site.instruction.fastPath]?.(site) ?? site.performed;
    const forgiver = forgiverOf(site.instruction);
    if (forgiver === undefined) return use(value);
    const forgiven = js`${register(forgiver.register)} = null; break b${forgiver.target.index};`;
    return js`if ((x = ${value}) === undefined) { ${forgiven} } ${use(js`x`)}`;
  }

  private control(site: Site): Code {
    const { a, b, instruction } = site;
    switch (instruction.op) {
      case Op.Move:
        return site.assign(b.code);
      case Op.CheckOwner:
        return js`if (${b.code} === null) { ${site.assignOrSkip(site.performed)} }`;
      case Op.Jump:
        return js`${leaving(site, site.use(instruction.target))} ${site.jump}`;
      case Op.JumpIfNotNull:
        return site.jumpIf(js`${b.code} !== null`);
      case Op.Next:
        return js`x = ${b.code} instanceof ${site.use(Cursor)} ? ${b.code}.next(run) : undefined;
        if (x !== undefined) ${a} = x;
        ${site.jumpIf(js`x !== undefined`)}`;
      case Op.Closure: {
        const routine = this.routine.program.routines[instruction.constantB as number];
        const captured = commas(routine.definition.captures.map(({ from }) => register(from)));
        return site.assign(js`${site.use(newClosure)}(run, ${site.use(routine)}, [${captured}])`);
      }
      default:
        return js`${leaving(site, js`null`)} x = ${b.code}; break done;`;
    }
  }
}

function leaving(site: Site, target: Code): Code {
  if (!site.instruction.leavesLoop) return NOTHING;
  return js`if (run.loops !== null) ${site.use(leaveLoops)}(run, depth, ${target});`;
}

function opening({ type, start, end }: Region): Code {
  return type === 'try' ? js`try {` : type === 'loop' ? js`l${start}: for (;;) {` : js`b${end}: {`;
}
