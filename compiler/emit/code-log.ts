// A short source can compile to a million instructions. They stay packed, at a third of the size of objects and out of
// the collector's way, until something reads them. By then the tree is garbage.
import {
  type Capture,
  type Handler,
  type Instruction,
  NO_OPERANDS,
  type Operand,
  type Routine,
} from '../bytecode/program.js';
import { trimmed } from '../syntax/tree.js';

const PAGE_BITS = 12;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** Stands for an opcode where a routine starts. The number after it says where the routine ends. */
const ROUTINE_MARK = -1;

/** The instructions of a program as numbers, with those of each routine inside those of the one that creates it. */
export class CodeLog {
  private length = 0;
  private readonly fullPages: Int32Array[] = [];
  /** A plain array, since a typed one takes longer to make than a short rule takes to emit. */
  private readonly lastPage: number[] = [];

  /** Gives a place for `closeRoutine` and `unpack`. */
  openRoutine(): number {
    this.push(ROUTINE_MARK);
    return this.push(0);
  }

  closeRoutine(place: number): void {
    this.set(place, this.length);
  }

  /** Gives the place of the target, for `set`. */
  add({ op, a, b, c, list, flags, target, position }: Instruction): number {
    this.push(op);
    this.push(a);
    this.push(b);
    this.push(c);
    this.push(list.length);
    for (const operand of list) this.push(operand);
    this.push(flags);
    const place = this.push(target);
    this.push(position);
    return place;
  }

  set(place: number, value: number): void {
    this.pageOf(place)[place & PAGE_MASK] = value;
  }

  unpack(place: number): Instruction[] {
    const next = (): number => this.pageOf(place)[place++ & PAGE_MASK];
    const code: Instruction[] = [];
    for (const end = next(); place < end;) {
      const op = next();
      if (op === ROUTINE_MARK) {
        place = next();
        continue;
      }
      code.push({
        op,
        a: next(),
        b: next(),
        c: next(),
        list: operands(next(), next),
        flags: next(),
        target: next(),
        position: next(),
      });
    }
    return code;
  }

  private push(value: number): number {
    const offset = this.length & PAGE_MASK;
    this.lastPage[offset] = value;
    if (offset === PAGE_MASK) this.fullPages.push(new Int32Array(this.lastPage));
    return this.length++;
  }

  private pageOf(place: number): Int32Array | number[] {
    const page = place >> PAGE_BITS;
    return page < this.fullPages.length ? this.fullPages[page] : this.lastPage;
  }
}

function operands(count: number, next: () => number): readonly Operand[] {
  if (count === 0) return NO_OPERANDS;
  const list: Operand[] = [];
  while (list.length < count) list.push(next());
  return trimmed(list);
}

export class LoggedRoutine implements Routine {
  constructor(
    readonly name: string,
    readonly locals: readonly string[],
    readonly parameterCount: number,
    readonly registerCount: number,
    readonly captures: readonly Capture[],
    readonly handlers: readonly Handler[],
    private instructions: CodeLog | readonly Instruction[],
    private readonly place: number,
  ) {}

  get code(): readonly Instruction[] {
    if (this.instructions instanceof CodeLog) this.instructions = this.instructions.unpack(this.place);
    return this.instructions;
  }
}
