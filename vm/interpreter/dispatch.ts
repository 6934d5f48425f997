// The interpreter. Most opcodes have no case of their own here: they share the case of their shape, which calls their
// operation. An opcode's own case is a fast path for the commonest operands, and calls the operation for the rest.
import { Op } from '../../compiler/bytecode/opcodes.js';
import { SHORT_TEXT } from '../../runtime/run/budget.js';
import type { PlainObject } from '../../runtime/values/kinds.js';
import type { Value } from '../../runtime/values/value.js';
import { Closure, type Execution, type Outcome, ScriptCall, Shape } from '../machine.js';
import { nextItem } from '../operations/control.js';
import { resumePath } from '../operations/paths.js';
import { awaited, Suspension } from '../operations/promises.js';
import { isData, isIndexOf, isOwnList, readDirectly, writeDirectly } from '../operations/properties.js';
import { isSimple, resumeVariable } from '../operations/variables.js';
import { processAnnotation, processesAnnotations } from './annotations.js';
import { complete, enter, type Frame, gather, newClosure } from './frame.js';
import { unwind } from './unwind.js';

/** The opcodes with a fast path below. Those of the shape Control have a case too. */
export const HAS_OWN_CASE: ReadonlySet<Op> = new Set([
  ...[Op.GetVariable, Op.GetPath, Op.GetProperty, Op.GetIndex, Op.SetIndex, Op.Call],
  ...[Op.Add, Op.Subtract, Op.Multiply, Op.Mod, Op.Increment],
  ...[Op.JumpIf, Op.JumpIfEqual, Op.JumpIfLess, Op.JumpIfLessOrEqual, Op.JumpIfGreater, Op.JumpIfGreaterOrEqual],
]);

/** An async run stopped in `frame`: for a promise, or else to give the event loop a turn. */
export class Pause {
  constructor(
    readonly frame: Frame,
    readonly suspension: Suspension | null,
  ) {}
}

const NO_VALUES: Value[] = [];
const { hasOwn } = Object;

