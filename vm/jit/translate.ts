// One routine as one JavaScript function: its registers are locals, and its jumps are native control flow.
import { Op } from '../../compiler/bytecode/opcodes.js';
import { Cursor } from '../../runtime/collections/cursor.js';
import { Fault } from '../../runtime/errors/fault.js';
import { newClosure } from '../interpreter/frame.js';
import { catches, leaves, noticed } from '../interpreter/unwind.js';
import { type Execution, type LinkedRoutine, Shape } from '../machine.js';
import { INLINE_ACCESSES } from './accesses.js';
import { INLINE_CALLS, invocation } from './calls.js';
import { type Bindings, type Code, commas, js, lines, NOTHING } from './code.js';
import { INLINE_VALUES } from './operators.js';
import { register, Site } from './site.js';
import { type Region, regionsOf } from './structure.js';

/** These work on a frame's registers as a whole, which generated code does not have. */
const NEEDS_FRAME: ReadonlySet<Op> = new Set([Op.Annotate, Op.EndAnnotation, Op.Evaluate]);

/** A function expression, or undefined if the routine must stay in the interpreter. */
export function translate(routine: LinkedRoutine, bindings: Bindings, sample: Execution): Code | undefined {
  const regions = routine.code.some(({ op }) => NEEDS_FRAME.has(op)) ? undefined : regionsOf(routine);
  return regions && new Translation(routine, bindings, sample).function(regions);
}

class Translation {
  private readonly isTopLevel: boolean;

  constructor(
    private readonly routine: LinkedRoutine,
    private readonly bindings: Bindings,
    private readonly sample: Execution,
  ) {
    this.isTopLevel = routine.parent === null;
  }

  function(regions: readonly Region[]): Code {
    const { parameterCount, registerCount, cost, definition } = this.routine;
    const registers = Array.from({ length: registerCount }, (_, number) => js`${register(number)} = null`);
    const captures = definition.captures.map(({ to }, index) => js`${register(to)} = closure.captured[${index}];`);
    // An error here is the caller's, as it is when the interpreter cannot make the frame.
    const entry = this.isTopLevel
      ? js`const depth = run.depth;`
      : js`const depth = ++run.depth; if (depth > run.limits.depth) throw run.exceeded('depth');`;
    return js`function (${commas([js`run`, js`closure`, ...registers.slice(0, parameterCount)])}) {
      ${entry}
      if ((run.fuel -= ${cost}) < 0) run.refuel();
      let ${commas([js`at = 0, x, y, n`, ...registers.slice(parameterCount)])};
      ${lines(captures)}
      try {
        ${this.body(regions)}
      } catch (thrown) {
        x = ${this.bindings.of(leaves)}(run, ${this.fault}, ${this.bindings.of(this.routine)});
        ${this.exit}
        if (x === null) return null;
        throw x;
      }
    }`;
  }

  private get fault(): Code {
    return js`${this.bindings.of(noticed)}(run, thrown, ${this.bindings.of(this.routine.code)}[at], depth)`;
  }

  private get exit(): Code {
    return this.isTopLevel ? NOTHING : js`run.depth = depth - 1;`;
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
    const value = (): Code => INLINE_VALUES[fastPath]?.(site) ?? site.performed;
    switch (shape) {
      case Shape.Compute:
        return site.assign(value());
      case Shape.Branch:
        return site.jumpIf(value());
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
        return site.assign(b.code);
      case Op.CheckOwner:
        return js`if (${b.code} === null) { ${site.assignOrSkip(site.performed)} }`;
      case Op.Jump:
        return site.jump;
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
        return js`${this.exit} return ${b.code};`;
    }
  }
}

function opening({ type, start, end }: Region): Code {
  return type === 'try' ? js`try {` : type === 'loop' ? js`l${start}: for (;;) {` : js`b${end}: {`;
}
