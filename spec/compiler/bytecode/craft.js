// Programs that no compiler made.
import { encode } from '../../../dist/compiler/bytecode/codec.js';
import { FLAGS, OPCODE_LIST } from '../../../dist/compiler/bytecode/opcodes.js';
import { DEFAULT_ORIGIN, Source } from '../../../dist/compiler/source.js';

// The build keeps nothing of a `const enum`.
export const Op = Object.fromEntries(OPCODE_LIST.map(({ name, code }) => [name, code]));
export const Flag = Object.fromEntries(Object.entries(FLAGS).map(([name, [bit]]) => [name, bit]));

/** An operand that is not given is register 0, or constant 0. */
export function instruction(op, fields) {
  return { op, a: 0, b: 0, c: 0, list: [], flags: 0, target: 0, position: 0, ...fields };
}

export function routine(fields) {
  const code = [instruction(Op.Return)];
  return { name: '', locals: [], parameterCount: 0, registerCount: 1, captures: [], code, handlers: [], ...fields };
}

/** Takes the fields of the program and of its top level alike, and the other routines as `functions`. */
export function bytesOf({ functions = [], ...fields } = {}) {
  const program = {
    kind: 'script',
    escaping: 'none',
    scoping: 'default',
    features: [],
    constants: ['a', 1],
    routines: [routine(fields), ...functions],
    pragmas: [],
    variables: [],
    source: new Source('', DEFAULT_ORIGIN),
    ...fields,
  };
  return encode(program, true);
}
