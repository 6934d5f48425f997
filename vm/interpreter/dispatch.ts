// The interpreter's loop. It holds only fast paths, for the commonest opcodes and operands; everything else is one call
// of `step`. That keeps it small, which matters: a JavaScript engine compiles it anew whenever a case is first used.
import { Op } from '../../compiler/bytecode/opcodes.js';
import { SHORT_TEXT } from '../../runtime/run/budget.js';
import type { PlainObject } from '../../runtime/values/kinds.js';
import type { Value } from '../../runtime/values/value.js';
import { Closure, type Execution } from '../machine.js';
import { nextItem } from '../operations/control.js';
import { resumePath } from '../operations/paths.js';
import { Suspension } from '../operations/promises.js';
import { hasOwn, isData, isIndexOf, isOwnList, resumeProperty } from '../operations/properties.js';
import { isSimple, resumeVariable } from '../operations/variables.js';
import { complete, enter, type Frame } from './frame.js';
import { branch, step } from './step.js';
import { unwind } from './unwind.js';

/** An async run stopped in `frame`: for a promise, or else to give the event loop a turn. */
export class Pause {
  constructor(
    readonly frame: Frame,
    readonly suspension: Suspension | null,
  ) {}
}

/** Runs `entry` until its outermost caller returns. Only a run that can suspend ever pauses. */
export function interpret(run: Execution, entry: Frame): Value | Pause {
  for (let frame: Frame | null = entry; frame !== null;) {
    try {
      return dispatch(run, entry, frame);
    } catch (thrown) {
      if (thrown instanceof Suspension) return new Pause(entry.current, thrown);
      frame = unwind(run, entry.current, thrown);
    }
  }
  return null;
}

