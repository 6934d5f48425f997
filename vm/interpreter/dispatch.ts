// The interpreter's loop. It holds only fast paths, for the commonest opcodes and operands; everything else is one call
// of `step`. That keeps it small, which matters: a JavaScript engine compiles it anew whenever a case is first used.
import { Op } from '../../compiler/bytecode/opcodes.js';
import { SHORT_TEXT } from '../../runtime/budget/budget.js';
import { Cursor } from '../../runtime/collections/cursor.js';
import type { PlainObject } from '../../runtime/values/kinds.js';
import { isData, isReady } from '../../runtime/values/ready.js';
import type { Value } from '../../runtime/values/value.js';
import { Closure, type Execution, NO_DATA, Shape } from '../machine/machine.js';
import { leaveLoops } from '../operations/loops.js';
import { isAmong } from '../operations/operators.js';
import { resumePath } from '../operations/paths.js';
import { isWait } from '../operations/promises.js';
import { isIndexOf, isInherited, isOwnList, resumeProperty } from '../operations/properties.js';
import { isComparableAsIs } from '../operations/shortcuts.js';
import { resumeVariable } from '../operations/variables.js';
import { converse, enterFrom, type Frame } from './frame.js';
import { callKnownFunction } from './host-calls.js';
import { Pause } from './pause.js';
import { refuelAndJump, step } from './step.js';
import { unwind } from './unwind.js';

/** Runs `entry` until its outermost caller returns. Only a run that can suspend ever pauses. */
export function interpret(run: Execution, entry: Frame): Value | Pause {
  for (let frame: Frame | null = entry; frame !== null;) {
    try {
      return dispatch(run, entry, frame);
    } catch (thrown) {
      if (isWait(run, thrown)) return new Pause(entry.current, thrown);
      frame = unwind(run, entry.current, thrown);
    }
  }
  return null;
}

/**
 * So that an error can find its place, `entry.current` is kept up to date, and `frame.at` wherever one can arise.
 * Each case fetches its own operands: if they shared them, V8 would run every case's type tests before the switch.
 */