/** Runs `entry` until its outermost caller returns. Only a run that can suspend ever pauses. */
export function interpret(run: Execution, entry: Frame): Value | Pause {
  let frame = entry;
  let registers = frame.registers;
  let at = frame.at;
  for (;;) {
    try {
      for (;;) {
        const b = at.b < 0 ? at.constantB : registers[at.b];
        const c = at.c < 0 ? at.constantC : registers[at.c];
        let outcome: Outcome;
        // A case continues, or breaks: out of the switch with whether it branches, or out of `branch` with an outcome.
        branch: {
          switch (at.dispatch) {
            case Op.Move:
              registers[at.a] = b;
              at = at.next;
              continue;

            case Op.GetVariable: {
              const { data } = run;
              const raw = hasOwn(data, b as string) ? data[b as string] : undefined;
              registers[at.a] = isSimple(raw) ? raw : resumeVariable(run, at, raw);
              at = at.next;
              continue;
            }

            case Op.GetPath: {
              const names = at.constants as string[];
              let owner: PlainObject = run.data;
              let index = 0;
              let raw = hasOwn(owner, names[0]) ? owner[names[0]] : undefined;
              while (index + 1 < names.length && isData(raw)) {
                owner = raw;
                raw = hasOwn(owner, names[++index]) ? owner[names[index]] : undefined;
              }
              if (index + 1 === names.length && isSimple(raw)) {
                registers[at.a] = raw;
                at = at.next;
                continue;
              }
              outcome = resumePath(run, at, index, owner, raw);
              break branch;
            }

            case Op.GetProperty:
              if (isData(b) && run.notes === null) {
                const raw = hasOwn(b, c as string) ? b[c as string] : null;
                registers[at.a] = isSimple(raw) ? raw : awaited(run, run.read(b, c, raw));
                at = at.next;
                continue;
              }
              outcome = at.perform(run, at, b, c, NO_VALUES);
              break branch;

            case Op.GetIndex:
              if (isOwnList(b) && isIndexOf(b.items, c)) {
                registers[at.a] = b.items[c] as Value;
                at = at.next;
                continue;
              }
              outcome = readDirectly(run, b, c);
              outcome = outcome === undefined ? at.perform(run, at, b, c, NO_VALUES) : awaited(run, outcome);
              break branch;

            case Op.SetIndex: {
              const value = at.a < 0 ? at.constants[0] : registers[at.a];
              if (!writeDirectly(run, b, c, value)) at.perform(run, at, b, c, [value]);
              at = at.next;
              continue;
            }

            case Op.CheckOwner:
              if (b !== null) {
                at = at.next;
                continue;
              }
              outcome = at.perform(run, at, b, c, NO_VALUES);
              break branch;

            // Small integers give an integer, and a result with a fraction is a double: neither needs a box.
            case Op.Add:
              if (typeof b === 'number' && typeof c === 'number') {
                const sum = b + c;
                if (((b | 0) === b && (c | 0) === c) || sum > Math.floor(sum)) {
                  registers[at.a] = sum;
                  at = at.next;
                  continue;
                }
              }
              registers[at.a] = at.perform(run, at, b, c, NO_VALUES) as Value;
              at = at.next;
              continue;

            case Op.Subtract:
              if (typeof b === 'number' && typeof c === 'number') {
                const difference = b - c;
                if (((b | 0) === b && (c | 0) === c) || difference > Math.floor(difference)) {
                  registers[at.a] = difference;
                  at = at.next;
                  continue;
                }
              }
              registers[at.a] = at.perform(run, at, b, c, NO_VALUES) as Value;
              at = at.next;
              continue;

            case Op.Multiply:
              if (typeof b === 'number' && typeof c === 'number') {
                const product = b * c;
                const isSmall = (product | 0) === product && (b | 0) === b && (c | 0) === c;
                if (isSmall || product > Math.floor(product)) {
                  registers[at.a] = isSmall ? product | 0 : product;
                  at = at.next;
                  continue;
                }
              }
              registers[at.a] = at.perform(run, at, b, c, NO_VALUES) as Value;
              at = at.next;
              continue;

            case Op.Mod:
              if (typeof b === 'number' && typeof c === 'number' && (b | 0) === b && (c | 0) === c && c > 0) {
                registers[at.a] = ((b | 0) % (c | 0)) | 0;
              } else {
                registers[at.a] = at.perform(run, at, b, c, NO_VALUES) as Value;
              }
              at = at.next;
              continue;

            case Op.Increment:
              registers[at.a] =
                typeof b === 'number' && (b | 0) === b ? b + 1 : (at.perform(run, at, b, c, NO_VALUES) as Value);
              at = at.next;
              continue;

            case Op.Jump:
              outcome = true;
              break;

            case Op.JumpIf:
              outcome = typeof b === 'boolean' ? b : at.perform(run, at, b, c, NO_VALUES);
              break;

            case Op.JumpIfNotNull:
              outcome = b !== null;
              break;

            case Op.JumpIfEqual:
              if (typeof c === 'string' && typeof b === 'string' && c.length <= SHORT_TEXT) outcome = b === c;
              else
                outcome =
                  typeof b === 'number' && typeof c === 'number' && b === b
                    ? b === c
                    : at.perform(run, at, b, c, NO_VALUES);
              break;

            // NaN alone is not equal to itself, and JEXL orders it in its own way.
            case Op.JumpIfLess:
              outcome =
                typeof b === 'number' && typeof c === 'number' && b === b && c === c
                  ? b < c
                  : at.perform(run, at, b, c, NO_VALUES);
              break;

            case Op.JumpIfLessOrEqual:
              outcome =
                typeof b === 'number' && typeof c === 'number' && b === b && c === c
                  ? b <= c
                  : at.perform(run, at, b, c, NO_VALUES);
              break;

            case Op.JumpIfGreater:
              outcome =
                typeof b === 'number' && typeof c === 'number' && b === b && c === c
                  ? b > c
                  : at.perform(run, at, b, c, NO_VALUES);
              break;

            case Op.JumpIfGreaterOrEqual:
              outcome =
                typeof b === 'number' && typeof c === 'number' && b === b && c === c
                  ? b >= c
                  : at.perform(run, at, b, c, NO_VALUES);
              break;

            case Op.Next: {
              const item = nextItem(run, b);
              if (item !== undefined) registers[at.a] = item;
              outcome = item !== undefined;
              break;
            }

            case Op.Closure: {
              const routine = at.routine.program.routines[b as number];
              const captured: Value[] = [];
              for (const { from } of routine.definition.captures) captured.push(registers[from]);
              registers[at.a] = newClosure(run, routine, captured);
              at = at.next;
              continue;
            }

            case Op.Call: {
              if (!(b instanceof Closure) || run.isOverdue) {
                outcome = at.perform(run, at, b, c, gather(at, registers));
                break branch;
              }
              // The arguments go straight from one frame's registers to the other's.
              const { list, constants } = at;
              frame.at = at;
              frame = enter(run, b, frame);
              const count = Math.min(list.length, b.routine.parameterCount);
              for (let i = 0; i < count; i++) frame.registers[i] = list[i] < 0 ? constants[i] : registers[list[i]];
              ({ registers, at } = frame);
              continue;
            }

            case Op.Return: {
              const { caller } = frame;
              if (caller === null) return b;
              run.depth = caller.depth;
              frame = caller;
              registers = caller.registers;
              registers[caller.at.a] = b;
              at = caller.at.next;
              continue;
            }

            case Op.Annotate:
              if (processesAnnotations(run)) {
                registers[at.a] = processAnnotation(run, frame, at, (inner) => interpret(run, inner));
                at = at.target;
              } else {
                at = at.next;
              }
              continue;

            case Op.EndAnnotation:
              if (frame.annotation !== null) return registers[at.a];
              at = at.next;
              continue;

            case Op.Evaluate:
              outcome = at.perform(run, at, b, c, registers.slice(0, at.routine.definition.locals.length));
              break branch;

            case Shape.Compute:
              outcome = at.perform(run, at, b, c, NO_VALUES);
              if (at.isNegated) outcome = !outcome;
              break branch;

            case Shape.Access:
              outcome = at.perform(run, at, b, c, NO_VALUES);
              break branch;

            case Shape.Invoke:
              outcome = at.perform(run, at, b, c, gather(at, registers));
              break branch;

            case Shape.Effect:
              at.perform(run, at, b, c, gather(at, registers));
              at = at.next;
              continue;

            case Shape.Branch:
              outcome = at.perform(run, at, b, c, NO_VALUES);
              break;
          }

          if (outcome === at.isNegated) {
            at = at.next;
            continue;
          }
          // Only a jump backwards has a cost.
          if ((run.fuel -= at.cost) >= 0) {
            at = at.target;
            continue;
          }
          run.refuel();
          frame.at = at = at.target;
          if (run.isOverdue && run.canSuspend) return new Pause(frame, null);
          continue;
        }

        if (outcome !== undefined && !(outcome instanceof ScriptCall) && !run.isOverdue) {
          registers[at.a] = outcome;
          at = at.next;
          continue;
        }
        frame.at = at;
        frame = complete(run, frame, outcome);
        if (run.isOverdue && run.canSuspend) return new Pause(frame, null);
        ({ registers, at } = frame);
      }
    } catch (thrown) {
      frame.at = at;
      if (thrown instanceof Suspension) return new Pause(frame, thrown);
      const resumed = unwind(run, frame, thrown);
      if (resumed === null) return null;
      frame = resumed;
      ({ registers, at } = frame);
    }
  }
}