/** Keeps `entry.current` and each frame's `at` up to date, so that an error can find its place. */
function dispatch(run: Execution, entry: Frame, first: Frame): Value | Pause {
  let frame = (entry.current = first);
  let { registers, at } = frame;
  for (;;) {
    frame.at = at;
    const b = at.b < 0 ? at.constantB : registers[at.b];
    const c = at.c < 0 ? at.constantC : registers[at.c];
    // A case gives a value for the register a, or a condition for the jump, or neither: then it is not one for here.
    let value: Value | undefined;
    let condition: boolean | undefined;
    let moved: Frame | undefined;

    switch (at.fastPath) {
      case Op.Move:
        value = b;
        break;

      case Op.GetVariable: {
        const { data } = run;
        const raw = hasOwn(data, b as string) ? data[b as string] : undefined;
        value = isSimple(raw) ? raw : resumeVariable(run, at, raw);
        break;
      }

      case Op.GetPath: {
        const names = at.constants as string[];
        let owner: PlainObject = run.data;
        let index = 0;
        let raw: unknown;
        for (; ; owner = raw, index++) {
          raw = hasOwn(owner, names[index]) ? owner[names[index]] : undefined;
          if (index + 1 === names.length || !isData(raw)) break;
        }
        if (index + 1 === names.length && isSimple(raw)) value = raw;
        else moved = complete(run, frame, resumePath(run, at, index, owner, raw));
        break;
      }

      case Op.GetProperty:
        if (isData(b) && run.notes === null) {
          const raw = hasOwn(b, c as string) ? b[c as string] : null;
          value = isSimple(raw) ? raw : resumeProperty(run, b, c as string, raw);
        }
        break;

      case Op.GetIndex:
        if (isOwnList(b) && isIndexOf(b.items, c)) value = b.items[c] as Value;
        break;

      case Op.SetIndex:
        if (!isOwnList(b) || !isIndexOf(b.items, c)) break;
        b.items[c] = at.a < 0 ? at.constants[0] : registers[at.a];
        at = at.next;
        continue;

      case Op.CheckOwner:
        if (b !== null) condition = false;
        break;

      // Small integers give an integer, and a result with a fraction is a double: neither needs a box.
      case Op.Add:
        if (typeof b === 'number' && typeof c === 'number') {
          const sum = b + c;
          if (((b | 0) === b && (c | 0) === c) || sum > Math.floor(sum)) value = sum;
        }
        break;

      case Op.Subtract:
        if (typeof b === 'number' && typeof c === 'number') {
          const difference = b - c;
          if (((b | 0) === b && (c | 0) === c) || difference > Math.floor(difference)) value = difference;
        }
        break;

      case Op.Multiply:
        if (typeof b === 'number' && typeof c === 'number') {
          const product = b * c;
          if ((product | 0) === product && (b | 0) === b && (c | 0) === c) value = product | 0;
          else if (product > Math.floor(product)) value = product;
        }
        break;

      case Op.Mod:
        if (typeof b === 'number' && typeof c === 'number' && (b | 0) === b && (c | 0) === c && c > 0) {
          value = ((b | 0) % (c | 0)) | 0;
        }
        break;

      case Op.Increment:
        if (typeof b === 'number' && (b | 0) === b) value = b + 1;
        break;

      case Op.Jump:
        condition = true;
        break;

      case Op.JumpIf:
        if (typeof b === 'boolean') condition = b;
        break;

      case Op.JumpIfNotNull:
        condition = b !== null;
        break;

      case Op.JumpIfEqual:
        if (typeof b === 'string' && typeof c === 'string' && c.length <= SHORT_TEXT) condition = b === c;
        else if (typeof b === 'number' && typeof c === 'number' && areOrdered(b, c)) condition = b === c;
        break;

      case Op.JumpIfNotEqual:
        if (typeof b === 'string' && typeof c === 'string' && c.length <= SHORT_TEXT) condition = b !== c;
        else if (typeof b === 'number' && typeof c === 'number' && areOrdered(b, c)) condition = b !== c;
        break;

      case Op.JumpIfLess:
        if (typeof b === 'number' && typeof c === 'number' && areOrdered(b, c)) condition = b < c;
        break;

      case Op.JumpIfLessOrEqual:
        if (typeof b === 'number' && typeof c === 'number' && areOrdered(b, c)) condition = b <= c;
        break;

      case Op.JumpIfGreater:
        if (typeof b === 'number' && typeof c === 'number' && areOrdered(b, c)) condition = b > c;
        break;

      case Op.JumpIfGreaterOrEqual:
        if (typeof b === 'number' && typeof c === 'number' && areOrdered(b, c)) condition = b >= c;
        break;

      case Op.Next: {
        const item = nextItem(run, b);
        if (item !== undefined) registers[at.a] = item;
        condition = item !== undefined;
        break;
      }

      case Op.Call: {
        if (!(b instanceof Closure)) break;
        // The arguments go straight from one frame's registers to the other's.
        const { list, constants } = at;
        const count = Math.min(list.length, b.routine.parameterCount);
        moved = enter(run, b, frame);
        for (let i = 0; i < count; i++) moved.registers[i] = list[i] < 0 ? constants[i] : registers[list[i]];
        break;
      }

      case Op.Return: {
        const { caller } = frame;
        if (caller === null) return b;
        run.depth = caller.depth;
        entry.current = frame = caller;
        ({ registers, at } = caller);
        value = b;
        break;
      }

      case Op.EndAnnotation:
        if (frame.annotation !== null) return registers[at.a];
    }

    if (value !== undefined) {
      registers[at.a] = value;
      at = at.next;
      continue;
    }
    if (condition === at.isNegated) {
      at = at.next;
      continue;
    }
    if (condition !== undefined && run.fuel >= at.cost) {
      run.fuel -= at.cost;
      at = at.target;
      continue;
    }
    moved ??= condition === undefined ? step(run, frame, b, c, interpret) : branch(run, frame, true);
    if (run.isOverdue && run.canSuspend) return new Pause(moved, null);
    entry.current = frame = moved;
    ({ registers, at } = moved);
  }
}

/** NaN alone is not equal to itself, and JEXL orders it in its own way. */
function areOrdered(b: number, c: number): boolean {
  return b === b && c === c;
}
