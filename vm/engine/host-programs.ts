// What `getProperty`, `invokeMethod` and their kin do, as tiny programs. They are assembled here, without a parser, and
// run like any script: under the same limits, permissions and options, with the same errors.
import { Flag, Op } from '../../compiler/bytecode/opcodes.js';
import { type Instruction, NO_OPERANDS, type Operand, type Program } from '../../compiler/bytecode/program.js';
import { DEFAULT_ORIGIN, Source } from '../../compiler/source.js';
import { unquote } from '../../compiler/syntax/escapes.js';
import { naturalInteger } from '../../runtime/values/natural.js';
import type { Value } from '../../runtime/values/value.js';

const STRING = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
const INSIDE_BRACKETS = String.raw`(?:${STRING}|[^[\]'"])`;
const STEP = new RegExp(
  String.raw`\s*(?:(^|\??\.)\s*([\w$@]+|${STRING})|(\??)\[((?:${INSIDE_BRACKETS}|\[${INSIDE_BRACKETS}*\])+)\])\s*`,
  'y',
);
const ONLY_STRING = new RegExp(`^(?:${STRING})$`);

/** The parameters come first, then a register for the result, then one for a key. */
export class Assembler {
  readonly source: Source;
  readonly result: number;
  private readonly code: Instruction[] = [];
  private readonly constants: Value[] = [];

  constructor(
    text: string,
    private readonly parameterCount: number,
  ) {
    this.source = new Source(text, DEFAULT_ORIGIN);
    this.result = parameterCount;
  }

  constant(value: Value): Operand {
    return ~(this.constants.push(value) - 1);
  }

  emit(op: Op, fields: Partial<Instruction>): void {
    this.code.push({ op, a: this.result, b: 0, c: 0, list: NO_OPERANDS, flags: 0, target: 0, position: 0, ...fields });
  }

  /** Every instruction that skips does so to the end. */
  finish(): Program {
    const { code, constants, parameterCount, source } = this;
    for (const instruction of code) instruction.target = code.length;
    this.emit(Op.Return, { b: this.result });
    const main = {
      name: '',
      locals: [],
      parameterCount,
      registerCount: parameterCount + 2,
      captures: [],
      code,
      handlers: [],
    };
    return {
      kind: 'script',
      escaping: 'none',
      scoping: 'default',
      features: [],
      constants,
      routines: [main],
      pragmas: [],
      variables: [],
      source,
    };
  }
}

/** Takes the object, and for a write also the value. */
export function pathProgram(path: string, isWrite: boolean): Program {
  const assembler = new Assembler(path, 2);
  let owner = 0;
  let position = 0;
  do {
    STEP.lastIndex = position;
    const step = STEP.exec(path);
    if (step === null) throw assembler.source.error('syntax', "expected a path such as a.b or ['a'].b", position);
    const [text, dot, name, question, inside] = step as (string | undefined)[];
    const isSafe = dot === '?.' || question === '?';
    const c = name === undefined ? indexKey(assembler, inside!.trim(), position) : assembler.constant(dottedKey(name));
    const isLast = position + text!.length === path.length;
    if (isWrite && isLast) {
      assembler.emit(name === undefined ? Op.SetIndex : Op.SetProperty, { a: 1, b: owner, c, position });
    } else {
      const flags = isWrite ? Flag.Assigning : isSafe ? Flag.SkipNull | Flag.Optional : Flag.SkipNullIfSafe;
      assembler.emit(name === undefined ? Op.GetIndex : Op.GetProperty, { b: owner, c, flags, position });
    }
    owner = assembler.result;
    position += text!.length;
  } while (position < path.length);
  return assembler.finish();
}

function dottedKey(text: string): Value {
  const name = ONLY_STRING.test(text) ? unquote(text) : text;
  return naturalInteger(name) ?? name;
}

function indexKey(assembler: Assembler, text: string, position: number): Operand {
  const constant = ONLY_STRING.test(text) ? unquote(text) : naturalInteger(text);
  if (constant !== undefined) return assembler.constant(constant);
  const a = assembler.result + 1;
  const isName = /^[A-Za-z_$][\w$]*$/.test(text) && !['true', 'false', 'null'].includes(text);
  assembler.emit(isName ? Op.GetVariable : Op.Evaluate, { a, b: assembler.constant(text), position });
  return a;
}

function argumentsFrom(first: number, count: number): Operand[] {
  return Array.from({ length: count }, (_, i) => first + i);
}

/** Takes the object, then the arguments. */
export function methodProgram(name: string, count: number): Program {
  const assembler = new Assembler(`${name}(…)`, 1 + count);
  assembler.emit(Op.CallMethod, { c: assembler.constant(name), list: argumentsFrom(1, count) });
  return assembler.finish();
}

/** Takes the class or its name, then the arguments. */
export function constructorProgram(count: number): Program {
  const assembler = new Assembler('new(…)', 1 + count);
  assembler.emit(Op.New, { list: argumentsFrom(1, count), flags: Flag.Imported });
  return assembler.finish();
}
