// Random changes to stored bytes, and to decoded programs.
import { HEADER_SIZE, seal } from '../../dist/compiler/bytecode/envelope.js';
import { FLAGS, OPCODE_LIST, REASON_NAMES } from '../../dist/compiler/bytecode/opcodes.js';
import { HANDLER_KIND_NAMES, PROGRAM_KINDS } from '../../dist/compiler/bytecode/program.js';

const ODD_CONSTANTS = [null, true, -1, 2 ** 31, 2 ** 53, 0.5, NaN, Infinity, '', '0', 'then', '__proto__', 'toString'];

export function changeBytes(c, bytes) {
  const changed = [...bytes];
  for (let count = 1 + c.below(3); count > 0; count--) {
    const at = HEADER_SIZE + c.below(changed.length - HEADER_SIZE);
    const byte = c.pick([changed[at] + 1, changed[at] - 1, changed[at] ^ (1 << c.below(8)), c.below(256)]);
    changed.splice(at, c.oneIn(12) ? 0 : 1, ...(c.oneIn(12) ? [] : [byte]));
  }
  return seal(Uint8Array.from(changed));
}

/** An instruction that the verifier is likely to accept at `index`. */
function newInstruction(c, { constants, routines }, { registerCount, code }, index, opcode) {
  const names = constants.flatMap((constant, number) => (typeof constant === 'string' ? ~number : []));
  const operands = {
    register: () => c.below(registerCount || 1),
    constant: () => ~c.below(constants.length),
    value: () => (c.oneIn(3) ? operands.constant() : operands.register()),
    name: () => c.pick(names),
    routine: () => c.below(routines.length),
    reason: () => c.below(REASON_NAMES.length),
  };
  const operand = (kind) => (kind === undefined ? 0 : operands[kind]());
  const flags = Object.values(FLAGS).flatMap(([bit]) => (opcode.flags & bit && c.oneIn(3) ? bit : []));
  return {
    ...code[index],
    op: opcode.code,
    ...Object.fromEntries(['a', 'b', 'c'].map((field) => [field, operand(opcode[field])])),
    list: opcode.list === undefined ? [] : c.upTo(4, () => operand(opcode.list)),
    flags: flags.reduce((all, bit) => all | bit, 0),
    target: opcode.jump === 'forward' ? index + 1 + c.below(code.length - index - 1 || 1) : c.below(code.length),
  };
}

export function changePart(c, program) {
  const routine = c.pick(program.routines);
  const { code, handlers, captures, locals, registerCount } = routine;
  const index = c.below(code.length);
  const rewritten = (opcode) => newInstruction(c, program, routine, index, opcode);
  const field = c.pick(['a', 'b', 'c', 'list', 'flags', 'target']);
  const [start, end, target] = [0, 1, 2].map(() => c.below(code.length)).sort((a, b) => a - b);
  const handler = {
    kind: c.below(HANDLER_KIND_NAMES.length),
    start,
    end,
    target,
    register: c.below(registerCount || 1),
  };
  c.oneOf(
    () => (code[index] = rewritten(c.pick(OPCODE_LIST))),
    () => (code[index] = rewritten(c.pick(OPCODE_LIST))),
    () => (code[index] = rewritten(c.pick(OPCODE_LIST.filter(({ jump }) => jump !== undefined)))),
    () => (code[index][field] = rewritten(OPCODE_LIST[code[index].op])[field]),
    () => (code[index][field] = rewritten(OPCODE_LIST[code[index].op])[field]),
    () => (code[index] = { ...c.pick(code) }),
    () => handlers.splice(c.below(handlers.length + 1), c.below(2), handler),
    () => handlers.reverse(),
    () => captures.splice(c.below(3), c.below(2), { from: c.below(4), to: c.below(locals.length + 1) }),
    () => (program.constants[c.below(program.constants.length)] = c.pick([...ODD_CONSTANTS, ...program.constants])),
    () => (routine.parameterCount = c.below(locals.length + 1)),
    () => (program.kind = c.pick(PROGRAM_KINDS)),
  );
}
