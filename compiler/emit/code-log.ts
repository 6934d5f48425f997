// A short source can compile to a million instructions. They stay packed, at a fifth of the size of objects and out of
// the collector's way, until something reads them. By then the tree is garbage.
import { type Opcode, OPCODE_LIST } from '../bytecode/opcodes.js';
import {
  type Capture,
  type Handler,
  type HandlerKind,
  type Instruction,
  NO_OPERANDS,
  type Operand,
  type Routine,
} from '../bytecode/program.js';

const PAGE_BITS = 12;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** In place of an opcode, these start the other kinds of entry. */
const ROUTINE = -1;
const HANDLER = -2;
const CAPTURE = -3;

type Body = Pick<Routine, 'code' | 'handlers' | 'captures'>;

/** The routines of a program as numbers, each inside the one that creates it. A place is the index of a number. */
export class CodeLog {
  private length = 0;
  private readonly fullPages: Int32Array[] = [];
  /** A plain array, since a typed one takes longer to make than a short rule takes to emit. */
  private readonly lastPage: number[] = [];

  /** Gives a place for `closeRoutine` and `unpack`, which will say where the routine ends. */
  openRoutine(): number {
    this.push(ROUTINE);
    return this.push(0);
  }

  closeRoutine(place: number): void {
    this.set(place, this.length);
  }

  /** Gives the place of the target, if it has one. */
  addInstruction({ op, a, b, c, list, flags, target, position }: Instruction): number {
    const opcode = OPCODE_LIST[op];
    this.push(op);
    if (opcode.a !== undefined) this.push(a);
    if (opcode.b !== undefined) this.push(b);
    if (opcode.c !== undefined) this.push(c);
    if (opcode.list !== undefined) {
      this.push(list.length);
      for (const operand of list) this.push(operand);
    }
    if (opcode.flags !== undefined) this.push(flags);
    const place = opcode.jump === undefined ? -1 : this.push(target);
    this.push(position);
    return place;
  }

  /** Gives the place of the target. */
  addHandler(kind: HandlerKind, start: number, end: number, register: number): number {
    this.push(HANDLER);
    this.push(kind);
    this.push(start);
    this.push(end);
    const place = this.push(0);
    this.push(register);
    return place;
  }

  addCapture(from: number, to: number): void {
    this.push(CAPTURE);
    this.push(from);
    this.push(to);
  }

  set(place: number, value: number): void {
    this.pageOf(place)[place & PAGE_MASK] = value;
  }

  unpack(place: number): Body {
    const next = (): number => this.pageOf(place)[place++ & PAGE_MASK];
    const code: Instruction[] = [];
    const handlers: Handler[] = [];
    const captures: Capture[] = [];
    for (const end = next(); place < end;) {
      const entry = next();
      if (entry === ROUTINE) place = next();
      else if (entry === CAPTURE) captures.push({ from: next(), to: next() });
      else if (entry !== HANDLER) code.push(unpackInstruction(OPCODE_LIST[entry], next));
      else handlers.push({ kind: next(), start: next(), end: next(), target: next(), register: next() });
    }
    return { code, handlers, captures };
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

function unpackInstruction(opcode: Opcode, next: () => number): Instruction {
  return {
    op: opcode.code,
    a: opcode.a === undefined ? 0 : next(),
    b: opcode.b === undefined ? 0 : next(),
    c: opcode.c === undefined ? 0 : next(),
    list: opcode.list === undefined ? NO_OPERANDS : unpackOperands(next),
    flags: opcode.flags === undefined ? 0 : next(),
    target: opcode.jump === undefined ? 0 : next(),
    position: next(),
  };
}

function unpackOperands(next: () => number): readonly Operand[] {
  const list: Operand[] = [];
  for (let left = next(); left > 0; left--) list.push(next());
  return list.slice();
}

export class LoggedRoutine implements Routine {
  constructor(
    readonly name: string,
    readonly locals: readonly string[],
    readonly parameterCount: number,
    readonly registerCount: number,
    private contents: CodeLog | Body,
    private readonly place: number,
  ) {}

  get code(): Body['code'] {
    return this.body.code;
  }

  get handlers(): Body['handlers'] {
    return this.body.handlers;
  }

  get captures(): Body['captures'] {
    return this.body.captures;
  }

  private get body(): Body {
    if (this.contents instanceof CodeLog) this.contents = this.contents.unpack(this.place);
    return this.contents;
  }
}