function dispatch(run: Execution, entry: Frame, first: Frame): Value | Pause {
  let frame = (entry.current = first);
  let { registers, at } = frame;
  // Paths often go through one object, which stays plain data until host code may have run.
  let checked = NO_DATA;
  for (;;) {
    let moved: Frame | undefined;

    // A case continues with the next instruction, or breaks with whether its test holds, or leaves the fast paths.
    fast: {
      let holds: boolean;
      switch (at.fastPath) {
        case Op.Move: {
          registers[at.a] = at.b < 0 ? at.bareB : registers[at.b];
          at = at.next;
          continue;
        }

        case Op.GetVariable: {
          frame.at = at;
          const { data } = run;
          const name = at.bareB as string;
          const raw = isInherited(name) ? undefined : data[name];
          registers[at.a] = isReady(raw) ? raw : resumeVariable(run, at, data, raw);
          at = at.next;
          continue;
        }

        case Op.GetPath: {
          frame.at = at;
          const names = at.constants as string[];
          let owner: PlainObject = run.data;
          let index = 0;
          let raw = isInherited(names[0]) ? undefined : owner[names[0]];
          while (index + 1 < names.length && typeof raw === 'object' && (raw === checked || isData(raw))) {
            const name = names[++index];
            owner = checked = raw as PlainObject;
            raw = isInherited(name) ? undefined : owner[name];
          }
          const isDone = index + 1 === names.length && isReady(raw);
          const value = isDone ? (raw as Value) : resumePath(run, at, index, owner, raw);
          registers[at.a] = value ?? null;
          at = value === undefined ? at.target : at.next;
          continue;
        }

        case Op.GetProperty: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          const name = at.bareC as string;
          frame.at = at;
          if (!(b === checked || isData(b)) || run.notes !== null || isInherited(name)) break fast;
          const raw = (checked = b as PlainObject)[name];
          registers[at.a] = isReady(raw) ? raw : resumeProperty(run, checked, name, raw);
          at = at.next;
          continue;
        }

        case Op.GetIndex: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          const c = at.c < 0 ? at.bareC : registers[at.c];
          if (!isOwnList(b) || !isIndexOf(b.items.length, c)) break fast;
          registers[at.a] = b.items[c] as Value;
          at = at.next;
          continue;
        }

        case Op.SetIndex: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          const c = at.c < 0 ? at.bareC : registers[at.c];
          if (!isOwnList(b) || !isIndexOf(b.items.length, c)) break fast;
          b.items[c] = at.a < 0 ? at.constants[0] : registers[at.a];
          at = at.next;
          continue;
        }

        case Op.CheckOwner: {
          if ((at.b < 0 ? at.bareB : registers[at.b]) === null) break fast;
          at = at.next;
          continue;
        }

        // Small integers give an integer, and a result with a fraction is a double: neither needs a box.
        case Op.Add: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          const c = at.c < 0 ? at.bareC : registers[at.c];
          if (typeof b === 'number' && typeof c === 'number') {
            if ((b | 0) === b && (c | 0) === c && !at.hasDouble) registers[at.a] = (b | 0) + (c | 0);
            else if (b + c > Math.floor(b + c)) registers[at.a] = b + c;
            else break fast;
          } else {
            if (typeof b !== 'string' || typeof c !== 'string') break fast;
            frame.at = at;
            registers[at.a] = run.join(b, c);
          }
          at = at.next;
          continue;
        }

        case Op.Subtract: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          const c = at.c < 0 ? at.bareC : registers[at.c];
          if (typeof b !== 'number' || typeof c !== 'number') break fast;
          if ((b | 0) === b && (c | 0) === c && !at.hasDouble) registers[at.a] = (b | 0) - (c | 0);
          else if (b - c > Math.floor(b - c)) registers[at.a] = b - c;
          else break fast;
          at = at.next;
          continue;
        }

        case Op.Multiply: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          const c = at.c < 0 ? at.bareC : registers[at.c];
          if (typeof b !== 'number' || typeof c !== 'number') break fast;
          const product = b * c;
          if (product > Math.floor(product)) registers[at.a] = product;
          else if ((product | 0) === product && (b | 0) === b && (c | 0) === c && !at.hasDouble)
            registers[at.a] = product | 0;
          else break fast;
          at = at.next;
          continue;
        }

        case Op.Mod: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          const c = at.c < 0 ? at.bareC : registers[at.c];
          if (typeof b !== 'number' || typeof c !== 'number' || (b | 0) !== b || (c | 0) !== c || c <= 0) break fast;
          registers[at.a] = ((b | 0) % (c | 0)) | 0;
          at = at.next;
          continue;
        }

        case Op.Increment: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          if (typeof b !== 'number' || (b | 0) !== b) break fast;
          registers[at.a] = b + 1;
          at = at.next;
          continue;
        }

        case Op.Among: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          if (!isComparableAsIs(b)) break fast;
          holds = isAmong(b, at.constants);
          break;
        }

        // NaN alone is not equal to itself, and JEXL orders it in its own way.
        case Op.Equal:
        case Op.JumpIfEqual:
        case Op.JumpIfNotEqual: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          const c = at.c < 0 ? at.bareC : registers[at.c];
          if (typeof b === 'string' && typeof c === 'string' && c.length <= SHORT_TEXT) holds = b === c;
          else if (typeof b === 'number' && typeof c === 'number' && b === b && c === c) holds = b === c;
          else break fast;
          if (at.op === Op.JumpIfNotEqual) holds = !holds;
          break;
        }

        case Op.Less:
        case Op.JumpIfLess: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          const c = at.c < 0 ? at.bareC : registers[at.c];
          if (typeof b !== 'number' || typeof c !== 'number' || b !== b || c !== c) break fast;
          holds = b < c;
          break;
        }

        case Op.LessOrEqual:
        case Op.JumpIfLessOrEqual: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          const c = at.c < 0 ? at.bareC : registers[at.c];
          if (typeof b !== 'number' || typeof c !== 'number' || b !== b || c !== c) break fast;
          holds = b <= c;
          break;
        }

        case Op.Greater:
        case Op.JumpIfGreater: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          const c = at.c < 0 ? at.bareC : registers[at.c];
          if (typeof b !== 'number' || typeof c !== 'number' || b !== b || c !== c) break fast;
          holds = b > c;
          break;
        }

        case Op.GreaterOrEqual:
        case Op.JumpIfGreaterOrEqual: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          const c = at.c < 0 ? at.bareC : registers[at.c];
          if (typeof b !== 'number' || typeof c !== 'number' || b !== b || c !== c) break fast;
          holds = b >= c;
          break;
        }

        case Op.Jump:
          if (at.leavesLoop) leaveLoops(run, frame.depth, (frame.at = at).target);
          holds = true;
          break;

        case Op.JumpIf: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          if (typeof b !== 'boolean') break fast;
          holds = b;
          break;
        }

        case Op.Logical:
        case Op.Not: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          if (typeof b !== 'boolean') break fast;
          holds = b === (at.op === Op.Logical);
          break;
        }

        case Op.JumpIfNotNull:
          holds = (at.b < 0 ? at.bareB : registers[at.b]) !== null;
          break;

        case Op.JumpIfSame:
          holds = (at.b < 0 ? at.bareB : registers[at.b]) === at.bareC;
          break;

        case Op.Next: {
          frame.at = at;
          const cursor = registers[at.b];
          const item = cursor instanceof Cursor ? cursor.next(run) : undefined;
          if (item !== undefined) registers[at.a] = item;
          holds = item !== undefined;
          break;
        }

        case Op.Call: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          if (!(b instanceof Closure)) break fast;
          frame.at = at;
          moved = enterFrom(run, b, frame);
          break fast;
        }

        case Op.CallName:
        case Op.CallNamespace: {
          frame.at = at;
          const result = callKnownFunction(run, at, registers);
          if (result === undefined) break fast;
          checked = NO_DATA;
          registers[at.a] = result;
          at = at.next;
          continue;
        }

        case Op.Return: {
          const b = at.b < 0 ? at.bareB : registers[at.b];
          const { caller } = frame;
          if (at.leavesLoop) {
            frame.at = at;
            leaveLoops(run, frame.depth, null);
          }
          if (caller === null) return b;
          run.depth = caller.depth;
          const spent = frame;
          entry.current = frame = caller;
          const { dialogue } = caller;
          if (dialogue !== null) {
            moved = converse(run, caller, dialogue, b, spent);
            if (moved !== spent || run.isOverdue) break fast;
            entry.current = frame = spent;
            checked = dialogue.plainArgument ?? NO_DATA;
            at = spent.at;
            continue;
          }
          registers = caller.registers;
          registers[caller.at.a] = b;
          at = caller.at.next;
          continue;
        }

        case Op.EndAnnotation: {
          if (frame.annotation !== null) return registers[at.a];
          at = at.next;
          continue;
        }

        default:
          break fast;
      }

      if (at.shape === Shape.Compute) {
        registers[at.a] = holds !== at.isNegated;
        at = at.next;
      } else if (holds === at.isNegated) {
        at = at.next;
      } else if ((run.fuel -= at.cost) >= 0) {
        // Only a jump backwards has a cost.
        at = at.target;
      } else {
        frame.at = at;
        moved = refuelAndJump(run, frame);
        break fast;
      }
      continue;
    }

    if (moved === undefined) {
      frame.at = at;
      moved = step(run, frame, interpret);
    }
    if (run.isOverdue && run.canSuspend) return new Pause(moved, null);
    entry.current = frame = moved;
    checked = NO_DATA;
    ({ registers, at } = moved);
  }
}
